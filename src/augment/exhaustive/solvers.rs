//! What an exhaustive search measures plans with, and how it counts its work: the exact solver, or
//! the search oracle. A unit of work is roughly ten nanoseconds.

use crate::graph::{Edge, Graph};
use crate::oracle::gain::ExactRows;
use crate::oracle::{Metric, SearchOracle};

/// The most states that the exact solver may use on the graph itself, and on the graph with a plan.
const MAX_STATES_WITHOUT_PLAN: u64 = 400_000;
const MAX_STATES_WITH_PLAN: u64 = 4_000_000;

pub trait PlanSolver {
    /// Gives rows of distances in one solved graph.
    type Rows: Metric;

    /// Solves the graph with `added`, which may repeat its edges. Gives `None` if the work has run out.
    fn solve(&mut self, added: &[Edge]) -> Option<Self::Rows>;

    /// Takes back a solved graph that is no longer needed, and counts the work that was done on it.
    fn release(&mut self, rows: Self::Rows);

    fn work_left(&self) -> u64;

    fn set_work_left(&mut self, work: u64);

    /// Counts work that the caller has done by itself, and says whether any is left.
    fn spend(&mut self, work: u64) -> bool {
        self.set_work_left(self.work_left().saturating_sub(work));
        self.work_left() > 0
    }
}

pub struct ExactSolver<'a> {
    graph: &'a Graph,
    work_left: u64,
}

impl<'a> ExactSolver<'a> {
    pub fn new(graph: &'a Graph, work: u64) -> Self {
        Self {
            graph,
            work_left: work,
        }
    }

    /// A solver for `work` in all, unless solving `graph` itself takes more than `work_per_graph`.
    pub fn if_affordable(graph: &'a Graph, work_per_graph: u64, work: u64) -> Option<Self> {
        let max_states = (work_per_graph / 16).min(MAX_STATES_WITHOUT_PLAN);
        let solved = ExactRows::new(graph, max_states as usize)?;
        (solved.work() <= work_per_graph).then(|| Self::new(graph, work))
    }
}

impl PlanSolver for ExactSolver<'_> {
    type Rows = ExactRows;

    fn solve(&mut self, added: &[Edge]) -> Option<ExactRows> {
        let max_states = (self.work_left / 8).min(MAX_STATES_WITH_PLAN);
        let solved = ExactRows::new(&self.graph.with_edges(added), max_states as usize)?;
        (solved.work() <= self.work_left).then_some(solved)
    }

    fn release(&mut self, rows: ExactRows) {
        self.spend(rows.work());
    }

    fn work_left(&self) -> u64 {
        self.work_left
    }

    fn set_work_left(&mut self, work: u64) {
        self.work_left = work;
    }
}

/// Measures every plan on one sample of worlds, and exactly in the blocks where that is cheap.
pub struct OracleSolver<'a> {
    oracle: &'a SearchOracle,
    work_left: u64,
}

impl<'a> OracleSolver<'a> {
    pub fn new(oracle: &'a SearchOracle, work: u64) -> Self {
        Self {
            oracle,
            work_left: work,
        }
    }

    /// About what it costs to solve the graph of `oracle` and find its worst pair.
    pub fn work_per_graph(oracle: &SearchOracle) -> u64 {
        100 * oracle.graph().edges().len() as u64 + 16 * oracle.row_work() as u64
    }
}

impl PlanSolver for OracleSolver<'_> {
    type Rows = SearchOracle;

    fn solve(&mut self, added: &[Edge]) -> Option<SearchOracle> {
        (self.work_left > 0).then(|| self.oracle.with_edges(added))
    }

    fn release(&mut self, rows: SearchOracle) {
        self.spend(Self::work_per_graph(&rows));
    }

    fn work_left(&self) -> u64 {
        self.work_left
    }

    fn set_work_left(&mut self, work: u64) {
        self.work_left = work;
    }
}
