//! Writes DOT.

use std::fmt::{self, Write};

use super::ID_KEY;
use crate::formats::export::attributes::{ExportAttribute, values_at};
use crate::formats::export::graph::ExportGraph;
use crate::formats::export::palette::{ACCENT, hex};
use crate::formats::lexical::escape::printable;

fn string(text: &str) -> String {
    format!(
        "\"{}\"",
        printable(text).replace('\\', "\\\\").replace('"', "\\\"")
    )
}

/// Whether `id` can be a name in quotes, where nothing escapes a backslash before a quote, a line end or the end.
fn can_be_name(id: &str) -> bool {
    id.split("\\\\")
        .all(|part| !part.ends_with('\\') && !part.contains("\\\"") && !part.contains("\\\n"))
}

fn kept<'a>(
    attributes: &'a [ExportAttribute<'a>],
    index: Option<usize>,
) -> impl Iterator<Item = String> {
    values_at(attributes, index)
        .map(|(_, attribute, value)| format!("{}={}", string(&attribute.name), string(value)))
}

pub(super) fn write(graph: &ExportGraph<'_>, out: &mut String) -> fmt::Result {
    out.push_str("graph {\n");
    let of_vertices = graph.vertex_attributes(str::to_owned);
    let of_edges = graph.edge_attributes(str::to_owned);
    let has_names = graph.vertices().all(|vertex| can_be_name(vertex.id));
    let name = |vertex: usize| {
        if has_names {
            format!("\"{}\"", printable(graph.id(vertex)).replace('"', "\\\""))
        } else {
            vertex.to_string()
        }
    };
    for (index, vertex) in graph.vertices().enumerate() {
        // Graphviz would read a character reference or an escape in a name that it shows.
        let shown = vertex
            .label
            .or(Some(vertex.id).filter(|id| id.contains(['&', '\\']) || !has_names));
        let id = (!has_names).then(|| format!("{ID_KEY}={}", string(vertex.id)));
        let label = shown.map(|label| {
            format!(
                "label={}",
                string(&label.replace('&', "&amp;")).replace('\n', "\\n")
            )
        });
        let point = vertex
            .point
            .map(|[x, y]| format!("pos=\"{x:?},{:?}\"", 0.0 - y));
        let degrees = vertex
            .degrees
            .map(|[north, east]| format!("latitude=\"{north:?}\", longitude=\"{east:?}\""));
        let attributes = [label, id, point, degrees]
            .into_iter()
            .flatten()
            .chain(kept(&of_vertices, Some(index)))
            .collect::<Vec<_>>()
            .join(", ");
        let list = if attributes.is_empty() {
            attributes
        } else {
            format!(" [{attributes}]")
        };
        writeln!(out, "  {}{list};", name(index))?;
    }
    for edge in graph.edges() {
        let [source, target] = edge.ends.map(name);
        let mut attributes: Vec<String> = edge
            .attributes()
            .map(|(name, value)| format!("{name}=\"{value}\""))
            .collect();
        attributes.extend(kept(&of_edges, Some(edge.row)));
        if edge.is_added {
            attributes.push(format!("color=\"#{}\", penwidth=3", hex(ACCENT)));
        }
        writeln!(out, "  {source} -- {target} [{}];", attributes.join(", "))?;
    }
    out.write_str("}\n")
}
