//! Unlikely failures, from the cuts that cause them.
//!
//! Two vertices are apart only if every edge of some minimal cut between them fails. Where that is
//! unlikely, a few cuts usually carry nearly all of the chance, and they can be listed. In some
//! graphs it is instead spread over more cuts than could ever be listed. Those cuts are summed by
//! variable elimination, or sampled.
//!
//! | file | gives |
//! | --- | --- |
//! | `pair`, `row` | The two entry points: one pair's failure, or a row of them, with intervals. |
//! | `sums` | The plain sum over listed cuts for any pair, which is quick enough to search with. |
//! | `chains` | The graph with each run of edges in series as one edge, so that it has fewer cuts. |
//! | `min_cut`, `listing` | The minimal cuts, likeliest first. |
//! | `listed_failure` | The failure that the listed cuts account for, with no world counted twice. |
//! | `contraction` | An unbiased estimate of the failure that the list leaves out. |
//! | `elimination` | The sum over all cuts at once, or an upper bound on it. |
//! | `cut_sampler` | An estimate from cuts drawn out of that sum. |
//! | `failure_interval` | The form in which these parts pass on a failure. |

mod chains;
mod contraction;
mod cut_sampler;
mod elimination;
mod failure_interval;
mod listed_failure;
mod listing;
mod min_cut;
mod pair;
mod row;
mod sums;

pub use listing::listing_depth;
pub use pair::pair;
pub use row::row;
pub use sums::CutSums;

use crate::graph::Scope;

/// A cut's chance is taken to be the product of its edges' failures, and every failure of a pair is
/// put down to a cut of edges. So edges must be undirected and fail independently, and nothing else
/// may fail. A vertex or a shared duct that could fail would often be the likeliest cut.
pub const SCOPE: Scope = Scope::INDEPENDENT_WORST_PAIR;
