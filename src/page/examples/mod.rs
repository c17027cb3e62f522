//! The gallery of examples, and opening one.

mod form;
mod gallery;
mod opening;
pub mod thumbnail;

pub use gallery::Gallery;
pub use opening::open_first;
