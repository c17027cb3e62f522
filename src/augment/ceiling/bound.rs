//! A ceiling as a value: its height, the argument that proves it, and that argument as a sentence.

use serde::{Deserialize, Serialize};

use crate::graph::VertexId;
use crate::packed::{packed_enum, packed_struct};

/// The argument behind a ceiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum BoundKind {
    /// No probability is above 1, and nothing lower was proved.
    Trivial,
    /// The budget is too small to connect the graph.
    Disconnected,
    Counting,
    Forest,
    Scattered,
    Covering,
    Partners,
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
    /// Its logarithm to base e.
    pub ln: f64,
    /// Why, in a sentence or two.
    pub reason: String,
    /// The weak spots that the reason speaks of.
    #[serde(with = "crate::packed")]
    pub weak: Vec<VertexId>,
}

impl Ceiling {
    /// The ceiling that an unfinished search for the optimum has proved on its way.
    pub fn by_search(ln: f64) -> Self {
        let reason =
            "The search ruled out many plans exactly, and bounded the gain of all the others.";
        Self::without_weak_spots(BoundKind::PartialSearch, ln, reason)
    }

    /// The optimum that a finished search has proved.
    pub fn by_complete_search(ln: f64) -> Self {
        let reason = "Every other plan was ruled out by exact computation, so none does better.";
        Self::without_weak_spots(BoundKind::CompleteSearch, ln, reason)
    }

    /// What stands in for a ceiling that a measurement has contradicted.
    pub fn withdrawn() -> Self {
        let reason = "No ceiling is given: the one that was computed lies below the measured reach. This is a fault in Reachlab, so please report it with this graph.";
        Self::without_weak_spots(BoundKind::Withdrawn, 0.0, reason)
    }

    fn without_weak_spots(kind: BoundKind, ln: f64, reason: &str) -> Self {
        Self {
            kind,
            ln,
            reason: reason.to_owned(),
            weak: Vec::new(),
        }
    }
}

packed_enum!(BoundKind {
    Trivial,
    Disconnected,
    Counting,
    Forest,
    Scattered,
    Covering,
    Partners,
    PartialSearch,
    CompleteSearch,
    Withdrawn
});
packed_struct!(Ceiling {
    kind,
    ln,
    reason,
    weak
});
