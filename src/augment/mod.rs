//! Choosing the edges to add.
//!
//! | part | job |
//! | --- | --- |
//! | `improve`, `target`, `curve`, `losses` | The questions: the best plan, the least budget for a reach, the reach at each budget, and what each edge is worth. |
//! | `best`, `optimal`, `paper`, `heuristics` | The algorithms, which `registry` lists. |
//! | `prepared_run` | What is settled before any algorithm runs: pins and components. |
//! | `exhaustive`, `ties` | Branch and bound, and the choice among plans with the same reach. |
//! | `ceiling`, `cross_check` | The reach that no plan can beat, and its comparison with a measurement. |
//! | `parts` | How a run is cut up for threads and web workers. |

mod algorithm;
mod best;
mod candidates_by_vertex;
mod ceiling;
mod cross_check;
mod curve;
mod example;
mod exhaustive;
mod heuristics;
mod improve;
mod join;
mod losses;
pub mod optimal;
mod outcome;
mod paper;
mod partial_plan;
mod parts;
mod prepared_run;
mod recorder;
mod registry;
mod steps;
mod target;
mod ties;

pub use algorithm::{Algorithm, AlgorithmInfo, Family, Plan, Run};
pub use ceiling::{BoundKind, Ceiling, ceiling};
pub use cross_check::{Agreement, CrossChecked, cross_check};
pub use curve::curve;
pub use example::example;
pub use improve::{improve, improve_in_parts, refusal};
pub use losses::losses;
pub use outcome::{
    AugmentError, AugmentOptions, CurvePoint, Guarantee, LeastBudget, Outcome, Progress,
};
pub use parts::{FinishedPart, Parts, Replayed};
pub use registry::{ALGORITHMS, algorithm, catalogue};
pub use steps::{Ball, Chart, LineKind, Mark, Scene, Step, step_numbers};
pub use target::meet_target;
