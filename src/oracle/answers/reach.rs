//! The reach, with an interval that covers the true minimum, ties included.
//!
//! The least of many estimates is too low, and the pair that has it looks worse than it is. Both facts are put to use.
//! The least lower end over all pairs is no higher than the truly worst pair's own, so it is a sound lower end for the
//! reach. And the pair that was chosen is measured again on fresh worlds, which gives the value and the upper end.

use std::sync::Arc;

use super::reach_input::ReachInput;
use super::{rare_reach, reliable_reach};
use crate::graph::Sources;
use crate::oracle::answers::pair::{self, Precision};
use crate::oracle::answers::screening::Screening;
use crate::oracle::answers::vertex_reach::VertexReach;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::structure::blocks::Blocks;
use crate::oracle::structure::factor::Factor;
use crate::oracle::structure::farthest_pairs::{self, FarthestPairs, Pair};
use crate::oracle::structure::subgraph::Subgraph;
use crate::oracle::{
    Basis, Estimate, Measurement, Method, OracleError, OracleOptions, Reach, Seed, limits, rounding,
};

/// Up to this many visits, every source's row goes into the figures for the vertices.
const ALL_ROWS: usize = 2_000_000;

/// A rare reach's pair is measured this many times as closely as its lower end lies.
const DOUBT_SHARE: f64 = 8.0;

/// Measures the connected graph `whole`.
pub fn measure(
    whole: &Subgraph,
    sources: &Sources,
    options: &OracleOptions,
    seed: Seed,
) -> Result<Measurement, OracleError> {
    if whole.surely_reached(0).len() == whole.vertex_count() {
        let row = vec![0.0; whole.vertex_count()];
        let first = if let Sources::Only(listed) = sources {
            listed[0].index()
        } else {
            0
        };
        let Pair { source, target, .. } = farthest_pairs::farthest(first, &row, sources);
        let reach = Reach {
            estimate: Estimate::ONE,
            worst_pair: (source, target),
        };
        return Ok(Measurement {
            reach,
            vertices: vec![Estimate::ONE; row.len()],
            components: 1,
        });
    }
    let solvers = BlockSolvers::new(whole, limits::state_limit(options));
    let input = ReachInput {
        whole,
        solvers: &solvers,
        sources,
        options,
        seed,
    };
    let (estimate, pair, mut vertices) = match solvers.sampled().next() {
        None => exact(input)?,
        Some((block, _)) if options.method == Method::Exact => {
            return Err(OracleError::too_wide(
                &solvers.blocks.blocks[block].subgraph,
            ));
        }
        Some(_) => {
            let screening = match reliable_reach::screen(input) {
                Some(by_cuts) if by_cuts.is_tight(2.0 * limits::tolerance(options)) => by_cuts,
                Some(by_cuts) => Screening::new(input).with(by_cuts),
                None => Screening::new(input),
            };
            let wider =
                limits::exact_states_if_rare(options).filter(|_| screening.central.is_some());
            match wider
                .map(|limit| BlockSolvers::new(whole, Some(limit)))
                .filter(BlockSolvers::is_exact)
            {
                Some(solvers) => exact(ReachInput {
                    solvers: &solvers,
                    ..input
                })?,
                None => sampled(screening, input)?,
            }
        }
    };
    // No vertex may read as worse off than the worst pair.
    vertices
        .iter_mut()
        .filter(|level| level.ln < estimate.ln)
        .for_each(|level| *level = estimate);
    vertices[pair.target.index()] = estimate;
    if sources.contains(pair.target) {
        vertices[pair.source.index()] = estimate;
    }
    let in_order = *sources != Sources::All || pair.source < pair.target;
    let worst_pair = if in_order {
        (pair.source, pair.target)
    } else {
        (pair.target, pair.source)
    };
    Ok(Measurement {
        reach: Reach {
            estimate,
            worst_pair,
        },
        vertices,
        components: 1,
    })
}

/// The reach, its pair, and the figure for each vertex.
type Found = (Estimate, Pair, Vec<Estimate>);

fn exact(
    ReachInput {
        whole,
        solvers,
        sources,
        options,
        ..
    }: ReachInput<'_>,
) -> Result<Found, OracleError> {
    let count = whole.vertex_count();
    // The bookkeeping for a vertex costs about as much as four states.
    let row_cost = solvers.largest + 4 * count;
    let row_of = |origin: usize| solvers.row::<f64>(origin, |_, _| Arc::from([]));
    let limit = (limits::exact_visits(options) / row_cost).max(32);
    let threshold = |_, pair: &Pair| pair.distance + rounding(pair.distance);
    let FarthestPairs {
        examined,
        open,
        open_bound,
        ..
    } = farthest_pairs::search(
        count,
        sources,
        whole.busiest(),
        limit,
        |origin| row_of(origin).into(),
        threshold,
    );
    let worst = examined[0].1;
    let estimate = match open.len() {
        0 => Estimate::of_distance(worst.distance),
        _ if options.method == Method::Exact => {
            return Err(OracleError::TooManyTies {
                vertices: open.len(),
            });
        }
        _ => Estimate::within(-worst.distance, -open_bound, -worst.distance, Basis::Bounds),
    };
    let origins: Vec<usize> = match sources {
        Sources::All if count.saturating_mul(row_cost) <= ALL_ROWS => (0..count).collect(),
        Sources::Only(listed) if listed.len().saturating_mul(row_cost) <= ALL_ROWS => {
            listed.iter().map(|source| source.index()).collect()
        }
        _ => examined
            .iter()
            .take(8)
            .flat_map(|(_, pair)| [pair.source.index(), pair.target.index()])
            .collect(),
    };
    let mut vertex_reach = VertexReach::new(count, sources);
    for origin in origins {
        vertex_reach.see(origin, &solvers.row(origin, |_, _| Arc::from([])));
    }
    Ok((estimate, worst, vertex_reach.least))
}

fn sampled(screening: Screening, input: ReachInput<'_>) -> Result<Found, OracleError> {
    let ReachInput {
        whole,
        solvers,
        options,
        seed,
        ..
    } = input;
    let (worst, rest_low) = match &screening.central {
        Some(central) => rare_reach::worst_pair(&screening, central, input),
        None => (screening.suspects[0].0, screening.rest_low),
    };
    let own_blocks;
    let blocks = if options.method == Method::Sampled {
        own_blocks = Blocks::new(whole);
        &own_blocks
    } else {
        &solvers.blocks
    };
    // The pair need not be known far better than the other pairs let the reach be.
    let doubt = if screening.central.is_some() {
        (-worst.distance - rest_low).min(1.0) / DOUBT_SHARE
    } else {
        0.0
    };
    let wanted = 0.75 * limits::tolerance(options);
    let tolerance = wanted.max(doubt);
    let precision = Precision {
        tolerance,
        share: (wanted / tolerance).max(0.2),
    };
    let ends = (worst.source.index(), worst.target.index());
    let fresh = pair::proximity(blocks, ends, options, precision, seed.named("report"))?;
    let reach = Estimate::within(
        fresh.ln,
        fresh.ln_low.min(rest_low),
        fresh.ln_high,
        fresh.basis.max(Basis::Sampled),
    );
    Ok((reach, worst, screening.vertex_reach))
}
