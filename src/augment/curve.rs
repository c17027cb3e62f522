//! The reach that each size of budget buys.

use super::best::BEST;
use super::ceiling::ceiling;
use super::cross_check::cross_check;
use super::improve::{check_against_ceilings, reach_with};
use super::prepared_run::{PreparedRun, pinned_edges};
use super::registry::algorithm;
use super::{AugmentError, AugmentOptions, BoundKind, Ceiling, CurvePoint, Plan, Progress};
use crate::graph::{Edge, Problem};
use crate::oracle::{Estimate, rounding_margin};
use crate::text::amount;

/// A curve by number of edges has a point for every budget, up to this many even steps.
const MAX_EDGE_STEPS: usize = 64;
/// A curve by cost has this many even steps.
const COST_STEPS: usize = 20;

/// The reach and the ceiling at each budget, or each sum to spend, up to the problem's own. The curve
/// starts at the least budget that affords the pinned edges, so every point keeps them all.
///
/// It never falls, because a plan that fits one budget fits every larger one. The last point is
/// searched with the given effort, and the others at quick effort.
pub fn curve(
    problem: &Problem,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Vec<CurvePoint>, AugmentError> {
    PreparedRun::new(algorithm(&options.algorithm)?, problem, options)?;
    let budgets = budgets(problem, &pinned_edges(problem, options)?);
    let mut points: Vec<CurvePoint> = Vec::new();
    let mut ceilings: Vec<Ceiling> = Vec::new();
    for (step, (limited, stage)) in budgets.iter().enumerate() {
        progress(Progress::at(stage, step as f64 / budgets.len() as f64));
        let search_options = if step + 1 == budgets.len() {
            options.clone()
        } else {
            options.at_quick_effort()
        };
        let (plan, reach) = plan_no_worse_than(points.last(), limited, &search_options, options)?;
        let checked = check_against_ceilings(
            limited,
            &plan,
            reach,
            ceiling(limited, &options.oracle),
            options,
        );
        points.push(CurvePoint {
            budget: if limited.max_cost().is_some() {
                plan.added.len()
            } else {
                limited.max_edges()
            },
            spend: limited.max_cost(),
            spent: limited.cost(&plan.added),
            added: plan.added,
            reach,
            ln_ceiling: checked.ceiling.ln,
            ceiling_kind: checked.ceiling.kind,
            note: None,
        });
        ceilings.push(checked.ceiling);
    }

    // A ceiling for one budget holds for every smaller one. Ceilings then rise with the budget, as the
    // measured reaches do, and so the curve still never falls once each reach is held to its ceiling.
    for step in (1..ceilings.len()).rev() {
        if ceilings[step].ln < ceilings[step - 1].ln {
            ceilings[step - 1] = ceilings[step].clone();
        }
    }
    for ((point, mut ceiling), (limited, _)) in points.iter_mut().zip(ceilings).zip(&budgets) {
        if ceiling.kind == BoundKind::Withdrawn {
            point.note = Some(ceiling.reason.clone());
        } else if limited.fits(&point.added) {
            let checked = cross_check(point.reach, &ceiling);
            point.reach = checked.reach;
            point.note = checked.note;
            ceiling = checked.ceiling;
        }
        point.ln_ceiling = ceiling.ln;
        point.ceiling_kind = ceiling.kind;
    }
    Ok(points)
}

/// The problem with each budget of the curve, and a few words for the progress bar.
fn budgets(problem: &Problem, pinned: &[Edge]) -> Vec<(Problem, String)> {
    if let Some(last) = problem.max_cost() {
        let first = problem.cost_against_budget(pinned);
        let step_count = if first < last { COST_STEPS } else { 0 };
        let with_sum = |step: usize| {
            let sum = if step == step_count {
                last
            } else {
                first + (last - first) * (step as f64 / step_count as f64)
            };
            (
                problem.with_max_cost(sum),
                format!("Spending {} of {}", amount(sum), amount(last)),
            )
        };
        return (0..=step_count).map(with_sum).collect();
    }
    let first = pinned.len();
    let last = problem
        .max_edges()
        .min(problem.candidate_count().try_into().unwrap_or(usize::MAX));
    let step_count = (last - first).min(MAX_EDGE_STEPS);
    let with_budget = |step: usize| {
        let budget =
            first + (step as u64 * (last - first) as u64 / step_count.max(1) as u64) as usize;
        (
            problem.with_max_edges(budget),
            format!("Budget {budget} of {last}"),
        )
    };
    (0..=step_count).map(with_budget).collect()
}

/// A plan for `problem` and its measured reach, which is at least that of the `previous` point.
fn plan_no_worse_than(
    previous: Option<&CurvePoint>,
    problem: &Problem,
    search_options: &AugmentOptions,
    measuring_options: &AugmentOptions,
) -> Result<(Plan, Estimate), AugmentError> {
    let search = |options: &AugmentOptions| -> Result<(Plan, Estimate), AugmentError> {
        let prepared = PreparedRun::new(algorithm(&options.algorithm)?, problem, options)?;
        let plan = prepared.run(None, options, &mut |_| {})?;
        let reach = reach_with(problem, &plan.added, measuring_options)?.estimate;
        Ok((plan, reach))
    };
    let (mut plan, mut reach) = search(search_options)?;
    let Some(previous) = previous else {
        return Ok((plan, reach));
    };

    // If the search has clearly done worse with more, `best` tries again from the previous plan.
    if reach.ln_high + rounding_margin(reach.ln_high) < previous.reach.ln_low
        && search_options.algorithm == BEST.id
    {
        let start = previous.added.iter().map(Edge::pair).collect();
        (plan, reach) = search(&AugmentOptions {
            start,
            ..search_options.clone()
        })?;
    }
    if reach.ln < previous.reach.ln {
        // What the search proved about this budget still holds.
        plan.added.clone_from(&previous.added);
        reach = previous.reach;
    }
    Ok((plan, reach))
}
