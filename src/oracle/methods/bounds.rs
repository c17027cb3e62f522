//! Sure bounds on proximities. They are given as distances, −ln R, so an upper bound on a distance
//! is a lower bound on the proximity.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::iter::successors;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::Scope;
use crate::oracle::distance::{failure_at, heap_key, in_parallel};
use crate::oracle::structure::subgraph::Subgraph;

/// Every bound here multiplies the chances of events on disjoint sets of edges. That needs edges
/// that fail independently and can be crossed in both directions, and vertices that never fail.
pub const SCOPE: Scope = Scope::INDEPENDENT_WORST_PAIR;

/// A link that a route may take besides the edges, with an estimate of its distance.
#[derive(Clone, Copy)]
pub struct Shortcut {
    pub to: usize,
    pub distance: f64,
}

/// The *route bound*: distances that are surely no less than the true ones, from a source that is
/// given as `[(source, 0.0)]`.
///
/// Picture a message that walks towards the source, and at each vertex takes the best working edge
/// to a vertex that is nearer. It meets each edge at most once, so its chance of arriving follows
/// from a recurrence, which is solved in the order of Dijkstra's algorithm. That chance is at least
/// the chance of the most probable path.
///
/// Each vertex in `known` keeps the distance given, so routes can continue from measured vertices.
/// The cost is O(m log n).
pub fn route_distances(subgraph: &Subgraph, known: &[(usize, f64)]) -> Vec<f64> {
    route_distances_with(subgraph, known, &[])
}

/// The same, where a message may also take a vertex's `shortcuts`. The result is then only as sure
/// as their distances are.
pub fn route_distances_with(
    subgraph: &Subgraph,
    known: &[(usize, f64)],
    shortcuts: &[Vec<Shortcut>],
) -> Vec<f64> {
    let vertex_count = subgraph.vertex_count();
    let mut distances = vec![f64::INFINITY; vertex_count];
    // The distance if the message leaves the vertex by an edge, and not by a shortcut.
    let mut by_edges = vec![f64::INFINITY; vertex_count];
    // For each vertex, −ln of the chance that all of the edges considered so far fail.
    let mut better_edges_fail = vec![0.0; vertex_count];
    let mut is_known = vec![false; vertex_count];
    let mut is_settled = vec![false; vertex_count];
    for &(vertex, distance) in known {
        distances[vertex] = distance.max(0.0);
        is_known[vertex] = true;
    }

    let mut queue = BinaryHeap::new();
    for &(vertex, _) in known {
        if subgraph
            .adjacency
            .arcs(vertex)
            .any(|(other, _)| !is_known[other])
        {
            queue.push(Reverse((heap_key(distances[vertex]), vertex)));
        }
    }
    while let Some(Reverse((_, vertex))) = queue.pop() {
        if std::mem::replace(&mut is_settled[vertex], true) {
            continue;
        }
        for (neighbour, edge) in subgraph.adjacency.arcs(vertex) {
            if is_known[neighbour] || is_settled[neighbour] {
                continue;
            }
            // The neighbour uses this edge only if its better edges fail. The two cases exclude
            // each other, so their chances add.
            let edge = &subgraph.edges[edge];
            let by_this_edge = distances[vertex] + edge.distance + better_edges_fail[neighbour];
            let near = by_edges[neighbour].min(by_this_edge);
            let far = by_edges[neighbour].max(by_this_edge);
            by_edges[neighbour] =
                (near - libm::log1p(libm::exp(near - far))).max(distances[vertex]);
            distances[neighbour] = distances[neighbour].min(by_edges[neighbour]);
            better_edges_fail[neighbour] -= libm::log(edge.failure());
            queue.push(Reverse((heap_key(distances[neighbour]), neighbour)));
        }
        for shortcut in shortcuts.get(vertex).into_iter().flatten() {
            let by_shortcut = distances[vertex] + shortcut.distance;
            if by_shortcut < distances[shortcut.to] {
                distances[shortcut.to] = by_shortcut;
                queue.push(Reverse((heap_key(by_shortcut), shortcut.to)));
            }
        }
    }
    distances
}

/// Distances from `source` that are surely no more than the true ones.
///
/// The edges between two consecutive layers of a breadth-first search form a cut. A path must cross
/// each such cut before its target, and the cuts share no edge. The cost is O(m).
pub fn cut_distances(subgraph: &Subgraph, source: usize) -> Vec<f64> {
    let hops = subgraph.adjacency.hops(source);
    // The distance across all the edges that lead into each layer, and across all of each vertex's.
    let mut into_layer = vec![f64::INFINITY; subgraph.vertex_count()];
    let mut into_vertex = vec![f64::INFINITY; subgraph.vertex_count()];
    for edge in subgraph
        .edges
        .iter()
        .filter(|edge| hops[edge.u] != u32::MAX)
    {
        if hops[edge.u] != hops[edge.v] {
            let layer = hops[edge.u].max(hops[edge.v]) as usize;
            into_layer[layer] = in_parallel(into_layer[layer], edge.distance);
        }
        for end in [edge.u, edge.v] {
            into_vertex[end] = in_parallel(into_vertex[end], edge.distance);
        }
    }

    let mut to_layer = into_layer;
    to_layer[0] = 0.0;
    for layer in 1..to_layer.len() {
        to_layer[layer] += to_layer[layer - 1];
    }
    // The target's own edges are in no earlier cut, so they can replace the last one.
    let bound = |(vertex, &layer): (usize, &u32)| match layer {
        0 => 0.0,
        u32::MAX => f64::INFINITY,
        _ => to_layer[layer as usize].max(to_layer[layer as usize - 1] + into_vertex[vertex]),
    };
    hops.iter().enumerate().map(bound).collect()
}

/// A sure upper bound on the chance that `source` is cut off from all the vertices that `is_sink`
/// marks: the chance that every path fails, in a greedy packing of edge-disjoint paths. Each path
/// costs one breadth-first search, which stops at the nearest sink.
pub fn disjoint_paths_failure(subgraph: &Subgraph, source: usize, is_sink: &[bool]) -> f64 {
    let mut used_edges = FxHashSet::default();
    let mut distance = f64::INFINITY;
    while let Some(path) = path_to_sink(subgraph, source, is_sink, &used_edges) {
        let path_distance = path.iter().map(|&edge| subgraph.edges[edge].distance).sum();
        distance = in_parallel(distance, path_distance);
        used_edges.extend(path);
    }
    failure_at(distance)
}

/// The edges of a path with the fewest hops from `source` to another vertex that is a sink.
fn path_to_sink(
    subgraph: &Subgraph,
    source: usize,
    is_sink: &[bool],
    avoided_edges: &FxHashSet<usize>,
) -> Option<Vec<usize>> {
    // For each vertex found, the vertex and the edge by which the search came to it.
    let mut came_from: FxHashMap<usize, (usize, usize)> = FxHashMap::default();
    let mut queue = VecDeque::from([source]);
    while let Some(vertex) = queue.pop_front() {
        for (other, edge) in subgraph.adjacency.arcs(vertex) {
            if other == source || avoided_edges.contains(&edge) || came_from.contains_key(&other) {
                continue;
            }
            came_from.insert(other, (vertex, edge));
            if is_sink[other] {
                let steps_back = successors(came_from.get(&other), |step| came_from.get(&step.0));
                return Some(steps_back.map(|step| step.1).collect());
            }
            queue.push_back(other);
        }
    }
    None
}
