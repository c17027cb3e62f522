//! Reading and writing graph files, and the project document.
//!
//! | folder | job |
//! | --- | --- |
//! | `import` | Picks the part of the files that holds the graph, detects its format, and reports on the reading. |
//! | `containers` | Archives, workbooks and character encodings. |
//! | `table` | Reads rows of cells: edge lists, CSV, sheets, matrices. |
//! | `syntaxes` | Reads and writes each format that has a syntax of its own. |
//! | `raw_graph` | What every reader fills. It alone decides on weights, loops and repeats, so that all formats agree. |
//! | `lexical` | Single names, numbers and characters. |
//! | `export` | Writes the graph, its tables and its picture. |
//! | `project` | The saved document and the share link. |

mod catalogue;
mod containers;
mod error;
mod export;
mod format;
mod import;
mod lexical;
mod limits;
mod project;
mod raw_graph;
mod syntaxes;
mod table;

pub(crate) use project::finding::{FoundProject, find_projects};

pub use error::FormatError;
pub use export::overlay::{Overlay, Stroke};
pub use export::{Column, Picture, plan_csv, svg, tikz, vertices_csv, write};
pub use format::Format;
pub use import::candidates::{CandidateTable, read_candidates, read_known_candidates};
pub use import::options::{ImportOptions, Mapping, Medium, SourceFile};
pub use import::report::{Choice, Note, Reading, Report};
pub use import::{Import, read};
pub use limits::{MAX_BYTES, check_bytes};
pub use project::{Answer, Challenge, LINK_PREFIX, Project, Search, ShareLink};
