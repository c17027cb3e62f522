//! The main calls as free functions. Only their options count, and not a saved project's settings.

use super::budget::Budget;
use super::error::Error;
use super::network::Network;
use super::options::Options;
use super::problem::Problem;
use super::results::{Estimate, Plan, Reach};
use crate::augment::ALGORITHMS;
use crate::graph::settings::PIN;

/// The chance that `u` and `v` are connected. A vertex is named by its id, or by a label that no
/// other vertex has.
///
/// # Errors
///
/// If a vertex is unknown, an option makes no sense, or [`Method::Exact`](crate::Method::Exact)
/// cannot take the network.
pub fn proximity(
    network: &Network,
    u: &str,
    v: &str,
    options: &Options,
) -> Result<Estimate, Error> {
    without_pins(network, options)?.proximity(u, v)
}

/// The proximity of `source` to each vertex, in the order of [`Network::vertices`]. Vertices that
/// [`Options::largest_component`] drops are left out.
///
/// # Errors
///
/// As for [`proximity`].
pub fn proximities(
    network: &Network,
    source: &str,
    options: &Options,
) -> Result<Vec<Estimate>, Error> {
    without_pins(network, options)?.proximities(source)
}

/// The least proximity between a source and any vertex, and a pair that has it. It is exactly 0 if
/// the network is in several components.
///
/// # Errors
///
/// As for [`proximity`].
pub fn reach(network: &Network, options: &Options) -> Result<Reach, Error> {
    without_pins(network, options)?.reach()
}

/// Chooses new edges that raise the reach. `budget` is a number of edges, or any other [`Budget`].
///
/// # Errors
///
/// As for [`proximity`]; and if the algorithm cannot take this network or budget, or no plan meets
/// a target.
pub fn improve(
    network: &Network,
    budget: impl Into<Budget>,
    options: &Options,
) -> Result<Plan, Error> {
    Problem::ignoring_project(network, options)?.improve(budget)
}

/// The ids that [`Options::algorithm`] takes, with the default, `best`, first. Later releases may
/// have more.
pub fn algorithms() -> impl Iterator<Item = &'static str> {
    ALGORITHMS.iter().map(|algorithm| algorithm.id)
}

/// The problem for a measurement. Pins play no part in one, so a bad pin must not be an error.
fn without_pins(network: &Network, options: &Options) -> Result<Problem, Error> {
    let mut options = options.clone();
    options.given.take(&PIN);
    Problem::ignoring_project(network, &options)
}
