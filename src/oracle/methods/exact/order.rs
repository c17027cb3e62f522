//! An order of the edges that keeps the frontier narrow.
//!
//! The frontier is the vertices that have both decided and undecided edges. The programme's cost grows about threefold
//! with each, so a few greedy attempts from different starts pay well.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::diagram::SLOTS;
use crate::oracle::Seed;
use crate::oracle::structure::subgraph::Subgraph;

/// About how many times more states each further frontier vertex brings, in a sparse graph.
const GROWTH: f64 = 2.5;
/// Placing a vertex costs about as much as this many states, for each of its edges.
const ATTEMPT_COST: f64 = 6.0;

/// The edges in a good order, unless every order tried would clearly need more than `limit` states.
pub fn narrow_order(subgraph: &Subgraph, limit: usize) -> Option<Vec<usize>> {
    let vertices = subgraph.vertex_count();
    let edges = subgraph.edges.len();
    // A graph of pathwidth w has fewer than w·n edges.
    if edges > limit || edges > SLOTS * vertices {
        return None;
    }
    let mut best: (f64, Option<Vec<usize>>) = (2.0 * limit as f64, None);
    let mut start = subgraph
        .adjacency
        .breadth_first(0, &mut vec![false; vertices])
        .pop()?;
    for attempt in 0..400u32 {
        let hopeless = best.1.is_none() && attempt as usize >= 4 + limit / 20_000;
        if hopeless || f64::from(attempt) * ATTEMPT_COST * edges as f64 > best.0 {
            break;
        }
        let seed = Seed::new(attempt.into());
        if let Some((cost, order)) = Attempt::new(subgraph, attempt, seed).run(start, best.0) {
            best = (cost, Some(order));
        }
        start = (seed.bits() % vertices as u64) as usize;
    }
    best.1
}

struct Attempt<'a> {
    subgraph: &'a Subgraph,
    style: u32,
    seed: Seed,
    /// When each vertex was placed, and when it first had a placed neighbour; 0 for not yet.
    placed_at: Vec<u32>,
    met_at: Vec<u32>,
    /// How many of each vertex's neighbours are not placed.
    open: Vec<u32>,
    /// How many placed vertices wait for this one alone.
    frees: Vec<u32>,
}

impl<'a> Attempt<'a> {
    fn new(subgraph: &'a Subgraph, style: u32, seed: Seed) -> Self {
        let count = subgraph.vertex_count();
        let open = (0..count)
            .map(|vertex| subgraph.adjacency.degree(vertex) as u32)
            .collect();
        Self {
            subgraph,
            style,
            seed,
            placed_at: vec![0; count],
            met_at: vec![0; count],
            open,
            frees: vec![0; count],
        }
    }

    /// Lower is better: first how the frontier would grow, then one of three ways to break ties.
    fn rank(&self, vertex: usize) -> (i32, i64) {
        let growth = i32::from(self.open[vertex] > 0) - self.frees[vertex] as i32;
        let open = i64::from(self.open[vertex]);
        let closed = self.subgraph.adjacency.degree(vertex) as i64 - open;
        let noise = (self.seed.at(vertex as u64).bits() % 1024) as i64;
        let tie = match self.style % 3 {
            0 => i64::from(self.met_at[vertex]) * 1024 + noise,
            1 => (open - closed) * 700 + noise,
            _ => -closed * 1024 + noise,
        };
        (growth, tie)
    }

    /// Places vertices one by one, and gives up once the estimated states pass `give_up`.
    fn run(mut self, start: usize, give_up: f64) -> Option<(f64, Vec<usize>)> {
        let adjacency = &self.subgraph.adjacency;
        let mut queue = BinaryHeap::from([Reverse((self.rank(start), start))]);
        let mut order = Vec::new();
        let mut cost = 0.0;
        let mut width = 0;
        let mut clock = 0;
        while let Some(Reverse((rank, vertex))) = queue.pop() {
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
            let mut back = Vec::new();
            for (neighbour, edge) in adjacency.arcs(vertex) {
                self.open[neighbour] -= 1;
                if self.placed_at[neighbour] != 0 {
                    back.push((self.open[neighbour], edge, neighbour));
                } else {
                    self.met_at[neighbour] = if self.met_at[neighbour] == 0 {
                        clock
                    } else {
                        self.met_at[neighbour]
                    };
                    changed.push(neighbour);
                }
            }
            // Edges that retire a vertex go first.
            back.sort_unstable();
            for &(open, edge, _) in &back {
                order.push(edge);
                cost += (2..width).fold(1.0, |states, _| states * GROWTH);
                width -= usize::from(open == 0);
            }
            width -= usize::from(self.open[vertex] == 0);
            if cost >= give_up {
                return None;
            }
            for waiter in back
                .iter()
                .map(|entry| entry.2)
                .chain([vertex])
                .filter(|&waiter| self.open[waiter] == 1)
            {
                let (last, _) = adjacency
                    .arcs(waiter)
                    .find(|&(other, _)| self.placed_at[other] == 0)?;
                self.frees[last] += 1;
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
