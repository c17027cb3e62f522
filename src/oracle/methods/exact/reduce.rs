//! Series and parallel reductions, which keep one pair's proximity.

use std::collections::BTreeMap;

use crate::oracle::structure::subgraph::{LengthEdge, Subgraph, in_parallel};

/// Shrinks `subgraph` around `source` and `target`, which become vertices 0 and 1 of the result.
pub fn reduce(subgraph: &Subgraph, source: usize, target: usize) -> Subgraph {
    let count = subgraph.vertex_count();
    let mut lengths: Vec<BTreeMap<usize, f64>> = vec![BTreeMap::new(); count];
    for edge in &subgraph.edges {
        join(&mut lengths, edge.u, edge.v, edge.length);
    }
    let mut pending: Vec<usize> = (0..count).collect();
    while let Some(vertex) = pending.pop() {
        if vertex == source || vertex == target || lengths[vertex].len() > 2 {
            continue;
        }
        let arms: Vec<(usize, f64)> = std::mem::take(&mut lengths[vertex]).into_iter().collect();
        for &(neighbour, _) in &arms {
            lengths[neighbour].remove(&vertex);
            pending.push(neighbour);
        }
        if let [(u, first), (v, second)] = arms[..] {
            join(&mut lengths, u, v, first + second);
        }
    }
    let others = (0..count)
        .filter(|&vertex| vertex != source && vertex != target && !lengths[vertex].is_empty());
    let kept: Vec<usize> = [source, target].into_iter().chain(others).collect();
    let mut place = vec![0; count];
    for (new, &old) in kept.iter().enumerate() {
        place[old] = new;
    }
    let mut edges = Vec::new();
    for &u in &kept {
        edges.extend(lengths[u].range(u..).map(|(&v, &length)| LengthEdge {
            u: place[u],
            v: place[v],
            length,
        }));
    }
    Subgraph::new(kept.len(), edges)
}

fn join(lengths: &mut [BTreeMap<usize, f64>], u: usize, v: usize, length: f64) {
    let length = lengths[u]
        .get(&v)
        .map_or(length, |&old| in_parallel(old, length));
    lengths[u].insert(v, length);
    lengths[v].insert(u, length);
}
