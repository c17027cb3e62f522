//! EPANET's input files: sections such as `[JUNCTIONS]` and `[PIPES]`. Pipes, pumps and valves are
//! the edges.

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::lines::uncommented_lines;
use crate::formats::lexical::vocabulary::is_in_list;
use crate::formats::raw_graph::{Axes, LengthUnit, RawGraph};
use crate::formats::table::words;
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("epanet", "EPANET", &["inp"]),
    sniff,
    read,
    write: None,
};

/// For each section of vertices: its name, what one entry is called, and the columns after the id.
const VERTEX_SECTIONS: [(&str, &str, &[&str]); 3] = [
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
/// The same for the edges, with the columns after the two ends. A pump has keywords and values in
/// place of columns.
const EDGE_SECTIONS: [(&str, &str, &[&str]); 3] = [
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
/// With these units of flow, lengths are in metres. With the others, and by default, they are in
/// feet.
const METRIC_FLOW_UNITS: &str = "LPS LPM MLD CMS CMH CMD SI";

fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    uncommented_lines(text, ';')
}

/// The name in a line such as `[PIPES]`.
fn heading(line: &str) -> Option<&str> {
    let name = line.strip_prefix('[')?.strip_suffix(']')?;
    name.bytes()
        .all(|character| character.is_ascii_alphabetic() || character == b'_')
        .then_some(name)
}

fn has_section(text: &str, name: &str) -> bool {
    lines(text).any(|(line, _)| heading(line).is_some_and(|own| own.eq_ignore_ascii_case(name)))
}

/// The words of each line of the sections with this name, which may come in any order and more than
/// once.
fn section<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = (Vec<&'a str>, u32)> {
    let mut is_inside = false;
    let lines = lines(text).take_while(|(line, _)| !line.eq_ignore_ascii_case("[END]"));
    lines.filter_map(move |(line, line_number)| {
        if let Some(own) = heading(line) {
            is_inside = own.eq_ignore_ascii_case(name);
            return None;
        }
        is_inside.then(|| (words(line).take(12).collect(), line_number))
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

/// The unit of the pipes' lengths, which follows from the unit of flow.
fn length_unit(text: &str) -> LengthUnit {
    let is_metric = section(text, "OPTIONS").any(|(row, _)| match row[..] {
        [option, unit, ..] if option.eq_ignore_ascii_case("units") => {
            is_in_list(&unit.to_ascii_uppercase(), METRIC_FLOW_UNITS)
        }
        _ => false,
    });
    if is_metric {
        LengthUnit::Metre
    } else {
        LengthUnit::Foot
    }
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    if has_section(text, "CONDUITS") {
        return Err(FormatError::new(
            "this is a SWMM file, which is not read; save its conduits as CSV",
        ));
    }
    if !EDGE_SECTIONS
        .iter()
        .any(|(name, ..)| has_section(text, name))
    {
        return Err(FormatError::new("an EPANET file needs a section [PIPES]"));
    }
    raw.expects_declarations = true;
    raw.has_no_weights = true;
    raw.axes = Axes::Map;

    for (name, kind, columns) in VERTEX_SECTIONS {
        for (row, line_number) in section(text, name) {
            let vertex = raw.declare(row[0], line_number)?;
            raw.describe_row(
                vertex,
                ["kind"].iter().chain(columns).copied(),
                [kind].iter().chain(&row[1..]).copied(),
            );
        }
    }

    let unit = length_unit(text);
    let is_closed =
        |row: &[&str]| row.len() > 1 && row[row.len() - 1].eq_ignore_ascii_case("closed");
    let mut closed_count = section(text, "STATUS")
        .filter(|(row, _)| is_closed(row))
        .count();
    for (name, kind, columns) in EDGE_SECTIONS {
        for (row, line_number) in section(text, name) {
            let [id, u, v, ref values @ ..] = row[..] else {
                return Err(FormatError::at(
                    line_number,
                    format!("a {kind} needs an id and two nodes"),
                ));
            };
            let edge = raw.add_edge_by_ids(u, v, line_number)?;
            raw.edge_fields.set(edge, "id", id);
            raw.edge_fields.set(edge, "kind", kind);
            for (&name, value) in columns.iter().zip(values) {
                if name == "length" {
                    raw.edge_fields.set_length(edge, value, Some(unit))
                } else {
                    raw.edge_fields.set(edge, name, value)
                }
            }
            if columns.is_empty() {
                raw.edge_fields.set(edge, "parameters", &values.join(" "));
            }
            closed_count += usize::from(is_closed(values));
        }
    }
    for (row, _) in section(text, "COORDINATES") {
        if let Some(vertex) = raw.find(row[0]) {
            raw.describe_row(vertex, ["x", "y"], row[1..].iter().copied());
        }
    }
    if closed_count > 0 {
        raw.log.note(format!(
            "Kept {} closed at the start, since a control may open them.",
            counted(closed_count, "link")
        ));
    }
    Ok(())
}
