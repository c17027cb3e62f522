//! Graphs in JSON. This module recognises and parses the text, for the plain layouts and the dialects alike.

pub mod cx;
pub mod geojson;
pub mod kumu;
mod layouts;
mod lenient;
mod node_link;
mod value;
mod write;

use value::{Object, Value};

use crate::formats::Format;
use crate::formats::error::Result;
use crate::formats::lexical::cell::number;
use crate::formats::raw_graph::RawGraph;
use crate::formats::syntaxes::syntax::Syntax;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("json", "JSON", &["json", "cyjs", "jsonl", "ndjson"]),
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
    // Python's tuples, one a line. Two on a line are the vertices of an edge list.
    let is_tuple =
        line.starts_with('(') && line.trim_end().ends_with(')') && line.matches('(').count() == 1;
    text.starts_with(['{', '[']) || is_tuple
}

/// Whether `text` is an object with the project document's version key.
pub fn is_project(text: &str) -> bool {
    let starts_so = |rest: &str| rest.trim_start().starts_with("\"reachlab\"");
    let has_key = || {
        let root = value::parse(text)
            .ok()
            .and_then(|values| values.first()?.object().ok());
        root.and_then(|root| root.get("reachlab"))
            .is_some_and(|version| number(version.0).is_some())
    };
    text.trim_start()
        .strip_prefix('{')
        .is_some_and(|rest| starts_so(rest) || rest.contains("\"reachlab\"") && has_key())
}

/// Parses JSON or near-JSON, and hands the values to `read` with the text that they lie in.
fn parse_with(
    text: &str,
    raw: &mut RawGraph,
    read: for<'a> fn(&'a str, &[Value<'a>], &mut RawGraph) -> Result<()>,
) -> Result<()> {
    lenient::check_depth(text)?;
    if let Ok(values) = value::parse(text) {
        return read(text, &values, raw);
    }
    let mended = lenient::mend(text);
    lenient::check_depth(&mended)?;
    let values = value::parse(&mended)?;
    raw.log
        .tell("The text is not strict JSON; it was read as JavaScript or Python would.");
    read(&mended, &values, raw)
}

/// Whether `text` is an object that has all of `words` somewhere in it, and whose members pass `test`.
fn has_root(text: &str, words: &[&str], test: fn(&Object<'_>) -> bool) -> bool {
    lenient::skip_comments(text).starts_with('{')
        && has_first(text, words, |root| root.object().is_ok_and(|it| test(&it)))
}

/// Whether `text` has all of `words` somewhere in it, and its first value passes `test`.
fn has_first(text: &str, words: &[&str], test: impl Fn(Value<'_>) -> bool) -> bool {
    let passes = |json: &str| {
        let values = lenient::check_depth(json)
            .and_then(|()| value::parse(json))
            .ok()?;
        Some(test(*values.first()?))
    };
    words.iter().all(|word| text.contains(word))
        && passes(text).or_else(|| passes(&lenient::mend(text))) == Some(true)
}
