//! The algorithms of Bhaskara, Crane, Jain, Mazumder, Sullivan and Yalamanchili, *Optimizing
//! Probabilistic Propagation in Graphs by Adding Edges*.
//!
//! They work with distances, −ln proximity, so a product in the paper is a sum here. β* is the best
//! reach that k edges can give, and α_min and α_max range over existing edges and candidates alike.

mod active;
pub mod ball_packing;
mod cover;
pub mod farthest_first;
mod gonzalez;
mod guesses;
pub mod k_center;
pub mod star_greedy;
mod theorem;
pub mod witness;
mod wording;

use crate::augment::Run;

/// How closely a run follows the paper.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// With the paper's constants, and as many edges as its theorem allows.
    AsProved,
    /// With at most k edges, and whichever threshold or target gives the best plan.
    FullBudget,
}

impl Mode {
    fn of(run: &Run<'_>) -> Self {
        if run.options.as_proved {
            Self::AsProved
        } else {
            Self::FullBudget
        }
    }
}

/// The greatest distance that counts as equal to `threshold`, so that rounding does not decide
/// which side a tie falls on.
fn with_rounding_margin(threshold: f64) -> f64 {
    threshold + crate::oracle::rounding_margin(threshold)
}
