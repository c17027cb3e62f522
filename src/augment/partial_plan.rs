//! A plan that is being put together, and the rule for what may go into it.

use std::collections::BTreeSet;

use crate::graph::{Edge, LinkId, Problem, VertexId};
use crate::oracle::Metric;

pub struct PartialPlan<'a> {
    problem: &'a Problem,
    added: Vec<Edge>,
    taken: BTreeSet<LinkId>,
}

impl<'a> PartialPlan<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            added: Vec::new(),
            taken: BTreeSet::new(),
        }
    }

    pub fn added(&self) -> &[Edge] {
        &self.added
    }

    /// Whether the budget is spent, or no edge is left.
    pub fn is_full(&self) -> bool {
        self.added.len() >= self.problem.max_edges()
            || self.added.len() as u64 >= self.problem.candidate_count()
    }

    pub fn has(&self, edge: &Edge) -> bool {
        self.taken.contains(&edge.id())
    }

    /// The edge between `u` and `v`, if it may still be added.
    pub fn open(&self, u: VertexId, v: VertexId) -> Option<Edge> {
        self.problem.candidate(u, v).filter(|edge| !self.has(edge))
    }

    /// Adds `edge`, unless the plan has it.
    pub fn push(&mut self, edge: Edge) {
        if self.taken.insert(edge.id()) {
            self.added.push(edge);
        }
    }

    /// Adds the edge between `u` and `v`, if it is open. Where only listed pairs may be added, the one that makes the
    /// shortest way between them stands in for it.
    pub fn join(&mut self, metric: &dyn Metric, u: VertexId, v: VertexId) -> Option<Edge> {
        let edge = self
            .open(u, v)
            .or_else(|| self.best_shortcut(metric, u, v))?;
        self.push(edge);
        Some(edge)
    }

    /// The open candidate that gives the shortest route between `u` and `v`.
    fn best_shortcut(&self, metric: &dyn Metric, u: VertexId, v: VertexId) -> Option<Edge> {
        if !self.problem.is_restricted() || u == v {
            return None;
        }
        let from = metric.row(u);
        let to = metric.row(v);
        let route_distance = |edge: &Edge| {
            let (a, b) = edge.ends();
            (from[a] + to[b]).min(from[b] + to[a]) + edge.probability.distance()
        };
        self.problem
            .all_candidates()
            .filter(|edge| !self.has(edge))
            .min_by(|a, b| route_distance(a).total_cmp(&route_distance(b)))
    }

    /// "12–17", for a sentence.
    pub fn name(&self, edge: &Edge) -> String {
        let graph = self.problem.graph();
        format!("{}–{}", graph.name(edge.u), graph.name(edge.v))
    }
}
