//! The reach, with an interval that covers the true minimum however many pairs tie.
//!
//! The least of many estimates is too low, and the pair that has it looks worse than it is. So the
//! two ends of the interval are found in different ways.
//!
//! - The lower end is the least lower end over all pairs. That is no higher than the lower end of
//!   the truly worst pair, so it needs no correction for the number of pairs.
//! - The pair that looked worst is measured again on fresh worlds, which gives the value and the
//!   upper end. No pair's proximity is below the reach, so this holds even if it is the wrong pair.

use super::pair::{self, Precision};
use super::reach_input::ReachInput;
use super::screening::Screening;
use super::vertex_reach::VertexReach;
use super::{rare_reach, reliable_reach};
use crate::graph::{Sources, VertexId};
use crate::oracle::distance::rounding_margin;
use crate::oracle::error::OracleError;
use crate::oracle::estimate::{Basis, Estimate, Measurement, Reach};
use crate::oracle::limits::Limits;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::options::Method;
use crate::oracle::seed::Seed;
use crate::oracle::structure::blocks::Blocks;
use crate::oracle::structure::farthest_pairs::{self, Pair};
use crate::oracle::structure::subgraph::Subgraph;

/// Every source's exact row goes into the vertices' figures, if that visits at most this many
/// states.
const ALL_ROWS_MAX_VISITS: usize = 2_000_000;
/// Otherwise the rows of the ends of this many of the farthest pairs do.
const PAIRS_FOR_VERTEX_FIGURES: usize = 8;
/// The worst pair is measured to this share of the tolerance, since the other pairs will lengthen
/// the lower side.
const PAIR_TOLERANCE_SHARE: f64 = 0.75;
/// Where they lengthen it greatly, the pair's margin may be that side's length divided by this.
const LOWER_SIDE_DIVISOR: f64 = 8.0;

/// The reach, the pair that has it, and each vertex's figure.
struct WorstPair {
    estimate: Estimate,
    pair: Pair,
    vertices: Vec<Estimate>,
}

pub fn first_source(sources: &Sources) -> VertexId {
    match sources {
        Sources::All => VertexId::new(0),
        Sources::Only(listed) => listed[0],
    }
}

/// Measures the connected graph `whole`.
pub fn measure(
    whole: &Subgraph,
    sources: &Sources,
    limits: &Limits,
    seed: Seed,
) -> Result<Measurement, OracleError> {
    let WorstPair {
        estimate,
        pair,
        mut vertices,
    } = find_worst_pair(whole, sources, limits, seed)?;

    // The worst pair was measured best, so its ends take its value, and no vertex reads as worse.
    for figure in &mut vertices {
        if figure.ln < estimate.ln {
            *figure = estimate;
        }
    }
    vertices[pair.target.index()] = estimate;
    if sources.contains(pair.target) {
        vertices[pair.source.index()] = estimate;
    }
    let worst_pair = if *sources == Sources::All && pair.target < pair.source {
        (pair.target, pair.source)
    } else {
        (pair.source, pair.target)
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

/// Chooses among the methods.
fn find_worst_pair(
    whole: &Subgraph,
    sources: &Sources,
    limits: &Limits,
    seed: Seed,
) -> Result<WorstPair, OracleError> {
    let vertex_count = whole.vertex_count();
    if whole.surely_reached(0).len() == vertex_count {
        let row = vec![0.0; vertex_count];
        return Ok(WorstPair {
            estimate: Estimate::ONE,
            pair: farthest_pairs::farthest(first_source(sources).index(), &row, sources),
            vertices: vec![Estimate::ONE; vertex_count],
        });
    }

    let solvers = BlockSolvers::new(whole, limits.exact_states());
    let input = ReachInput {
        whole,
        solvers: &solvers,
        sources,
        limits,
        seed,
    };
    let Some((unsolved_block, _)) = solvers.sampled().next() else {
        return by_exact_rows(input);
    };
    if limits.requires_exact() {
        return Err(OracleError::too_wide(solvers.subgraph(unsolved_block)));
    }

    let screening = match reliable_reach::screen(input) {
        Some(by_cuts) if by_cuts.is_tight(2.0 * limits.tolerance()) => by_cuts,
        Some(by_cuts) => Screening::on_worlds(input).combined_with(by_cuts),
        None => Screening::on_worlds(input),
    };
    // A reach too small for plain worlds is costly to estimate, so the exact solver tries harder.
    if screening.central_row.is_some()
        && let Some(states) = limits.exact_states_if_rare()
    {
        let solvers = BlockSolvers::new(whole, Some(states));
        if solvers.is_exact() {
            return by_exact_rows(ReachInput {
                solvers: &solvers,
                ..input
            });
        }
    }
    measure_suspect(screening, input)
}

/// The reach of a graph whose blocks are all solved.
fn by_exact_rows(input: ReachInput<'_>) -> Result<WorstPair, OracleError> {
    let ReachInput {
        whole,
        solvers,
        sources,
        limits,
        ..
    } = input;
    let vertex_count = whole.vertex_count();
    // The bookkeeping for a vertex costs about as much as four states.
    let row_cost = solvers.most_states + 4 * vertex_count;
    let found = farthest_pairs::search(
        vertex_count,
        sources,
        whole.likely_hub(),
        (limits.exact_visits() / row_cost).max(32),
        |origin| solvers.exact_row(origin).into(),
        |_, pair| pair.distance + rounding_margin(pair.distance),
    );
    let pair = found.examined[0].pair;
    let estimate = if found.open.is_empty() {
        Estimate::of_distance(pair.distance)
    } else if limits.requires_exact() {
        return Err(OracleError::TooManyTies {
            vertices: found.open.len(),
        });
    } else {
        Estimate::within(
            -pair.distance,
            -found.open_bound,
            -pair.distance,
            Basis::Bounds,
        )
    };

    let mut origins: Vec<usize> = match sources {
        Sources::All => (0..vertex_count).collect(),
        Sources::Only(listed) => listed.iter().map(|source| source.index()).collect(),
    };
    if origins.len().saturating_mul(row_cost) > ALL_ROWS_MAX_VISITS {
        let farthest = found.examined.iter().take(PAIRS_FOR_VERTEX_FIGURES);
        origins = farthest
            .flat_map(|examined| examined.pair.indices())
            .collect();
    }
    let mut vertex_reach = VertexReach::new(vertex_count, sources);
    for origin in origins {
        let row: Vec<Estimate> = solvers
            .exact_row(origin)
            .into_iter()
            .map(Estimate::of_distance)
            .collect();
        vertex_reach.add_row(origin, &row);
    }
    Ok(WorstPair {
        estimate,
        pair,
        vertices: vertex_reach.finish(),
    })
}

/// Settles on the pair that looks worst, and measures it on fresh worlds.
fn measure_suspect(screening: Screening, input: ReachInput<'_>) -> Result<WorstPair, OracleError> {
    let ReachInput {
        whole,
        solvers,
        limits,
        seed,
        ..
    } = input;
    let wanted_tolerance = PAIR_TOLERANCE_SHARE * limits.tolerance();
    let mut tolerance = wanted_tolerance;
    let (pair, ln_low) = match &screening.central_row {
        Some(central_row) if limits.may_use_splitting => {
            let (pair, ln_low) = rare_reach::worst_pair(&screening, central_row, input);
            let lower_side = (-pair.distance - ln_low).min(1.0);
            tolerance = tolerance.max(lower_side / LOWER_SIDE_DIVISOR);
            (pair, ln_low)
        }
        _ => (screening.suspects[0].pair, screening.ln_low),
    };
    let precision = Precision {
        tolerance,
        work_share: (wanted_tolerance / tolerance).max(0.2),
    };

    // Without the exact solver, the graph has not been split into blocks yet.
    let blocks = match limits.options.method {
        Method::Sampled => &Blocks::new(whole),
        _ => &solvers.blocks,
    };
    let fresh = pair::proximity(
        blocks,
        pair.indices(),
        limits,
        precision,
        seed.named("report"),
    )?
    .finish();
    // Even if this pair's proximity is exact, the choice of the pair was not.
    let basis = fresh.basis.max(Basis::Sampled);
    Ok(WorstPair {
        estimate: Estimate::within(fresh.ln, fresh.ln_low.min(ln_low), fresh.ln_high, basis),
        pair,
        vertices: screening.vertices,
    })
}
