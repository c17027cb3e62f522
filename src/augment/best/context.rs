//! What stays the same from move to move.

use super::scorer::Scorer;
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::graph::{Edge, Problem, VertexId};

pub struct SearchContext<'a> {
    pub problem: &'a Problem,
    pub scorer: &'a dyn Scorer,
    pub hub: VertexId,
    pub listed: CandidatesByVertex<'a>,
}

impl SearchContext<'_> {
    /// The edge uv, if it could stand at `place` in `plan`.
    pub fn allowed(&self, plan: &[Edge], place: usize, u: VertexId, v: VertexId) -> Option<Edge> {
        let Self {
            problem, scorer, ..
        } = self;
        let edge = problem
            .candidate(u, v)
            .filter(|_| scorer.knows(u) && scorer.knows(v))?;
        plan.iter()
            .enumerate()
            .all(|(other, there)| other == place || there.id() != edge.id())
            .then_some(edge)
    }

    /// The edge of `plan`, other than `not`, with an end fewest hops from `vertex`, if one is close.
    pub fn nearest_edge(&self, plan: &[Edge], not: usize, vertex: VertexId) -> Option<usize> {
        let mut found = vec![vertex];
        for next in 0..64 {
            let &here = found.get(next)?;
            let at_here = (0..plan.len())
                .find(|&place| place != not && (plan[place].u == here || plan[place].v == here));
            if at_here.is_some() {
                return at_here;
            }
            for neighbour in self.problem.graph().neighbours(here).take(8) {
                found.extend(Some(neighbour).filter(|neighbour| !found.contains(neighbour)));
            }
        }
        None
    }
}
