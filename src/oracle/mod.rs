//! Proximity and reach: exact where that is cheap, sampled elsewhere, and by a rare-event estimator where plain
//! sampling would say 0.
//!
//! The functions here give what is reported, with intervals. Algorithms choose edges with a [`Survey`].

mod atlas;
mod blocks;
mod counted;
mod error;
mod estimate;
mod exact;
mod extremes;
mod fresh;
pub mod gain;
mod labelled;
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

pub use error::OracleError;
pub use estimate::{Basis, Estimate, Measurement, Reach};
pub use extremes::Pair;
pub use labelled::{Labels, Overlay};
pub use metric::{Hops, Metric};
pub use options::{Effort, Method, OracleOptions};
pub use pair::distance_at_least;
pub use piece::{Piece, Span, in_parallel};
pub use questions::{measure, proximities, proximity, reach};
pub use rare::{cut_distances, route_distances};
pub use sampled::{Coin, Reached, Sampler, Scratch, Worlds, toss};
pub use seed::Seed;
pub use survey::Survey;
pub use wording::{chance, percent};
