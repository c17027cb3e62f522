//! The reductions to Hitting Set. A witness for a pair is a few edges that alone lift it to the
//! target.

mod hitting;
mod narration;
pub mod one;
mod reduction;
mod table;
pub mod three;

const PSEUDOCODE: &[&str] = &[
    "search for the target $b$",
    "for each pair below $b$, list the witnesses that lift it to $b$",
    "while a pair has no chosen witness:",
    "  choose the witness that serves the most such pairs",
    "return the edges of the chosen witnesses",
];
