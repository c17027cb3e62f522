//! The two distances that algorithms rank vertices by: −ln proximity, and plain hops.

use std::sync::Arc;

use super::search_oracle::SearchOracle;
use crate::graph::{Graph, Sources, VertexId};
use crate::oracle::structure::farthest_pairs::{self, Pair};

/// The search for the pair farthest apart in hops may always take this many rows. A small graph
/// gets more, up to a million steps in all.
const MIN_HOP_ROWS: usize = 48;

pub trait Metric {
    /// The distance from `source` to each vertex.
    fn row(&self, source: VertexId) -> Arc<[f64]>;
    /// The source and vertex that are farthest apart.
    fn worst_pair(&self, sources: &Sources) -> Pair;
}

impl Metric for SearchOracle {
    fn row(&self, source: VertexId) -> Arc<[f64]> {
        SearchOracle::row(self, source)
    }

    fn worst_pair(&self, sources: &Sources) -> Pair {
        SearchOracle::worst_pair(self, sources)
    }
}

/// The number of edges on a shortest path, whatever their probabilities.
pub struct Hops(pub Graph);

impl Metric for Hops {
    fn row(&self, source: VertexId) -> Arc<[f64]> {
        self.0
            .adjacency()
            .hops(source.index())
            .into_iter()
            .map(f64::from)
            .collect()
    }

    fn worst_pair(&self, sources: &Sources) -> Pair {
        let vertex_count = self.0.vertex_count();
        let max_rows = MIN_HOP_ROWS.max(1_000_000 / (vertex_count + self.0.edges().len()));
        let row_of = |origin| self.row(VertexId::new(origin));
        let found =
            farthest_pairs::search(vertex_count, sources, 0, max_rows, row_of, |_, pair| {
                pair.distance
            });
        found.examined[0].pair
    }
}
