//! One vertex's proximity to every other.

use std::f64::consts::LN_2;

use super::fresh_rows::FreshRows;
use super::pair::{self, Precision};
use crate::oracle::distance::LEAST_FAILURE;
use crate::oracle::error::OracleError;
use crate::oracle::estimate::{Basis, Estimate, RawEstimate};
use crate::oracle::limits::Limits;
use crate::oracle::methods::Accuracy;
use crate::oracle::methods::block_solvers::BlockSolvers;
use crate::oracle::options::Method;
use crate::oracle::seed::Seed;
use crate::oracle::structure::blocks::Blocks;
use crate::oracle::structure::subgraph::Subgraph;

/// The worlds that are drawn first, to choose the method and the size of the sample.
const PILOT_WORLDS: usize = 4096;
/// A proximity under one half is estimated again on its own if its relative margin is above this.
const MAX_PROXIMITY_MARGIN: f64 = 0.3;
/// A failure under one half is, if its relative margin is above this many times the tolerance.
const MAX_FAILURE_MARGIN_IN_TOLERANCES: f64 = 2.5;
/// An estimate of one entry is worth starting only with this many tries for each edge.
const MIN_TRIES_PER_EDGE: u64 = 200;

/// The row of `source` in `whole`.
pub fn row(whole: &Subgraph, source: usize, limits: &Limits) -> Result<Vec<Estimate>, OracleError> {
    let solvers = BlockSolvers::new(whole, limits.exact_states());
    if limits.requires_exact() {
        let entries = solvers.blocks.entries(source);
        for (block, _) in solvers.sampled() {
            if entries.iter().any(|&(reachable, _)| reachable == block) {
                return Err(OracleError::too_wide(solvers.subgraph(block)));
            }
        }
    }
    Ok(row_with(&solvers, whole, source, limits))
}

/// The same, given the `solvers` of `whole`.
pub fn row_with(
    solvers: &BlockSolvers,
    whole: &Subgraph,
    source: usize,
    limits: &Limits,
) -> Vec<Estimate> {
    let seed = Seed::new(limits.options.seed).named("row");
    let draw =
        |worlds: usize, round: u64| FreshRows::draw(solvers, &[source], worlds, seed.at(round));
    if let Some(worlds) = limits.fixed_worlds() {
        return draw(worlds, 0).row(source);
    }
    let tolerance = limits.tolerance();
    let sampled_edges = solvers.sampled_edge_count();
    let max_worlds = limits.max_worlds(sampled_edges, 1);

    // Draw a pilot, and list cuts if any vertex fails too seldom for worlds.
    let mut sample = draw(PILOT_WORLDS, 0);
    let pilot = sample.row(source);
    let mut by_cuts = Vec::new();
    if pilot
        .iter()
        .any(|entry| limits.prefers_cuts(entry, PILOT_WORLDS, tolerance, max_worlds))
    {
        let accuracy = Accuracy {
            tolerance,
            work: limits.cut_work(),
        };
        by_cuts = sample.cut_rows(source, accuracy, seed.named("cuts"));
        sample.take_narrower(&by_cuts);
    }
    let mut row = sample.row(source);

    // Draw a larger sample for the entries that it would help.
    let worlds_for_entry = |(best, by_pilot): (&Estimate, &Estimate)| {
        let is_settled_by_cuts = best != by_pilot && best.relative_margin() <= 1.5 * tolerance;
        let worlds_to_match = by_pilot.worlds_needed(PILOT_WORLDS, best.relative_margin().min(1.0));
        let is_beyond_worlds =
            by_pilot.ln > -LN_2 && worlds_to_match > max_worlds && best.basis != Basis::Bounds;
        if is_settled_by_cuts || is_beyond_worlds {
            0
        } else {
            by_pilot.worlds_needed(PILOT_WORLDS, tolerance)
        }
    };
    let worlds = row
        .iter()
        .zip(&pilot)
        .map(worlds_for_entry)
        .max()
        .unwrap_or(0)
        .min(max_worlds);
    if worlds > PILOT_WORLDS {
        sample = draw(worlds, 1);
        sample.take_narrower(&by_cuts);
        row = sample.row(source);
    }

    refine(
        &mut row,
        whole,
        source,
        sampled_edges,
        limits,
        seed.named("rare"),
    );
    row
}

/// Estimates each imprecise entry of `row` again as a pair, if there are few enough for the work.
fn refine(
    row: &mut [Estimate],
    whole: &Subgraph,
    source: usize,
    sampled_edges: usize,
    limits: &Limits,
    seed: Seed,
) {
    let tolerance = limits.tolerance();
    let is_imprecise = |entry: &Estimate| {
        let max_margin = if entry.ln > -LN_2 {
            MAX_FAILURE_MARGIN_IN_TOLERANCES * tolerance
        } else {
            MAX_PROXIMITY_MARGIN
        };
        let can_be_improved = entry.failure_high() > LEAST_FAILURE * 2.0;
        can_be_improved && (entry.basis == Basis::Bounds || entry.relative_margin() > max_margin)
    };
    let imprecise: Vec<usize> = (0..row.len())
        .filter(|&vertex| is_imprecise(&row[vertex]))
        .collect();
    // Together they get the work of two pairs.
    let work_share = 2.0 / imprecise.len().max(2) as f64;
    let tries_each = (limits.splitting_tries() as f64 * work_share) as u64;
    if imprecise.is_empty() || tries_each < MIN_TRIES_PER_EDGE * sampled_edges as u64 {
        return;
    }

    let blocks = Blocks::new(whole);
    let precision = Precision {
        tolerance,
        work_share,
    };
    // The exact solver has already failed on these blocks.
    let limits = limits.with_method(Method::Sampled);
    for vertex in imprecise {
        let seed = seed.at(vertex as u64);
        if let Ok(refined) = pair::proximity(&blocks, [source, vertex], &limits, precision, seed) {
            row[vertex] = RawEstimate::from(row[vertex]).or_narrower(refined).finish();
        }
    }
}
