//! The move for a sum to spend, known as ruin and recreate: give up a few edges or force one in, and
//! then spend what is left greedily. One costly edge can so be traded for several cheap ones.

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{MoveContext, MoveResult, MoveSet, Proposal};
use crate::augment::best::annealing::ScoredPlan;
use crate::augment::best::greedy::{GainMeter, cost_above_zero};
use crate::augment::best::scorers::{PlanSummary, Scorer, WatchList};
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::graph::{Edge, Problem, VertexId};
use crate::random::random_index;
use crate::stop;

const INITIAL_TEMPERATURE: f64 = 1.0;
/// Each step of a repair tries edges at this many of the weakest vertices, and at so many random
/// other weak ones.
const WEAKEST_VERTICES_TRIED: usize = 4;
const RANDOM_VERTICES_TRIED: usize = 3;
/// At each of them it tries this many of the cheapest edges, and about as many random others.
const CHEAPEST_EDGES_TRIED: usize = 3;
/// The chance that an edge is forced in at a neighbour of a weak vertex, and not at the vertex itself.
const NEIGHBOUR_CHANCE: f64 = 0.25;
/// One repair stops buying once it has used this fraction of the whole search's work.
const MAX_WORK_FRACTION: f64 = 1.0 / 3.0;
/// The work of choosing and pricing edges in one move, which no scorer counts.
const BOOKKEEPING_WORK: u64 = 3000;
/// Each step of a repair adds this for each edge of the plan.
const PRICING_WORK_PER_EDGE: u64 = 20;

pub struct RuinAndRepair<'a> {
    problem: &'a Problem,
    candidates: CandidatesByVertex<'a>,
    max_repair_work: u64,
}

impl<'a> RuinAndRepair<'a> {
    pub fn new(problem: &'a Problem, search_work: u64) -> Self {
        Self {
            problem,
            candidates: CandidatesByVertex::of(problem),
            max_repair_work: (MAX_WORK_FRACTION * search_work as f64) as u64,
        }
    }
}

impl MoveSet for RuinAndRepair<'_> {
    fn make(
        &self,
        context: MoveContext<'_>,
        current: &ScoredPlan,
        energy_limit: f64,
        _retry: Option<Proposal>,
        random: &mut Xoshiro256PlusPlus,
    ) -> MoveResult {
        let mut trade = Trade {
            moves: self,
            context,
            random,
            plan: current.plan.clone(),
            dropped: Vec::new(),
        };
        trade.ruin(&current.weak_vertices);
        let (repaired, work) = trade.repair();
        MoveResult {
            accepted: (repaired.energy <= energy_limit).then_some(repaired),
            work: work + BOOKKEEPING_WORK,
        }
    }

    /// Two such moves can seldom both be kept, so a batch would waste work.
    fn batch_size(&self) -> usize {
        1
    }

    fn initial_temperature(&self, _edge_count: usize) -> f64 {
        INITIAL_TEMPERATURE
    }

    fn initial_watch(
        &self,
        scorer: &dyn Scorer,
        plan: &[Edge],
        summary: &PlanSummary,
    ) -> WatchList {
        WatchList::broad(self.problem, scorer, plan, summary)
    }
}

/// One move while it is being made.
struct Trade<'a> {
    moves: &'a RuinAndRepair<'a>,
    context: MoveContext<'a>,
    random: &'a mut Xoshiro256PlusPlus,
    plan: Vec<Edge>,
    /// The edges that the ruin took out, in that order.
    dropped: Vec<Edge>,
}

impl Trade<'_> {
    /// Drops a few random edges, or forces one in and drops others until the plan is affordable.
    fn ruin(&mut self, weak_vertices: &[VertexId]) {
        // In ten draws, two drop one edge, two drop several, two move an end, and four force an edge in.
        let forced = match random_index(self.random, 10) {
            0..2 => {
                self.drop_random_edge();
                None
            }
            2..4 => {
                for _ in 0..2 + random_index(self.random, 2) {
                    self.drop_random_edge();
                }
                None
            }
            // An edge keeps one end and takes another.
            4..6 => self.drop_random_edge().and_then(|edge| {
                let kept_end = if self.random.random_bool(0.5) {
                    edge.u
                } else {
                    edge.v
                };
                self.random_edge_at(kept_end)
            }),
            _ => self.random_edge_near(weak_vertices),
        };
        let problem = self.context.problem;
        if let Some(edge) = forced.filter(|edge| self.may_add(edge) && problem.fits(&[*edge])) {
            while !problem.fits(&[&self.plan[..], &[edge]].concat()) {
                self.drop_random_edge();
            }
            self.plan.push(edge);
        }
    }

    /// Buys the best of a few edges again and again, for as long as one helps and is affordable.
    /// Gives the scored plan and the work.
    fn repair(mut self) -> (ScoredPlan, u64) {
        let MoveContext {
            problem,
            watch,
            soft_max,
            ..
        } = self.context;
        // Edges are ranked by gain / cost^exponent. At 1 that is the best value for money, and at 0
        // the most gain that the money can buy. Each is right sometimes.
        let cost_exponent = self.random.random::<f64>();
        let ruined_size = self.plan.len();
        let mut work = 0;
        loop {
            stop::check();
            let mut meter = GainMeter::new(
                self.context.prepare(&self.plan, None),
                watch,
                soft_max.cutoff,
            );
            let is_first_purchase = self.plan.len() == ruined_size;
            let shortlist = self.shortlist(&meter.vertices_by_penalty(), is_first_purchase);
            let best = shortlist
                .into_iter()
                .map(|edge| {
                    (
                        meter.gain(&edge, |_| {})
                            / libm::pow(cost_above_zero(problem, &edge), cost_exponent),
                        edge,
                    )
                })
                .filter(|&(value, _)| value > 0.0)
                .max_by(|a, b| a.0.total_cmp(&b.0));
            work += meter.work() + PRICING_WORK_PER_EDGE * self.plan.len() as u64;
            match best {
                Some((_, edge)) if work <= self.moves.max_repair_work => self.plan.push(edge),
                _ => {
                    return (
                        soft_max.score(problem, self.plan, watch, meter.weak_pairs()),
                        work,
                    );
                }
            }
        }
    }

    /// The affordable edges to try next, given the weak vertices with the weakest first.
    fn shortlist(&mut self, weak_vertices: &[VertexId], is_first_purchase: bool) -> Vec<Edge> {
        let problem = self.context.problem;
        if self.plan.len() == problem.max_edges() {
            return Vec::new();
        }
        let spent = problem.cost_against_budget(&self.plan);
        let weakest = &weak_vertices[..weak_vertices.len().min(WEAKEST_VERTICES_TRIED)];
        let others: Vec<VertexId> = weak_vertices
            .choose_multiple(self.random, RANDOM_VERTICES_TRIED)
            .copied()
            .collect();
        let mut edges = Vec::new();
        for &vertex in weakest.iter().chain(&others) {
            let offers = self.moves.candidates.at(vertex);
            let affordable_count =
                offers.partition_point(|offer| problem.affords(spent + offer.cost.unwrap_or(0.0)));
            for (rank, offer) in offers[..affordable_count].iter().enumerate() {
                if rank < CHEAPEST_EDGES_TRIED
                    || random_index(self.random, affordable_count) < CHEAPEST_EDGES_TRIED
                {
                    edges.push(offer.edge);
                }
            }
            edges.extend(
                weakest
                    .iter()
                    .filter_map(|&other| problem.candidate(vertex, other)),
            );
        }

        // Buying back the first dropped edge at once would undo the move. Later, any may come back.
        if !is_first_purchase {
            edges.extend(&self.dropped);
        } else if let Some(first_dropped) = self.dropped.first() {
            edges.retain(|edge| edge.id() != first_dropped.id());
        }
        edges.sort_by_key(Edge::id);
        edges.dedup_by_key(|edge| edge.id());
        edges.retain(|edge| {
            self.may_add(edge) && problem.affords(spent + problem.cost_against_budget(&[*edge]))
        });
        edges
    }

    fn may_add(&self, edge: &Edge) -> bool {
        let scorer = self.context.scorer;
        scorer.knows(edge.u)
            && scorer.knows(edge.v)
            && self.plan.iter().all(|other| other.id() != edge.id())
    }

    fn drop_random_edge(&mut self) -> Option<Edge> {
        if self.plan.is_empty() {
            return None;
        }
        let edge = self
            .plan
            .swap_remove(random_index(self.random, self.plan.len()));
        self.dropped.push(edge);
        Some(edge)
    }

    /// A random one of `items`. The earlier an item stands, the likelier it is.
    fn choose_favouring_first<'i, T>(&mut self, items: &'i [T]) -> Option<&'i T> {
        let prefix_length = random_index(self.random, items.len().max(1)) + 1;
        items.get(random_index(self.random, prefix_length))
    }

    /// A random listed or short candidate at `vertex`, more likely a cheap one.
    fn random_edge_at(&mut self, vertex: VertexId) -> Option<Edge> {
        let offers = self.moves.candidates.at(vertex);
        self.choose_favouring_first(offers).map(|offer| offer.edge)
    }

    /// Such a candidate at one of the weak vertices, or at a neighbour of one.
    fn random_edge_near(&mut self, weak_vertices: &[VertexId]) -> Option<Edge> {
        let mut vertex = *self.choose_favouring_first(weak_vertices)?;
        if self.random.random_bool(NEIGHBOUR_CHANCE) {
            let neighbours: Vec<VertexId> =
                self.context.problem.graph().neighbours(vertex).collect();
            vertex = neighbours.choose(self.random).copied().unwrap_or(vertex);
        }
        self.random_edge_at(vertex)
    }
}
