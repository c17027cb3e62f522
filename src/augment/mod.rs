//! Choosing the edges to add.

mod algorithm;
mod best;
mod budget;
mod ceiling;
mod draft;
mod example;
mod heuristics;
mod improve;
mod join;
mod listed;
pub mod optimal;
mod outcome;
mod paper;
mod registry;
mod start;
mod steps;
mod story;
mod target;

pub use algorithm::{Algorithm, Card, Family, Plan, Run};
pub use budget::{curve, losses};
pub use ceiling::ceiling;
pub use example::example;
pub use improve::improve;
pub use outcome::{AugmentError, AugmentOptions, Budgeted, Ceiling, Guarantee, Outcome, Progress};
pub use registry::{ALGORITHMS, algorithm};
pub use steps::{Ball, Chart, Mark, Scene, Step, Tie};
pub use target::meet_target;
