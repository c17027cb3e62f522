//! Who must be connected to whom.

use crate::graph::Sources;

/// The pairs that count: each source with every other vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Demand {
    pub sources: Sources,
    /// Whether the user named several sources of which any one will do. The problem's graph then joins them by edges
    /// that cannot fail, and `sources` holds only the first.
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
