//! MATPOWER cases: a MATLAB function that sets a matrix of buses and a matrix of branches.

use std::collections::HashSet;

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::parse_number;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::check_edges;
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::Occurrences;
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("matpower", "MATPOWER", &["m"]),
    sniff,
    read,
    write: None,
};

/// The columns after a bus's number.
const BUS_COLUMNS: [&str; 12] = [
    "type", "Pd", "Qd", "Gs", "Bs", "area", "Vm", "Va", "baseKV", "zone", "Vmax", "Vmin",
];
/// The columns after a branch's two ends.
const BRANCH_COLUMNS: [&str; 11] = [
    "resistance",
    "reactance",
    "susceptance",
    "rateA",
    "rateB",
    "rateC",
    "ratio",
    "angle",
    "status",
    "angmin",
    "angmax",
];
const STATUS_COLUMN: usize = 8;
/// The type of a bus that is out of service.
const ISOLATED_BUS_TYPE: f64 = 4.0;

/// The lines without their comments, including blocks in `%{` and `%}`. A `%` in quotes starts no
/// comment.
fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    let mut is_in_block = false;
    filled_lines(text).filter_map(move |(line, line_number)| {
        is_in_block = line == "%{" || is_in_block && line != "%}";
        let mut is_quoted = false;
        let end = line.find(|character| {
            is_quoted ^= character == '\'';
            character == '%' && !is_quoted
        });
        Some((line[..end.unwrap_or(line.len())].trim(), line_number))
            .filter(|(code, _)| !code.is_empty() && !is_in_block)
    })
}

/// What follows the bracket in `mpc.name = [`. Version 1 of the format has no `mpc.`.
fn after_opening_bracket<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let (variable, value) = line.split_once('=')?;
    value
        .trim_start()
        .strip_prefix(['[', '{'])
        .filter(|_| variable.trim().rsplit('.').next() == Some(name))
}

fn sniff(text: &str) -> bool {
    let is_code = lines(text)
        .next()
        .is_some_and(|(line, _)| line.starts_with("function ") || line.starts_with("mpc."));
    is_code && lines(text).any(|(line, _)| after_opening_bracket(line, "branch").is_some())
}

/// The rows of the matrix `name`, each with its line.
fn matrix<'a>(text: &'a str, name: &str) -> Result<Vec<(Vec<&'a str>, u32)>> {
    let mut lines = lines(text);
    let Some(first) = lines
        .find_map(|(line, line_number)| Some((after_opening_bracket(line, name)?, line_number)))
    else {
        return Ok(Vec::new());
    };
    let mut rows = Vec::new();
    let mut row = Vec::new();
    for (line, line_number) in std::iter::once(first).chain(lines) {
        let (body, is_last) = line
            .split_once(']')
            .map_or((line, false), |(body, _)| (body, true));
        // A row ends at a semicolon or at the end of a line, unless `...` continues it.
        let (body, continues) = body
            .split_once("...")
            .map_or((body, false), |(body, _)| (body, true));
        let mut parts = body.split(';').peekable();
        while let Some(part) = parts.next() {
            row.extend(
                part.split([' ', '\t', ','])
                    .filter(|word| !word.is_empty())
                    .take(BUS_COLUMNS.len() + 1),
            );
            if !row.is_empty() && (parts.peek().is_some() || !continues) {
                rows.push((std::mem::take(&mut row), line_number));
                check_edges(rows.len() as u64)?;
            }
        }
        if is_last {
            return Ok(rows);
        }
    }
    Err(FormatError::at(
        first.1,
        format!("the matrix \"{name}\" is not closed, as if the file were cut short"),
    ))
}

/// The texts in `mpc.bus_name = { … }`.
fn bus_names(text: &str) -> Vec<String> {
    let lines = lines(text)
        .map(|(line, _)| line)
        .skip_while(|line| after_opening_bracket(line, "bus_name").is_none());
    let name = |line: &str| {
        let (_, after_quote) = line.split_once('\'')?;
        let (inside, _) = after_quote.rsplit_once('\'')?;
        let unescaped = inside.replace("''", "'");
        Some(unescaped.split_whitespace().collect::<Vec<_>>().join(" "))
    };
    lines
        .take_while(|line| !line.starts_with('}'))
        .filter_map(name)
        .collect()
}

/// Whether a statement sets the status of branches or deletes some. Many cases assign to other
/// columns, only to convert units.
fn changes_branches(line: &str) -> bool {
    let statement = line
        .strip_prefix("mpc.branch(")
        .and_then(|rest| rest.split_once('='));
    statement.is_some_and(|(indices, value)| {
        let column = indices
            .rsplit(',')
            .next()
            .unwrap_or_default()
            .trim_matches([' ', ')']);
        matches!(column, "BR_STATUS" | "11" | ":") || value.trim_start().starts_with("[]")
    })
}

fn bus_id(word: &str, line: u32) -> Result<String> {
    let whole = parse_number(word).filter(|number| number.fract() == 0.0);
    whole.map(|number| number.to_string()).ok_or_else(|| {
        FormatError::at(line, format!("{} is not the number of a bus", quoted(word)))
    })
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let buses = matrix(text, "bus")?;
    let branches = matrix(text, "branch")?;
    let names = bus_names(text);
    if branches.is_empty() {
        return Err(FormatError::new(
            "a MATPOWER case needs a matrix mpc.branch",
        ));
    }
    raw.expects_declarations = true;
    raw.has_no_weights = true;

    for (index, (row, line)) in buses.iter().enumerate() {
        let vertex = raw.declare(&bus_id(row[0], *line)?, *line)?;
        let label = names
            .get(index)
            .filter(|_| names.len() == buses.len())
            .map_or("", String::as_str);
        raw.describe_row(
            vertex,
            ["label"].into_iter().chain(BUS_COLUMNS),
            [label].into_iter().chain(row[1..].iter().copied()),
        );
    }
    let is_isolated = |(row, _): &&(Vec<&str>, u32)| {
        row.get(1).and_then(|kind| parse_number(kind)) == Some(ISOLATED_BUS_TYPE)
    };
    let isolated: HashSet<String> = buses
        .iter()
        .filter(is_isolated)
        .map(|(row, line)| bus_id(row[0], *line))
        .collect::<Result<_>>()?;

    let mut out_of_service = Occurrences::default();
    for (row, line) in branches {
        let [u, v, ref values @ ..] = row[..] else {
            return Err(FormatError::at(line, "a branch needs two buses"));
        };
        let ends = [bus_id(u, line)?, bus_id(v, line)?];
        if values
            .get(STATUS_COLUMN)
            .and_then(|status| parse_number(status))
            == Some(0.0)
            || ends.iter().any(|end| isolated.contains(end))
        {
            out_of_service.add(line);
            continue;
        }
        let edge = raw.add_edge_by_ids(&ends[0], &ends[1], line)?;
        for (name, value) in BRANCH_COLUMNS.iter().zip(values) {
            raw.edge_fields.set(edge, name, value);
        }
    }

    if let Some(branches) = out_of_service.phrase("line") {
        raw.log.note_doubt(
            None,
            format!("Skipped {branches} out of service, with status 0 or at an isolated bus."),
        );
    }
    if let Some((_, line)) = lines(text).find(|(line, _)| changes_branches(line)) {
        raw.log.note_doubt(
            None,
            format!("Line {line} changes which branches there are, and code is not run."),
        );
    }
    if let dc_lines @ 1.. = matrix(text, "dcline")?.len() {
        raw.log.note_doubt(
            None,
            format!(
                "Skipped {}: only the branches are edges.",
                counted(dc_lines, "DC line")
            ),
        );
    }
    Ok(())
}
