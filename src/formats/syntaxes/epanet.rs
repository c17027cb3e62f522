//! EPANET's input files: sections such as `[JUNCTIONS]` and `[PIPES]`. Pipes, pumps and valves are the edges.

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::lines::uncommented_lines;
use crate::formats::lexical::vocabulary::among;
use crate::formats::raw_graph::{Axes, LengthUnit, RawGraph};
use crate::formats::syntaxes::syntax::Syntax;
use crate::formats::table::words;
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("epanet", "EPANET", &["inp"]),
    sniff,
    read,
    write: None,
};

/// Each section of vertices, what one is called, and the columns after its id.
const VERTICES: [(&str, &str, &[&str]); 3] = [
    ("JUNCTIONS", "junction", &["elevation", "demand", "pattern"]),
    ("RESERVOIRS", "reservoir", &["head", "pattern"]),
    (
        "TANKS",
        "tank",
        &[
            "elevation",
            "initial_level",
            "min_level",
            "max_level",
            "diameter",
            "min_volume",
            "volume_curve",
        ],
    ),
];
/// The same for the edges, with the columns after the ends. A pump has keywords and values there.
const EDGES: [(&str, &str, &[&str]); 3] = [
    (
        "PIPES",
        "pipe",
        &["length", "diameter", "roughness", "minor_loss", "status"],
    ),
    ("PUMPS", "pump", &[]),
    (
        "VALVES",
        "valve",
        &["diameter", "valve_type", "setting", "minor_loss"],
    ),
];
/// The units of flow with which lengths are in metres. With the others, and by default, they are in feet.
const METRIC: &str = "LPS LPM MLD CMS CMH CMD SI";

fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    uncommented_lines(text, ';')
}

fn heading(line: &str) -> Option<&str> {
    let name = line.strip_prefix('[')?.strip_suffix(']')?;
    name.bytes()
        .all(|letter| letter.is_ascii_alphabetic() || letter == b'_')
        .then_some(name)
}

fn has_section(text: &str, name: &str) -> bool {
    lines(text).any(|(line, _)| heading(line).is_some_and(|own| own.eq_ignore_ascii_case(name)))
}

/// The words of each line of the sections with this name, which may come in any order and more than once.
fn section<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = (Vec<&'a str>, u32)> {
    let mut is_inside = false;
    let lines = lines(text).take_while(|(line, _)| !line.eq_ignore_ascii_case("[END]"));
    lines.filter_map(move |(line, place)| {
        if let Some(own) = heading(line) {
            is_inside = own.eq_ignore_ascii_case(name);
            return None;
        }
        is_inside.then(|| (words(line).take(12).collect(), place))
    })
}

fn sniff(text: &str) -> bool {
    lines(text)
        .next()
        .is_some_and(|(line, _)| heading(line).is_some())
        && ["PIPES", "JUNCTIONS"]
            .iter()
            .any(|name| has_section(text, name))
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    if has_section(text, "CONDUITS") {
        return Err(FormatError::new(
            "this is a SWMM file, which is not read; save its conduits as CSV",
        ));
    }
    if !EDGES.iter().any(|(name, ..)| has_section(text, name)) {
        return Err(FormatError::new("an EPANET file needs a section [PIPES]"));
    }
    (raw.declares, raw.has_no_weights, raw.axes) = (true, true, Axes::Map);
    for (name, kind, columns) in VERTICES {
        for (row, place) in section(text, name) {
            let vertex = raw.declare(row[0], place)?;
            raw.describe_row(
                vertex,
                ["kind"].iter().chain(columns).copied(),
                [kind].iter().chain(&row[1..]).copied(),
            );
        }
    }
    let is_metric = |(row, _): (Vec<&str>, u32)| matches!(row[..], [option, unit, ..] if option.eq_ignore_ascii_case("units") && among(&unit.to_ascii_uppercase(), METRIC));
    let unit = if section(text, "OPTIONS").any(is_metric) {
        LengthUnit::Metre
    } else {
        LengthUnit::Foot
    };
    let is_closed =
        |row: &[&str]| row.len() > 1 && row[row.len() - 1].eq_ignore_ascii_case("closed");
    let mut closed = section(text, "STATUS")
        .filter(|(row, _)| is_closed(row))
        .count();
    for (name, kind, columns) in EDGES {
        for (row, place) in section(text, name) {
            let [id, u, v, ref values @ ..] = row[..] else {
                return Err(FormatError::at(
                    place,
                    format!("a {kind} needs an id and two nodes"),
                ));
            };
            let edge = raw.join(u, v, place)?;
            raw.fields.set(edge, "id", id);
            raw.fields.set(edge, "kind", kind);
            for (&name, value) in columns.iter().zip(values) {
                if name == "length" {
                    raw.fields.set_length(edge, value, Some(unit))
                } else {
                    raw.fields.set(edge, name, value)
                }
            }
            if columns.is_empty() {
                raw.fields.set(edge, "parameters", &values.join(" "));
            }
            closed += usize::from(is_closed(values));
        }
    }
    for (row, _) in section(text, "COORDINATES") {
        raw.find(row[0])
            .into_iter()
            .for_each(|vertex| raw.describe_row(vertex, ["x", "y"], row[1..].iter().copied()));
    }
    if closed > 0 {
        raw.log.tell(format!(
            "Kept {} closed at the start, since a control may open them.",
            counted(closed, "link")
        ));
    }
    Ok(())
}
