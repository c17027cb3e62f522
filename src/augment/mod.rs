//! Choosing the edges to add.

mod algorithm;
mod best;
mod budget;
mod candidates_by_vertex;
mod ceiling;
mod cross_check;
mod example;
mod exhaustive;
mod heuristics;
mod improve;
mod join;
pub mod optimal;
mod outcome;
mod paper;
mod partial_plan;
mod parts;
mod recorder;
mod registry;
mod start;
mod steps;
mod target;

pub use algorithm::{Algorithm, AlgorithmInfo, Family, Plan, Run};
pub use budget::{curve, losses};
pub use ceiling::{BoundKind, Ceiling, ceiling};
pub use cross_check::{Agreement, CrossChecked, cross_check};
pub use example::example;
pub use improve::{improve, improve_in_parts, refusal};
pub use outcome::{
    AugmentError, AugmentOptions, CurvePoint, Guarantee, LeastBudget, Outcome, Progress,
};
pub use parts::{FinishedPart, Parts, Replayed};
pub use registry::{ALGORITHMS, algorithm, catalogue};
pub use steps::{Ball, Chart, LineKind, Mark, Scene, Step, step_numbers};
pub use target::meet_target;
