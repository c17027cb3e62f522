//! The probability of escaping from a region.
//!
//! A path that leaves a region uses only edges that touch the region, up to its first vertex
//! outside. So merging all outside vertices into one changes no escape probability, and turns each
//! into an ordinary proximity in a small graph.

use rustc_hash::FxHashMap;

use crate::oracle::{BlockSolvers, Subgraph, SubgraphEdge, distance_at_least};

/// For each vertex of a region, its position in the list of members.
pub type Positions = FxHashMap<usize, usize>;

/// A sure lower bound on the escape distance of `members[0]`. It is exact if the exact solver needs
/// no more than about `max_states` states.
pub fn escape_distance_lower_bound(
    graph: &Subgraph,
    members: &[usize],
    positions: &Positions,
    max_states: usize,
) -> f64 {
    let merged = with_outside_merged(graph, members, positions);
    let outside = members.len();
    distance_at_least(&merged, 0, outside, max_states)
}

/// The escape distance of each of `members`, if `max_states` are enough to find them exactly.
pub fn exact_escape_distances(
    graph: &Subgraph,
    members: &[usize],
    max_states: usize,
) -> Option<Vec<f64>> {
    let positions: Positions = members.iter().copied().zip(0..).collect();
    let merged = with_outside_merged(graph, members, &positions);
    let solvers = BlockSolvers::new(&merged, Some(max_states));
    if !solvers.is_exact() {
        return None;
    }
    let outside = members.len();
    let mut distances = solvers.exact_row(outside);
    distances.truncate(members.len());
    Some(distances)
}

/// The graph on `members`, numbered by their `positions`, and one last vertex for all the others.
fn with_outside_merged(graph: &Subgraph, members: &[usize], positions: &Positions) -> Subgraph {
    let outside = members.len();
    let mut edges = Vec::new();
    for (u, &member) in members.iter().enumerate() {
        for (neighbour, edge) in graph.adjacency.arcs(member) {
            let v = positions.get(&neighbour).copied().unwrap_or(outside);
            // An edge inside the region is met from both of its ends, and is taken only once.
            if u < v {
                let length = graph.edges[edge].distance;
                edges.push(SubgraphEdge {
                    u,
                    v,
                    distance: length,
                });
            }
        }
    }
    Subgraph::new(outside + 1, edges)
}
