//! The obvious way to choose edges: `bc-chord` on a full table of all pairs, updated edge by edge.
//!
//! Each sampled world is kept as a component label for each vertex. Labels and counts are `u16`, so
//! the graph must have fewer than 65,536 vertices.

use rand::RngCore;
use reachlab::internal::graph::{Edge, Graph, Problem, VertexId};
use reachlab::internal::oracle::Seed;

use super::plain::threshold;

const WORLD_COUNT: usize = 10_000;

/// For each pair, the number of worlds in which it is apart. That is cheaper to count than the
/// worlds in which it is connected, since most of a world is one component.
struct Table {
    vertex_count: usize,
    /// A square matrix. A pair's count is the wrapping sum of its two entries.
    entries: Vec<u16>,
}

impl Table {
    fn worlds_apart(&self, u: usize, v: usize) -> u16 {
        let entry = |row: usize, column: usize| self.entries[row * self.vertex_count + column];
        entry(u, v).wrapping_add(entry(v, u))
    }

    /// Adds to each entry in the row of `vertex` an amount that depends on its column's label.
    fn add_to_row(&mut self, vertex: usize, labels: &[u16], amount: impl Fn(u16) -> u16) {
        let row = &mut self.entries[vertex * self.vertex_count..][..self.vertex_count];
        for (entry, &label) in row.iter_mut().zip(labels) {
            *entry = entry.wrapping_add(amount(label));
        }
    }

    /// Counts the pairs that are apart in one world. The rows of its largest component are skipped:
    /// a pair is counted in the row of its end outside that, or else of its end with the lower
    /// label.
    fn count_world(&mut self, labels: &[u16]) {
        let mut sizes = vec![0; labels.len()];
        for &label in labels {
            sizes[label as usize] += 1;
        }
        let largest = (0..labels.len()).max_by_key(|&it| sizes[it]).unwrap_or(0) as u16;
        for (vertex, &own) in labels.iter().enumerate() {
            if own != largest {
                self.add_to_row(vertex, labels, |it| u16::from(it == largest || it > own));
            }
        }
    }

    /// Merges the components of the ends of `edge` in one world, and uncounts the pairs so joined.
    fn add_working_edge(&mut self, labels: &mut [u16], edge: Edge) {
        let mut end_labels = [labels[edge.u.index()], labels[edge.v.index()]];
        if end_labels[0] == end_labels[1] {
            return;
        }
        end_labels.sort_by_cached_key(|&end| labels.iter().filter(|&&it| it == end).count());
        let [smaller, larger] = end_labels;
        for vertex in (0..labels.len()).filter(|&vertex| labels[vertex] == smaller) {
            self.add_to_row(vertex, labels, |it| u16::from(it == larger).wrapping_neg());
        }
        for label in labels {
            *label = if *label == smaller { larger } else { *label };
        }
    }

    /// The candidate outside `plan` whose ends are apart in the most worlds.
    fn worst_open_pair(&self, problem: &Problem, plan: &[Edge]) -> Option<Edge> {
        let mut worst = None;
        let mut most_worlds_apart = 0;
        for u in 0..self.vertex_count {
            for v in 0..u {
                let worlds_apart = self.worlds_apart(u, v);
                if worlds_apart > most_worlds_apart
                    && plan.iter().all(|edge| edge.ends() != (u, v))
                    && let Some(edge) = problem.candidate(VertexId::new(u), VertexId::new(v))
                {
                    most_worlds_apart = worlds_apart;
                    worst = Some(edge);
                }
            }
        }
        worst
    }
}

/// The root of `vertex` in a union–find forest, with path halving.
fn find_root(parents: &mut [u16], mut vertex: u16) -> u16 {
    while parents[vertex as usize] != vertex {
        parents[vertex as usize] = parents[parents[vertex as usize] as usize];
        vertex = parents[vertex as usize];
    }
    vertex
}

fn works(edge: &Edge, rng: &mut impl RngCore) -> bool {
    rng.next_u64() <= threshold(edge.probability.get())
}

/// Each vertex's component label in a new world.
fn sample_world(graph: &Graph, rng: &mut impl RngCore) -> Vec<u16> {
    let mut parents: Vec<u16> = (0..graph.vertex_count() as u16).collect();
    for edge in graph.edges().iter().filter(|edge| works(edge, rng)) {
        let [a, b] = [edge.u, edge.v].map(|end| find_root(&mut parents, end.index() as u16));
        parents[a.max(b) as usize] = a.min(b);
    }
    for vertex in 0..parents.len() {
        parents[vertex] = find_root(&mut parents, vertex as u16);
    }
    parents
}

/// The plan, where every vertex is a source.
pub fn bc_chord(problem: &Problem, seed: u64) -> Vec<Edge> {
    let vertex_count = problem.graph().vertex_count();
    let mut rng = Seed::new(seed).rng();
    let mut table = Table {
        vertex_count,
        entries: vec![0; vertex_count * vertex_count],
    };
    let mut worlds = Vec::with_capacity(WORLD_COUNT);
    for _ in 0..WORLD_COUNT {
        let labels = sample_world(problem.graph(), &mut rng);
        table.count_world(&labels);
        worlds.push(labels);
    }

    let mut plan = Vec::new();
    while plan.len() < problem.max_edges()
        && let Some(edge) = table.worst_open_pair(problem, &plan)
    {
        for labels in &mut worlds {
            if works(&edge, &mut rng) {
                table.add_working_edge(labels, edge);
            }
        }
        plan.push(edge);
    }
    plan
}
