//! What every part of `best` is given.

use crate::augment::{AugmentOptions, Run};
use crate::effort;
use crate::graph::{Edge, Problem};
use crate::oracle::{OracleOptions, Pair, SearchOracle, Seed};

/// Vertices × k of a typical classroom problem. A smaller one has fewer plans, and gets less work.
const CLASSROOM_SIZE: f64 = 300.0;
/// The fixed cost of sampling one world, in the cost of as many edges.
const WORLD_OVERHEAD_IN_EDGES: usize = 200;
/// A graph of up to this many vertices is cheap to score, so it gets more worlds and more searches.
const SMALL_GRAPH_VERTICES: usize = 200;

/// The parts of a [`Run`] that threads can share.
#[derive(Clone, Copy)]
pub struct SearchInput<'a> {
    pub problem: &'a Problem,
    /// The search oracle of the graph without any plan.
    pub search_oracle: &'a SearchOracle,
    pub options: &'a AugmentOptions,
}

impl<'a> SearchInput<'a> {
    pub fn of(run: &Run<'a>) -> Self {
        Self {
            problem: run.problem,
            search_oracle: run.search_oracle,
            options: run.options,
        }
    }

    pub fn seed(&self) -> Seed {
        Seed::new(self.options.oracle.seed)
    }

    pub fn is_small_graph(&self) -> bool {
        self.problem.graph().vertex_count() <= SMALL_GRAPH_VERTICES
    }

    /// The worst pair once `plan` is built, on the search oracle's worlds.
    pub fn worst_pair_with(&self, plan: &[Edge]) -> Pair {
        self.search_oracle
            .with_edges(plan)
            .worst_pair(self.problem.sources())
    }

    /// The fraction of the effort's work that this problem gets: all of it, unless it is very small.
    pub fn work_fraction(&self) -> f64 {
        let edge_count = self.problem.most_affordable_edges() as f64;
        let vertex_count = self.problem.graph().vertex_count() as f64;
        (edge_count * vertex_count / CLASSROOM_SIZE).min(1.0)
    }

    /// A search oracle on worlds of its own, seeded by `purpose`, and on more of them if the graph
    /// is small enough. It solves blocks of up to `max_states` states exactly.
    pub fn finer_oracle(&self, purpose: &str, max_states: usize) -> SearchOracle {
        let graph = self.problem.graph();
        let oracle = self.options.oracle;
        let edge_worlds = self.work_fraction() * effort::FINER_EDGE_WORLDS.at(oracle.effort) as f64;
        let affordable_worlds =
            edge_worlds as usize / (graph.edges().len() + WORLD_OVERHEAD_IN_EDGES);
        let default_worlds = affordable_worlds.max(effort::SEARCH_WORLDS.at(oracle.effort));
        let options = OracleOptions {
            seed: self.seed().named(purpose).bits(),
            worlds: oracle.worlds.or(Some(default_worlds as u32)),
            ..oracle
        };
        SearchOracle::with_state_limit(graph, &options, max_states)
    }
}
