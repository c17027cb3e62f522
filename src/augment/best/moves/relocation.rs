//! The move for a fixed number of edges: perturb the plan, hold one edge out, and put it back in the
//! best place that a short hill climb finds.
//!
//! Preparing the plan without the edge is the costly step. Each place that is then tried is cheap,
//! so one move tries dozens. With no sum to spend, the energy of a plan is just the sum of its
//! pairs' penalties, so the two are compared directly here.

use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::perturbation::Perturber;
use super::{MoveContext, MoveResult, MoveSet, Proposal};
use crate::augment::best::SearchInput;
use crate::augment::best::annealing::ScoredPlan;
use crate::augment::best::scorers::{PlanSummary, PreparedPlan, Scorer, WatchList, WatchedPair};
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::effort;
use crate::graph::{Edge, LinkId, VertexId};
use crate::oracle::Effort;

/// The initial temperature for a plan of one edge. One edge of k bears about 1/k of the energy, so
/// the temperature is divided by k.
const TEMPERATURE_FOR_ONE_EDGE: f64 = 3.0;
/// How many vertices of the worst pairs are tried as a new end.
const WEAK_VERTICES_TRIED: usize = 5;
/// How many nearby places one step of the hill climb tries for an end.
const PLACES_PER_STEP: usize = 3;
/// The most steps of one hill climb. They move the two ends in turn.
const MAX_CLIMB_STEPS: usize = 12;
/// The chance that a move also tries distant places, which seldom win.
const DISTANT_PLACES_CHANCE: f64 = 0.5;

pub struct Relocation<'a> {
    candidates: CandidatesByVertex<'a>,
    /// A well-connected vertex, which is often a good place for an end.
    hub: VertexId,
    effort: Effort,
}

impl<'a> Relocation<'a> {
    pub fn new(input: SearchInput<'a>, hub: VertexId) -> Self {
        Self {
            candidates: CandidatesByVertex::of(input.problem),
            hub,
            effort: input.options.oracle.effort,
        }
    }
}

impl MoveSet for Relocation<'_> {
    fn make(
        &self,
        context: MoveContext<'_>,
        current: &ScoredPlan,
        energy_limit: f64,
        retry: Option<Proposal>,
        random: &mut Xoshiro256PlusPlus,
    ) -> MoveResult {
        let mut perturber = Perturber {
            context,
            candidates: &self.candidates,
            random,
        };
        let proposal = retry.unwrap_or_else(|| perturber.perturb(current));
        let old_edge = proposal.plan[proposal.held_out];
        let is_unperturbed = proposal.plan == current.plan;
        let mut gap = Gap::new(perturber, proposal);
        if is_unperturbed {
            // Putting the edge back where it was would be no move at all.
            gap.tried.push(old_edge.id());
        }

        // Climb from the edge's old place.
        let in_old_place = gap.best_of(vec![old_edge], energy_limit);
        let nearby = gap.climb(old_edge, energy_limit, in_old_place);

        // Now and then, climb from the best of some distant places too.
        let mut distant = None;
        if gap.perturber.random.random_bool(DISTANT_PLACES_CHANCE) {
            let places = gap.distant_places(old_edge, self.hub);
            if let Some(start) = gap.best_of(places, f64::INFINITY) {
                distant = gap.climb(start.edge, start.penalty, Some(start));
            }
        }

        let best = nearby
            .into_iter()
            .chain(distant)
            .min_by(|a, b| a.penalty.total_cmp(&b.penalty));
        let accepted = best
            .filter(|best| best.penalty < energy_limit)
            .map(|best| gap.filled_with(best.edge));
        MoveResult {
            accepted,
            work: gap.prepared.work() as u64,
        }
    }

    fn batch_size(&self) -> usize {
        effort::RELOCATION_BATCH.at(self.effort)
    }

    fn initial_temperature(&self, edge_count: usize) -> f64 {
        // A quick search is too short to come back from going uphill.
        match self.effort {
            Effort::Quick => 0.0,
            _ => TEMPERATURE_FOR_ONE_EDGE / edge_count as f64,
        }
    }

    /// A relocation can only weaken the surroundings of the plan's own ends, which the annealing
    /// watches anyway.
    fn initial_watch(&self, _: &dyn Scorer, _: &[Edge], _: &PlanSummary) -> WatchList {
        WatchList::default()
    }
}

/// An edge for the gap, and the sum of the pairs' penalties with it.
#[derive(Clone, Copy)]
struct Placement {
    edge: Edge,
    penalty: f64,
}

/// A plan with one edge held out, and the search for the edge to put in its place.
struct Gap<'a> {
    perturber: Perturber<'a>,
    plan: Vec<Edge>,
    position: usize,
    prepared: Box<dyn PreparedPlan + 'a>,
    /// The watched pairs that are beyond the cutoff while the gap is empty, and the penalty of each.
    weak_pairs: Vec<WatchedPair>,
    penalties: Vec<f64>,
    tried: Vec<LinkId>,
}

impl<'a> Gap<'a> {
    fn new(perturber: Perturber<'a>, proposal: Proposal) -> Self {
        let context = perturber.context;
        let prepared = context.prepare(&proposal.plan, Some(proposal.held_out));
        let weak_pairs = prepared.weak_pairs();
        let penalties = weak_pairs
            .iter()
            .map(|pair| context.soft_max.pair_penalty(pair.distance))
            .collect();
        Self {
            perturber,
            plan: proposal.plan,
            position: proposal.held_out,
            prepared,
            weak_pairs,
            penalties,
            tried: Vec::new(),
        }
    }

    fn edge_between(&self, u: VertexId, v: VertexId) -> Option<Edge> {
        self.perturber
            .context
            .edge_at(&self.plan, self.position, u, v)
    }

    /// The untried one of `edges` that leaves the least penalty, if that is below `limit`.
    fn best_of(&mut self, edges: Vec<Edge>, mut limit: f64) -> Option<Placement> {
        let soft_max = self.perturber.context.soft_max;
        let mut best = None;
        for edge in edges {
            if self.tried.contains(&edge.id()) {
                continue;
            }
            self.tried.push(edge.id());
            // The worst pairs come first, so a poor edge passes the limit after a few of them.
            let mut penalty = 0.0;
            self.prepared.try_edge(&edge, &mut |index, distance| {
                let is_unchanged = distance == self.weak_pairs[index].distance;
                penalty += if is_unchanged {
                    self.penalties[index]
                } else {
                    soft_max.pair_penalty(distance)
                };
                penalty < limit
            });
            if penalty < limit {
                limit = penalty;
                best = Some(Placement { edge, penalty });
            }
        }
        best
    }

    /// Moves the ends of `edge` in turn to nearby vertices, until neither end finds a better place.
    /// Gives the best placement below `limit`, or else `best`, the one that is known at the start.
    fn climb(
        &mut self,
        mut edge: Edge,
        limit: f64,
        mut best: Option<Placement>,
    ) -> Option<Placement> {
        let mut has_last_step_failed = false;
        for step in 0..MAX_CLIMB_STEPS {
            let mut places = Vec::new();
            for number in 0..PLACES_PER_STEP {
                let walk_length = if number == 0 {
                    1
                } else {
                    self.perturber.walk_length()
                };
                let (u, v) = if step % 2 == 0 {
                    (edge.u, self.perturber.random_walk(edge.v, walk_length))
                } else {
                    (self.perturber.random_walk(edge.u, walk_length), edge.v)
                };
                places.extend(self.edge_between(u, v));
            }
            match self.best_of(places, best.map_or(limit, |best| best.penalty)) {
                Some(better) => {
                    edge = better.edge;
                    best = Some(better);
                    has_last_step_failed = false;
                }
                None if has_last_step_failed => break,
                None => has_last_step_failed = true,
            }
        }
        best
    }

    /// Edges that take one end of `old_edge`, or both, to where the plan is weakest without it.
    fn distant_places(&mut self, old_edge: Edge, hub: VertexId) -> Vec<Edge> {
        let MoveContext { problem, watch, .. } = self.perturber.context;

        // The worst pairs often share one weak vertex, so two vertices come from pairs apart from it.
        let mut weak_vertices = watch.first_vertices_of(&self.weak_pairs, WEAK_VERTICES_TRIED);
        let shares_end_with_worst = |pair: &WatchedPair| {
            pair.positions
                .iter()
                .any(|end| self.weak_pairs[0].positions.contains(end))
        };
        let other_pairs: Vec<WatchedPair> = self
            .weak_pairs
            .iter()
            .copied()
            .filter(|pair| !shares_end_with_worst(pair))
            .take(8)
            .collect();
        weak_vertices.extend(watch.first_vertices_of(&other_pairs, 2));

        // Join one of the two worst pairs outright, or keep one end and move the other.
        let mut ends: Vec<(VertexId, VertexId)> = self
            .weak_pairs
            .iter()
            .take(2)
            .map(|pair| watch.ends(pair).into())
            .collect();
        for kept_end in [old_edge.u, old_edge.v] {
            let random_vertex = VertexId::new(self.perturber.below(problem.graph().vertex_count()));
            let new_ends = weak_vertices.iter().copied().chain([hub, random_vertex]);
            ends.extend(new_ends.map(|new_end| (kept_end, new_end)));
            ends.extend(self.perturber.candidate_near(random_vertex));
        }
        // Where only some pairs may be joined, those pairs are the ones to try.
        for vertex in weak_vertices {
            for _ in 0..3 {
                ends.extend(self.perturber.candidate_near(vertex));
            }
        }
        let edges = ends
            .into_iter()
            .filter_map(|(u, v)| self.edge_between(u, v));
        edges.filter(|edge| edge.id() != old_edge.id()).collect()
    }

    /// The whole plan with `edge` in the gap, scored.
    fn filled_with(&mut self, edge: Edge) -> ScoredPlan {
        let MoveContext {
            problem,
            watch,
            soft_max,
            ..
        } = self.perturber.context;
        let mut pairs = Vec::new();
        self.prepared.try_edge(&edge, &mut |index, distance| {
            if distance > soft_max.cutoff {
                pairs.push(WatchedPair {
                    distance,
                    ..self.weak_pairs[index]
                });
            }
            true
        });
        pairs.sort_by(|a, b| b.distance.total_cmp(&a.distance));
        let mut plan = self.plan.clone();
        plan[self.position] = edge;
        soft_max.score(problem, plan, watch, &pairs)
    }
}
