//! The library's public face. What is released here stays, so every type keeps its fields to itself.

pub(crate) mod bindings;
pub(crate) mod budget;
pub(crate) mod error;
pub(crate) mod explanation;
pub(crate) mod export;
pub(crate) mod following;
pub(crate) mod json;
mod network;
mod options;
mod output_file;
mod overriding;
mod problem;
pub(crate) mod reading;
mod results;

pub use budget::Budget;
pub use error::{Error, ErrorKind};
pub use following::{Progress, Stop};
pub use network::Network;
pub use options::Options;
pub use output_file::OutputFile;
pub use problem::Problem;
pub use reading::ReadOptions;
pub use results::{CurvePoint, Edge, Estimate, Plan, Reach};

use crate::augment::ALGORITHMS;

/// The chance that `u` and `v` are connected. A vertex is named by its id, or by a label that no other has.
///
/// # Errors
///
/// If a vertex is unknown, an option makes no sense, or [`Method::Exact`](crate::Method::Exact) cannot take the network.
pub fn proximity(
    network: &Network,
    u: &str,
    v: &str,
    options: &Options,
) -> Result<Estimate, Error> {
    for_measuring(network, options)?.proximity(u, v)
}

/// The proximity of `source` to each vertex, in the order of [`Network::vertices`], less any that
/// [`Options::largest_component`] drops.
///
/// # Errors
///
/// As for [`proximity`].
pub fn proximities(
    network: &Network,
    source: &str,
    options: &Options,
) -> Result<Vec<Estimate>, Error> {
    for_measuring(network, options)?.proximities(source)
}

/// The problem in which the pins play no part.
fn for_measuring(network: &Network, options: &Options) -> Result<Problem, Error> {
    Problem::unsaved(
        network,
        &Options {
            pinned: Vec::new(),
            ..options.clone()
        },
    )
}

/// The least proximity between a source and any vertex, and a pair that has it. It is exactly 0 if the network is in
/// several components.
///
/// # Errors
///
/// As for [`proximity`].
pub fn reach(network: &Network, options: &Options) -> Result<Reach, Error> {
    for_measuring(network, options)?.reach()
}

/// Chooses new edges that raise the reach, within `budget`: a number of edges, or any other [`Budget`].
///
/// # Errors
///
/// As for [`proximity`]; and if the algorithm cannot take this network or budget, or no plan meets a target.
pub fn improve(
    network: &Network,
    budget: impl Into<Budget>,
    options: &Options,
) -> Result<Plan, Error> {
    Problem::unsaved(network, options)?.improve(budget)
}

/// The ids that [`Options::algorithm`] takes, with the default, `best`, first. Later releases may have more.
pub fn algorithms() -> impl Iterator<Item = &'static str> {
    ALGORITHMS.iter().map(|algorithm| algorithm.id)
}
