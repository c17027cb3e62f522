//! Who must be connected to whom.

use crate::graph::{Edge, Graph, GraphError, Probability, Sources};

/// The pairs that count: each source with every other vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Demand {
    pub sources: Sources,
    /// Whether the user named several sources of which any one will do. The problem's graph then
    /// joins them by edges that cannot fail, and `sources` holds only the first.
    pub merges_sources: bool,
}

/// The shapes that a demand can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DemandKind {
    /// Every vertex is a source.
    AllPairs,
    OneSource,
    /// Each of several sources must reach every vertex.
    EachSource,
    /// Each vertex must be reached by at least one of several sources.
    AnySource,
}

impl Demand {
    pub fn kind(&self) -> DemandKind {
        match &self.sources {
            _ if self.merges_sources => DemandKind::AnySource,
            Sources::All => DemandKind::AllPairs,
            Sources::Only(sources) if sources.len() == 1 => DemandKind::OneSource,
            Sources::Only(_) => DemandKind::EachSource,
        }
    }
}

/// Reduces "any of these sources" to a single source. The first source is joined to each of the
/// others by an edge that cannot fail, so it reaches a vertex exactly when one of them does.
pub(super) fn merge_sources(
    graph: &Graph,
    sources: &Sources,
) -> Result<(Graph, Sources), GraphError> {
    let listed = sources.list(graph);
    let first = listed[0];

    // An existing edge from the first source to another is made certain.
    let probabilities = graph.edges().iter().map(|edge| {
        let (lower_end, higher_end) = edge.pair();
        if lower_end == first && sources.contains(higher_end) {
            Probability::SURE
        } else {
            edge.probability
        }
    });
    let graph = graph.with_probabilities(probabilities);

    // The remaining sources get a new edge.
    let missing_edges: Vec<Edge> = listed[1..]
        .iter()
        .filter(|&&other| !graph.has_edge(first, other))
        .map(|&other| Edge::new(first, other, Probability::SURE))
        .collect();
    let graph = graph.with_edges(&missing_edges);
    let sources = Sources::new(&graph, &[first])?;
    Ok((graph, sources))
}
