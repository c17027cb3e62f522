//! Choosing the edges to add.

mod algorithm;
mod budget;
mod ceiling;
mod improve;
mod join;
mod outcome;
mod registry;
mod steps;

pub use algorithm::{Algorithm, Card, Family, Plan, Run};
pub use budget::{curve, losses, meet_target};
pub use ceiling::ceiling;
pub use improve::{algorithm, improve};
pub use outcome::{AugmentError, AugmentOptions, Budgeted, Ceiling, Guarantee, Outcome, Progress};
pub use registry::ALGORITHMS;
pub use steps::{Ball, Chart, Mark, Scene, Step, Tie};
