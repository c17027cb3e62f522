//! A whole run: the algorithm, the measurements before and after, and the ceiling.

use super::best::BEST;
use super::ceiling::ceiling;
use super::cross_check::{Agreement, CrossChecked, cross_check};
use super::exhaustive;
use super::optimal::OPTIMAL;
use super::parts::{FinishedPart, Parts, Replayed, all_of, replay};
use super::prepared_run::{PreparedRun, check_sum_buys_something};
use super::registry::algorithm;
use super::{Algorithm, AugmentError, AugmentOptions, Ceiling, Outcome, Plan, Progress};
use crate::graph::{Edge, Problem};
use crate::oracle::{self, Estimate, Method, Reach};
use crate::parallel;

/// Where the algorithm ends on the progress bar. The measurements take the rest.
const SEARCH_PROGRESS_END: f64 = 0.9;
/// With more plans than this, a proof takes long enough to repay a search for a good plan to beat.
const MAX_PLANS_WITHOUT_START: u64 = 100_000;

/// Chooses edges for `problem`, and measures the reach before and after on worlds that took no part
/// in the choice.
pub fn improve(
    problem: &Problem,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    let algorithm = algorithm(&options.algorithm)?;
    check_sum_buys_something(problem, options)?;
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
    check_sum_buys_something(problem, options)?;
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

/// The same as [`improve`], except that a sum which buys nothing gives an empty plan and no error.
pub fn solve(
    algorithm: &'static Algorithm,
    problem: &Problem,
    options: &AugmentOptions,
    parts: Parts<'_>,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    let prepared = PreparedRun::new(algorithm, problem, options)?;
    let measure_before = || parts.one("before", || reach_with(problem, &[], options));
    // The exact method may refuse the graph, and should do so at once. Otherwise a first plan is
    // more urgent than this measurement.
    let early_before = (options.oracle.method == Method::Exact)
        .then(measure_before)
        .transpose()?;

    // The search has the least work to share as it starts, so a second thread proves the ceiling then.
    let search = || -> Result<Plan, AugmentError> {
        let mut scaled_progress = |update: Progress| {
            progress(Progress {
                fraction: SEARCH_PROGRESS_END * update.fraction,
                ..update
            })
        };
        let plan = prepared.run_in(
            parts,
            None,
            &with_plan_to_beat(problem, options)?,
            &mut scaled_progress,
        )?;
        progress(Progress {
            plan: Some(plan.added.clone()),
            ..Progress::at("Measuring on fresh worlds", SEARCH_PROGRESS_END)
        });
        Ok(plan)
    };
    let prove_ceiling = || parts.one("ceiling", || Ok(ceiling(problem, &options.oracle)));
    let (plan, ceiling) = parallel::join_with_first_here(search, prove_ceiling);
    let plan = plan?;

    let (after, before) = parallel::join(
        || parts.one("after", || reach_with(problem, &plan.added, options)),
        || (!plan.added.is_empty()).then(|| early_before.map_or_else(measure_before, Ok)),
    );
    let reaches = all_of([after].into_iter().chain(before).collect())?;
    let checked = check_against_ceilings(problem, &plan, reaches[0].estimate, ceiling?, options);
    let after = Reach {
        estimate: checked.reach,
        ..reaches[0]
    };

    // A search from pinned edges proves nothing about the plans without them, though the ceiling may.
    let is_proved = plan.optimal && checked.agreement != Agreement::Contradiction;
    let has_pins = !options.pinned.is_empty();
    Ok(Outcome {
        algorithm: options.algorithm.clone(),
        spent: problem.cost(&plan.added),
        added: plan.added,
        before: reaches.get(1).copied().unwrap_or(after),
        after,
        optimal: is_proved && (!has_pins || after.estimate.meets_ceiling(checked.ceiling.ln)),
        best_with_pins: is_proved && has_pins,
        ceiling: checked.ceiling,
        target_met: None,
        least_budget: None,
        tie_breakers: plan.tie_breakers,
        guarantee: plan.guarantee,
        notes: plan.notes.into_iter().chain(checked.note).collect(),
        steps: plan.steps,
    })
}

/// `options`, with a good plan for `optimal` to beat if the proof is long and the caller gave none.
fn with_plan_to_beat(
    problem: &Problem,
    options: &AugmentOptions,
) -> Result<AugmentOptions, AugmentError> {
    let mut options = options.clone();
    if options.algorithm == OPTIMAL.id
        && options.start.is_empty()
        && exhaustive::plan_count(problem) > MAX_PLANS_WITHOUT_START
    {
        let plan = PreparedRun::new(&BEST, problem, &options)?.run(None, &options, &mut |_| {})?;
        options.start = plan.added.iter().map(Edge::pair).collect();
    }
    Ok(options)
}

/// Holds the `measured` reach of `plan` against `ceiling`, and then against the lower ceiling that the
/// plan's own search has proved, if there is one.
pub fn check_against_ceilings(
    problem: &Problem,
    plan: &Plan,
    measured: Estimate,
    ceiling: Ceiling,
    options: &AugmentOptions,
) -> CrossChecked {
    // Some of the paper's algorithms may take more than k edges, and no ceiling for k holds for those.
    if !problem.fits(&plan.added) {
        return CrossChecked {
            agreement: Agreement::Consistent,
            reach: measured,
            ceiling,
            note: None,
        };
    }
    let mut checked = cross_check(measured, &ceiling);
    if checked.agreement != Agreement::Contradiction
        && options.pinned.is_empty()
        && let Some(proved) = ceiling_from_search(plan, measured)
        && (plan.optimal || proved.ln < ceiling.ln)
    {
        let proved = Ceiling {
            leaves_out_pairs: ceiling.leaves_out_pairs,
            ..proved
        };
        checked = cross_check(measured, &proved);
    }
    // The tests run with debug assertions, so any run that contradicts a ceiling fails its test.
    debug_assert!(
        checked.agreement != Agreement::Contradiction,
        "{measured:?} contradicts {ceiling:?} or the search's {:?}",
        plan.ln_ceiling
    );
    checked
}

/// What the search for `plan` has proved about all plans.
fn ceiling_from_search(plan: &Plan, measured: Estimate) -> Option<Ceiling> {
    match plan.ln_ceiling {
        Some(ln) if !plan.optimal => Some(Ceiling::by_search(ln)),
        // The search and the measurement solve the same graph, and may differ in the last digits.
        Some(ln)
            if measured.is_exact()
                && (measured.ln - ln).abs() <= 2.0 * oracle::rounding_margin(ln) =>
        {
            Some(Ceiling::by_complete_search(measured.ln))
        }
        Some(ln) => Some(Ceiling::by_complete_search(ln)),
        // No edge can be added, so the empty plan is the only one, and its reach is the optimum.
        None if plan.optimal && measured.is_exact() => {
            Some(Ceiling::by_complete_search(measured.ln))
        }
        None => None,
    }
}

/// The reach of `problem` once `added` is built.
pub fn reach_with(
    problem: &Problem,
    added: &[Edge],
    options: &AugmentOptions,
) -> Result<Reach, AugmentError> {
    Ok(oracle::reach_of(problem, added, &options.oracle)?)
}
