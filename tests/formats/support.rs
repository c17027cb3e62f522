//! Helpers that write graphs as short strings, so that a test is just a file and what it should
//! give.

use std::io::{Cursor, Write};

#[cfg(not(target_arch = "wasm32"))]
pub use core::prelude::v1::test;
use flate2::write::GzEncoder;
use reachlab::internal::formats::{FormatError, Import, ImportOptions, SourceFile, read};
use reachlab::internal::graph::{Attribute, GraphData};
#[cfg(target_arch = "wasm32")]
pub use wasm_bindgen_test::wasm_bindgen_test as test;
use zip::write::SimpleFileOptions;

/// A file's name, its text, and the expected [`outcome`], as [`check_cases`] takes them.
pub type Case<'a> = (&'a str, &'a str, &'a str);

/// Reads one file with these options.
pub fn open_with(
    name: &str,
    bytes: impl AsRef<[u8]>,
    options: &ImportOptions,
) -> Result<Import, FormatError> {
    read(&[SourceFile::new(name, bytes.as_ref())], options)
}

/// Reads one file, with everything detected.
pub fn open(name: &str, bytes: impl AsRef<[u8]>) -> Result<Import, FormatError> {
    open_with(name, bytes, &ImportOptions::default())
}

/// A graph as text such as `a~b=0.5 b~c*2 lone`: each edge with its probability and tries, then the
/// isolated vertices.
pub fn graph_text(network: &GraphData) -> String {
    let id = |vertex: usize| network.vertices[vertex].id.as_str();
    let edges = network.links.iter().map(|link| {
        let probability = link.probability.map_or(String::new(), |probability| {
            format!("={}", (probability.get() * 1e9).round() / 1e9)
        });
        let tries = if link.tries == 1 {
            String::new()
        } else {
            format!("*{}", link.tries)
        };
        format!(
            "{}~{}{probability}{tries}",
            id(link.u.index()),
            id(link.v.index())
        )
    });
    let lone = network
        .components()
        .into_iter()
        .filter(|part| part.len() == 1)
        .map(|part| id(part[0].index()).to_owned());
    edges.chain(lone).collect::<Vec<_>>().join(" ")
}

/// The values of the attribute `name`, with bars between them.
pub fn attribute_values(attributes: &[Attribute], name: &str) -> String {
    let found = attributes.iter().find(|attribute| attribute.name == name);
    found.map_or(format!("no {name}"), |attribute| {
        attribute.values().collect::<Vec<_>>().join("|")
    })
}

/// The notes of the report, one on each line.
pub fn notes(import: &Import) -> String {
    import
        .report
        .notes
        .iter()
        .map(|note| note.text.as_str())
        .collect::<Vec<_>>()
        .join("\n")
}

/// The graph as [`graph_text`] writes it, after `? ` if the report has a doubt. An error is `!` and
/// its text.
pub fn outcome(result: &Result<Import, FormatError>) -> String {
    match result {
        Ok(import) if import.report.is_doubtful() => format!("? {}", graph_text(&import.network)),
        Ok(import) => graph_text(&import.network),
        Err(error) => format!("!{error}"),
    }
}

/// Checks each file's [`outcome`], and reports all mismatches together. An expected error matches
/// any error that contains it.
#[track_caller]
pub fn check_cases(cases: &[Case<'_>]) {
    let mismatches = cases.iter().filter_map(|&(name, text, wanted)| {
        let result = open(name, text);
        let found = outcome(&result);
        let is_right = wanted.strip_prefix('!').map_or(found == wanted, |part| {
            result.is_err() && found.contains(part)
        });
        let notes = result.as_ref().map(notes).unwrap_or_default();
        (!is_right)
            .then(|| format!("{name} {text:?}\n  wanted {wanted}\n  found  {found}\n  {notes}\n"))
    });
    let mismatches: String = mismatches.collect();
    assert!(mismatches.is_empty(), "{mismatches}");
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn zip<T: AsRef<[u8]>>(members: &[(&str, T)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// A sheet's cell, which is a number if `text` parses as one.
fn cell_xml(text: &str, column: char, row: u32) -> String {
    match text.parse::<f64>() {
        Ok(_) => format!(r#"<c r="{column}{row}"><v>{text}</v></c>"#),
        Err(_) => format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#),
    }
}

/// The members of a workbook whose sheets are given as comma-separated text.
pub fn workbook_members(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut listed = String::new();
    let mut related = String::new();
    let mut members = Vec::new();
    for (index, (name, text)) in sheets.iter().enumerate() {
        listed += &format!(r#"<sheet name="{name}" sheetId="{index}" r:id="r{index}"/>"#);
        related += &format!(
            r#"<Relationship Id="r{index}" Type="{RELATIONS}/worksheet" Target="worksheets/s{index}.xml"/>"#
        );
        let mut rows = String::new();
        for (line, row) in text.lines().zip(1..) {
            let cells: String = line
                .split(',')
                .zip('A'..)
                .map(|(text, column)| cell_xml(text, column, row))
                .collect();
            rows += &format!(r#"<row r="{row}">{cells}</row>"#);
        }
        members.push((
            format!("xl/worksheets/s{index}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let root = format!(
        r#"<Relationship Id="w" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>"#
    );
    members.extend([
        (
            "_rels/.rels".into(),
            format!("<Relationships>{root}</Relationships>"),
        ),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{listed}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{related}</Relationships>"),
        ),
    ]);
    members
}

/// An xlsx file of these sheets, each with its name and its comma-separated text.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    zip(&workbook_members(sheets)
        .iter()
        .map(|(name, text)| (name.as_str(), text))
        .collect::<Vec<_>>())
}
