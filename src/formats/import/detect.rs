//! Detects a text's format from its content. Text that no syntax recognises is a table.

use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::syntaxes::{SYNTAXES, dimacs, json};
use crate::formats::{project, table, xml};

/// Unsupported formats that would be misread as a table. Each has its name, and the ways in which
/// its files start, in lower case.
const UNSUPPORTED_FORMATS: &[(&str, &[&str])] = &[
    ("a BRITE", &["topology: ("]),
    ("a SteinLib", &["33d32945"]),
    ("a TNTP trip table", &["<number of zones>"]),
    ("an RDF", &["@prefix ", "@base "]),
    ("a LEDA", &["leda.graph"]),
    ("a Tulip", &["(tlp "]),
    ("a Netdraw VNA", &["*node data", "*tie data"]),
    ("a graph6", &[">>graph6", ">>sparse6"]),
    ("a Git LFS pointer", &["version https://git-lfs"]),
];

/// The format that the content shows, or `None` for a table.
pub fn detect(text: &str) -> Result<Option<Format>> {
    if table::is_export(text) {
        return Ok(None);
    }
    if json::is_project(text) || project::finding::lone_link(text).is_some() {
        return Ok(Some(Format::PROJECT));
    }
    match SYNTAXES.iter().find(|syntax| (syntax.sniff)(text)) {
        Some(syntax) => Ok(Some(syntax.format)),
        None => refuse_unsupported(text).map(|()| None),
    }
}

/// Refuses a text that is recognisably something other than a table.
fn refuse_unsupported(text: &str) -> Result<()> {
    let start: String = text.trim_start().chars().take(40).collect();
    let start = start.to_ascii_lowercase();
    if let Some(name) = unsupported_format_name(text, &start) {
        return Err(FormatError::new(format!(
            "this is {name} file, which is not read; save the graph as GraphML or as an edge list"
        )));
    }
    if start.starts_with("<!doctype html") || start.starts_with("<html") {
        return Err(FormatError::new(
            "this is a web page, not a graph file; download the raw file",
        ));
    }
    let xml_starts = [
        "<?xml", "<!", "<graph", "<svg", "<osm", "<kml", "<sbml", "<rdf",
    ];
    if xml_starts.iter().any(|tag| start.starts_with(tag)) {
        // If the XML is broken before its root element, that is the more useful error.
        xml::Xml::new(text).child()?;
        let root = xml::root_name(text).unwrap_or_default();
        return Err(FormatError::new(format!(
            "this XML is neither GraphML nor GEXF, nor XGMML or SNDlib: its top element is <{root}>"
        )));
    }
    Ok(())
}

/// The name, with its article, of the unsupported graph format that `text` is in. `start` is the
/// beginning of the text in lower case.
fn unsupported_format_name(text: &str, start: &str) -> Option<&'static str> {
    for (name, prefixes) in UNSUPPORTED_FORMATS {
        if prefixes.iter().any(|prefix| start.starts_with(prefix)) {
            return Some(name);
        }
    }
    if let Some(name) = dimacs::unsupported_kind(text) {
        return Some(name);
    }
    let first_line = text.lines().next().unwrap_or_default();
    let is_tsplib_keyword =
        |line: &str| line.starts_with("EDGE_WEIGHT_TYPE") || line.trim() == "NODE_COORD_SECTION";
    if is_rocketfuel_router(first_line) {
        Some("a Rocketfuel router map")
    } else if text.lines().take(20).any(is_tsplib_keyword) {
        Some("a TSPLIB")
    } else if first_line.contains("/ PSS") || first_line.starts_with("@!IC,") {
        Some("a PSS/E")
    } else {
        None
    }
}

/// Rocketfuel has a line for each router: its number, its location after an `@`, and its neighbours
/// after an arrow.
fn is_rocketfuel_router(line: &str) -> bool {
    let location = line.split_whitespace().nth(1).unwrap_or_default();
    location.starts_with('@') && line.contains(") ") && line.contains("->")
}
