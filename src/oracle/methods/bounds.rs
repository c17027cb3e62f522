//! Sure bounds on a whole row, in near-linear time. Both are distances: −ln of a probability.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::oracle::structure::subgraph::{Subgraph, in_parallel};

/// Distances that are surely no less than the true ones, from a source given as `[(source, 0.0)]`.
///
/// A message walks towards the source and at each vertex takes the best working edge to a vertex that is nearer. It
/// meets each edge once, so its chance of arriving is a product; and that is at least the most probable path's.
/// Vertices in `known` keep the distance given, which chains well-resolved estimates on to far vertices.
pub fn route_distances(subgraph: &Subgraph, known: &[(usize, f64)]) -> Vec<f64> {
    route_distances_with(subgraph, known, &[])
}

/// The same, where a message may also take a vertex's `shortcuts`, each given by its other end and its length.
pub fn route_distances_with(
    subgraph: &Subgraph,
    known: &[(usize, f64)],
    shortcuts: &[Vec<(usize, f64)>],
) -> Vec<f64> {
    let count = subgraph.vertex_count();
    // The least distance by any means, and the distance by edges alone.
    let mut distances = vec![f64::INFINITY; count];
    let mut by_edges = vec![f64::INFINITY; count];
    // For each vertex, −ln of the chance that all of its better edges fail.
    let mut blocked = vec![0.0; count];
    let mut fixed = vec![false; count];
    let mut done = vec![false; count];
    for &(vertex, distance) in known {
        (distances[vertex], fixed[vertex]) = (distance.max(0.0), true);
    }
    // Non-negative floats sort as their bits do.
    let entry = |vertex: usize, distance: f64| Reverse((distance.abs().to_bits(), vertex));
    let borders = known.iter().filter(|(vertex, _)| {
        subgraph
            .adjacency
            .arcs(*vertex)
            .any(|(other, _)| !fixed[other])
    });
    let mut queue: BinaryHeap<_> = borders
        .map(|&(vertex, _)| entry(vertex, distances[vertex]))
        .collect();
    while let Some(Reverse((_, vertex))) = queue.pop() {
        if std::mem::replace(&mut done[vertex], true) {
            continue;
        }
        for (neighbour, edge) in subgraph
            .adjacency
            .arcs(vertex)
            .filter(|&(other, _)| !fixed[other] && !done[other])
        {
            let edge = &subgraph.edges[edge];
            let old = by_edges[neighbour];
            let offer = distances[vertex] + edge.length + blocked[neighbour];
            let near = old.min(offer);
            let far = old.max(offer);
            by_edges[neighbour] =
                (near - libm::log1p(libm::exp(near - far))).max(distances[vertex]);
            distances[neighbour] = distances[neighbour].min(by_edges[neighbour]);
            blocked[neighbour] -= libm::log(edge.failure());
            queue.push(entry(neighbour, distances[neighbour]));
        }
        for &(other, length) in shortcuts.get(vertex).into_iter().flatten() {
            if distances[vertex] + length < distances[other] {
                distances[other] = distances[vertex] + length;
                queue.push(entry(other, distances[other]));
            }
        }
    }
    distances
}

/// Distances that are surely no more than the true ones: a path must cross each ring of edges around `source`,
/// and the rings share no edge.
pub fn cut_distances(subgraph: &Subgraph, source: usize) -> Vec<f64> {
    let hops = subgraph.adjacency.hops(source);
    let mut rings = vec![f64::INFINITY; subgraph.vertex_count()];
    // The last step must be one of the target's own edges. Those that lead outwards or sideways are in no earlier ring.
    let mut own = vec![f64::INFINITY; subgraph.vertex_count()];
    for edge in subgraph
        .edges
        .iter()
        .filter(|edge| hops[edge.u] != u32::MAX)
    {
        if hops[edge.u] != hops[edge.v] {
            let ring = &mut rings[hops[edge.u].max(hops[edge.v]) as usize];
            *ring = in_parallel(*ring, edge.length);
        }
        for end in [edge.u, edge.v] {
            own[end] = in_parallel(own[end], edge.length);
        }
    }
    rings[0] = 0.0;
    for ring in 1..rings.len() {
        rings[ring] += rings[ring - 1];
    }
    let distance = |(vertex, &hops): (usize, &u32)| match hops {
        0 => 0.0,
        u32::MAX => f64::INFINITY,
        _ => rings[hops as usize].max(rings[hops as usize - 1] + own[vertex]),
    };
    hops.iter().enumerate().map(distance).collect()
}
