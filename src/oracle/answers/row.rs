//! One vertex's proximity to every other.

use std::f64::consts::LN_2;

use crate::oracle::answers::fresh_rows::{FreshRows, sampled_edges};
use crate::oracle::answers::pair::{self, Precision};
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::methods::wide_float::LEAST_FAILURE;
use crate::oracle::structure::blocks::Blocks;
use crate::oracle::structure::subgraph::Subgraph;
use crate::oracle::{Basis, Estimate, Method, OracleError, OracleOptions, Seed, limits};

/// The first worlds drawn, which tell how many are needed.
const PILOT: usize = 4096;
/// An entry whose interval is wider than this share of its value goes to the rare-event estimator, work permitting.
const VAGUE: f64 = 0.3;
/// So does a failure whose interval is this many times as wide as was aimed for.
const VAGUE_FAILURE: f64 = 2.5;
/// The fewest tries for each edge that make a rare-event estimate worth starting.
const TRIES_PER_EDGE: u64 = 200;

/// The row of `source` in `whole`.
pub fn row(
    whole: &Subgraph,
    source: usize,
    options: &OracleOptions,
) -> Result<Vec<Estimate>, OracleError> {
    let solvers = BlockSolvers::new(whole, limits::state_limit(options));
    if options.method == Method::Exact {
        let entries = solvers.blocks.entries(source);
        if let Some((block, _)) = solvers
            .sampled()
            .find(|(block, _)| entries.iter().any(|entry| entry.0 == *block))
        {
            return Err(OracleError::too_wide(
                &solvers.blocks.blocks[block].subgraph,
            ));
        }
    }
    Ok(row_with(&solvers, whole, source, options))
}

/// The same, with the `solvers` of `whole`.
pub fn row_with(
    solvers: &BlockSolvers,
    whole: &Subgraph,
    source: usize,
    options: &OracleOptions,
) -> Vec<Estimate> {
    let seed = Seed::new(options.seed).named("row");
    let draw =
        |worlds: usize, round: u64| FreshRows::draw(solvers, &[source], worlds, seed.at(round));
    if let Some(worlds) = options.worlds {
        return draw(worlds as usize, 0).row(source);
    }
    let tolerance = limits::tolerance(options);
    let limit = limits::worlds(options, sampled_edges(solvers), 1);
    let mut fresh = draw(PILOT, 0);
    let pilot = fresh.row(source);
    let mut by_cuts = Vec::new();
    if pilot
        .iter()
        .any(|entry| limits::wants_cuts(entry, PILOT, tolerance, limit))
    {
        by_cuts = fresh.cut_rows(
            source,
            tolerance,
            limits::cut_work(options),
            seed.named("cuts"),
        );
        fresh.narrow(&by_cuts);
    }
    let mut row = fresh.row(source);
    // More worlds are drawn for the entries that they would help.
    let helped = |(now, plain): (&Estimate, &Estimate)| {
        let hopeless = plain.ln > -LN_2
            && plain.worlds_for(PILOT, now.spread().min(1.0)) > limit
            && now.basis != Basis::Bounds;
        if now.spread() <= 1.5 * tolerance && now != plain || hopeless {
            0
        } else {
            plain.worlds_for(PILOT, tolerance)
        }
    };
    let needed = row
        .iter()
        .zip(&pilot)
        .map(helped)
        .max()
        .unwrap_or(0)
        .min(limit);
    if needed > PILOT {
        fresh = draw(needed, 1);
        fresh.narrow(&by_cuts);
        row = fresh.row(source);
    }
    refine(
        &mut row,
        whole,
        source,
        sampled_edges(solvers),
        options,
        seed.named("rare"),
    );
    row
}

/// Gives the vague entries of `row` estimates of their own, if there are few enough for the work.
fn refine(
    row: &mut [Estimate],
    whole: &Subgraph,
    source: usize,
    edges: usize,
    options: &OracleOptions,
    seed: Seed,
) {
    let tolerance = limits::tolerance(options);
    let is_vague = |entry: &Estimate| {
        let most = if entry.ln > -LN_2 {
            VAGUE_FAILURE * tolerance
        } else {
            VAGUE
        };
        entry.failure_high() > LEAST_FAILURE * 2.0
            && (entry.basis == Basis::Bounds || entry.spread() > most)
    };
    let vague: Vec<usize> = (0..row.len())
        .filter(|&vertex| is_vague(&row[vertex]))
        .collect();
    let share = 2.0 / vague.len().max(2) as f64;
    if vague.is_empty()
        || ((limits::tries(options) as f64 * share) as u64) < TRIES_PER_EDGE * edges as u64
    {
        return;
    }
    let blocks = Blocks::new(whole);
    let precision = Precision { tolerance, share };
    // The exact solver has had its turn on these blocks.
    let options = OracleOptions {
        method: Method::Sampled,
        ..*options
    };
    for vertex in vague {
        if let Ok(refined) = pair::proximity(
            &blocks,
            (source, vertex),
            &options,
            precision,
            seed.at(vertex as u64),
        ) {
            row[vertex] = row[vertex].or_narrower(refined);
        }
    }
}
