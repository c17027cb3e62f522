//! The search engine: simulated annealing with the Metropolis rule. It is given an objective, a
//! problem with its budget, a set of moves and a scorer. It assumes that the objective is a soft
//! maximum over pairs, so that only the nearly worst pairs matter.
//!
//! Computing every pair's distance for every move would be far too slow. So moves are scored only on
//! a watch list of weak vertices. The search runs in rounds, and between rounds it evaluates the
//! whole graph and adds any vertices that the plan has left weak to the list. This is constraint
//! generation: a plan cannot go on looking good by neglecting a vertex that nobody watches.

mod objective;
mod schedule;

use rand::Rng;

use super::SearchInput;
use super::moves::{MoveContext, MoveSet, Proposal};
use super::scorers::{Scorer, WatchList, WorldSlice};
use crate::graph::Edge;
use crate::oracle::Seed;
use crate::{parallel, stop};
pub use objective::{ScoredPlan, SearchObjective, SoftMax};
use schedule::Round;
pub use schedule::Schedule;

/// After this progress, each round starts from the best plan unless the current one is as good.
const RETURN_TO_BEST_FROM: f64 = 0.7;
/// The work that a move is charged beyond its scorer's, so that a run ends however cheap moves are.
const MOVE_OVERHEAD: u64 = 2000;
/// An evaluation watches the pairs beyond the cutoff that the objective has at this progress.
const WATCH_CUTOFF_PROGRESS: f64 = 0.3;
/// How often the cutoff may be lowered in search of a plan's worst pair.
const MAX_CUTOFF_DROPS: usize = 60;

/// What a run reports as it goes.
pub enum AnnealingEvent<'a> {
    /// This fraction of the run is done.
    Progress(f64),
    Improved {
        plan: &'a [Edge],
        worst_distance: f64,
    },
}

pub struct Annealing<'a> {
    pub input: SearchInput<'a>,
    pub objective: SearchObjective,
    pub moves: &'a dyn MoveSet,
    pub scorer: &'a dyn Scorer,
    pub schedule: Schedule,
    /// It grows during the run, and the next stage takes it over.
    pub watch: &'a mut WatchList,
    pub seed: Seed,
}

/// The worst distance in the whole graph with some plan.
struct Evaluation {
    worst_distance: f64,
    /// Whether it was computed without sampling, so that it ranks plans without noise.
    is_noise_free: bool,
}

/// Where a round of moves ended, and the plan with the least worst distance that it passed through.
struct RoundResult {
    last: ScoredPlan,
    best: ScoredPlan,
}

impl Annealing<'_> {
    /// Improves `start`. Gives one or two plans, the more trusted first: the best by a noise-free
    /// evaluation of the whole graph, if there was one, and the best by the scorer.
    pub fn run(
        &mut self,
        start: &[Edge],
        report: &mut dyn FnMut(AnnealingEvent<'_>),
    ) -> Vec<Vec<Edge>> {
        self.watch
            .add_plan_and_small_graph(self.input.problem, self.scorer, start);
        let first_worst = self.evaluate_whole_graph(start).worst_distance;
        let mut current = self
            .score_centred(start, first_worst, 0.0, WorldSlice::ALL)
            .0;
        let mut best = current.clone();
        let mut best_evaluated: Option<(f64, Vec<Edge>)> = None;

        for round in self.schedule.rounds() {
            let result = self.run_round(&current, &round);

            // A sampling scorer's noise counts against a plan with many tied pairs, because the
            // maximum picks the unluckiest of them. So the best plan without noise is kept as well.
            let evaluation = round
                .ends_with_evaluation
                .then(|| self.evaluate_whole_graph(&result.best.plan));
            if let Some(evaluation) = evaluation
                .as_ref()
                .filter(|evaluation| evaluation.is_noise_free)
                && best_evaluated
                    .as_ref()
                    .is_none_or(|(worst, _)| evaluation.worst_distance < *worst)
            {
                best_evaluated = Some((evaluation.worst_distance, result.best.plan.clone()));
            }

            // The round used a slice of the worlds, and the watch list may have grown since. So the
            // three plans are scored again on equal terms.
            let progress = round.progress.end;
            let soft_max = self.objective.around(best.worst, progress);
            let plans = [&result.last.plan, &result.best.plan, &best.plan];
            let scores = parallel::map(plans.len(), |index| {
                self.context(soft_max, WorldSlice::ALL)
                    .score(plans[index])
                    .0
            });
            let Ok([last, round_best, old_best]) = <[ScoredPlan; 3]>::try_from(scores) else {
                unreachable!("three plans were scored");
            };
            current = last;
            best = old_best;
            if round_best.worst < best.worst {
                best = round_best;
                if best.weak_vertices.is_empty() {
                    best = self
                        .score_centred(&best.plan, best.worst, progress, WorldSlice::ALL)
                        .0;
                    current = best.clone();
                }
                let worst_distance = self.distance_to_report(&best, evaluation);
                report(AnnealingEvent::Improved {
                    plan: &best.plan,
                    worst_distance,
                });
            }
            if progress >= RETURN_TO_BEST_FROM && current.energy > best.energy {
                current = best.clone();
            }
            report(AnnealingEvent::Progress(progress));
        }

        let mut plans: Vec<Vec<Edge>> = best_evaluated.into_iter().map(|(_, plan)| plan).collect();
        plans.push(best.plan);
        plans.dedup();
        plans
    }

    /// Makes moves from `start` until the round's share of the work is spent.
    fn run_round(&self, start: &ScoredPlan, round: &Round) -> RoundResult {
        let seed = self.seed.at(round.number as u64);
        // Each round takes another slice, so that the plan is not fitted to one small sample.
        let worlds = WorldSlice {
            count: self.schedule.world_slices(round),
            index: (seed.bits() % 64) as usize,
        };
        let batch_size = self.moves.batch_size();
        let mut progress = round.progress.start;
        let (mut current, mut soft_max, _) =
            self.score_centred(&start.plan, start.worst, progress, worlds);
        let mut best: Option<ScoredPlan> = None;
        let mut retries: Vec<Proposal> = Vec::new();
        let mut work = 0;
        let mut move_count = 0;

        while progress < round.progress.end {
            stop::check();
            if soft_max.is_off_centre(current.worst) {
                let rescoring_work;
                (current, soft_max, rescoring_work) =
                    self.score_centred(&current.plan, current.worst, round.progress.start, worlds);
                work += rescoring_work;
            }

            // The Metropolis rule on the logarithm of the energy. The random number is drawn before
            // the move, which gives the move a limit and lets it abandon hopeless trials early.
            let context = self.context(soft_max, worlds);
            let temperature = self.schedule.temperature(progress);
            let results = parallel::map(batch_size, |index| {
                let mut random = seed.at((move_count + index) as u64).rng();
                let energy_limit =
                    current.energy * libm::pow(1.0 - random.random::<f64>(), -temperature);
                let retry = retries.get(index).cloned();
                self.moves
                    .make(context, &current, energy_limit, retry, &mut random)
            });
            move_count += batch_size;
            work += results
                .iter()
                .map(|result| result.work + MOVE_OVERHEAD)
                .sum::<u64>();

            // Only the best move of the batch is taken. The other downhill moves were made from the
            // old plan, so they get another try on the new one.
            let mut accepted: Vec<ScoredPlan> = results
                .into_iter()
                .filter_map(|result| result.accepted)
                .collect();
            accepted.sort_by(|a, b| a.energy.total_cmp(&b.energy));
            retries.clear();
            if let Some((winner, others)) = accepted.split_first() {
                let downhill = others.iter().filter(|other| other.energy < current.energy);
                retries.extend(downhill.filter_map(|other| {
                    Proposal::rebased(&current.plan, &other.plan, &winner.plan)
                }));
                current = winner.clone();
                if best.as_ref().is_none_or(|best| current.worst < best.worst) {
                    best = Some(current.clone());
                }
            }
            progress = round.progress.start + self.schedule.progress_from(work, move_count);
        }
        RoundResult {
            best: best.unwrap_or_else(|| current.clone()),
            last: current,
        }
    }

    fn context(&self, soft_max: SoftMax, worlds: WorldSlice) -> MoveContext<'_> {
        MoveContext {
            problem: self.input.problem,
            scorer: self.scorer,
            watch: self.watch,
            soft_max,
            worlds,
        }
    }

    /// Scores `plan`, whose worst distance is about `guess`. If no pair lies beyond the cutoff, the
    /// guess was too high and is lowered. Also gives the soft maximum that was used, and the work.
    fn score_centred(
        &self,
        plan: &[Edge],
        mut guess: f64,
        progress: f64,
        worlds: WorldSlice,
    ) -> (ScoredPlan, SoftMax, u64) {
        let mut total_work = 0;
        let mut drops = 0;
        loop {
            let soft_max = self.objective.around(guess, progress);
            let (scored, work) = self.context(soft_max, worlds).score(plan);
            total_work += work;
            if !scored.weak_vertices.is_empty() || drops == MAX_CUTOFF_DROPS {
                return (scored, soft_max, total_work);
            }
            // The first drop is to the cutoff itself, which is nearly always enough. Later ones halve.
            guess = if drops == 0 {
                soft_max.cutoff
            } else {
                guess / 2.0
            };
            drops += 1;
        }
    }

    /// Measures the whole graph with `plan`, and watches the vertices that it leaves weak.
    fn evaluate_whole_graph(&mut self, plan: &[Edge]) -> Evaluation {
        let problem = self.input.problem;
        let with_plan = self.input.search_oracle.with_edges(plan);
        let far_pairs = with_plan.far_pairs(problem.sources());
        let worst_distance = far_pairs[0].distance;
        let cutoff = self
            .objective
            .around(worst_distance, WATCH_CUTOFF_PROGRESS)
            .cutoff;
        self.watch
            .add_weak_vertices(problem, self.scorer, &with_plan, &far_pairs, cutoff);
        Evaluation {
            worst_distance,
            is_noise_free: with_plan.standard_error(worst_distance) == 0.0,
        }
    }

    /// The worst distance of `best` as the user should hear it. A watch list with only a few of the
    /// sources sees a part of that distance, so the whole graph is asked instead.
    fn distance_to_report(&self, best: &ScoredPlan, evaluation: Option<Evaluation>) -> f64 {
        match evaluation {
            _ if self.watch.takes_every_source() => best.worst,
            Some(evaluation) => evaluation.worst_distance,
            None => self.input.worst_pair_with(&best.plan).distance,
        }
    }
}
