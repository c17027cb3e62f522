//! A whole run: the algorithm, the measurements before and after, and the ceiling.

use super::ceiling::ceiling;
use super::registry::algorithm;
use super::start::Start;
use super::{AugmentError, AugmentOptions, Ceiling, Outcome, Plan, Progress};
use crate::graph::{Edge, Instance};
use crate::oracle::{self, Method, Reach};
use crate::parallel;

/// The share of the progress bar that the algorithm takes.
const SEARCH_SHARE: f64 = 0.9;

/// Chooses edges for `instance`, and measures the reach before and after on worlds that took no part in the choice.
pub fn improve(
    instance: &Instance,
    options: &AugmentOptions,
    progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, AugmentError> {
    let start = Start::new(algorithm(&options.algorithm)?, instance, options)?;
    let measure_before = || reach_with(instance, &[], options);
    // The exact method may refuse, and should do so at once. Otherwise a first plan is the more urgent.
    let known = (options.oracle.method == Method::Exact).then(measure_before).transpose()?;
    let search = || {
        let mut scaled = |news: Progress| progress(Progress { fraction: SEARCH_SHARE * news.fraction, ..news });
        start.run(None, options, &mut scaled).inspect(|plan| {
            let news = Progress::at("Measuring on fresh worlds", SEARCH_SHARE);
            progress(Progress { plan: Some(plan.added.clone()), ..news });
        })
    };
    // A second thread measures as the search starts, which is when the search has least work to share.
    let (plan, before) =
        parallel::meanwhile(search, || (instance.budget() > 0).then(|| known.map_or_else(measure_before, Ok)));
    let (plan, before) = (plan?, before.transpose()?);
    let (after, ceiling) = appraise(instance, &plan, options)?;
    let (algorithm, before) = (options.algorithm.clone(), before.filter(|_| !plan.added.is_empty()).unwrap_or(after));
    let Plan { added, steps, guarantee, optimal, notes } = plan;
    Ok(Outcome { algorithm, added, before, after, ceiling, optimal, guarantee, notes, steps })
}

/// The reach with `plan`, and the ceiling. An estimate is cut down to the ceiling, where that holds for the plan.
pub fn appraise(instance: &Instance, plan: &Plan, options: &AugmentOptions) -> Result<(Reach, Ceiling), AugmentError> {
    let (unbeaten, bound) = (plan.optimal && options.pinned.is_empty(), || ceiling(instance, &options.oracle));
    let (reach, known) = parallel::both(|| reach_with(instance, &plan.added, options), || (!unbeaten).then(bound));
    let mut reach = reach?;
    if unbeaten && reach.estimate.is_exact() {
        let reason = "Every other plan was ruled out by exact computation, so none does better.".to_owned();
        return Ok((reach, Ceiling { ln: reach.estimate.ln, reason, weak: Vec::new() }));
    }
    let ceiling = known.unwrap_or_else(bound);
    if plan.added.len() <= instance.budget() && !reach.estimate.is_exact() {
        reach.estimate = reach.estimate.clamped(f64::NEG_INFINITY, ceiling.ln);
    }
    Ok((reach, ceiling))
}

/// The reach of `instance` once `added` is built.
pub fn reach_with(instance: &Instance, added: &[Edge], options: &AugmentOptions) -> Result<Reach, AugmentError> {
    Ok(oracle::reach(&instance.graph().with_edges(added), instance.sources(), &options.oracle)?)
}
