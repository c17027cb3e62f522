//! SNDlib networks, in the native format and in XML. Demands are not edges.

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::lines::uncommented_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::raw_graph::{Axes, RawGraph};
use crate::formats::xml::{Element, Xml, root_name};

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("sndlib", "SNDlib", &["sndlib"]),
    sniff,
    read,
    write: None,
};

/// The four numbers of a link, each with its element in XML and the name of its attribute here.
const LINK_NUMBERS: [(&str, &str); 4] = [
    ("capacity", "installed_capacity"),
    ("cost", "installed_cost"),
    ("routingcost", "routing_cost"),
    ("setupcost", "setup_cost"),
];

fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    uncommented_lines(text, '#')
}

fn sniff(text: &str) -> bool {
    let is_native = |(line, _): (&str, u32)| {
        line.starts_with("?SNDlib") || matches!(line, "NODES (" | "META (")
    };
    lines(text).next().is_some_and(is_native)
        || root_name(text).is_some_and(|name| name == "network")
            && text.contains("networkStructure")
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    raw.expects_declarations = true;
    raw.has_no_weights = true;
    raw.allows_both_directions = true;
    raw.axes = Axes::Degrees;
    if text.trim_start().starts_with('<') {
        read_xml_children(&mut Xml::open(text, "network")?, raw)?
    } else {
        read_native(text, raw)?
    }
    if raw.vertices.is_empty() {
        return Err(FormatError::new(
            "this SNDlib file has no nodes; a model or a solution is not a network",
        ));
    }
    if raw.edge_count() == 0 {
        return Err(FormatError::new(
            "this SNDlib file has no links, and demands are not read as edges",
        ));
    }
    Ok(())
}

/// Reads the native format, which has sections such as `NODES ( … )` with an entry on each line.
fn read_native(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut section = "";
    let mut depth = 0_usize;
    for (line, line_number) in lines(text).filter(|(line, _)| !line.starts_with('?')) {
        let words: Vec<&str> = line
            .split(['(', ')', ' ', '\t', ','])
            .filter(|word| !word.is_empty())
            .collect();
        match (depth, section, &words[..]) {
            (_, _, []) => {}
            (0, _, [name, ..]) => section = name,
            (1, "NODES", [id, position @ ..]) => {
                let vertex = raw.declare(id, line_number)?;
                raw.describe_row(vertex, ["x", "y"], position.iter().copied());
            }
            (1, "LINKS", [id, u, v, numbers @ ..]) => {
                let edge = raw.add_edge_by_ids(u, v, line_number)?;
                raw.edge_fields.set(edge, "id", id);
                for ((_, name), value) in LINK_NUMBERS.iter().zip(numbers) {
                    raw.edge_fields.set(edge, name, value);
                }
                raw.edge_fields.set(
                    edge,
                    "modules",
                    &numbers
                        .get(LINK_NUMBERS.len()..)
                        .unwrap_or_default()
                        .join(" "),
                );
            }
            (1, "LINKS", _) => {
                return Err(FormatError::at(
                    line_number,
                    format!(
                        "a link needs an id and two nodes, and this is {}",
                        quoted(line)
                    ),
                ));
            }
            _ => {}
        }
        depth = (depth + line.matches('(').count()).saturating_sub(line.matches(')').count());
    }
    if depth > 0 && matches!(section, "NODES" | "LINKS") {
        return Err(FormatError::new(format!(
            "the section {section} is not closed, as if the file were cut short"
        )));
    }
    Ok(())
}

fn read_xml_children(xml: &mut Xml<'_>, raw: &mut RawGraph) -> Result<()> {
    while let Some(element) = xml.child()? {
        if element.get("coordinatestype") == Some("pixel") {
            raw.axes = Axes::Drawing;
        }
        match element.name.as_str() {
            "networkstructure" | "nodes" | "links" => read_xml_children(xml, raw)?,
            "node" => {
                let vertex = raw.declare(element.require("id")?, element.line)?;
                let mut leaves = Vec::new();
                collect_leaves(xml, false, &mut leaves)?;
                raw.describe_row(
                    vertex,
                    leaves.iter().map(|(name, _)| name.as_str()),
                    leaves.iter().map(|(_, text)| text.as_str()),
                );
            }
            "link" => link(xml, &element, raw)?,
            _ => xml.skip()?,
        }
    }
    Ok(())
}

/// Collects the name and text of each element inside the open one, and returns the open element's
/// own text. Everything under `<additionalModules>` is named "modules".
fn collect_leaves(
    xml: &mut Xml<'_>,
    is_module: bool,
    leaves: &mut Vec<(String, String)>,
) -> Result<String> {
    xml.text_with(|xml, child| {
        let text = collect_leaves(xml, is_module || child.name == "additionalmodules", leaves)?;
        if !text.trim().is_empty() {
            let name = if is_module {
                "modules".to_owned()
            } else {
                child.name
            };
            leaves.push((name, text.trim().to_owned()));
        }
        Ok(())
    })
}

fn link(xml: &mut Xml<'_>, link: &Element, raw: &mut RawGraph) -> Result<()> {
    let mut leaves = Vec::new();
    collect_leaves(xml, false, &mut leaves)?;
    let texts_of = |wanted: &str| {
        leaves
            .iter()
            .filter(|(name, _)| name == wanted)
            .map(|(_, text)| text.as_str())
            .collect::<Vec<_>>()
    };
    let (&[u], &[v]) = (&texts_of("source")[..], &texts_of("target")[..]) else {
        return Err(FormatError::at(
            link.line,
            "the link needs one source and one target",
        ));
    };
    let edge = raw.add_edge_by_ids(u, v, link.line)?;
    raw.edge_fields
        .set(edge, "id", link.get("id").unwrap_or_default());
    for (element, name) in LINK_NUMBERS.into_iter().chain([("modules", "modules")]) {
        raw.edge_fields
            .set(edge, name, &texts_of(element).join(" "));
    }
    Ok(())
}
