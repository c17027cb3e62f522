//! For each vertex, the candidates that a search should look at first: those that the user has listed,
//! and the shortest. They are found when first asked for, since a search visits few vertices.

use std::sync::OnceLock;

use crate::graph::{Offer, Problem, VertexId};

/// How many of a vertex's nearest others are kept, where lengths decide what a pair is worth.
pub const NEAREST: usize = 24;

pub struct CandidatesByVertex<'a> {
    problem: &'a Problem,
    by_vertex: Vec<OnceLock<Vec<Offer>>>,
    nearest_count: usize,
    is_empty: bool,
}

impl<'a> CandidatesByVertex<'a> {
    pub fn of(problem: &'a Problem) -> Self {
        let nearest_count =
            if problem.candidates().depend_on_length() || problem.max_cost().is_some() {
                NEAREST
            } else {
                0
            };
        let is_empty = nearest_count == 0 && problem.candidates().listed().next().is_none();
        let by_vertex = vec![
            OnceLock::new();
            if is_empty {
                0
            } else {
                problem.graph().vertex_count()
            }
        ];
        Self {
            problem,
            by_vertex,
            nearest_count,
            is_empty,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    /// The candidates at `vertex`, the cheapest first. Each has `vertex` as its end `u`.
    pub fn at(&self, vertex: VertexId) -> &[Offer] {
        let offers = || self.problem.offers_at(vertex, self.nearest_count, |_| true);
        self.by_vertex
            .get(vertex.index())
            .map_or(&[], |cell| cell.get_or_init(offers))
    }
}
