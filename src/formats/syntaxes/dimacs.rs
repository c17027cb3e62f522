//! DIMACS graphs: a line `p kind n m`, then a line for each edge, which starts with `e` or `a`.

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::check_edges;
use crate::formats::raw_graph::{Axes, RawGraph};

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("dimacs", "DIMACS", &["col", "dimacs", "clq", "gr", "max"]),
    sniff,
    read,
    write: None,
};

/// The lines that are not comments, which start with `c`.
fn content_lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    filled_lines(text).filter(|(line, _)| !line.starts_with('c'))
}

/// Parses `p kind n m` into the kind of problem and the numbers of vertices and edges.
fn parse_problem_line(line: &str) -> Option<(&str, u64, u64)> {
    let ["p", kind, vertices, edges] = line.split_whitespace().take(5).collect::<Vec<_>>()[..]
    else {
        return None;
    };
    let is_graph = [
        "edge", "edges", "col", "clq", "sp", "max", "min", "asn", "mat", "tw", "td", "ds", "cep",
        "graph", "band",
    ]
    .contains(&kind);
    Some((kind, vertices.parse().ok()?, edges.parse().ok()?)).filter(|_| is_graph)
}

/// The name of a file that starts as DIMACS does, but holds no graph of a kind that we read.
pub fn unsupported_kind(text: &str) -> Option<&'static str> {
    let words: Vec<&str> = content_lines(text)
        .next()?
        .0
        .split_whitespace()
        .take(4)
        .collect();
    match words[..] {
        ["p", "cnf" | "wcnf", _, _] => Some("a DIMACS formula"),
        ["p", "aux", "sp", _] => Some("a DIMACS coordinate or query"),
        ["p", "ocr" | "hs" | "htd", _, _] => Some("a PACE two-layer graph or hypergraph"),
        _ => None,
    }
}

fn sniff(text: &str) -> bool {
    content_lines(text)
        .next()
        .is_some_and(|(line, _)| parse_problem_line(line).is_some())
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut lines = content_lines(text);
    let (first, line_number) = lines.next().unwrap_or(("", 1));
    let (kind, vertex_count, edges) = parse_problem_line(first)
        .ok_or_else(|| FormatError::at(line_number, "expected a line such as p edge 34 78"))?;
    check_edges(edges)
        .and_then(|()| raw.declare_numbered(1, vertex_count))
        .map_err(|error| error.on_line(line_number))?;
    // The kind of problem decides what the numbers on a vertex's line and on an edge's line mean.
    let (vertex_attribute, edge_attributes): (_, &[&str]) = match kind {
        "sp" => ("value", &["length"]),
        "max" => ("terminal", &["capacity"]),
        "min" => ("supply", &["lower_bound", "capacity", "cost"]),
        "asn" => ("value", &["cost"]),
        _ => ("weight", &["weight"]),
    };
    raw.allows_both_directions = true;
    raw.axes = Axes::Map;
    raw.has_no_weights = edge_attributes != ["weight"];
    // After a line `d`, which gives the dimension, each line `v` has only coordinates and belongs
    // to the next vertex in turn.
    let mut dimension = None;
    let mut placed = 0_u64;
    for (line, line_number) in lines {
        let words: Vec<&str> = line.split_whitespace().take(8).collect();
        let vertex = |word: &str| parse_vertex(word, vertex_count, line_number);
        match words[..] {
            ["n", id, ref values @ ..] => {
                raw.describe_row(vertex(id)?, [vertex_attribute], values.iter().copied());
                if vertex_attribute == "weight" {
                    raw.vertex_attributes.set_default(vertex_attribute, "1");
                }
            }
            ["d", size, ..] => dimension = size.parse::<usize>().ok(),
            ["v", ref values @ ..]
                if values.len() > 1 && dimension == Some(line.split_whitespace().count() - 1) =>
            {
                placed += 1;
                raw.describe_row(
                    vertex(&placed.to_string())?,
                    ["x", "y", "z"],
                    values.iter().copied(),
                );
            }
            ["v", id, x, y, ..] => raw.describe_row(vertex(id)?, ["x", "y"], [x, y]),
            // The parameters that the graph was made with, and the solution that a program has
            // added.
            ["x" | "s" | "b" | "v" | "l" | "f", ..] => {}
            // The PACE challenges leave the letter out.
            ["e" | "a", u, v, ref values @ ..] | [u, v, ref values @ ..] => {
                let edge = raw.add_edge(vertex(u)?, vertex(v)?, line_number)?;
                for (name, value) in edge_attributes.iter().zip(values) {
                    raw.edge_fields.set(edge, name, value);
                }
                raw.is_directed |= words[0] == "a";
            }
            _ => return Err(FormatError::at(line_number, "an edge needs two vertices")),
        }
    }
    check_declared_edges(edges, raw)
}

fn check_declared_edges(edges: u64, raw: &mut RawGraph) -> Result<()> {
    // Some files count each edge from both its ends and list it once, and some do the reverse.
    let listed = raw.edge_count() as u64;
    if edges == 2 * listed && edges > 0 {
        raw.log.note(format!(
            "The file declares {edges} edges and has {listed}, so it seems to count each from \
             both ends."
        ));
    } else if listed != 2 * edges {
        raw.check_edge_count(edges)?;
    }
    Ok(())
}

/// The index of the vertex whose number, counted from 1, is `word`.
fn parse_vertex(word: &str, vertex_count: u64, line_number: u32) -> Result<u32> {
    let number = word
        .parse::<u64>()
        .ok()
        .filter(|number| (1..=vertex_count).contains(number));
    number.map(|number| number as u32 - 1).ok_or_else(|| {
        FormatError::at(
            line_number,
            format!(
                "{} is not one of the vertices 1 to {vertex_count}",
                quoted(word)
            ),
        )
    })
}
