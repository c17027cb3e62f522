//! Tells a text's format from its content. Text that no syntax claims is a table.

use crate::formats::error::{FormatError, Result};
use crate::formats::syntaxes::{SYNTAXES, dimacs, json, xml};
use crate::formats::{Format, project, table};

/// Formats that would be misread as a table, by how they start, in lower case.
const FOREIGN: &[(&str, &[&str])] = &[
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
        None => refuse_foreign(text).map(|()| None),
    }
}

fn refuse_foreign(text: &str) -> Result<()> {
    let start = text
        .trim_start()
        .chars()
        .take(40)
        .collect::<String>()
        .to_ascii_lowercase();
    // A router a line: its number, its place after an @, and its neighbours after an arrow.
    let is_router = |line: &str| {
        line.split_whitespace()
            .nth(1)
            .is_some_and(|place| place.starts_with('@'))
            && line.contains(") ")
            && line.contains("->")
    };
    let is_rocketfuel = || text.lines().next().is_some_and(is_router);
    let foreign = FOREIGN
        .iter()
        .find(|(_, marks)| marks.iter().any(|mark| start.starts_with(mark)));
    let is_tsplib = || {
        text.lines()
            .take(20)
            .any(|line| line.starts_with("EDGE_WEIGHT_TYPE") || line.trim() == "NODE_COORD_SECTION")
    };
    let is_psse = || {
        text.lines()
            .next()
            .is_some_and(|line| line.contains("/ PSS") || line.starts_with("@!IC,"))
    };
    let name = foreign
        .map(|(name, _)| *name)
        .or_else(|| dimacs::foreign_kind(text))
        .or_else(|| is_rocketfuel().then_some("a Rocketfuel router map"))
        .or_else(|| is_tsplib().then_some("a TSPLIB"))
        .or_else(|| is_psse().then_some("a PSS/E"));
    if let Some(name) = name {
        return Err(FormatError::new(format!(
            "this is {name} file, which is not read; save the graph as GraphML or as an edge list"
        )));
    }
    if start.starts_with("<!doctype html") || start.starts_with("<html") {
        return Err(FormatError::new(
            "this is a web page, not a graph file; download the raw file",
        ));
    }
    if start.starts_with("<?xml")
        || start.starts_with("<!")
        || start.starts_with("<graph")
        || ["<svg", "<osm", "<kml", "<sbml", "<rdf"]
            .iter()
            .any(|tag| start.starts_with(tag))
    {
        xml::Xml::new(text).child()?;
        let root = xml::root_name(text).unwrap_or_default();
        return Err(FormatError::new(format!(
            "this XML is neither GraphML nor GEXF, nor XGMML or SNDlib: its top element is <{root}>"
        )));
    }
    Ok(())
}
