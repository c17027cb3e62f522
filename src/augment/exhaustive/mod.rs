//! The best plan there is, by branch and bound.

mod bounds;
mod search;
mod solvers;

use crate::graph::{Edge, Problem};
pub use search::{Proof, ProofEvent, search};
pub use solvers::ExactSolver;

/// The best plan there is.
#[derive(Clone, Debug)]
pub struct Optimum {
    pub added: Vec<Edge>,
    /// −ln of its reach.
    pub distance: f64,
}

/// The optimum by exact computation, if that takes at most `work_limit` units of roughly ten nanoseconds.
///
/// Where the limit would not cover a search that prunes little, the answer comes at once. `start` may be any plan within
/// the budget: the better it is, the less work is left, and it wins ties.
pub fn solve(problem: &Problem, start: &[Edge], work_limit: u64) -> Option<Optimum> {
    let graph = problem.graph();
    let (count, size) = choices(problem);
    // A plan's bound takes about twenty units, and without pruning these many graphs are solved.
    let left = work_limit.checked_sub(choose(count, size).saturating_mul(20))?;
    let each = left / choose(count.saturating_sub(1), size.saturating_sub(1)).saturating_add(16);
    if each < 100 * (graph.edges().len() as u64).saturating_add(size) {
        return None;
    }
    let mut proof = search(
        problem,
        start,
        &mut ExactSolver::new(graph, each, left)?,
        &mut |_| {},
    );
    let (added, worst) = proof.records.pop().filter(|_| proof.is_complete)?;
    Some(Optimum {
        added,
        distance: worst.distance,
    })
}

/// Beyond this many pairs, those that a sum can buy are not picked out.
const MOST_SIFTED: u64 = 20_000;

/// How many new edges there are to choose from, and how many of them a plan can have.
fn choices(problem: &Problem) -> (u64, u64) {
    let count = problem.candidate_count();
    if problem.max_cost().is_none() || count > MOST_SIFTED {
        return (count, count.min(problem.most_affordable_edges() as u64));
    }
    let costs: Vec<f64> = problem
        .all_candidates()
        .map(|edge| problem.charge(&[edge]))
        .filter(|&cost| problem.affords(cost))
        .collect();
    (
        costs.len() as u64,
        search::how_many_fit(problem, costs, problem.max_edges(), 0.0) as u64,
    )
}

/// About how many plans there are that leave no room for another edge.
pub fn plan_count(problem: &Problem) -> u64 {
    let (count, size) = choices(problem);
    choose(
        count,
        if problem.max_cost().is_some() {
            size.min(count / 2)
        } else {
            size
        },
    )
}

/// The number of ways to choose `size` of `count`, or `u64::MAX` if it is larger than that.
fn choose(count: u64, size: u64) -> u64 {
    let next = |ways: u64, taken: u64| {
        u64::try_from(u128::from(ways) * u128::from(count - taken) / u128::from(taken + 1)).ok()
    };
    (0..size.min(count.saturating_sub(size)))
        .try_fold(1, next)
        .unwrap_or(u64::MAX)
}
