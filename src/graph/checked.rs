//! The checked graph that the oracle and the algorithms work on.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::data::find_vertex;
use super::{Adjacency, GraphData, GraphError, Probability, Vertex, VertexId};
use crate::packed::packed_struct;

/// An undirected edge and the chance that it works.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub u: VertexId,
    pub v: VertexId,
    pub probability: Probability,
    /// Distinguishes edges that have the same two ends. It is 0 for the first of them.
    pub parallel_index: u32,
}

/// The identity of a link, existing or new. Plans, pins and a link's coin in the sampled worlds are
/// keyed by it, so two links between the same vertices are different links and fail independently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct LinkId {
    lower_end: VertexId,
    higher_end: VertexId,
    parallel_index: u32,
}

impl LinkId {
    /// Two numbers that together differ from those of every other link. They seed its coin.
    pub fn seed_words(self) -> [u64; 2] {
        let lower_end = self.lower_end.index() as u64;
        let higher_end = self.higher_end.index() as u64;
        [
            lower_end,
            higher_end | (u64::from(self.parallel_index) << 32),
        ]
    }
}

impl Edge {
    /// The first edge between `u` and `v`.
    pub fn new(u: VertexId, v: VertexId, probability: Probability) -> Self {
        Self {
            u,
            v,
            probability,
            parallel_index: 0,
        }
    }

    /// Which link this is. The id does not depend on the order in which the ends are written.
    pub fn id(&self) -> LinkId {
        let (lower_end, higher_end) = self.pair();
        LinkId {
            lower_end,
            higher_end,
            parallel_index: self.parallel_index,
        }
    }

    /// The two ends, lower first. To ask whether two edges are the same link, compare their
    /// [`Edge::id`]s.
    pub fn pair(&self) -> (VertexId, VertexId) {
        (self.u.min(self.v), self.u.max(self.v))
    }

    /// The positions of the two ends.
    pub fn ends(&self) -> (usize, usize) {
        (self.u.index(), self.v.index())
    }
}

/// A simple undirected graph with at least one vertex and a probability on each edge.
#[derive(Clone, Debug)]
pub struct Graph {
    vertices: Arc<[Vertex]>,
    edges: Arc<[Edge]>,
    adjacency: Arc<Adjacency>,
}

impl Graph {
    /// Checks `network`. With `alpha`, every edge takes that probability in place of its own.
    pub fn new(network: &GraphData, alpha: Option<Probability>) -> Result<Self, GraphError> {
        let count = network.vertices.len();
        if count == 0 {
            return Err(GraphError::Empty);
        }
        let mut edges = Vec::with_capacity(network.links.len());
        for link in &network.links {
            check_pair(&network.vertices, link.u, link.v)?;
            edges.push(Edge::new(link.u, link.v, link.effective_probability(alpha)));
        }
        let graph = Self::assemble(network.vertices.as_slice().into(), edges);
        // An edge is repeated if some vertex is seen twice among the neighbours of one vertex.
        let mut last_seen_from = vec![usize::MAX; count];
        for u in 0..count {
            for (v, _) in graph.adjacency.arcs(u) {
                if last_seen_from[v] == u {
                    return Err(graph.repeated_edge(VertexId::new(u), VertexId::new(v)));
                }
                last_seen_from[v] = u;
            }
        }
        Ok(graph)
    }

    fn assemble(vertices: Arc<[Vertex]>, edges: Vec<Edge>) -> Self {
        let adjacency = Arc::new(Adjacency::new(vertices.len(), edges.iter().map(Edge::ends)));
        Self {
            vertices,
            edges: edges.into(),
            adjacency,
        }
    }

    /// This graph with `added` after its own edges. They must be new: see [`Graph::check_new`].
    pub fn with_edges(&self, added: &[Edge]) -> Self {
        if added.is_empty() {
            return self.clone();
        }
        Self::assemble(self.vertices.clone(), [&self.edges, added].concat())
    }

    /// This graph without the edge with this number.
    pub(crate) fn without_edge(&self, number: usize) -> Self {
        let mut edges = self.edges.to_vec();
        edges.remove(number);
        Self::assemble(self.vertices.clone(), edges)
    }

    /// The same graph with these probabilities, one for each edge.
    pub(super) fn with_probabilities(
        &self,
        probabilities: impl Iterator<Item = Probability>,
    ) -> Self {
        let edges = self
            .edges
            .iter()
            .zip(probabilities)
            .map(|(edge, probability)| Edge {
                probability,
                ..*edge
            });
        Self {
            edges: edges.collect(),
            ..self.clone()
        }
    }

    /// Checks that `added` joins vertices that exist, and that no edge of it is in the graph or
    /// is listed twice.
    pub fn check_new(&self, added: &[Edge]) -> Result<(), GraphError> {
        let mut seen = std::collections::BTreeSet::new();
        for edge in added {
            check_pair(&self.vertices, edge.u, edge.v)?;
            if self.has_edge(edge.u, edge.v) || !seen.insert(edge.id()) {
                return Err(self.repeated_edge(edge.u, edge.v));
            }
        }
        Ok(())
    }

    /// Checks that `vertex` exists.
    pub fn check_vertex(&self, vertex: VertexId) -> Result<VertexId, GraphError> {
        check_range(&self.vertices, vertex)
    }

    fn repeated_edge(&self, u: VertexId, v: VertexId) -> GraphError {
        GraphError::RepeatedEdge(self.name(u).to_owned(), self.name(v).to_owned())
    }

    pub fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    pub fn vertex_ids(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<> {
        (0..self.vertices.len()).map(VertexId::new)
    }

    pub(crate) fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// What to call `vertex` in a sentence: its label, or else its id.
    pub fn name(&self, vertex: VertexId) -> &str {
        self.vertices[vertex.index()].name()
    }

    /// The vertex with this id, or else the only one with this label.
    pub fn find(&self, name: &str) -> Result<VertexId, GraphError> {
        find_vertex(&self.vertices, name)
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    pub(crate) fn degree(&self, vertex: VertexId) -> usize {
        self.adjacency.degree(vertex.index())
    }

    pub(crate) fn neighbours(
        &self,
        vertex: VertexId,
    ) -> impl ExactSizeIterator<Item = VertexId> + Clone + '_ {
        self.adjacency
            .arcs(vertex.index())
            .map(|(neighbour, _)| VertexId::new(neighbour))
    }

    pub(crate) fn has_edge(&self, u: VertexId, v: VertexId) -> bool {
        // The shorter of the two lists of neighbours is searched.
        let (from, to) = if self.degree(u) <= self.degree(v) {
            (u, v)
        } else {
            (v, u)
        };
        self.neighbours(from).any(|neighbour| neighbour == to)
    }

    /// The connected components, largest first.
    pub fn components(&self) -> Vec<Vec<VertexId>> {
        self.adjacency.components()
    }
}

fn check_range(vertices: &[Vertex], vertex: VertexId) -> Result<VertexId, GraphError> {
    if vertex.index() < vertices.len() {
        Ok(vertex)
    } else {
        Err(GraphError::OutOfRange {
            index: vertex.index(),
            count: vertices.len(),
        })
    }
}

/// Checks that `u` and `v` exist and are different.
pub(super) fn check_pair(vertices: &[Vertex], u: VertexId, v: VertexId) -> Result<(), GraphError> {
    if check_range(vertices, u)? == check_range(vertices, v)? {
        return Err(GraphError::Loop(vertices[u.index()].name().to_owned()));
    }
    Ok(())
}

packed_struct!(Edge {
    u,
    v,
    probability,
    parallel_index
});
