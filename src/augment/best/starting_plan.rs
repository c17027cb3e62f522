//! The plan that the searches start from: the best of the simpler algorithms' plans.

use std::f64::consts::LN_10;

use super::narration::Narrator;
use super::{GAIN_PER_COST, SearchInput, greedy};
use crate::augment::heuristics::{diameter, influence, worst_pair};
use crate::augment::join::joining_edges;
use crate::augment::paper::{ball_packing, farthest_first};
use crate::augment::prepared_run::PreparedRun;
use crate::augment::ties::cover_worst_pairs;
use crate::augment::{Algorithm, AugmentError, AugmentOptions, Guarantee, Parts, Plan};
use crate::effort;
use crate::graph::{BudgetKind, Edge, Problem};
use crate::oracle::{Effort, SearchOracle, rounding_margin};

/// Where the choice of a start ends on the progress bar.
pub const PROGRESS_END: f64 = 0.2;
const STAGE: &str = "Trying the other methods";
/// The distance of a reach of one in a thousand.
const TINY_REACH_DISTANCE: f64 = 3.0 * LN_10;

/// These always run: the two algorithms that bring a guarantee, and the strongest heuristic.
static ALWAYS_RUN: [&Algorithm; 3] = [
    &farthest_first::FARTHEST_FIRST,
    &ball_packing::BALL_PACKING,
    &worst_pair::CHORD,
];
/// These seldom win, so they run only where they are cheap.
static RUN_IF_CHEAP: [&Algorithm; 5] = [
    &worst_pair::ONE,
    &worst_pair::BOTH,
    &influence::INFLUENCE,
    &diameter::CHORD,
    &diameter::BOTH,
];

pub struct Start {
    pub plan: Vec<Edge>,
    /// The strongest guarantee of the algorithms that were tried. The plan is at least as good as theirs.
    pub guarantee: Option<Guarantee>,
}

/// The best plan among those tried so far.
struct Leader {
    algorithm_name: &'static str,
    plan: Vec<Edge>,
    worst_distance: f64,
}

pub fn choose(
    input: SearchInput<'_>,
    parts: Parts<'_>,
    narrator: &mut Narrator<'_>,
) -> Result<Start, AugmentError> {
    match input.problem.budget().kind() {
        BudgetKind::EdgeCount => for_edge_count(input, parts, narrator),
        BudgetKind::Cost => for_cost(input, parts, narrator),
    }
}

/// Only the greedy rule can keep to a sum, so the start is its plan.
fn for_cost(
    input: SearchInput<'_>,
    parts: Parts<'_>,
    narrator: &mut Narrator<'_>,
) -> Result<Start, AugmentError> {
    let problem = input.problem;
    let (plan, worst_distance) = parts.one("first", || {
        let components = problem.graph().components();
        let joining = (components.len() > 1)
            .then(|| joining_edges(problem, &components))
            .flatten();
        let mut plan = greedy::buy(input, joining.unwrap_or_default(), &mut |purchase| {
            let progress = PROGRESS_END * purchase.budget_fraction;
            narrator
                .recorder
                .report_plan("Buying edges", progress, purchase.plan);
        });
        let mut worst_distance = input.worst_pair_with(&plan).distance;
        if let Some(better) = better_start(input, &plan, worst_distance) {
            worst_distance = input.worst_pair_with(&better).distance;
            plan = better;
        }
        Ok((plan, worst_distance))
    })?;
    narrator.started_from_purchase(&plan, worst_distance);
    Ok(Start {
        plan,
        guarantee: None,
    })
}

fn for_edge_count(
    input: SearchInput<'_>,
    parts: Parts<'_>,
    narrator: &mut Narrator<'_>,
) -> Result<Start, AugmentError> {
    let problem = input.problem;
    let (leader, guarantees) = try_algorithms(input, parts, narrator)?;
    let plan = parts.one("fill", || {
        let plan = filled(input, leader.plan.clone())?;
        better_start(input, &plan, leader.worst_distance)
            .map_or(Ok(plan), |better| filled(input, better))
    })?;
    if plan.starts_with(&leader.plan) {
        narrator.started_from_algorithm(leader.algorithm_name, &plan);
    } else {
        narrator.started_from_other_plan(&plan);
    }

    let promised = |guarantee: &Guarantee| guarantee.log10_floor(-leader.worst_distance / LN_10);
    let strongest = guarantees
        .into_iter()
        .max_by(|a, b| promised(a).total_cmp(&promised(b)));
    let guarantee = strongest.map(|guarantee| Guarantee {
        edge_limit: problem.max_edges(),
        ..guarantee
    });
    Ok(Start { plan, guarantee })
}

/// Runs the simpler algorithms. Gives the best of their plans, and all of their guarantees.
fn try_algorithms(
    input: SearchInput<'_>,
    parts: Parts<'_>,
    narrator: &mut Narrator<'_>,
) -> Result<(Leader, Vec<Guarantee>), AugmentError> {
    let problem = input.problem;
    let effort = input.options.oracle.effort;
    let mut algorithms = ALWAYS_RUN.to_vec();
    if problem
        .graph()
        .edges()
        .len()
        .saturating_mul(problem.max_edges())
        <= effort::ALL_STARTS_UP_TO.at(effort)
    {
        algorithms.extend(RUN_IF_CHEAP);
    }
    let is_connected = problem.graph().components().len() == 1;
    let mut leader: Option<Leader> = None;
    let mut guarantees = Vec::new();

    // The first algorithm runs alone, so that the user sees a plan at once.
    let (first, others) = algorithms.split_at(1);
    for (part_name, algorithms, progress) in [
        ("first", first, PROGRESS_END / 4.0),
        ("start", others, PROGRESS_END),
    ] {
        // Ball packing seldom wins unless the reach is tiny. Otherwise it is run only for its
        // guarantee, and the one threshold of the proof gives that.
        let is_only_for_guarantee = effort == Effort::Quick
            && leader
                .as_ref()
                .is_some_and(|leader| leader.worst_distance < TINY_REACH_DISTANCE);
        let results = parts.each(
            part_name,
            algorithms.len(),
            progress..progress,
            &mut |_| {},
            |index, _| {
                let algorithm = algorithms[index];
                let as_proved =
                    is_only_for_guarantee && algorithm.id == ball_packing::BALL_PACKING.id;
                let plan = plan_of(
                    algorithm,
                    problem,
                    input.search_oracle,
                    &inner_options(input, as_proved),
                )?;
                Ok(plan.map(|plan| {
                    (
                        input.worst_pair_with(&plan.added),
                        plan.added,
                        plan.guarantee,
                    )
                }))
            },
        )?;
        for (algorithm, result) in algorithms.iter().zip(results) {
            let Some((worst, plan, guarantee)) = result else {
                continue;
            };
            guarantees.extend(guarantee.filter(|_| is_connected));
            narrator.tried(algorithm.name, &plan, &worst);
            if leader
                .as_ref()
                .is_none_or(|leader| worst.distance < leader.worst_distance)
            {
                leader = Some(Leader {
                    algorithm_name: algorithm.name,
                    plan,
                    worst_distance: worst.distance,
                });
            }
        }
        match &leader {
            Some(leader) => narrator.recorder.report_plan(STAGE, progress, &leader.plan),
            None => narrator.recorder.report(STAGE, progress),
        }
    }
    let nothing = Leader {
        algorithm_name: "nothing",
        plan: Vec::new(),
        worst_distance: f64::INFINITY,
    };
    Ok((leader.unwrap_or(nothing), guarantees))
}

/// `plan` with as many edges as the budget allows. No edge does harm, and the annealing can move
/// edges but not add them.
fn filled(input: SearchInput<'_>, mut plan: Vec<Edge>) -> Result<Vec<Edge>, AugmentError> {
    let problem = input.problem;
    // Joining the worst pair stalls if that pair already has an edge, as a hub has to its leaves. The
    // greedy rule stalls if no single edge gains enough for its scorer to see.
    for algorithm in [&worst_pair::CHORD, &GAIN_PER_COST] {
        if plan.len() < problem.max_edges() {
            let with_plan = input.search_oracle.with_edges(&plan);
            let more = plan_of(
                algorithm,
                &problem.after(&plan),
                &with_plan,
                &inner_options(input, false),
            )?;
            plan.extend(more.into_iter().flat_map(|more| more.added));
        }
    }
    while plan.len() < problem.max_edges() {
        let with_plan = input.search_oracle.with_edges(&plan);
        match cover_worst_pairs(
            &problem.after(&plan),
            &with_plan,
            &[],
            input.options.oracle.effort,
        ) {
            Some(cover) if !cover.edges.is_empty() => plan.extend(cover.edges),
            _ => break,
        }
    }
    let missing = problem.max_edges().saturating_sub(plan.len());
    if missing > 0 {
        plan.extend(problem.after(&plan).all_candidates().take(missing));
    }
    Ok(plan)
}

/// A better start than `plan`, if there is one: the plan that the caller asked to beat, or one that
/// gains something where `plan` gains nothing. Its worst distance is at most `worst_distance`.
fn better_start(input: SearchInput<'_>, plan: &[Edge], worst_distance: f64) -> Option<Vec<Edge>> {
    let problem = input.problem;
    let given = input.options.start_edges(problem);
    if !given.is_empty()
        && problem.fits(&given)
        && input.worst_pair_with(&given).distance < input.worst_pair_with(plan).distance
    {
        return Some(given);
    }
    let before = input.search_oracle.worst_pair(problem.sources()).distance;
    if worst_distance < before - rounding_margin(before) {
        return None;
    }
    // With a number of edges, a partial cover is still the start that leaves the fewest worst pairs.
    let cover = cover_worst_pairs(
        problem,
        input.search_oracle,
        plan,
        input.options.oracle.effort,
    )?;
    let is_useful = cover.is_complete || problem.budget().kind() == BudgetKind::EdgeCount;
    is_useful.then_some(cover.edges)
}

/// The options for an algorithm that runs inside `best`, whose problem already holds the pinned edges.
fn inner_options(input: SearchInput<'_>, as_proved: bool) -> AugmentOptions {
    AugmentOptions {
        as_proved,
        pinned: Vec::new(),
        ..input.options.clone()
    }
}

/// The plan of `algorithm`, unless it refuses the problem.
fn plan_of(
    algorithm: &'static Algorithm,
    problem: &Problem,
    search_oracle: &SearchOracle,
    options: &AugmentOptions,
) -> Result<Option<Plan>, AugmentError> {
    let result = PreparedRun::new(algorithm, problem, options)
        .and_then(|prepared| prepared.run(Some(search_oracle), options, &mut |_| {}));
    match result {
        Err(AugmentError::Refused { .. }) => Ok(None),
        result => result.map(Some),
    }
}
