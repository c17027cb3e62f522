//! The sum of the chances of all cuts, by variable elimination.
//!
//! Put each vertex on the *near* side or the *far* side, with vertex 0 on the near side. Such an
//! assignment has the weight Π q(e), over the edges e between the sides, where q is an edge's
//! failure. That is the chance that the whole cut fails. The sum Z of these weights is the
//! partition function of a ferromagnetic Ising model.
//!
//! Bucket elimination sums out one vertex at a time, fewest neighbours first. A vertex's *bucket*
//! multiplies its remaining edges with the *messages* that mention it, and sums over its two sides.
//! The result is a new message: a table over the sides of its neighbours. The cost is exponential
//! in the treewidth, but does not depend on how many cuts matter.
//!
//! Where a table would be too large, the bucket can be split into *mini-buckets* that are summed
//! apart. By Hölder's inequality the result is then an upper bound on Z. This is weighted
//! mini-bucket elimination (Liu and Ihler).

use std::collections::BTreeSet;

use rand::Rng;

use crate::oracle::structure::subgraph::Subgraph;
use crate::stop;

/// The sides of a vertex, as they index a table.
pub const NEAR: usize = 0;
pub const FAR: usize = 1;

/// No message is over more vertices than this.
const MAX_WIDTH: usize = 16;
/// Ordering a vertex costs about as much as this many table entries, times its width squared.
const ORDERING_COST: u64 = 8;

/// Which assignments are summed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assignments {
    /// All those with vertex 0 on the near side.
    All,
    /// Those that also have vertex 1 on the far side, as candidates for its component. Some
    /// vertices are *anchored*: on the far side, the weight also has the chance that at least one
    /// of the vertex's edges within that side works, as it must if the far side is to be connected.
    AroundTarget,
}

impl Assignments {
    /// How many of the first vertices have a fixed side. Each one's side is its own number.
    fn fixed_count(self) -> usize {
        match self {
            Self::All => 1,
            Self::AroundTarget => 2,
        }
    }
}

/// The factors that are multiplied and summed over one vertex.
#[derive(Default)]
struct MiniBucket {
    /// The other vertices that the factors mention, in rising order. Bit i of an index into the
    /// message is the side of `neighbours[i]`.
    neighbours: Vec<usize>,
    /// The edges among the factors, each as its other end and its number.
    arcs: Vec<(usize, usize)>,
    /// The earlier mini-buckets whose messages are among the factors.
    inputs: Vec<usize>,
    /// For each index, the chance of each side of the vertex, given those sides of its neighbours.
    side_chances: Vec<[f64; 2]>,
}

struct Bucket {
    vertex: usize,
    /// Its places among all the mini-buckets.
    parts: std::ops::Range<usize>,
}

/// A graph whose vertices have all been summed out.
pub struct Elimination {
    assignments: Assignments,
    /// In the order of elimination.
    buckets: Vec<Bucket>,
    parts: Vec<MiniBucket>,
    /// No two anchored vertices are adjacent, so each edge serves at most one.
    pub is_anchored: Vec<bool>,
    /// ln Z, or the logarithm of an upper bound on Z if a bucket was split.
    pub ln_total: f64,
}

impl Elimination {
    /// Sums exactly, unless that takes more than about `budget` operations on table entries.
    pub fn exact(graph: &Subgraph, assignments: Assignments, budget: u64) -> Option<Self> {
        let mut cost = 0;
        let is_affordable = |parts: &[MiniBucket]| {
            let [part] = parts else {
                return false;
            };
            let width = part.neighbours.len() as u64;
            let factors = (part.arcs.len() + part.inputs.len()) as u64;
            cost += (factors << (width + 1)) + ORDERING_COST * (width + 2) * (width + 2);
            cost <= budget
        };
        Some(Self::plan(graph, assignments, MAX_WIDTH, is_affordable)?.summed(graph))
    }

    /// Bounds the sum from above, with the largest tables that about `budget` operations allow.
    pub fn bound(graph: &Subgraph, assignments: Assignments, budget: u64) -> Self {
        let factors = (graph.edges.len() + graph.vertex_count()) as u64;
        let width = ((budget / (2 * factors)).max(2).ilog2() as usize).min(MAX_WIDTH);
        Self::plan(graph, assignments, width, |_| true)
            .expect("every bucket is accepted")
            .summed(graph)
    }

    /// Chooses the order and fills the buckets, without computing any table. It gives up as soon as
    /// `accept` refuses a bucket.
    fn plan(
        graph: &Subgraph,
        assignments: Assignments,
        max_width: usize,
        mut accept: impl FnMut(&[MiniBucket]) -> bool,
    ) -> Option<Self> {
        let vertex_count = graph.vertex_count();
        let fixed_count = assignments.fixed_count();
        let free_neighbours = |vertex: usize| {
            let others = graph.adjacency.arcs(vertex).map(|(other, _)| other);
            others
                .filter(|&other| other >= fixed_count && other != vertex)
                .collect()
        };
        let mut neighbours: Vec<BTreeSet<usize>> = (0..vertex_count).map(free_neighbours).collect();
        let mut by_degree: BTreeSet<(usize, usize)> = (fixed_count..vertex_count)
            .map(|vertex| (neighbours[vertex].len(), vertex))
            .collect();
        let mut is_eliminated = vec![false; vertex_count];
        // For each vertex, the messages that mention it and that no bucket has taken yet.
        let mut waiting: Vec<BTreeSet<usize>> = vec![BTreeSet::new(); vertex_count];
        let mut plan = Self {
            assignments,
            buckets: Vec::new(),
            parts: Vec::new(),
            is_anchored: vec![false; vertex_count],
            ln_total: 0.0,
        };

        while let Some((_, vertex)) = by_degree.pop_first() {
            is_eliminated[vertex] = true;
            let inputs = std::mem::take(&mut waiting[vertex]);

            // Put each factor into the first mini-bucket that has room for its vertices.
            let mut parts = vec![MiniBucket::default()];
            for &input in &inputs {
                let mut others = plan.parts[input].neighbours.clone();
                others.retain(|&other| other != vertex);
                for &other in &others {
                    waiting[other].remove(&input);
                }
                part_with_room(&mut parts, &others, max_width)
                    .inputs
                    .push(input);
            }
            for (other, edge) in graph.adjacency.arcs(vertex) {
                if !is_eliminated[other] {
                    let free_end = (other >= fixed_count).then_some(other);
                    part_with_room(&mut parts, free_end.as_slice(), max_width)
                        .arcs
                        .push((other, edge));
                }
            }
            if !accept(&parts) {
                return None;
            }
            // With no input, no neighbour has been eliminated, so all of its edges are here.
            plan.is_anchored[vertex] =
                assignments == Assignments::AroundTarget && inputs.is_empty() && parts.len() == 1;

            // The vertices of each new message become neighbours of each other.
            let first_part = plan.parts.len();
            for part in parts {
                for &other in &part.neighbours {
                    by_degree.remove(&(neighbours[other].len(), other));
                    neighbours[other].remove(&vertex);
                    neighbours[other].extend(part.neighbours.iter().filter(|&&v| v != other));
                    by_degree.insert((neighbours[other].len(), other));
                    waiting[other].insert(plan.parts.len());
                }
                plan.parts.push(part);
            }
            plan.buckets.push(Bucket {
                vertex,
                parts: first_part..plan.parts.len(),
            });
        }
        Some(plan)
    }

    /// Computes the tables, in logarithms.
    fn summed(mut self, graph: &Subgraph) -> Self {
        let ln_failures: Vec<f64> = graph
            .edges
            .iter()
            .map(|edge| libm::log(edge.failure()))
            .collect();
        if self.assignments == Assignments::AroundTarget {
            let direct_edges = graph.adjacency.arcs(0).filter(|&(other, _)| other == 1);
            self.ln_total = direct_edges.map(|(_, edge)| ln_failures[edge]).sum();
        }
        let mut messages: Vec<Vec<f64>> = Vec::with_capacity(self.parts.len());
        for bucket in &self.buckets {
            stop::check();
            for number in bucket.parts.clone() {
                let part = &self.parts[number];
                let mut product = part.edge_factors(&ln_failures, self.is_anchored[bucket.vertex]);
                for &input in &part.inputs {
                    let message = std::mem::take(&mut messages[input]);
                    let indices = part.input_indices(bucket.vertex, &self.parts[input]);
                    for (entry, index) in product.as_flattened_mut().iter_mut().zip(indices) {
                        *entry += message[index];
                    }
                }
                let exponent = bucket.parts.len() as f64;
                let (message, side_chances): (Vec<f64>, Vec<[f64; 2]>) = product
                    .into_iter()
                    .map(|sides| power_sum(sides, exponent))
                    .unzip();
                if part.neighbours.is_empty() {
                    self.ln_total += message[0];
                }
                messages.push(message);
                self.parts[number].side_chances = side_chances;
            }
        }
        self
    }

    /// Draws an assignment into `sides`, and returns its importance weight as a share of the total.
    ///
    /// Vertices are drawn in the reverse order of elimination, each from the mean of its
    /// mini-buckets' chances. An assignment's own weight is the total times the product of the
    /// geometric means of those chances. A geometric mean is at most the arithmetic mean, so the
    /// result is between 0 and 1 (Liu, Fisher and Ihler). It is 1 if no bucket was split.
    pub fn draw(&self, random: &mut impl Rng, sides: &mut [usize]) -> f64 {
        for (vertex, side) in sides
            .iter_mut()
            .enumerate()
            .take(self.assignments.fixed_count())
        {
            *side = vertex;
        }
        let mut weight = 1.0;
        let mut chances: Vec<[f64; 2]> = Vec::new();
        for bucket in self.buckets.iter().rev() {
            let parts = &self.parts[bucket.parts.clone()];
            chances.clear();
            chances.extend(
                parts
                    .iter()
                    .map(|part| part.side_chances[part.index(sides)]),
            );
            let mean = |side: usize| {
                chances.iter().map(|both| both[side]).sum::<f64>() / parts.len() as f64
            };
            let side = if random.random::<f64>() < mean(FAR) {
                FAR
            } else {
                NEAR
            };
            sides[bucket.vertex] = side;
            if parts.len() > 1 {
                let ln_product: f64 = chances.iter().map(|both| libm::log(both[side])).sum();
                weight *= libm::exp(ln_product / parts.len() as f64) / mean(side);
            }
        }
        weight.min(1.0)
    }

    /// For each vertex, the share of Z that has it on the far side. The sum must have been exact.
    pub fn far_side_shares(&self) -> Vec<f64> {
        let mut shares = vec![0.0; self.is_anchored.len()];
        // For each message, the distribution of its vertices' sides. The bucket that took the
        // message fills this in, and it comes earlier in the reverse order.
        let mut distributions: Vec<Vec<f64>> = vec![vec![1.0]; self.parts.len()];
        for bucket in self.buckets.iter().rev() {
            let part = &self.parts[bucket.parts.start];
            let joint: Vec<[f64; 2]> = std::mem::take(&mut distributions[bucket.parts.start])
                .into_iter()
                .zip(&part.side_chances)
                .map(|(chance, sides)| sides.map(|side_chance| chance * side_chance))
                .collect();
            shares[bucket.vertex] = joint.iter().map(|sides| sides[FAR]).sum();
            for &input in &part.inputs {
                let mut distribution = vec![0.0; self.parts[input].side_chances.len()];
                let indices = part.input_indices(bucket.vertex, &self.parts[input]);
                for (chance, index) in joint.as_flattened().iter().zip(indices) {
                    distribution[index] += chance;
                }
                distributions[input] = distribution;
            }
        }
        shares
    }
}

impl MiniBucket {
    /// The index into its message for these sides of all the vertices.
    fn index(&self, sides: &[usize]) -> usize {
        self.neighbours
            .iter()
            .rev()
            .fold(0, |index, &other| 2 * index + sides[other])
    }

    /// For each index and each side of the vertex, the logarithm of the weight of its edges.
    fn edge_factors(&self, ln_failures: &[f64], is_anchored: bool) -> Vec<[f64; 2]> {
        let mut table = vec![[0.0; 2]; 1 << self.neighbours.len()];
        for &(other, edge) in &self.arcs {
            let bit = self.neighbours.binary_search(&other).ok();
            for (index, sides) in table.iter_mut().enumerate() {
                let other_side = bit.map_or(other, |bit| index >> bit & 1);
                sides[1 - other_side] += ln_failures[edge];
            }
        }
        if is_anchored {
            // The near entry is the chance that all of the edges to far vertices fail.
            for sides in &mut table {
                sides[FAR] += libm::log(-libm::expm1(sides[NEAR]));
            }
        }
        table
    }

    /// For each entry of the flattened table of `vertex`, the matching index into `input`'s
    /// message.
    fn input_indices(&self, vertex: usize, input: &MiniBucket) -> Vec<usize> {
        let mut indices = Vec::with_capacity(2 << self.neighbours.len());
        indices.push(0);
        for member in [vertex].iter().chain(&self.neighbours) {
            let stride = input
                .neighbours
                .binary_search(member)
                .map_or(0, |bit| 1 << bit);
            for earlier in 0..indices.len() {
                indices.push(indices[earlier] + stride);
            }
        }
        indices
    }
}

/// The first of `parts` that stays within `max_width` when `vertices` join it, or else a new one.
/// The vertices are added to its neighbours.
fn part_with_room<'a>(
    parts: &'a mut Vec<MiniBucket>,
    vertices: &[usize],
    max_width: usize,
) -> &'a mut MiniBucket {
    let has_room = |part: &MiniBucket| {
        let new_vertices = vertices.iter().filter(|v| !part.neighbours.contains(v));
        part.neighbours.len() + new_vertices.count() <= max_width
    };
    let place = parts.iter().position(has_room).unwrap_or(parts.len());
    if place == parts.len() {
        parts.push(MiniBucket::default());
    }
    let part = &mut parts[place];
    part.neighbours.extend(vertices);
    part.neighbours.sort_unstable();
    part.neighbours.dedup();
    part
}

/// Given ln a and ln b, returns ln (aⁿ + bⁿ)^(1/n) for the exponent n, and each term's share.
fn power_sum(ln_weights: [f64; 2], exponent: f64) -> (f64, [f64; 2]) {
    let larger = ln_weights[NEAR].max(ln_weights[FAR]);
    if larger == f64::NEG_INFINITY {
        return (larger, [0.5; 2]);
    }
    let terms = ln_weights.map(|ln| libm::exp(exponent * (ln - larger)));
    let sum = terms[NEAR] + terms[FAR];
    (
        larger + libm::log(sum) / exponent,
        terms.map(|term| term / sum),
    )
}
