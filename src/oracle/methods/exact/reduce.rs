//! Series and parallel reductions, which keep one pair's proximity.

use std::collections::BTreeMap;

use crate::oracle::distance::in_parallel;
use crate::oracle::structure::subgraph::{Subgraph, SubgraphEdge};

/// Shrinks `subgraph` around `source` and `target`, which become vertices 0 and 1 of the result.
pub fn reduce(subgraph: &Subgraph, source: usize, target: usize) -> Subgraph {
    let vertex_count = subgraph.vertex_count();
    // For each vertex, its neighbours, each with the distance of the edge to it.
    let mut neighbours: Vec<BTreeMap<usize, f64>> = vec![BTreeMap::new(); vertex_count];
    for edge in &subgraph.edges {
        add_edge(&mut neighbours, edge.u, edge.v, edge.distance);
    }
    // Remove each other vertex that has at most two neighbours. If it has two, they get an edge.
    let mut pending: Vec<usize> = (0..vertex_count).collect();
    while let Some(vertex) = pending.pop() {
        if vertex == source || vertex == target || neighbours[vertex].len() > 2 {
            continue;
        }
        let arms: Vec<(usize, f64)> = std::mem::take(&mut neighbours[vertex])
            .into_iter()
            .collect();
        for &(neighbour, _) in &arms {
            neighbours[neighbour].remove(&vertex);
            pending.push(neighbour);
        }
        if let [(u, first), (v, second)] = arms[..] {
            add_edge(&mut neighbours, u, v, first + second);
        }
    }
    // Number the vertices that are left.
    let others = (0..vertex_count)
        .filter(|&vertex| vertex != source && vertex != target && !neighbours[vertex].is_empty());
    let kept: Vec<usize> = [source, target].into_iter().chain(others).collect();
    let mut new_numbers = vec![0; vertex_count];
    for (new, &old) in kept.iter().enumerate() {
        new_numbers[old] = new;
    }
    let mut edges = Vec::new();
    for &u in &kept {
        edges.extend(
            neighbours[u]
                .range(u..)
                .map(|(&v, &distance)| SubgraphEdge::new(new_numbers[u], new_numbers[v], distance)),
        );
    }
    Subgraph::new(kept.len(), edges)
}

/// Adds an edge, merging it with any edge that the two already have.
fn add_edge(neighbours: &mut [BTreeMap<usize, f64>], u: usize, v: usize, distance: f64) {
    let merged = match neighbours[u].get(&v) {
        Some(&existing) => in_parallel(existing, distance),
        None => distance,
    };
    neighbours[u].insert(v, merged);
    neighbours[v].insert(u, merged);
}
