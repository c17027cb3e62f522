//! The figure for each vertex.

use super::Estimate;
use crate::graph::{Sources, VertexId};

/// Each vertex's least proximity to a source, over the rows seen so far.
pub struct Levels<'a> {
    sources: &'a Sources,
    pub least: Vec<Estimate>,
}

impl<'a> Levels<'a> {
    pub fn new(count: usize, sources: &'a Sources) -> Self {
        Self { sources, least: vec![Estimate::ONE; count] }
    }

    pub fn see(&mut self, origin: usize, row: &[Estimate]) {
        let from_source = self.sources.contains(VertexId::new(origin));
        for (vertex, &estimate) in row.iter().enumerate() {
            if from_source {
                self.lower(vertex, estimate);
            }
            if self.sources.contains(VertexId::new(vertex)) {
                self.lower(origin, estimate);
            }
        }
    }

    fn lower(&mut self, vertex: usize, estimate: Estimate) {
        if estimate.ln < self.least[vertex].ln {
            self.least[vertex] = estimate;
        }
    }
}
