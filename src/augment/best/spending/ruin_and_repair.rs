//! Annealing by ruin and repair: give up a few edges, or force one in, and spend what is left where it helps most.

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::offers::{Appraisal, Horizon, Offers, level};
use crate::augment::best::scorer::{Scorer, WatchList};
use crate::graph::{Edge, VertexId};
use crate::oracle::Seed;
use crate::random::below;
use crate::stop;

/// The temperature at the start and at the end, as a share of the horizon's depth.
const TEMPERATURE: (f64, f64) = (0.35, 0.02);
/// How sharply the worst pairs outweigh the rest, at the start and at the end, for each depth of the horizon.
const SHARPNESS: (f64, f64) = (3.0, 15.0);
/// What the whole sum is worth while it is unspent, at the start, as a share of that depth. It makes room for the next edge.
const THRIFT: f64 = 0.6;
/// A repair weighs edges at this many of the neediest vertices and at a few others, about this many at each.
const NEEDIEST: usize = 4;
const OTHERS: usize = 3;
const OFFERS_EACH: usize = 6;
/// An edge is forced in at one of this many neediest vertices, or with this chance at a neighbour of it.
const FORCED_AT: usize = 12;
const AT_NEIGHBOUR: f64 = 0.25;
/// The rounds that start past this share of the schedule polish the best plan.
const POLISH_FROM: f64 = 0.6;
/// A move costs at least this much work, so that the search ends however cheap its trials are.
const MOVE_WORK: u64 = 5000;

/// A plan as the search sees it.
#[derive(Clone)]
struct AppraisedPlan {
    plan: Vec<Edge>,
    /// Of the pairs within the horizon, the highest first.
    levels: Vec<f64>,
    needy: Vec<VertexId>,
}

pub struct RuinAndRepair<'a> {
    for_sale: &'a Offers<'a>,
    scorer: &'a dyn Scorer,
    watch: WatchList,
    random: Xoshiro256PlusPlus,
    current: Vec<Edge>,
    /// With its worst level.
    best: (Vec<Edge>, f64),
    work: u64,
}

impl<'a> RuinAndRepair<'a> {
    /// A search from the plan `start`, whose worst distance is `worst`.
    pub fn new(
        for_sale: &'a Offers<'a>,
        scorer: &'a dyn Scorer,
        watch: WatchList,
        (start, worst): (&[Edge], f64),
        seed: Seed,
    ) -> Self {
        Self {
            for_sale,
            scorer,
            watch,
            random: seed.rng(),
            current: start.to_vec(),
            best: (start.to_vec(), level(worst)),
            work: 0,
        }
    }

    pub fn best(&self) -> &[Edge] {
        &self.best.0
    }

    /// Adds the vertices of `more` to those that it watches.
    pub fn watch(&mut self, more: WatchList) {
        let known: std::collections::BTreeSet<VertexId> =
            self.watch.vertices.iter().copied().collect();
        self.watch.vertices.extend(
            more.vertices
                .into_iter()
                .filter(|vertex| !known.contains(vertex)),
        );
    }

    /// Does `work` of the part `window` of the schedule.
    pub fn run(&mut self, work: u64, window: [f64; 2]) {
        let (best, _) = self.centred(self.best.0.clone(), self.best.1);
        self.best.1 = best.levels.first().copied().unwrap_or(self.best.1);
        let plan = if window[0] > POLISH_FROM {
            best.plan
        } else {
            self.current.clone()
        };
        let (mut current, mut horizon) = self.centred(plan, self.best.1);
        self.work = 0;
        while self.work < work {
            stop::check();
            let progress = window[0] + (window[1] - window[0]) * self.work as f64 / work as f64;
            let between = |(first, last): (f64, f64)| first * libm::pow(last / first, progress);
            let (ruined, dropped) = self.ruined(&current);
            let next = self.repaired(ruined, &dropped, horizon, 2 * work);
            let energy = |state: &AppraisedPlan| {
                self.energy(
                    state,
                    horizon,
                    between(SHARPNESS),
                    THRIFT * (1.0 - progress),
                )
            };
            let rise = energy(&next) - energy(&current);
            if rise <= -between(TEMPERATURE) * libm::log(1.0 - self.random.random::<f64>()) {
                let worst = next.levels.first().copied().unwrap_or(horizon.floor);
                let has_moved = (worst - horizon.floor - horizon.depth).abs() > horizon.depth / 3.0;
                (current, horizon) = if has_moved {
                    self.centred(next.plan, worst)
                } else {
                    (next, horizon)
                };
                if let Some(&worst) = current.levels.first().filter(|&&worst| worst < self.best.1) {
                    self.best = (current.plan.clone(), worst);
                }
            }
            self.work += MOVE_WORK;
        }
        self.current = current.plan;
    }

    /// `plan` within the horizon around its own worst level, which is about `guess`.
    fn centred(&mut self, plan: Vec<Edge>, mut guess: f64) -> (AppraisedPlan, Horizon) {
        let mut state = AppraisedPlan {
            plan,
            levels: Vec::new(),
            needy: Vec::new(),
        };
        let mut fall = 1.0;
        loop {
            let horizon = Horizon::around(guess);
            let appraisal = Appraisal::new(self.scorer, &self.watch, &state.plan, horizon);
            self.work += appraisal.work();
            state = AppraisedPlan::of(state.plan, &appraisal);
            match state.levels.first() {
                Some(&worst) if (worst - guess).abs() > horizon.depth / 3.0 && fall > 0.0 => {
                    (guess, fall) = (worst, 0.0)
                }
                None if fall > 0.0 && guess > level(0.0) => {
                    (guess, fall) = (guess - fall * horizon.depth, 2.0 * fall)
                }
                _ => return (state, horizon),
            }
        }
    }

    /// A soft maximum of the levels and a part of the cost, in depths of the horizon.
    fn energy(&self, state: &AppraisedPlan, horizon: Horizon, sharpness: f64, thrift: f64) -> f64 {
        let height = |level: f64| sharpness * (level - horizon.floor) / horizon.depth;
        let top = state.levels.first().map_or(0.0, |&level| height(level));
        let weights: f64 = state
            .levels
            .iter()
            .map(|&level| libm::exp(height(level) - top) - libm::exp(-top))
            .sum();
        let problem = self.for_sale.problem();
        let spent = problem.max_cost().map_or(0.0, |spend| {
            problem.charge(&state.plan) / spend.max(f64::MIN_POSITIVE)
        });
        (top + libm::log(weights.max(0.0) + libm::exp(-top))) / sharpness + thrift * spent
    }

    fn below(&mut self, count: usize) -> usize {
        below(&mut self.random, count.max(1))
    }

    /// One of the edges at `vertex`, the cheaper the likelier.
    fn offer_at(&mut self, vertex: VertexId) -> Option<Edge> {
        let offers = self.for_sale.near.at(vertex);
        let most = self.below(offers.len()) + 1;
        offers.get(self.below(most)).map(|offer| offer.edge)
    }

    /// The plan less a few edges, perhaps with one forced in; and the edges that it lost.
    fn ruined(&mut self, current: &AppraisedPlan) -> (Vec<Edge>, Vec<Edge>) {
        let problem = self.for_sale.problem();
        let mut plan = current.plan.clone();
        let mut dropped = Vec::new();
        let mut drop_one = |own: &mut Self, plan: &mut Vec<Edge>| {
            let edge = (!plan.is_empty()).then(|| plan.swap_remove(own.below(plan.len())));
            dropped.extend(edge);
            edge
        };
        let forced = match self.below(10) {
            // One edge goes, or two or three.
            draw @ 0..4 => {
                for _ in 0..if draw < 2 { 1 } else { 2 + self.below(2) } {
                    drop_one(self, &mut plan);
                }
                None
            }
            // An edge keeps one end, and takes another.
            4..6 => drop_one(self, &mut plan).and_then(|edge| {
                let end = if self.random.random_bool(0.5) {
                    edge.u
                } else {
                    edge.v
                };
                self.offer_at(end)
            }),
            // A needy vertex, or a neighbour of one, gets an edge.
            _ => {
                let most = self.below(current.needy.len().min(FORCED_AT)) + 1;
                current.needy.get(self.below(most)).and_then(|&vertex| {
                    let around: Vec<VertexId> = problem.graph().neighbours(vertex).collect();
                    let moved = around
                        .choose(&mut self.random)
                        .copied()
                        .filter(|_| self.random.random_bool(AT_NEIGHBOUR));
                    self.offer_at(moved.unwrap_or(vertex))
                })
            }
        };
        if let Some(edge) =
            forced.filter(|edge| self.is_open(&plan, edge) && problem.fits(&[*edge]))
        {
            while !problem.fits(&[&plan[..], &[edge]].concat()) {
                drop_one(self, &mut plan);
            }
            plan.push(edge);
        }
        (plan, dropped)
    }

    fn is_open(&self, plan: &[Edge], edge: &Edge) -> bool {
        self.scorer.knows(edge.u)
            && self.scorer.knows(edge.v)
            && plan.iter().all(|other| other.id() != edge.id())
    }

    /// `plan` with the best deals added while they help, and the work is within `limit`. The first is none of those
    /// just `dropped`.
    fn repaired(
        &mut self,
        mut plan: Vec<Edge>,
        dropped: &[Edge],
        horizon: Horizon,
        limit: u64,
    ) -> AppraisedPlan {
        let problem = self.for_sale.problem();
        let watch = std::mem::take(&mut self.watch);
        let first = plan.len();
        // Sometimes the best deal is wanted, and sometimes the most gain that the money can buy.
        let frugality = self.random.random::<f64>();
        let state = loop {
            let mut appraisal = Appraisal::new(self.scorer, &watch, &plan, horizon);
            let needy = appraisal.needy();
            let spent = problem.charge(&plan);
            let mut edges: Vec<Edge> = dropped
                .iter()
                .copied()
                .filter(|_| plan.len() > first)
                .collect();
            let others: Vec<VertexId> = needy
                .choose_multiple(&mut self.random, OTHERS)
                .copied()
                .collect();
            for &vertex in needy.iter().take(NEEDIEST).chain(&others) {
                let offers = self.for_sale.near.at(vertex);
                let offers = &offers[..offers
                    .partition_point(|offer| problem.affords(spent + offer.cost.unwrap_or(0.0)))];
                let kept = offers.iter().enumerate().filter(|(rank, _)| {
                    *rank < OFFERS_EACH / 2 || self.below(offers.len()) < OFFERS_EACH / 2
                });
                edges.extend(kept.map(|(_, offer)| offer.edge));
                edges.extend(
                    needy
                        .iter()
                        .take(NEEDIEST)
                        .filter_map(|&other| problem.candidate(vertex, other)),
                );
            }
            edges.sort_by_key(Edge::id);
            edges.dedup_by_key(|edge| edge.id());
            let is_barred = |edge: &Edge| {
                plan.len() == problem.max_edges()
                    || (plan.len() == first
                        && dropped.first().is_some_and(|old| old.id() == edge.id()))
            };
            edges.retain(|edge| {
                !is_barred(edge)
                    && self.is_open(&plan, edge)
                    && problem.affords(spent + problem.charge(&[*edge]))
            });
            let deals = edges.into_iter().map(|edge| {
                (
                    appraisal.gain(&edge, |_| {})
                        / libm::pow(self.for_sale.price(&edge), frugality),
                    edge,
                )
            });
            let best = deals
                .filter(|deal| deal.0 > 0.0)
                .max_by(|a, b| a.0.total_cmp(&b.0));
            self.work += appraisal.work() + 20 * plan.len() as u64;
            match best.filter(|_| self.work <= limit) {
                Some((_, edge)) => plan.push(edge),
                None => break AppraisedPlan::of(plan, &appraisal),
            }
        };
        self.watch = watch;
        state
    }
}

impl AppraisedPlan {
    fn of(plan: Vec<Edge>, appraisal: &Appraisal<'_>) -> Self {
        Self {
            plan,
            levels: appraisal.pairs.iter().map(|pair| level(pair.1)).collect(),
            needy: appraisal.needy(),
        }
    }
}
