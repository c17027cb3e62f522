//! Sets of paths in a graph small enough to list its worlds.

use crate::graph::{Graph, VertexId};

/// A simple path: each vertex, with the bit of the edge that leads to it.
pub type Path = Vec<(VertexId, u32)>;

/// Every simple path from `from` to `to`, in a graph of at most 32 edges, the shortest first.
pub fn simple_paths(graph: &Graph, from: VertexId, to: VertexId) -> Vec<Path> {
    let mut unfinished = vec![vec![(from, 0)]];
    let mut paths = Vec::new();
    while let Some(path) = unfinished.pop() {
        let (last, _) = path[path.len() - 1];
        if last == to {
            paths.push(path);
            continue;
        }
        let onward = graph
            .adjacency()
            .arcs(last.index())
            .map(|(next, edge)| (VertexId::new(next), 1 << edge));
        let unseen = onward.filter(|(next, _)| path.iter().all(|(seen, _)| seen != next));
        unfinished.extend(unseen.map(|step| [&path[..], &[step]].concat()));
    }
    paths.sort_by_key(Vec::len);
    paths
}

/// A path from `from` to `to` with the fewest edges, as its vertices. The graph must be connected.
pub fn shortest_path(graph: &Graph, from: VertexId, to: VertexId) -> Vec<VertexId> {
    let hops = graph.adjacency().hops(to.index());
    let closer = |at: &VertexId| {
        let mut neighbours = graph.adjacency().arcs(at.index()).map(|(next, _)| next);
        neighbours
            .find(|&next| hops[next] < hops[at.index()])
            .map(VertexId::new)
    };
    std::iter::successors(Some(from), closer).collect()
}

pub fn vertices(steps: &[(VertexId, u32)]) -> Vec<VertexId> {
    steps.iter().map(|&(vertex, _)| vertex).collect()
}

/// Each vertex of a path with the next.
pub fn consecutive_pairs(vertices: &[VertexId]) -> impl Iterator<Item = (VertexId, VertexId)> + '_ {
    vertices.windows(2).map(|pair| (pair[0], pair[1]))
}

/// The edges of a path or a part of one, a bit each.
pub fn edge_bits(steps: &[(VertexId, u32)]) -> u32 {
    steps.iter().map(|(_, bit)| bit).sum()
}

/// Whether all the edges of one of `paths` work in `world`.
pub fn any_works(paths: &[u32], world: u32) -> bool {
    paths.iter().any(|path| path & !world == 0)
}

/// The probability of the worlds in which `event` holds. A world has a set bit for each edge that
/// works.
pub fn chance_of(graph: &Graph, event: impl Fn(u32) -> bool) -> f64 {
    let worlds = 0..1 << graph.edges().len();
    worlds
        .filter(|&world| event(world))
        .map(|world| chance_of_world(graph, world))
        .sum()
}

fn chance_of_world(graph: &Graph, world: u32) -> f64 {
    let mut chance = 1.0;
    for (bit, edge) in graph.edges().iter().enumerate() {
        let probability = edge.probability.get();
        let works = world >> bit & 1 == 1;
        chance *= if works {
            probability
        } else {
            1.0 - probability
        };
    }
    chance
}
