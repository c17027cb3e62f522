//! One search from the starting plan. It goes through up to four stages, from the roughest to the
//! most precise, and each starts from the best plan of the one before:
//!
//! 1. a star on well-placed centres, where proximities fade with every step;
//! 2. annealing on shortest routes, while the reach is too small to sample;
//! 3. annealing on sampled worlds, or on cuts if the graph seldom fails;
//! 4. annealing on exact values, if the graph is small enough.

use super::annealing::{Annealing, AnnealingEvent, Schedule, SearchObjective};
use super::restarts::SearchLog;
use super::scorers::{ChosenScorer, ExactScorer, PlanSummary, Scorer, ScorerChooser, WatchList};
use super::workload::Workload;
use super::{SearchInput, moves, star};
use crate::effort;
use crate::graph::{Edge, VertexId};
use crate::oracle::{SearchOracle, Seed};

/// The fraction of the work that goes on the star. If the reach cannot be sampled, the star's model
/// is as good a guide as any, and it gets more.
const STAR_WORK_FRACTION: f64 = 0.2;
const STAR_WORK_FRACTION_IF_TINY_REACH: f64 = 0.7;
/// The fractions of the remaining work that go on the stages with routes and with exact values.
const ROUTE_WORK_FRACTION: f64 = 0.6;
const EXACT_WORK_FRACTION: f64 = 0.2;
/// The exact stage runs if half of the work would allow this many trials for each edge of the plan.
const MIN_EXACT_TRIALS_PER_EDGE: u64 = 150;
/// The exact stage only polishes, so it runs at this fraction of the usual temperature.
const EXACT_TEMPERATURE_FACTOR: f64 = 0.3;
/// How many of a search's plans go on to the comparison on fresh worlds.
const FINALISTS: usize = 2;

/// What the independent searches from one start have in common.
pub struct Stages<'a> {
    pub input: SearchInput<'a>,
    pub start: &'a [Edge],
    pub workload: Workload,
    /// Distances in a star are too long for the usual number of worlds, so it has an oracle with more.
    star_oracle: SearchOracle,
}

impl<'a> Stages<'a> {
    pub fn new(input: SearchInput<'a>, start: &'a [Edge]) -> Self {
        let max_states = effort::SEARCH_STATES.at(input.options.oracle.effort);
        Self {
            input,
            start,
            workload: Workload::new(input, start),
            star_oracle: input.finer_oracle("star", max_states),
        }
    }

    /// Runs one search. Gives the best plans that it found, the most trusted first.
    pub fn search(&self, seed: Seed, log: &mut SearchLog<'_>) -> Vec<Vec<Edge>> {
        let input = self.input;
        let chooser = ScorerChooser::new(input);
        let mut search = StagedSearch {
            stages: self,
            seed,
            log,
            plans: vec![self.start.to_vec()],
            summary: PlanSummary::of(input, self.start),
            watch: None,
            weak_in_star: Vec::new(),
            work_done: 0.0,
        };
        if star::applies(input) {
            search.try_star();
        }

        let mut scorer = search.choose_scorer(&chooser);
        if let ChosenScorer::Routes(routes) = &scorer {
            // The more work the star has had, the less reason there is to roam away from it.
            let temperature_factor = 1.0 - search.work_done;
            search.anneal(routes, ROUTE_WORK_FRACTION, temperature_factor);
            search.summary = PlanSummary::of(input, &search.plans[0]);
            scorer = search.choose_scorer(&chooser);
        }

        let exact_trials = MIN_EXACT_TRIALS_PER_EDGE * self.start.len().max(1) as u64;
        let ends_exactly = search
            .summary
            .exact_trial_work
            .is_some_and(|trial_work| trial_work as u64 * exact_trials <= self.workload.work / 2);
        if !matches!(scorer, ChosenScorer::Routes(_)) {
            let work_fraction = if ends_exactly {
                1.0 - EXACT_WORK_FRACTION
            } else {
                1.0
            };
            search.anneal(scorer.get(), work_fraction, 1.0);
        }
        if ends_exactly {
            search.anneal(
                &ExactScorer(input.search_oracle),
                1.0,
                EXACT_TEMPERATURE_FACTOR,
            );
        }
        search.plans.truncate(FINALISTS);
        search.plans
    }
}

/// One search between its stages.
struct StagedSearch<'a, 'l> {
    stages: &'a Stages<'a>,
    seed: Seed,
    log: &'a mut SearchLog<'l>,
    /// The best plans so far, the most trusted first.
    plans: Vec<Vec<Edge>>,
    /// Describes the graph with the first of those plans, or with one much like it.
    summary: PlanSummary,
    /// The watch list that the last annealing ended with.
    watch: Option<WatchList>,
    /// The vertices that the star serves worst, for the next stage to watch.
    weak_in_star: Vec<VertexId>,
    /// The fraction of the search's work that is spent.
    work_done: f64,
}

impl StagedSearch<'_, '_> {
    /// Each stage starts at another point of the work, which gives it a seed of its own.
    fn stage_seed(&self) -> Seed {
        self.seed.at(self.work_done.to_bits())
    }

    fn choose_scorer<'c>(&self, chooser: &'c ScorerChooser<'_>) -> ChosenScorer<'c> {
        let watched = self.watch.as_ref().map_or(&[][..], WatchList::vertices);
        chooser.choose(
            &self.plans[0],
            &self.summary,
            watched,
            self.stage_seed().named("labels"),
        )
    }

    /// Looks for a star, and goes on from it if it beats the start.
    fn try_star(&mut self) {
        let Stages {
            input,
            start,
            workload,
            star_oracle,
        } = self.stages;
        let work_fraction = if self.summary.can_be_sampled(*input) {
            STAR_WORK_FRACTION
        } else {
            STAR_WORK_FRACTION_IF_TINY_REACH
        };
        let work = (workload.work as f64 * work_fraction) as u64;
        let seed = self.stage_seed().named("star");
        let found = star::search(input.problem, star_oracle, self.summary.hub, work, seed);
        self.work_done = work_fraction;
        self.log.report_progress(work_fraction);
        let Some(star) = found.filter(|star| star.edges.len() == start.len()) else {
            return;
        };
        let summary = PlanSummary::of(*input, &star.edges);
        if summary.worst_distance < self.summary.worst_distance {
            self.log
                .report_improvement(&star.edges, summary.worst_distance);
            self.plans = vec![star.edges];
            self.weak_in_star = star.worst_served;
            self.summary = summary;
        }
    }

    /// Anneals with `scorer`, for the fraction `fraction_of_rest` of the work that is left.
    fn anneal(&mut self, scorer: &dyn Scorer, fraction_of_rest: f64, temperature_factor: f64) {
        let Stages {
            input, workload, ..
        } = *self.stages;
        let effort = input.options.oracle.effort;
        let work_done_before = self.work_done;
        let work_done_after = work_done_before + fraction_of_rest * (1.0 - work_done_before);
        let work_fraction = work_done_after - work_done_before;
        let start = self.plans[0].clone();

        let moves = moves::for_budget(input, self.summary.hub, workload.work);
        let mut watch = self
            .watch
            .take()
            .unwrap_or_else(|| moves.initial_watch(scorer, &start, &self.summary));
        watch.add(input.problem, scorer, self.weak_in_star.drain(..));
        let schedule = Schedule {
            rounds: (effort::ANNEALING_ROUNDS.at(effort) * work_fraction) as usize + 2,
            rounds_per_evaluation: effort::ROUNDS_PER_EVALUATION.at(effort),
            work: (workload.work as f64 * work_fraction) as u64,
            max_moves: workload.max_moves,
            initial_temperature: temperature_factor * moves.initial_temperature(start.len()),
            // A small graph has twice the worlds, so twice the slices keeps their size.
            coarse_world_slices: effort::COARSE_WORLD_SLICES.at(effort)
                * if input.is_small_graph() { 2 } else { 1 },
        };
        let mut annealing = Annealing {
            input,
            objective: SearchObjective::new(input.problem, self.summary.worst_distance),
            moves: &*moves,
            scorer,
            schedule,
            watch: &mut watch,
            seed: self.stage_seed(),
        };
        let mut plans = annealing.run(&start, &mut |event| match event {
            AnnealingEvent::Progress(progress) => self
                .log
                .report_progress(work_done_before + work_fraction * progress),
            AnnealingEvent::Improved {
                plan,
                worst_distance,
            } => self.log.report_improvement(plan, worst_distance),
        });

        // The winner of the stage before stays in the running, since the scorers see different things.
        plans.push(start);
        plans.dedup();
        self.plans = plans;
        self.watch = Some(watch);
        self.work_done = work_done_after;
    }
}
