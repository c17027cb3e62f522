//! Splits text into a grid.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::dictionary::is_dictionary;
use super::grid::Grid;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::{is_date_or_time, is_number};
use crate::formats::lexical::lines::Lines;

/// What may stand between the two ends of an edge, longer ones first.
pub const ARROWS: [&str; 10] = ["<->", "-->", "->", "=>", "--", "→", "↔", "—", " – ", " - "];

/// What parts the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// As in CSV, with its quotes.
    Byte(u8),
    /// Any run of blanks.
    Blanks,
    /// Two or more blanks, as between aligned columns.
    Gaps,
    /// `a -> b 0.5`
    Arrow(&'static str),
    /// `a: b c` or `a: b, c`
    Colon,
}

pub fn is_remark(line: &str) -> bool {
    line.trim_start().starts_with(['#', '%']) || line.trim_start().starts_with("//")
}

/// With `has_remarks`, the quotes in a line that may be a comment do not run on into the next.
pub fn split(text: &str, separator: Separator, has_remarks: bool) -> Result<Grid> {
    let mut grid = Grid::new(separator == Separator::Blanks);
    if let Separator::Byte(byte) = separator {
        split_delimited(text, byte, has_remarks, &mut grid)?;
        return Ok(grid);
    }
    for (line, number) in text.lines().zip(1..) {
        let line = line.trim();
        match separator {
            Separator::Gaps => line
                .split('\t')
                .flat_map(|part| part.split("  "))
                .try_for_each(|cell| {
                    if cell.trim().is_empty() {
                        Ok(())
                    } else {
                        grid.push_cell(unquoted(cell))
                    }
                })?,
            Separator::Arrow(arrow) if line.contains(arrow) => split_arrow(line, arrow, &mut grid)?,
            Separator::Colon => split_colon(line, &mut grid)?,
            Separator::Arrow(_) => grid.push_cell(line)?,
            _ => words(line.strip_suffix(';').unwrap_or(line))
                .try_for_each(|word| grid.push_cell(&word.replace("\\\"", "\"")))?,
        }
        grid.end_row(number, is_remark(line))?;
    }
    Ok(grid)
}

fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    ['"', '\'']
        .iter()
        .find_map(|&quote| cell.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(cell)
}

/// The words of a line. One in quotes or round brackets may hold blanks, and a dictionary runs to the end.
pub fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    let mut rest = line.trim();
    // A mark that closed nowhere once closes nowhere later, which keeps a line of them linear.
    let mut closes = [true; 4];
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let kind = ['"', '\'', '“', '(']
            .iter()
            .position(|&mark| mark == first)
            .filter(|&kind| closes[kind]);
        let enclosed = kind.and_then(|kind| {
            let start = first.len_utf8();
            let mark = ['"', '\'', '”', ')'][kind];
            let is_end = |after: &str| after.is_empty() || after.starts_with(char::is_whitespace);
            let mut ends = rest[start..]
                .match_indices(mark)
                .map(|(at, mark)| (start + at, start + at + mark.len()));
            let found = ends.find(|&(at, end)| is_end(&rest[end..]) && !rest[..at].ends_with('\\'));
            closes[kind] = found.is_some();
            found.map(|(at, end)| {
                (
                    if first == '(' {
                        &rest[..end]
                    } else {
                        &rest[start..at]
                    },
                    end,
                )
            })
        });
        let (word, end) = enclosed.unwrap_or_else(|| {
            let end = if is_dictionary(rest) {
                None
            } else {
                rest.find(char::is_whitespace)
            }
            .unwrap_or(rest.len());
            (&rest[..end], end)
        });
        rest = rest[end..].trim_start();
        Some(word)
    })
}

/// `a -> b`, perhaps with a weight after it. A longer chain gives a wider row, which is refused later.
fn split_arrow(line: &str, arrow: &str, grid: &mut Grid) -> Result<()> {
    let line = line.trim_end_matches([';', ',']);
    let (first, last) = line.rsplit_once(arrow).unwrap_or((line, ""));
    first
        .split(arrow)
        .try_for_each(|cell| grid.push_cell(unquoted(cell)))?;
    // In `Node 1 -> Node 2` the last word is part of the name; in `a -> b 2` it is a weight.
    let is_weight = |name: &str, word: &str| {
        let is_plain = word.bytes().all(|byte| byte.is_ascii_digit());
        is_number(word)
            && (!is_plain
                || name.ends_with([':', ','])
                || !first.trim().contains(char::is_whitespace))
    };
    match last
        .trim()
        .rsplit_once(char::is_whitespace)
        .filter(|(name, word)| is_weight(name, word))
    {
        Some((name, weight)) => {
            grid.push_cell(unquoted(name.trim_end().trim_end_matches([':', ','])))?;
            grid.push_cell(weight)
        }
        None => grid.push_cell(unquoted(last)),
    }
}

fn split_colon(line: &str, grid: &mut Grid) -> Result<()> {
    let (head, list) = line
        .split_once(": ")
        .or_else(|| line.split_once(':'))
        .unwrap_or((line, ""));
    grid.push_cell(unquoted(head))?;
    let list = list
        .trim()
        .trim_start_matches(['[', '{'])
        .trim_end_matches([']', '}']);
    if list.contains([',', ';']) {
        list.split([',', ';'])
            .try_for_each(|cell| grid.push_cell(unquoted(cell)))
    } else {
        words(list).try_for_each(|word| grid.push_cell(word))
    }
}

fn split_delimited(text: &str, delimiter: u8, has_remarks: bool, grid: &mut Grid) -> Result<()> {
    let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
    let mut lines = Lines::new(text);
    let mut field = Vec::new();
    let mut rest = text;
    let mark = char::from(delimiter);
    let has_bare_na = has_remarks && quotes_every_name(text, mark);
    let unless_na = |cell| {
        if has_bare_na && cell == "NA" {
            ""
        } else {
            cell
        }
    };
    while !rest.is_empty() {
        let number = lines.of(rest);
        let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
        let is_remark = has_remarks && is_remark(line);
        if is_remark && line.matches('"').count() % 2 == 1 || !line.contains(['"', '{']) {
            line.split(mark)
                .try_for_each(|cell| grid.push_cell(unless_na(cell)))?;
            rest = after;
        } else {
            let mut line_end = after.len();
            loop {
                // The crate knows a quote only as a field's first byte.
                rest = rest
                    .trim_start_matches(|letter| matches!(letter, ' ' | '\t') && letter != mark);
                if rest.len() <= line_end {
                    line_end = rest.split_once('\n').map_or(0, |(_, after)| after.len());
                }
                let tail = &rest[..rest.len() - line_end];
                if tail == "\n" || tail.is_empty() || is_dictionary(tail) {
                    grid.push_cell(tail)?;
                    rest = &rest[tail.len()..];
                    break;
                }
                let raw;
                (raw, rest) = rest.split_at(read_field(&mut reader, rest.as_bytes(), &mut field));
                let more = raw
                    .strip_suffix(mark)
                    .filter(|_| !rest.is_empty() || raw.matches('"').count() % 2 == 0);
                let written = more.unwrap_or(raw).trim_end();
                if unless_na(written).is_empty() {
                    grid.skip_cells(1);
                } else if !written.starts_with('"')
                    || written.ends_with('"') && written.matches('"').count() % 2 == 0
                {
                    grid.push_cell(&String::from_utf8_lossy(&field))?;
                } else if written.contains(['\n', mark]) || written.matches('"').count() == 1 {
                    return Err(FormatError::at(number, "a quote is opened and not closed"));
                } else {
                    grid.push_cell(written)?;
                }
                if more.is_none() {
                    break;
                }
            }
        }
        grid.end_row(number, is_remark)?;
    }
    Ok(())
}

/// Whether every name is in quotes, as R writes them, so that a bare `NA` is a missing value and no name.
fn quotes_every_name(text: &str, mark: char) -> bool {
    let is_value = |cell: &str| {
        matches!(cell, "" | "NA" | "TRUE" | "FALSE") || is_number(cell) || is_date_or_time(cell)
    };
    let mut bare = text
        .lines()
        .take(100)
        .flat_map(|line| line.split('"').step_by(2))
        .flat_map(|part| part.split(mark));
    text.starts_with('"') && bare.all(|cell| is_value(cell.trim()))
}

/// Reads one field into `field`, and tells how much input it took with its delimiter or line end.
fn read_field(reader: &mut csv_core::Reader, input: &[u8], field: &mut Vec<u8>) -> usize {
    let mut taken = 0;
    let mut buffer = [0; 128];
    field.clear();
    loop {
        let (result, read, written) = reader.read_field(&input[taken..], &mut buffer);
        taken += read;
        field.extend_from_slice(&buffer[..written]);
        if matches!(result, ReadFieldResult::Field { .. } | ReadFieldResult::End) {
            return taken;
        }
    }
}
