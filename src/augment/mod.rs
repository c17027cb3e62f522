//! Choosing the edges to add.

mod algorithm;
mod outcome;
mod steps;

pub use algorithm::{Algorithm, Card, Family, Plan, Run};
pub use outcome::{AugmentError, AugmentOptions, Budgeted, Ceiling, Guarantee, Outcome, Progress};
pub use steps::{Ball, Chart, Mark, Scene, Step, Tie};
