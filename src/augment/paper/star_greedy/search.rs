//! Star greedy's search for the target and the hub.

use std::collections::BTreeSet;

use super::greedy::{StarGreedy, StarTask};
use super::narration::guess_result;
use crate::augment::paper::guesses::{GuessRange, GuessResult};
use crate::augment::paper::with_rounding_margin;
use crate::augment::recorder::{StepRecorder, written_proximity};
use crate::graph::{Problem, Sources, VertexId};
use crate::oracle::gain::Star;
use crate::oracle::{SearchOracle, Seed};
use crate::text::counted;

/// On a graph of more vertices than this, the first hub is chosen to keep the work down.
const LARGE_GRAPH_VERTICES: usize = 1000;
/// At full budget, the number of hubs that are tried times the number of vertices.
const HUB_SEARCH_WORK: usize = 200;
/// How many targets the bisection tries at full budget.
const TARGET_BISECTIONS: u32 = 7;
/// One more target is tried, at this fraction of the least distance that the bisection tried.
const AMBITIOUS_TARGET_FRACTION: f64 = 0.8;

pub struct StarSearch<'a> {
    task: StarTask<'a>,
    search_oracle: &'a SearchOracle,
    /// Whether each edge's gain is computed by solving the graph with it, and not estimated.
    solves_afresh: bool,
    seed: Seed,
    /// The possible hubs, the most central first.
    hubs: Vec<VertexId>,
}

/// The hub, as the greedy algorithm around it, and the target that a search settles on.
pub struct Choice<'a> {
    pub greedy: StarGreedy<'a>,
    pub target: f64,
}

impl<'a> StarSearch<'a> {
    pub fn new(
        task: StarTask<'a>,
        search_oracle: &'a SearchOracle,
        solves_afresh: bool,
        seed: Seed,
    ) -> Self {
        Self {
            task,
            search_oracle,
            solves_afresh,
            seed,
            hubs: hubs_by_centrality(task.problem, search_oracle),
        }
    }

    fn greedy_at(&self, hub: VertexId) -> StarGreedy<'a> {
        let star = Star::new(self.search_oracle, hub, self.solves_afresh, self.seed);
        StarGreedy::new(self.task, star)
    }

    fn attempt(&self, greedy: &StarGreedy<'_>, target: f64) -> GuessResult {
        guess_result(self.task, &greedy.grow(target, |_, _| {}))
    }

    fn written(&self, choice: &Choice<'_>) -> String {
        let hub = self.task.problem.graph().name(choice.greedy.hub());
        format!(
            "the target {} and the hub {hub}",
            written_proximity(choice.target)
        )
    }

    /// The paper's search, in which a guess fails only once every hub has failed. A guess's target
    /// lies `lemma_loss` beyond it, and `reach` is the graph's own. Both are distances.
    pub fn as_proved(
        &self,
        recorder: &mut StepRecorder<'_>,
        guesses: &GuessRange,
        lemma_loss: f64,
        reach: f64,
    ) -> Choice<'a> {
        // The hub that worked last is likely to work again, so it is tried first.
        let mut greedy = self.greedy_at(self.hubs[0]);
        let search = guesses.bisect(recorder, |guess| {
            let target = guess + lemma_loss;
            let mut result = self.attempt(&greedy, target);
            if !result.works {
                match self.first_working_hub(target) {
                    Some(found) => (greedy, result) = found,
                    None => result.remark += ", and every other hub fails too",
                }
            }
            result.naming("target", target)
        });
        let kept = search.highest_working();
        let target = search.guess(kept).unwrap_or(reach) + lemma_loss;
        let choice = Choice { greedy, target };
        search.narrate(recorder, kept, &self.written(&choice));
        choice
    }

    fn first_working_hub(&self, target: f64) -> Option<(StarGreedy<'a>, GuessResult)> {
        self.hubs.iter().find_map(|&hub| {
            let greedy = self.greedy_at(hub);
            let result = self.attempt(&greedy, target);
            result.works.then_some((greedy, result))
        })
    }

    /// Bisects the target with the most central hub, then tries the best target with the next few.
    pub fn at_full_budget(&self, recorder: &mut StepRecorder<'_>, reach: f64) -> Choice<'a> {
        let problem = self.task.problem;
        let greedy = self.greedy_at(self.hubs[0]);

        // By way of the hub, a pair can be twice as far apart as it really is.
        let targets = GuessRange::of_thresholds("Target", 2.0 * reach, TARGET_BISECTIONS);
        let mut search = targets.bisect(recorder, |target| self.attempt(&greedy, target));
        let mut positions = search.latest_first();

        // A target that is just too high often gives the best plan, since it spends the whole
        // budget on the worst pairs.
        let tried = search.trials.iter().map(|trial| trial.guess);
        let ambitious = AMBITIOUS_TARGET_FRACTION * tried.fold(f64::INFINITY, f64::min);
        let comment = "It is tried because aiming too high often pays.";
        let position = search.add(ambitious, self.attempt(&greedy, ambitious), comment);
        positions.insert(1, position);
        let mut kept = search.best_plan(problem, self.search_oracle, &positions);
        let target = search.guess(kept).unwrap_or(reach);
        let mut best_distance = kept
            .and_then(|kept| search.trials[kept].reach)
            .map_or(reach, |measured| measured.distance);
        let mut choice = Choice { greedy, target };

        // Keep that target, and try the other hubs.
        let affordable_hubs = HUB_SEARCH_WORK / problem.graph().vertex_count();
        let hub_count = affordable_hubs.clamp(1, self.hubs.len());
        for &hub in &self.hubs[1..hub_count] {
            let greedy = self.greedy_at(hub);
            let comment = "This is the best target, tried from another hub.";
            let position = search.add(target, self.attempt(&greedy, target), comment);
            search.best_plan(problem, self.search_oracle, &[position]);
            if let Some(measured) = search.trials[position].reach
                && with_rounding_margin(measured.distance) < best_distance
            {
                choice.greedy = greedy;
                best_distance = measured.distance;
                kept = Some(position);
            }
        }

        search.narrate(recorder, kept, &self.written(&choice));
        if hub_count < self.hubs.len() {
            let hubs = counted(hub_count, "hub");
            let shortlist = if choice.greedy.is_shortlisted {
                ", and weighed a shortlist of its edges"
            } else {
                ""
            };
            recorder.note(format!(
                "It tried only {hubs} near the middle of the graph{shortlist}."
            ));
        }
        choice
    }
}

/// The vertices at which an edge may be added, the nearest to the most central source first.
fn hubs_by_centrality(problem: &Problem, search_oracle: &SearchOracle) -> Vec<VertexId> {
    let graph = problem.graph();
    // Evaluating an edge takes a search of what the hub does not reach in each world, so on a large
    // graph a well-connected hub saves much work.
    let is_large = graph.vertex_count() > LARGE_GRAPH_VERTICES;
    let central = if is_large && *problem.sources() == Sources::All {
        search_oracle.best_connected()
    } else {
        search_oracle.hub(problem.sources())
    };
    let mut hubs: Vec<VertexId> = graph.vertex_ids().collect();
    hubs.retain(|&hub| graph.degree(hub) + 1 < graph.vertex_count());
    if problem.is_restricted() {
        let candidates = problem.all_candidates();
        let ends: BTreeSet<VertexId> = candidates.flat_map(|edge| [edge.u, edge.v]).collect();
        hubs.retain(|hub| ends.contains(hub));
    }
    let row = search_oracle.row(central);
    hubs.sort_by(|&a, &b| {
        let central_first = (a != central).cmp(&(b != central));
        central_first.then(row[a.index()].total_cmp(&row[b.index()]))
    });
    hubs
}
