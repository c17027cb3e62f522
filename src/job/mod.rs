//! Request in, progress and response out: the one door for the worker and the command line.

mod dispatch;
mod exports;
mod messages;
mod project;

pub use dispatch::run;
pub use exports::{Export, Measured};
pub use messages::{JobError, Problem, Request, Response};
