//! Writes GML.

use std::collections::HashSet;
use std::fmt::{self, Write};

use crate::formats::export_graph::ExportGraph;
use crate::formats::export_graph::attributes::{ExportAttribute, ValueType, values_at};

/// GML's ids are integers, so the export keeps any other id under this key.
pub(super) const ID_KEY: &str = "vertexId";
/// networkx requires labels to be unique, so the export keeps repeated ones under this key.
pub(super) const LABEL_KEY: &str = "vertexLabel";

/// A quoted string in plain ASCII, with character references for the rest.
fn quoted_string(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '&' => "&amp;".to_owned(),
        '"' => "&quot;".to_owned(),
        // Only a backslash at the end could be taken for an escape.
        '\\' if text.ends_with('\\') => "&#92;".to_owned(),
        ' '..='~' => character.to_string(),
        _ => format!("&#{};", u32::from(character)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// GML requires a point in a real number, so `1e3` becomes `1.0e3`.
fn with_decimal_point(text: String) -> String {
    if text.contains('.') {
        text
    } else {
        text.replace(['e', 'E'], ".0e")
    }
}

/// `name` as a key, which has only ASCII letters, digits and underscores, and starts with a letter.
fn gml_key(name: &str) -> String {
    let words: Vec<&str> = name
        .split(|character: char| !character.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let key = words.join("_");
    if key.starts_with(|character: char| character.is_ascii_alphabetic()) {
        key
    } else {
        format!("attribute{key}")
    }
}

fn write_values(out: &mut String, attributes: &[ExportAttribute<'_>], index: usize) -> fmt::Result {
    values_at(attributes, index).try_for_each(|(_, attribute, value)| {
        let is_number = matches!(attribute.value_type, ValueType::Integer | ValueType::Real);
        writeln!(
            out,
            "    {} {}",
            attribute.name,
            if is_number {
                with_decimal_point(value.to_owned())
            } else {
                quoted_string(value)
            }
        )
    })
}

pub(super) fn write(graph: &ExportGraph<'_>, out: &mut String) -> fmt::Result {
    let has_integer_ids = graph.vertices().all(|vertex| {
        vertex
            .id
            .parse::<i32>()
            .is_ok_and(|id| id.to_string() == vertex.id)
    });
    let mut names = HashSet::new();
    let has_unique_names = graph
        .vertices()
        .all(|vertex| names.insert(vertex.label.unwrap_or(vertex.id)));
    let id = |index: usize| {
        if has_integer_ids {
            graph.id(index).to_owned()
        } else {
            index.to_string()
        }
    };
    let vertex_attributes = graph.vertex_attributes(gml_key);
    let edge_attributes = graph.edge_attributes(gml_key);
    out.push_str("graph [\n  directed 0\n");
    for (index, vertex) in graph.vertices().enumerate() {
        let label = vertex
            .label
            .filter(|_| has_unique_names)
            .unwrap_or(vertex.id);
        write!(
            out,
            "  node [\n    id {}\n    label {}\n",
            id(index),
            quoted_string(label)
        )?;
        if !has_integer_ids {
            writeln!(out, "    {ID_KEY} {}", quoted_string(vertex.id))?;
        }
        if let Some(label) = vertex.label.filter(|_| !has_unique_names) {
            writeln!(out, "    {LABEL_KEY} {}", quoted_string(label))?;
        }
        let reals = |pair: [f64; 2]| pair.map(|value| with_decimal_point(format!("{value:?}")));
        if let Some([latitude, longitude]) = vertex.degrees.map(reals) {
            write!(out, "    Latitude {latitude}\n    Longitude {longitude}\n")?;
        }
        if let Some([x, y]) = vertex.point.map(reals) {
            writeln!(out, "    graphics [ x {x} y {y} ]")?;
        }
        write_values(out, &vertex_attributes, index)?;
        out.push_str("  ]\n");
    }
    for edge in graph.edges() {
        write!(
            out,
            "  edge [\n    source {}\n    target {}\n",
            id(edge.ends[0]),
            id(edge.ends[1])
        )?;
        for (name, value) in edge.attributes() {
            // GML has no booleans.
            let value = if name == "added" {
                u8::from(edge.is_added).to_string()
            } else {
                with_decimal_point(value)
            };
            writeln!(out, "    {name} {value}")?;
        }
        write_values(out, &edge_attributes, edge.row)?;
        out.push_str("  ]\n");
    }
    out.write_str("]\n")
}
