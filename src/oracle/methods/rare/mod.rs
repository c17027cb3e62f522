//! Proximities too small for plain sampling.

mod shortcuts;
mod splitting;

use crate::oracle::{Basis, Estimate, Seed, Subgraph};
use shortcuts::Shortcuts;

/// An estimate that is this far, in logarithms, below what its guide promises has missed a route.
const GUIDE_SLACK: f64 = 1.0;

/// Multilevel splitting on one connected subgraph, for any number of its pairs.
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

    /// The proximity to within `tolerance` of its value, or until about `tries` tries are spent; and the tries spent.
    pub fn one_way(
        &self,
        [source, target]: [usize; 2],
        tolerance: f64,
        tries: u64,
        seed: Seed,
    ) -> (Estimate, u64) {
        let guide = self.shortcuts.distances(self.subgraph, target);
        let (mut estimate, spent) = splitting::split(
            self.subgraph,
            [source, target],
            &guide,
            tolerance,
            tries,
            seed,
        );
        if estimate.ln_high < -guide[source] - GUIDE_SLACK {
            estimate = Estimate::within(estimate.ln, estimate.ln_low, -guide[source], Basis::Rare);
        }
        (estimate, spent)
    }

    /// The same from each end in turn. Runs that all miss a route agree on a wrong value, but the two directions have
    /// different guides, and seldom miss alike.
    pub fn both_ways(
        &self,
        [source, target]: [usize; 2],
        tolerance: f64,
        tries: u64,
        seed: Seed,
    ) -> Estimate {
        let each = |ends, way| {
            self.one_way(
                ends,
                std::f64::consts::SQRT_2 * tolerance,
                tries / 2,
                seed.at(way),
            )
            .0
        };
        let there = each([source, target], 0);
        let back = each([target, source], 1);
        let (low, high) = if there.ln < back.ln {
            (there, back)
        } else {
            (back, there)
        };
        if low.ln_high < high.ln_low {
            // A missed route lowers an estimate, so the higher is the better one, and may itself be short.
            return Estimate::within(
                high.ln,
                low.ln,
                high.ln_high + (high.ln - low.ln_high) / 2.0,
                Basis::Rare,
            );
        }
        let width = |estimate: &Estimate| (estimate.ln_high - estimate.ln_low).max(1e-12);
        let share = 1.0 / (1.0 + libm::pow(width(&high) / width(&low), 2.0));
        let ln = share * high.ln + (1.0 - share) * low.ln;
        let down = libm::hypot(
            share * (high.ln - high.ln_low),
            (1.0 - share) * (low.ln - low.ln_low),
        );
        let up = libm::hypot(
            share * (high.ln_high - high.ln),
            (1.0 - share) * (low.ln_high - low.ln),
        );
        // The interval keeps the higher estimate in reach, for the same reason.
        Estimate::within(
            ln,
            ln - down,
            (ln + up).max(high.ln_low),
            low.basis.min(high.basis),
        )
    }
}
