//! The public library. What is released here must keep working, so every type's fields are private.

mod atomic_write;
pub(crate) mod bindings;
mod budget;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod comparison;
pub(crate) mod error;
pub(crate) mod explanation;
pub(crate) mod export;
mod functions;
pub(crate) mod json;
mod network;
mod options;
mod output_file;
mod overriding;
mod problem;
pub(crate) mod progress;
pub(crate) mod reading;
mod results;

pub use budget::Budget;
pub use error::{Error, ErrorKind};
pub use functions::{algorithms, improve, proximities, proximity, reach};
pub use network::Network;
pub use options::Options;
pub use output_file::OutputFile;
pub use problem::Problem;
pub use progress::{Progress, Stop};
pub use reading::ReadOptions;
pub use results::{CurvePoint, Edge, Estimate, Plan, Reach};
