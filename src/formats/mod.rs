//! Reading and writing graph files, and the project document.
//!
//! An import unpacks its files, decodes each to text, and picks the part that holds the graph. A format's reader lists
//! what it finds in a draft; the draft alone decides on weights, loops and repeats, so that all formats agree.

mod candidates;
mod cell;
mod decode;
mod dot;
mod draft;
mod entities;
mod error;
mod export;
mod format;
mod gexf;
mod gml;
mod graphml;
mod import;
mod json;
mod limits;
mod mtx;
mod options;
mod pajek;
mod part;
mod project;
mod registry;
mod report;
mod table;
mod tgf;
mod unpack;
mod vocabulary;
mod wording;
mod xlsx;
mod xml;

pub use candidates::{CandidateTable, read_candidates};
pub use error::FormatError;
pub use export::{Column, Picture, WRITABLE, plan_csv, svg, tikz, vertices_csv, write};
pub use format::Format;
pub use import::{Import, read};
pub use limits::{MAX_BYTES, MAX_CELLS, MAX_EDGES, MAX_NESTING, MAX_VERTICES, check_bytes};
pub use options::{ImportOptions, Mapping, SourceFile};
pub use project::{Answer, Challenge, LINK_PREFIX, MAX_LINK_LENGTH, Project, Search};
pub use report::{Choice, Note, Reading, Report};
