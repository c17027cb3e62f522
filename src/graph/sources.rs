//! The vertices that the reach is measured from.

use super::{Graph, GraphError, VertexId};

/// A checked set of sources.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sources {
    All,
    /// One or more vertices but not all, distinct and in rising order.
    Only(Vec<VertexId>),
}

impl Sources {
    /// Checks `listed` against `graph`. An empty list gives [`Sources::All`], as a full one does.
    pub fn new(graph: &Graph, listed: &[VertexId]) -> Result<Self, GraphError> {
        let mut sources = listed
            .iter()
            .map(|&source| graph.check_vertex(source))
            .collect::<Result<Vec<_>, _>>()?;
        sources.sort();
        sources.dedup();
        if sources.is_empty() || sources.len() == graph.vertex_count() {
            Ok(Self::All)
        } else {
            Ok(Self::Only(sources))
        }
    }

    pub fn contains(&self, vertex: VertexId) -> bool {
        match self {
            Self::All => true,
            Self::Only(sources) => sources.binary_search(&vertex).is_ok(),
        }
    }

    /// The source, where there is just one.
    pub fn single(&self) -> Option<VertexId> {
        match self {
            Self::Only(sources) if sources.len() == 1 => Some(sources[0]),
            _ => None,
        }
    }

    /// Every source of `graph`, in rising order.
    pub fn list(&self, graph: &Graph) -> Vec<VertexId> {
        match self {
            Self::All => graph.vertex_ids().collect(),
            Self::Only(sources) => sources.clone(),
        }
    }
}
