//! One move of the local search: shake an edge or none, hold another out, and find the best place to put it back.

use super::ground::Ground;
use super::scorer::{View, Watch};
use super::strain::{Judged, Softness};
use super::wanderer::Wanderer;
use crate::graph::{Edge, VertexId};

/// How many of the worst pairs' vertices are tried as a new end.
const BAD_VERTICES: usize = 5;
/// How many neighbours an end is tried at in one step of a climb, and how many steps a climb may take.
const SLIDES: usize = 4;
const CLIMBS: usize = 6;

pub struct Visit<'a> {
    pub ground: &'a Ground<'a>,
    pub watch: &'a Watch,
    pub softness: Softness,
    pub wanderer: Wanderer<'a>,
}

/// A plan with one edge held out, and the edges already tried in its place.
struct Gap<'a> {
    plan: Vec<Edge>,
    held: usize,
    view: Box<dyn View + 'a>,
    pairs: Vec<([usize; 2], f64)>,
    /// Each pair's strain with no edge put in.
    strains: Vec<f64>,
    tried: Vec<(VertexId, VertexId)>,
}

#[derive(Clone, Copy)]
struct Fit {
    edge: Edge,
    strain: f64,
}

impl<'a> Visit<'a> {
    /// Judges `plan` as it stands. Also gives the work done.
    pub fn judge(&self, plan: &[Edge]) -> (Judged, usize) {
        let gap = self.open(plan.to_vec(), usize::MAX);
        (self.judged(gap.plan, &gap.pairs), gap.view.work())
    }

    /// Makes a random move from `current`, or tries the move that gave `proposal`, whose last changed edge is named.
    /// Gives the result if its strain is under `bound`, and the work done.
    pub fn make(
        &mut self,
        current: &Judged,
        proposal: Option<(Vec<Edge>, usize)>,
        bound: f64,
    ) -> (Option<Judged>, usize) {
        let (plan, held) = proposal.unwrap_or_else(|| self.wanderer.shake(current));
        let (old, unchanged) = (plan[held], plan == current.plan);
        let mut gap = self.open(plan, held);
        if unchanged {
            gap.tried.push(old.key());
        }
        let kept = self.best_of(&mut gap, vec![old], f64::INFINITY).unwrap_or(Fit { edge: old, strain: f64::INFINITY });
        let nearby = self.climb(&mut gap, Fit { strain: kept.strain.min(bound), ..kept }, kept.strain < bound);
        let jumps = self.jumps(&gap, old);
        let far = self.best_of(&mut gap, jumps, f64::INFINITY).and_then(|fit| self.climb(&mut gap, fit, true));
        let best =
            nearby.into_iter().chain(far).min_by(|a, b| a.strain.total_cmp(&b.strain)).filter(|fit| fit.strain < bound);
        let result = best.map(|fit| {
            let mut pairs = Vec::new();
            gap.view.try_edge(&fit.edge, &mut |index, distance| {
                pairs.push((gap.pairs[index].0, distance));
                true
            });
            pairs.retain(|pair| pair.1 > self.softness.focus.cutoff);
            pairs.sort_by(|a, b| b.1.total_cmp(&a.1));
            gap.plan[held] = fit.edge;
            self.judged(std::mem::take(&mut gap.plan), &pairs)
        });
        (result, gap.view.work())
    }

    fn open(&self, plan: Vec<Edge>, held: usize) -> Gap<'a> {
        let view = self.ground.scorer.view(&plan, held, self.watch, self.softness.focus);
        let pairs = view.pairs();
        let strains = pairs.iter().map(|pair| self.softness.strain(pair.1)).collect();
        Gap { plan, held, view, pairs, strains, tried: Vec::new() }
    }

    fn judged(&self, plan: Vec<Edge>, pairs: &[([usize; 2], f64)]) -> Judged {
        let strain = pairs.iter().map(|pair| self.softness.strain(pair.1)).sum();
        let worst = pairs.first().map_or(self.softness.focus.cutoff, |pair| pair.1);
        Judged { plan, strain, worst, bad: self.vertices_of(pairs, 2 * BAD_VERTICES) }
    }

    /// The first `count` distinct vertices of `pairs`.
    fn vertices_of(&self, pairs: &[([usize; 2], f64)], count: usize) -> Vec<VertexId> {
        let mut vertices = Vec::new();
        for vertex in pairs.iter().flat_map(|pair| pair.0).map(|place| self.watch.vertices[place]) {
            if vertices.len() == count {
                break;
            }
            vertices.extend(Some(vertex).filter(|vertex| !vertices.contains(vertex)));
        }
        vertices
    }

    /// Edges that take one end of `old`, or both, to where the plan without it is worst.
    fn jumps(&mut self, gap: &Gap<'_>, old: Edge) -> Vec<Edge> {
        // First what is bad when neither end of the old edge is to blame, then what is worst of all.
        let rest: Vec<_> = gap
            .pairs
            .iter()
            .copied()
            .filter(|pair| pair.0.iter().all(|&end| !gap.pairs[0].0.contains(&end)))
            .take(8)
            .collect();
        let mut bad = self.vertices_of(&gap.pairs, BAD_VERTICES);
        bad.extend(self.vertices_of(&rest, 2));
        let mut ends: Vec<_> =
            gap.pairs.iter().take(2).map(|pair| pair.0.map(|place| self.watch.vertices[place]).into()).collect();
        for staying in [old.u, old.v] {
            let anywhere = VertexId::new(self.wanderer.below(self.ground.instance.graph().vertex_count()));
            ends.extend(bad.iter().copied().chain([self.ground.hub, anywhere]).map(|vertex| (staying, vertex)));
            ends.extend(self.wanderer.listed_near(anywhere));
        }
        for vertex in bad.into_iter().flat_map(|vertex| [vertex; 3]) {
            ends.extend(self.wanderer.listed_near(vertex));
        }
        ends.into_iter()
            .filter_map(|(u, v)| self.ground.allowed(&gap.plan, gap.held, u, v))
            .filter(|edge| edge.key() != old.key())
            .collect()
    }

    /// Slides the ends of `fit` for as long as that lowers the strain. Gives `fit` itself only if it `counts`.
    fn climb(&mut self, gap: &mut Gap<'_>, mut fit: Fit, mut counts: bool) -> Option<Fit> {
        let mut idle = 0;
        for step in 0..2 * CLIMBS {
            let (moving, staying) = if step % 2 == 0 { (fit.edge.v, fit.edge.u) } else { (fit.edge.u, fit.edge.v) };
            let slide = |visit: &mut Self, number: usize| {
                let stride = if number < SLIDES / 2 { 1 } else { visit.wanderer.stride() };
                let moved = visit.wanderer.wander(moving, stride);
                let (u, v) = if step % 2 == 0 { (staying, moved) } else { (moved, staying) };
                visit.ground.allowed(&gap.plan, gap.held, u, v)
            };
            let slides = (0..SLIDES).filter_map(|number| slide(self, number)).collect();
            match self.best_of(gap, slides, fit.strain) {
                Some(better) => (fit, counts, idle) = (better, true, 0),
                None if idle == 1 => break,
                None => idle += 1,
            }
        }
        counts.then_some(fit)
    }

    /// The untried one of `edges` that leaves the least strain, if that is under `bound`.
    fn best_of(&self, gap: &mut Gap<'_>, edges: Vec<Edge>, mut bound: f64) -> Option<Fit> {
        let mut best = None;
        for edge in edges {
            if gap.tried.contains(&edge.key()) {
                continue;
            }
            gap.tried.push(edge.key());
            let mut strain = 0.0;
            gap.view.try_edge(&edge, &mut |index, distance| {
                strain +=
                    if distance == gap.pairs[index].1 { gap.strains[index] } else { self.softness.strain(distance) };
                strain < bound
            });
            if strain < bound {
                (bound, best) = (strain, Some(Fit { edge, strain }));
            }
        }
        best
    }
}
