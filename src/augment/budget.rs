//! What a budget buys: the reach at each size of plan, and the worth of each edge.

use super::ceiling::ceiling;
use super::improve::{appraise, reach_with};
use super::registry::algorithm;
use super::start::PreparedRun;
use super::{AugmentError, AugmentOptions, CurvePoint, Progress};
use crate::graph::{Edge, Problem};
use crate::oracle::Estimate;
use crate::text::amount;

/// A curve has every budget up to this one, and this many even steps beyond.
const CURVE_STEPS: usize = 64;
/// A curve by cost has this many even steps.
const SPENDING_STEPS: usize = 20;

/// The reach and the ceiling at each budget, or sum to spend, from 0 to the problem's. The last plan is that of [`super::improve()`]; the others
/// are searched at quick effort. A budget too small for the pinned edges takes the first of them.
pub fn curve(
    problem: &Problem,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Vec<CurvePoint>, AugmentError> {
    let algorithm = algorithm(&options.algorithm)?;
    PreparedRun::new(algorithm, problem, options)?;
    let last = problem
        .max_edges()
        .min(problem.candidate_count().try_into().unwrap_or(usize::MAX));
    let steps = if problem.max_cost().is_some() {
        SPENDING_STEPS
    } else {
        last.min(CURVE_STEPS)
    };
    let mut points: Vec<CurvePoint> = Vec::new();
    for step in 0..=steps {
        let (problem, stage) = match problem.max_cost() {
            Some(all) => {
                let spend = all * (step as f64 / steps as f64);
                (
                    problem.with_max_cost(spend),
                    format!("Spending {} of {}", amount(spend), amount(all)),
                )
            }
            None => {
                let budget = (step as u64 * last as u64 / steps.max(1) as u64) as usize;
                (
                    problem.with_max_edges(budget),
                    format!("Budget {budget} of {last}"),
                )
            }
        };
        progress(Progress::at(stage, step as f64 / (steps + 1) as f64));
        let mut search = if step == steps {
            options.clone()
        } else {
            options.quickly()
        };
        let pins: Vec<Edge> = search
            .pinned
            .iter()
            .filter_map(|&(u, v)| problem.candidate(u, v))
            .collect();
        search.pinned.truncate(
            (1..=pins.len())
                .take_while(|&count| problem.fits(&pins[..count]))
                .count(),
        );
        let plan =
            PreparedRun::new(algorithm, &problem, &search)?.run(None, &search, &mut |_| {})?;
        let reach = reach_with(&problem, &plan.added, options)?;
        let (reach, ceiling) = appraise(
            &problem,
            &plan,
            reach,
            ceiling(&problem, &options.oracle),
            options,
        );
        let mut added = plan.added;
        let mut reach = reach.estimate;
        let spend = problem.max_cost();
        // A quick search may do worse with more money, and the plan that less has bought is still to be had.
        let is_better =
            |point: &&CurvePoint| spend.is_some() && step < steps && point.reach.ln > reach.ln;
        if let Some(point) = points
            .last()
            .filter(is_better)
            .filter(|_| options.pinned.is_empty())
        {
            added = point.added.clone();
            reach = point.reach;
        }
        let budget = spend.map_or(problem.max_edges(), |_| added.len());
        let spent = problem.cost(&added);
        points.push(CurvePoint {
            budget,
            spend,
            spent,
            added,
            reach,
            ln_ceiling: ceiling.ln,
        });
    }
    // What bounds a larger budget bounds a smaller one.
    for step in (0..steps).rev() {
        points[step].ln_ceiling = points[step].ln_ceiling.min(points[step + 1].ln_ceiling);
    }
    Ok(points)
}

/// For each edge of the plan `added`, the reach without it.
pub fn losses(
    problem: &Problem,
    added: &[Edge],
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Vec<Estimate>, AugmentError> {
    problem.graph().check_new(added)?;
    let without = |index: usize| {
        progress(Progress::at(
            format!("Without edge {} of {}", index + 1, added.len()),
            index as f64 / added.len() as f64,
        ));
        Ok(reach_with(
            problem,
            &[&added[..index], &added[index + 1..]].concat(),
            options,
        )?
        .estimate)
    };
    (0..added.len()).map(without).collect()
}
