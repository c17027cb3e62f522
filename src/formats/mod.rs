//! Reading and writing graph files, and the project document.
//!
//! An import unpacks its files, decodes each to text, and picks the part that holds the graph. A format's reader lists
//! what it finds in a draft; the draft alone decides on weights, loops and repeats, so that all formats agree.
//!
//! Rows of cells are read in `table`. Every other format is a file in `syntaxes`, and an entry in the list there.

mod candidates;
mod catalogue;
mod cell;
mod decode;
mod detect;
mod draft;
mod entities;
mod error;
mod escape;
mod export;
mod format;
mod import;
mod limits;
mod lines;
mod options;
mod palette;
mod part;
mod project;
mod report;
mod sheet;
mod syntax;
mod syntaxes;
mod table;
mod unpack;
mod vocabulary;
mod wording;
mod xlsx;
mod xml;

pub use candidates::{CandidateTable, read_candidates};
pub use error::FormatError;
pub use export::{Column, Picture, plan_csv, svg, tikz, vertices_csv, write};
pub use format::Format;
pub use import::{Import, read};
pub use limits::{MAX_BYTES, check_bytes};
pub use options::{ImportOptions, Mapping, SourceFile};
pub use project::{Answer, Challenge, LINK_PREFIX, Project, Search};
pub use report::{Choice, Note, Reading, Report};
