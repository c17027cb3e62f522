//! GraphML, with yEd's labels and geometry.

use std::collections::HashMap;
use std::fmt::{self, Write};

use super::syntax::Syntax;
use super::xml_graph::{add_edge, has_empty_id, report_empty_ids};
use crate::formats::error::Result;
use crate::formats::export_graph::ExportGraph;
use crate::formats::export_graph::attributes::{ExportAttribute, values_at};
use crate::formats::format::Format;
use crate::formats::lexical::escape::xml_text;
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::report::Occurrences;
use crate::formats::xml::{Element, Xml, root_name};

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("graphml", "GraphML", &["graphml", "graphmlz"]),
    sniff,
    read,
    write: Some(write),
};

fn sniff(text: &str) -> bool {
    root_name(text).is_some_and(|name| name == "graphml")
}

/// Every hyperedge gets a copy of each default, so their number is limited.
const MAX_HYPEREDGE_DEFAULTS: usize = 50;

#[derive(Default)]
struct Parser {
    /// The names of the vertices' attributes, by the id of their key.
    node_keys: HashMap<String, String>,
    /// The same for the edges.
    edge_keys: HashMap<String, String>,
    /// The default label and coordinates.
    node_defaults: VertexDescription,
    /// The graphs nested inside nodes.
    nested_graphs: Occurrences,
    /// The hyperedges that were skipped.
    hyperedges: Occurrences,
    empty_ids: Occurrences,
    hyperedge_defaults: Vec<(String, String)>,
    /// The same as `edge_keys`, with the keys for hyperedges.
    hyperedge_keys: HashMap<String, String>,
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut xml = Xml::open(text, "graphml")?;
    let mut parser = Parser::default();
    let mut has_read_graph = false;
    let mut other_graphs = Occurrences::default();
    raw.expects_declarations = true;
    while let Some(element) = xml.child()? {
        match element.name.as_str() {
            "key" => parser.key(&mut xml, &element, raw)?,
            "graph" if has_read_graph => {
                other_graphs.add(element.line);
                xml.skip()?;
            }
            "graph" => {
                has_read_graph = true;
                parser.graph(&mut xml, &element, raw)?;
            }
            _ => xml.skip()?,
        }
    }
    report_empty_ids(parser.empty_ids, raw);
    if let Some(graphs) = other_graphs.phrase("more graph") {
        raw.log
            .note_doubt(None, format!("Read the first graph and skipped {graphs}."));
    }
    if let Some(nested_graphs) = parser.nested_graphs.phrase("nested graph") {
        raw.log.note_doubt(
            None,
            format!("Flattened {nested_graphs}. A group is a vertex too, with only its own edges."),
        );
    }
    if let Some(hyperedges) = parser.hyperedges.phrase("hyperedge") {
        raw.log.note_doubt(
            None,
            format!("Skipped {hyperedges} without exactly two ends."),
        );
    }
    Ok(())
}

impl Parser {
    /// Reads a `<key>`, which declares an attribute and its default.
    fn key(&mut self, xml: &mut Xml<'_>, key: &Element, raw: &mut RawGraph) -> Result<()> {
        let id = key.require("id")?;
        let name = key.get("attr.name").or(key.get("name")).unwrap_or(id);
        let mut default = String::new();
        while let Some(child) = xml.child()? {
            if child.name == "default" {
                default = xml.text()?
            } else {
                xml.skip()?
            }
        }
        let domain = key.get("for").unwrap_or("all");
        if matches!(domain, "node" | "all") {
            self.node_keys.insert(id.to_owned(), name.to_owned());
            match VertexDescription::role(name) {
                // Every vertex gets a copy of a default label, so a long one is only an attribute.
                Some(role) if default.len() < 100 => self.node_defaults.set_by_role(role, &default),
                _ => raw.vertex_attributes.set_default(name, &default),
            }
        }
        if matches!(domain, "edge" | "all") {
            self.edge_keys.insert(id.to_owned(), name.to_owned());
            raw.edge_fields.set_default(name, &default);
        }
        if matches!(domain, "hyperedge" | "edge" | "all") {
            self.hyperedge_keys.insert(id.to_owned(), name.to_owned());
        }
        if domain == "hyperedge" && !default.trim().is_empty() {
            self.hyperedge_defaults.truncate(MAX_HYPEREDGE_DEFAULTS - 1);
            self.hyperedge_defaults.push((name.to_owned(), default));
        }
        Ok(())
    }

    fn graph(&mut self, xml: &mut Xml<'_>, graph: &Element, raw: &mut RawGraph) -> Result<()> {
        raw.is_directed |= graph.get("edgedefault") == Some("directed");
        while let Some(element) = xml.child()? {
            match element.name.as_str() {
                _ if has_empty_id(&element) => {
                    self.empty_ids.add(element.line);
                    xml.skip()?;
                }
                "key" => self.key(xml, &element, raw)?,
                "node" => self.node(xml, &element, raw)?,
                "edge" => self.edge(xml, &element, raw)?,
                "hyperedge" => self.hyperedge(xml, &element, raw)?,
                _ => xml.skip()?,
            }
        }
        Ok(())
    }

    fn node(&mut self, xml: &mut Xml<'_>, node: &Element, raw: &mut RawGraph) -> Result<()> {
        let vertex = raw.declare(node.require("id")?, node.line)?;
        let mut description = VertexDescription::default();
        for (name, value) in &node.attributes {
            if name != "id" {
                description.add_attribute(name, value);
            }
        }
        while let Some(child) = xml.child()? {
            match child.name.as_str() {
                "data" => {
                    let text = xml
                        .text_with(|xml, inner| read_yed_graphics(xml, &inner, &mut description))?;
                    let key = child.get("key").unwrap_or_default();
                    description
                        .add_attribute(self.node_keys.get(key).map_or(key, String::as_str), &text);
                }
                "graph" => {
                    self.nested_graphs.add(child.line);
                    self.graph(xml, &child, raw)?;
                }
                _ => xml.skip()?,
            }
        }
        raw.describe(vertex, description.or(&self.node_defaults));
        Ok(())
    }

    fn edge(&mut self, xml: &mut Xml<'_>, element: &Element, raw: &mut RawGraph) -> Result<()> {
        let edge = add_edge(element, raw)?;
        raw.is_directed |= element.get("directed") == Some("true");
        while let Some(child) = xml.child()? {
            match child.name.as_str() {
                "data" => {
                    // yEd keeps an edge's label in its graphics, as it does a vertex's.
                    let mut drawn = VertexDescription::default();
                    let text =
                        xml.text_with(|xml, inner| read_yed_graphics(xml, &inner, &mut drawn))?;
                    let key = child.get("key").unwrap_or_default();
                    match drawn.into_label() {
                        Some(label) => raw.edge_fields.set(edge, "label", &label),
                        None => raw.edge_fields.set(
                            edge,
                            self.edge_keys.get(key).map_or(key, String::as_str),
                            &text,
                        ),
                    }
                }
                "graph" => self.graph(xml, &child, raw)?,
                _ => xml.skip()?,
            }
        }
        Ok(())
    }

    /// Reads a hyperedge with exactly two ends as an edge, and skips any other.
    fn hyperedge(
        &mut self,
        xml: &mut Xml<'_>,
        element: &Element,
        raw: &mut RawGraph,
    ) -> Result<()> {
        let mut ends = Vec::new();
        let mut data = Vec::new();
        while let Some(child) = xml.child()? {
            let text = xml.text()?;
            let key = child.get("key").unwrap_or_default();
            match child.name.as_str() {
                "endpoint" => ends.push(raw.add_vertex(child.require("node")?)?),
                "data" => {
                    let name = self.hyperedge_keys.get(key).map_or(key, String::as_str);
                    data.push((name.to_owned(), text));
                }
                _ => {}
            }
        }
        match ends[..] {
            [u, v] => {
                let edge = raw.add_edge(u, v, element.line)?;
                let defaults = self
                    .hyperedge_defaults
                    .iter()
                    .filter(|(name, _)| data.iter().all(|(own, _)| own != name));
                for (name, text) in data.iter().chain(defaults) {
                    raw.edge_fields.set(edge, name, text);
                }
            }
            _ => self.hyperedges.add(element.line),
        }
        Ok(())
    }
}

/// Searches yEd's description of a shape for its label and its centre.
fn read_yed_graphics(
    xml: &mut Xml<'_>,
    element: &Element,
    description: &mut VertexDescription,
) -> Result<()> {
    let text = xml.text_with(|xml, inner| read_yed_graphics(xml, &inner, description))?;
    match element.name.as_str() {
        "nodelabel" | "edgelabel" | "label.text" => description.set_label(text.trim()),
        "label" => description.set_label(element.get("text").unwrap_or_default()),
        "geometry" | "rectd" => {
            let middle = |start: &str, size: &str| {
                Some(element.number(start)? + element.number(size).unwrap_or(0.0) / 2.0)
            };
            description.set_position(middle("x", "width"), middle("y", "height"));
        }
        _ => {}
    }
    Ok(())
}

fn write(graph: &ExportGraph<'_>, out: &mut String) -> fmt::Result {
    out.push_str(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml \
         xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
    );
    let has_probabilities = graph.edges().any(|edge| edge.probability.is_some());
    let mut declare = |domain: &str, name: &str, kind: &str| {
        writeln!(
            out,
            "  <key id=\"{name}\" for=\"{domain}\" attr.name=\"{name}\" attr.type=\"{kind}\"/>"
        )
    };
    if graph.has_labels() {
        declare("node", "label", "string")?;
    }
    if graph.has_points() {
        declare("node", "x", "double")?;
        declare("node", "y", "double")?;
    }
    if graph.has_degrees() {
        declare("node", "latitude", "double")?;
        declare("node", "longitude", "double")?;
    }
    if has_probabilities {
        declare("edge", "probability", "double")?;
    }
    if graph.has_tries() {
        declare("edge", "tries", "long")?;
    }
    declare("edge", "added", "boolean")?;

    // The key of a kept attribute is its domain and its position, as in `node0`.
    let vertex_attributes = graph.vertex_attributes(str::to_owned);
    let edge_attributes = graph.edge_attributes(str::to_owned);
    for (domain, attributes) in [("node", &vertex_attributes), ("edge", &edge_attributes)] {
        for (position, attribute) in attributes.iter().enumerate() {
            let name = xml_text(&attribute.name);
            let kind = attribute.value_type.xml_name();
            writeln!(
                out,
                "  <key id=\"{domain}{position}\" for=\"{domain}\" attr.name=\"{name}\" \
                 attr.type=\"{kind}\"/>"
            )?;
        }
    }

    out.push_str("  <graph edgedefault=\"undirected\">\n");
    for (index, vertex) in graph.vertices().enumerate() {
        write!(out, "    <node id=\"{}\">", xml_text(vertex.id))?;
        if let Some(label) = vertex.label {
            write!(out, "<data key=\"label\">{}</data>", xml_text(label))?;
        }
        for (name, value) in vertex.coordinates() {
            write!(out, "<data key=\"{name}\">{value:?}</data>")?;
        }
        write_data(out, "node", &vertex_attributes, index)?;
        out.push_str("</node>\n");
    }
    for edge in graph.edges() {
        let [source, target] = edge.ends.map(|end| xml_text(graph.id(end)));
        write!(out, "    <edge source=\"{source}\" target=\"{target}\">")?;
        for (name, value) in edge.attributes() {
            write!(out, "<data key=\"{name}\">{value}</data>")?;
        }
        write_data(out, "edge", &edge_attributes, edge.row)?;
        out.push_str("</edge>\n");
    }
    out.write_str("  </graph>\n</graphml>\n")
}

fn write_data(
    out: &mut String,
    domain: &str,
    attributes: &[ExportAttribute<'_>],
    index: usize,
) -> fmt::Result {
    values_at(attributes, index).try_for_each(|(position, _, value)| {
        write!(
            out,
            "<data key=\"{domain}{position}\">{}</data>",
            xml_text(value)
        )
    })
}
