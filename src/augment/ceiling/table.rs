//! The table of bounds.
//!
//! To add a bound, write a file with its proof and its function, give it a [`BoundKind`] and a
//! sentence in `reason.rs`, and list it in [`BOUNDS`]. The tests then hold it against enumeration
//! on the problems that its scope declares.

use super::inputs::Inputs;
use super::{
    BoundKind, disconnected, endpoint_count, endpoint_coverage, endpoint_prices, far_apart,
    region_trees,
};
use crate::graph::{DemandKind, Scope, VertexId};

/// One way to prove a ceiling.
pub struct Bound {
    pub kind: BoundKind,
    /// The problems that the proof covers.
    scope: Scope,
    /// The second argument is the logarithm of the lowest ceiling so far. The function may use it
    /// to direct its search or to give up early, but its result must hold whatever that value is.
    prove: fn(&Inputs<'_>, f64) -> Option<Proved>,
}

/// What a bound has proved.
pub struct Proved {
    /// The logarithm to base e of a reach that no plan exceeds, with no margin for rounding.
    pub ln: f64,
    /// The vertices that matter most to the proof, to be marked for the user.
    pub weak: Vec<VertexId>,
}

/// Every proof here finds one weak pair, so it needs the objective to be the worst pair and every
/// vertex to be a destination. A sum to spend implies a greatest number of edges, and restricting
/// the candidates only removes plans, so a proof for k arbitrary edges covers both.
const ANY_SOURCES: Scope = Scope::INDEPENDENT_WORST_PAIR;

/// For the proofs that cannot choose either vertex of the weak pair to be a source.
const ALL_PAIRS: Scope = Scope {
    demands: &[DemandKind::AllPairs],
    ..Scope::INDEPENDENT_WORST_PAIR
};

/// The bounds, in the order in which they are tried. The last two are the slowest, and use the
/// lowest ceiling so far. Where two bounds tie, the earlier one is reported.
pub static BOUNDS: [Bound; 7] = [
    Bound {
        kind: BoundKind::Disconnected,
        scope: ANY_SOURCES,
        prove: disconnected::prove,
    },
    Bound {
        kind: BoundKind::EndpointCount,
        scope: ANY_SOURCES,
        prove: endpoint_count::prove,
    },
    Bound {
        kind: BoundKind::RegionTrees,
        scope: ANY_SOURCES,
        prove: region_trees::prove,
    },
    Bound {
        kind: BoundKind::FarApartByEdges,
        scope: ALL_PAIRS,
        prove: far_apart::prove_by_edges,
    },
    Bound {
        kind: BoundKind::FarApartByEndpoints,
        scope: ALL_PAIRS,
        prove: far_apart::prove_by_endpoints,
    },
    Bound {
        kind: BoundKind::EndpointCoverage,
        scope: ANY_SOURCES,
        prove: endpoint_coverage::prove,
    },
    Bound {
        kind: BoundKind::EndpointPrices,
        scope: ANY_SOURCES,
        prove: endpoint_prices::prove,
    },
];

impl Bound {
    /// What the bound proves, if it is valid for the problem and its result is below `ln_to_beat`.
    pub fn apply(&self, inputs: &Inputs<'_>, ln_to_beat: f64) -> Option<Proved> {
        // If the settings need lengths for new edges and nothing gives any, then it is not known
        // which plans there are.
        if !self.scope.covers(inputs.problem) || inputs.problem.candidates().lack_lengths() {
            return None;
        }
        (self.prove)(inputs, ln_to_beat).filter(|proved| proved.ln < ln_to_beat)
    }
}

impl BoundKind {
    /// The kind and the scope of every bound in the table.
    pub fn bounds() -> impl Iterator<Item = (Self, Scope)> {
        BOUNDS.iter().map(|bound| (bound.kind, bound.scope))
    }
}
