//! The figure for each vertex.

use crate::graph::{Sources, VertexId};
use crate::oracle::Estimate;

/// Each vertex's least proximity to a source, over the rows seen so far.
pub struct VertexReach<'a> {
    sources: &'a Sources,
    pub least: Vec<Estimate>,
}

impl<'a> VertexReach<'a> {
    pub fn new(count: usize, sources: &'a Sources) -> Self {
        Self {
            sources,
            least: vec![Estimate::ONE; count],
        }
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
