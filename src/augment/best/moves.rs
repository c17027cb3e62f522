//! One move of the local search: perturb an edge or none, hold another out, and find the best place to put it back.

use rand::Rng;

use super::context::SearchContext;
use super::proposer::MoveProposer;
use super::scorer::{View, WatchList};
use super::soft_max::{ScoredPlan, SoftMax};
use crate::graph::{Edge, LinkId, VertexId};

/// How many of the worst pairs' vertices are tried as a new end.
const BAD_VERTICES: usize = 5;
/// How many neighbours an end is tried at in one step of a climb, and how many steps a climb may take.
const SLIDES: usize = 3;
const CLIMBS: usize = 6;
/// The share of the moves that also try far places, which seldom win.
const JUMPS: f64 = 0.5;

pub struct Move<'a> {
    pub context: &'a SearchContext<'a>,
    pub watch: &'a WatchList,
    pub soft_max: SoftMax,
    pub proposer: MoveProposer<'a>,
}

/// A plan with one edge held out, and the edges already tried in its place.
struct PlanWithoutEdge<'a> {
    plan: Vec<Edge>,
    held: usize,
    view: Box<dyn View + 'a>,
    pairs: Vec<([usize; 2], f64)>,
    /// Each pair's penalty with no edge put in.
    penalties: Vec<f64>,
    tried: Vec<LinkId>,
}

#[derive(Clone, Copy)]
struct ScoredEdge {
    edge: Edge,
    penalty: f64,
}

impl<'a> Move<'a> {
    /// Judges `plan` as it stands. Also gives the work done.
    pub fn score(&self, plan: &[Edge]) -> (ScoredPlan, usize) {
        let without = self.open(plan.to_vec(), usize::MAX);
        (
            self.scored(without.plan, &without.pairs),
            without.view.work(),
        )
    }

    /// Makes a random move from `current`, or tries the move that gave `proposal`, whose last changed edge is named.
    /// Gives the result if its penalty is under `bound`, and the work done.
    pub fn make(
        &mut self,
        current: &ScoredPlan,
        proposal: Option<(Vec<Edge>, usize)>,
        bound: f64,
    ) -> (Option<ScoredPlan>, usize) {
        let (plan, held) = proposal.unwrap_or_else(|| self.proposer.perturb(current));
        let old = plan[held];
        let unchanged = plan == current.plan;
        let mut without = self.open(plan, held);
        if unchanged {
            without.tried.push(old.id());
        }
        let kept = self
            .best_of(&mut without, vec![old], f64::INFINITY)
            .unwrap_or(ScoredEdge {
                edge: old,
                penalty: f64::INFINITY,
            });
        let nearby = self.climb(
            &mut without,
            ScoredEdge {
                penalty: kept.penalty.min(bound),
                ..kept
            },
            kept.penalty < bound,
        );
        let jumps = if self.proposer.random.random_bool(JUMPS) {
            self.jumps(&without, old)
        } else {
            Vec::new()
        };
        let far = self
            .best_of(&mut without, jumps, f64::INFINITY)
            .and_then(|fit| self.climb(&mut without, fit, true));
        let best = nearby
            .into_iter()
            .chain(far)
            .min_by(|a, b| a.penalty.total_cmp(&b.penalty))
            .filter(|fit| fit.penalty < bound);
        let result = best.map(|fit| {
            let mut pairs = Vec::new();
            without.view.try_edge(&fit.edge, &mut |index, distance| {
                pairs.push((without.pairs[index].0, distance));
                true
            });
            pairs.retain(|pair| pair.1 > self.soft_max.focus.cutoff);
            pairs.sort_by(|a, b| b.1.total_cmp(&a.1));
            without.plan[held] = fit.edge;
            self.scored(std::mem::take(&mut without.plan), &pairs)
        });
        (result, without.view.work())
    }

    fn open(&self, plan: Vec<Edge>, held: usize) -> PlanWithoutEdge<'a> {
        let view = self
            .context
            .scorer
            .view(&plan, held, self.watch, self.soft_max.focus);
        let pairs = view.pairs();
        let penalties = pairs
            .iter()
            .map(|pair| self.soft_max.penalty(pair.1))
            .collect();
        PlanWithoutEdge {
            plan,
            held,
            view,
            pairs,
            penalties,
            tried: Vec::new(),
        }
    }

    fn scored(&self, plan: Vec<Edge>, pairs: &[([usize; 2], f64)]) -> ScoredPlan {
        let penalty = pairs.iter().map(|pair| self.soft_max.penalty(pair.1)).sum();
        let worst = pairs
            .first()
            .map_or(self.soft_max.focus.cutoff, |pair| pair.1);
        ScoredPlan {
            plan,
            penalty,
            worst,
            bad: self.vertices_of(pairs, 2 * BAD_VERTICES),
        }
    }

    /// The first `count` distinct vertices of `pairs`.
    fn vertices_of(&self, pairs: &[([usize; 2], f64)], count: usize) -> Vec<VertexId> {
        let mut vertices = Vec::new();
        for vertex in pairs
            .iter()
            .flat_map(|pair| pair.0)
            .map(|place| self.watch.vertices[place])
        {
            if vertices.len() == count {
                break;
            }
            vertices.extend(Some(vertex).filter(|vertex| !vertices.contains(vertex)));
        }
        vertices
    }

    /// Edges that take one end of `old`, or both, to where the plan without it is worst.
    fn jumps(&mut self, without: &PlanWithoutEdge<'_>, old: Edge) -> Vec<Edge> {
        // First what is bad when neither end of the old edge is to blame, then what is worst of all.
        let rest: Vec<_> = without
            .pairs
            .iter()
            .copied()
            .filter(|pair| pair.0.iter().all(|&end| !without.pairs[0].0.contains(&end)))
            .take(8)
            .collect();
        let mut bad = self.vertices_of(&without.pairs, BAD_VERTICES);
        bad.extend(self.vertices_of(&rest, 2));
        let mut ends: Vec<_> = without
            .pairs
            .iter()
            .take(2)
            .map(|pair| pair.0.map(|place| self.watch.vertices[place]).into())
            .collect();
        for staying in [old.u, old.v] {
            let anywhere = VertexId::new(
                self.proposer
                    .below(self.context.problem.graph().vertex_count()),
            );
            ends.extend(
                bad.iter()
                    .copied()
                    .chain([self.context.hub, anywhere])
                    .map(|vertex| (staying, vertex)),
            );
            ends.extend(self.proposer.listed_near(anywhere));
        }
        for vertex in bad.into_iter().flat_map(|vertex| [vertex; 3]) {
            ends.extend(self.proposer.listed_near(vertex));
        }
        ends.into_iter()
            .filter_map(|(u, v)| self.context.allowed(&without.plan, without.held, u, v))
            .filter(|edge| edge.id() != old.id())
            .collect()
    }

    /// Slides the ends of `fit` for as long as that lowers the penalty. Gives `fit` itself only if it `counts`.
    fn climb(
        &mut self,
        without: &mut PlanWithoutEdge<'_>,
        mut fit: ScoredEdge,
        mut counts: bool,
    ) -> Option<ScoredEdge> {
        let mut idle = 0;
        for step in 0..2 * CLIMBS {
            let (moving, staying) = if step % 2 == 0 {
                (fit.edge.v, fit.edge.u)
            } else {
                (fit.edge.u, fit.edge.v)
            };
            let slide = |next_move: &mut Self, number: usize| {
                let stride = if number < SLIDES / 2 {
                    1
                } else {
                    next_move.proposer.stride()
                };
                let moved = next_move.proposer.random_walk(moving, stride);
                let (u, v) = if step % 2 == 0 {
                    (staying, moved)
                } else {
                    (moved, staying)
                };
                next_move.context.allowed(&without.plan, without.held, u, v)
            };
            let slides = (0..SLIDES)
                .filter_map(|number| slide(self, number))
                .collect();
            match self.best_of(without, slides, fit.penalty) {
                Some(better) => (fit, counts, idle) = (better, true, 0),
                None if idle == 1 => break,
                None => idle += 1,
            }
        }
        counts.then_some(fit)
    }

    /// The untried one of `edges` that leaves the least penalty, if that is under `bound`.
    fn best_of(
        &self,
        without: &mut PlanWithoutEdge<'_>,
        edges: Vec<Edge>,
        mut bound: f64,
    ) -> Option<ScoredEdge> {
        let mut best = None;
        for edge in edges {
            if without.tried.contains(&edge.id()) {
                continue;
            }
            without.tried.push(edge.id());
            let mut penalty = 0.0;
            without.view.try_edge(&edge, &mut |index, distance| {
                penalty += if distance == without.pairs[index].1 {
                    without.penalties[index]
                } else {
                    self.soft_max.penalty(distance)
                };
                penalty < bound
            });
            if penalty < bound {
                bound = penalty;
                best = Some(ScoredEdge { edge, penalty });
            }
        }
        best
    }
}
