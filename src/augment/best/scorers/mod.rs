//! Four ways to compute the watched pairs' distances while a move is tried, behind one interface.
//!
//! A scorer first prepares a plan, which is the costly step. It can then say cheaply what any one
//! further edge would do for the weak pairs. Nothing that is reported to the user as a result comes
//! from a scorer. `choice` decides which of them suits a graph.

mod choice;
mod cuts;
mod exact;
mod labels;
mod routes;
mod watch_list;

use crate::graph::{Edge, VertexId};
pub use choice::{ChosenScorer, PlanSummary, ScorerChooser};
pub use exact::ExactScorer;
pub use routes::fast_min;
pub use watch_list::{BROAD_WHOLE_MAX_VERTICES, WatchList, WatchedPair, ends_of};

/// About how many units of work a scorer does in a second.
pub const WORK_PER_SECOND: f64 = 55e6;

/// One of `count` equal slices of the sampled worlds. Scorers that do not sample ignore it.
#[derive(Clone, Copy)]
pub struct WorldSlice {
    pub count: usize,
    /// Any number; it is taken modulo the number of slices.
    pub index: usize,
}

impl WorldSlice {
    pub const ALL: Self = Self { count: 1, index: 0 };
}

/// A plan for a scorer to prepare, and which of its pairs are wanted.
#[derive(Clone, Copy)]
pub struct ScoringRequest<'p, 'w> {
    pub plan: &'p [Edge],
    /// The position of an edge of the plan to leave out. The edges that are tried take its place.
    pub held_out: Option<usize>,
    pub watch: &'w WatchList,
    /// Only the watched pairs that are farther apart than this are wanted. They are the weak pairs.
    pub cutoff: f64,
    pub worlds: WorldSlice,
}

impl ScoringRequest<'_, '_> {
    /// The plan's edges with their positions, without the one that is held out.
    fn numbered_edges(&self) -> impl Iterator<Item = (usize, Edge)> + '_ {
        let edges = self.plan.iter().copied().enumerate();
        edges.filter(|&(position, _)| Some(position) != self.held_out)
    }

    fn edges(&self) -> Vec<Edge> {
        self.numbered_edges().map(|(_, edge)| edge).collect()
    }
}

pub trait Scorer: Sync {
    /// Whether `vertex` may be watched, or be the end of a new edge.
    fn knows(&self, _vertex: VertexId) -> bool {
        true
    }

    fn prepare<'a>(&'a self, request: ScoringRequest<'_, 'a>) -> Box<dyn PreparedPlan + 'a>;
}

/// A plan that is ready for one more edge to be tried.
pub trait PreparedPlan {
    /// The weak pairs, the farthest first. An edge brings no pair farther apart, so no other pair
    /// can become weak in a trial.
    fn weak_pairs(&self) -> Vec<WatchedPair>;

    /// Calls `visit` with the index of each weak pair and its distance once `edge` is added, for as
    /// long as `visit` returns true. The prepared plan stays as it was.
    fn try_edge(&mut self, edge: &Edge, visit: &mut dyn FnMut(usize, f64) -> bool);

    /// The work done so far, in preparing and in trials. See [`WORK_PER_SECOND`].
    fn work(&self) -> usize;
}
