//! GraphML, with yEd's labels and geometry.

use std::collections::HashMap;
use std::fmt::{self, Write};

use crate::formats::Format;
use crate::formats::error::Result;
use crate::formats::export::attributes::{ExportAttribute, values_at};
use crate::formats::export::graph::ExportGraph;
use crate::formats::import::report::Occurrences;
use crate::formats::lexical::escape::xml_text;
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::syntaxes::syntax::Syntax;
use crate::formats::syntaxes::xml::{Element, Xml, report_empty_ids, root_name};

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("graphml", "GraphML", &["graphml", "graphmlz"]),
    sniff,
    read,
    write: Some(write),
};

fn sniff(text: &str) -> bool {
    root_name(text).is_some_and(|name| name == "graphml")
}

/// Each is given to every hyperedge in turn, so their number is bounded.
const MAX_HYPEREDGE_DEFAULTS: usize = 50;

#[derive(Default)]
struct Parser {
    /// Attribute names by key id.
    node_keys: HashMap<String, String>,
    edge_keys: HashMap<String, String>,
    node_defaults: VertexDescription,
    groups: Occurrences,
    hyperedges: Occurrences,
    empty_ids: Occurrences,
    hyperedge_defaults: Vec<(String, String)>,
    /// The same as `edge_keys`, with the keys for hyperedges.
    hyperedge_keys: HashMap<String, String>,
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut xml = Xml::open(text, "graphml")?;
    let mut parser = Parser::default();
    let mut is_read = false;
    let mut others = Occurrences::default();
    raw.declares = true;
    while let Some(element) = xml.child()? {
        match element.name.as_str() {
            "key" => parser.key(&mut xml, &element, raw)?,
            "graph" if !std::mem::replace(&mut is_read, true) => {
                parser.graph(&mut xml, &element, raw)?
            }
            name => {
                if name == "graph" {
                    others.add(element.line);
                }
                xml.skip()?;
            }
        }
    }
    report_empty_ids(parser.empty_ids, raw);
    if let Some(graphs) = others.phrase("more graph") {
        raw.log
            .doubt(None, format!("Read the first graph and skipped {graphs}."));
    }
    if let Some(groups) = parser.groups.phrase("nested graph") {
        raw.log.doubt(
            None,
            format!("Flattened {groups}. A group is a vertex too, with only its own edges."),
        );
    }
    if let Some(hyperedges) = parser.hyperedges.phrase("hyperedge") {
        raw.log.doubt(
            None,
            format!("Skipped {hyperedges} without exactly two ends."),
        );
    }
    Ok(())
}

impl Parser {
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
                Some(role) if default.len() < 100 => self.node_defaults.take(role, &default),
                _ => raw.vertex_attributes.set_default(name, &default),
            }
        }
        if matches!(domain, "edge" | "all") {
            self.edge_keys.insert(id.to_owned(), name.to_owned());
            raw.fields.set_default(name, &default);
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
        raw.directed |= graph.get("edgedefault") == Some("directed");
        while let Some(element) = xml.child()? {
            match element.name.as_str() {
                _ if element.has_empty_id() => {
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
        node.attributes
            .iter()
            .filter(|(name, _)| name != "id")
            .for_each(|(name, value)| description.offer(name, value));
        while let Some(child) = xml.child()? {
            match child.name.as_str() {
                "data" => {
                    let text =
                        xml.text_with(|xml, inner| graphics(xml, &inner, &mut description))?;
                    let key = child.get("key").unwrap_or_default();
                    description.offer(self.node_keys.get(key).map_or(key, String::as_str), &text);
                }
                "graph" => {
                    self.groups.add(child.line);
                    self.graph(xml, &child, raw)?;
                }
                _ => xml.skip()?,
            }
        }
        raw.describe(vertex, description.or(&self.node_defaults));
        Ok(())
    }

    fn edge(&mut self, xml: &mut Xml<'_>, element: &Element, raw: &mut RawGraph) -> Result<()> {
        let edge = element.edge(raw)?;
        raw.directed |= element.get("directed") == Some("true");
        while let Some(child) = xml.child()? {
            match child.name.as_str() {
                "data" => {
                    let mut drawn = VertexDescription::default();
                    let text = xml.text_with(|xml, inner| graphics(xml, &inner, &mut drawn))?;
                    let key = child.get("key").unwrap_or_default();
                    match drawn.into_label() {
                        Some(label) => raw.fields.set(edge, "label", &label),
                        None => raw.fields.set(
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
                "endpoint" => ends.push(raw.vertex(child.require("node")?)?),
                "data" => data.push((
                    self.hyperedge_keys
                        .get(key)
                        .map_or(key, String::as_str)
                        .to_owned(),
                    text,
                )),
                _ => {}
            }
        }
        match ends[..] {
            [u, v] => {
                let edge = raw.edge(u, v, element.line)?;
                let defaults = self
                    .hyperedge_defaults
                    .iter()
                    .filter(|(name, _)| data.iter().all(|(own, _)| own != name));
                data.iter()
                    .chain(defaults)
                    .for_each(|(name, text)| raw.fields.set(edge, name, text));
            }
            _ => self.hyperedges.add(element.line),
        }
        Ok(())
    }
}

/// Looks through yEd's description of a shape for its label and its middle.
fn graphics(
    xml: &mut Xml<'_>,
    element: &Element,
    description: &mut VertexDescription,
) -> Result<()> {
    let text = xml.text_with(|xml, inner| graphics(xml, &inner, description))?;
    match element.name.as_str() {
        "nodelabel" | "edgelabel" | "label.text" => description.label(text.trim()),
        "label" => description.label(element.get("text").unwrap_or_default()),
        "geometry" | "rectd" => {
            let middle = |start: &str, size: &str| {
                Some(element.number(start)? + element.number(size).unwrap_or(0.0) / 2.0)
            };
            description.place(middle("x", "width"), middle("y", "height"));
        }
        _ => {}
    }
    Ok(())
}

fn write(graph: &ExportGraph<'_>, out: &mut String) -> fmt::Result {
    out.push_str(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
    );
    let keys = [
        ("node", "label", "string", graph.has_labels()),
        ("node", "x", "double", graph.has_points()),
        ("node", "y", "double", graph.has_points()),
        ("node", "latitude", "double", graph.has_degrees()),
        ("node", "longitude", "double", graph.has_degrees()),
        (
            "edge",
            "probability",
            "double",
            graph.edges().any(|edge| edge.probability.is_some()),
        ),
        ("edge", "tries", "long", graph.has_tries()),
        ("edge", "added", "boolean", true),
    ];
    for (domain, name, kind, _) in keys.into_iter().filter(|key| key.3) {
        writeln!(
            out,
            "  <key id=\"{name}\" for=\"{domain}\" attr.name=\"{name}\" attr.type=\"{kind}\"/>"
        )?;
    }
    let of_vertices = graph.vertex_attributes(str::to_owned);
    let of_edges = graph.edge_attributes(str::to_owned);
    for (domain, attributes) in [("node", &of_vertices), ("edge", &of_edges)] {
        for (position, attribute) in attributes.iter().enumerate() {
            let name = xml_text(&attribute.name);
            let kind = attribute.value_type.xml_name();
            writeln!(
                out,
                "  <key id=\"{domain}{position}\" for=\"{domain}\" attr.name=\"{name}\" attr.type=\"{kind}\"/>"
            )?;
        }
    }
    out.push_str("  <graph edgedefault=\"undirected\">\n");
    for (index, vertex) in graph.vertices().enumerate() {
        write!(out, "    <node id=\"{}\">", xml_text(vertex.id))?;
        if let Some(label) = vertex.label {
            write!(out, "<data key=\"label\">{}</data>", xml_text(label))?;
        }
        for (name, value) in vertex.numbers() {
            write!(out, "<data key=\"{name}\">{value:?}</data>")?;
        }
        write_data(out, "node", &of_vertices, Some(index))?;
        out.push_str("</node>\n");
    }
    for edge in graph.edges() {
        let [source, target] = edge.ends.map(|end| xml_text(graph.id(end)));
        write!(out, "    <edge source=\"{source}\" target=\"{target}\">")?;
        for (name, value) in edge.attributes() {
            write!(out, "<data key=\"{name}\">{value}</data>")?;
        }
        write_data(out, "edge", &of_edges, Some(edge.row))?;
        out.push_str("</edge>\n");
    }
    out.write_str("  </graph>\n</graphml>\n")
}

fn write_data(
    out: &mut String,
    domain: &str,
    attributes: &[ExportAttribute<'_>],
    index: Option<usize>,
) -> fmt::Result {
    values_at(attributes, index).try_for_each(|(position, _, value)| {
        write!(
            out,
            "<data key=\"{domain}{position}\">{}</data>",
            xml_text(value)
        )
    })
}
