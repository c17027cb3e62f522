//! Numbers as text, for the page, the command line and the exports alike.

mod counts;
mod failure;
mod interval;
mod probability;
mod rounded;

pub use counts::{amount, counted, grouped};
pub use failure::{downtime, gain, ln_gain, nines};
pub use interval::Interval;
pub use probability::{Notation, chance, percent};
