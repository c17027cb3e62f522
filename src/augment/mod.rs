//! Choosing the edges to add.

mod algorithm;
mod best;
mod budget;
mod ceiling;
mod draft;
mod heuristics;
mod improve;
mod join;
pub mod optimal;
mod outcome;
mod paper;
mod registry;
mod steps;
mod story;

pub use algorithm::{Algorithm, Card, Family, Plan, Run};
pub use budget::{curve, losses, meet_target};
pub use ceiling::ceiling;
pub use improve::{algorithm, improve};
pub use outcome::{AugmentError, AugmentOptions, Budgeted, Ceiling, Guarantee, Outcome, Progress};
pub use registry::ALGORITHMS;
pub use steps::{Ball, Chart, Mark, Scene, Step, Tie};
