//! Independent searches from one start, and the choice among their plans.
//!
//! One search may be unlucky, and the best of several seldom is. Their number depends only on the problem and the
//! effort, so the answer is the same on any number of cores.

use super::narration::Narrator;
use super::{SearchInput, first_plan};
use crate::augment::parts::Parts;
use crate::augment::{AugmentError, Progress};
use crate::effort;
use crate::graph::Edge;
use crate::oracle::{SearchOracle, Seed};
use crate::packed::packed_struct;

const STAGE: &str = "Improving the plan";
/// Where the searches end on the progress bar.
const END: f64 = 0.99;

/// One of the searches, as it goes.
pub struct Search<'a> {
    pub seed: Seed,
    progress: &'a mut dyn FnMut(Progress),
    done: f64,
    improvements: Vec<(Vec<Edge>, f64)>,
}

impl Search<'_> {
    /// Says that the share `done` of its work is done.
    pub fn report(&mut self, done: f64) {
        self.done = done;
        (self.progress)(Progress::at(STAGE, done));
    }

    /// Notes a better plan, with its worst distance.
    pub fn improved(&mut self, plan: &[Edge], distance: f64) {
        self.improvements.push((plan.to_vec(), distance));
        (self.progress)(Progress {
            plan: Some(plan.to_vec()),
            ..Progress::at(STAGE, self.done)
        });
    }
}

/// The best that one search found.
struct Finalist {
    plan: Vec<Edge>,
    /// On fresh worlds.
    distance: f64,
    improvements: Vec<(Vec<Edge>, f64)>,
}

packed_struct!(Finalist {
    plan,
    distance,
    improvements
});

/// Runs `search` `count` times. Gives the plan that does best on fresh worlds, `start` included.
pub fn best_of(
    input: SearchInput<'_>,
    parts: Parts<'_>,
    (start, count): (&[Edge], usize),
    narrator: &mut Narrator<'_>,
    search: impl Fn(&mut Search<'_>) -> Vec<Vec<Edge>> + Sync,
) -> Result<Vec<Edge>, AugmentError> {
    let states = effort::FINALIST_STATES.at(input.options.oracle.effort);
    let fresh = input.finer_oracle("finalists", states);
    let seed = Seed::new(input.options.oracle.seed).named("best");
    let span = (first_plan::SHARE..END, narrator.recorder.listener());
    // The start is judged in a part of its own, after the searches.
    let finalists = parts.each("search", count + 1, span, |number, progress| {
        let mut own = Search {
            seed: seed.at(number as u64),
            progress,
            done: 0.0,
            improvements: Vec::new(),
        };
        own.report(0.0);
        let plans = if number < count {
            search(&mut own)
        } else {
            vec![start.to_vec()]
        };
        let plans = plans
            .into_iter()
            .filter(|plan| number == count || plan != start);
        let judged = plans.map(|plan| (judge(input, &fresh, &plan, number == count), plan));
        let best = judged.min_by(|a, b| a.0.total_cmp(&b.0));
        own.report(1.0);
        Ok(best.map(|(distance, plan)| Finalist {
            plan,
            distance,
            improvements: own.improvements,
        }))
    })?;
    let finalists: Vec<Finalist> = finalists.into_iter().flatten().collect();
    let judged = finalists.len();
    let winner = finalists
        .into_iter()
        .min_by(|a, b| a.distance.total_cmp(&b.distance));
    let Finalist {
        plan, improvements, ..
    } = winner.expect("the start is a finalist");
    improvements
        .iter()
        .for_each(|(plan, distance)| narrator.improved(plan, *distance));
    narrator.judged(count, judged);
    Ok(plan)
}

/// The worst distance with `plan`. The start has lost to the others on their own worlds, which settles what is within noise.
fn judge(input: SearchInput<'_>, fresh: &SearchOracle, plan: &[Edge], is_start: bool) -> f64 {
    let search_oracle = fresh.with_edges(plan);
    let distance = search_oracle.worst_pair(input.problem.sources()).distance;
    distance
        + if is_start {
            search_oracle.noise(distance)
        } else {
            0.0
        }
}
