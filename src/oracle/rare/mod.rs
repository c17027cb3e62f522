//! Proximities too small for plain sampling: sure bounds, and a rare-event estimator.

mod bounds;
mod splitting;

pub use bounds::{cut_distances, route_distances};
pub use splitting::split;
