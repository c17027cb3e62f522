//! The failure between one source and every vertex, from one list of cuts.

use super::chains::{ChainGraph, Place};
use super::elimination::{Assignments, Elimination};
use super::failure_interval::FailureInterval;
use super::listed_failure::{ListedFailure, chance_sums};
use super::listing::{BRANCH_ALLOWANCE, CutList, listing_depth};
use crate::oracle::distance::failure_at;
use crate::oracle::estimate::{Estimate, RawEstimate};
use crate::oracle::methods::Accuracy;
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;

/// Checking the list by elimination gets the work divided by this, up to the limit below.
const ELIMINATION_WORK_DIVISOR: u64 = 32;
const MAX_ELIMINATION_WORK: u64 = 2_000_000;
/// Two sums of the same chances may differ by this share through rounding.
const ROUNDING_MARGIN: f64 = 1e-9;

pub struct CutRow {
    pub estimates: Vec<RawEstimate>,
    /// Whether unlisted cuts are known to carry a noticeable part of some failure. Plain sums over
    /// a list of this graph's cuts are then no upper bounds.
    pub has_hidden_cuts: bool,
    /// In arcs looked at.
    pub work: u64,
}

/// The row of `source` in the connected `subgraph`. Each failure is measured to a share
/// `accuracy.tolerance` of itself or of `floor`, whichever is larger.
///
/// Where a vertex has too many cuts to list, its interval reaches up to a sure bound. The result is
/// `None` if the work does not even suffice to find each vertex's likeliest cut.
pub fn row(
    subgraph: &Subgraph,
    source: usize,
    accuracy: Accuracy,
    floor: f64,
    seed: Seed,
) -> Option<CutRow> {
    // List and measure the cuts between the junctions. The source is junction 0.
    let ChainGraph { junctions, places } = ChainGraph::new(subgraph, [source]);
    let depth = listing_depth(accuracy.tolerance, junctions.edges.len());
    let list = CutList::for_row(&junctions, depth, floor, accuracy.work)?;
    let wanted: Vec<usize> = (0..junctions.vertex_count()).collect();
    let listed = ListedFailure::measure(&junctions, &list.cuts, &wanted, accuracy, floor, seed);

    // Allow for the cuts that are not on the list.
    let unlisted = unlisted_cuts(&junctions, &list, accuracy.work);
    let at_junctions: Vec<FailureInterval> = listed
        .vertices
        .iter()
        .zip(&unlisted)
        .map(|(failure, unlisted)| FailureInterval {
            value: failure.value + unlisted.at_least,
            below: failure.below + unlisted.at_least,
            ..failure.plus_allowance(unlisted.at_most - unlisted.at_least)
        })
        .collect();
    let has_hidden_cuts = unlisted
        .iter()
        .zip(&at_junctions)
        .any(|(unlisted, failure)| {
            unlisted.at_least > accuracy.tolerance / 4.0 * failure.value.max(floor)
        });

    // Derive the vertices inside chains from the junctions at their ends.
    let failure_of = |place: &Place| match *place {
        Place::Junction(junction) => at_junctions[junction],
        Place::OnChain { chain, arms } => {
            let edge = junctions.edges[chain];
            let ends = [at_junctions[edge.u], at_junctions[edge.v]];
            let unlisted_at_both = unlisted[edge.u].at_least.min(unlisted[edge.v].at_least);
            let if_intact = listed.with_working_edge[chain] + unlisted_at_both;
            inside_chain(arms, edge.failure(), ends, if_intact)
        }
    };
    let mut estimates: Vec<RawEstimate> = places
        .iter()
        .map(|place| failure_of(place).proximity())
        .collect();
    for vertex in subgraph.surely_reached(source) {
        estimates[vertex] = Estimate::ONE.into();
    }
    Some(CutRow {
        estimates,
        has_hidden_cuts,
        work: list.work + listed.work,
    })
}

/// What is known of the total chance of one vertex's unlisted cuts.
struct UnlistedCuts {
    at_least: f64,
    at_most: f64,
}

/// The listing's own allowances, checked by elimination where the graph is narrow enough.
///
/// The listing sees only the likeliest cut of each branch that it leaves out. A branch can hold so
/// many cuts that together they matter, as in a long ring of rungs. Elimination sums them all.
fn unlisted_cuts(graph: &Subgraph, list: &CutList, work: u64) -> Vec<UnlistedCuts> {
    let mut unlisted: Vec<UnlistedCuts> = list
        .allowances
        .iter()
        .map(|&at_most| UnlistedCuts {
            at_least: 0.0,
            at_most,
        })
        .collect();
    let budget = (work / ELIMINATION_WORK_DIVISOR).min(MAX_ELIMINATION_WORK);
    let Some(elimination) = Elimination::exact(graph, Assignments::All, budget) else {
        return unlisted;
    };
    let total = libm::exp(elimination.ln_total);
    let listed_sums = chance_sums(&list.cuts, graph.vertex_count());
    for (vertex, share) in elimination.far_side_shares().into_iter().enumerate() {
        // By Peierls's argument, the chances of a vertex's minimal cuts add up to at least `share`.
        // They add up to at most `share * total`, which counts every cut, minimal or not.
        let at_least = share * (1.0 - ROUNDING_MARGIN) - listed_sums[vertex];
        let at_most = (share * total * (1.0 + ROUNDING_MARGIN) - listed_sums[vertex]).max(0.0);
        let allowance = unlisted[vertex].at_most;
        if list.is_cut_short[vertex] {
            // The failure itself is at most twice the share, since the random-cluster model that
            // is coupled to the Ising model is less well connected than plain worlds are.
            let at_most = allowance.min(at_most).min(2.0 * share);
            unlisted[vertex] = UnlistedCuts {
                at_least: at_least.clamp(0.0, at_most),
                at_most,
            };
        } else if at_least > allowance / 2.0 {
            let at_most = at_most.min(BRANCH_ALLOWANCE * at_least);
            unlisted[vertex] = UnlistedCuts { at_least, at_most };
        }
    }
    unlisted
}

/// The failure of a vertex inside a chain, whose `arms` are its distances along the chain to the
/// two `ends`. `if_intact` is the chance that the whole chain works and is cut off from the source.
fn inside_chain(
    arms: [f64; 2],
    chain_failure: f64,
    ends: [FailureInterval; 2],
    if_intact: f64,
) -> FailureInterval {
    // Given that the chain is broken, the vertex stays with its first end, its second, or neither.
    let [first_arm_fails, second_arm_fails] = arms.map(failure_at);
    let broken = chain_failure.max(f64::MIN_POSITIVE);
    let with_first = (1.0 - first_arm_fails) * second_arm_fails / broken;
    let with_second = first_arm_fails * (1.0 - second_arm_fails) / broken;
    let with_neither = (1.0 - with_first - with_second).max(0.0);

    // An end's failure counts the worlds in which the chain is intact too. The two shares above
    // leave `with_neither` of those worlds uncounted, so they are added back.
    let blend = |first: f64, second: f64, intact: f64| {
        with_first * first + with_second * second + with_neither * intact
    };
    let blend_margins = |first: f64, second: f64| blend(first, second, first.min(second));
    let [first, second] = ends;
    let inside = FailureInterval {
        value: first_arm_fails * second_arm_fails + blend(first.value, second.value, if_intact),
        below: blend_margins(first.below, second.below),
        above: blend_margins(first.above, second.above),
        allowance: blend_margins(first.allowance, second.allowance),
    };
    if first.above.max(second.above) >= 1.0 {
        inside.plus_allowance(1.0)
    } else {
        inside
    }
}
