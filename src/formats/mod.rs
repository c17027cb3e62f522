//! Reading and writing graph files, and the project document.

mod error;
mod format;
mod limits;
mod options;
mod project;
mod report;
mod unpack;
mod wording;

pub use error::FormatError;
pub use format::Format;
pub use limits::{MAX_BYTES, MAX_CELLS, MAX_EDGES, MAX_NESTING, MAX_VERTICES, check_bytes};
pub use options::{ImportOptions, Mapping, SourceFile};
pub use project::{Answer, Challenge, LINK_PREFIX, MAX_LINK_LENGTH, Project, Search};
pub use report::{Choice, Note, Reading, Report};
mod import;
pub use import::{Import, read};
