//! What the bounds are computed from.

use std::cell::OnceCell;

use super::far_apart::Traversal;
use super::regions::WeakSpots;
use crate::graph::Problem;
use crate::oracle::{OracleOptions, Subgraph};

/// A problem, with what several bounds need of it. The slow parts are computed on first use.
pub struct Inputs<'a> {
    pub problem: &'a Problem,
    pub options: &'a OracleOptions,
    /// The existing edges. An edge's `length` there is −ln of its probability.
    pub graph: Subgraph,
    pub component_count: usize,
    /// The k of the proofs: no plan within the budget has more edges. With a sum to spend, it is at
    /// most the number of times that the cheapest candidate fits into the sum.
    pub max_new_edges: usize,
    weak_spots: OnceCell<Option<WeakSpots>>,
    traversal: OnceCell<Traversal>,
}

impl<'a> Inputs<'a> {
    pub fn new(problem: &'a Problem, options: &'a OracleOptions) -> Self {
        Self {
            problem,
            options,
            graph: Subgraph::of(problem.graph()),
            component_count: problem.graph().components().len(),
            max_new_edges: problem.most_affordable_edges(),
            weak_spots: OnceCell::new(),
            traversal: OnceCell::new(),
        }
    }

    /// The A of the proofs: no new edge has a higher probability. `None` if there is no candidate.
    pub fn max_new_probability(&self) -> Option<f64> {
        let (_, highest) = self.problem.candidates().range()?;
        Some(highest)
    }

    /// The regions around weak vertices. `None` if the graph has only one vertex.
    pub fn weak_spots(&self) -> Option<&WeakSpots> {
        self.weak_spots
            .get_or_init(|| WeakSpots::find(self.problem, &self.graph, self.options.effort))
            .as_ref()
    }

    /// Vertices that are all far from one another.
    pub fn farthest_first_traversal(&self) -> &Traversal {
        self.traversal.get_or_init(|| Traversal::new(self))
    }
}
