//! A whole run: the algorithm, the measurements before and after, and the ceiling.

use super::best::BEST;
use super::ceiling::ceiling;
use super::exhaustive;
use super::optimal::OPTIMAL;
use super::parts::{FinishedPart, Parts, Replayed, all_of, replay};
use super::registry::algorithm;
use super::start::{PreparedRun, check_spend};
use super::{Algorithm, AugmentError, AugmentOptions, Ceiling, Outcome, Plan, Progress};
use crate::graph::{Edge, Instance};
use crate::oracle::{self, Method, Reach};
use crate::parallel;

/// The share of the progress bar that the algorithm takes.
const SEARCH_SHARE: f64 = 0.9;

/// Beyond this many plans, a proof takes long enough to repay a search for the plan to beat.
const WORTH_A_START: u64 = 100_000;

/// Chooses edges for `instance`, and measures the reach before and after on worlds that took no part in the choice.
pub fn improve(
    instance: &Instance,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    let algorithm = algorithm(&options.algorithm)?;
    check_spend(instance, options)?;
    solve(algorithm, instance, options, Parts::Here, progress)
}

/// Takes a run of `best` one step further, given its `finished` parts: see `parts`.
pub fn improve_in_parts(
    instance: &Instance,
    options: &AugmentOptions,
    finished: &[FinishedPart],
    asked: Option<&str>,
    progress: &mut dyn FnMut(Progress),
) -> Result<Replayed, AugmentError> {
    check_spend(instance, options)?;
    replay(finished, asked, progress, |parts, progress| solve(&BEST, instance, options, parts, progress))
}

/// Why [`improve`] would turn `instance` down before it starts, if it would.
pub fn refusal(
    algorithm: &'static Algorithm,
    instance: &Instance,
    options: &AugmentOptions,
) -> Option<AugmentError> {
    PreparedRun::new(algorithm, instance, options).err()
}

/// The same as [`improve`], where a sum that buys nothing is no fault.
pub fn solve(
    algorithm: &'static Algorithm,
    instance: &Instance,
    options: &AugmentOptions,
    parts: Parts<'_>,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    let start = PreparedRun::new(algorithm, instance, options)?;
    let measure_before = || parts.one("before", || reach_with(instance, &[], options));
    // The exact method may refuse, and should do so at once. Otherwise a first plan is the more urgent.
    let known = (options.oracle.method == Method::Exact).then(measure_before).transpose()?;
    let search = || {
        let mut scaled = |news: Progress| progress(Progress { fraction: SEARCH_SHARE * news.fraction, ..news });
        start.run_in(parts, None, &with_start(instance, options)?, &mut scaled).inspect(|plan| {
            let news = Progress::at("Measuring on fresh worlds", SEARCH_SHARE);
            progress(Progress { plan: Some(plan.added.clone()), ..news });
        })
    };
    // The search has least work to share as it starts, so that is when a second thread proves the ceiling.
    let (plan, ceiling) =
        parallel::meanwhile(search, || parts.one("ceiling", || Ok(ceiling(instance, &options.oracle))));
    let plan = plan?;
    let (after, before) = parallel::both(
        || parts.one("after", || reach_with(instance, &plan.added, options)),
        || (!plan.added.is_empty()).then(|| known.map_or_else(measure_before, Ok)),
    );
    let reaches = all_of([after].into_iter().chain(before).collect())?;
    let (after, ceiling) = appraise(instance, &plan, reaches[0], ceiling?, options);
    let (algorithm, before) = (options.algorithm.clone(), reaches.get(1).copied().unwrap_or(after));
    let Plan { added, steps, guarantee, optimal, notes, .. } = plan;
    let spent = instance.cost(&added);
    // A search that starts from pinned edges proves nothing about the plans without them, though the ceiling may.
    let pinned = !options.pinned.is_empty();
    let (optimal, best_with_pins) =
        (optimal && (!pinned || after.estimate.meets_ceiling(ceiling.ln)), optimal && pinned);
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
        guarantee,
        notes,
        steps,
    })
}

/// `options`, with a good plan for `optimal` to beat where the proof is long and the user has none.
fn with_start(instance: &Instance, options: &AugmentOptions) -> Result<AugmentOptions, AugmentError> {
    let mut options = options.clone();
    if options.algorithm == OPTIMAL.id && options.start.is_empty() && exhaustive::plan_count(instance) > WORTH_A_START {
        let plan = PreparedRun::new(&BEST, instance, &options)?.run(None, &options, &mut |_| {})?;
        options.start = plan.added.iter().map(Edge::key).collect();
    }
    Ok(options)
}

/// The `reach` with `plan`, and `ceiling` unless that reach is the optimum. An estimate is cut down to the ceiling, where
/// that holds for the plan.
pub fn appraise(
    instance: &Instance,
    plan: &Plan,
    mut reach: Reach,
    ceiling: Ceiling,
    options: &AugmentOptions,
) -> (Reach, Ceiling) {
    if plan.optimal && options.pinned.is_empty() && reach.estimate.is_exact() {
        let reason = "Every other plan was ruled out by exact computation, so none does better.".to_owned();
        return (reach, Ceiling { ln: reach.estimate.ln, reason, weak: Vec::new() });
    }
    let ceiling = match plan.ln_ceiling {
        Some(ln) if ln < ceiling.ln && options.pinned.is_empty() => Ceiling::by_search(ln),
        _ => ceiling,
    };
    if instance.fits(&plan.added) {
        reach.estimate = reach.estimate.under(ceiling.ln);
    }
    (reach, ceiling)
}

/// The reach of `instance` once `added` is built.
pub fn reach_with(instance: &Instance, added: &[Edge], options: &AugmentOptions) -> Result<Reach, AugmentError> {
    Ok(oracle::reach(&instance.graph().with_edges(added), instance.sources(), &options.oracle)?)
}
