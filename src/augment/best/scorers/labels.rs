//! Scores a plan by counting sampled worlds. This is the usual scorer.
//!
//! [`Labels`] holds the connected component of each vertex in each world. A new edge ab then
//! connects u and v in just those worlds where it works, u is with a and v is with b, or the other
//! way round. It needs proximities large enough to be seen in some thousands of worlds.

use super::{PreparedPlan, Scorer, ScoringRequest, WatchedPair};
use crate::graph::{Edge, VertexId};
use crate::oracle::{EdgeTrials, Labels, PlanOverlay};

impl Scorer for Labels {
    fn knows(&self, vertex: VertexId) -> bool {
        self.has(vertex)
    }

    fn prepare<'a>(&'a self, request: ScoringRequest<'_, 'a>) -> Box<dyn PreparedPlan + 'a> {
        // Worlds come in blocks that are processed together, so a slice is a range of blocks.
        let slice_length = (self.blocks() / request.worlds.count).max(1);
        let first_block = request.worlds.index % (self.blocks() / slice_length) * slice_length;
        let edges: Vec<(usize, Edge)> = request.numbered_edges().collect();
        let overlay = PlanOverlay::new(
            self,
            first_block..first_block + slice_length,
            &edges,
            request.watch.vertices(),
            request.watch.sources().len(),
            request.cutoff,
        );
        // An edge's coin depends on its position, so all the edges on trial share one coin.
        let trial_position = request.held_out.unwrap_or(request.plan.len());
        Box::new(EdgeTrials::new(overlay, trial_position))
    }
}

impl PreparedPlan for EdgeTrials<'_> {
    fn weak_pairs(&self) -> Vec<WatchedPair> {
        let pairs = self.overlay.pairs();
        pairs
            .map(|(positions, distance)| WatchedPair {
                positions,
                distance,
            })
            .collect()
    }

    fn try_edge(&mut self, edge: &Edge, visit: &mut dyn FnMut(usize, f64) -> bool) {
        EdgeTrials::try_edge(self, edge, visit);
    }

    fn work(&self) -> usize {
        self.overlay.work()
    }
}
