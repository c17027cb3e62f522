//! An order of the edges that keeps the frontier narrow.
//!
//! The programme's cost grows about threefold with each vertex on the frontier, so it pays to make
//! several greedy attempts from different starts. An attempt *places* the vertices one by one,
//! always the one that enlarges the frontier least, and decides each edge once both of its ends are
//! placed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::diagram::SLOTS;
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;

/// About how many times more states each further frontier vertex brings, in a sparse graph.
const STATE_GROWTH_PER_VERTEX: f64 = 2.5;
/// Placing a vertex costs about as much as this many states, for each of its edges.
const ATTEMPT_STATES_PER_EDGE: f64 = 6.0;
const MAX_ATTEMPTS: u32 = 400;

/// The edges in a good order, unless every order tried would clearly need more than `state_limit`
/// states.
pub fn narrow_order(subgraph: &Subgraph, state_limit: usize) -> Option<Vec<usize>> {
    let vertices = subgraph.vertex_count();
    let edges = subgraph.edges.len();
    // A graph of pathwidth w has fewer than w·n edges.
    if edges > state_limit || edges > SLOTS * vertices {
        return None;
    }
    // The estimate of the states is rough, so an order may exceed the limit by a factor of 2.
    let mut best_cost = 2.0 * state_limit as f64;
    let mut best_order = None;
    // The first attempt starts from an outlying vertex, and the others from random ones.
    let mut start = subgraph
        .adjacency
        .breadth_first(0, &mut vec![false; vertices])
        .pop()?;
    for attempt in 0..MAX_ATTEMPTS {
        // Stop if nothing has come near the limit, or if searching has cost more than solving
        // would.
        let is_hopeless = best_order.is_none() && attempt as usize >= 4 + state_limit / 20_000;
        if is_hopeless || f64::from(attempt) * ATTEMPT_STATES_PER_EDGE * edges as f64 > best_cost {
            break;
        }
        let seed = Seed::new(attempt.into());
        if let Some((cost, order)) = Attempt::new(subgraph, attempt, seed).run(start, best_cost) {
            best_cost = cost;
            best_order = Some(order);
        }
        start = (seed.bits() % vertices as u64) as usize;
    }
    best_order
}

struct Attempt<'a> {
    subgraph: &'a Subgraph,
    /// Selects the rule for breaking ties.
    tie_rule: u32,
    seed: Seed,
    /// When each vertex was placed, and when it first had a placed neighbour; 0 for not yet.
    placed_at: Vec<u32>,
    met_at: Vec<u32>,
    /// How many of each vertex's neighbours are not placed.
    unplaced_degree: Vec<u32>,
    /// How many placed vertices have this one as their last unplaced neighbour, and so would leave
    /// the frontier if it were placed.
    would_retire: Vec<u32>,
}

impl<'a> Attempt<'a> {
    fn new(subgraph: &'a Subgraph, tie_rule: u32, seed: Seed) -> Self {
        let vertex_count = subgraph.vertex_count();
        let unplaced_degree = (0..vertex_count)
            .map(|vertex| subgraph.adjacency.degree(vertex) as u32)
            .collect();
        Self {
            subgraph,
            tie_rule,
            seed,
            placed_at: vec![0; vertex_count],
            met_at: vec![0; vertex_count],
            unplaced_degree,
            would_retire: vec![0; vertex_count],
        }
    }

    /// Lower is better: first how the frontier would grow, then one of three ways to break ties.
    fn rank(&self, vertex: usize) -> (i32, i64) {
        let growth = i32::from(self.unplaced_degree[vertex] > 0) - self.would_retire[vertex] as i32;
        let unplaced_degree = i64::from(self.unplaced_degree[vertex]);
        let placed_degree = self.subgraph.adjacency.degree(vertex) as i64 - unplaced_degree;
        let noise = (self.seed.at(vertex as u64).bits() % 1024) as i64;
        let tie = match self.tie_rule % 3 {
            // Prefer the vertex that was met first, as a breadth-first search does.
            0 => i64::from(self.met_at[vertex]) * 1024 + noise,
            // Prefer few edges to unplaced vertices and many to placed ones.
            1 => (unplaced_degree - placed_degree) * 700 + noise,
            // Prefer many edges to placed vertices.
            _ => -placed_degree * 1024 + noise,
        };
        (growth, tie)
    }

    /// Gives the estimated number of states and the order, unless that number reaches `cost_limit`.
    fn run(mut self, start: usize, cost_limit: f64) -> Option<(f64, Vec<usize>)> {
        let adjacency = &self.subgraph.adjacency;
        let mut queue = BinaryHeap::from([Reverse((self.rank(start), start))]);
        let mut order = Vec::new();
        let mut cost = 0.0;
        let mut width = 0;
        let mut clock = 0;
        while let Some(Reverse((rank, vertex))) = queue.pop() {
            // A vertex is queued again whenever its rank changes, so skip the stale entries.
            if self.placed_at[vertex] != 0 || rank != self.rank(vertex) {
                continue;
            }
            clock += 1;
            self.placed_at[vertex] = clock;
            width += 1;
            if width > SLOTS {
                return None;
            }
            let mut changed = Vec::new();
            let mut back_edges = Vec::new();
            for (neighbour, edge) in adjacency.arcs(vertex) {
                self.unplaced_degree[neighbour] -= 1;
                if self.placed_at[neighbour] != 0 {
                    back_edges.push((self.unplaced_degree[neighbour], edge, neighbour));
                } else {
                    if self.met_at[neighbour] == 0 {
                        self.met_at[neighbour] = clock;
                    }
                    changed.push(neighbour);
                }
            }
            // Decide its edges to placed vertices. Those that take a vertex off the frontier go
            // first.
            back_edges.sort_unstable();
            for &(unplaced_degree, edge, _) in &back_edges {
                order.push(edge);
                cost += (2..width).fold(1.0, |states, _| states * STATE_GROWTH_PER_VERTEX);
                width -= usize::from(unplaced_degree == 0);
            }
            width -= usize::from(self.unplaced_degree[vertex] == 0);
            if cost >= cost_limit {
                return None;
            }
            // Update the ranks of the vertices that have become the last neighbour of a placed one.
            for placed in back_edges
                .iter()
                .map(|&(_, _, neighbour)| neighbour)
                .chain([vertex])
                .filter(|&placed| self.unplaced_degree[placed] == 1)
            {
                let (last, _) = adjacency
                    .arcs(placed)
                    .find(|&(other, _)| self.placed_at[other] == 0)?;
                self.would_retire[last] += 1;
                changed.push(last);
            }
            queue.extend(
                changed
                    .into_iter()
                    .map(|other| Reverse((self.rank(other), other))),
            );
        }
        Some((cost, order))
    }
}
