//! Proximity and reach.
//!
//! | folder | holds |
//! | --- | --- |
//! | `methods` | The ways to compute a proximity: exactly, by sampling, for rare connections, and by cuts. |
//! | `answers` | What is reported: a pair, a row or the reach, by the best method and with an interval. |
//! | `search` | The [`SearchOracle`] and the other quick views that algorithms choose edges with. |
//! | `structure` | What all three build on: subgraphs, blocks, and the search for the farthest pair. |

mod answers;
mod error;
mod limits;
mod methods;
mod options;
mod search;
mod seed;
mod structure;

pub use answers::estimate::{Estimate, Measurement, Reach, rounding};
pub use answers::{measure, proximities, proximity, reach};
pub use error::OracleError;
pub use methods::bounds::{cut_distances, route_distances};
pub use methods::sampled::{Coin, Sampler, Worlds, toss, toss_stratified};
pub use methods::simd;
pub use methods::windows::proximity_upper_bounds;
pub use options::{Method, OracleOptions};
pub use search::gain;
pub use search::metric::Metric;
pub use search::search_oracle::SearchOracle;
pub use seed::Seed;
pub use structure::farthest_pairs::Pair;
pub use structure::subgraph::Subgraph;

pub use crate::effort::Effort;

pub(crate) use answers::estimate::Basis;
pub(crate) use answers::pair::distance_at_least;
pub(crate) use methods::block_solvers::BlockSolvers;
pub(crate) use search::cut_trials::CutTrials;
pub(crate) use search::labelled::{EdgeTrials, Labels, PlanOverlay};
pub(crate) use search::metric::Hops;
pub(crate) use structure::blocks::Blocks;
pub(crate) use structure::subgraph::{
    LengthEdge, failure_at, in_parallel, length_at, ln_at_odds, ln_odds,
};
