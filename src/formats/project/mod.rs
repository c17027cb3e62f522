//! The project document: the saved file, the autosave and the share link.

mod file;
pub(super) mod finding;
mod link;
mod stored;
mod work;

pub use link::{LINK_PREFIX, ShareLink};
pub use work::{Answer, Challenge, Project, Search};
