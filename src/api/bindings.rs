//! What the Python package needs besides the public API.

pub use super::budget::budget_of;
use super::{Error, Network, Options, Problem, ReadOptions};
pub use crate::formats::{Medium, SourceFile};

/// As [`Network::from_bytes_with`], with messages in the terms of the source's medium.
pub fn read(source: SourceFile, options: &ReadOptions) -> Result<Network, Error> {
    Network::from_source(source, options)
}

/// The same for [`Options::candidate_table`].
pub fn with_candidates(options: Options, table: SourceFile) -> Options {
    Options {
        candidate_table: Some(table),
        ..options
    }
}

/// The guesses among the network's warnings. The other warning is that repeated edges were merged.
pub fn doubts(network: &Network) -> impl Iterator<Item = &str> {
    network
        .report
        .iter()
        .filter(|note| note.doubtful)
        .map(|note| note.text.as_str())
}

/// The problem's notes that an option takes the place of the edges' own probabilities.
pub fn overriding_notes(problem: &Problem) -> &[String] {
    &problem.overriding
}
