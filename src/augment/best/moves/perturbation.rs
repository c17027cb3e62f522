//! The random first half of a relocation: a small change to the plan, and the choice of an edge to
//! hold out. The change lets the search leave a plan in which no single edge has a better place.

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{MoveContext, Proposal};
use crate::augment::best::annealing::ScoredPlan;
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::graph::{Edge, VertexId};
use crate::random::random_index;

/// The chance of trying to move all the plan's edges at one vertex together.
const HUB_MOVE_CHANCE: f64 = 0.15;
/// The longest random walk in search of a vertex that has a listed candidate.
const MAX_STEPS_TO_CANDIDATE: usize = 12;
/// The search for the plan's nearest edge visits this many vertices, and so many neighbours of each.
const NEAREST_EDGE_VISITS: usize = 64;
const NEAREST_EDGE_NEIGHBOURS: usize = 8;

/// The random choices of one move.
pub struct Perturber<'a> {
    pub context: MoveContext<'a>,
    pub candidates: &'a CandidatesByVertex<'a>,
    pub random: &'a mut Xoshiro256PlusPlus,
}

impl Perturber<'_> {
    /// A random number from 0 to `count` − 1.
    pub fn below(&mut self, count: usize) -> usize {
        random_index(self.random, count)
    }

    /// Where a random walk of `steps` steps from `vertex` ends. It never steps straight back.
    pub fn random_walk(&mut self, mut vertex: VertexId, steps: usize) -> VertexId {
        let graph = self.context.problem.graph();
        let mut previous = vertex;
        for _ in 0..steps {
            let onward = graph.neighbours(vertex).filter(|&next| next != previous);
            let choice = self.below(onward.clone().count().max(1));
            let next = onward.clone().nth(choice).unwrap_or(vertex);
            previous = vertex;
            vertex = next;
        }
        vertex
    }

    /// A length for a walk, with a heavy tail. It is mostly 1 or 2, but on a long chain an end may
    /// have far to go.
    pub fn walk_length(&mut self) -> usize {
        let scale = 1 << self.random.random::<u32>().trailing_zeros().min(7);
        1 + self.below(2 * scale)
    }

    /// The ends of a random listed or short candidate at or near `vertex`.
    pub fn candidate_near(&mut self, vertex: VertexId) -> Option<(VertexId, VertexId)> {
        if self.candidates.is_empty() {
            return None;
        }
        (0..MAX_STEPS_TO_CANDIDATE).find_map(|steps| {
            let nearby = self.random_walk(vertex, steps);
            let offer = self.candidates.at(nearby).choose(self.random)?;
            Some(offer.edge.pair())
        })
    }

    /// Changes one edge of the plan, or all the edges at one vertex, or nothing.
    pub fn perturb(&mut self, current: &ScoredPlan) -> Proposal {
        let mut plan = current.plan.clone();
        let mut held_out = self.below(plan.len());
        let perturbed = self.below(plan.len());
        let (moving_end, fixed_end) = self.ends_in_random_order(plan[perturbed]);
        let weak_vertex = current
            .weak_vertices
            .choose(self.random)
            .copied()
            .unwrap_or(moving_end);
        if self.random.random_bool(HUB_MOVE_CHANCE)
            && let Some(plan) = self.move_hub(&plan, moving_end)
        {
            return Proposal { plan, held_out };
        }

        let new_ends = match self.below(10) {
            // Nothing changes, and only the edge that is held out looks for a better place.
            _ if held_out == perturbed => None,
            0..3 => None,
            // Most pairs cannot be joined, so the edge becomes one that can.
            _ if self.context.problem.is_restricted() => self.candidate_near(weak_vertex),
            // The two edges exchange one end each, as in a 2-opt move.
            3..6 => {
                let (given_end, kept_end) = self.ends_in_random_order(plan[held_out]);
                let other_edge = self.context.edge_at(&plan, held_out, moving_end, kept_end);
                let own_edge = self.context.edge_at(&plan, perturbed, fixed_end, given_end);
                own_edge.and(other_edge).map(|other_edge| {
                    plan[held_out] = other_edge;
                    (fixed_end, given_end)
                })
            }
            // One end jumps to a weak vertex.
            6 => Some((fixed_end, weak_vertex)),
            // One end walks away. An edge near where it lands may now be needless, so that is held out.
            _ => {
                let steps = self.walk_length();
                let moved_end = self.random_walk(moving_end, steps);
                held_out = self
                    .nearest_edge(&plan, perturbed, moved_end)
                    .unwrap_or(held_out);
                Some((fixed_end, moved_end))
            }
        };
        match new_ends.and_then(|(u, v)| self.context.edge_at(&plan, perturbed, u, v)) {
            Some(edge) => plan[perturbed] = edge,
            None => plan.clone_from(&current.plan),
        }
        Proposal { plan, held_out }
    }

    fn ends_in_random_order(&mut self, edge: Edge) -> (VertexId, VertexId) {
        if self.random.random_bool(0.5) {
            (edge.u, edge.v)
        } else {
            (edge.v, edge.u)
        }
    }

    /// `plan` with all of its ends at `hub` moved to one nearby vertex, if it has several there. One
    /// at a time they could not leave, since each would lose the others.
    fn move_hub(&mut self, plan: &[Edge], hub: VertexId) -> Option<Vec<Edge>> {
        let spokes = || {
            plan.iter()
                .enumerate()
                .filter(|(_, edge)| edge.u == hub || edge.v == hub)
        };
        if spokes().count() < 2 {
            return None;
        }
        let steps = self.walk_length();
        let new_hub = self.random_walk(hub, steps);
        let mut moved = plan.to_vec();
        for (position, spoke) in spokes() {
            let far_end = if spoke.u == hub { spoke.v } else { spoke.u };
            moved[position] = self.context.edge_at(&moved, position, new_hub, far_end)?;
        }
        Some(moved)
    }

    /// The position of the plan's edge, other than `excluded`, that has an end fewest hops from
    /// `vertex`. It is found by a short breadth-first search, so a distant edge is not found.
    fn nearest_edge(&self, plan: &[Edge], excluded: usize, vertex: VertexId) -> Option<usize> {
        let graph = self.context.problem.graph();
        let mut queue = vec![vertex];
        for visited in 0..NEAREST_EDGE_VISITS {
            let &here = queue.get(visited)?;
            let touches = |position: usize| plan[position].u == here || plan[position].v == here;
            if let Some(position) =
                (0..plan.len()).find(|&position| position != excluded && touches(position))
            {
                return Some(position);
            }
            for neighbour in graph.neighbours(here).take(NEAREST_EDGE_NEIGHBOURS) {
                if !queue.contains(&neighbour) {
                    queue.push(neighbour);
                }
            }
        }
        None
    }
}
