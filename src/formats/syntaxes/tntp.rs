//! The network files of the Transportation Networks for Research: metadata in angle brackets, then a link a line.

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::raw_graph::{Axes, LengthUnit, RawGraph};
use crate::formats::syntaxes::syntax::Syntax;
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("tntp", "TNTP", &["tntp"]),
    sniff,
    read,
    write: None,
};

/// The columns after the two ends, where the file does not name them.
const COLUMNS: [&str; 8] = [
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
    let parts = |letter: char| {
        if comment.contains('\t') {
            letter == '\t'
        } else {
            letter == ' '
        }
    };
    comment
        .split(parts)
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
    let count = |name: &str| {
        metadata(text, name).and_then(|value| value.split_whitespace().next()?.parse::<u64>().ok())
    };
    let links = count("NUMBER OF LINKS")
        .ok_or_else(|| FormatError::new("a TNTP network needs <NUMBER OF LINKS>"))?;
    let mut unit = length_unit(&column_names(
        metadata(text, "ORIGINAL HEADER").unwrap_or_default(),
    ));
    let mut heading = "";
    let mut names = None;
    (raw.directed, raw.mirrored, raw.has_no_weights, raw.axes) = (true, true, true, Axes::Map);
    for (line, place) in filled_lines(text).filter(|(line, _)| !line.starts_with('<')) {
        if line.starts_with('~') {
            heading = line;
            continue;
        }
        let words: Vec<&str> = line
            .split(|letter: char| letter.is_whitespace() || letter == ';')
            .filter(|word| !word.is_empty())
            .collect();
        let (u, v, values) = match words[..] {
            [] => continue,
            [u, v, ref values @ ..] if is_number(u) && is_number(v) => (u, v, values),
            _ => {
                return Err(FormatError::at(
                    place,
                    format!(
                        "a TNTP link starts with two nodes, and this is {}",
                        quoted(line)
                    ),
                ));
            }
        };
        let names = names.get_or_insert_with(|| {
            let own = column_names(heading);
            unit = length_unit(&own).or(unit);
            if own.len() == values.len() {
                own
            } else {
                COLUMNS.to_vec()
            }
        });
        let edge = raw.join(u, v, place)?;
        for (name, value) in names.iter().zip(values) {
            if is_length(name) {
                raw.fields.set_length(edge, value, unit)
            } else {
                raw.fields.set(edge, name, value)
            }
        }
    }
    if let Some(unused) = count("NUMBER OF NODES")
        .map(|nodes| nodes.saturating_sub(raw.vertices.len() as u64))
        .filter(|&unused| unused > 0)
    {
        raw.log.tell(format!(
            "The file counts {} that no link names.",
            counted(unused as usize, "more node")
        ));
    }
    raw.check_edge_count(links)
}
