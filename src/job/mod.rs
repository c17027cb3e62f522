//! Request in, progress and response out: the one door for the worker and the command line.

mod dispatch;
mod envelope;
mod error;
mod exports;
#[cfg(feature = "web")]
mod formulas;
mod messages;
mod picture;
mod problem_data;
mod program;
mod project;
mod report;
mod scale;
pub mod symbols;
mod thumbnail;
#[cfg(target_arch = "wasm32")]
mod transport;
mod worlds;

pub use dispatch::{compute, read, run};
pub use envelope::{FromWorker, ToWorker};
pub use error::JobError;
pub use exports::{Export, Measured};
pub use messages::{FileRequest, Request, Response};
pub use problem_data::ProblemData;
pub use program::Program;
pub use report::Findings;
pub use scale::{Scale, WIDEST_LINEAR, failure_power};
pub use thumbnail::Thumbnail;
#[cfg(target_arch = "wasm32")]
pub use transport::{from_message, to_message};
pub use worlds::{Flips, World};
