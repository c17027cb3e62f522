//! What a budget buys: the reach at each size of plan, the worth of each edge, and the size that a target needs.

use super::improve::{Start, edges, reach_with};
use super::{AugmentError, AugmentOptions, Budgeted, Outcome, Progress, ceiling, improve};
use crate::graph::{Edge, Instance};
use crate::oracle::{Effort, Estimate, chance};

/// A curve has every budget up to this one, and this many even steps beyond.
const CURVE_STEPS: usize = 64;
/// The largest budget that the search for a target tries.
const MOST_EDGES: usize = 1024;

fn quickly(options: &AugmentOptions) -> AugmentOptions {
    let mut quick = options.clone();
    quick.oracle.effort = Effort::Quick;
    quick
}

/// The reach and the ceiling at each budget from 0 to the instance's. The last plan is that of [`improve`]; the others
/// are searched at quick effort. A budget too small for the pinned edges takes the first of them.
pub fn curve(
    instance: &Instance,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Vec<Budgeted>, AugmentError> {
    Start::new(instance, options)?;
    let last = instance.budget().min(instance.candidate_count().try_into().unwrap_or(usize::MAX));
    let steps = last.min(CURVE_STEPS);
    let mut points: Vec<Budgeted> = Vec::new();
    for step in 0..=steps {
        let budget = (step as u64 * last as u64 / steps.max(1) as u64) as usize;
        progress(Progress::at(format!("Budget {budget} of {last}"), step as f64 / (steps + 1) as f64));
        let instance = instance.with_budget(budget);
        let mut search = if step == steps { options.clone() } else { quickly(options) };
        search.pinned.truncate(budget);
        let plan = Start::new(&instance, &search)?.run(None, &search, &mut |_| {})?;
        let mut reach = reach_with(&instance, &plan.added, options)?.estimate;
        let proved = plan.optimal && options.pinned.is_empty() && reach.is_exact();
        let ln_ceiling = if proved { reach.ln } else { ceiling(&instance, &options.oracle).ln };
        if plan.added.len() <= budget && !reach.is_exact() {
            reach = reach.clamped(f64::NEG_INFINITY, ln_ceiling);
        }
        points.push(Budgeted { budget, added: plan.added, reach, ln_ceiling });
    }
    // What bounds a larger budget bounds a smaller one.
    for step in (0..steps).rev() {
        points[step].ln_ceiling = points[step].ln_ceiling.min(points[step + 1].ln_ceiling);
    }
    Ok(points)
}

/// For each edge of the plan `added`, the reach without it.
pub fn losses(
    instance: &Instance,
    added: &[Edge],
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Vec<Estimate>, AugmentError> {
    instance.graph().check_new(added)?;
    let without = |index: usize| {
        progress(Progress::at(
            format!("Without edge {} of {}", index + 1, added.len()),
            index as f64 / added.len() as f64,
        ));
        Ok(reach_with(instance, &[&added[..index], &added[index + 1..]].concat(), options)?.estimate)
    };
    (0..added.len()).map(without).collect()
}

/// The smallest plan found whose reach is at least `target`, whatever the instance's budget.
pub fn meet_target(
    instance: &Instance,
    target: f64,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    if !(target > 0.0 && target <= 1.0) {
        return Err(AugmentError::BadOption(format!("the target must be above 0 and at most 1, not {target}")));
    }
    let goal = libm::log(target) - 1e-12;
    let most = (instance.candidate_count().min(MOST_EDGES as u64) as usize).max(options.pinned.len());
    let possible = |budget: usize| ceiling(&instance.with_budget(budget), &options.oracle).ln >= goal;
    let mut tries = 0;
    let mut attempt = |budget: usize, options: &AugmentOptions| -> Result<Option<Outcome>, AugmentError> {
        if !possible(budget) {
            return Ok(None);
        }
        tries += 1;
        progress(Progress::at(format!("Trying {}", edges(budget)), 1.0 - 4.0 / (f64::from(tries) + 4.0)));
        let outcome = improve(&instance.with_budget(budget), options, &mut |_| {})?;
        Ok((outcome.after.estimate.ln >= goal).then_some(outcome))
    };
    // Every budget below `low` has failed, and `high` has worked.
    let (mut low, mut high, quick) = (options.pinned.len(), options.pinned.len(), quickly(options));
    let out_of_reach =
        || AugmentError::BadOption(format!("no plan of up to {} was found that reaches {}", edges(most), chance(goal)));
    if !possible(most) {
        return Err(out_of_reach());
    }
    while attempt(high, &quick)?.is_none() && high < most {
        (low, high) = (high + 1, (2 * high).clamp(1, most));
    }
    while low < high {
        let middle = (low + high) / 2;
        if attempt(middle, &quick)?.is_some() { high = middle } else { low = middle + 1 }
    }
    // The quick searches only say where to look: the answer comes from the effort that was asked for.
    let (mut best, mut stride) = (attempt(high, options)?, 1);
    while best.is_none() && high < most {
        (high, stride) = ((high + stride).min(most), 2 * stride);
        best = attempt(high, options)?;
    }
    let mut best = best.ok_or_else(out_of_reach)?;
    while stride == 1
        && high > options.pinned.len()
        && let Some(smaller) = attempt(high - 1, options)?
    {
        (best, high) = (smaller, high - 1);
    }
    let fewest = (0..=high).collect::<Vec<_>>().partition_point(|&budget| !possible(budget));
    let proof = if fewest >= best.added.len() {
        "No smaller plan can.".to_owned()
    } else {
        format!("By the ceiling, it takes at least {fewest}.")
    };
    best.notes.insert(
        0,
        format!("The smallest plan found that reaches {} has {}. {proof}", chance(goal), edges(best.added.len())),
    );
    if best.after.estimate.ln_low < goal {
        best.notes.insert(1, "The target lies inside the interval, so the true reach may be just under it.".to_owned());
    }
    Ok(best)
}
