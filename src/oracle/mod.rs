//! Proximity and reach. `docs/oracle.md` explains the methods and what their intervals mean.
//!
//! Each part imports only from those below it in this table.
//!
//! | part | holds |
//! | --- | --- |
//! | `estimators` | The table of estimators with their scopes, and [`reach_of`], which respects it. |
//! | `answers` | What is reported, with its interval: a pair, a row or the reach. |
//! | `search` | The [`SearchOracle`] and the other quick views that algorithms choose edges with. |
//! | `limits`, `error` | The work and precision that the options allow, and why an answer is refused. |
//! | `methods` | The ways to compute a proximity: exactly, by sampling, by splitting and by cuts. |
//! | `estimate` | A probability with its interval, and how intervals combine. |
//! | `structure` | Subgraphs, blocks, and the search for the farthest pair. |
//! | `distance`, `options`, `seed` | Conversions, the options, and random streams. |

mod answers;
mod distance;
mod error;
mod estimate;
mod estimators;
mod limits;
mod methods;
mod options;
mod search;
mod seed;
mod structure;

pub use answers::{measure, proximities, proximity, reach};
pub use distance::rounding_margin;
pub use error::OracleError;
pub use estimate::{Estimate, Measurement, Reach};
pub use estimators::{
    ESTIMATORS, Estimator, EstimatorEntry, measurement_of, reach_among, reach_of,
};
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

pub(crate) use answers::pair::distance_at_least;
pub(crate) use distance::{distance_at, failure_at, in_parallel, ln_at_odds, ln_odds};
pub(crate) use methods::block_solvers::BlockSolvers;
pub(crate) use search::cut_trials::CutTrials;
pub(crate) use search::labelled::{EdgeTrials, Labels, PlanOverlay};
pub(crate) use search::metric::Hops;
pub(crate) use structure::blocks::Blocks;
pub(crate) use structure::subgraph::SubgraphEdge;
