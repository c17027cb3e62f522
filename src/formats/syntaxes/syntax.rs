//! What a format with a syntax of its own provides.

use std::fmt;

use crate::formats::error::Result;
use crate::formats::export_graph::ExportGraph;
use crate::formats::format::Format;
use crate::formats::raw_graph::RawGraph;

pub struct Syntax {
    pub format: Format,
    /// Whether a text is in this format. It must not accept an edge list, since tables are tried
    /// last.
    pub sniff: fn(&str) -> bool,
    /// Fills the raw graph from the text.
    pub read: fn(&str, &mut RawGraph) -> Result<()>,
    /// Appends the graph to the string, if the format can be written.
    pub write: Option<fn(&ExportGraph<'_>, &mut String) -> fmt::Result>,
}
