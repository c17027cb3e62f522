//! Writes JSON in networkx's node-link layout.

use std::fmt::{self, Write};

use crate::formats::export::attributes::{ExportAttribute, ValueType, values_at};
use crate::formats::export::graph::ExportGraph;

pub(super) fn write(graph: &ExportGraph<'_>, out: &mut String) -> fmt::Result {
    let string = |text: &str| serde_json::Value::from(text).to_string();
    let of_vertices = graph.vertex_attributes(str::to_owned);
    let of_edges = graph.edge_attributes(str::to_owned);
    let write_values =
        |out: &mut String, attributes: &[ExportAttribute<'_>], index: Option<usize>| {
            values_at(attributes, index).try_for_each(|(_, attribute, value)| {
                let value = if attribute.value_type == ValueType::Text {
                    &string(value)
                } else {
                    value
                };
                write!(out, ", {}: {value}", string(&attribute.name))
            })
        };
    let comma = |index: usize| if index == 0 { "" } else { "," };
    out.push_str(
        "{\n  \"directed\": false,\n  \"multigraph\": false,\n  \"graph\": {},\n  \"nodes\": [",
    );
    for (index, vertex) in graph.vertices().enumerate() {
        write!(out, "{}\n    {{\"id\": {}", comma(index), string(vertex.id))?;
        if let Some(label) = vertex.label {
            write!(out, ", \"label\": {}", string(label))?;
        }
        vertex
            .numbers()
            .try_for_each(|(name, value)| write!(out, ", \"{name}\": {value:?}"))?;
        write_values(out, &of_vertices, Some(index))?;
        out.push('}');
    }
    out.push_str("\n  ],\n  \"edges\": [");
    for (index, edge) in graph.edges().enumerate() {
        let [source, target] = edge.ends.map(|end| string(graph.id(end)));
        write!(
            out,
            "{}\n    {{\"source\": {source}, \"target\": {target}",
            comma(index)
        )?;
        edge.attributes()
            .try_for_each(|(name, value)| write!(out, ", \"{name}\": {value}"))?;
        write_values(out, &of_edges, Some(edge.row))?;
        out.push('}');
    }
    out.write_str("\n  ]\n}\n")
}
