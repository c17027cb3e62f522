//! The natural way to choose edges: `bc-chord` on a full table of all pairs, updated edge by edge.

use rand::RngCore;
use reachlab::internal::graph::{Edge, Problem, VertexId};
use reachlab::internal::oracle::Seed;

use super::plain::threshold;

const WORLDS: usize = 10_000;

/// For each pair, in how many worlds it is apart. Most of a world is one component, so that is what is cheap to count.
struct Table {
    count: usize,
    /// A pair's count is the sum of its two entries.
    apart: Vec<u16>,
}

impl Table {
    /// Adds to the row of each of `members` what `counted` says of each vertex's label.
    fn add(
        &mut self,
        members: impl Iterator<Item = usize>,
        labels: &[u16],
        counted: impl Fn(u16) -> u16,
    ) {
        for member in members {
            let row = &mut self.apart[member * self.count..][..self.count];
            row.iter_mut()
                .zip(labels)
                .for_each(|(entry, &label)| *entry = entry.wrapping_add(counted(label)));
        }
    }
}

fn root(parents: &mut [u16], mut vertex: u16) -> u16 {
    while parents[vertex as usize] != vertex {
        parents[vertex as usize] = parents[parents[vertex as usize] as usize];
        vertex = parents[vertex as usize];
    }
    vertex
}

fn members(labels: &[u16], label: u16) -> impl Iterator<Item = usize> + '_ {
    (0..labels.len()).filter(move |&vertex| labels[vertex] == label)
}

/// The plan, for a graph of fewer than 65,536 vertices with every vertex a source.
pub fn bc_chord(problem: &Problem, seed: u64) -> Vec<Edge> {
    let graph = problem.graph();
    let mut random = Seed::new(seed).rng();
    let count = graph.vertex_count();
    let mut table = Table {
        count,
        apart: vec![0; count * count],
    };
    let mut worlds: Vec<Vec<u16>> = Vec::with_capacity(WORLDS);
    for _ in 0..WORLDS {
        let mut labels: Vec<u16> = (0..count as u16).collect();
        for edge in graph
            .edges()
            .iter()
            .filter(|edge| random.next_u64() <= threshold(edge.probability.get()))
        {
            let (a, b) = (
                root(&mut labels, edge.u.index() as u16),
                root(&mut labels, edge.v.index() as u16),
            );
            labels[a.max(b) as usize] = a.min(b);
        }
        let mut sizes = vec![0; count];
        for vertex in 0..count {
            labels[vertex] = root(&mut labels, vertex as u16);
            sizes[labels[vertex] as usize] += 1;
        }
        let giant = (0..count).max_by_key(|&label| sizes[label]).unwrap_or(0) as u16;
        for (vertex, &own) in labels.iter().enumerate().filter(|(_, own)| **own != giant) {
            table.add(std::iter::once(vertex), &labels, |label| {
                u16::from(label == giant || label > own)
            });
        }
        worlds.push(labels);
    }
    let mut plan: Vec<Edge> = Vec::new();
    while plan.len() < problem.max_edges() {
        let mut worst = (0, None);
        for (u, v) in (0..count).flat_map(|u| (0..u).map(move |v| (u, v))) {
            let apart = table.apart[u * count + v].wrapping_add(table.apart[v * count + u]);
            if apart > worst.0 && plan.iter().all(|edge| edge.ends() != (u, v)) {
                worst = problem
                    .candidate(VertexId::new(u), VertexId::new(v))
                    .map_or(worst, |edge| (apart, Some(edge)));
            }
        }
        let Some(edge) = worst.1 else { break };
        for labels in worlds
            .iter_mut()
            .filter(|_| random.next_u64() <= threshold(edge.probability.get()))
        {
            let mut ends = [labels[edge.u.index()], labels[edge.v.index()]];
            if ends[0] != ends[1] {
                ends.sort_by_cached_key(|&end| {
                    labels.iter().filter(|&&label| label == end).count()
                });
                let [small, large] = ends;
                table.add(members(labels, small), labels, |label| {
                    0u16.wrapping_sub(u16::from(label == large))
                });
                labels
                    .iter_mut()
                    .for_each(|label| *label = if *label == small { large } else { *label });
            }
        }
        plan.push(edge);
    }
    plan
}
