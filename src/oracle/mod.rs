//! Proximity and reach: exact where that is cheap, sampled elsewhere, and by a rare-event estimator where plain
//! sampling would say 0.
//!
//! The functions here give what is reported, with intervals. Algorithms choose edges with a [`Survey`].

mod atlas;
mod blocks;
mod bounds;
mod counted;
mod error;
mod estimate;
mod exact;
mod extremes;
mod factor;
mod fresh;
pub mod gain;
mod labelled;
mod levels;
mod limits;
mod memo;
mod metric;
mod number;
mod options;
mod pair;
mod piece;
mod questions;
mod rare;
mod reach;
mod row;
mod sampled;
mod screen;
mod seed;
pub mod simd;
mod survey;
mod wording;

pub use bounds::{cut_distances, route_distances};
pub use error::OracleError;
pub use estimate::{Estimate, Measurement, Reach};
pub use extremes::Pair;
pub use metric::Metric;
pub use options::{Effort, Method, OracleOptions};
pub use piece::Piece;
pub use questions::{measure, proximities, proximity, reach};
pub use sampled::{Coin, Sampler, Worlds, toss};
pub use seed::Seed;
pub use survey::Survey;
pub use wording::{chance, chance_at_most, percent, percent_at_most};

pub(crate) use estimate::Basis;
pub(crate) use labelled::{Labels, Overlay, Trials};
pub(crate) use metric::Hops;
pub(crate) use pair::distance_at_least;
pub(crate) use piece::{Span, in_parallel};
