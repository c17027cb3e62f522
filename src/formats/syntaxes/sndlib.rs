//! SNDlib networks, in the native format and in XML. Demands are not edges.

use super::xml::{Element, Xml, root_name};
use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::lines::uncommented_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::raw_graph::{Axes, RawGraph};
use crate::formats::syntaxes::syntax::Syntax;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("sndlib", "SNDlib", &["sndlib"]),
    sniff,
    read,
    write: None,
};

/// The four numbers of a link: their elements in XML, and their names here.
const COSTS: [(&str, &str); 4] = [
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
    (raw.declares, raw.has_no_weights, raw.mirrored, raw.axes) = (true, true, true, Axes::Degrees);
    if text.trim_start().starts_with('<') {
        children(&mut Xml::open(text, "network")?, raw)?
    } else {
        read_native(text, raw)?
    }
    if raw.vertices.is_empty() {
        return Err(FormatError::new(
            "this SNDlib file has no nodes; a model or a solution is no network",
        ));
    }
    if raw.edge_count() == 0 {
        return Err(FormatError::new(
            "this SNDlib file has no links, and demands are not read as edges",
        ));
    }
    Ok(())
}

fn read_native(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut section = "";
    let mut depth = 0_usize;
    for (line, place) in lines(text).filter(|(line, _)| !line.starts_with('?')) {
        let words: Vec<&str> = line
            .split(['(', ')', ' ', '\t', ','])
            .filter(|word| !word.is_empty())
            .collect();
        match (depth, section, &words[..]) {
            (_, _, []) => {}
            (0, _, [name, ..]) => section = name,
            (1, "NODES", [id, position @ ..]) => {
                let vertex = raw.declare(id, place)?;
                raw.describe_row(vertex, ["x", "y"], position.iter().copied());
            }
            (1, "LINKS", [id, u, v, numbers @ ..]) => {
                let edge = raw.join(u, v, place)?;
                raw.fields.set(edge, "id", id);
                COSTS
                    .iter()
                    .zip(numbers)
                    .for_each(|((_, name), value)| raw.fields.set(edge, name, value));
                raw.fields.set(
                    edge,
                    "modules",
                    &numbers.get(COSTS.len()..).unwrap_or_default().join(" "),
                );
            }
            (1, "LINKS", _) => {
                return Err(FormatError::at(
                    place,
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

fn children(xml: &mut Xml<'_>, raw: &mut RawGraph) -> Result<()> {
    while let Some(element) = xml.child()? {
        if element.get("coordinatestype") == Some("pixel") {
            raw.axes = Axes::Drawing;
        }
        match element.name.as_str() {
            "networkstructure" | "nodes" | "links" => children(xml, raw)?,
            "node" => {
                let vertex = raw.declare(element.require("id")?, element.line)?;
                let mut leaves = Vec::new();
                gather(xml, false, &mut leaves)?;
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

/// The names and texts of the elements inside the open one. Those of a module that could be added are named "modules".
fn gather(
    xml: &mut Xml<'_>,
    is_module: bool,
    leaves: &mut Vec<(String, String)>,
) -> Result<String> {
    xml.text_with(|xml, child| {
        let text = gather(xml, is_module || child.name == "additionalmodules", leaves)?;
        if !text.trim().is_empty() {
            leaves.push((
                if is_module {
                    "modules".to_owned()
                } else {
                    child.name
                },
                text.trim().to_owned(),
            ));
        }
        Ok(())
    })
}

fn link(xml: &mut Xml<'_>, link: &Element, raw: &mut RawGraph) -> Result<()> {
    let mut leaves = Vec::new();
    gather(xml, false, &mut leaves)?;
    let all = |wanted: &str| {
        leaves
            .iter()
            .filter(|(name, _)| name == wanted)
            .map(|(_, text)| text.as_str())
            .collect::<Vec<_>>()
    };
    let (&[u], &[v]) = (&all("source")[..], &all("target")[..]) else {
        return Err(FormatError::at(
            link.line,
            "the link needs one source and one target",
        ));
    };
    let edge = raw.join(u, v, link.line)?;
    raw.fields
        .set(edge, "id", link.get("id").unwrap_or_default());
    for (element, name) in COSTS.into_iter().chain([("modules", "modules")]) {
        raw.fields.set(edge, name, &all(element).join(" "));
    }
    Ok(())
}
