//! The two distances that algorithms rank vertices by: the implied metric, and plain hops.

use std::sync::Arc;

use crate::graph::{Graph, Sources, VertexId};
use crate::oracle::structure::farthest_pairs;
use crate::oracle::{Pair, SearchOracle};

/// The search for the pair farthest apart in hops settles for the best after this many rows.
const HOP_ROWS: usize = 48;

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
        let count = self.0.vertex_count();
        let limit = HOP_ROWS.max(1_000_000 / (count + self.0.edges().len()));
        let row_of = |origin| self.row(VertexId::new(origin));
        farthest_pairs::search(count, sources, 0, limit, row_of, |_, pair| pair.distance).examined
            [0]
        .1
    }
}
