//! Writes DOT.

use std::fmt::{self, Write};

use crate::formats::export_graph::ExportGraph;
use crate::formats::export_graph::attributes::{ExportAttribute, values_at};
use crate::formats::lexical::escape::printable;
use crate::formats::picture::palette::{ACCENT, hex};

/// The attribute in which the export keeps the ids, if some cannot be written as names.
pub(super) const ID_KEY: &str = "vertexId";

fn quoted_string(text: &str) -> String {
    format!(
        "\"{}\"",
        printable(text).replace('\\', "\\\\").replace('"', "\\\"")
    )
}

/// Whether `id` can be a quoted name. DOT has no way to escape a backslash before a quote, before a
/// line break or at the end.
fn can_be_name(id: &str) -> bool {
    id.split("\\\\")
        .all(|part| !part.ends_with('\\') && !part.contains("\\\"") && !part.contains("\\\n"))
}

fn attribute_assignments<'a>(
    attributes: &'a [ExportAttribute<'a>],
    index: usize,
) -> impl Iterator<Item = String> {
    values_at(attributes, index).map(|(_, attribute, value)| {
        format!(
            "{}={}",
            quoted_string(&attribute.name),
            quoted_string(value)
        )
    })
}

pub(super) fn write(graph: &ExportGraph<'_>, out: &mut String) -> fmt::Result {
    out.push_str("graph {\n");
    let vertex_attributes = graph.vertex_attributes(str::to_owned);
    let edge_attributes = graph.edge_attributes(str::to_owned);
    let are_ids_names = graph.vertices().all(|vertex| can_be_name(vertex.id));
    let name = |vertex: usize| {
        if are_ids_names {
            format!("\"{}\"", printable(graph.id(vertex)).replace('"', "\\\""))
        } else {
            vertex.to_string()
        }
    };
    for (index, vertex) in graph.vertices().enumerate() {
        // Graphviz shows a name as the label, and would expand a character reference or an escape
        // in it. Such a name gets a label of its own.
        let visible_label = vertex
            .label
            .or(Some(vertex.id).filter(|id| id.contains(['&', '\\']) || !are_ids_names));
        let id = (!are_ids_names).then(|| format!("{ID_KEY}={}", quoted_string(vertex.id)));
        let label = visible_label.map(|label| {
            format!(
                "label={}",
                quoted_string(&label.replace('&', "&amp;")).replace('\n', "\\n")
            )
        });
        let point = vertex
            .point
            .map(|[x, y]| format!("pos=\"{x:?},{:?}\"", 0.0 - y));
        let degrees = vertex.degrees.map(|[latitude, longitude]| {
            format!("latitude=\"{latitude:?}\", longitude=\"{longitude:?}\"")
        });
        let attributes = [label, id, point, degrees]
            .into_iter()
            .flatten()
            .chain(attribute_assignments(&vertex_attributes, index))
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
        attributes.extend(attribute_assignments(&edge_attributes, edge.row));
        if edge.is_added {
            attributes.push(format!("color=\"#{}\", penwidth=3", hex(ACCENT)));
        }
        writeln!(out, "  {source} -- {target} [{}];", attributes.join(", "))?;
    }
    out.write_str("}\n")
}
