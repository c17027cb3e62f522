//! Sentences that several of the paper's algorithms share.

use crate::augment::recorder::written_edges;
use crate::graph::{Edge, Graph, VertexId};
use crate::text::counted;

/// A step draws at most this many pairs, since more lines cannot be told apart.
pub const MAX_DRAWN_PAIRS: usize = 16;

/// What to add to a sentence about `count` pairs if they are too many to draw, and otherwise
/// nothing.
pub fn remark_if_not_all_drawn(count: usize) -> String {
    if count > MAX_DRAWN_PAIRS {
        format!(" Only {MAX_DRAWN_PAIRS} of those are drawn.")
    } else {
        String::new()
    }
}

/// Describes a star with `leaf_count` leaves, for which the edges `added` were needed.
pub fn star_sentence(graph: &Graph, hub: VertexId, leaf_count: usize, added: &[Edge]) -> String {
    let hub = graph.name(hub);
    if added.is_empty() {
        return format!(
            "The star from {hub} needs no edge that can be added, so the plan is empty."
        );
    }
    let adds = format!("The star from {hub} adds {}.", written_edges(graph, added));
    match leaf_count - added.len() {
        0 => adds,
        skipped => format!(
            "{adds} It skips {} that the graph has, or that may not be added.",
            counted(skipped, "edge")
        ),
    }
}
