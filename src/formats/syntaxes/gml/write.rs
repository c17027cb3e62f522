//! Writes GML.

use std::collections::HashSet;
use std::fmt::{self, Write};

use super::{ID_KEY, LABEL_KEY};
use crate::formats::export::attributes::{ExportAttribute, ValueType, values_at};
use crate::formats::export::graph::ExportGraph;

/// A string in plain ASCII.
fn string(text: &str) -> String {
    let escaped = text.chars().map(|letter| match letter {
        '&' => "&amp;".to_owned(),
        '"' => "&quot;".to_owned(),
        // Only a last backslash could be taken for an escape.
        '\\' if text.ends_with('\\') => "&#92;".to_owned(),
        ' '..='~' => letter.to_string(),
        _ => format!("&#{};", u32::from(letter)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// A real number always has a point.
fn real(text: String) -> String {
    if text.contains('.') {
        text
    } else {
        text.replace(['e', 'E'], ".0e")
    }
}

/// A key has only ASCII letters, digits and underscores, and starts with a letter.
fn key(name: &str) -> String {
    let words: Vec<&str> = name
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let key = words.join("_");
    if key.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
        key
    } else {
        format!("attribute{key}")
    }
}

fn write_values(
    out: &mut String,
    attributes: &[ExportAttribute<'_>],
    index: Option<usize>,
) -> fmt::Result {
    values_at(attributes, index).try_for_each(|(_, attribute, value)| {
        let is_number = matches!(attribute.value_type, ValueType::Integer | ValueType::Real);
        writeln!(
            out,
            "    {} {}",
            attribute.name,
            if is_number {
                real(value.to_owned())
            } else {
                string(value)
            }
        )
    })
}

pub(super) fn write(graph: &ExportGraph<'_>, out: &mut String) -> fmt::Result {
    let has_integer_ids = graph
        .vertices()
        .all(|it| it.id.parse::<i32>().is_ok_and(|id| id.to_string() == it.id));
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
    let of_vertices = graph.vertex_attributes(key);
    let of_edges = graph.edge_attributes(key);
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
            string(label)
        )?;
        if !has_integer_ids {
            writeln!(out, "    {ID_KEY} {}", string(vertex.id))?;
        }
        if let Some(label) = vertex.label.filter(|_| !has_unique_names) {
            writeln!(out, "    {LABEL_KEY} {}", string(label))?;
        }
        let reals = |pair: [f64; 2]| pair.map(|value| real(format!("{value:?}")));
        if let Some([latitude, longitude]) = vertex.degrees.map(reals) {
            write!(out, "    Latitude {latitude}\n    Longitude {longitude}\n")?;
        }
        if let Some([x, y]) = vertex.point.map(reals) {
            writeln!(out, "    graphics [ x {x} y {y} ]")?;
        }
        write_values(out, &of_vertices, Some(index))?;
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
            let value = if name == "added" {
                u8::from(edge.is_added).to_string()
            } else {
                real(value)
            };
            writeln!(out, "    {name} {value}")?;
        }
        write_values(out, &of_edges, Some(edge.row))?;
        out.push_str("  ]\n");
    }
    out.write_str("]\n")
}
