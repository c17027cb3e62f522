//! Graphs in JSON: the plain layouts, and the dialects CX, GeoJSON and Kumu.

pub mod cx;
pub mod geojson;
pub mod kumu;
mod layouts;
mod lenient;
mod node_link;
mod parse;
mod value;
mod write;

use parse::parse_with;

use super::syntax::Syntax;
use crate::formats::format::Format;
use crate::formats::lexical::cell::parse_number;

pub const SYNTAX: Syntax = Syntax {
    format: layouts::FORMAT,
    sniff,
    read: |text, raw| parse_with(text, raw, layouts::read),
    write: Some(write::write),
};

/// The formats that are JSON too.
pub const DIALECTS: [Format; 3] = [
    cx::SYNTAX.format,
    geojson::SYNTAX.format,
    kumu::SYNTAX.format,
];

fn sniff(text: &str) -> bool {
    let text = lenient::skip_comments(text);
    let line = text.lines().next().unwrap_or_default();
    // Python's tuples may stand one on each line. Two on a line would be the vertices of an edge
    // list.
    let is_tuple =
        line.starts_with('(') && line.trim_end().ends_with(')') && line.matches('(').count() == 1;
    text.starts_with(['{', '[']) || is_tuple
}

/// Whether `text` is an object with the project document's version key.
pub fn is_project(text: &str) -> bool {
    let starts_with_key = |rest: &str| rest.trim_start().starts_with("\"reachlab\"");
    let has_key = || {
        let root = value::parse(text)
            .ok()
            .and_then(|values| values.first()?.object().ok());
        root.and_then(|root| root.get("reachlab"))
            .is_some_and(|version| parse_number(version.0).is_some())
    };
    text.trim_start()
        .strip_prefix('{')
        .is_some_and(|rest| starts_with_key(rest) || rest.contains("\"reachlab\"") && has_key())
}
