//! Proximities that are too small for plain sampling.
//!
//! `splitting` holds the estimator. It needs a *guide*, which is a guess at each vertex's distance
//! from the target, and `shortcuts` makes one. A run is unbiased even with a poor guide. But
//! with a guide that overlooks a likely route, nearly all runs miss that route and agree on too low
//! a value. This file holds the checks against that.

mod shortcuts;
mod splitting;

use std::f64::consts::SQRT_2;

use crate::graph::Scope;
use crate::oracle::estimate::{Basis, Estimate, RawEstimate};
use crate::oracle::methods::Accuracy;
use crate::oracle::methods::bounds::{cut_distances, route_distances};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;
use shortcuts::Shortcuts;

/// A particle decides one edge at a time by that edge's own probability, so edges must fail
/// independently. It never decides a vertex, and it may grow from either end of the pair, so
/// vertices must be perfect and edges undirected.
pub const SCOPE: Scope = Scope::INDEPENDENT_WORST_PAIR;

/// An interval that ends this far, in logarithms, below the guide's own value has missed a route.
const MISSED_ROUTE_GAP: f64 = 1.0;

/// Multilevel splitting on one connected subgraph, for any number of its pairs.
///
/// Work is counted in *tries*. One try decides whether one edge works, for one particle.
pub struct RareEstimator<'a> {
    subgraph: &'a Subgraph,
    shortcuts: Shortcuts,
}

impl<'a> RareEstimator<'a> {
    pub fn new(subgraph: &'a Subgraph, seed: Seed) -> Self {
        Self {
            subgraph,
            shortcuts: Shortcuts::sample(subgraph, seed),
        }
    }

    /// Estimates the proximity by growing clusters from `source`. Also gives the tries spent.
    pub fn one_way(
        &self,
        [source, target]: [usize; 2],
        accuracy: Accuracy,
        seed: Seed,
    ) -> (RawEstimate, u64) {
        let guide = self.shortcuts.distances(self.subgraph, target);
        let (sampled, tries) =
            splitting::split(self.subgraph, [source, target], &guide, accuracy, seed);
        let ln_least = -route_distances(self.subgraph, &[(target, 0.0)])[source];
        let ln_most = -cut_distances(self.subgraph, source)[target];

        // The guide is itself nearly a lower bound, so the truth is not far below it.
        let ln_guide = -guide[source];
        let estimate = match sampled {
            None => Estimate::within(ln_least, ln_least, ln_most, Basis::Bounds),
            Some(found) if found.ln_high.max(ln_least) < ln_guide - MISSED_ROUTE_GAP => {
                Estimate::within(found.ln, found.ln_low, ln_guide, Basis::Rare)
            }
            Some(found) => found,
        };
        (
            RawEstimate::from(estimate).bounded(ln_least, ln_most),
            tries,
        )
    }

    /// Estimates the proximity from each end in turn, and combines the two. The directions have
    /// different guides, so they seldom miss the same route.
    pub fn both_ways(
        &self,
        [source, target]: [usize; 2],
        accuracy: Accuracy,
        seed: Seed,
    ) -> RawEstimate {
        let each_way = Accuracy {
            tolerance: SQRT_2 * accuracy.tolerance,
            work: accuracy.work / 2,
        };
        let (forward, _) = self.one_way([source, target], each_way, seed.at(0));
        let (backward, _) = self.one_way([target, source], each_way, seed.at(1));
        if forward.unclamped.basis == Basis::Bounds || backward.unclamped.basis == Basis::Bounds {
            return forward.or_narrower(backward);
        }
        RawEstimate::from(combine_directions(forward.unclamped, backward.unclamped))
            .with_bounds_of(forward)
            .with_bounds_of(backward)
    }
}

/// One estimate from two independent ones, neither of which has been clamped to a sure bound.
fn combine_directions(forward: Estimate, backward: Estimate) -> Estimate {
    let (lower, higher) = if forward.ln < backward.ln {
        (forward, backward)
    } else {
        (backward, forward)
    };
    if lower.ln_high < higher.ln_low {
        // They disagree. A missed route lowers an estimate, so the higher one is the better. It may
        // have missed something too, so its upper end moves up by half of the gap.
        let ln_high = higher.ln_high + (higher.ln - lower.ln_high) / 2.0;
        return Estimate::within(higher.ln, lower.ln, ln_high, Basis::Rare);
    }

    // They agree, so take the mean of the logarithms, weighted by inverse variance.
    let width_ratio = higher.width().max(1e-12) / lower.width().max(1e-12);
    let higher_weight = 1.0 / (1.0 + libm::pow(width_ratio, 2.0));
    let lower_weight = 1.0 - higher_weight;
    let ln = higher_weight * higher.ln + lower_weight * lower.ln;
    let lower_side = libm::hypot(
        higher_weight * higher.lower_side(),
        lower_weight * lower.lower_side(),
    );
    let upper_side = libm::hypot(
        higher_weight * higher.upper_side(),
        lower_weight * lower.upper_side(),
    );
    // In case the lower estimate did miss a route, the interval always meets the higher one's.
    let ln_high = (ln + upper_side).max(higher.ln_low);
    Estimate::within(ln, ln - lower_side, ln_high, Basis::Rare)
}
