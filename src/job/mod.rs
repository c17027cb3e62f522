//! Request in, progress and response out: the one door for the worker and the command line.

mod dispatch;
mod messages;
mod project;

pub use dispatch::run;
pub use messages::{JobError, Problem, Request, Response};
