//! Proximity and reach.

mod estimate;
mod options;
mod wording;

pub use estimate::{Basis, Estimate, Measurement, Reach};
pub use options::{Effort, Method, OracleOptions};
pub use wording::{chance, percent};
