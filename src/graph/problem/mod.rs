//! The question that Reachlab answers, checked: the links, how they fail, who must be connected,
//! what is to be raised, and what may be spent on it.

mod budget;
mod demand;
mod lengths;
mod new_edges;
mod scope;

use std::sync::{Arc, OnceLock};

use crate::graph::settings::check_ranges;
use crate::graph::{Candidates, Edge, Graph, GraphData, GraphError, Offer, Settings, Sources};

use demand::merge_sources;
use lengths::{check_length_column, required_lengths};

pub use budget::{Budget, BudgetKind};
pub use demand::{Demand, DemandKind};
pub use scope::{CandidateKind, Scope};

/// What can fail, and how the failures depend on each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureModel {
    /// Each link fails with its own probability, independently of the others. Vertices never fail.
    IndependentLinks,
}

/// The number that a plan should raise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objective {
    /// The least proximity of any pair that must be connected. This is the paper's reach.
    WorstPair,
}

/// One whole question. Every estimator, bound, proof and theorem has a [`Scope`] that says which
/// problems it is valid for.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The vertices and the links that exist.
    graph: Graph,
    failure_model: FailureModel,
    demand: Demand,
    objective: Objective,
    budget: Budget,
    /// The links that could be added.
    candidates: Arc<Candidates>,
    /// These two are slow to work out, so they are cached. They depend on the graph and not on the
    /// budget.
    candidate_count: Arc<OnceLock<u64>>,
    cheapest: Arc<OnceLock<Option<Offer>>>,
}

impl Problem {
    /// Checks `network` and `settings`, and fills in the default probabilities.
    pub fn new(network: &GraphData, settings: &Settings) -> Result<Self, GraphError> {
        let mut graph = Graph::new(network, settings.alpha)?;
        let mut sources = Sources::new(&graph, &settings.sources)?;
        check_ranges(settings).map_err(|error| GraphError::BadAmount(error.to_string()))?;
        check_length_column(network, settings)?;
        if let Some(faults) = settings.faults {
            let lengths = required_lengths(network, settings)?;
            let probabilities = (network.links.iter().zip(lengths))
                .map(|(link, km)| faults.probability(km).with_tries(link.tries));
            graph = graph.with_probabilities(probabilities);
        }
        if settings.any_source && !settings.sources.is_empty() {
            (graph, sources) = merge_sources(&graph, &sources)?;
        }
        Ok(Self {
            graph,
            failure_model: FailureModel::IndependentLinks,
            demand: Demand {
                sources,
                merges_sources: settings.merges_sources(),
            },
            objective: Objective::WorstPair,
            budget: Budget {
                max_edges: settings.budget,
                max_cost: settings.spend,
            },
            candidates: Arc::new(Candidates::new(network, settings)?),
            candidate_count: Arc::default(),
            cheapest: Arc::default(),
        })
    }

    /// The problem that remains once `added` is built and paid for. They must be new edges.
    pub fn after(&self, added: &[Edge]) -> Self {
        if added.is_empty() {
            return self.clone();
        }
        Self {
            graph: self.graph.with_edges(added),
            budget: self
                .budget
                .after_spending(added.len(), self.cost_against_budget(added)),
            candidate_count: Arc::default(),
            cheapest: Arc::default(),
            ..self.clone()
        }
    }

    /// The same problem with another budget of edges.
    pub fn with_max_edges(&self, max_edges: usize) -> Self {
        Self {
            budget: Budget {
                max_edges,
                ..self.budget
            },
            ..self.clone()
        }
    }

    /// The same problem with another sum to spend. Only edges that have a cost can then be added.
    pub fn with_max_cost(&self, max_cost: f64) -> Self {
        Self {
            budget: Budget {
                max_cost: Some(max_cost),
                ..self.budget
            },
            ..self.clone()
        }
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn sources(&self) -> &Sources {
        &self.demand.sources
    }

    pub fn demand(&self) -> &Demand {
        &self.demand
    }

    pub fn failure_model(&self) -> FailureModel {
        self.failure_model
    }

    pub fn objective(&self) -> Objective {
        self.objective
    }

    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// The most edges that a plan may have: the paper's k.
    pub fn max_edges(&self) -> usize {
        self.budget.max_edges
    }

    /// The most that a plan may cost, if there is such a limit.
    pub fn max_cost(&self) -> Option<f64> {
        self.budget.max_cost
    }

    /// Whether a target is to be met at the least cost, rather than with the fewest edges.
    pub fn costs_matter(&self) -> bool {
        self.max_cost().is_some() || self.candidates.costs_matter
    }

    /// No plan within both limits has more edges than this.
    pub fn most_affordable_edges(&self) -> usize {
        if self.max_cost().is_none() {
            return self.max_edges();
        }
        let least_cost = self.cheapest().and_then(|offer| offer.cost);
        least_cost.map_or(0, |cost| self.budget.most_edges_costing(cost))
    }

    /// What `plan` costs, if all of its edges have a cost. An empty plan has a cost only where
    /// costs matter.
    pub fn cost(&self, plan: &[Edge]) -> Option<f64> {
        if plan.is_empty() && !self.costs_matter() {
            return None;
        }
        let mut sum = 0.0;
        for edge in plan {
            sum += self.offer_ignoring_limits(edge.u, edge.v)?.cost?;
        }
        match self.max_cost() {
            // A sum that passes the limit only by rounding is reported as the limit.
            Some(limit) if sum > limit && self.affords(sum) => Some(limit),
            _ => Some(sum),
        }
    }

    /// What `plan` takes from the sum to spend. That is 0 if there is no such sum, and infinite if
    /// some edge has no cost.
    pub(crate) fn cost_against_budget(&self, plan: &[Edge]) -> f64 {
        match self.max_cost() {
            Some(_) => self.cost(plan).unwrap_or(f64::INFINITY),
            None => 0.0,
        }
    }

    /// Whether this total cost is within the sum to spend.
    pub(crate) fn affords(&self, cost: f64) -> bool {
        self.budget.affords(cost)
    }

    /// Whether `plan` is within both limits.
    pub fn fits(&self, plan: &[Edge]) -> bool {
        plan.len() <= self.max_edges() && self.affords(self.cost_against_budget(plan))
    }

    pub(crate) fn candidates(&self) -> &Candidates {
        &self.candidates
    }
}
