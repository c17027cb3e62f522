//! Matrix Market, in its coordinate and array layouts.

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, Occurrences};
use crate::formats::lexical::cell::number;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::{check_cells, check_edges, check_vertices};
use crate::formats::raw_graph::RawGraph;
use crate::formats::syntaxes::syntax::Syntax;
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("mtx", "Matrix Market", &["mtx", "mm"]),
    sniff,
    read,
    write: None,
};

/// The words of the banner, in lower case. Network Repository gives it one % too few.
fn banner(text: &str) -> Option<String> {
    let words = text
        .trim_start()
        .lines()
        .next()?
        .strip_prefix('%')?
        .trim_start_matches(['%', ' ']);
    Some(words.get(..words.len().min(200))?.to_ascii_lowercase())
        .filter(|words| words.starts_with("matrixmarket"))
}

fn sniff(text: &str) -> bool {
    banner(text).is_some()
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let banner = banner(text).unwrap_or_default();
    let is_array = banner.contains("array");
    let is_triangle = banner.contains("symmetric") || banner.contains("hermitian");
    let mut lines = filled_lines(text).filter(|(line, _)| !line.starts_with(['%', '#']));
    let (sizes, place) = commented_sizes(text, lines.clone().count())
        .or_else(|| lines.next())
        .ok_or_else(|| FormatError::new("the file has no line of sizes"))?;
    let sizes: Option<Vec<u64>> = sizes.split_whitespace().take(4).map(whole).collect();
    let (rows, columns, entries) = match (sizes.as_deref(), is_array) {
        (Some(&[rows, columns, entries]), false) => (rows, columns, Some(entries)),
        (Some(&[rows, columns]), true) if rows == columns || !is_triangle => (rows, columns, None),
        _ => {
            return Err(FormatError::at(
                place,
                "expected the numbers of rows, columns and entries",
            )
            .choose(Choice::Format));
        }
    };
    let limits = check_vertices(rows.max(columns))
        .and_then(|()| entries.map_or_else(|| check_cells(rows * columns), check_edges));
    let offset = limits
        .and_then(|()| declare(rows, columns, raw))
        .map_err(|error| error.on_line(place))?;
    (raw.mirrored, raw.directed) = (true, !is_triangle && offset == 0);

    // An array runs down each column in turn, from the diagonal if only a triangle is stored.
    let below = u64::from(banner.contains("skew"));
    let mut places = (0..columns)
        .flat_map(|j| (if is_triangle { j + below } else { 0 }..rows).map(move |i| (i, j)));
    let slot = raw.fields.slot("value");
    let mut seen = 0;
    let mut zeros = Occurrences::default();
    for (line, place) in lines {
        let mut words = line.split_whitespace();
        let mut index = |size: u64| {
            let index = words
                .next()
                .and_then(whole)
                .filter(|index| (1..=size).contains(index));
            index.map(|index| index - 1).ok_or_else(|| {
                format!(
                    "{} is no entry of a {rows} × {columns} matrix",
                    quoted(line)
                )
            })
        };
        let at = if is_array {
            places
                .next()
                .ok_or_else(|| "the matrix has too many entries".to_owned())
        } else {
            index(rows).and_then(|i| Ok((i, index(columns)?)))
        };
        let (i, j) = at.map_err(|message| FormatError::at(place, message))?;
        let value = words.next().unwrap_or_default().replace(['d', 'D'], "e");
        let is_real = !banner.contains("complex") || words.next().and_then(number) == Some(0.0);
        seen += 1;
        if number(&value) == Some(0.0) && is_real {
            zeros.add(place);
        } else {
            let edge = raw.edge(i as u32, (offset + j) as u32, place)?;
            raw.fields
                .put(edge, slot.filter(|_| !banner.contains("complex")), &value);
        }
    }
    if entries.map_or_else(|| places.next().is_some(), |entries| seen < entries) {
        let message = format!(
            "the file ends after {}, fewer than it declares, as if cut short",
            counted(seen as usize, "value")
        );
        return Err(FormatError::new(message));
    }
    if let Some(entries) = entries.filter(|&entries| seen > entries) {
        raw.log.doubt(
            None,
            format!("The file declares {entries} entries and has {seen}; all were read."),
        );
    }
    if let Some(zeros) = zeros.phrase("zero").filter(|_| !is_array) {
        raw.log
            .tell(format!("Skipped {zeros}, since a zero is no edge."));
    }
    Ok(())
}

/// The line of sizes, where it was made a comment so that the `entries` under it read as an edge list.
fn commented_sizes(text: &str, entries: usize) -> Option<(&str, u32)> {
    let (line, place) = filled_lines(text)
        .take_while(|(line, _)| line.starts_with('%'))
        .last()?;
    let sizes = line.trim_start_matches('%');
    let numbers: Vec<u64> = sizes
        .split_whitespace()
        .take(4)
        .map(whole)
        .collect::<Option<_>>()?;
    matches!(numbers[..], [_, _, count] if count == entries as u64).then_some((sizes, place))
}

/// A count or an index. One too large for the type stays too large.
fn whole(word: &str) -> Option<u64> {
    number(word)
        .filter(|value| *value >= 0.0 && value.fract() == 0.0)
        .map(|value| value as u64)
}

/// Declares the vertices, and gives the position of the first column's.
fn declare(rows: u64, columns: u64, raw: &mut RawGraph) -> Result<u64> {
    if rows == columns {
        return raw.declare_numbered(1, rows).map(|()| 0);
    }
    check_vertices(rows + columns)?;
    for (letter, count) in [('r', rows), ('c', columns)] {
        (1..=count).try_for_each(|number| raw.mention(&format!("{letter}{number}")).map(drop))?;
    }
    raw.log.doubt(
        None,
        "The matrix is not square, so its rows (r1, r2, …) and its columns (c1, c2, …) are different vertices.",
    );
    Ok(rows)
}
