//! GEXF, Gephi's format, in versions 1.1 to 1.3.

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
    format: Format::new("gexf", "GEXF", &["gexf"]),
    sniff,
    read,
    write: Some(write),
};

fn sniff(text: &str) -> bool {
    root_name(text).is_some_and(|name| name == "gexf")
}

#[derive(Default)]
struct Parser {
    empty_ids: Occurrences,
    /// The titles of the vertices' attributes, by id.
    node_titles: HashMap<String, String>,
    /// The same for the edges.
    edge_titles: HashMap<String, String>,
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    raw.expects_declarations = true;
    let mut parser = Parser::default();
    parser.read_children(&mut Xml::open(text, "gexf")?, raw)?;
    report_empty_ids(parser.empty_ids, raw);
    raw.edge_fields.imply_default("weight", 1.0);
    Ok(())
}

impl Parser {
    fn read_children(&mut self, xml: &mut Xml<'_>, raw: &mut RawGraph) -> Result<()> {
        while let Some(element) = xml.child()? {
            self.element(xml, &element, raw)?;
        }
        Ok(())
    }

    fn element(&mut self, xml: &mut Xml<'_>, element: &Element, raw: &mut RawGraph) -> Result<()> {
        match element.name.as_str() {
            "graph" => {
                raw.is_directed |= element.get("defaultedgetype") == Some("directed");
                if element.get("mode") == Some("dynamic") {
                    raw.log
                        .note("The graph changes over time; all its times were merged.");
                }
                self.read_children(xml, raw)
            }
            _ if has_empty_id(element) => {
                self.empty_ids.add(element.line);
                xml.skip()
            }
            "nodes" | "edges" => self.read_children(xml, raw),
            "attributes" => self.read_declarations(xml, element.get("class") == Some("edge"), raw),
            "node" => self.node(xml, element, raw),
            "edge" => self.edge(xml, element, raw),
            _ => xml.skip(),
        }
    }

    /// Reads the titles and defaults under `<attributes>`.
    fn read_declarations(
        &mut self,
        xml: &mut Xml<'_>,
        are_of_edges: bool,
        raw: &mut RawGraph,
    ) -> Result<()> {
        while let Some(attribute) = xml.child()? {
            let id = attribute.get("id").unwrap_or_default();
            let title = attribute.get("title").unwrap_or(id);
            let titles = if are_of_edges {
                &mut self.edge_titles
            } else {
                &mut self.node_titles
            };
            titles.insert(id.to_owned(), title.to_owned());
            while let Some(child) = xml.child()? {
                let text = xml.text()?;
                if are_of_edges && child.name == "default" {
                    raw.edge_fields.set_default(title, &text);
                } else if child.name == "default" {
                    raw.vertex_attributes.set_default(title, &text);
                }
            }
        }
        Ok(())
    }

    fn node(&mut self, xml: &mut Xml<'_>, node: &Element, raw: &mut RawGraph) -> Result<()> {
        let vertex = raw.declare(node.require("id")?, node.line)?;
        let mut description = VertexDescription::default();
        description.set_label(node.get("label").unwrap_or_default());
        while let Some(child) = xml.child()? {
            if child.name == "position" {
                description.set_position_y_up(child.number("x"), child.number("y"));
            }
            match child.name.as_str() {
                "attvalues" => read_values(xml, &self.node_titles, |title, value| {
                    description.add_attribute(title, value)
                })?,
                _ => self.element(xml, &child, raw)?,
            }
        }
        raw.describe(vertex, description);
        Ok(())
    }

    fn edge(&mut self, xml: &mut Xml<'_>, element: &Element, raw: &mut RawGraph) -> Result<()> {
        let edge = add_edge(element, raw)?;
        raw.is_directed |= element.get("type") == Some("directed");
        while let Some(child) = xml.child()? {
            match child.name.as_str() {
                "attvalues" => read_values(xml, &self.edge_titles, |title, value| {
                    raw.edge_fields.set(edge, title, value)
                })?,
                _ => xml.skip()?,
            }
        }
        Ok(())
    }
}

/// Passes the title and the value of each `<attvalue>` to `take`.
fn read_values(
    xml: &mut Xml<'_>,
    titles: &HashMap<String, String>,
    mut take: impl FnMut(&str, &str),
) -> Result<()> {
    while let Some(value) = xml.child()? {
        let id = value.get("for").or(value.get("id")).unwrap_or_default();
        take(
            titles.get(id).map_or(id, String::as_str),
            value.get("value").unwrap_or_default(),
        );
        xml.skip()?;
    }
    Ok(())
}

fn write(graph: &ExportGraph<'_>, out: &mut String) -> fmt::Result {
    out.push_str(concat!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
        "<gexf xmlns=\"http://www.gexf.net/1.2draft\" ",
        "xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" version=\"1.2\">\n",
        "  <graph mode=\"static\" defaultedgetype=\"undirected\">\n",
    ));
    let vertex_attributes = graph.vertex_attributes(str::to_owned);
    let edge_attributes = graph.edge_attributes(str::to_owned);
    let mut vertex_builtins = Vec::new();
    if graph.has_degrees() {
        vertex_builtins.extend([("latitude", "double"), ("longitude", "double")]);
    }
    let mut edge_builtins = vec![("probability", "double"), ("added", "boolean")];
    if graph.has_tries() {
        edge_builtins.push(("tries", "long"));
    }
    write_declarations(out, "node", &vertex_builtins, &vertex_attributes)?;
    write_declarations(out, "edge", &edge_builtins, &edge_attributes)?;

    out.push_str("    <nodes>\n");
    for (index, vertex) in graph.vertices().enumerate() {
        let id = xml_text(vertex.id);
        let label = xml_text(vertex.label.unwrap_or(vertex.id));
        write!(out, "      <node id=\"{id}\" label=\"{label}\">")?;
        let degrees = ["latitude", "longitude"]
            .into_iter()
            .zip(vertex.degrees.into_iter().flatten());
        write_values(
            out,
            degrees.map(|(name, value)| (name, format!("{value:?}"))),
            &vertex_attributes,
            index,
        )?;
        if let Some([x, y]) = vertex.point {
            write!(
                out,
                "<viz:position x=\"{x:?}\" y=\"{:?}\" z=\"0.0\"/>",
                0.0 - y
            )?;
        }
        out.push_str("</node>\n");
    }
    out.push_str("    </nodes>\n    <edges>\n");
    for (number, edge) in graph.edges().enumerate() {
        let [source, target] = edge.ends.map(|end| xml_text(graph.id(end)));
        write!(
            out,
            "      <edge id=\"{number}\" source=\"{source}\" target=\"{target}\">"
        )?;
        write_values(out, edge.attributes(), &edge_attributes, edge.row)?;
        out.push_str("</edge>\n");
    }
    out.write_str("    </edges>\n  </graph>\n</gexf>\n")
}

/// Declares the attributes of nodes or of edges. Each of `builtins` is a name, which is also its
/// id, and a type. Each of the `kept` attributes has its position for an id.
fn write_declarations(
    out: &mut String,
    class: &str,
    builtins: &[(&str, &str)],
    kept: &[ExportAttribute<'_>],
) -> fmt::Result {
    if builtins.is_empty() && kept.is_empty() {
        return Ok(());
    }
    writeln!(out, "    <attributes class=\"{class}\" mode=\"static\">")?;
    let mut declare = |id: &str, title: &str, kind: &str| {
        let title = xml_text(title);
        writeln!(
            out,
            "      <attribute id=\"{id}\" title=\"{title}\" type=\"{kind}\"/>"
        )
    };
    for (name, kind) in builtins {
        declare(name, name, kind)?;
    }
    for (position, attribute) in kept.iter().enumerate() {
        declare(
            &position.to_string(),
            &attribute.name,
            attribute.value_type.xml_name(),
        )?;
    }
    out.write_str("    </attributes>\n")
}

/// Writes the `<attvalues>` of one vertex or edge, if it has any.
fn write_values(
    out: &mut String,
    builtins: impl Iterator<Item = (&'static str, String)>,
    kept: &[ExportAttribute<'_>],
    index: usize,
) -> fmt::Result {
    let kept =
        values_at(kept, index).map(|(position, _, value)| (position.to_string(), xml_text(value)));
    let mut values = builtins
        .map(|(name, value)| (name.to_owned(), value))
        .chain(kept)
        .peekable();
    if values.peek().is_none() {
        return Ok(());
    }
    out.push_str("<attvalues>");
    values.try_for_each(|(id, value)| write!(out, "<attvalue for=\"{id}\" value=\"{value}\"/>"))?;
    out.write_str("</attvalues>")
}
