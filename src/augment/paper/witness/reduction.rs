//! The search for the highest target that a hitting set of witnesses can meet.

use super::hitting::{HittingSet, Limit};
use super::table::{TableRequest, WitnessTable, landmarks};
use crate::augment::paper::Mode;
use crate::augment::paper::active::{active_pairs, no_active_pair_note};
use crate::augment::paper::guesses::GuessRange;
use crate::augment::recorder::{StepRecorder, written_proximity};
use crate::augment::{AugmentError, Plan, Run};
use crate::graph::Problem;
use crate::oracle::Seed;

/// How many targets the bisection tries at full budget.
const TARGET_BISECTIONS: u32 = 8;

/// The parameters in which the two witness algorithms differ.
pub struct Reduction {
    pub algorithm_id: &'static str,
    /// The most edges in a witness.
    pub witness_size: usize,
    /// The most vertices whose pairs and witnesses are all evaluated.
    pub max_vertices: usize,
    /// How far the lemma's target lies beyond the optimum, as a distance.
    pub lemma_loss: f64,
    /// How many witnesses the lemma needs to meet that target.
    pub lemma_witnesses: f64,
}

impl Reduction {
    pub fn run(&self, run: &mut Run<'_>) -> Result<Plan, AugmentError> {
        match Mode::of(run) {
            Mode::AsProved => self.run_as_proved(run),
            Mode::FullBudget => Ok(self.run_at_full_budget(run)),
        }
    }

    /// The most edges that a run as proved may spend.
    pub fn edge_limit(&self, problem: &Problem) -> usize {
        self.max_witnesses(problem)
            .saturating_mul(self.witness_size)
    }

    /// For m pairs, the greedy algorithm is within a factor 1 + ln m of the smallest hitting set.
    fn max_witnesses(&self, problem: &Problem) -> usize {
        let graph = problem.graph();
        let pair_count = problem.sources().list(graph).len() as f64 * graph.vertex_count() as f64;
        (self.lemma_witnesses * (1.0 + libm::log(pair_count))) as usize
    }

    fn table_request<'a>(&self, run: &Run<'a>) -> TableRequest<'a> {
        TableRequest {
            problem: run.problem,
            search_oracle: run.search_oracle,
            landmarks: landmarks(run.problem, run.search_oracle, self.max_vertices),
            witness_size: self.witness_size,
            mode: Mode::of(run),
            seed: Seed::new(run.options.oracle.seed).named("witnesses"),
        }
    }

    /// Guesses the optimum, and keeps the highest guess whose target few enough witnesses meet.
    fn run_as_proved(&self, run: &mut Run<'_>) -> Result<Plan, AugmentError> {
        let problem = run.problem;
        let search_oracle = run.search_oracle;
        let reach = search_oracle.worst_pair(problem.sources()).distance;
        let guesses = GuessRange::of_optima(reach, run.options.epsilon);

        // A large graph is taken only if no guess has an active pair, and so no table is needed.
        let vertex_count = problem.graph().vertex_count();
        let max_pairs = if vertex_count <= self.max_vertices {
            usize::MAX
        } else {
            0
        };
        let highest_target = guesses.highest() + self.lemma_loss;
        let pairs = active_pairs(search_oracle, problem.sources(), highest_target, max_pairs)
            .ok_or_else(|| self.too_large(vertex_count))?;
        let request = (!pairs.is_empty()).then(|| self.table_request(run));
        let mut recorder = StepRecorder::new(run);
        let hitting_set = HittingSet {
            problem,
            table: match request {
                Some(request) => WitnessTable::new(&request, pairs, &mut recorder),
                None => WitnessTable::default(),
            },
            limit: Limit::Witnesses(self.max_witnesses(problem)),
        };

        let search = guesses.bisect(&mut recorder, |guess| {
            let target = guess + self.lemma_loss;
            hitting_set.solve(target, |_| {}).naming("target", target)
        });
        let kept = search.highest_working();
        let target = search.guess(kept).unwrap_or(reach) + self.lemma_loss;
        if hitting_set.active_count(target) == 0 {
            recorder.note(no_active_pair_note(search_oracle, target, reach));
        } else if hitting_set.table.is_estimated {
            recorder.note(
                "What each witness gains was estimated from sampled worlds, where the proof \
                 assumes exact ones.",
            );
        }
        search.narrate(&mut recorder, kept, &written_target(target));
        Ok(hitting_set.narrate(recorder, target))
    }

    /// Bisects the target itself, and keeps the trial whose plan has the best reach.
    fn run_at_full_budget(&self, run: &mut Run<'_>) -> Plan {
        let problem = run.problem;
        let search_oracle = run.search_oracle;
        let reach = search_oracle.worst_pair(problem.sources()).distance;
        let request = self.table_request(run);
        let mut recorder = StepRecorder::new(run);
        if request.landmarks.len() < problem.graph().vertex_count() {
            recorder.note(format!(
                "It weighed only the pairs and edges among {} landmarks spread over the graph.",
                request.landmarks.len()
            ));
        }
        let hitting_set = HittingSet {
            problem,
            table: WitnessTable::new(&request, request.pairs(), &mut recorder),
            limit: Limit::Budget,
        };

        let targets = GuessRange::of_thresholds("Target", reach, TARGET_BISECTIONS);
        let mut search = targets.bisect(&mut recorder, |target| hitting_set.solve(target, |_| {}));
        let kept = search.best_plan(problem, search_oracle, &search.latest_first());
        let target = search.guess(kept).unwrap_or(reach);
        search.narrate(&mut recorder, kept, &written_target(target));
        hitting_set.narrate(recorder, target)
    }

    fn too_large(&self, vertex_count: usize) -> AugmentError {
        AugmentError::Refused {
            algorithm: self.algorithm_id,
            reason: format!(
                "as proved takes at most {} vertices, and this graph has {vertex_count}; at full \
                 budget it takes any size",
                self.max_vertices
            ),
        }
    }
}

fn written_target(target: f64) -> String {
    format!("the target {}", written_proximity(target))
}
