//! The search for the highest target that a hitting set of witnesses can meet.

use super::hitting::HittingSet;
use super::table::{TableRequest, WitnessTable, landmarks};
use crate::augment::paper::active::{active_pairs, nothing_is_active};
use crate::augment::paper::guesses::{GuessRange, GuessResult};
use crate::augment::recorder::{StepRecorder, proximity};
use crate::augment::{AugmentError, Plan, Run};
use crate::oracle::Seed;

/// How many targets the direct search bisects with.
const HALVINGS: u32 = 8;

/// What tells the two witness algorithms apart.
pub struct WitnessKind {
    pub id: &'static str,
    /// The most edges in a witness.
    pub size: usize,
    pub most_vertices: usize,
    /// How far the lemma's target lies beyond the optimum, as a distance.
    pub loss: f64,
    /// How many witnesses the lemma needs for that target.
    pub witnesses: f64,
}

/// Runs the reduction. Also returns the most edges that it may spend as proved.
pub fn reduce(run: &mut Run<'_>, kind: &WitnessKind) -> Result<(Plan, usize), AugmentError> {
    let problem = run.problem;
    let search_oracle = run.search_oracle;
    let options = run.options;
    let count = run.problem.graph().vertex_count();
    let WitnessKind {
        size,
        most_vertices,
        loss,
        ..
    } = kind;
    let as_proved = options.as_proved;
    let reach = search_oracle.worst_pair(problem.sources()).distance;
    // The greedy algorithm is within a factor 1 + ln(sets) of the smallest hitting set.
    let sets = problem.sources().list(problem.graph()).len() as f64 * count as f64;
    let most_witnesses = (kind.witnesses * (1.0 + libm::log(sets))) as usize;
    let seed = Seed::new(options.oracle.seed).named("witnesses");
    let request = || TableRequest {
        problem,
        search_oracle,
        landmarks: landmarks(problem, search_oracle, *most_vertices),
        size: *size,
        as_proved,
        seed,
    };
    let mut recorder = StepRecorder::new(run);

    let (hitting_set, search, kept, target) = if as_proved {
        let guesses = GuessRange::of_optima(reach, options.epsilon);
        let limit = if count <= *most_vertices {
            usize::MAX
        } else {
            0
        };
        let pairs = active_pairs(search_oracle, problem.sources(), guesses.top() + loss, limit).ok_or_else(|| {
            let reason = format!("as proved takes at most {most_vertices} vertices, and this graph has {count}; at full budget it takes any size");
            AugmentError::Refused { algorithm: kind.id, reason }
        })?;
        let table = if pairs.is_empty() {
            WitnessTable::default()
        } else {
            WitnessTable::new(&request(), pairs, &mut recorder)
        };
        let hitting_set = HittingSet {
            problem,
            table,
            most_witnesses: Some(most_witnesses),
        };
        let search = guesses.search(&mut recorder, |guess| {
            let trial = hitting_set.solve(guess + loss, |_| {});
            GuessResult {
                remark: format!(
                    "the target is {}, and {}",
                    proximity(guess + loss),
                    trial.remark
                ),
                ..trial
            }
        });
        let kept = search.highest_working();
        let target = kept.map_or(reach, |kept| search.trials[kept].guess) + loss;
        if hitting_set.active(target) == 0 {
            recorder.note(nothing_is_active(target, reach));
        } else if hitting_set.table.is_estimated {
            recorder
                .note("What each witness gains was estimated from sampled worlds, where the proof assumes exact ones.");
        }
        (hitting_set, search, kept, target)
    } else {
        let request = request();
        if request.landmarks.len() < count {
            recorder.note(format!(
                "It weighed only the pairs and edges among {most_vertices} landmarks spread over the graph."
            ));
        }
        let hitting_set = HittingSet {
            problem,
            table: WitnessTable::new(&request, request.pairs(), &mut recorder),
            most_witnesses: None,
        };
        let mut search = GuessRange::of_thresholds("Target", reach, HALVINGS)
            .search(&mut recorder, |target| hitting_set.solve(target, |_| {}));
        let positions: Vec<usize> = (0..search.trials.len()).rev().collect();
        let kept = search.best_plan(problem, search_oracle, &positions);
        let target = kept.map_or(reach, |kept| search.trials[kept].guess);
        (hitting_set, search, kept, target)
    };
    search.tell(
        &mut recorder,
        search_oracle,
        kept,
        &format!("the target {}", proximity(target)),
    );
    Ok((
        hitting_set.narrate(recorder, target),
        most_witnesses.saturating_mul(*size),
    ))
}
