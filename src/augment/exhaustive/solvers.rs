//! What the search measures plans with: the exact solver, or one sample of worlds.

use crate::graph::{Edge, Graph};
use crate::oracle::gain::ExactRows;
use crate::oracle::{Metric, SearchOracle};

/// The states that the exact solver may use on the graph itself, and on the graph with a plan.
const FIRST_STATES: u64 = 400_000;
const PLAN_STATES: u64 = 4_000_000;

pub trait PlanSolver {
    type Rows: Metric;
    /// The distances with `added` built, which may repeat edges; `None` gives the search up.
    fn rows(&mut self, added: &[Edge]) -> Option<Self::Rows>;
    /// Takes back rows that the search has finished with.
    fn done(&mut self, _rows: Self::Rows) {}
    /// Counts work that the search has done by itself, and says whether any is left.
    fn spend(&mut self, _work: u64) -> bool {
        true
    }
}

pub struct ExactSolver<'a> {
    graph: &'a Graph,
    left: u64,
}

impl<'a> ExactSolver<'a> {
    /// A solver for `work` in all, unless `graph` itself takes more than `each`.
    pub fn new(graph: &'a Graph, each: u64, work: u64) -> Option<Self> {
        let first = ExactRows::new(graph, (each / 16).min(FIRST_STATES) as usize)?;
        (first.work() <= each).then_some(Self { graph, left: work })
    }
}

impl PlanSolver for ExactSolver<'_> {
    type Rows = ExactRows;

    fn rows(&mut self, added: &[Edge]) -> Option<ExactRows> {
        let states = (self.left / 8).min(PLAN_STATES) as usize;
        ExactRows::new(&self.graph.with_edges(added), states)
            .filter(|rows| rows.work() <= self.left)
    }

    fn done(&mut self, rows: ExactRows) {
        self.spend(rows.work());
    }

    fn spend(&mut self, work: u64) -> bool {
        self.left = self.left.saturating_sub(work);
        self.left > 0
    }
}

impl PlanSolver for SearchOracle {
    type Rows = SearchOracle;

    fn rows(&mut self, added: &[Edge]) -> Option<SearchOracle> {
        Some(self.with_edges(added))
    }
}
