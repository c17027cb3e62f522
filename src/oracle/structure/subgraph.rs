//! The bare graph that the solvers work on.

use crate::graph::{Adjacency, Edge, Graph};
use crate::oracle::distance::failure_at;

/// An edge that holds its probability as a distance, −ln p, so that a long chain of edges can
/// stand as one edge without underflow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SubgraphEdge {
    pub u: usize,
    pub v: usize,
    pub distance: f64,
}

impl SubgraphEdge {
    pub fn new(u: usize, v: usize, edge_distance: f64) -> Self {
        Self {
            u,
            v,
            distance: edge_distance,
        }
    }

    fn of(edge: &Edge) -> Self {
        Self::new(edge.u.index(), edge.v.index(), edge.probability.distance())
    }

    /// The chance that the edge fails.
    pub fn failure(&self) -> f64 {
        failure_at(self.distance)
    }
}

/// A part of a graph, with its vertices numbered from 0.
#[derive(Clone, Debug)]
pub struct Subgraph {
    pub edges: Vec<SubgraphEdge>,
    pub adjacency: Adjacency,
}

impl Subgraph {
    pub fn new(vertex_count: usize, edges: Vec<SubgraphEdge>) -> Self {
        Self {
            adjacency: Adjacency::new(vertex_count, edges.iter().map(|edge| (edge.u, edge.v))),
            edges,
        }
    }

    /// The whole of `graph`, with the same numbers for vertices and edges.
    pub fn of(graph: &Graph) -> Self {
        Self {
            edges: graph.edges().iter().map(SubgraphEdge::of).collect(),
            adjacency: graph.adjacency().clone(),
        }
    }

    /// This subgraph with the edges `added` after its own.
    pub fn with_edges(&self, added: &[Edge]) -> Self {
        let mut edges = self.edges.clone();
        edges.extend(added.iter().map(SubgraphEdge::of));
        Self::new(self.vertex_count(), edges)
    }

    pub fn vertex_count(&self) -> usize {
        self.adjacency.vertex_count()
    }

    /// For each vertex, the chance that all of its edges fail.
    pub fn isolation_chances(&self) -> Vec<f64> {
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
            .filter(|edge| edge.distance == 0.0)
            .map(|edge| (edge.u, edge.v));
        Adjacency::new(self.vertex_count(), sure)
            .breadth_first(source, &mut vec![false; self.vertex_count()])
    }

    /// A vertex that is likely to be well connected: the one from which the expected number of
    /// working walks of two edges is greatest.
    pub fn likely_hub(&self) -> usize {
        let expected_degrees = self.expected_degrees();
        let expected_walks = |vertex: usize| -> f64 {
            self.adjacency
                .arcs(vertex)
                .map(|(other, edge)| (1.0 - self.edges[edge].failure()) * expected_degrees[other])
                .sum()
        };
        (0..self.vertex_count())
            .map(|vertex| (vertex, expected_walks(vertex)))
            .min_by(|a, b| b.1.total_cmp(&a.1))
            .map_or(0, |(vertex, _)| vertex)
    }

    /// For each vertex, the expected number of its edges that work.
    pub fn expected_degrees(&self) -> Vec<f64> {
        let chances: Vec<f64> = self.edges.iter().map(|edge| 1.0 - edge.failure()).collect();
        (0..self.vertex_count())
            .map(|vertex| {
                self.adjacency
                    .arcs(vertex)
                    .map(|(_, edge)| chances[edge])
                    .sum()
            })
            .collect()
    }
}
