//! Ties within a sum to spend: the cheapest plan wins.

use super::{TieBreak, idle_edges, tie_limit, without, worst_pair_with};
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::augment::exhaustive::{BranchAndBound, PlanSolver, bar_for_ties};
use crate::graph::{Edge, Problem, sort_highest_first};

/// A search that proves nothing also drops edges that together lower the worst distance by less than
/// this fraction of it, as not worth their cost.
const NEGLIGIBLE_FRACTION_OF_DISTANCE: f64 = 5e-4;
/// But it never gives up more than this fraction of all that the plan gains.
const NEGLIGIBLE_FRACTION_OF_GAIN: f64 = 0.01;
/// A plan counts as cheaper if it saves more than this fraction, which is well above rounding.
const MIN_SAVING: f64 = 1e-9;
/// Up to this many candidates are all tried in the place of each edge.
const MAX_LISTED_CANDIDATES: u64 = 300;

const UNTESTED_EDGES: &str =
    "This plan is too large to test each edge for whether the reach needs it.";
const UNPROVED_COST: &str = "No plan has a higher reach. The work ran out before it was proved that none has the same reach for less.";

/// The cheapest plan whose worst distance is `distance`, which `plan` has and no plan beats.
///
/// It asks branch and bound for such a plan within a sum just below the cost of the cheapest so far,
/// until there is none.
pub fn among_optima<S: PlanSolver>(
    problem: &Problem,
    solver: &mut S,
    mut plan: Vec<Edge>,
    distance: f64,
) -> TieBreak {
    loop {
        plan = without_idle_edges(problem, solver, plan, tie_limit(distance)).plan;
        let cost = problem.cost_against_budget(&plan);
        if cost == 0.0 {
            return TieBreak::of(plan);
        }
        let within_less = problem.with_max_cost(cost * (1.0 - MIN_SAVING));
        let mut cheaper = None;
        let mut take_first = |found: &[Edge], _: &S::Rows, _| {
            cheaper = Some(found.to_vec());
            0.0
        };
        let result = BranchAndBound::new(
            &within_less,
            solver,
            bar_for_ties(distance),
            &mut take_first,
        )
        .run();
        match cheaper {
            Some(cheaper) => plan = cheaper,
            None => {
                let caveat = (!result.is_complete).then(|| UNPROVED_COST.to_owned());
                return TieBreak {
                    caveat,
                    ..TieBreak::of(plan)
                };
            }
        }
    }
}

/// `plan` without the edges that do next to nothing for its reach.
pub fn without_nearly_idle_edges<S: PlanSolver>(
    problem: &Problem,
    solver: &mut S,
    plan: Vec<Edge>,
) -> TieBreak {
    let before = worst_pair_with(problem, solver, &[]);
    let after = worst_pair_with(problem, solver, &plan);
    let Some((before, after)) = before.zip(after) else {
        return TieBreak::of(plan);
    };
    let by_distance = NEGLIGIBLE_FRACTION_OF_DISTANCE * after.distance.min(1.0);
    let by_gain = NEGLIGIBLE_FRACTION_OF_GAIN * (before.distance - after.distance).max(0.0);
    let limit = tie_limit(after.distance) + by_distance.min(by_gain);
    without_idle_edges(problem, solver, plan, limit)
}

/// Removes edges from `plan`, the most costly first, as far as its worst distance stays within `limit`.
fn without_idle_edges<S: PlanSolver>(
    problem: &Problem,
    solver: &mut S,
    plan: Vec<Edge>,
    limit: f64,
) -> TieBreak {
    let idle = idle_edges(
        problem,
        solver,
        &plan,
        &by_falling_cost(problem, &plan),
        limit,
    );
    TieBreak {
        caveat: (!idle.is_complete).then(|| UNTESTED_EDGES.to_owned()),
        ..TieBreak::of(without(&plan, &idle.positions))
    }
}

/// Replaces edges of `plan` by cheaper ones that keep the reach, for as long as the work lasts.
pub fn substitute<S: PlanSolver>(
    problem: &Problem,
    solver: &mut S,
    mut plan: Vec<Edge>,
) -> Vec<Edge> {
    let near_candidates = CandidatesByVertex::of(problem);
    while let Some((cheaper, distance)) =
        with_one_cheaper_edge(problem, solver, &near_candidates, &plan)
    {
        // The new edge may do another's job as well.
        plan = without_idle_edges(problem, solver, cheaper, tie_limit(distance)).plan;
    }
    plan
}

/// `plan` with one edge replaced by a cheaper one and no lower a reach, and its worst distance.
fn with_one_cheaper_edge<S: PlanSolver>(
    problem: &Problem,
    solver: &mut S,
    near_candidates: &CandidatesByVertex<'_>,
    plan: &[Edge],
) -> Option<(Vec<Edge>, f64)> {
    let limit = tie_limit(worst_pair_with(problem, solver, plan)?.distance);
    let cost = |edge: &Edge| problem.cost_against_budget(&[*edge]);
    for position in by_falling_cost(problem, plan) {
        let old = plan[position];
        let mut substitutes: Vec<Edge> = if problem.candidate_count() <= MAX_LISTED_CANDIDATES {
            problem.all_candidates().collect()
        } else {
            let offers = [old.u, old.v]
                .into_iter()
                .flat_map(|end| near_candidates.at(end));
            offers.map(|offer| offer.edge).collect()
        };
        substitutes.retain(|edge| {
            cost(edge) < cost(&old) && plan.iter().all(|other| other.id() != edge.id())
        });
        substitutes.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
        for substitute in substitutes {
            let mut changed = plan.to_vec();
            changed[position] = substitute;
            let distance = worst_pair_with(problem, solver, &changed)?.distance;
            if distance <= limit {
                return Some((changed, distance));
            }
        }
    }
    None
}

/// The positions of the plan's edges, the most costly first.
fn by_falling_cost(problem: &Problem, plan: &[Edge]) -> Vec<usize> {
    let costs: Vec<f64> = plan
        .iter()
        .map(|edge| problem.cost_against_budget(&[*edge]))
        .collect();
    let mut positions: Vec<usize> = (0..plan.len()).collect();
    sort_highest_first(&mut positions, &costs);
    positions
}
