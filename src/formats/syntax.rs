//! What a format with a syntax of its own provides.

use std::fmt;

use super::Format;
use super::draft::Draft;
use super::error::Result;
use super::sheet::Sheet;

pub(super) struct Syntax {
    pub format: Format,
    /// Whether a text is in this format. It must not claim an edge list.
    pub sniff: fn(&str) -> bool,
    pub read: fn(&str, &mut Draft) -> Result<()>,
    pub write: Option<fn(&Sheet<'_>, &mut String) -> fmt::Result>,
}
