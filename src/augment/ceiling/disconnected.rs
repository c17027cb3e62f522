//! The bound for a graph that the budget cannot connect.
//!
//! # Claim
//!
//! If the graph has more than k + 1 components, every plan of at most k edges has reach 0.
//!
//! # Proof
//!
//! A new edge lowers the number of components by at most one, so at least two remain. Take any
//! source. Some vertex lies in another component, and every vertex is a destination, so that pair
//! counts and never connects. ∎

use super::inputs::Inputs;
use super::table::Proved;

pub fn prove(inputs: &Inputs<'_>, _ln_to_beat: f64) -> Option<Proved> {
    let edges_to_connect = inputs.component_count.saturating_sub(1);
    (edges_to_connect > inputs.max_new_edges).then(|| Proved {
        ln: f64::NEG_INFINITY,
        weak: Vec::new(),
    })
}
