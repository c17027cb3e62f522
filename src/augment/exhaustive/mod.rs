//! The best plan there is, by branch and bound.
//!
//! `branch_and_bound` walks the tree of plans, `gain_bounds` has the inequalities that prune it, and
//! `solvers` measures the plans. This file uses them to prove an optimum.

mod branch_and_bound;
mod gain_bounds;
mod solvers;

use std::cell::RefCell;

use super::partial_plan::PartialPlan;
use crate::graph::{Edge, Problem, Scope};
use crate::oracle::{Metric, Pair};
pub use branch_and_bound::{BranchAndBound, bar_for_ties};
pub use solvers::{ExactSolver, OracleSolver, PlanSolver};

/// The problems for which the search is a proof. It rejects a plan for one weak pair, and its bounds
/// need independent links and symmetric proximities.
pub const SCOPE: Scope = Scope::INDEPENDENT_WORST_PAIR;

/// Bounding one plan takes about this many units of work.
const BOUND_WORK: u64 = 20;
/// Solving a graph takes at least this many units for each of its edges.
const MIN_SOLVE_WORK_PER_EDGE: u64 = 100;
/// Beyond this many candidates, it takes too long to pick out those that a sum can buy.
const MAX_PRICED_CANDIDATES: u64 = 20_000;

/// The best plan there is.
#[derive(Clone, Debug)]
pub struct Optimum {
    pub added: Vec<Edge>,
    /// −ln of its reach.
    pub distance: f64,
}

/// What a search for the optimum knows when it ends.
pub struct Proof {
    /// Each plan that beat all before it, with its worst pair. The last is the best.
    pub improvements: Vec<(Vec<Edge>, Pair)>,
    /// How many graphs were solved.
    pub solved_count: u64,
    /// Whether every other plan is ruled out.
    pub is_complete: bool,
    /// No plan's worst pair is closer than this.
    pub least_distance: f64,
}

pub enum ProofEvent<'a> {
    Improved(&'a [Edge]),
    Progress {
        fraction_done: f64,
        /// No plan's worst pair is closer than this.
        least_distance: f64,
    },
}

/// The optimum by exact computation, if that takes at most `work_limit` units of roughly ten
/// nanoseconds.
///
/// Where the limit would not cover a search that prunes little, it gives up at once. `start` may be
/// any plan within the budget: the better it is, the less work is left, and it wins ties.
pub fn solve(problem: &Problem, start: &[Edge], work_limit: u64) -> Option<Optimum> {
    if !SCOPE.covers(problem) {
        return None;
    }
    // Without pruning, every plan is bounded, and every plan with one edge to come is solved.
    let (candidate_count, plan_size) = candidates_and_plan_size(problem);
    let bounding_work = binomial(candidate_count, plan_size).saturating_mul(BOUND_WORK);
    let solving_work = work_limit.checked_sub(bounding_work)?;
    let graphs_to_solve = binomial(
        candidate_count.saturating_sub(1),
        plan_size.saturating_sub(1),
    );
    let work_per_graph = solving_work / graphs_to_solve.saturating_add(16);
    let edge_count = (problem.graph().edges().len() as u64).saturating_add(plan_size);
    if work_per_graph < MIN_SOLVE_WORK_PER_EDGE * edge_count {
        return None;
    }

    let mut solver = ExactSolver::if_affordable(problem.graph(), work_per_graph, solving_work)?;
    let mut proof = prove(problem, start, &mut solver, &mut |_| {});
    let (added, worst) = proof.improvements.pop().filter(|_| proof.is_complete)?;
    Some(Optimum {
        added,
        distance: worst.distance,
    })
}

/// Looks for plans that beat `start`, until all are ruled out or the `solver` runs out of work.
pub fn prove<S: PlanSolver>(
    problem: &Problem,
    start: &[Edge],
    solver: &mut S,
    report: &mut dyn FnMut(ProofEvent<'_>),
) -> Proof {
    let Some((first_plan, first_worst, first_solved_count)) = first_plan(problem, start, solver)
    else {
        return Proof {
            improvements: Vec::new(),
            solved_count: 0,
            is_complete: false,
            least_distance: 0.0,
        };
    };
    report(ProofEvent::Improved(&first_plan));
    let mut improvements = vec![(first_plan, first_worst)];

    // Each better plan lowers the bar to its own distance.
    let report = RefCell::new(report);
    let mut on_pass = |plan: &[Edge], _: &S::Rows, worst: Pair| {
        improvements.push((plan.to_vec(), worst));
        report.borrow_mut()(ProofEvent::Improved(plan));
        worst.distance
    };
    let mut on_progress = |fraction_done, least_distance| {
        report.borrow_mut()(ProofEvent::Progress {
            fraction_done,
            least_distance,
        })
    };
    let result = BranchAndBound::new(problem, solver, first_worst.distance, &mut on_pass)
        .with_suspect(first_worst)
        .with_progress(&mut on_progress)
        .run();
    Proof {
        improvements,
        solved_count: first_solved_count + result.solved_count,
        is_complete: result.is_complete,
        least_distance: result.least_distance,
    }
}

/// `start`, filled up by joining the worst pair again and again, since a good first plan prunes the
/// rest. Also gives its worst pair and how many graphs were solved.
fn first_plan<S: PlanSolver>(
    problem: &Problem,
    start: &[Edge],
    solver: &mut S,
) -> Option<(Vec<Edge>, Pair, u64)> {
    let mut plan = PartialPlan::new(problem);
    for &edge in start {
        if problem.fits(&[plan.added(), &[edge]].concat()) {
            plan.push(edge);
        }
    }
    let mut solved_count = 0;
    loop {
        let rows = solver.solve(plan.added())?;
        solved_count += 1;
        let worst = rows.worst_pair(problem.sources());
        let mut has_grown = false;
        if !plan.is_full() && problem.max_cost().is_none() {
            has_grown = plan.join(&rows, worst.source, worst.target).is_some();
            // Where that pair cannot be joined any edge will do, since ties are broken afterwards.
            if !has_grown && let Some(edge) = problem.all_candidates().find(|edge| !plan.has(edge))
            {
                plan.push(edge);
                has_grown = true;
            }
        }
        solver.release(rows);
        if !has_grown {
            return Some((plan.added().to_vec(), worst, solved_count));
        }
    }
}

/// How many new edges there are to choose from, and how many of them a plan can have.
fn candidates_and_plan_size(problem: &Problem) -> (u64, u64) {
    let candidate_count = problem.candidate_count();
    if problem.max_cost().is_none() || candidate_count > MAX_PRICED_CANDIDATES {
        return (
            candidate_count,
            candidate_count.min(problem.most_affordable_edges() as u64),
        );
    }
    let costs = problem
        .all_candidates()
        .map(|edge| problem.cost_against_budget(&[edge]));
    let affordable_costs: Vec<f64> = costs.filter(|&cost| problem.affords(cost)).collect();
    let affordable_count = affordable_costs.len() as u64;
    let plan_size =
        branch_and_bound::how_many_fit(problem, affordable_costs, problem.max_edges(), 0.0);
    (affordable_count, plan_size as u64)
}

/// About how many plans there are that leave no room for another edge.
pub fn plan_count(problem: &Problem) -> u64 {
    let (candidate_count, plan_size) = candidates_and_plan_size(problem);
    match problem.max_cost() {
        // Plans of any size up to the largest may fit, and those of half the candidates are the most.
        Some(_) => binomial(candidate_count, plan_size.min(candidate_count / 2)),
        None => binomial(candidate_count, plan_size),
    }
}

/// The number of ways to choose `size` of `count`, or `u64::MAX` if it is larger than that.
fn binomial(count: u64, size: u64) -> u64 {
    let with_one_more = |ways: u64, taken: u64| {
        u64::try_from(u128::from(ways) * u128::from(count - taken) / u128::from(taken + 1)).ok()
    };
    (0..size.min(count.saturating_sub(size)))
        .try_fold(1, with_one_more)
        .unwrap_or(u64::MAX)
}
