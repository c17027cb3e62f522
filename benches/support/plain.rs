//! One world at a time: the search that a careful programmer would write first.

use rand::RngCore;
use reachlab::internal::graph::Graph;
use reachlab::internal::oracle::Seed;

/// Neighbour lists in compressed sparse row form. Each arc is a neighbour and a [`threshold`].
pub struct PlainSampler {
    starts: Vec<u32>,
    arcs: Vec<(u32, u64)>,
}

/// A uniform `u64` is at most this with the given probability.
pub fn threshold(probability: f64) -> u64 {
    (probability * u64::MAX as f64) as u64
}

impl PlainSampler {
    pub fn new(graph: &Graph) -> Self {
        let mut starts = vec![0];
        let mut arcs = Vec::new();
        for vertex in 0..graph.vertex_count() {
            let arc = |(to, edge): (usize, usize)| {
                (to as u32, threshold(graph.edges()[edge].probability.get()))
            };
            arcs.extend(graph.adjacency().arcs(vertex).map(arc));
            starts.push(arcs.len() as u32);
        }
        Self { starts, arcs }
    }

    /// In how many of `worlds` worlds `source` reaches each vertex. A coin is tossed only for an
    /// edge that would reach a new vertex, and nothing is cleared or allocated between worlds.
    pub fn count(&self, source: usize, worlds: u32, seed: u64) -> Vec<u32> {
        let vertex_count = self.starts.len() - 1;
        let mut counts = vec![0; vertex_count];
        let mut last_seen_in_world = vec![0; vertex_count];
        let mut queue = Vec::with_capacity(vertex_count);
        let mut random = Seed::new(seed).rng();
        for world in 1..=worlds {
            queue.clear();
            queue.push(source as u32);
            last_seen_in_world[source] = world;
            let mut next = 0;
            while let Some(&vertex) = queue.get(next) {
                next += 1;
                let vertex = vertex as usize;
                counts[vertex] += 1;
                let own_arcs = self.starts[vertex] as usize..self.starts[vertex + 1] as usize;
                for &(to, threshold) in &self.arcs[own_arcs] {
                    if last_seen_in_world[to as usize] != world && random.next_u64() <= threshold {
                        last_seen_in_world[to as usize] = world;
                        queue.push(to);
                    }
                }
            }
        }
        counts
    }
}
