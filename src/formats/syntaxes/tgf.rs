//! The Trivial Graph Format: `id label` lines, a line with `#`, then `id id label` lines.

use std::collections::HashSet;

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::raw_graph::{RawGraph, VertexDescription};

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("tgf", "TGF", &["tgf"]),
    sniff,
    read,
    write: None,
};

/// Splits a line into its first word and the rest.
fn first_word(line: &str) -> (&str, &str) {
    line.split_once(char::is_whitespace)
        .map_or((line, ""), |(word, rest)| (word, rest.trim_start()))
}

/// An edge list may have a bare `#` too, but it does not first list each vertex once. At least
/// three quarters of the ends must be listed vertices.
fn sniff(text: &str) -> bool {
    let mut lines = filled_lines(text)
        .map(|(line, _)| line)
        .skip_while(|line| line.starts_with("# "));
    if !lines.clone().any(|line| line == "#") {
        return false;
    }
    let mut ids = HashSet::new();
    let mut listed = lines.by_ref().take_while(|&line| line != "#");
    if !listed.all(|line| !line.starts_with(['#', '%']) && ids.insert(first_word(line).0))
        || ids.is_empty()
    {
        return false;
    }
    let ends = lines
        .take(100)
        .flat_map(|line| line.split_whitespace().chain([""]).take(2));
    let (known_count, total) = ends.fold((0, 0), |(known_count, total), end| {
        (known_count + usize::from(ids.contains(end)), total + 1)
    });
    total > 0 && known_count * 4 >= total * 3
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut lines = filled_lines(text).skip_while(|(line, _)| line.starts_with("# "));
    let has_divider = lines.clone().any(|(line, _)| line.starts_with('#'));
    if !has_divider {
        return Err(FormatError::new(
            "the file has no line with # between its vertices and its edges",
        ));
    }
    raw.expects_declarations = true;
    for (line, line_number) in lines
        .by_ref()
        .take_while(|(line, _)| first_word(line).0 != "#")
    {
        let (id, label) = first_word(line);
        let mut description = VertexDescription::default();
        let vertex = raw.declare(id, line_number)?;
        description.set_label(
            label
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'))
                .unwrap_or(label),
        );
        raw.describe(vertex, description);
    }
    for (line, line_number) in lines.filter(|(line, _)| first_word(line).0 != "#") {
        let (source, rest) = first_word(line);
        let (target, label) = first_word(rest);
        if target.is_empty() {
            return Err(FormatError::at(line_number, "an edge needs two vertices"));
        }
        let edge = raw.add_edge_by_ids(source, target, line_number)?;
        raw.edge_fields.set(edge, "label", label);
    }
    Ok(())
}
