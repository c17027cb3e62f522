//! XGMML, as Cytoscape writes it: nodes and edges with their attributes in `<att>` elements.

use super::syntax::Syntax;
use super::xml_graph::add_edge;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::limits::check_vertices;
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::report::Occurrences;
use crate::formats::xml::{Element, Xml, root_name};
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("xgmml", "XGMML", &["xgmml"]),
    sniff,
    read,
    write: None,
};

fn sniff(text: &str) -> bool {
    root_name(text).is_some_and(|name| name == "graph")
}

/// The attributes by which Cytoscape marks a node that stands for a group.
const GROUP_MARKS: [&str; 2] = ["__groupState", "__isGroup"];
/// The attribute by which Cytoscape marks an edge that it only draws to a closed group.
const META_EDGE_MARK: &str = "__isMetaEdge";

struct Parser<'d> {
    raw: &'d mut RawGraph,
    /// The graphs nested inside attributes.
    nested: Occurrences,
    /// The nodes of Cytoscape's groups, by id. They are vertices only if a real edge names them.
    groups: Vec<(String, VertexDescription)>,
}

fn is_true(value: &str) -> bool {
    ["1", "true", "yes"]
        .iter()
        .any(|word| value.eq_ignore_ascii_case(word))
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut xml = Xml::new(text);
    let root = xml.child()?.filter(|root| root.name == "graph");
    let root =
        root.ok_or_else(|| FormatError::new("the file has no <graph> element at its top"))?;
    const ADVICE: &str = "In Cytoscape, export the network as XGMML or CX";
    match root.get("view").map(is_true) {
        Some(true) => {
            return Err(FormatError::new(format!(
                "this is only a view in a Cytoscape session. {ADVICE}"
            )));
        }
        Some(false) => raw.log.note_doubt(
            None,
            format!("The columns of a Cytoscape session are not read. {ADVICE}."),
        ),
        None => {}
    }
    raw.expects_declarations = true;
    raw.is_directed = root.get("directed").is_some_and(is_true);
    let mut parser = Parser {
        raw,
        nested: Occurrences::default(),
        groups: Vec::new(),
    };
    parser.graph(&mut xml)?;
    let Parser { nested, groups, .. } = parser;
    let mut opened_groups = 0;
    for (id, description) in groups {
        match raw.find(&id) {
            Some(vertex) => {
                raw.mark_declared(vertex);
                raw.describe(vertex, description);
            }
            None => opened_groups += 1,
        }
    }
    report_groups(opened_groups, raw);
    if let Some(graphs) = nested
        .phrase("nested graph")
        .filter(|_| nested.count > opened_groups)
    {
        raw.log.note_doubt(
            None,
            format!(
                "Flattened {graphs}. A node that holds one is a vertex too, with only its own \
                edges."
            ),
        );
    }
    Ok(())
}

/// Reports that `count` of Cytoscape's groups were not taken for vertices.
pub fn report_groups(count: usize, raw: &mut RawGraph) {
    if count > 0 {
        raw.log.note(format!(
            "Opened {}: only the members are vertices.",
            counted(count, "group")
        ));
    }
}

impl Parser<'_> {
    fn graph(&mut self, xml: &mut Xml<'_>) -> Result<()> {
        while let Some(element) = xml.child()? {
            let has = |name: &str| element.get(name).is_some();
            match element.name.as_str() {
                // It only points to a node or an edge that is written out elsewhere.
                _ if has("href") && !has("id") && !has("source") => xml.skip()?,
                "node" => self.node(xml, &element)?,
                "edge" => self.edge(xml, &element)?,
                "att" => {
                    // An attribute of the graph is not kept, but it may hold a nested graph.
                    self.attribute(xml, &element)?;
                }
                _ => xml.skip()?,
            }
        }
        Ok(())
    }

    fn node(&mut self, xml: &mut Xml<'_>, node: &Element) -> Result<()> {
        let label = node.get("label").or(node.get("name"));
        let id = node
            .get("id")
            .or(label)
            .map_or_else(|| node.require("id"), Ok)?;
        let mut description = VertexDescription::default();
        let mut is_group = false;
        description.set_label(label.unwrap_or_default());
        description.add_attribute("weight", node.get("weight").unwrap_or_default());
        while let Some(child) = xml.child()? {
            match child.name.as_str() {
                "att" => {
                    let value = self.attribute(xml, &child)?;
                    is_group |= GROUP_MARKS.contains(&name(&child))
                        && !matches!(value.as_str(), "" | "0" | "false");
                    description.add_attribute(name(&child), &value);
                }
                "graphics" => read_position(xml, &child, &mut description)?,
                _ => xml.skip()?,
            }
        }
        if is_group {
            self.groups.push((id.to_owned(), description));
            return check_vertices(self.groups.len() as u64);
        }
        let vertex = self.raw.declare(id, node.line)?;
        self.raw.describe(vertex, description);
        Ok(())
    }

    fn edge(&mut self, xml: &mut Xml<'_>, element: &Element) -> Result<()> {
        let mut attributes = Vec::new();
        while let Some(child) = xml.child()? {
            if child.name == "att" {
                attributes.push((name(&child).to_owned(), self.attribute(xml, &child)?));
            } else {
                xml.skip()?;
            }
        }
        if !attributes
            .iter()
            .any(|(name, value)| name == META_EDGE_MARK && is_true(value))
        {
            let edge = add_edge(element, self.raw)?;
            self.raw.is_directed |= element.get("directed").is_some_and(is_true);
            self.raw
                .edge_fields
                .set(edge, "name", element.get("name").unwrap_or_default());
            for (name, value) in &attributes {
                self.raw.edge_fields.set(edge, name, value);
            }
        }
        Ok(())
    }

    /// The value of an `<att>`, or else its text. For a list, that is its items joined by commas.
    fn attribute(&mut self, xml: &mut Xml<'_>, attribute: &Element) -> Result<String> {
        let mut items = Vec::from_iter(attribute.get("value").map(str::to_owned));
        let text = xml.text_with(|xml, child| match child.name.as_str() {
            "att" => self.attribute(xml, &child).map(|item| items.push(item)),
            "graph" => {
                self.nested.add(child.line);
                self.graph(xml)
            }
            _ => xml.skip(),
        })?;
        Ok(if items.is_empty() {
            text
        } else {
            items.join(", ")
        })
    }
}

/// Takes the position from `<graphics>` or from the `<center>` in it.
fn read_position(
    xml: &mut Xml<'_>,
    element: &Element,
    description: &mut VertexDescription,
) -> Result<()> {
    if element.get("x").is_some() {
        description.set_position(element.number("x"), element.number("y"));
    }
    while let Some(child) = xml.child()? {
        if child.name == "center" {
            read_position(xml, &child, description)?
        } else {
            xml.skip()?
        }
    }
    Ok(())
}

fn name(attribute: &Element) -> &str {
    attribute
        .get("name")
        .or(attribute.get("label"))
        .unwrap_or("att")
}
