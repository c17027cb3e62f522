//! A graph with its settings: which pairs may be added to it, and what a plan costs.

use super::pair::{Pair, same_pair};
use super::shared::Shared;
use crate::graph::{Edge, GraphData, OPEN_BUDGET, Offer, Problem, Settings, VertexId};
use crate::job::ProblemData;

/// What a plan costs. It is empty where edges have neither lengths nor costs.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PlanCost {
    /// The length and cost of each edge that may be added, in the plan's order.
    pub offers: Vec<Offer>,
    /// The sum of the costs, if every edge has one.
    pub total: Option<f64>,
    /// Whether the total is more than the sum to spend.
    pub is_over_budget: bool,
}

/// An unchecked problem, in a form that is cheap to keep and to compare.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SharedProblem {
    pub network: Shared<GraphData>,
    pub settings: Settings,
}

impl SharedProblem {
    /// The form in which a worker takes the problem. A graph with no vertices has none.
    pub fn problem_data(&self) -> Option<ProblemData> {
        if self.network.vertices.is_empty() {
            return None;
        }
        Some(ProblemData {
            network: (*self.network).clone(),
            settings: self.settings.clone(),
        })
    }

    /// The same problem with a budget of 0. An answer about it outlasts a change of budget.
    pub fn without_budget(&self) -> Self {
        let mut problem = self.clone();
        problem.settings.budget = 0;
        // Whether there is a sum at all decides which pairs may be added, so that much is kept.
        problem.settings.spend = problem.settings.spend.map(|_| 0.0);
        problem
    }

    /// The name of `vertex`, or nothing if an edit has just removed it.
    pub fn name(&self, vertex: VertexId) -> &str {
        let vertex = self.network.vertices.get(vertex.index());
        vertex.map_or("", |vertex| vertex.name())
    }

    /// The names of both ends: `12 and 17`.
    pub fn names(&self, (u, v): Pair) -> String {
        format!("{} and {}", self.name(u), self.name(v))
    }

    /// Whether the graph has both vertices. A view may name one that an edit has just removed.
    pub fn has_ends(&self, (u, v): Pair) -> bool {
        u.max(v).index() < self.network.vertices.len()
    }

    /// The position of the graph's own edge between `pair` among its links, if there is one.
    pub fn link_index(&self, pair: Pair) -> Option<usize> {
        let mut links = self.network.links.iter();
        links.position(|link| same_pair((link.u, link.v), pair))
    }

    /// Those of `pairs` that may be added, as edges with the probabilities that they would have.
    pub fn allowed_edges(&self, pairs: &[Pair]) -> Vec<Edge> {
        if pairs.is_empty() {
            return Vec::new();
        }
        let Ok(problem) = Problem::new(&self.network, &self.settings) else {
            return Vec::new();
        };
        pairs
            .iter()
            .filter(|&&pair| self.has_ends(pair))
            .filter_map(|&(u, v)| problem.candidate(u, v))
            .collect()
    }

    /// A sentence that says why `pair` may not be added, unless it may.
    pub fn objection_to(&self, pair: Pair) -> Option<String> {
        if !self.allowed_edges(&[pair]).is_empty() && self.link_index(pair).is_none() {
            return None;
        }
        let offer = self.quote(pair);
        let is_too_long = match (offer.and_then(|offer| offer.km), self.settings.max_length) {
            (Some(km), Some(max_km)) => km > max_km,
            _ => false,
        };
        let has_no_cost = match offer {
            Some(offer) => offer.cost.is_none(),
            None => !self.settings.only_candidates,
        };
        let reason = if self.link_index(pair).is_some() {
            "are joined already"
        } else if is_too_long {
            "are farther apart than a new edge may be long"
        } else if has_no_cost && self.settings.spend.is_some() {
            "have no cost, so an edge between them cannot be bought"
        } else {
            "are not among the pairs that may be joined"
        };
        Some(format!("{} {reason}.", self.names(pair)))
    }

    /// Whether edges have lengths or costs, or the settings ask for some.
    pub fn has_lengths(&self) -> bool {
        self.settings.needs_lengths_or_costs()
            || self.settings.candidates_have_costs()
            || self.network.where_lengths_come_from(None).is_some()
    }

    /// The checked problem, if lengths or costs play a part in it.
    fn checked_if_it_has_lengths(&self) -> Option<Problem> {
        if !self.has_lengths() {
            return None;
        }
        Problem::new(&self.network, &self.settings).ok()
    }

    /// Whether the smallest plan that meets a target is the cheapest, and not the shortest list.
    pub fn costs_matter(&self) -> bool {
        self.checked_if_it_has_lengths()
            .is_some_and(|problem| problem.costs_matter())
    }

    /// The length, cost and probability that `pair` would have as a new edge, even if too long.
    pub fn quote(&self, pair: Pair) -> Option<Offer> {
        if !self.has_ends(pair) {
            return None;
        }
        self.checked_if_it_has_lengths()?
            .offer_ignoring_limits(pair.0, pair.1)
    }

    pub fn cost(&self, plan: &[Pair]) -> PlanCost {
        if plan.is_empty() {
            return PlanCost::default();
        }
        let Some(problem) = self.checked_if_it_has_lengths() else {
            return PlanCost::default();
        };
        let offers: Vec<Offer> = plan
            .iter()
            .filter(|&&pair| self.has_ends(pair))
            .filter_map(|&(u, v)| problem.offer(u, v))
            .collect();
        let edges: Vec<Edge> = offers.iter().map(|offer| offer.edge).collect();
        PlanCost {
            total: problem.cost(&edges),
            is_over_budget: !problem.with_max_edges(OPEN_BUDGET).fits(&edges),
            offers,
        }
    }

    /// Whether `plan` is within both the number of edges and the sum to spend.
    pub fn fits(&self, plan: &[Pair]) -> bool {
        let is_affordable = self.settings.spend.is_none() || !self.cost(plan).is_over_budget;
        plan.len() <= self.settings.budget && is_affordable
    }
}
