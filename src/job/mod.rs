//! The one way into the core.
//!
//! A [`Solver`] answers every question about a problem. The library calls it directly, and so do
//! the command line and Python through the library. The page sends a [`Request`] to a worker,
//! which hands it to a solver and sends back a [`Response`].

mod ceiling_check;
mod dispatch;
mod envelope;
mod error;
mod exports;
#[cfg(feature = "web")]
mod formulas;
mod measured;
mod messages;
mod picture;
mod problem_data;
mod program;
mod report;
mod scale;
mod search_options;
mod sentences;
mod solver;
pub mod symbols;
mod thumbnail;
#[cfg(target_arch = "wasm32")]
mod transport;
mod worlds;

pub use ceiling_check::cross_check_again;
pub use dispatch::{compute, read, run};
pub use envelope::{FromWorker, ToWorker};
pub use error::JobError;
pub use exports::Export;
pub use measured::{Findings, Measured};
pub use messages::{FileRequest, Request, Response};
pub use problem_data::ProblemData;
pub use program::Program;
pub use scale::{MAX_LINEAR_DECADES, Scale, nines_of_log10};
pub(crate) use search_options::{effort_word, method_word};
pub use solver::Solver;
pub use thumbnail::Thumbnail;
#[cfg(target_arch = "wasm32")]
pub use transport::{from_message, to_message};
pub use worlds::{Flips, World};
