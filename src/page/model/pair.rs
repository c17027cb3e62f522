//! Unordered pairs of vertices.

use crate::graph::{Edge, VertexId};

pub type Pair = (VertexId, VertexId);

/// Whether two pairs have the same ends, in either order.
pub fn same_pair(a: Pair, b: Pair) -> bool {
    a == b || a == (b.1, b.0)
}

/// The ends of each edge.
pub fn pairs_of(edges: &[Edge]) -> Vec<Pair> {
    edges.iter().map(|edge| (edge.u, edge.v)).collect()
}
