//! Where `best` starts from: the other algorithms' plans.

use std::f64::consts::LN_10;

use super::narration::Narrator;
use super::{GAIN_PER_COST, SearchInput};
use crate::augment::heuristics::{diameter, influence, worst_pair};
use crate::augment::paper::{ball_packing, farthest_first};
use crate::augment::start::PreparedRun;
use crate::augment::{Algorithm, AugmentError, AugmentOptions, Guarantee, Parts, Plan, exhaustive};
use crate::effort;
use crate::graph::{Edge, Problem};
use crate::oracle::{Effort, Method, SearchOracle};

/// The share of the progress bar that the starts take.
pub const SHARE: f64 = 0.2;
const STAGE: &str = "Trying the other methods";
/// The distance of a reach of one in a thousand.
const TINY: f64 = 3.0 * LN_10;

/// These always run: the two that bring a guarantee, and the strongest heuristic.
static ALWAYS: [&Algorithm; 3] = [
    &farthest_first::FARTHEST_FIRST,
    &ball_packing::BALL_PACKING,
    &worst_pair::CHORD,
];
/// These seldom win, and run where they are cheap.
static IF_CHEAP: [&Algorithm; 5] = [
    &worst_pair::ONE,
    &worst_pair::BOTH,
    &influence::INFLUENCE,
    &diameter::CHORD,
    &diameter::BOTH,
];

/// The plan of `algorithm`, unless it refuses.
fn plan_of(
    algorithm: &'static Algorithm,
    problem: &Problem,
    search_oracle: &SearchOracle,
    options: &AugmentOptions,
) -> Result<Option<Plan>, AugmentError> {
    match PreparedRun::new(algorithm, problem, options)
        .and_then(|start| start.run(Some(search_oracle), options, &mut |_| {}))
    {
        Err(AugmentError::Refused { .. }) => Ok(None),
        plan => plan.map(Some),
    }
}

/// The optimum, if the problem is small enough to try every plan exactly.
pub fn exhaustive(input: SearchInput<'_>) -> Option<Vec<Edge>> {
    let oracle = input.options.oracle;
    let work = effort::EXHAUSTIVE_WORK.at(oracle.effort);
    (oracle.method != Method::Sampled)
        .then(|| exhaustive::solve(input.problem, &[], work))?
        .map(|optimum| optimum.added)
}

/// The best of the starting plans, filled up to the budget, with the strongest of their guarantees.
pub fn best_start(
    input: SearchInput<'_>,
    parts: Parts<'_>,
    narrator: &mut Narrator<'_>,
) -> Result<(Vec<Edge>, Option<Guarantee>), AugmentError> {
    let SearchInput {
        problem,
        search_oracle,
        options,
    } = input;
    let in_mode = |as_proved| AugmentOptions {
        as_proved,
        pinned: Vec::new(),
        ..options.clone()
    };
    let size = problem
        .graph()
        .edges()
        .len()
        .saturating_mul(problem.max_edges());
    let extras = if size <= effort::ALL_STARTS_UP_TO.at(options.oracle.effort) {
        &IF_CHEAP[..]
    } else {
        &[]
    };
    let mut best: Option<(&str, Vec<Edge>, f64)> = None;
    let mut guarantees: Vec<Guarantee> = Vec::new();
    let algorithms = [&ALWAYS, extras].concat();
    // The first goes alone, so that there is a plan at once.
    for (round, algorithms, done) in [
        ("first", &algorithms[..1], SHARE / 4.0),
        ("start", &algorithms[1..], SHARE),
    ] {
        let scored = |plan: Plan| {
            (
                search_oracle
                    .with_edges(&plan.added)
                    .worst_pair(problem.sources()),
                plan.added,
                plan.guarantee,
            )
        };
        // Unless the reach is tiny, ball packing is run only for its guarantee, and the proved threshold gives that.
        let hurried = options.oracle.effort == Effort::Quick
            && best.as_ref().is_some_and(|best| best.2 < TINY);
        let plans = parts.each(
            round,
            algorithms.len(),
            (done..done, &mut |_| {}),
            |index, _| {
                let options =
                    in_mode(hurried && algorithms[index].id == ball_packing::BALL_PACKING.id);
                Ok(plan_of(algorithms[index], problem, search_oracle, &options)?.map(scored))
            },
        )?;
        for (Algorithm { name, .. }, plan) in algorithms.iter().zip(plans) {
            let Some((pair, added, guarantee)) = plan else {
                continue;
            };
            guarantees.extend(guarantee.filter(|_| problem.graph().components().len() == 1));
            narrator.tried(name, &added, &pair);
            if best.as_ref().is_none_or(|best| pair.distance < best.2) {
                best = Some((name, added, pair.distance));
            }
        }
        match &best {
            Some((_, added, _)) => narrator.recorder.offer(STAGE, done, added),
            None => narrator.recorder.report(STAGE, done),
        }
    }
    let (name, mut added, distance) = best.unwrap_or(("nothing", Vec::new(), f64::INFINITY));
    // No edge does harm, so the search starts with all that it may have.
    // Joining the worst pair stalls where that pair has an edge already, as a hub has to each of its leaves.
    for algorithm in [&worst_pair::CHORD, &GAIN_PER_COST] {
        if added.len() < problem.max_edges() {
            let more = parts.one(algorithm.id, || {
                let rest = problem.after(&added);
                let search_oracle = search_oracle.with_edges(&added);
                Ok(plan_of(algorithm, &rest, &search_oracle, &in_mode(false))?
                    .map(|plan| plan.added))
            })?;
            added.extend(more.into_iter().flatten());
        }
    }
    narrator.started(name, &added);
    let promised = |guarantee: &Guarantee| guarantee.log10_floor(-distance / LN_10);
    let guarantee = guarantees
        .into_iter()
        .max_by(|a, b| promised(a).total_cmp(&promised(b)));
    let guarantee = guarantee.map(|guarantee| Guarantee {
        edge_limit: problem.max_edges(),
        ..guarantee
    });
    Ok((added, guarantee))
}
