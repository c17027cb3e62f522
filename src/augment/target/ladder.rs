//! The budgets that a search for a target tries. They form a ladder, whose rungs are numbered from
//! 0: either numbers of edges, or sums to spend that grow by a fixed factor.

use std::f64::consts::LN_2;

use crate::augment::candidates_by_vertex::NEAREST;
use crate::augment::registry::algorithm;
use crate::augment::{AugmentOptions, Outcome};
use crate::graph::{Edge, OPEN_BUDGET, Problem};
use crate::text::{amount, counted};

/// The most edges that are tried.
const MAX_EDGES: usize = 1024;
/// Each sum beyond the cost of the pins is this many times the one before.
const SUM_FACTOR: f64 = 1.02;
/// The first such sum is the cost of the cheapest edge, or this if that edge is free.
const MIN_SUM: f64 = 1e-3;

pub enum Ladder<'a> {
    /// Rung k allows k edges.
    Edges(&'a Problem),
    /// Rung 0 pays for the pinned edges, and rung 1 for the cheapest edge as well.
    Sums {
        problem: &'a Problem,
        pinned_cost: f64,
        first_sum: f64,
    },
}

impl<'a> Ladder<'a> {
    /// A ladder of sums if the edges have costs that the algorithm can keep to, and else of edges.
    pub fn new(problem: &'a Problem, options: &AugmentOptions) -> Self {
        let takes_costs =
            algorithm(&options.algorithm).is_ok_and(|algorithm| algorithm.takes_costs);
        let pinned_offers = options
            .pinned
            .iter()
            .filter_map(|&(u, v)| problem.offer_ignoring_limits(u, v));
        let pinned: Vec<Edge> = pinned_offers.map(|offer| offer.edge).collect();
        let cheapest_cost = problem.cheapest().and_then(|offer| offer.cost);
        match (cheapest_cost, problem.cost(&pinned)) {
            (Some(cheapest_cost), Some(pinned_cost)) if problem.costs_matter() && takes_costs => {
                Self::Sums {
                    problem,
                    pinned_cost,
                    first_sum: cheapest_cost.max(MIN_SUM),
                }
            }
            _ => Self::Edges(problem),
        }
    }

    /// The problem with the budget of `rung`.
    pub fn problem_at(&self, rung: usize) -> Problem {
        match *self {
            Self::Edges(problem) => problem.with_max_edges(rung),
            Self::Sums { problem, .. } => problem
                .with_max_edges(OPEN_BUDGET)
                .with_max_cost(self.size_at(rung)),
        }
    }

    /// The number of edges, or the sum, that `rung` allows.
    pub fn size_at(&self, rung: usize) -> f64 {
        let Self::Sums {
            problem,
            pinned_cost,
            first_sum,
        } = *self
        else {
            return rung as f64;
        };
        let beyond_pins = if rung == 0 {
            0.0
        } else {
            first_sum * libm::pow(SUM_FACTOR, (rung - 1) as f64)
        };
        (pinned_cost + beyond_pins).min(problem.max_cost().unwrap_or(f64::MAX))
    }

    /// How large a plan is: its number of edges, or its cost.
    pub fn size_of(&self, outcome: &Outcome) -> f64 {
        match self {
            Self::Edges(_) => outcome.added.len() as f64,
            Self::Sums { .. } => outcome.spent.unwrap_or(0.0),
        }
    }

    /// A size in words: "3 edges", or "a cost of 420".
    pub fn describe(&self, size: f64) -> String {
        match self {
            Self::Edges(_) => counted(size as usize, "edge"),
            Self::Sums { .. } => format!("a cost of {}", amount(size)),
        }
    }

    /// The first and the last rung that are tried.
    pub fn range(&self, pinned_count: usize) -> (usize, usize) {
        let (Self::Edges(problem) | Self::Sums { problem, .. }) = *self;
        let max_edges = problem.candidate_count().min(MAX_EDGES as u64) as usize;
        let Self::Sums { pinned_cost, .. } = *self else {
            return (pinned_count, max_edges.max(pinned_count));
        };
        // A larger sum than this could only go on more edges than are tried.
        let offers = problem
            .graph()
            .vertex_ids()
            .flat_map(|vertex| problem.offers_at(vertex, NEAREST, |_| true));
        let highest_cost = offers.filter_map(|offer| offer.cost).fold(0.0, f64::max);
        let ample_sum = pinned_cost + highest_cost * max_edges as f64;
        (
            0,
            self.rung_for_sum(problem.max_cost().unwrap_or(ample_sum).min(ample_sum)),
        )
    }

    /// The lowest rung above 0 that allows `sum`.
    fn rung_for_sum(&self, sum: f64) -> usize {
        let Self::Sums {
            pinned_cost,
            first_sum,
            ..
        } = *self
        else {
            return 1;
        };
        let steps = libm::log((sum - pinned_cost) / first_sum) / libm::log(SUM_FACTOR);
        libm::ceil(steps - 1e-9).max(0.0) as usize + 1
    }

    /// The rung with about twice the budget of `rung`.
    pub fn doubled(&self, rung: usize) -> usize {
        match self {
            Self::Edges(_) => (2 * rung).max(1),
            Self::Sums { .. } => rung + (LN_2 / libm::log(SUM_FACTOR)) as usize,
        }
    }

    /// The lowest rung that the plan of `outcome`, which was found at `rung`, is known to fit.
    pub fn rung_needed(&self, outcome: &Outcome, rung: usize) -> usize {
        match (self, outcome.spent) {
            (Self::Sums { .. }, Some(spent)) => rung.min(self.rung_for_sum(spent)),
            _ => rung,
        }
    }
}
