//! The choice among plans that have the same reach.
//!
//! Ties are common, because the reach is that of one pair. A plan that cannot lift all the worst
//! pairs has the same reach as no plan at all. They are broken in two ways:
//!
//! - Within a sum to spend, the cheapest plan wins, and no edge is bought that the reach does not
//!   need (`cheapest`).
//! - With a number of edges, the plan that leaves the fewest pairs at the worst distance wins, then
//!   the one whose next-worst pair is closest, and so on. This is the leximin order (`leximin`).
//!
//! `cover` finds a plan that lifts every worst pair at once, which a search for gains can miss.

mod block_tree;
mod cheapest;
mod cover;
mod leximin;

use super::Plan;
use super::exhaustive::{ExactSolver, Optimum, OracleSolver, PlanSolver};
use super::recorder::written_edges;
use crate::effort;
use crate::graph::{BudgetKind, Edge, Graph, Objective, Problem};
use crate::oracle::{Effort, Metric, Pair, SearchOracle, rounding_margin};
use crate::packed::packed_struct;
pub use cover::cover_worst_pairs;

/// A plan of up to this many edges has each of them tested for being needed, however large the graph.
const ALWAYS_TESTED_EDGES: usize = 40;

/// A plan whose ties are broken.
pub struct TieBreak {
    pub plan: Vec<Edge>,
    /// The positions in `plan` of edges that can all be removed without lowering the reach.
    tie_breakers: Vec<usize>,
    /// What to tell the user, if the work ran out before a promise above could be kept.
    caveat: Option<String>,
}

packed_struct!(TieBreak {
    plan,
    tie_breakers,
    caveat
});

impl TieBreak {
    fn of(plan: Vec<Edge>) -> Self {
        Self {
            plan,
            tie_breakers: Vec::new(),
            caveat: None,
        }
    }

    /// `plan`, which must hold these edges, with what the user should know about them.
    pub fn annotate(&self, graph: &Graph, mut plan: Plan) -> Plan {
        let edges: Vec<Edge> = self
            .tie_breakers
            .iter()
            .map(|&position| self.plan[position])
            .collect();
        let names = written_edges(graph, &edges);
        plan.notes.extend(match edges.len() {
            0 => None,
            1 => Some(format!(
                "The reach is the same without {names}. That edge is there only to leave fewer pairs \
                 at the bottom, or to raise the next-worst."
            )),
            _ => Some(format!(
                "The reach is the same without {names}. Those edges are there only to leave fewer \
                 pairs at the bottom, or to raise the next-worst."
            )),
        });
        if self.plan.is_empty() {
            let finding = if plan.optimal {
                "No plan within the sum raises the reach"
            } else {
                "No plan within the sum was found that raises the reach"
            };
            plan.notes.push(format!("{finding}, so no edge is bought."));
        }
        plan.notes.extend(self.caveat.clone());
        plan.tie_breakers.clone_from(&self.tie_breakers);
        plan
    }
}

/// The best of the plans that tie with `optimum`, by exact computation. If going through them all
/// takes more than `work`, it is the best that was found.
pub fn among_optima(problem: &Problem, optimum: &Optimum, work: u64) -> TieBreak {
    let mut solver = ExactSolver::new(problem.graph(), work);
    let plan = optimum.added.clone();
    match (problem.objective(), problem.budget().kind()) {
        (Objective::WorstPair, BudgetKind::Cost) => {
            cheapest::among_optima(problem, &mut solver, plan, optimum.distance)
        }
        (Objective::WorstPair, BudgetKind::EdgeCount) => {
            leximin::among_optima(problem, &mut solver, plan, optimum.distance)
        }
    }
}

/// A plan with the reach of `plan` or a better one, and with its ties broken as far as a short local
/// search can. `worst` is its worst pair, and `rival` is another plan that may have the same reach.
pub fn by_local_search(
    problem: &Problem,
    oracle: &SearchOracle,
    plan: Vec<Edge>,
    worst: Pair,
    rival: &[Edge],
    effort: Effort,
) -> TieBreak {
    let work = effort::TIE_BREAK_WORK.at(effort);
    match (problem.objective(), problem.budget().kind()) {
        (Objective::WorstPair, BudgetKind::Cost) => {
            let mut ties = without_idle_edges(problem, oracle, plan, effort);
            // On sampled worlds, a cheaper edge would often seem as good by mere chance.
            if oracle.with_edges(&ties.plan).is_exact() {
                ties.plan =
                    cheapest::substitute(problem, &mut OracleSolver::new(oracle, work), ties.plan);
            }
            ties
        }
        (Objective::WorstPair, BudgetKind::EdgeCount) => {
            leximin::by_local_search(problem, oracle, plan, worst, rival, work)
        }
    }
}

/// `plan` without the edges that do next to nothing for its reach.
pub fn without_idle_edges(
    problem: &Problem,
    oracle: &SearchOracle,
    plan: Vec<Edge>,
    effort: Effort,
) -> TieBreak {
    // Besides its edges, a plan is tested whole and against no plan. Some tests cost more than others.
    let least_tests = if plan.len() <= ALWAYS_TESTED_EDGES {
        plan.len() + 3
    } else {
        3
    };
    let least_work = 2 * least_tests as u64 * OracleSolver::work_per_graph(oracle);
    let work = least_work.max(4 * effort::TIE_BREAK_WORK.at(effort));
    cheapest::without_nearly_idle_edges(problem, &mut OracleSolver::new(oracle, work), plan)
}

/// The worst pair with `plan`, or `None` if the work has run out.
fn worst_pair_with<S: PlanSolver>(
    problem: &Problem,
    solver: &mut S,
    plan: &[Edge],
) -> Option<Pair> {
    crate::stop::check();
    let rows = solver.solve(plan)?;
    let worst = rows.worst_pair(problem.sources());
    solver.release(rows);
    Some(worst)
}

/// The largest distance that still counts as equal to `distance`.
fn tie_limit(distance: f64) -> f64 {
    distance + rounding_margin(distance)
}

/// Edges that a plan can do without, all at once.
struct IdleEdges {
    /// Their positions in the plan.
    positions: Vec<usize>,
    /// Whether every edge was tested before the work ran out.
    is_complete: bool,
}

/// Removes the edges at `positions` from `plan` one by one, each for good if the worst distance then
/// stays within `limit`.
fn idle_edges<S: PlanSolver>(
    problem: &Problem,
    solver: &mut S,
    plan: &[Edge],
    positions: &[usize],
    limit: f64,
) -> IdleEdges {
    let mut can_remove = |removed: &[usize]| {
        worst_pair_with(problem, solver, &without(plan, removed))
            .map(|worst| worst.distance <= limit)
    };
    // One test settles the common case of a plan that gains nothing.
    if positions.len() > 1 && can_remove(positions) == Some(true) {
        return IdleEdges {
            positions: positions.to_vec(),
            is_complete: true,
        };
    }
    let mut idle = Vec::new();
    for &position in positions {
        match can_remove(&[&idle[..], &[position]].concat()) {
            Some(true) => idle.push(position),
            Some(false) => {}
            None => {
                return IdleEdges {
                    positions: idle,
                    is_complete: false,
                };
            }
        }
    }
    IdleEdges {
        positions: idle,
        is_complete: true,
    }
}

/// `plan` without its edges at `positions`.
fn without(plan: &[Edge], positions: &[usize]) -> Vec<Edge> {
    let mut is_kept = vec![true; plan.len()];
    for &position in positions {
        is_kept[position] = false;
    }
    plan.iter()
        .zip(is_kept)
        .filter(|&(_, is_kept)| is_kept)
        .map(|(edge, _)| *edge)
        .collect()
}
