//! Numbers as text, for the page, the command line and the exports alike.

mod counts;
mod failure;
mod interval;
mod probability;
mod rounded;

pub use counts::{amount, counted, grouped, joined_with_and};
pub use failure::{downtime, gain, ln_gain, nines};
pub use interval::Interval;
pub use probability::{Notation, chance, percent};

/// What a sentence calls the vertex into which the sources are merged, where any of them will do.
pub const MERGED_SOURCES_NAME: &str = "the sources";
