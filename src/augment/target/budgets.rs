//! The budgets that a search for a target goes through: numbers of edges, or sums to spend.

use std::f64::consts::LN_2;

use crate::augment::candidates_by_vertex::NEAREST;
use crate::augment::registry::algorithm;
use crate::augment::{AugmentOptions, Outcome};
use crate::graph::{Edge, OPEN_BUDGET, Problem};
use crate::text::{amount, counted};

/// The most edges that are tried.
const MOST_EDGES: usize = 1024;
/// Each sum is this many times the one before, and the least is at least this.
const SUM_STEP: f64 = 1.02;
const LEAST_SUM: f64 = 1e-3;

/// The budgets that the search goes through, each by its number.
pub enum Budgets<'a> {
    Edges(&'a Problem),
    /// Sums that grow by a fixed share, from what the pins cost and the cheapest edge on.
    Spending {
        problem: &'a Problem,
        pinned: f64,
        cheapest: f64,
    },
}

impl<'a> Budgets<'a> {
    pub fn new(problem: &'a Problem, options: &AugmentOptions) -> Self {
        let pins: Vec<Edge> = options
            .pinned
            .iter()
            .filter_map(|&(u, v)| problem.quote(u, v))
            .map(|offer| offer.edge)
            .collect();
        match (
            problem.cheapest().and_then(|offer| offer.cost),
            problem.cost(&pins),
        ) {
            (Some(cheapest), Some(pinned))
                if problem.costs_matter()
                    && algorithm(&options.algorithm).is_ok_and(|it| it.takes_costs) =>
            {
                Self::Spending {
                    problem,
                    pinned,
                    cheapest: cheapest.max(LEAST_SUM),
                }
            }
            _ => Self::Edges(problem),
        }
    }

    pub fn at(&self, number: usize) -> Problem {
        match *self {
            Self::Edges(problem) => problem.with_max_edges(number),
            Self::Spending {
                problem,
                pinned,
                cheapest,
            } => {
                let more = if number == 0 {
                    0.0
                } else {
                    cheapest * libm::pow(SUM_STEP, (number - 1) as f64)
                };
                problem
                    .with_max_edges(OPEN_BUDGET)
                    .with_max_cost((pinned + more).min(problem.max_cost().unwrap_or(f64::MAX)))
            }
        }
    }

    /// The first and the last that are tried.
    pub fn range(&self, options: &AugmentOptions) -> (usize, usize) {
        let pins = options.pinned.len();
        match *self {
            Self::Edges(problem) => (
                pins,
                (problem.candidate_count().min(MOST_EDGES as u64) as usize).max(pins),
            ),
            Self::Spending {
                problem, pinned, ..
            } => {
                // More than this could go only on more edges than are tried.
                let dearest = problem
                    .graph()
                    .vertex_ids()
                    .flat_map(|vertex| problem.offers_at(vertex, NEAREST, |_| true))
                    .filter_map(|offer| offer.cost);
                let plenty = pinned
                    + dearest.fold(0.0, f64::max)
                        * problem.candidate_count().min(MOST_EDGES as u64) as f64;
                (
                    0,
                    self.below(problem.max_cost().unwrap_or(plenty).min(plenty)) + 1,
                )
            }
        }
    }

    /// The number of the largest sum that is less than `sum`.
    pub fn below(&self, sum: f64) -> usize {
        let Self::Spending {
            pinned, cheapest, ..
        } = *self
        else {
            return 0;
        };
        libm::ceil(libm::log((sum - pinned) / cheapest) / libm::log(SUM_STEP) - 1e-9).max(0.0)
            as usize
    }

    /// About twice the budget with this number.
    pub fn doubled(&self, number: usize) -> usize {
        if matches!(self, Self::Edges(_)) {
            (2 * number).max(1)
        } else {
            number + (LN_2 / libm::log(SUM_STEP)) as usize
        }
    }

    /// The number of the least budget that the plan of `outcome`, which was found within `number`, is known to fit.
    pub fn needed(&self, outcome: &Outcome, number: usize) -> usize {
        outcome
            .spent
            .filter(|_| !matches!(self, Self::Edges(_)))
            .map_or(number, |spent| number.min(self.below(spent) + 1))
    }

    /// How large a plan is: its edges, or its cost.
    pub fn size(&self, outcome: &Outcome) -> f64 {
        if matches!(self, Self::Edges(_)) {
            outcome.added.len() as f64
        } else {
            outcome.spent.unwrap_or(0.0)
        }
    }

    /// A size in words: "3 edges", or "a cost of 420".
    pub fn said(&self, size: f64) -> String {
        if matches!(self, Self::Edges(_)) {
            counted(size as usize, "edge")
        } else {
            format!("a cost of {}", amount(size))
        }
    }

    pub fn size_at(&self, number: usize) -> f64 {
        self.at(number).max_cost().unwrap_or(number as f64)
    }
}
