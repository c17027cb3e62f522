//! The document's graph with its settings, and what a pair would be as a new edge of it.

use reachlab::internal::graph::{Edge, GraphData, OPEN_BUDGET, Offer, Problem, Settings};
use reachlab::internal::job::ProblemData;

use super::Pair;
use crate::shared::Shared;

#[derive(Clone, Default, PartialEq)]
pub struct PlanCost {
    /// One for each edge that may be added, in the plan's order.
    pub offers: Vec<Offer>,
    /// Where every edge has a cost.
    pub total: Option<f64>,
    /// Whether that is more than the sum to spend.
    pub is_over: bool,
}

/// A problem, in a form that is cheap to keep and to compare.
#[derive(Clone, Default, PartialEq)]
pub struct SharedProblem {
    pub network: Shared<GraphData>,
    pub settings: Settings,
}

impl SharedProblem {
    /// What to send to a worker, unless the sheet is blank.
    pub fn problem_data(&self) -> Option<ProblemData> {
        let problem_data = || ProblemData {
            network: (*self.network).clone(),
            settings: self.settings.clone(),
        };
        (!self.network.vertices.is_empty()).then(problem_data)
    }

    /// The pairs that could be new edges, with the probabilities that they would have.
    pub fn priced(&self, pairs: &[Pair]) -> Vec<Edge> {
        let Some(Ok(problem)) =
            (!pairs.is_empty()).then(|| Problem::new(&self.network, &self.settings))
        else {
            return Vec::new();
        };
        pairs
            .iter()
            .filter(|&&pair| self.has(pair))
            .filter_map(|&(u, v)| problem.candidate(u, v))
            .collect()
    }

    /// Whether the graph has both vertices. A view may name one that an edit has just removed.
    pub fn has(&self, (u, v): Pair) -> bool {
        u.max(v).index() < self.network.vertices.len()
    }

    /// Whether edges have lengths or costs, or the settings ask for some.
    pub fn has_lengths(&self) -> bool {
        let Self { network, settings } = self;
        settings.is_planning()
            || settings.candidates_have_costs()
            || network.where_lengths_come_from(None).is_some()
    }

    /// The checked problem, where lengths or costs play a part in it.
    fn with_lengths(&self) -> Option<Problem> {
        self.has_lengths()
            .then(|| Problem::new(&self.network, &self.settings).ok())?
    }

    /// Whether the least that meets a target is the least cost.
    pub fn costs_matter(&self) -> bool {
        self.with_lengths()
            .is_some_and(|problem| problem.costs_matter())
    }

    /// What the pair would be as a new edge, even if it is too long.
    pub fn quote(&self, (u, v): Pair) -> Option<Offer> {
        self.with_lengths()
            .filter(|_| self.has((u, v)))?
            .quote(u, v)
    }

    pub fn cost(&self, pairs: &[Pair]) -> PlanCost {
        let Some(problem) = (!pairs.is_empty()).then(|| self.with_lengths()).flatten() else {
            return PlanCost::default();
        };
        let offers: Vec<Offer> = pairs
            .iter()
            .filter(|&&pair| self.has(pair))
            .filter_map(|&(u, v)| problem.offer(u, v))
            .collect();
        let edges: Vec<_> = offers.iter().map(|offer| offer.edge).collect();
        PlanCost {
            total: problem.cost(&edges),
            is_over: !problem.with_max_edges(OPEN_BUDGET).fits(&edges),
            offers,
        }
    }
}
