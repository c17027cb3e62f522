//! The bare graph that the solvers work on.

use crate::graph::{Adjacency, Edge, Graph};

/// An edge whose probability is e^−`length`, so that a long chain of edges can stand as one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LengthEdge {
    pub u: usize,
    pub v: usize,
    pub length: f64,
}

impl LengthEdge {
    fn of(edge: &Edge) -> Self {
        Self {
            u: edge.u.index(),
            v: edge.v.index(),
            length: edge.probability.length(),
        }
    }

    /// The chance that the edge fails.
    pub fn failure(&self) -> f64 {
        failure_at(self.length)
    }
}

/// The failure at this distance.
pub fn failure_at(distance: f64) -> f64 {
    -libm::expm1(-distance)
}

/// The distance at this failure.
pub fn length_at(failure: f64) -> f64 {
    -libm::log1p(-failure)
}

/// The logarithm of the odds of the probability with logarithm `ln`. It tells gains apart near 0 and near 1 alike.
pub fn ln_odds(ln: f64) -> f64 {
    ln - libm::log(-libm::expm1(ln) + 0.0)
}

/// The logarithm of the probability with these odds.
pub fn ln_at_odds(ln_odds: f64) -> f64 {
    ln_odds.min(0.0) - libm::log1p(libm::exp(-ln_odds.abs()))
}

/// A part of a graph, with its vertices numbered from 0.
#[derive(Clone, Debug)]
pub struct Subgraph {
    pub edges: Vec<LengthEdge>,
    pub adjacency: Adjacency,
}

impl Subgraph {
    pub fn new(count: usize, edges: Vec<LengthEdge>) -> Self {
        Self {
            adjacency: Adjacency::new(count, edges.iter().map(|edge| (edge.u, edge.v))),
            edges,
        }
    }

    /// The whole of `graph`, with the same numbers for vertices and edges.
    pub fn of(graph: &Graph) -> Self {
        Self {
            edges: graph.edges().iter().map(LengthEdge::of).collect(),
            adjacency: graph.adjacency().clone(),
        }
    }

    /// This subgraph with the edges `added` after its own.
    pub fn with_edges(&self, added: &[Edge]) -> Self {
        Self::new(
            self.vertex_count(),
            self.edges
                .iter()
                .copied()
                .chain(added.iter().map(LengthEdge::of))
                .collect(),
        )
    }

    pub fn vertex_count(&self) -> usize {
        self.adjacency.vertex_count()
    }

    /// For each vertex, the chance that all of its edges fail.
    pub fn isolation(&self) -> Vec<f64> {
        let mut chances = vec![1.0; self.vertex_count()];
        for edge in &self.edges {
            let failure = edge.failure();
            chances[edge.u] *= failure;
            chances[edge.v] *= failure;
        }
        chances
    }

    /// The vertices that `source` reaches by edges that cannot fail.
    pub fn surely_reached(&self, source: usize) -> Vec<usize> {
        let sure = self
            .edges
            .iter()
            .filter(|edge| edge.length == 0.0)
            .map(|edge| (edge.u, edge.v));
        Adjacency::new(self.vertex_count(), sure)
            .breadth_first(source, &mut vec![false; self.vertex_count()])
    }

    /// A vertex that is likely to be well connected: the one with the most working edges two steps around it.
    pub fn busiest(&self) -> usize {
        let chances: Vec<f64> = self.edges.iter().map(|edge| 1.0 - edge.failure()).collect();
        let around = |vertex: usize, worth: &dyn Fn(usize) -> f64| -> f64 {
            self.adjacency
                .arcs(vertex)
                .map(|(neighbour, edge)| chances[edge] * worth(neighbour))
                .sum()
        };
        let degrees: Vec<f64> = (0..self.vertex_count())
            .map(|vertex| around(vertex, &|_| 1.0))
            .collect();
        let scores = (0..self.vertex_count())
            .map(|vertex| (vertex, around(vertex, &|other| degrees[other])));
        scores
            .min_by(|a, b| b.1.total_cmp(&a.1))
            .map_or(0, |(vertex, _)| vertex)
    }
}

/// The length of one edge that works when either of two independent ones does.
pub fn in_parallel(first: f64, second: f64) -> f64 {
    let short = first.min(second);
    let long = first.max(second);
    if long == f64::INFINITY {
        return short;
    }
    if short > 0.0 && short < 0.5 {
        // What can fail must not come out as certain.
        return length_at((failure_at(short) * failure_at(long)).max(f64::MIN_POSITIVE));
    }
    (short - libm::log1p(libm::exp(short - long) * -libm::expm1(-short))).max(0.0)
}
