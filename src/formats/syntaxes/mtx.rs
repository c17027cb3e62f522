//! Matrix Market, in its coordinate and array layouts.

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::parse_number;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::{check_cells, check_edges, check_vertices};
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::{Choice, Occurrences};
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("mtx", "Matrix Market", &["mtx", "mm"]),
    sniff,
    read,
    write: None,
};

/// The words of the banner, in lower case. Network Repository writes it with one `%` in place of
/// two.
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
    let is_complex = banner.contains("complex");

    // Read the line of sizes.
    let mut lines = filled_lines(text).filter(|(line, _)| !line.starts_with(['%', '#']));
    let (sizes, line_number) = commented_sizes(text, lines.clone().count())
        .or_else(|| lines.next())
        .ok_or_else(|| FormatError::new("the file has no line of sizes"))?;
    let Some(Sizes {
        rows,
        columns,
        entries,
    }) = Sizes::parse(sizes, is_array, is_triangle)
    else {
        let message = "expected the numbers of rows, columns and entries";
        return Err(FormatError::at(line_number, message).with_choice(Choice::Format));
    };
    let first_column_vertex = check_sizes(rows, columns, entries)
        .and_then(|()| declare_vertices(rows, columns, raw))
        .map_err(|error| error.on_line(line_number))?;
    raw.allows_both_directions = true;
    raw.is_directed = !is_triangle && first_column_vertex == 0;

    // An array runs down each column in turn. If only a triangle is stored it starts at the
    // diagonal, or just below that in a skew-symmetric matrix.
    let diagonal_offset = u64::from(banner.contains("skew"));
    let mut array_cells = (0..columns).flat_map(|j| {
        (if is_triangle { j + diagonal_offset } else { 0 }..rows).map(move |i| (i, j))
    });
    let slot = raw.edge_fields.slot("value");
    let mut entries_read = 0;
    let mut zeros = Occurrences::default();
    for (line, line_number) in lines {
        let mut words = line.split_whitespace();
        let cell = if is_array {
            array_cells
                .next()
                .ok_or_else(|| "the matrix has too many entries".to_owned())
        } else {
            let row = take_index(&mut words, rows);
            let column = take_index(&mut words, columns);
            row.zip(column).ok_or_else(|| {
                format!(
                    "{} is not an entry of a {rows} × {columns} matrix",
                    quoted(line)
                )
            })
        };
        let (i, j) = cell.map_err(|message| FormatError::at(line_number, message))?;
        // Fortran writes the exponent with a D.
        let value = words.next().unwrap_or_default().replace(['d', 'D'], "e");
        let is_real = !is_complex || words.next().and_then(parse_number) == Some(0.0);
        entries_read += 1;
        if parse_number(&value) == Some(0.0) && is_real {
            zeros.add(line_number);
        } else {
            let edge = raw.add_edge(i as u32, (first_column_vertex + j) as u32, line_number)?;
            raw.edge_fields
                .set_by_slot(edge, slot.filter(|_| !is_complex), &value);
        }
    }

    // Compare what was read with what was declared.
    let is_cut_short = match entries {
        Some(entries) => entries_read < entries,
        None => array_cells.next().is_some(),
    };
    if is_cut_short {
        let message = format!(
            "the file ends after {}, fewer than it declares, as if cut short",
            counted(entries_read as usize, "value")
        );
        return Err(FormatError::new(message));
    }
    if let Some(entries) = entries.filter(|&entries| entries_read > entries) {
        raw.log.note_doubt(
            None,
            format!("The file declares {entries} entries and has {entries_read}; all were read."),
        );
    }
    if let Some(zeros) = zeros.phrase("zero").filter(|_| !is_array) {
        raw.log
            .note(format!("Skipped {zeros}, since a zero means no edge."));
    }
    Ok(())
}

struct Sizes {
    rows: u64,
    columns: u64,
    /// The number of entries. An array does not declare it.
    entries: Option<u64>,
}

impl Sizes {
    fn parse(line: &str, is_array: bool, is_triangle: bool) -> Option<Self> {
        let numbers = line.split_whitespace().take(4).map(whole_number);
        match numbers.collect::<Option<Vec<u64>>>()?[..] {
            [rows, columns, entries] if !is_array => Some(Self {
                rows,
                columns,
                entries: Some(entries),
            }),
            [rows, columns] if is_array && (rows == columns || !is_triangle) => Some(Self {
                rows,
                columns,
                entries: None,
            }),
            _ => None,
        }
    }
}

/// Takes a row or column number from `words`, and returns it counted from 0 if it is at most
/// `size`.
fn take_index<'a>(words: &mut impl Iterator<Item = &'a str>, size: u64) -> Option<u64> {
    let number = whole_number(words.next()?)?;
    (1..=size).contains(&number).then(|| number - 1)
}

/// Checks the declared sizes against the limits. An array declares no number of `entries`.
fn check_sizes(rows: u64, columns: u64, entries: Option<u64>) -> Result<()> {
    check_vertices(rows.max(columns))?;
    match entries {
        Some(entries) => check_edges(entries),
        None => check_cells(rows * columns),
    }
}

/// The line of sizes, if someone made it a comment so that the `entries` under it would read as an
/// edge list.
fn commented_sizes(text: &str, entries: usize) -> Option<(&str, u32)> {
    let (line, line_number) = filled_lines(text)
        .take_while(|(line, _)| line.starts_with('%'))
        .last()?;
    let sizes = line.trim_start_matches('%');
    let numbers: Vec<u64> = sizes
        .split_whitespace()
        .take(4)
        .map(whole_number)
        .collect::<Option<_>>()?;
    matches!(numbers[..], [_, _, count] if count == entries as u64).then_some((sizes, line_number))
}

/// Parses a count or an index. One that is too large for `u64` saturates, and so still fails the
/// limits.
fn whole_number(word: &str) -> Option<u64> {
    parse_number(word)
        .filter(|value| *value >= 0.0 && value.fract() == 0.0)
        .map(|value| value as u64)
}

/// Declares the vertices, and returns the index of the first column's vertex.
fn declare_vertices(rows: u64, columns: u64, raw: &mut RawGraph) -> Result<u64> {
    if rows == columns {
        return raw.declare_numbered(1, rows).map(|()| 0);
    }
    check_vertices(rows + columns)?;
    for (character, count) in [('r', rows), ('c', columns)] {
        (1..=count).try_for_each(|number| {
            raw.ensure_declared(&format!("{character}{number}"))
                .map(drop)
        })?;
    }
    raw.log.note_doubt(
        None,
        "The matrix is not square, so its rows (r1, r2, …) and its columns (c1, c2, …) are \
         different vertices.",
    );
    Ok(rows)
}
