//! The question that Reachlab answers, checked: the links, how they fail, who must be connected, what is to be raised,
//! and what may be spent on it.

mod budget;
mod demand;
mod lengths;
mod scope;

use std::sync::{Arc, OnceLock};

use crate::graph::candidates::Unlisted;
use crate::graph::settings::check_ranges;
use crate::graph::{
    Candidates, Edge, Graph, GraphData, GraphError, Offer, Settings, Sources, VertexId,
};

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

/// One whole question. Every estimator, bound, proof and theorem has a [`Scope`] that says which problems it is valid for.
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
    /// These two depend on the graph and not on the budget, and can take a while.
    candidate_count: Arc<OnceLock<u64>>,
    cheapest: Arc<OnceLock<Option<Offer>>>,
}

impl Problem {
    /// Checks `network` and `settings`, and fills in the default probabilities.
    pub fn new(network: &GraphData, settings: &Settings) -> Result<Self, GraphError> {
        let mut graph = Graph::new(network, settings.alpha)?;
        let mut sources = Sources::new(&graph, &settings.sources)?;
        check_ranges(settings).map_err(|error| GraphError::Planning(error.to_string()))?;
        check_length_column(network, settings)?;
        if let Some(faults) = settings.faults {
            let lengths = required_lengths(network, settings)?;
            let probabilities = (network.links.iter().zip(lengths))
                .map(|(link, km)| faults.probability(km).repeated(link.tries));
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

    /// What is left once `added`, which must be new edges, is built and paid for.
    pub fn after(&self, added: &[Edge]) -> Self {
        if added.is_empty() {
            return self.clone();
        }
        Self {
            graph: self.graph.with_edges(added),
            budget: self.budget.after_spending(added.len(), self.charge(added)),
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

    /// Whether the least that meets a target is the least cost, rather than the fewest edges.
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

    /// What `plan` costs, if all of its edges have a cost.
    pub fn cost(&self, plan: &[Edge]) -> Option<f64> {
        let sum = plan.iter().try_fold(0.0, |sum, edge| {
            Some(sum + self.quote(edge.u, edge.v)?.cost?)
        })?;
        (!plan.is_empty() || self.costs_matter()).then_some(
            self.max_cost()
                .filter(|&spend| self.affords(sum) && sum > spend)
                .unwrap_or(sum),
        )
    }

    /// What `plan` takes from the sum to spend: nothing if there is none, and more than any if it has no cost.
    pub(crate) fn charge(&self, plan: &[Edge]) -> f64 {
        self.max_cost()
            .map_or(0.0, |_| self.cost(plan).unwrap_or(f64::INFINITY))
    }

    pub(crate) fn affords(&self, cost: f64) -> bool {
        self.budget.affords(cost)
    }

    /// Whether `plan` is within both limits.
    pub fn fits(&self, plan: &[Edge]) -> bool {
        plan.len() <= self.max_edges() && self.affords(self.charge(plan))
    }

    pub(crate) fn candidates(&self) -> &Candidates {
        &self.candidates
    }

    /// Whether some pairs may not be added. The paper's theorems then do not apply.
    pub fn is_restricted(&self) -> bool {
        self.candidates.unlisted != Unlisted::All
    }

    /// What the pair would be as a new edge, even if it is an edge already or is too long.
    pub fn quote(&self, u: VertexId, v: VertexId) -> Option<Offer> {
        self.candidates.quote(u, v)
    }

    /// The new edge between `u` and `v` with its length and cost, unless it is a loop, exists already or is not allowed.
    pub fn offer(&self, u: VertexId, v: VertexId) -> Option<Offer> {
        if u == v || self.graph.has_edge(u, v) {
            return None;
        }
        self.quote(u, v).filter(|offer| {
            self.candidates.is_short_enough(offer)
                && (self.max_cost().is_none() || offer.cost.is_some())
        })
    }

    /// The same without its length and cost.
    pub fn candidate(&self, u: VertexId, v: VertexId) -> Option<Edge> {
        self.offer(u, v).map(|offer| offer.edge)
    }

    /// The listed pairs at `vertex`, and those with the `count` nearest others that are `wanted`; the cheapest first.
    /// Where pairs have lengths, no other pair at `vertex` is shorter or cheaper than the last of those nearest.
    pub(crate) fn offers_at(
        &self,
        vertex: VertexId,
        count: usize,
        wanted: impl Fn(VertexId) -> bool,
    ) -> Vec<Offer> {
        let Candidates {
            globe,
            unlisted,
            max_km,
            ..
        } = &*self.candidates;
        let is_open = |other| {
            wanted(other)
                && !self.graph.has_edge(vertex, other)
                && !self.candidates.is_listed(vertex, other)
        };
        let near = globe
            .as_ref()
            .filter(|_| *unlisted != Unlisted::None)
            .map(|globe| globe.nearest(vertex, count, *max_km, is_open));
        let others = self
            .candidates
            .listed_with(vertex)
            .filter(|&other| wanted(other))
            .chain(near.unwrap_or_default());
        let mut offers: Vec<Offer> = others
            .filter_map(|other| self.offer(vertex, other))
            .collect();
        offers.sort_by(|a, b| {
            a.cost
                .unwrap_or(f64::INFINITY)
                .total_cmp(&b.cost.unwrap_or(f64::INFINITY))
        });
        offers
    }

    /// The cheapest new edge, if any has a cost.
    pub(crate) fn cheapest(&self) -> Option<Offer> {
        *self.cheapest.get_or_init(|| {
            let firsts = self
                .graph
                .vertex_ids()
                .filter_map(|vertex| self.offers_at(vertex, 1, |_| true).first().copied());
            firsts
                .filter_map(|offer| Some((offer.cost?, offer)))
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, offer)| offer)
        })
    }

    /// Every edge that could be added, in order of its ends. There may be n²/2 of them.
    pub fn all_candidates(&self) -> Box<dyn Iterator<Item = Edge> + '_> {
        let after = move |u: VertexId| -> Box<dyn Iterator<Item = Edge>> {
            if self.candidates.unlisted == Unlisted::All {
                return Box::new(
                    self.graph
                        .vertex_ids()
                        .skip(u.index() + 1)
                        .filter_map(move |v| self.candidate(u, v)),
                );
            }
            let mut edges: Vec<Edge> = self
                .offers_at(u, usize::MAX, |v| v > u)
                .iter()
                .map(|offer| offer.edge)
                .collect();
            edges.sort_by_key(Edge::id);
            Box::new(edges.into_iter())
        };
        Box::new(self.graph.vertex_ids().flat_map(after))
    }

    /// How many edges could be added, whatever they cost.
    pub(crate) fn candidate_count(&self) -> u64 {
        if self.is_restricted() {
            return *self
                .candidate_count
                .get_or_init(|| self.all_candidates().count() as u64);
        }
        let count = self.graph.vertex_count() as u64;
        count * (count - 1) / 2 - self.graph.edges().len() as u64
    }

    /// The paper's α_min and α_max, over existing edges and candidates alike.
    pub fn probability_range(&self) -> (f64, f64) {
        let existing = self
            .graph
            .edges()
            .iter()
            .map(|edge| (edge.probability.get(), edge.probability.get()));
        let ranges = existing.chain(self.candidates.range());
        ranges
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
            .unwrap_or((1.0, 1.0))
    }
}
