//! The failure of one pair, however many cuts carry it.
//!
//! There are two estimators. Sampling from all the cuts (`cut_sampler`) always gives a valid
//! interval, but a narrow one only if the graph's treewidth is small. Listing the likeliest cuts
//! works at any treewidth, but its upper end rests on the listed cuts being most of the failure.
//! So we sample where that is cheap and precise, and list otherwise. If the list cannot be trusted,
//! the upper end comes from the sampler or from a sure bound.

use super::contraction::Contraction;
use super::cut_sampler::sample_cuts;
use super::elimination::{Assignments, Elimination};
use super::failure_interval::FailureInterval;
use super::listed_failure::ListedFailure;
use super::listing::{PairCuts, listing_depth};
use crate::oracle::distance::{LEAST_FAILURE, distance_at};
use crate::oracle::estimate::{Estimate, RawEstimate};
use crate::oracle::methods::Accuracy;
use crate::oracle::methods::bounds::disjoint_paths_failure;
use crate::oracle::methods::exact::reduce;
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;

/// Elimination gets the work divided by this, up to a limit that keeps its tables under 100 MB.
const ELIMINATION_WORK_DIVISOR: u64 = 4;
const MAX_ELIMINATION_WORK: u64 = 8_000_000;
/// The listed and the unlisted part each get this share of the tolerance. Their errors add in
/// quadrature.
const PART_TOLERANCE_SHARE: f64 = 0.7;
/// The allowance for unlisted cuts is a generous guess. It is reduced by this many times what the
/// contraction estimate has actually found of those cuts.
const ALLOWANCE_PER_FOUND_CHANCE: f64 = 10.0;
/// A sampled failure with a relative margin up to this needs no help from an untrusted list.
const USABLE_MARGIN: f64 = 0.5;

/// The proximity of two connected vertices. Its failure is measured to a share `accuracy.tolerance`
/// of itself or of `floor`, whichever is larger.
pub fn pair(
    subgraph: &Subgraph,
    [source, target]: [usize; 2],
    accuracy: Accuracy,
    floor: f64,
    seed: Seed,
) -> RawEstimate {
    if subgraph.surely_reached(source).contains(&target) {
        return Estimate::ONE.into();
    }
    // From here on, the pair is vertices 0 and 1.
    let graph = reduce(subgraph, source, target);
    let budget = (accuracy.work / ELIMINATION_WORK_DIVISOR).min(MAX_ELIMINATION_WORK);
    let sample = |elimination: Elimination| {
        sample_cuts(
            &graph,
            &elimination,
            accuracy,
            floor,
            seed.named("all cuts"),
        )
    };

    let sampled = Elimination::exact(&graph, Assignments::AroundTarget, budget).map(sample);
    if let Some(sampled) = sampled
        && sampled.relative_margin(floor) <= accuracy.tolerance
    {
        return sampled.proximity();
    }

    let listed = by_listing(&graph, accuracy, floor, seed);
    let is_contradicted = sampled.is_some_and(|sampled| sampled.low() > listed.failure.high());
    let failure = if listed.is_trusted && !is_contradicted {
        listed.failure
    } else {
        let sampled = sampled.unwrap_or_else(|| {
            sample(Elimination::bound(
                &graph,
                Assignments::AroundTarget,
                budget,
            ))
        });
        with_safe_upper_end(&graph, listed.failure, sampled)
    };
    // The pair fails at least as often as its likeliest cut does.
    let least_failure = if listed.likeliest_cut < LEAST_FAILURE {
        0.0
    } else {
        listed.likeliest_cut
    };
    failure
        .proximity()
        .bounded(f64::NEG_INFINITY, -distance_at(least_failure))
}

/// What listing the cuts has found.
struct ByListing {
    failure: FailureInterval,
    /// Whether the upper end can be relied on. The lower end always can.
    is_trusted: bool,
    /// The chance of the likeliest cut.
    likeliest_cut: f64,
}

/// Adds the failure by the listed cuts to the contraction estimate of the rest.
fn by_listing(graph: &Subgraph, accuracy: Accuracy, floor: f64, seed: Seed) -> ByListing {
    let depth = listing_depth(accuracy.tolerance, graph.edges.len());
    let list = PairCuts::new(graph, depth, accuracy.work / 2);
    let each_part = Accuracy {
        tolerance: PART_TOLERANCE_SHARE * accuracy.tolerance,
        ..accuracy
    };
    let listed = ListedFailure::measure(
        graph,
        &list.cuts,
        &[1],
        each_part,
        floor,
        seed.named("listed"),
    )
    .vertices[1];
    let known = listed.value.max(floor);
    let rest = Contraction::new(graph, list.lightest, list.complete_up_to).estimate(
        known,
        each_part,
        seed.named("unlisted"),
    );

    // The contraction runs can all miss a large family of cuts and agree on too low a value. So
    // they are trusted only as a correction, of no more than the size that the listing expected.
    let is_trusted = list
        .allowance
        .is_some_and(|allowance| rest.value <= allowance.max(accuracy.tolerance * known));
    let allowance = list.allowance.unwrap_or(0.0) - ALLOWANCE_PER_FOUND_CHANCE * rest.value;
    let failure = FailureInterval {
        value: listed.value + rest.value,
        below: libm::hypot(listed.below, rest.below),
        above: libm::hypot(listed.above, rest.above),
        allowance: 0.0,
    };
    ByListing {
        failure: failure.plus_allowance(allowance.max(0.0)),
        is_trusted,
        likeliest_cut: list.likeliest_chance,
    }
}

/// Combines an untrusted estimate by `listed` cuts, which is good only as a lower end, with the
/// valid but perhaps very wide interval from `sampled` cuts.
fn with_safe_upper_end(
    graph: &Subgraph,
    listed: FailureInterval,
    sampled: FailureInterval,
) -> FailureInterval {
    if sampled.relative_margin(0.0) <= USABLE_MARGIN {
        return sampled;
    }
    let mut is_sink = vec![false; graph.vertex_count()];
    is_sink[0] = true;
    let high = sampled
        .high()
        .min(disjoint_paths_failure(graph, 1, &is_sink));
    let value = listed.value.max(sampled.value).min(high);
    let low = listed.low().max(sampled.low()).min(value);
    FailureInterval {
        value,
        below: value - low,
        above: 0.0,
        allowance: 0.0,
    }
    .plus_allowance(high - value)
}
