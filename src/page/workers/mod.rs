//! Asks the web workers. All computing on graphs happens there, so the page never freezes.
//!
//! [`ask`] is one request, as a future. A [`Query`] is an answer that follows the state by itself.

mod parts;
mod pool;
mod query;
mod request;
mod task;

pub use parts::improve_in_parts;
pub use pool::cores;
pub use query::{Query, Status};
pub(crate) use request::content;
pub use request::{ask, ask_with_progress};
pub use task::{Task, sleep};
