//! DIMACS graphs: a line `p kind n m`, then a line for each edge, which starts with `e` or `a`.

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::check_edges;
use crate::formats::raw_graph::{Axes, RawGraph};
use crate::formats::syntaxes::syntax::Syntax;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("dimacs", "DIMACS", &["col", "dimacs", "clq", "gr", "max"]),
    sniff,
    read,
    write: None,
};

fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    filled_lines(text).filter(|(line, _)| !line.starts_with('c'))
}

/// The kind of problem, and the numbers of vertices and edges.
fn problem(line: &str) -> Option<(&str, u64, u64)> {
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

/// What to call a file that starts as DIMACS does and is no graph of the kinds that are read.
pub fn foreign_kind(text: &str) -> Option<&'static str> {
    let words: Vec<&str> = lines(text).next()?.0.split_whitespace().take(4).collect();
    match words[..] {
        ["p", "cnf" | "wcnf", _, _] => Some("a DIMACS formula"),
        ["p", "aux", "sp", _] => Some("a DIMACS coordinate or query"),
        ["p", "ocr" | "hs" | "htd", _, _] => Some("a PACE two-layer graph or hypergraph"),
        _ => None,
    }
}

fn sniff(text: &str) -> bool {
    lines(text)
        .next()
        .is_some_and(|(line, _)| problem(line).is_some())
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut lines = lines(text);
    let (first, place) = lines.next().unwrap_or(("", 1));
    let (kind, count, edges) = problem(first)
        .ok_or_else(|| FormatError::at(place, "expected a line such as p edge 34 78"))?;
    check_edges(edges)
        .and_then(|()| raw.declare_numbered(1, count))
        .map_err(|error| error.on_line(place))?;
    let (of_vertices, of_edges): (_, &[&str]) = match kind {
        "sp" => ("value", &["length"]),
        "max" => ("terminal", &["capacity"]),
        "min" => ("supply", &["lower_bound", "capacity", "cost"]),
        "asn" => ("value", &["cost"]),
        _ => ("weight", &["weight"]),
    };
    (raw.mirrored, raw.axes, raw.has_no_weights) = (true, Axes::Map, of_edges != ["weight"]);
    // After a line `d`, which gives the dimension, the lines `v` place the vertices in turn and do not name them.
    let mut dimension = None;
    let mut placed = 0_u64;
    for (line, place) in lines {
        let words: Vec<&str> = line.split_whitespace().take(8).collect();
        let vertex = |word: &str| {
            let number = word
                .parse::<u64>()
                .ok()
                .filter(|number| (1..=count).contains(number));
            number.map(|number| number as u32 - 1).ok_or_else(|| {
                FormatError::at(
                    place,
                    format!("{} is not one of the vertices 1 to {count}", quoted(word)),
                )
            })
        };
        match words[..] {
            ["n", id, ref values @ ..] => {
                raw.describe_row(vertex(id)?, [of_vertices], values.iter().copied());
                if of_vertices == "weight" {
                    raw.vertex_attributes.set_default(of_vertices, "1");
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
            // The parameters that the graph was made with, and the solution that a program has added.
            ["x" | "s" | "b" | "v" | "l" | "f", ..] => {}
            // The PACE challenges leave the letter out.
            ["e" | "a", u, v, ref values @ ..] | [u, v, ref values @ ..] => {
                let edge = raw.edge(vertex(u)?, vertex(v)?, place)?;
                of_edges
                    .iter()
                    .zip(values)
                    .for_each(|(name, value)| raw.fields.set(edge, name, value));
                raw.directed |= words[0] == "a";
            }
            _ => return Err(FormatError::at(place, "an edge needs two vertices")),
        }
    }
    // Some files count each edge from both its ends and list it once, and some do the reverse.
    let listed = raw.edge_count() as u64;
    if edges == 2 * listed && edges > 0 {
        raw.log.tell(format!(
            "The file declares {edges} edges and has {listed}, so it seems to count each from both ends."
        ));
    } else if listed != 2 * edges {
        raw.check_edge_count(edges)?;
    }
    Ok(())
}
