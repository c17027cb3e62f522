//! How many searches a problem gets, and how long each may run.
//!
//! Work is counted in operations and never in seconds, so one seed gives one answer on any machine.

use super::SearchInput;
use super::scorers::WORK_PER_SECOND;
use crate::effort;
use crate::graph::{BudgetKind, Edge};
use crate::oracle::Effort;

/// Vertices × k from which a second of moves no longer touches every edge of the plan often enough.
const LARGE_PROBLEM_SIZE: f64 = 40_000.0;
/// The work stops growing at this many times that size, so that no run takes minutes.
const MAX_GROWTH_FOR_EDGE_COUNT: f64 = 8.0;
/// Within a sum to spend, graphs between these numbers of vertices get the effort's work as it
/// stands. Smaller and larger ones get it in proportion to their vertices.
const UNSCALED_VERTICES: std::ops::Range<f64> = 40.0..400.0;
/// That growth stops at this factor. Beyond it a move costs so much that the start is hardly improved.
const MAX_GROWTH_FOR_COST: f64 = 5.0;

#[derive(Clone, Copy)]
pub struct Workload {
    /// How many independent searches there are.
    pub searches: usize,
    /// The work of one search, in the scorers' units.
    pub work: u64,
    /// The most moves in one stage of a search, however cheap they are.
    pub max_moves: usize,
}

impl Workload {
    pub fn new(input: SearchInput<'_>, start: &[Edge]) -> Self {
        match input.problem.budget().kind() {
            BudgetKind::EdgeCount => Self::for_edge_count(input, start.len()),
            BudgetKind::Cost => Self::for_cost(input),
        }
    }

    /// At standard effort the searches take about a second together on a classroom graph.
    fn for_edge_count(input: SearchInput<'_>, edge_count: usize) -> Self {
        let problem = input.problem;
        let effort = input.options.oracle.effort;
        if edge_count == 0 || edge_count as u64 == problem.candidate_count() {
            // There is only one plan of this size.
            return Self {
                searches: 0,
                work: 0,
                max_moves: 0,
            };
        }
        // On a small graph several short searches do better than one long one.
        let searches = if input.is_small_graph() {
            effort::SEARCHES_IF_SMALL.at(effort)
        } else {
            effort::SEARCHES.at(effort)
        };

        // The extra work grows with the square of the size, so middling problems stay as quick as small ones.
        let size = edge_count as f64 * problem.graph().vertex_count() as f64;
        let growth = (size / LARGE_PROBLEM_SIZE).min(MAX_GROWTH_FOR_EDGE_COUNT);
        let base_seconds = effort::SEARCH_WORK.at(effort);
        let seconds = match effort {
            Effort::Quick => base_seconds + base_seconds / 4.0 * growth * growth,
            _ => base_seconds * (1.0 + growth * (growth / 4.0).min(2.0)),
        };
        let total_work = (WORK_PER_SECOND * input.work_fraction() * seconds) as u64;

        // A small problem has only so many plans to go through.
        let candidates = problem
            .candidate_count()
            .min(effort::MAX_COUNTED_CANDIDATES.at(effort));
        let moves_per_edge = (candidates as f64 * effort::MOVES_PER_CANDIDATE.at(effort)) as usize;
        let total_moves = moves_per_edge
            .saturating_mul(edge_count)
            .saturating_mul(edge_count.min(4));
        Self {
            searches,
            work: total_work / searches as u64,
            max_moves: total_moves / searches + 16,
        }
    }

    fn for_cost(input: SearchInput<'_>) -> Self {
        let effort = input.options.oracle.effort;
        let vertex_count = input.problem.graph().vertex_count() as f64;
        let shrinkage = (vertex_count / UNSCALED_VERTICES.start).min(1.0);
        let growth = (vertex_count / UNSCALED_VERTICES.end).clamp(1.0, MAX_GROWTH_FOR_COST);
        let total_work = WORK_PER_SECOND * effort::SPENDING_WORK.at(effort) * shrinkage * growth;
        let searches = effort::SPENDING_SEARCHES.at(effort);
        Self {
            searches,
            work: total_work as u64 / searches as u64,
            max_moves: usize::MAX,
        }
    }
}
