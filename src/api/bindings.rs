//! What the command line and the Python package need besides the public API.

use super::budget::Budget;
#[cfg(not(target_arch = "wasm32"))]
pub use super::comparison::{AlgorithmRun, Comparison};
use super::error::Error;
use super::network::Network;
use super::options::Options;
use super::problem::Problem;
use super::reading::ReadOptions;
use super::results::CurvePoint;
pub use crate::formats::{Medium, SourceFile};
use crate::graph::settings::GivenSettings;

/// As [`Network::from_bytes_with`], with messages that suit the source's medium.
pub fn read(source: SourceFile, options: &ReadOptions) -> Result<Network, Error> {
    Network::from_source(source, options)
}

/// The options and the budget that a command's flags or a function's keywords give.
pub fn options_and_budget(
    mut given: GivenSettings,
    candidate_table: Option<SourceFile>,
) -> Result<(Options, Budget), Error> {
    given.check_exclusions()?;
    let budget = Budget::take_from(&mut given);
    let options = Options {
        given,
        candidate_table,
        ..Options::default()
    };
    Ok((options, budget))
}

/// The network's warnings that are guesses. The other warning is that repeated edges were merged.
pub fn doubtful_notes(network: &Network) -> impl Iterator<Item = &str> {
    let doubtful = network.notes.iter().filter(|note| note.doubtful);
    doubtful.map(|note| note.text.as_str())
}

/// The problem's notes that an option takes the place of the edges' own probabilities.
pub fn overriding_notes(problem: &Problem) -> &[String] {
    &problem.overriding_notes
}

/// What the cross-check of each point's reach against its ceiling has to say, a sentence each.
pub fn curve_notes(curve: &[CurvePoint]) -> Vec<String> {
    curve.iter().filter_map(CurvePoint::note).collect()
}
