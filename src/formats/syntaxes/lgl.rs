//! The format of the Large Graph Layout: `# vertex`, then a line for each neighbour, perhaps with a
//! weight.

use std::collections::HashSet;

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::raw_graph::RawGraph;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("lgl", "LGL", &["lgl"]),
    sniff,
    read,
    write: None,
};

enum Line<'a> {
    Vertex(&'a str),
    Neighbour { name: &'a str, weight: &'a str },
}

fn parse(line: &str) -> Option<Line<'_>> {
    let mut words = line.strip_prefix('#').unwrap_or(line).split_whitespace();
    match (
        line.starts_with('#'),
        words.next()?,
        words.next(),
        words.next(),
    ) {
        (true, name, None, _) => Some(Line::Vertex(name)),
        (false, name, None, _) => Some(Line::Neighbour { name, weight: "" }),
        (false, name, Some(weight), None) if is_number(weight) => {
            Some(Line::Neighbour { name, weight })
        }
        _ => None,
    }
}

/// An edge list may have one-word comments too. But its comments do not name its vertices, and its
/// second column does.
fn sniff(text: &str) -> bool {
    let mut vertices = HashSet::new();
    let mut neighbours = HashSet::new();
    let mut pairs = HashSet::new();
    // Whether every neighbour's line is two integers, as an edge would be.
    let mut could_be_edges = true;
    let mut has_separators = false;
    let mut are_weights_fractions = true;
    let mut current = None;
    // The number of different vertices that have a neighbour under them.
    let mut filled_lists = 0;
    let mut is_list_new = false;
    let mut is_simple = true;
    for (line, _) in filled_lines(text) {
        match (parse(line), current) {
            (Some(Line::Vertex(name)), _) => {
                current = Some(name);
                is_list_new = vertices.insert(name);
            }
            (Some(Line::Neighbour { name, weight }), Some(vertex)) => {
                neighbours.insert(name);
                filled_lists += usize::from(std::mem::take(&mut is_list_new));
                could_be_edges &= weight.parse::<i64>().is_ok() && is_number(name);
                are_weights_fractions &= weight.contains('.') && !name.contains('.');
                has_separators |= name.contains([',', ';', '|', '>']);
                // LGL has no loops, and lists each edge once.
                is_simple = is_simple
                    && could_be_edges
                    && name != vertex
                    && pairs.insert((name.min(vertex), name.max(vertex)));
            }
            _ => return false,
        }
    }
    let names_recur = !vertices.is_disjoint(&neighbours);
    if could_be_edges {
        is_simple && names_recur && filled_lists > 1
    } else {
        names_recur
            || (filled_lists > 2 || filled_lists > 1 && are_weights_fractions) && !has_separators
    }
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut current = None;
    raw.allows_both_directions = true;
    for (line, line_number) in filled_lines(text) {
        match (parse(line), current) {
            (Some(Line::Vertex(name)), _) => current = Some(raw.add_vertex(name)?),
            (Some(Line::Neighbour { name, weight }), Some(vertex)) => {
                let neighbour = raw.add_vertex(name)?;
                let edge = raw.add_edge(vertex, neighbour, line_number)?;
                raw.edge_fields.set(edge, "weight", weight);
            }
            _ => {
                return Err(FormatError::at(
                    line_number,
                    "in LGL, expected # and a vertex, or under that a neighbour and perhaps a \
                     weight",
                ));
            }
        }
    }
    Ok(())
}
