//! GEXF, Gephi's format, in versions 1.1 to 1.3.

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
    /// Attribute titles by id.
    of_nodes: HashMap<String, String>,
    of_edges: HashMap<String, String>,
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    raw.declares = true;
    let mut parser = Parser::default();
    parser.children(&mut Xml::open(text, "gexf")?, raw)?;
    report_empty_ids(parser.empty_ids, raw);
    raw.fields.imply_default("weight", 1.0);
    Ok(())
}

impl Parser {
    fn children(&mut self, xml: &mut Xml<'_>, raw: &mut RawGraph) -> Result<()> {
        while let Some(element) = xml.child()? {
            self.element(xml, &element, raw)?;
        }
        Ok(())
    }

    fn element(&mut self, xml: &mut Xml<'_>, element: &Element, raw: &mut RawGraph) -> Result<()> {
        match element.name.as_str() {
            "graph" => {
                raw.directed |= element.get("defaultedgetype") == Some("directed");
                if element.get("mode") == Some("dynamic") {
                    raw.log
                        .tell("The graph changes over time; all its times were merged.");
                }
                self.children(xml, raw)
            }
            _ if element.has_empty_id() => {
                self.empty_ids.add(element.line);
                xml.skip()
            }
            "nodes" | "edges" => self.children(xml, raw),
            "attributes" => self.attributes(xml, element.get("class") == Some("edge"), raw),
            "node" => self.node(xml, element, raw),
            "edge" => self.edge(xml, element, raw),
            _ => xml.skip(),
        }
    }

    fn attributes(
        &mut self,
        xml: &mut Xml<'_>,
        are_of_edges: bool,
        raw: &mut RawGraph,
    ) -> Result<()> {
        while let Some(attribute) = xml.child()? {
            let id = attribute.get("id").unwrap_or_default();
            let title = attribute.get("title").unwrap_or(id);
            let titles = if are_of_edges {
                &mut self.of_edges
            } else {
                &mut self.of_nodes
            };
            titles.insert(id.to_owned(), title.to_owned());
            while let Some(child) = xml.child()? {
                let text = xml.text()?;
                if are_of_edges && child.name == "default" {
                    raw.fields.set_default(title, &text);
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
        description.label(node.get("label").unwrap_or_default());
        while let Some(child) = xml.child()? {
            if child.name == "position" {
                description.place_upright(child.number("x"), child.number("y"));
            }
            match child.name.as_str() {
                "attvalues" => values(xml, &self.of_nodes, |title, value| {
                    description.offer(title, value)
                })?,
                _ => self.element(xml, &child, raw)?,
            }
        }
        raw.describe(vertex, description);
        Ok(())
    }

    fn edge(&mut self, xml: &mut Xml<'_>, element: &Element, raw: &mut RawGraph) -> Result<()> {
        let edge = element.edge(raw)?;
        raw.directed |= element.get("type") == Some("directed");
        while let Some(child) = xml.child()? {
            match child.name.as_str() {
                "attvalues" => values(xml, &self.of_edges, |title, value| {
                    raw.fields.set(edge, title, value)
                })?,
                _ => xml.skip()?,
            }
        }
        Ok(())
    }
}

fn values(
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
        "<gexf xmlns=\"http://www.gexf.net/1.2draft\" xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" version=\"1.2\">\n",
        "  <graph mode=\"static\" defaultedgetype=\"undirected\">\n",
    ));
    let of_vertices = graph.vertex_attributes(str::to_owned);
    let of_edges = graph.edge_attributes(str::to_owned);
    let mut declare = |class: &str, own: &[(&str, &str)], kept: &[ExportAttribute<'_>]| {
        if own.is_empty() && kept.is_empty() {
            return Ok(());
        }
        writeln!(out, "    <attributes class=\"{class}\" mode=\"static\">")?;
        let own = own
            .iter()
            .map(|&(name, kind)| (name.to_owned(), name, kind));
        let kept = kept.iter().enumerate().map(|(position, it)| {
            (
                position.to_string(),
                it.name.as_str(),
                it.value_type.xml_name(),
            )
        });
        for (id, title, kind) in own.chain(kept) {
            writeln!(
                out,
                "      <attribute id=\"{id}\" title=\"{}\" type=\"{kind}\"/>",
                xml_text(title)
            )?;
        }
        out.write_str("    </attributes>\n")
    };
    let degrees = [("latitude", "double"), ("longitude", "double")];
    declare(
        "node",
        if graph.has_degrees() { &degrees } else { &[] },
        &of_vertices,
    )?;
    let chances = [
        ("probability", "double"),
        ("added", "boolean"),
        ("tries", "long"),
    ];
    declare(
        "edge",
        &chances[..2 + usize::from(graph.has_tries())],
        &of_edges,
    )?;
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
            &of_vertices,
            Some(index),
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
        write_values(out, edge.attributes(), &of_edges, Some(edge.row))?;
        out.push_str("</edge>\n");
    }
    out.write_str("    </edges>\n  </graph>\n</gexf>\n")
}

fn write_values(
    out: &mut String,
    own: impl Iterator<Item = (&'static str, String)>,
    kept: &[ExportAttribute<'_>],
    index: Option<usize>,
) -> fmt::Result {
    let kept =
        values_at(kept, index).map(|(position, _, value)| (position.to_string(), xml_text(value)));
    let mut values = own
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
