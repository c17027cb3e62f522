//! What the annealing minimises.
//!
//! The true objective is the largest distance, −ln proximity, of any pair. It is flat almost
//! everywhere: a move that helps the second-worst pair, or one of two tied pairs, does not change
//! it. So the search minimises a soft maximum, the sum over the pairs of
//!
//! ```text
//! penalty(d) = e^(sharpness · (d − cutoff)) − 1   if d > cutoff, and 0 otherwise.
//! ```
//!
//! The cutoff lies a little below the current worst distance, so only the nearly worst pairs have to
//! be computed. The sharpness rises during a search, and the sum comes to follow the true maximum.

use super::schedule::Ramp;
use crate::augment::best::scorers::{WatchList, WatchedPair};
use crate::graph::{BudgetKind, Edge, Objective, Problem, VertexId};

/// How many vertices of the worst pairs a scored plan remembers, for the moves to aim at.
const WEAK_VERTICES_KEPT: usize = 10;
/// The exponent is cut off here, so that a sum of penalties stays finite.
const MAX_EXPONENT: f64 = 600.0;
/// Stands in for the infinite distance of a pair that is never connected.
const MAX_DISTANCE: f64 = 1e9;
/// Below this distance, one new edge can divide a pair's failure many times over.
const RELIABLE_MAX_DISTANCE: f64 = 0.1;

/// The smoothed form of a problem's objective, for a whole search.
#[derive(Clone, Copy)]
pub struct SearchObjective {
    /// The sharpness for a worst distance of 1. [`SearchObjective::around`] scales it to the plan.
    sharpness: Ramp,
    /// The exponent of the worst pair's penalty. It sets how far below the worst the cutoff lies.
    worst_exponent: Ramp,
    /// How much spending the whole sum adds to the logarithm of the energy at first, for each unit of
    /// `worst_exponent`. This keeps some money free for the next edge, and falls to 0 by the end.
    cost_weight: f64,
}

impl SearchObjective {
    /// The objective for `problem`, whose starting plan has the worst distance `worst`.
    pub fn new(problem: &Problem, worst: f64) -> Self {
        match (problem.objective(), problem.budget().kind()) {
            // Moving one edge changes the worst distance by a few percent, so the cutoff is 9% below
            // it at first and 2% at the end.
            (Objective::WorstPair, BudgetKind::EdgeCount) => Self {
                sharpness: Ramp::new(25.0, 100.0),
                worst_exponent: Ramp::constant(2.2),
                cost_weight: 0.0,
            },
            // Trading edges for others of another price takes larger steps, so the cutoff stays well
            // below the worst distance.
            (Objective::WorstPair, BudgetKind::Cost) => {
                let window = if worst < RELIABLE_MAX_DISTANCE {
                    0.5
                } else {
                    0.27
                };
                Self {
                    sharpness: Ramp::new(3.0 / window, 15.0 / window),
                    worst_exponent: Ramp::new(3.0, 15.0),
                    cost_weight: 0.6,
                }
            }
        }
    }

    /// The soft maximum for plans whose worst distance is near `worst`, once the fraction `progress`
    /// of the search is done.
    pub fn around(&self, worst: f64, progress: f64) -> SoftMax {
        let worst = worst.min(MAX_DISTANCE);
        // A small distance is about the failure, and moves change it by a factor. A large one is a
        // sum over many edges, and moves change it by less than in proportion.
        let scale = if worst < 1.0 {
            worst.max(1e-290)
        } else {
            libm::pow(worst, 0.6)
        };
        let sharpness = self.sharpness.at(progress) / scale;
        let worst_exponent = self.worst_exponent.at(progress);
        SoftMax {
            centre: worst,
            cutoff: worst - worst_exponent / sharpness,
            sharpness,
            cost_weight: self.cost_weight * worst_exponent * (1.0 - progress),
        }
    }
}

/// The objective at one moment of a search. Energies compare only under the same `SoftMax`.
#[derive(Clone, Copy)]
pub struct SoftMax {
    /// The worst distance that it was made for.
    centre: f64,
    /// Pairs no farther apart than this have no penalty.
    pub cutoff: f64,
    sharpness: f64,
    cost_weight: f64,
}

impl SoftMax {
    pub fn pair_penalty(&self, distance: f64) -> f64 {
        if distance > self.cutoff {
            fast_exp((self.sharpness * (distance - self.cutoff)).min(MAX_EXPONENT)) - 1.0
        } else {
            0.0
        }
    }

    /// Whether a plan with the worst distance `worst` has drifted so far that the cutoff should follow.
    pub fn is_off_centre(&self, worst: f64) -> bool {
        (worst - self.centre).abs() * self.sharpness > 1.0
    }

    /// Scores `plan`, given its watched `pairs` beyond the cutoff, the farthest first.
    pub fn score(
        &self,
        problem: &Problem,
        plan: Vec<Edge>,
        watch: &WatchList,
        pairs: &[WatchedPair],
    ) -> ScoredPlan {
        let penalty: f64 = pairs
            .iter()
            .map(|pair| self.pair_penalty(pair.distance))
            .sum();
        let fraction_spent = match problem.max_cost() {
            Some(max_cost) if max_cost > 0.0 => problem.cost_against_budget(&plan) / max_cost,
            _ => 0.0,
        };
        ScoredPlan {
            plan,
            energy: penalty * libm::exp(self.cost_weight * fraction_spent),
            worst: pairs.first().map_or(self.cutoff, |pair| pair.distance),
            weak_vertices: watch.first_vertices_of(pairs, WEAK_VERTICES_KEPT),
        }
    }
}

/// A plan with its score under one [`SoftMax`].
#[derive(Clone)]
pub struct ScoredPlan {
    pub plan: Vec<Edge>,
    /// What the annealing lowers: the sum of the pairs' penalties, times a factor for the money spent.
    pub energy: f64,
    /// The largest distance of a watched pair, or the cutoff if no pair is beyond it.
    pub worst: f64,
    /// The vertices of the worst pairs, the worst first. It is empty if no pair is beyond the cutoff.
    pub weak_vertices: Vec<VertexId>,
}

/// e^`x` for `x` from 0 to 700, to one part in 5,000. It is continuous, increasing and the same on
/// every platform.
///
/// It writes e^x as 2^n · 2^f, builds 2^n from its exponent bits, and takes a cubic for 2^f.
fn fast_exp(x: f64) -> f64 {
    let doublings = x * std::f64::consts::LOG2_E;
    let whole = doublings as i32;
    let fraction = doublings - f64::from(whole);
    let power_of_two = f64::from_bits(((1023 + whole) as u64) << 52);
    power_of_two * (1.0 + fraction * (0.6955 + fraction * (0.2262 + fraction * 0.0783)))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_fast_exponential_is_close_and_rises() {
        let mut last = 0.0;
        for x in (0..60_000).map(|step| f64::from(step) / 100.0) {
            let value = super::fast_exp(x);
            assert!(
                (value / x.exp() - 1.0).abs() < 2e-4 && value > last,
                "at {x}"
            );
            last = value;
        }
    }
}
