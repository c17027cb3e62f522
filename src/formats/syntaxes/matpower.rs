//! MATPOWER cases: a MATLAB function that sets a matrix of buses and a matrix of branches.

use std::collections::HashSet;

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::Occurrences;
use crate::formats::lexical::cell::number;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::check_edges;
use crate::formats::raw_graph::RawGraph;
use crate::formats::syntaxes::syntax::Syntax;
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("matpower", "MATPOWER", &["m"]),
    sniff,
    read,
    write: None,
};

/// The columns after a bus's number, and after a branch's ends.
const BUS: [&str; 12] = [
    "type", "Pd", "Qd", "Gs", "Bs", "area", "Vm", "Va", "baseKV", "zone", "Vmax", "Vmin",
];
const BRANCH: [&str; 11] = [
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
const STATUS: usize = 8;
/// The type of a bus that is out of service.
const ISOLATED: f64 = 4.0;

/// The lines without their comments. A `%` in quotes starts none.
fn lines(text: &str) -> impl Iterator<Item = (&str, u32)> {
    let mut is_in_block = false;
    filled_lines(text).filter_map(move |(line, place)| {
        is_in_block = line == "%{" || is_in_block && line != "%}";
        let mut is_quoted = false;
        let end = line.find(|letter| {
            is_quoted ^= letter == '\'';
            letter == '%' && !is_quoted
        });
        Some((line[..end.unwrap_or(line.len())].trim(), place))
            .filter(|(code, _)| !code.is_empty() && !is_in_block)
    })
}

/// What follows the bracket in `mpc.name = [`. Version 1 has no `mpc.`.
fn opening<'a>(line: &'a str, name: &str) -> Option<&'a str> {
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
    is_code && lines(text).any(|(line, _)| opening(line, "branch").is_some())
}

/// The rows of the matrix `name`, each with its line.
fn matrix<'a>(text: &'a str, name: &str) -> Result<Vec<(Vec<&'a str>, u32)>> {
    let mut lines = lines(text);
    let Some(first) = lines.find_map(|(line, place)| Some((opening(line, name)?, place))) else {
        return Ok(Vec::new());
    };
    let mut rows = Vec::new();
    let mut row = Vec::new();
    for (line, place) in std::iter::once(first).chain(lines) {
        let (body, is_last) = line
            .split_once(']')
            .map_or((line, false), |(body, _)| (body, true));
        let (body, goes_on) = body
            .split_once("...")
            .map_or((body, false), |(body, _)| (body, true));
        let mut parts = body.split(';').peekable();
        while let Some(part) = parts.next() {
            row.extend(
                part.split([' ', '\t', ','])
                    .filter(|word| !word.is_empty())
                    .take(BUS.len() + 1),
            );
            if !row.is_empty() && (parts.peek().is_some() || !goes_on) {
                rows.push((std::mem::take(&mut row), place));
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
        .skip_while(|line| opening(line, "bus_name").is_none());
    let name = |line: &str| {
        Some(
            line.split_once('\'')?
                .1
                .rsplit_once('\'')?
                .0
                .replace("''", "'")
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" "),
        )
    };
    lines
        .take_while(|line| !line.starts_with('}'))
        .filter_map(name)
        .collect()
}

/// Whether a statement sets the status of branches or deletes some. Many cases only convert units so.
fn changes_branches(line: &str) -> bool {
    let statement = line
        .strip_prefix("mpc.branch(")
        .and_then(|rest| rest.split_once('='));
    statement.is_some_and(|(place, value)| {
        let column = place
            .rsplit(',')
            .next()
            .unwrap_or_default()
            .trim_matches([' ', ')']);
        matches!(column, "BR_STATUS" | "11" | ":") || value.trim_start().starts_with("[]")
    })
}

fn bus(word: &str, line: u32) -> Result<String> {
    let whole = number(word).filter(|number| number.fract() == 0.0);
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
    (raw.declares, raw.has_no_weights) = (true, true);
    for (index, (row, line)) in buses.iter().enumerate() {
        let vertex = raw.declare(&bus(row[0], *line)?, *line)?;
        let label = names
            .get(index)
            .filter(|_| names.len() == buses.len())
            .map_or("", String::as_str);
        raw.describe_row(
            vertex,
            ["label"].into_iter().chain(BUS),
            [label].into_iter().chain(row[1..].iter().copied()),
        );
    }
    let is_isolated =
        |(row, _): &&(Vec<&str>, u32)| row.get(1).and_then(|kind| number(kind)) == Some(ISOLATED);
    let isolated: HashSet<String> = buses
        .iter()
        .filter(is_isolated)
        .map(|(row, line)| bus(row[0], *line))
        .collect::<Result<_>>()?;
    let mut idle = Occurrences::default();
    for (row, line) in branches {
        let [u, v, ref values @ ..] = row[..] else {
            return Err(FormatError::at(line, "a branch needs two buses"));
        };
        let ends = [bus(u, line)?, bus(v, line)?];
        if values.get(STATUS).and_then(|status| number(status)) == Some(0.0)
            || ends.iter().any(|end| isolated.contains(end))
        {
            idle.add(line);
            continue;
        }
        let edge = raw.join(&ends[0], &ends[1], line)?;
        BRANCH
            .iter()
            .zip(values)
            .for_each(|(name, value)| raw.fields.set(edge, name, value));
    }
    if let Some(branches) = idle.phrase("line") {
        raw.log.doubt(
            None,
            format!("Skipped {branches} out of service, with status 0 or at an isolated bus."),
        );
    }
    if let Some((_, line)) = lines(text).find(|(line, _)| changes_branches(line)) {
        raw.log.doubt(
            None,
            format!("Line {line} changes which branches there are, and code is not run."),
        );
    }
    if let direct @ 1.. = matrix(text, "dcline")?.len() {
        raw.log.doubt(
            None,
            format!(
                "Skipped {}: only the branches are edges.",
                counted(direct, "DC line")
            ),
        );
    }
    Ok(())
}
