//! A whole run: the algorithm, the measurements before and after, and the ceiling.

use super::best::BEST;
use super::ceiling::ceiling;
use super::exhaustive;
use super::optimal::OPTIMAL;
use super::parts::{FinishedPart, Parts, Replayed, all_of, replay};
use super::registry::algorithm;
use super::start::{PreparedRun, check_spend};
use super::{Algorithm, AugmentError, AugmentOptions, Ceiling, Outcome, Plan, Progress};
use crate::graph::{Edge, Problem};
use crate::oracle::{self, Method, Reach};
use crate::parallel;

/// The share of the progress bar that the algorithm takes.
const SEARCH_SHARE: f64 = 0.9;

/// Beyond this many plans, a proof takes long enough to repay a search for the plan to beat.
const WORTH_A_START: u64 = 100_000;

/// Chooses edges for `problem`, and measures the reach before and after on worlds that took no part in the choice.
pub fn improve(
    problem: &Problem,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    let algorithm = algorithm(&options.algorithm)?;
    check_spend(problem, options)?;
    solve(algorithm, problem, options, Parts::Here, progress)
}

/// Takes a run of `best` one step further, given its `finished` parts: see `parts`.
pub fn improve_in_parts(
    problem: &Problem,
    options: &AugmentOptions,
    finished: &[FinishedPart],
    asked: Option<&str>,
    progress: &mut dyn FnMut(Progress),
) -> Result<Replayed, AugmentError> {
    check_spend(problem, options)?;
    replay(finished, asked, progress, |parts, progress| {
        solve(&BEST, problem, options, parts, progress)
    })
}

/// Why [`improve`] would turn `problem` down before it starts, if it would.
pub fn refusal(
    algorithm: &'static Algorithm,
    problem: &Problem,
    options: &AugmentOptions,
) -> Option<AugmentError> {
    PreparedRun::new(algorithm, problem, options).err()
}

/// The same as [`improve`], where a sum that buys nothing is no fault.
pub fn solve(
    algorithm: &'static Algorithm,
    problem: &Problem,
    options: &AugmentOptions,
    parts: Parts<'_>,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    let start = PreparedRun::new(algorithm, problem, options)?;
    let measure_before = || parts.one("before", || reach_with(problem, &[], options));
    // The exact method may refuse, and should do so at once. Otherwise a first plan is the more urgent.
    let known = (options.oracle.method == Method::Exact)
        .then(measure_before)
        .transpose()?;
    let search = || {
        let mut scaled = |news: Progress| {
            progress(Progress {
                fraction: SEARCH_SHARE * news.fraction,
                ..news
            })
        };
        start
            .run_in(parts, None, &with_start(problem, options)?, &mut scaled)
            .inspect(|plan| {
                let news = Progress::at("Measuring on fresh worlds", SEARCH_SHARE);
                progress(Progress {
                    plan: Some(plan.added.clone()),
                    ..news
                });
            })
    };
    // The search has least work to share as it starts, so that is when a second thread proves the ceiling.
    let (plan, ceiling) = parallel::meanwhile(search, || {
        parts.one("ceiling", || Ok(ceiling(problem, &options.oracle)))
    });
    let plan = plan?;
    let (after, before) = parallel::both(
        || parts.one("after", || reach_with(problem, &plan.added, options)),
        || (!plan.added.is_empty()).then(|| known.map_or_else(measure_before, Ok)),
    );
    let reaches = all_of([after].into_iter().chain(before).collect())?;
    let (after, ceiling) = appraise(problem, &plan, reaches[0], ceiling?, options);
    let algorithm = options.algorithm.clone();
    let before = reaches.get(1).copied().unwrap_or(after);
    let Plan {
        added,
        steps,
        guarantee,
        optimal,
        notes,
        ..
    } = plan;
    let spent = problem.cost(&added);
    // A search that starts from pinned edges proves nothing about the plans without them, though the ceiling may.
    let pinned = !options.pinned.is_empty();
    let (optimal, best_with_pins) = (
        optimal && (!pinned || after.estimate.meets_ceiling(ceiling.ln)),
        optimal && pinned,
    );
    Ok(Outcome {
        algorithm,
        added,
        spent,
        before,
        after,
        ceiling,
        optimal,
        best_with_pins,
        target_met: None,
        least_budget: None,
        tie_breakers: Vec::new(),
        guarantee,
        notes,
        steps,
    })
}

/// `options`, with a good plan for `optimal` to beat where the proof is long and the user has none.
fn with_start(problem: &Problem, options: &AugmentOptions) -> Result<AugmentOptions, AugmentError> {
    let mut options = options.clone();
    if options.algorithm == OPTIMAL.id
        && options.start.is_empty()
        && exhaustive::plan_count(problem) > WORTH_A_START
    {
        let plan = PreparedRun::new(&BEST, problem, &options)?.run(None, &options, &mut |_| {})?;
        options.start = plan.added.iter().map(Edge::pair).collect();
    }
    Ok(options)
}

/// The `reach` with `plan`, and `ceiling` unless that reach is the optimum. An estimate is cut down to the ceiling, where
/// that holds for the plan.
pub fn appraise(
    problem: &Problem,
    plan: &Plan,
    mut reach: Reach,
    ceiling: Ceiling,
    options: &AugmentOptions,
) -> (Reach, Ceiling) {
    if plan.optimal && options.pinned.is_empty() && reach.estimate.is_exact() {
        return (reach, Ceiling::by_complete_search(reach.estimate.ln));
    }
    let ceiling = match plan.ln_ceiling {
        Some(ln) if ln < ceiling.ln && options.pinned.is_empty() => Ceiling::by_search(ln),
        _ => ceiling,
    };
    if problem.fits(&plan.added) {
        reach.estimate = reach.estimate.clamp_to_upper_bound(ceiling.ln);
    }
    (reach, ceiling)
}

/// The reach of `problem` once `added` is built.
pub fn reach_with(
    problem: &Problem,
    added: &[Edge],
    options: &AugmentOptions,
) -> Result<Reach, AugmentError> {
    Ok(oracle::reach(
        &problem.graph().with_edges(added),
        problem.sources(),
        &options.oracle,
    )?)
}
