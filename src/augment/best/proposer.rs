//! The random part of a move: walks through the graph, and perturbations of a plan.

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::context::SearchContext;
use super::soft_max::ScoredPlan;
use crate::graph::{Edge, VertexId};
use crate::random::below;

/// The share of the moves that slide a hub, where the end that is drawn is at one.
const HUB_MOVES: f64 = 0.15;

pub struct MoveProposer<'a> {
    pub context: &'a SearchContext<'a>,
    pub random: Xoshiro256PlusPlus,
}

impl MoveProposer<'_> {
    pub fn below(&mut self, count: usize) -> usize {
        below(&mut self.random, count)
    }

    /// Where a random walk of `steps` steps from `vertex` ends. It does not turn back if it can help it.
    pub fn random_walk(&mut self, mut vertex: VertexId, steps: usize) -> VertexId {
        let graph = self.context.problem.graph();
        let mut last = vertex;
        for _ in 0..steps {
            let onward = graph.neighbours(vertex).filter(|&next| next != last);
            let choice = self.below(onward.clone().count().max(1));
            let next = onward.clone().nth(choice).unwrap_or(vertex);
            last = vertex;
            vertex = next;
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
        let context = self.context;
        (0..if context.listed.is_empty() { 0 } else { 12 }).find_map(|steps| {
            let nearby = self.random_walk(vertex, steps);
            context
                .listed
                .at(nearby)
                .choose(&mut self.random)
                .map(|offer| offer.edge.pair())
        })
    }

    /// `plan` with all of its ends at `hub` slid together, if there are several. One at a time they could not leave.
    fn move_hub(&mut self, plan: &[Edge], hub: VertexId) -> Option<Vec<Edge>> {
        let spokes = || {
            plan.iter()
                .enumerate()
                .filter(|(_, edge)| edge.u == hub || edge.v == hub)
        };
        spokes().nth(1)?;
        let stride = self.stride();
        let moved = self.random_walk(hub, stride);
        let mut plan = plan.to_vec();
        for (place, edge) in spokes() {
            plan[place] = self.context.allowed(
                &plan,
                place,
                moved,
                if edge.u == hub { edge.v } else { edge.u },
            )?;
        }
        Some(plan)
    }

    /// Changes one edge of the plan, all at a hub, or none, and names the edge to hold out.
    pub fn perturb(&mut self, current: &ScoredPlan) -> (Vec<Edge>, usize) {
        let mut plan = current.plan.clone();
        let mut held = self.below(plan.len());
        let perturbed = self.below(plan.len());
        let Edge { u, v, .. } = plan[perturbed];
        let flip = self.random.random_bool(0.5);
        let (moving, staying) = if flip { (u, v) } else { (v, u) };
        let bad = current
            .bad
            .choose(&mut self.random)
            .copied()
            .unwrap_or(moving);
        if self.random.random_bool(HUB_MOVES)
            && let Some(moved) = self.move_hub(&plan, moving)
        {
            return (moved, held);
        }
        let ends = match self.below(10) {
            _ if held == perturbed => None,
            0..3 => None,
            _ if self.context.problem.is_restricted() => self.listed_near(bad),
            // Two edges swap partners.
            3..6 => {
                let (taken, left) = if self.random.random_bool(0.5) {
                    (plan[held].u, plan[held].v)
                } else {
                    (plan[held].v, plan[held].u)
                };
                let swapped = self.context.allowed(&plan, held, moving, left).filter(|_| {
                    self.context
                        .allowed(&plan, perturbed, staying, taken)
                        .is_some()
                });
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
                let moved = self.random_walk(moving, stride);
                held = self
                    .context
                    .nearest_edge(&plan, perturbed, moved)
                    .unwrap_or(held);
                Some((staying, moved))
            }
        };
        match ends.and_then(|(u, v)| self.context.allowed(&plan, perturbed, u, v)) {
            Some(edge) => plan[perturbed] = edge,
            None => plan.clone_from(&current.plan),
        }
        (plan, held)
    }
}
