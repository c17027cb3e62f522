//! Independent searches from one start, and the choice among their plans.
//!
//! One search may be unlucky, and the best of several seldom is. Their number depends only on the
//! problem and the effort, so the answer is the same on any number of cores.
//!
//! A plan looks better than it is on the worlds that chose it. So the searches' plans are compared on
//! fresh worlds that none of them has seen.

use super::narration::Narrator;
use super::stages::Stages;
use super::starting_plan;
use crate::augment::parts::Parts;
use crate::augment::{AugmentError, Progress};
use crate::effort;
use crate::graph::Edge;
use crate::oracle::Pair;
use crate::packed::packed_struct;

const STAGE: &str = "Improving the plan";
/// Where the searches end on the progress bar.
const PROGRESS_END: f64 = 0.99;

/// Passes on the progress of one search, and keeps its improvements for the narration.
pub struct SearchLog<'a> {
    listener: &'a mut dyn FnMut(Progress),
    fraction_done: f64,
    /// Each plan that beat the ones before it, with its worst distance.
    improvements: Vec<(Vec<Edge>, f64)>,
}

impl SearchLog<'_> {
    pub fn report_progress(&mut self, fraction_done: f64) {
        self.fraction_done = fraction_done;
        (self.listener)(Progress::at(STAGE, fraction_done));
    }

    pub fn report_improvement(&mut self, plan: &[Edge], worst_distance: f64) {
        self.improvements.push((plan.to_vec(), worst_distance));
        (self.listener)(Progress {
            plan: Some(plan.to_vec()),
            ..Progress::at(STAGE, self.fraction_done)
        });
    }
}

/// The best plan of one search.
struct Finalist {
    plan: Vec<Edge>,
    /// On the fresh worlds.
    worst: Pair,
    improvements: Vec<(Vec<Edge>, f64)>,
}

packed_struct!(Finalist {
    plan,
    worst,
    improvements
});

/// Runs the searches. Gives the plan that does best on fresh worlds, which may be the start, and its worst pair.
pub fn best_of(
    stages: &Stages<'_>,
    parts: Parts<'_>,
    narrator: &mut Narrator<'_>,
) -> Result<(Vec<Edge>, Pair), AugmentError> {
    let input = stages.input;
    let search_count = stages.workload.searches;
    let max_states = effort::FINALIST_STATES.at(input.options.oracle.effort);
    let fresh_oracle = input.finer_oracle("finalists", max_states);
    let sources = input.problem.sources();

    let run_search = |number: usize, listener: &mut dyn FnMut(Progress)| {
        let mut log = SearchLog {
            listener,
            fraction_done: 0.0,
            improvements: Vec::new(),
        };
        log.report_progress(0.0);
        let seed = input.seed().named("best").at(number as u64);
        let best = stages
            .search(seed, &mut log)
            .into_iter()
            .filter(|plan| plan != stages.start)
            .map(|plan| (fresh_oracle.with_edges(&plan).worst_pair(sources), plan))
            .min_by(|a, b| a.0.distance.total_cmp(&b.0.distance));
        log.report_progress(1.0);
        best.map(|(worst, plan)| Finalist {
            plan,
            worst,
            improvements: log.improvements,
        })
    };
    // The start has already lost to the others on their own worlds. So it must now win by more than
    // the noise.
    let judge_start = |listener: &mut dyn FnMut(Progress)| {
        listener(Progress::at(STAGE, 0.0));
        let with_start = fresh_oracle.with_edges(stages.start);
        let mut worst = with_start.worst_pair(sources);
        worst.distance += with_start.standard_error(worst.distance);
        listener(Progress::at(STAGE, 1.0));
        Finalist {
            plan: stages.start.to_vec(),
            worst,
            improvements: Vec::new(),
        }
    };

    let progress_span = starting_plan::PROGRESS_END..PROGRESS_END;
    let listener = narrator.recorder.progress_callback();
    let finalists = parts.each(
        "search",
        search_count + 1,
        progress_span,
        listener,
        |number, listener| {
            Ok(if number < search_count {
                run_search(number, listener)
            } else {
                Some(judge_start(listener))
            })
        },
    )?;
    let finalists: Vec<Finalist> = finalists.into_iter().flatten().collect();
    let finalist_count = finalists.len();
    let winner = finalists
        .into_iter()
        .min_by(|a, b| a.worst.distance.total_cmp(&b.worst.distance))
        .expect("the start is always a finalist");
    for (plan, worst_distance) in &winner.improvements {
        narrator.improved(plan, *worst_distance);
    }
    narrator.compared_finalists(search_count, finalist_count);
    Ok((winner.plan, winner.worst))
}
