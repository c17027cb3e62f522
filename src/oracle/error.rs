//! Why the oracle has no answer.

use crate::graph::GraphError;
use crate::oracle::structure::subgraph::Subgraph;
use crate::text::counted;

/// A question that cannot be answered in the way that was asked for.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum OracleError {
    #[error(
        "the exact solver cannot take this graph: a part of it with {} and {} is too densely \
         interwoven; the method \"auto\" is exact where it can be and samples the rest",
        counted(*vertices, "vertex"),
        counted(*edges, "edge")
    )]
    TooWide { vertices: usize, edges: usize },
    #[error(
        "the exact reach would take too long: {} could each be in the worst pair; name a source, \
         or use the method \"auto\", which gives bounds",
        counted(*vertices, "vertex")
    )]
    TooManyTies { vertices: usize },
    #[error("the number of worlds must be at least 1")]
    NoWorlds,
    #[error("none of the estimators that the chosen method allows is valid for this problem")]
    NoValidEstimator,
    #[error(transparent)]
    Graph(#[from] GraphError),
}

impl OracleError {
    pub(super) fn too_wide(block: &Subgraph) -> Self {
        Self::TooWide {
            vertices: block.vertex_count(),
            edges: block.edges.len(),
        }
    }
}
