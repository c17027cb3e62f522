//! The local search: rounds of moves that may go slightly uphill, with a look at the whole graph between rounds.
//!
//! Moves are judged on a watch list of weak vertices. Each look adds those that the plan has left exposed.

use rand::Rng;

use super::context::SearchContext;
use super::moves::Move;
use super::proposer::MoveProposer;
use super::scorer::{Focus, WatchList};
use super::soft_max::{ScoredPlan, SoftMax};
use crate::graph::{Edge, Sources, VertexId};
use crate::oracle::{SearchOracle, Seed};
use crate::parallel;

/// Graphs this small are watched whole.
const SMALL: usize = 24;
/// From this share of the schedule on, the best plan is only polished.
const POLISH: f64 = 0.8;
/// Before this round, each one ends with a look.
const FIRST_LOOKS: usize = 3;
/// At first a move may raise the logarithm of the penalty by about this much, over k.
const HEAT: f64 = 3.0;
/// The soft maximum's exponent on proximities at the start and at the end, for a reach of 1/e.
const SHARPNESS: (f64, f64) = (25.0, 100.0);
/// Pairs that weigh less than e to the minus this, beside the worst, are left out.
const DEPTH: f64 = 2.2;

/// How long a search runs.
#[derive(Clone, Copy)]
pub struct Schedule {
    pub rounds: usize,
    pub rounds_per_look: usize,
    pub work: u64,
    /// The most moves, however cheap they are.
    pub moves: usize,
    /// Moves are made from the same plan this many at a time, so that threads can share them.
    pub batch: usize,
    /// 1 to roam at first, 0 to go downhill only.
    pub heat: f64,
    /// Into how many parts the worlds are cut at first.
    pub coarsest: usize,
}

/// What a search has to report after a round.
pub enum AnnealingEvent<'a> {
    Done(f64),
    /// A better plan, and its worst distance.
    Better(&'a [Edge], f64),
}

pub struct Annealing<'a> {
    pub context: &'a SearchContext<'a>,
    /// The search oracle of the graph without the plan.
    pub search_oracle: &'a SearchOracle,
    pub watch: WatchList,
    pub seed: Seed,
}

impl Annealing<'_> {
    /// Improves `start`. Gives the best plans found, the best first.
    pub fn run(
        &mut self,
        start: &[Edge],
        schedule: Schedule,
        tell: &mut dyn FnMut(AnnealingEvent<'_>),
    ) -> Vec<Vec<Edge>> {
        let graph = self.search_oracle.graph();
        self.add_to_watch(start.iter().flat_map(|edge| [edge.u, edge.v]));
        self.add_to_watch(graph.vertex_ids().filter(|_| graph.vertex_count() <= SMALL));
        let worst = self.look(start).0;
        // The scorer's noise counts against a plan with many tied pairs, so the best by an exact look is kept too.
        let mut surest: Option<(f64, Vec<Edge>)> = None;
        let mut current = self.score(start, self.soft_max(worst, 0.0));
        let mut best = current.clone();
        // Early rounds are short, since the watch still has gaps.
        let length = |round: usize| round.min(3);
        let total: usize = (1..=schedule.rounds).map(length).sum();
        let mut done = 0;
        for round in 1..=schedule.rounds {
            let window = (
                done as f64 / total as f64,
                (done + length(round)) as f64 / total as f64,
            );
            let peak;
            (current, peak) = self.round(current, schedule, window, self.seed.at(round as u64));
            done += length(round);
            // A look costs as much as many moves, and after the first few it seldom finds anything.
            let is_due = round < FIRST_LOOKS
                || (schedule.rounds - round).is_multiple_of(schedule.rounds_per_look);
            if let Some((distance, true)) = is_due.then(|| self.look(&peak.plan))
                && surest.as_ref().is_none_or(|surest| distance < surest.0)
            {
                surest = Some((distance, peak.plan.clone()));
            }
            let soft_max = self.soft_max(best.worst, window.1);
            let scored = parallel::map(3, |index| {
                self.score(&[&current, &peak, &best][index].plan, soft_max)
            });
            let Ok([now, peak, old_best]) = <[ScoredPlan; 3]>::try_from(scored) else {
                break;
            };
            current = now;
            best = old_best;
            if peak.worst < best.worst {
                tell(AnnealingEvent::Better(&peak.plan, peak.worst));
                best = peak;
            }
            // The last rounds polish the best plan.
            if window.1 >= POLISH - 0.1 && current.penalty > best.penalty {
                current = best.clone();
            }
            tell(AnnealingEvent::Done(window.1));
        }
        let mut plans: Vec<Vec<Edge>> = surest
            .map(|surest| surest.1)
            .into_iter()
            .chain([best.plan])
            .collect();
        plans.dedup();
        plans
    }

    fn next_move(&self, soft_max: SoftMax, seed: Seed) -> Move<'_> {
        Move {
            context: self.context,
            watch: &self.watch,
            soft_max,
            proposer: MoveProposer {
                context: self.context,
                random: seed.rng(),
            },
        }
    }

    fn score(&self, plan: &[Edge], soft_max: SoftMax) -> ScoredPlan {
        self.next_move(soft_max, self.seed).score(plan).0
    }

    /// The maximum is soft at first, so that a move gets credit for the second-worst pairs too, and then hardens.
    fn soft_max(&self, worst: f64, progress: f64) -> SoftMax {
        let scale = if worst < 1.0 {
            worst.max(1e-290)
        } else {
            libm::pow(worst, 0.6)
        };
        let (first, last) = SHARPNESS;
        let sharpness = first * libm::pow(last / first, progress) / scale;
        SoftMax {
            focus: Focus {
                cutoff: worst - DEPTH / sharpness,
                parts: 1,
                part: 0,
            },
            sharpness,
        }
    }

    /// Makes moves for the part `window` of the schedule. Gives the last plan, and the one with the least worst distance.
    fn round(
        &self,
        start: ScoredPlan,
        schedule: Schedule,
        window: (f64, f64),
        seed: Seed,
    ) -> (ScoredPlan, ScoredPlan) {
        // Early rounds make more moves on fewer worlds, and on other ones each time.
        let parts = if window.1 < POLISH {
            schedule.coarsest
        } else if window.1 < 0.92 {
            2
        } else {
            1
        };
        let soft_max_at = |worst: f64| {
            let soft_max = self.soft_max(worst, window.0);
            SoftMax {
                focus: Focus {
                    parts,
                    part: (seed.bits() % 64) as usize,
                    ..soft_max.focus
                },
                ..soft_max
            }
        };
        let mut soft_max = soft_max_at(start.worst);
        let mut current = self.score(&start.plan, soft_max);
        let mut peak = None::<ScoredPlan>;
        let mut centre = start.worst;
        let mut proposals: Vec<(Vec<Edge>, usize)> = Vec::new();
        let mut work = 0u64;
        let mut moves = 0;
        let mut progress = window.0;
        while progress < window.1 {
            if (current.worst - centre).abs() * soft_max.sharpness > 1.0 {
                centre = current.worst;
                soft_max = soft_max_at(current.worst);
                let (scored, cost) = self.next_move(soft_max, seed).score(&current.plan);
                current = scored;
                work = work + cost as u64;
            }
            // One edge bears about 1/k of the penalty, so the leeway shrinks with k.
            let temperature =
                schedule.heat * HEAT * (1.0 - progress / 0.9).max(0.0) / current.plan.len() as f64;
            let results = parallel::map(schedule.batch, |index| {
                let mut next_move = self.next_move(soft_max, seed.at((moves + index) as u64));
                let leeway = libm::pow(
                    1.0 - next_move.proposer.random.random::<f64>(),
                    -temperature,
                );
                next_move.make(
                    &current,
                    proposals.get(index).cloned(),
                    current.penalty * leeway,
                )
            });
            moves += schedule.batch;
            work += results
                .iter()
                .map(|result| result.1 as u64 + 2000)
                .sum::<u64>();
            let mut found: Vec<ScoredPlan> =
                results.into_iter().filter_map(|result| result.0).collect();
            found.sort_by(|a, b| a.penalty.total_cmp(&b.penalty));
            proposals.clear();
            if let Some((winner, others)) = found.split_first() {
                // The other gains were found on the old plan, and get another try on the new one.
                let gains = others
                    .iter()
                    .filter(|other| other.penalty < current.penalty);
                proposals
                    .extend(gains.filter_map(|other| {
                        carried_over(&current.plan, &other.plan, &winner.plan)
                    }));
                current = winner.clone();
                if peak.as_ref().is_none_or(|peak| current.worst < peak.worst) {
                    peak = Some(current.clone());
                }
            }
            progress = window.0
                + (work as f64 / schedule.work as f64).max(moves as f64 / schedule.moves as f64);
        }
        let peak = peak.unwrap_or_else(|| current.clone());
        (current, peak)
    }

    /// Measures the whole graph with `plan`, and watches the vertices that are badly placed. Gives the worst distance,
    /// and whether that is exact.
    fn look(&mut self, plan: &[Edge]) -> (f64, bool) {
        let search_oracle = self.search_oracle.with_edges(plan);
        let sources = self.context.problem.sources();
        let pairs = search_oracle.far_pairs(sources);
        let cutoff = self.soft_max(pairs[0].distance, 0.3).focus.cutoff;
        let far = pairs
            .iter()
            .filter(|pair| pair.distance >= cutoff)
            .take(6 + plan.len() / 2);
        self.add_to_watch(far.flat_map(|pair| [pair.source, pair.target]));
        let ends = if *sources == Sources::All {
            vec![pairs[0].source, pairs[0].target]
        } else {
            vec![pairs[0].source]
        };
        for row in ends.into_iter().map(|end| search_oracle.row(end)) {
            let is_peak = |vertex: VertexId| {
                search_oracle
                    .graph()
                    .neighbours(vertex)
                    .all(|other| row[other.index()] <= row[vertex.index()])
            };
            let mut peaks: Vec<VertexId> = search_oracle
                .graph()
                .vertex_ids()
                .filter(|&vertex| row[vertex.index()] > cutoff && is_peak(vertex))
                .collect();
            peaks.sort_by(|a, b| row[b.index()].total_cmp(&row[a.index()]));
            self.add_to_watch(peaks.into_iter().take(8 + plan.len()));
        }
        (pairs[0].distance, search_oracle.is_exact())
    }

    pub fn add_to_watch(&mut self, vertices: impl Iterator<Item = VertexId>) {
        for vertex in vertices.filter(|&vertex| self.context.scorer.knows(vertex)) {
            if self.watch.vertices.contains(&vertex) {
                continue;
            }
            let is_source = self.context.problem.sources().contains(vertex);
            let place = if is_source {
                self.watch.sources
            } else {
                self.watch.vertices.len()
            };
            self.watch.vertices.insert(place, vertex);
            self.watch.sources += usize::from(is_source);
        }
    }
}

/// `onto` with the change that made `changed` from `old`, and the last place changed; unless the two changes clash.
fn carried_over(old: &[Edge], changed: &[Edge], onto: &[Edge]) -> Option<(Vec<Edge>, usize)> {
    let mut plan = onto.to_vec();
    let mut last = None;
    for place in (0..old.len()).filter(|&place| changed[place] != old[place]) {
        if onto[place] != old[place] || onto.iter().any(|edge| edge.id() == changed[place].id()) {
            return None;
        }
        (plan[place], last) = (changed[place], Some(place));
    }
    Some((plan, last?))
}
