//! Where `best` starts from: the other algorithms' plans.

use super::story::Story;
use crate::augment::improve::Start;
use crate::augment::{AugmentError, AugmentOptions, Guarantee, Plan, Progress, Run, optimal};
use crate::graph::{Edge, Instance};
use crate::oracle::{Method, Survey};
use crate::parallel;

/// The share of the progress bar that the starts take.
pub const SHARE: f64 = 0.2;

/// These always run: the two that bring a guarantee, and the strongest heuristic.
const ALWAYS: [&str; 3] = ["farthest-first", "bc-chord", "ball-packing"];
/// These seldom win, and run where they are cheap.
const IF_CHEAP: [&str; 5] = ["bc-one", "bc-both", "infl", "diam-chord", "diam-both"];

/// The plan of the algorithm `id`, unless it refuses.
fn plan_of(
    id: &str,
    instance: &Instance,
    survey: &Survey,
    options: &AugmentOptions,
) -> Result<Option<Plan>, AugmentError> {
    let options = AugmentOptions { algorithm: id.to_owned(), as_proved: false, pinned: Vec::new(), ..options.clone() };
    match Start::new(instance, &options).and_then(|start| start.run(Some(survey), &options, &mut |_| {})) {
        Err(AugmentError::Refused { .. }) => Ok(None),
        plan => plan.map(Some),
    }
}

/// The optimum, if the instance is small enough to try every plan exactly.
pub fn exhaustive(run: &Run<'_>) -> Option<Vec<Edge>> {
    let oracle = run.options.oracle;
    let work = oracle.effort.pick(10_000_000, 60_000_000, 600_000_000);
    (oracle.method != Method::Sampled).then(|| optimal::solve(run.instance, &[], work))?.map(|optimum| optimum.added)
}

/// The best of the starting plans, filled up to the budget, with the strongest of their guarantees.
pub fn best_start(run: &mut Run<'_>, story: &mut Story<'_>) -> Result<Plan, AugmentError> {
    let (instance, survey, options) = (run.instance, run.survey, run.options);
    let size = instance.graph().edges().len().saturating_mul(instance.budget());
    let extras = if size <= options.oracle.effort.pick(0, 3_000, 100_000) { &IF_CHEAP[..] } else { &[] };
    let mut best: Option<(&str, Vec<Edge>, f64)> = None;
    let mut guarantees: Vec<Guarantee> = Vec::new();
    let ids = [&ALWAYS, extras].concat();
    // The first goes alone, so that there is a plan at once.
    for (ids, done) in [(&ids[..1], SHARE / 4.0), (&ids[1..], SHARE)] {
        let judged = |plan: Plan| (survey.with_edges(&plan.added).worst_pair(instance.sources()), plan);
        let plans = parallel::map(ids.len(), |index| {
            Ok::<_, AugmentError>(plan_of(ids[index], instance, survey, options)?.map(judged))
        });
        for (&id, plan) in ids.iter().zip(plans) {
            let Some((pair, plan)) = plan? else { continue };
            guarantees.extend(plan.guarantee.filter(|_| instance.graph().components().len() == 1));
            story.tried(id, &plan.added, &pair);
            if best.as_ref().is_none_or(|best| pair.distance < best.2) {
                best = Some((id, plan.added, pair.distance));
            }
        }
        let plan = best.as_ref().map(|best| best.1.clone());
        (run.progress)(Progress { plan, ..Progress::at("Trying the other methods", done) });
    }
    let (id, mut added, distance) = best.unwrap_or(("nothing", Vec::new(), f64::INFINITY));
    // No edge does harm, so the search starts with all that it may have.
    if added.len() < instance.budget() {
        let more = plan_of("bc-chord", &instance.after(&added), &survey.with_edges(&added), options)?;
        added.extend(more.into_iter().flat_map(|plan| plan.added));
    }
    story.started(id, &added);
    let promised =
        |guarantee: &Guarantee| guarantee.log10_factor - guarantee.exponent * distance / std::f64::consts::LN_10;
    let guarantee = guarantees.into_iter().max_by(|a, b| promised(a).total_cmp(&promised(b)));
    let guarantee = guarantee.map(|guarantee| Guarantee { edge_limit: instance.budget(), ..guarantee });
    Ok(Plan { added, guarantee, ..Plan::default() })
}
