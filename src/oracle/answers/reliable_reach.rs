//! The worst pair of a graph that seldom fails, where plain worlds would show no failure at all.
//!
//! The sums over one list of cuts bound every pair from above, and are cheap. A vertex gets a measured row only if its
//! sums leave room for a pair that is worse than the worst so far.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::sync::Arc;

use super::fresh_rows::{FreshRows, sampled_edges};
use super::reach_input::ReachInput;
use super::row::row_with;
use super::screening::Screening;
use super::vertex_reach::VertexReach;
use crate::graph::{Sources, VertexId};
use crate::oracle::methods::cuts::{self, CutRow, CutSums};
use crate::oracle::structure::farthest_pairs::{self, Pair};
use crate::oracle::structure::row_cache::RowCache;
use crate::oracle::{Basis, Estimate, limits};

/// The worlds that tell whether the graph seldom fails.
const PILOT: usize = 4096;
/// So many rows are measured however dear they are: the ends of the worst pair, and a few rivals.
const FEWEST_MEASURED: u64 = 6;

/// `None` unless the graph fails so seldom that cuts are the better way.
pub fn screen(input: ReachInput<'_>) -> Option<Screening> {
    let ReachInput {
        whole,
        solvers,
        sources,
        options,
        seed,
    } = input;
    let count = whole.vertex_count();
    let tolerance = limits::tolerance(options);
    let work = limits::cut_work(options);
    let isolated = whole.isolation().into_iter().fold(0.0, f64::max);
    let hub = sources
        .single()
        .map_or_else(|| whole.busiest(), VertexId::index);
    if options.worlds.is_some() || isolated > limits::SELDOM {
        return None;
    }
    let pilot = FreshRows::draw(solvers, &[hub], PILOT, seed.named("reliable")).row(hub);
    let worst = pilot.iter().min_by(|a, b| a.ln_low.total_cmp(&b.ln_low))?;
    if !limits::wants_cuts(
        worst,
        PILOT,
        0.6 * tolerance,
        limits::worlds(options, sampled_edges(solvers), 8),
    ) {
        return None;
    }
    let mut rows = MeasuredRows {
        sources,
        vertex_reach: VertexReach::new(count, sources),
        worst: None,
    };
    if sources.single().is_some() {
        let row = row_with(solvers, whole, hub, options);
        rows.see(hub, &row);
        return rows.screening(row.iter().map(|entry| -entry.ln_low).fold(0.0, f64::max));
    }
    // The worst pair fails at least this often, or half as often, so lesser failures need not be known as well.
    let floor = Cell::new(
        pilot
            .iter()
            .map(|entry| entry.failure_low() / 2.0)
            .fold(isolated, f64::max),
    );
    let subgraph = |block: usize| &solvers.blocks.blocks[block].subgraph;
    let spent = Cell::new(0);
    let measured_count = Cell::new(0);
    let block_rows = RowCache::default();
    let measure = |origin: usize| {
        measured_count.set(measured_count.get() + 1);
        solvers.row(origin, |block, entry| {
            block_rows.get((block, entry), || {
                let seed = seed.at(block as u64).at(entry as u64);
                let row = cuts::row(
                    subgraph(block),
                    entry,
                    0.6 * tolerance,
                    floor.get(),
                    work / 3,
                    seed,
                );
                spent.set(spent.get() + row.as_ref().map_or(work, |row| row.work));
                let unknown = Estimate::of_failure(0.0, 0.0, 1.0, Basis::Bounds);
                row.map_or_else(
                    || vec![unknown; subgraph(block).vertex_count()],
                    |CutRow { estimates, .. }| estimates,
                )
            })
        })
    };
    floor.set(
        measure(hub)
            .iter()
            .map(|entry| entry.failure_low() / 2.0)
            .fold(floor.get(), f64::max),
    );
    let list = |(block, _)| {
        let least = floor.get() * cuts::window(tolerance, subgraph(block).edges.len());
        Some((
            block,
            CutSums::new(subgraph(block), [subgraph(block).busiest()], least, work)?,
        ))
    };
    let sums: Option<BTreeMap<usize, CutSums>> = solvers.sampled().map(list).collect();
    let rows = RefCell::new(rows);
    let widest = Cell::new(0.0f64);
    let enough = || {
        rows.borrow()
            .worst
            .map_or(0.0, |(pair, _)| pair.distance * (1.0 + tolerance))
    };
    let at_most = |origin: usize| -> Arc<[f64]> {
        let mut bounds = match &sums {
            Some(sums) => solvers.row(origin, |block, entry| {
                sums[&block].row_at_most(entry).into()
            }),
            None => vec![f64::INFINITY; count],
        };
        let affordable = spent.get() < 2 * work || measured_count.get() < FEWEST_MEASURED;
        if affordable && farthest_pairs::farthest(origin, &bounds, sources).distance > enough() {
            let row = measure(origin);
            rows.borrow_mut().see(origin, &row);
            bounds
                .iter_mut()
                .zip(&row)
                .for_each(|(bound, entry)| *bound = bound.min(-entry.ln_low));
        }
        widest.set(
            widest
                .get()
                .max(farthest_pairs::farthest(origin, &bounds, sources).distance),
        );
        bounds.into()
    };
    let row_work = solvers.largest
        + 40 * count
        + sums
            .iter()
            .flat_map(BTreeMap::values)
            .map(CutSums::row_work)
            .sum::<usize>();
    let limit = if sums.is_some() {
        (8 * work / row_work as u64).max(32)
    } else {
        4 * FEWEST_MEASURED
    };
    let found = farthest_pairs::search(count, sources, hub, limit as usize, at_most, |_, _| {
        enough()
    });
    let mut rows = rows.into_inner();
    // The vertices' own figures need the rows of both ends.
    let (worst, _) = rows.worst?;
    [worst.source, worst.target]
        .into_iter()
        .for_each(|end| rows.see(end.index(), &measure(end.index())));
    let ruled_out = if found.examined.len() < count {
        found.threshold
    } else {
        0.0
    };
    rows.screening(widest.get().max(found.open_bound).max(ruled_out))
}

/// What the measured rows have shown.
struct MeasuredRows<'a> {
    sources: &'a Sources,
    vertex_reach: VertexReach<'a>,
    worst: Option<(Pair, Estimate)>,
}

impl MeasuredRows<'_> {
    fn see(&mut self, origin: usize, row: &[Estimate]) {
        self.vertex_reach.see(origin, row);
        let distances: Vec<f64> = row.iter().map(|entry| -entry.ln).collect();
        let pair = farthest_pairs::farthest(origin, &distances, self.sources);
        if self
            .worst
            .is_none_or(|(worst, _)| pair.distance > worst.distance)
        {
            self.worst = Some((
                pair,
                row[pair.source.index() + pair.target.index() - origin],
            ));
        }
    }

    /// Given that no pair is farther apart than `at_most`.
    fn screening(self, at_most: f64) -> Option<Screening> {
        let suspects = vec![self.worst?];
        Some(Screening {
            suspects,
            rest_low: -at_most,
            vertex_reach: self.vertex_reach.least,
            central: None,
        })
    }
}
