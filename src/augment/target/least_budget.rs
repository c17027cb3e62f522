//! A proof of the least budget that any plan needs to reach a target.
//!
//! A budget is ruled out if its ceiling, or its optimum, is below the target. Every smaller budget is
//! then ruled out too. Pins play no part here, so the result holds for plans with and without them.

use crate::augment::ceiling::ceiling;
use crate::augment::{LeastBudget, exhaustive};
use crate::effort;
use crate::graph::{OPEN_BUDGET, Problem};
use crate::oracle::{Method, OracleOptions};

/// The bisection on a sum halves its range this many times, which finds it to about 0.1%.
const BISECTION_STEPS: usize = 10;
/// A sum that is this fraction smaller than a plan's cost stands for all the sums below that cost.
const MIN_SAVING: f64 = 1e-9;

/// A target that plans must reach.
pub struct Goal<'a> {
    /// The target's logarithm to base e.
    pub ln: f64,
    pub options: &'a OracleOptions,
}

impl Goal<'_> {
    pub fn is_above_ceiling(&self, problem: &Problem) -> bool {
        ceiling(problem, self.options).ln < self.ln
    }

    /// Whether no plan for `problem` reaches the target. The exhaustive search gives up at once on a
    /// problem that is too large for it.
    fn is_out_of_reach(&self, problem: &Problem) -> bool {
        let work = effort::EXHAUSTIVE_WORK.at(self.options.effort);
        let is_above_optimum = || {
            exhaustive::solve(problem, &[], work).is_some_and(|optimum| -optimum.distance < self.ln)
        };
        self.is_above_ceiling(problem)
            || (self.options.method != Method::Sampled && is_above_optimum())
    }

    /// The least number of edges, given that a plan of `found` edges reaches the target.
    pub fn least_edges(&self, problem: &Problem, found: usize) -> LeastBudget {
        // Every budget below `low` is ruled out, and `high` could not be.
        let mut low = 0;
        let mut high = found;
        while low < high {
            // The search has usually found the least, so that is tried first.
            let budget = if high == found {
                high - 1
            } else {
                (low + high) / 2
            };
            if self.is_out_of_reach(&problem.with_max_edges(budget)) {
                low = budget + 1;
            } else {
                high = budget;
            }
        }
        LeastBudget::Edges(low)
    }

    /// The least cost, given that a plan that costs `found` reaches the target.
    pub fn least_cost(&self, problem: &Problem, found: f64) -> LeastBudget {
        let is_ruled_out = |sum: f64| {
            self.is_out_of_reach(&problem.with_max_edges(OPEN_BUDGET).with_max_cost(sum))
        };
        if found == 0.0 || !is_ruled_out(0.0) {
            return LeastBudget::Cost(0.0);
        }
        if is_ruled_out(found * (1.0 - MIN_SAVING)) {
            return LeastBudget::Cost(found);
        }
        // The empty plan is ruled out, so any plan costs as much as the cheapest edge.
        let mut low = problem
            .cheapest()
            .and_then(|offer| offer.cost)
            .unwrap_or(0.0);
        let mut high = found;
        for _ in 0..BISECTION_STEPS {
            let middle = (low + high) / 2.0;
            if is_ruled_out(middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        LeastBudget::Cost(low)
    }
}
