//! A ceiling as a value: its height, the argument that proves it, and that argument as a sentence.

use serde::{Deserialize, Serialize};

use super::reason::{Figures, reason};
use crate::graph::VertexId;
use crate::packed::{packed_enum, packed_struct};

/// The argument behind a ceiling, for a plan of k edges.
///
/// The serialised names, such as `endpoint_count`, are public JSON values and must not change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum BoundKind {
    /// No probability is above 1, and nothing lower was proved.
    Trivial,
    /// The budget is too small to connect the graph.
    Disconnected,
    /// The plan's 2k endpoints, or its sum to spend, cannot give every weak spot enough ways out.
    EndpointCount,
    /// Among more than k weak spots, some get new edges only to one another.
    RegionTrees,
    /// Of k + 2 vertices that are far apart, two stay so, since an edge helps only one of them.
    FarApartByEdges,
    /// Of 2k + 2 vertices that are far apart, two are also far from every endpoint of the plan.
    FarApartByEndpoints,
    /// Proximity fades so fast that 2k endpoints cannot be near every vertex.
    EndpointCoverage,
    /// An edge helps a weak spot only as far as its other endpoint is well connected, and prices on
    /// well-connected endpoints show that there are too few.
    EndpointPrices,
    /// Branch and bound stopped early, and had bounded every plan that it did not rule out.
    PartialSearch,
    /// Branch and bound ruled out every other plan.
    CompleteSearch,
    /// A measured reach contradicted the bound that was computed, so none is claimed.
    Withdrawn,
}

/// A reach that no plan within the budget can beat.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ceiling {
    pub kind: BoundKind,
    /// The logarithm to base e of that reach.
    pub ln: f64,
    /// Why no plan beats it, in a few sentences for the user.
    pub reason: String,
    /// The vertices at the weak spots that the reason speaks of.
    #[serde(with = "crate::packed")]
    pub weak: Vec<VertexId>,
    /// Whether some pairs cannot be added for want of a cost or a length. The ceiling says nothing
    /// about plans with those pairs.
    pub leaves_out_pairs: bool,
}

impl Ceiling {
    /// The ceiling that an unfinished search for the optimum has proved on its way.
    pub fn by_search(ln: f64) -> Self {
        Self::without_weak_spots(BoundKind::PartialSearch, ln)
    }

    /// The optimum that a finished search has proved.
    pub fn by_complete_search(ln: f64) -> Self {
        Self::without_weak_spots(BoundKind::CompleteSearch, ln)
    }

    /// What stands in for a ceiling that a measurement has contradicted. Its height is 1.
    pub fn withdrawn() -> Self {
        Self::without_weak_spots(BoundKind::Withdrawn, 0.0)
    }

    /// The height and the sentence come from the same `figures`, so they cannot disagree.
    pub(super) fn new(kind: BoundKind, figures: &Figures, weak: Vec<VertexId>) -> Self {
        Self {
            kind,
            ln: figures.ln,
            reason: reason(kind, figures),
            weak,
            leaves_out_pairs: false,
        }
    }

    fn without_weak_spots(kind: BoundKind, ln: f64) -> Self {
        let figures = Figures {
            ln,
            ..Figures::default()
        };
        Self::new(kind, &figures, Vec::new())
    }
}

packed_enum!(BoundKind {
    Trivial,
    Disconnected,
    EndpointCount,
    RegionTrees,
    FarApartByEdges,
    FarApartByEndpoints,
    EndpointCoverage,
    EndpointPrices,
    PartialSearch,
    CompleteSearch,
    Withdrawn
});
packed_struct!(Ceiling {
    kind,
    ln,
    reason,
    weak,
    leaves_out_pairs
});
