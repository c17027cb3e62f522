//! The worst pair of a graph that fails so seldom that plain worlds would show no failure at all.
//!
//! The sums over one list of cuts are cheap, and with an allowance for the unlisted cuts they are
//! expected to bound every pair's distance from above. A row that is measured with intervals costs far more. So a vertex gets one only if its sums leave room for
//! a pair that is worse than the worst so far.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::fresh_rows::FreshRows;
use super::reach_input::ReachInput;
use super::row::row_with;
use super::screening::{ROW_TOLERANCE_SHARE, Screening, Suspect};
use super::vertex_reach::VertexReach;
use crate::graph::VertexId;
use crate::oracle::estimate::{Basis, Estimate, RawEstimate, finish_row};
use crate::oracle::limits::CUT_ESTIMATOR_MAX_FAILURE;
use crate::oracle::methods::Accuracy;
use crate::oracle::methods::cuts::{self, CutSums};
use crate::oracle::structure::farthest_pairs;
use crate::oracle::structure::row_cache::RowCache;

/// The worlds that tell whether the graph seldom fails.
const PILOT_WORLDS: usize = 4096;
/// This many rows are measured whatever they cost: the ends of the worst pair, and a few rivals.
const MIN_MEASURED_ROWS: usize = 6;

/// Looks for the worst pair by cuts. The result is `None` if plain worlds are the better way.
pub fn screen(input: ReachInput<'_>) -> Option<Screening> {
    let ReachInput {
        whole,
        solvers,
        sources,
        limits,
        seed,
    } = input;
    let likeliest_isolation = whole.isolation_chances().into_iter().fold(0.0, f64::max);
    if limits.fixed_worlds().is_some() || likeliest_isolation > CUT_ESTIMATOR_MAX_FAILURE {
        return None;
    }
    let hub = sources
        .single()
        .map_or_else(|| whole.likely_hub(), VertexId::index);
    let pilot = FreshRows::draw(solvers, &[hub], PILOT_WORLDS, seed.named("reliable")).row(hub);
    let worst_in_pilot = pilot.iter().min_by(|a, b| a.ln_low.total_cmp(&b.ln_low))?;
    let row_tolerance = ROW_TOLERANCE_SHARE * limits.tolerance();
    let max_worlds = limits.max_worlds(solvers.sampled_edge_count(), 8);
    if !limits.prefers_cuts(worst_in_pilot, PILOT_WORLDS, row_tolerance, max_worlds) {
        return None;
    }

    let mut search = CutSearch {
        input,
        floor: likeliest_isolation,
        block_rows: RowCache::default(),
        work_spent: 0,
        rows_measured: 0,
        has_hidden_cuts: false,
        vertex_reach: VertexReach::new(whole.vertex_count(), sources),
        worst: None,
        greatest_bound: 0.0,
    };
    if sources.single().is_some() {
        // One row holds every pair.
        let row = row_with(solvers, whole, hub, limits);
        search.record(hub, &row);
        search.greatest_bound = row.iter().map(|entry| -entry.ln_low).fold(0.0, f64::max);
        return search.into_screening();
    }
    search.raise_floor(&pilot);
    search.run(hub)
}

/// The search among many sources.
struct CutSearch<'a> {
    input: ReachInput<'a>,
    /// The worst pair fails at least this often, so smaller failures need be known only to a share
    /// of this.
    floor: f64,
    /// The measured rows inside the sampled blocks, by block and entry vertex.
    block_rows: RowCache<(usize, usize), RawEstimate>,
    work_spent: u64,
    rows_measured: usize,
    /// Whether a measured row has shown that sums over listed cuts are too low in this graph.
    has_hidden_cuts: bool,
    vertex_reach: VertexReach<'a>,
    worst: Option<Suspect>,
    /// The greatest upper bound on the distance of a pair that the search has looked at.
    greatest_bound: f64,
}

impl CutSearch<'_> {
    fn run(mut self, hub: usize) -> Option<Screening> {
        let ReachInput {
            whole,
            solvers,
            sources,
            limits,
            ..
        } = self.input;
        let vertex_count = whole.vertex_count();
        let hub_row = self.measure_row(hub);
        self.raise_floor(&hub_row);

        // Without sums, every row that the search takes has to be measured.
        let sums = if self.has_hidden_cuts {
            None
        } else {
            self.list_cuts()
        };
        let max_rows = match &sums {
            Some(sums) => {
                let sum_work: usize = sums.values().map(CutSums::row_work).sum();
                let row_work = solvers.most_states + 40 * vertex_count + sum_work;
                (8 * limits.cut_work() / row_work as u64).max(32) as usize
            }
            None => 4 * MIN_MEASURED_ROWS,
        };
        let search = RefCell::new(self);
        let found = farthest_pairs::search(
            vertex_count,
            sources,
            hub,
            max_rows,
            |origin| {
                search
                    .borrow_mut()
                    .greatest_distances(origin, sums.as_ref())
            },
            |_, _| search.borrow().threshold(),
        );
        let mut search = search.into_inner();

        // The vertices' figures need the rows of both ends of the worst pair.
        for end in search.worst?.pair.indices() {
            let row = search.measure_row(end);
            search.record(end, &row);
        }
        // The pairs that were not looked at are either still open or were ruled out.
        search.greatest_bound = search.greatest_bound.max(found.open_bound);
        if found.examined.len() < vertex_count {
            search.greatest_bound = search.greatest_bound.max(found.threshold);
        }
        search.into_screening()
    }

    /// If the hub fails to reach a vertex this often, then by the triangle inequality any source
    /// fails to reach one of the two at least half as often.
    fn raise_floor(&mut self, hub_row: &[Estimate]) {
        for entry in hub_row {
            self.floor = self.floor.max(entry.failure_low() / 2.0);
        }
    }

    /// The cut sums of each sampled block, unless one of them has too many cuts.
    fn list_cuts(&self) -> Option<BTreeMap<usize, CutSums>> {
        let ReachInput {
            solvers, limits, ..
        } = self.input;
        let mut sums = BTreeMap::new();
        for (block, _) in solvers.sampled() {
            let subgraph = solvers.subgraph(block);
            let least_chance =
                self.floor * cuts::listing_depth(limits.tolerance(), subgraph.edges.len());
            sums.insert(
                block,
                CutSums::new(
                    subgraph,
                    [subgraph.likely_hub()],
                    least_chance,
                    limits.cut_work(),
                )?,
            );
        }
        Some(sums)
    }

    /// A pair matters only if it may be farther apart than this.
    fn threshold(&self) -> f64 {
        let worst_distance = self.worst.map_or(0.0, |worst| worst.pair.distance);
        worst_distance * (1.0 + self.input.limits.tolerance())
    }

    /// Upper bounds on the distances from `origin`. Its row is measured if the sums are not enough.
    fn greatest_distances(
        &mut self,
        origin: usize,
        sums: Option<&BTreeMap<usize, CutSums>>,
    ) -> Arc<[f64]> {
        let ReachInput {
            whole,
            solvers,
            sources,
            limits,
            ..
        } = self.input;
        let mut bounds = match sums {
            Some(sums) => solvers.row(origin, |block, entry| {
                sums[&block].row_with_allowances(entry).into()
            }),
            None => vec![f64::INFINITY; whole.vertex_count()],
        };
        let greatest = |bounds: &[f64]| farthest_pairs::farthest(origin, bounds, sources).distance;
        let is_affordable =
            self.work_spent < 2 * limits.cut_work() || self.rows_measured < MIN_MEASURED_ROWS;
        if is_affordable && greatest(&bounds) > self.threshold() {
            let row = self.measure_row(origin);
            self.record(origin, &row);
            for (bound, entry) in bounds.iter_mut().zip(&row) {
                *bound = bound.min(-entry.ln_low);
            }
        }
        self.greatest_bound = self.greatest_bound.max(greatest(&bounds));
        bounds.into()
    }

    /// The row of `origin`, with intervals.
    fn measure_row(&mut self, origin: usize) -> Vec<Estimate> {
        let ReachInput {
            solvers,
            limits,
            seed,
            ..
        } = self.input;
        let accuracy = Accuracy {
            tolerance: ROW_TOLERANCE_SHARE * limits.tolerance(),
            work: limits.cut_work() / 3,
        };
        self.rows_measured += 1;
        let mut measure_block = |block: usize, entry: usize| {
            let subgraph = solvers.subgraph(block);
            let seed = seed.at(block as u64).at(entry as u64);
            let Some(row) = cuts::row(subgraph, entry, accuracy, self.floor, seed) else {
                self.work_spent += limits.cut_work();
                let unknown = Estimate::of_failure(0.0, 0.0, 1.0, Basis::Bounds);
                return vec![unknown.into(); subgraph.vertex_count()];
            };
            self.work_spent += row.work;
            self.has_hidden_cuts |= row.has_hidden_cuts;
            row.estimates
        };
        let row = solvers.row(origin, |block, entry| {
            self.block_rows
                .get((block, entry), || measure_block(block, entry))
        });
        finish_row(&row)
    }

    /// Takes in a measured row.
    fn record(&mut self, origin: usize, row: &[Estimate]) {
        self.vertex_reach.add_row(origin, row);
        let distances: Vec<f64> = row.iter().map(|entry| -entry.ln).collect();
        let pair = farthest_pairs::farthest(origin, &distances, self.input.sources);
        if self
            .worst
            .is_none_or(|worst| pair.distance > worst.pair.distance)
        {
            self.worst = Some(Suspect {
                pair,
                estimate: row[pair.other_end(origin)],
            });
        }
    }

    fn into_screening(self) -> Option<Screening> {
        Some(Screening {
            suspects: vec![self.worst?],
            ln_low: -self.greatest_bound,
            vertices: self.vertex_reach.finish(),
            central_row: None,
        })
    }
}
