//! The network files of the Transportation Networks for Research: metadata in angle brackets, then
//! a link a line.

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::raw_graph::{Axes, LengthUnit, RawGraph};
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("tntp", "TNTP", &["tntp"]),
    sniff,
    read,
    write: None,
};

/// The columns after the two ends, where the file does not name them.
const DEFAULT_COLUMNS: [&str; 8] = [
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
    "link_type",
];

/// What follows `<name>` in the metadata.
fn metadata<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let lines = filled_lines(text)
        .map(|(line, _)| line)
        .take_while(|line| line.starts_with(['<', '~']));
    let mut entries = lines.filter_map(|line| line.strip_prefix('<')?.split_once('>'));
    entries
        .find(|(key, _)| key.trim().eq_ignore_ascii_case(name))
        .map(|(_, value)| value.trim())
}

fn sniff(text: &str) -> bool {
    metadata(text, "NUMBER OF LINKS").is_some()
}

/// The names after the two ends in a comment such as `~ from to capacity ;`.
fn column_names(comment: &str) -> Vec<&str> {
    let comment = comment.trim_matches(['~', ';', ' ', '\t']);
    let is_separator = |character: char| {
        if comment.contains('\t') {
            character == '\t'
        } else {
            character == ' '
        }
    };
    comment
        .split(is_separator)
        .map(str::trim)
        .filter(|name| !name.is_empty())
        .skip(2)
        .take(100)
        .collect()
}

fn is_length(name: &str) -> bool {
    name.get(..6)
        .is_some_and(|start| start.eq_ignore_ascii_case("length"))
}

/// The unit in a heading such as `Length (ft)`.
fn length_unit(names: &[&str]) -> Option<LengthUnit> {
    let (_, unit) = names.iter().find(|name| is_length(name))?.split_once('(')?;
    match unit.trim_end_matches(')').to_ascii_lowercase().as_str() {
        "km" => Some(LengthUnit::Kilometre),
        "m" | "meters" | "metres" => Some(LengthUnit::Metre),
        "ft" | "feet" => Some(LengthUnit::Foot),
        "mi" | "mile" | "miles" => Some(LengthUnit::Mile),
        _ => None,
    }
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let declared_count = |name: &str| {
        metadata(text, name).and_then(|value| value.split_whitespace().next()?.parse::<u64>().ok())
    };
    let links = declared_count("NUMBER OF LINKS")
        .ok_or_else(|| FormatError::new("a TNTP network needs <NUMBER OF LINKS>"))?;
    let mut unit = length_unit(&column_names(
        metadata(text, "ORIGINAL HEADER").unwrap_or_default(),
    ));
    let mut heading = "";
    let mut names = None;
    raw.is_directed = true;
    raw.allows_both_directions = true;
    raw.has_no_weights = true;
    raw.axes = Axes::Map;
    for (line, line_number) in filled_lines(text).filter(|(line, _)| !line.starts_with('<')) {
        if line.starts_with('~') {
            heading = line;
            continue;
        }
        let words: Vec<&str> = line
            .split(|character: char| character.is_whitespace() || character == ';')
            .filter(|word| !word.is_empty())
            .collect();
        let (u, v, values) = match words[..] {
            [] => continue,
            [u, v, ref values @ ..] if is_number(u) && is_number(v) => (u, v, values),
            _ => {
                return Err(FormatError::at(
                    line_number,
                    format!(
                        "a TNTP link starts with two nodes, and this is {}",
                        quoted(line)
                    ),
                ));
            }
        };
        // The last comment above the first link names the columns, if it has the right number.
        let names = names.get_or_insert_with(|| {
            let stated_names = column_names(heading);
            unit = length_unit(&stated_names).or(unit);
            if stated_names.len() == values.len() {
                stated_names
            } else {
                DEFAULT_COLUMNS.to_vec()
            }
        });
        let edge = raw.add_edge_by_ids(u, v, line_number)?;
        for (name, value) in names.iter().zip(values) {
            if is_length(name) {
                raw.edge_fields.set_length(edge, value, unit)
            } else {
                raw.edge_fields.set(edge, name, value)
            }
        }
    }
    if let Some(unused) = declared_count("NUMBER OF NODES")
        .map(|nodes| nodes.saturating_sub(raw.vertices.len() as u64))
        .filter(|&unused| unused > 0)
    {
        raw.log.note(format!(
            "The file counts {} that no link names.",
            counted(unused as usize, "more node")
        ));
    }
    raw.check_edge_count(links)
}
