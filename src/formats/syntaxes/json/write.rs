//! Writes JSON in networkx's node-link layout.

use std::fmt::{self, Write};

use crate::formats::export_graph::ExportGraph;
use crate::formats::export_graph::attributes::{ExportAttribute, ValueType, values_at};

fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// Writes the attributes of the vertex or edge at `index` as further members of its object.
fn write_values(out: &mut String, attributes: &[ExportAttribute<'_>], index: usize) -> fmt::Result {
    for (_, attribute, value) in values_at(attributes, index) {
        let value = if attribute.value_type == ValueType::Text {
            &json_string(value)
        } else {
            value
        };
        write!(out, ", {}: {value}", json_string(&attribute.name))?;
    }
    Ok(())
}

pub(super) fn write(graph: &ExportGraph<'_>, out: &mut String) -> fmt::Result {
    let vertex_attributes = graph.vertex_attributes(str::to_owned);
    let edge_attributes = graph.edge_attributes(str::to_owned);
    let comma = |index: usize| if index == 0 { "" } else { "," };
    out.push_str(
        "{\n  \"directed\": false,\n  \"multigraph\": false,\n  \"graph\": {},\n  \"nodes\": [",
    );
    for (index, vertex) in graph.vertices().enumerate() {
        write!(
            out,
            "{}\n    {{\"id\": {}",
            comma(index),
            json_string(vertex.id)
        )?;
        if let Some(label) = vertex.label {
            write!(out, ", \"label\": {}", json_string(label))?;
        }
        for (name, value) in vertex.coordinates() {
            write!(out, ", \"{name}\": {value:?}")?;
        }
        write_values(out, &vertex_attributes, index)?;
        out.push('}');
    }
    out.push_str("\n  ],\n  \"edges\": [");
    for (index, edge) in graph.edges().enumerate() {
        let [source, target] = edge.ends.map(|end| json_string(graph.id(end)));
        write!(
            out,
            "{}\n    {{\"source\": {source}, \"target\": {target}",
            comma(index)
        )?;
        for (name, value) in edge.attributes() {
            write!(out, ", \"{name}\": {value}")?;
        }
        write_values(out, &edge_attributes, edge.row)?;
        out.push('}');
    }
    out.write_str("\n  ]\n}\n")
}
