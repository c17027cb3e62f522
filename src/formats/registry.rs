//! The formats that have a syntax of their own. Text that none of them claims is a table.

use super::draft::Draft;
use super::error::{FormatError, Result};
use super::{Format, dot, gexf, gml, graphml, json, mtx, pajek, tgf, xml};

pub(super) struct Syntax {
    pub format: Format,
    /// Whether a text is in this format. It must not claim an edge list.
    sniff: fn(&str) -> bool,
    pub read: fn(&str, &mut Draft) -> Result<()>,
}

const SYNTAXES: [Syntax; 8] = [
    Syntax { format: Format::GraphMl, sniff: graphml::sniff, read: graphml::read },
    Syntax { format: Format::Gexf, sniff: gexf::sniff, read: gexf::read },
    Syntax { format: Format::Json, sniff: json::sniff, read: json::read },
    Syntax { format: Format::Mtx, sniff: mtx::sniff, read: mtx::read },
    Syntax { format: Format::Dot, sniff: dot::sniff, read: dot::read },
    Syntax { format: Format::Gml, sniff: gml::sniff, read: gml::read },
    Syntax { format: Format::Pajek, sniff: pajek::sniff, read: pajek::read },
    Syntax { format: Format::Tgf, sniff: tgf::sniff, read: tgf::read },
];

/// Formats that would be misread as a table, by how they start, in lower case.
const FOREIGN: [(&str, &[&str]); 7] = [
    ("a UCINET DL", &["dl n=", "dl n =", "dl\nn=", "dl\nn =", "dl, n", "dl nr"]),
    ("a GDF", &["nodedef>"]),
    ("a LEDA", &["leda.graph"]),
    ("a Tulip", &["(tlp "]),
    ("a Netdraw VNA", &["*node data", "*tie data"]),
    ("a graph6", &[">>graph6", ">>sparse6"]),
    ("a Git LFS pointer", &["version https://git-lfs"]),
];

pub(super) fn syntax(format: Format) -> Option<&'static Syntax> {
    SYNTAXES.iter().find(|syntax| syntax.format == format)
}

/// The format that the content shows, or `None` for a table.
pub(super) fn detect(text: &str) -> Result<Option<Format>> {
    if super::table::is_export(text) {
        return Ok(None);
    }
    if json::is_project(text) || super::project::is_link(text) {
        return Ok(Some(Format::Project));
    }
    match SYNTAXES.iter().find(|syntax| (syntax.sniff)(text)) {
        Some(syntax) => Ok(Some(syntax.format)),
        None => refuse_foreign(text).map(|()| None),
    }
}

fn refuse_foreign(text: &str) -> Result<()> {
    let start = text.trim_start().chars().take(40).collect::<String>().to_ascii_lowercase();
    let is_dimacs = || {
        let line = text.lines().find(|line| !line.starts_with("c ") && !matches!(line.trim(), "" | "c"));
        let words: Vec<&str> = line.unwrap_or_default().split_whitespace().take(5).collect();
        matches!(words[..], ["p", "edge" | "col" | "sp" | "max" | "tw", _, _])
    };
    let foreign = FOREIGN.iter().find(|(_, marks)| marks.iter().any(|mark| start.starts_with(mark)));
    if let Some(name) = foreign.map(|(name, _)| *name).or_else(|| is_dimacs().then_some("a DIMACS")) {
        return Err(FormatError::new(format!(
            "this is {name} file, which is not read; save the graph as GraphML or as an edge list"
        )));
    }
    if start.starts_with("<!doctype html") || start.starts_with("<html") {
        return Err(FormatError::new("this is a web page, not a graph file; download the raw file"));
    }
    if start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<graph") || start.starts_with("<svg")
    {
        xml::Xml::new(text).child()?;
        let root = xml::root_name(text).unwrap_or_default();
        return Err(FormatError::new(format!("this XML is neither GraphML nor GEXF: its top element is <{root}>")));
    }
    Ok(())
}
