//! Reading and writing graph files, and the project document.
//!
//! Reading takes four steps. The files are unpacked and decoded, the format is detected, that
//! format's reader fills a `RawGraph`, and the raw graph becomes a simple undirected network with a
//! report. Only the last step decides on weights, loops and repeated edges, so all formats agree on
//! those.
//!
//! The modules form layers, listed here from the top. A module imports only from lower rows,
//! or within layer 2 from the modules listed after it. It names the module that defines an item,
//! and never uses the re-exports of this file.
//!
//! | layer | modules | job |
//! | --- | --- | --- |
//! | 10 | `import`, `export` | The entry points, [`read`] and [`write()`]. |
//! | 9 | `catalogue` | The list of all formats. |
//! | 8 | `syntaxes` | A reader, and perhaps a writer, for each format that is not a table. |
//! | 7 | `table`, `picture` | The reader of rows of cells; the drawing as SVG or TikZ. |
//! | 6 | `export_graph` | A project's graph as the writers see it. |
//! | 5 | `raw_graph`, `project` | What every reader fills; the saved document and its link. |
//! | 4 | `containers` | Archives, workbooks and character encodings. |
//! | 3 | `grid`, `xml` | Rows of cells; a cursor over XML. |
//! | 2 | `limits`, `error`, `report`, `options`, `format` | The types that all readers share. |
//! | 1 | `lexical` | Single names, numbers and characters. |

mod catalogue;
mod containers;
mod error;
mod export;
mod export_graph;
mod format;
mod grid;
mod import;
mod lexical;
mod limits;
mod options;
mod picture;
mod project;
mod raw_graph;
mod report;
mod syntaxes;
mod table;
mod xml;

pub(crate) use project::finding::{FoundProject, find_projects};

pub use error::FormatError;
pub use export::{Column, plan_csv, vertices_csv, write};
pub use format::Format;
pub use import::candidates::{CandidateTable, read_candidates, read_known_candidates};
pub use import::{Import, read};
pub use limits::{MAX_BYTES, check_bytes};
pub use options::{ImportOptions, Mapping, Medium, SourceFile};
pub use picture::{Overlay, Picture, Stroke, svg, tikz};
pub use project::{Answer, Challenge, LINK_PREFIX, Project, Search, ShareLink};
pub use report::{Choice, Note, Reading, Report};
