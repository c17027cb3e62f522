//! Graphs as short strings, so that a test is a file and what it should give.

use std::io::{Cursor, Write};

#[cfg(not(target_arch = "wasm32"))]
pub use core::prelude::v1::test;
use flate2::write::GzEncoder;
use reachlab::internal::formats::{FormatError, Import, ImportOptions, SourceFile, read};
use reachlab::internal::graph::{Attribute, GraphData};
#[cfg(target_arch = "wasm32")]
pub use wasm_bindgen_test::wasm_bindgen_test as test;
use zip::write::SimpleFileOptions;

pub fn with(
    name: &str,
    bytes: impl AsRef<[u8]>,
    options: &ImportOptions,
) -> Result<Import, FormatError> {
    read(&[SourceFile::new(name, bytes.as_ref())], options)
}

pub fn open(name: &str, bytes: impl AsRef<[u8]>) -> Result<Import, FormatError> {
    with(name, bytes, &ImportOptions::default())
}

/// `a~b=0.5 b~c*2 lone`: each edge with its probability and tries, then the isolated vertices.
pub fn shown(network: &GraphData) -> String {
    let id = |vertex: usize| network.vertices[vertex].id.as_str();
    let edges = network.links.iter().map(|link| {
        let probability = link.probability.map_or(String::new(), |it| {
            format!("={}", (it.get() * 1e9).round() / 1e9)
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
pub fn values(attributes: &[Attribute], name: &str) -> String {
    let found = attributes.iter().find(|attribute| attribute.name == name);
    found.map_or(format!("no {name}"), |attribute| {
        attribute.values().collect::<Vec<_>>().join("|")
    })
}

pub fn notes(import: &Import) -> String {
    import
        .report
        .notes
        .iter()
        .map(|note| note.text.as_str())
        .collect::<Vec<_>>()
        .join("\n")
}

/// The graph, with `? ` before it if the report has a doubt; or `!` and the error.
pub fn outcome(result: &Result<Import, FormatError>) -> String {
    match result {
        Ok(import) => format!(
            "{}{}",
            if import.report.is_doubtful() {
                "? "
            } else {
                ""
            },
            shown(&import.network)
        ),
        Err(error) => format!("!{error}"),
    }
}

/// Checks each file's [`outcome`]. Of an error, only a part need be given.
#[track_caller]
pub fn check(cases: &[(&str, &str, &str)]) {
    let faults = cases.iter().filter_map(|&(name, text, wanted)| {
        let result = open(name, text);
        let found = outcome(&result);
        let is_right = wanted.strip_prefix('!').map_or(found == wanted, |part| {
            result.is_err() && found.contains(part)
        });
        let notes = result.as_ref().map(notes).unwrap_or_default();
        (!is_right)
            .then(|| format!("{name} {text:?}\n  wanted {wanted}\n  found  {found}\n  {notes}\n"))
    });
    let faults: String = faults.collect();
    assert!(faults.is_empty(), "{faults}");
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
            let cells =
                line.split(',')
                    .zip('A'..)
                    .map(|(cell, column)| match cell.parse::<f64>() {
                        Ok(_) => format!(r#"<c r="{column}{row}"><v>{cell}</v></c>"#),
                        Err(_) => format!(
                            r#"<c r="{column}{row}" t="inlineStr"><is><t>{cell}</t></is></c>"#
                        ),
                    });
            rows += &format!(r#"<row r="{row}">{}</row>"#, cells.collect::<String>());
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

pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    zip(&workbook_members(sheets)
        .iter()
        .map(|(name, text)| (name.as_str(), text))
        .collect::<Vec<_>>())
}
