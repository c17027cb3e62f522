//! The random part of a move: walks through the graph, and shakes of a plan.

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::ground::Ground;
use super::strain::Judged;
use crate::graph::{Edge, VertexId};

pub struct Wanderer<'a> {
    pub ground: &'a Ground<'a>,
    pub random: Xoshiro256PlusPlus,
}

impl Wanderer<'_> {
    pub fn below(&mut self, count: usize) -> usize {
        self.random.random_range(0..count as u32) as usize
    }

    /// Where a random walk of `steps` steps from `vertex` ends. It does not turn back if it can help it.
    pub fn wander(&mut self, mut vertex: VertexId, steps: usize) -> VertexId {
        let (graph, mut last) = (self.ground.instance.graph(), vertex);
        for _ in 0..steps {
            let onward = graph.neighbours(vertex).filter(|&next| next != last);
            let choice = self.below(onward.clone().count().max(1));
            (last, vertex) = (vertex, onward.clone().nth(choice).unwrap_or(vertex));
        }
        vertex
    }

    /// Mostly 1 or 2, and now and then many: on a long chain an end may have far to go.
    pub fn stride(&mut self) -> usize {
        let most = 1 << self.random.random::<u32>().trailing_zeros().min(7);
        1 + self.below(2 * most)
    }

    /// A listed candidate at or near `vertex`.
    pub fn listed_near(&mut self, vertex: VertexId) -> Option<(VertexId, VertexId)> {
        let ground = self.ground;
        (0..if ground.listed.is_empty() { 0 } else { 12 }).find_map(|steps| {
            let nearby = self.wander(vertex, steps);
            ground.listed.at(nearby).choose(&mut self.random).map(|edge| (edge.u, edge.v))
        })
    }

    /// Changes one edge of the plan, or none, and names the edge to hold out.
    pub fn shake(&mut self, current: &Judged) -> (Vec<Edge>, usize) {
        let mut plan = current.plan.clone();
        let (mut held, shaken) = (self.below(plan.len()), self.below(plan.len()));
        let (Edge { u, v, .. }, flip) = (plan[shaken], self.random.random_bool(0.5));
        let (moving, staying) = if flip { (u, v) } else { (v, u) };
        let bad = current.bad.choose(&mut self.random).copied().unwrap_or(moving);
        let ends = match self.below(10) {
            _ if held == shaken => None,
            0..4 => None,
            _ if self.ground.instance.is_restricted() => self.listed_near(bad),
            // Two edges swap partners.
            4 | 5 => {
                let (taken, left) = if self.random.random_bool(0.5) {
                    (plan[held].u, plan[held].v)
                } else {
                    (plan[held].v, plan[held].u)
                };
                let swapped = self
                    .ground
                    .allowed(&plan, held, moving, left)
                    .filter(|_| self.ground.allowed(&plan, shaken, staying, taken).is_some());
                swapped.map(|edge| {
                    plan[held] = edge;
                    (staying, taken)
                })
            }
            // An end jumps to a bad vertex.
            6 => Some((staying, bad)),
            // An end slides, and may free the nearest end of another edge.
            _ => {
                let stride = self.stride();
                let moved = self.wander(moving, stride);
                held = self.ground.nearest_edge(&plan, shaken, moved).unwrap_or(held);
                Some((staying, moved))
            }
        };
        match ends.and_then(|(u, v)| self.ground.allowed(&plan, shaken, u, v)) {
            Some(edge) => plan[shaken] = edge,
            None => plan.clone_from(&current.plan),
        }
        (plan, held)
    }
}
