//! The stages of the search for k edges, each with its scorer and its share of the work.

use super::anneal::{Annealing, AnnealingEvent, Schedule};
use super::context::SearchContext;
use super::plan_status::{PlanStatus, SMALL};
use super::scorer::{ExactScorer, RouteScorer, Scorer, WORK_PER_SECOND, WatchList};
use super::searches::Search;
use super::{SearchInput, star};
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::effort;
use crate::graph::{Edge, VertexId};
use crate::oracle::{Effort, SearchOracle, Seed};

/// Solving afresh is worth it if the work allows this many trials for each edge of the plan.
const FRESH_TRIALS: u64 = 150;
/// Vertices × k from which a second's moves no longer touch every edge of the plan often enough.
const LARGE_SIZE: f64 = 40_000.0;
/// The work stops growing at this many times that size, so that no run takes minutes.
const MOST_GROWTH: f64 = 8.0;
/// The share of the work that goes on a star, where proximities fade and worlds resolve the reach, and where they do not.
const STAR_SHARE: [f64; 2] = [0.2, 0.7];
/// The shares of what is then left that go on scoring by routes, and on solving afresh, where those are used.
const ROUTE_SHARE: f64 = 0.6;
const FRESH_SHARE: f64 = 0.2;
/// How many of a search's plans go on to the comparison on fresh worlds.
const FINALISTS: usize = 2;

/// What the searches from one start have in common.
pub struct Stages<'a> {
    input: SearchInput<'a>,
    start: &'a [Edge],
    /// A star's legs are too long for the usual number of worlds.
    star_oracle: SearchOracle,
}

impl<'a> Stages<'a> {
    pub fn new(input: SearchInput<'a>, start: &'a [Edge]) -> Self {
        let states = effort::SEARCH_STATES.at(input.options.oracle.effort);
        Self {
            input,
            start,
            star_oracle: input.finer_oracle("star", states),
        }
    }

    fn is_small(&self) -> bool {
        self.input.problem.graph().vertex_count() <= SMALL
    }

    /// How many independent searches there are. A small graph has more, since one long search gains little there.
    pub fn searches(&self) -> usize {
        if self.start.is_empty() || self.start.len() as u64 == self.input.problem.candidate_count()
        {
            return 0;
        }
        if self.is_small() {
            effort::SEARCHES_IF_SMALL
        } else {
            effort::SEARCHES
        }
        .at(self.input.options.oracle.effort)
    }

    /// The work that one search may do. Together they take about a second on a classroom graph at standard effort, and
    /// more as vertices times edges to add grows.
    fn work(&self) -> u64 {
        let size = self.start.len() as f64 * self.input.problem.graph().vertex_count() as f64;
        let base = WORK_PER_SECOND * self.input.work_share();
        let growth = (size / LARGE_SIZE).min(MOST_GROWTH);
        let effort = self.input.options.oracle.effort;
        let multiple = effort::SEARCH_WORK.at(effort);
        // Only the extra work grows with the square of the size, so that middling problems stay as quick as small ones.
        let multiple = match effort {
            Effort::Quick => multiple + multiple / 4.0 * growth * growth,
            _ => multiple * (1.0 + growth * (growth / 4.0).min(2.0)),
        };
        (base * multiple) as u64 / self.searches() as u64
    }

    /// One search. Gives the best plans that it found, the best first.
    pub fn search(&self, search: &mut Search<'_>) -> Vec<Vec<Edge>> {
        let input = self.input;
        let search_oracle = self.input.search_oracle;
        let mut search = StagedSearch {
            stages: self,
            search,
            plans: vec![self.start.to_vec()],
            watch: WatchList::default(),
            exposed: Vec::new(),
            done: 0.0,
        };
        let mut status = PlanStatus::of(input, self.start);
        search.star(&mut status);
        if !status.is_resolved(input) {
            // A star is only polished.
            let until = search.until(ROUTE_SHARE);
            let heat = 1.0 - search.done;
            search.stage(&RouteScorer(search_oracle), status.hub, until, heat);
            status = PlanStatus::of(input, &search.plans[0]);
        }
        let trials = FRESH_TRIALS * self.start.len() as u64;
        let afresh = status
            .exact_work
            .is_some_and(|work| work as u64 * trials <= self.work() / 2);
        let until = search.until(if afresh { 1.0 - FRESH_SHARE } else { 1.0 });
        if let Some(cuts) = status.cut_scorer(input, &search.plans[0]) {
            search.stage(&cuts, status.hub, until, 1.0);
        } else if status.is_resolved(input) {
            let named: Vec<VertexId> = search.plans[0]
                .iter()
                .flat_map(|edge| [edge.u, edge.v])
                .chain(search.watch.vertices.iter().copied())
                .collect();
            let labels = status.labels(input, &named, search.seed().named("labels"));
            search.stage(&labels, status.hub, until, 1.0);
        }
        if afresh {
            search.stage(&ExactScorer(search_oracle), status.hub, 1.0, 0.3);
        }
        search.plans.truncate(FINALISTS);
        search.plans
    }
}

struct StagedSearch<'a, 's> {
    stages: &'a Stages<'a>,
    search: &'a mut Search<'s>,
    /// The best first.
    plans: Vec<Vec<Edge>>,
    watch: WatchList,
    /// Vertices for the next stage to watch.
    exposed: Vec<VertexId>,
    /// The share of the work that is spent.
    done: f64,
}

impl StagedSearch<'_, '_> {
    fn seed(&self) -> Seed {
        self.search.seed.at(self.done.to_bits())
    }

    /// The share of all the work that is spent after `share` of what is left.
    fn until(&self, share: f64) -> f64 {
        self.done + share * (1.0 - self.done)
    }

    /// Looks for a star where proximities fade, and goes on from it if it beats the plan that has this `status`.
    fn star(&mut self, status: &mut PlanStatus) {
        let input = self.stages.input;
        let oracle = &self.stages.star_oracle;
        if !star::applies(input) {
            return;
        }
        let share = STAR_SHARE[usize::from(!status.is_resolved(input))];
        let work = (self.stages.work() as f64 * share) as u64;
        let found = star::search(
            input.problem,
            oracle,
            status.hub,
            work,
            self.seed().named("star"),
        );
        self.done = share;
        self.search.report(share);
        let Some((plan, exposed)) = found.filter(|found| found.0.len() == self.stages.start.len())
        else {
            return;
        };
        let with_star = PlanStatus::of(input, &plan);
        if with_star.worst < status.worst {
            self.search.improved(&plan, with_star.worst);
            self.plans = vec![plan];
            self.exposed = exposed;
            *status = with_star;
        }
    }

    /// Searches with `scorer` until the share `until` of all the work is spent.
    fn stage(&mut self, scorer: &dyn Scorer, hub: VertexId, until: f64, heat: f64) {
        let input = self.stages.input;
        let small = self.stages.is_small();
        let problem = input.problem;
        let effort = input.options.oracle.effort;
        let share = until - self.done;
        let context = SearchContext {
            problem,
            scorer,
            hub,
            listed: CandidatesByVertex::of(problem),
        };
        let start = self.plans[0].clone();
        // However cheap the moves, a small problem has only so many plans to go through.
        let choices = (problem
            .candidate_count()
            .min(effort::MOVE_CHOICES.at(effort)) as f64
            * effort::MOVES_PER_CHOICE.at(effort)) as usize;
        let schedule = Schedule {
            rounds: (effort::ROUNDS.at(effort) * share) as usize + 2,
            rounds_per_look: effort::ROUNDS_PER_LOOK.at(effort),
            work: (self.stages.work() as f64 * share) as u64,
            moves: choices
                .saturating_mul(start.len())
                .saturating_mul(start.len().min(4))
                / self.stages.searches()
                + 16,
            batch: effort::BATCH.at(effort),
            coarsest: effort::COARSEST.at(effort) * if small { 2 } else { 1 },
            heat: heat * effort::HEAT.at(effort),
        };
        let mut annealing = Annealing {
            context: &context,
            search_oracle: input.search_oracle,
            seed: self.seed(),
            watch: std::mem::take(&mut self.watch),
        };
        annealing.add_to_watch(self.exposed.drain(..));
        let mut plans = annealing.run(&start, schedule, &mut |news| match news {
            AnnealingEvent::Done(part) => self.search.report(self.done + share * part),
            AnnealingEvent::Better(better, distance) => self.search.improved(better, distance),
        });
        // An earlier stage's winner is a finalist too: the scorers see different things.
        plans.push(start);
        plans.dedup();
        self.plans = plans;
        self.watch = annealing.watch;
        self.done = until;
    }
}
