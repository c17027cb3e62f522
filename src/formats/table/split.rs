//! Splits text into a grid.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::dictionary::is_dictionary;
use crate::formats::error::{FormatError, Result};
use crate::formats::grid::Grid;
use crate::formats::lexical::cell::{is_date_or_time, is_number};
use crate::formats::lexical::lines::Lines;

/// What may stand between the two ends of an edge, longer ones first.
pub const ARROWS: [&str; 10] = ["<->", "-->", "->", "=>", "--", "→", "↔", "—", " – ", " - "];

/// What separates the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// As in CSV, with its quotes.
    Byte(u8),
    /// Any run of whitespace.
    Blanks,
    /// A tab, or two or more spaces, as between aligned columns.
    Gaps,
    /// `a -> b 0.5`
    Arrow(&'static str),
    /// `a: b c` or `a: b, c`
    Colon,
}

/// Whether `line` starts as a comment does. It may still be data, as `#rust #go` is.
pub fn looks_like_comment(line: &str) -> bool {
    line.trim_start().starts_with(['#', '%']) || line.trim_start().starts_with("//")
}

/// Splits `text` at `separator`. With `has_comments`, a line may be a comment, and an unclosed
/// quote in such a line does not run on into the next.
pub fn split(text: &str, separator: Separator, has_comments: bool) -> Result<Grid> {
    let mut grid = Grid::new();
    grid.is_space_separated = separator == Separator::Blanks;
    if let Separator::Byte(byte) = separator {
        split_delimited(text, byte, has_comments, &mut grid)?;
        return Ok(grid);
    }
    for (line, line_number) in text.lines().zip(1..) {
        let line = line.trim();
        match separator {
            Separator::Gaps => split_gaps(line, &mut grid)?,
            Separator::Arrow(arrow) if line.contains(arrow) => split_arrow(line, arrow, &mut grid)?,
            Separator::Colon => split_colon(line, &mut grid)?,
            Separator::Arrow(_) => grid.push_cell(line)?,
            _ => {
                for word in words(line.strip_suffix(';').unwrap_or(line)) {
                    grid.push_cell(&word.replace("\\\"", "\""))?;
                }
            }
        }
        grid.end_text_row(line_number, looks_like_comment(line))?;
    }
    Ok(grid)
}

fn split_gaps(line: &str, grid: &mut Grid) -> Result<()> {
    for cell in line.split('\t').flat_map(|part| part.split("  ")) {
        if !cell.trim().is_empty() {
            grid.push_cell(unquoted(cell))?;
        }
    }
    Ok(())
}

fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    ['"', '\'']
        .iter()
        .find_map(|&quote| cell.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(cell)
}

/// The marks that open and close a word with spaces in it.
const ENCLOSURES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('(', ')')];

/// The words of a line. A word in quotes or round brackets may hold spaces, and a dictionary runs
/// to the end of the line.
pub fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    let mut rest = line.trim();
    // Once a mark is found not to close, it cannot close later in the line either. Remembering that
    // keeps a line full of such marks linear.
    let mut may_close = [true; ENCLOSURES.len()];
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let mut enclosed = None;
        if let Some(kind) = ENCLOSURES.iter().position(|&(opener, _)| opener == first)
            && may_close[kind]
        {
            enclosed = split_enclosed(rest, ENCLOSURES[kind]);
            may_close[kind] = enclosed.is_some();
        }
        let (word, after) = match enclosed {
            Some(parts) => parts,
            None if is_dictionary(rest) => (rest, ""),
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        rest = after.trim_start();
        Some(word)
    })
}

/// Splits a text that starts with `opener` into the enclosed word and what follows. Quotes are
/// dropped, while brackets stay, since a tuple is an id.
fn split_enclosed(text: &str, (opener, closer): (char, char)) -> Option<(&str, &str)> {
    let start = opener.len_utf8();
    for (offset, _) in text[start..].match_indices(closer) {
        let closer_at = start + offset;
        let (with_marks, after) = text.split_at(closer_at + closer.len_utf8());
        let ends_word = after.is_empty() || after.starts_with(char::is_whitespace);
        if ends_word && !text[..closer_at].ends_with('\\') {
            let word = if opener == '(' {
                with_marks
            } else {
                &text[start..closer_at]
            };
            return Some((word, after));
        }
    }
    None
}

/// Splits `a -> b`, perhaps with a weight after it. A longer chain gives a wider row, which is
/// refused later.
fn split_arrow(line: &str, arrow: &str, grid: &mut Grid) -> Result<()> {
    let line = line.trim_end_matches([';', ',']);
    let (first, last) = line.rsplit_once(arrow).unwrap_or((line, ""));
    first
        .split(arrow)
        .try_for_each(|cell| grid.push_cell(unquoted(cell)))?;
    // In `Node 1 -> Node 2` the last word is part of the name; in `a -> b 2` it is a weight.
    let is_weight = |name: &str, word: &str| {
        let is_integer = word.bytes().all(|byte| byte.is_ascii_digit());
        is_number(word)
            && (!is_integer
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

/// Splits `a: b c` or `a: [b, c]`.
fn split_colon(line: &str, grid: &mut Grid) -> Result<()> {
    let (vertex, list) = line
        .split_once(": ")
        .or_else(|| line.split_once(':'))
        .unwrap_or((line, ""));
    grid.push_cell(unquoted(vertex))?;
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

/// Splits CSV and its like. A line without quotes or braces takes a fast path.
fn split_delimited(text: &str, delimiter: u8, has_comments: bool, grid: &mut Grid) -> Result<()> {
    let mark = char::from(delimiter);
    let mut splitter = CsvSplitter {
        reader: ReaderBuilder::new().delimiter(delimiter).build(),
        field: Vec::new(),
        mark,
        is_bare_na_missing: has_comments && quotes_every_name(text, mark),
    };
    let mut lines = Lines::new(text);
    let mut rest = text;
    while !rest.is_empty() {
        let line_number = lines.of(rest);
        let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
        let may_be_comment = has_comments && looks_like_comment(line);
        let is_comment_with_open_quote = may_be_comment && line.matches('"').count() % 2 == 1;
        if is_comment_with_open_quote || !line.contains(['"', '{']) {
            for cell in line.split(mark) {
                grid.push_cell(splitter.blank_if_missing(cell))?;
            }
            rest = after;
        } else {
            rest = splitter.split_quoted_row(rest, line_number, grid)?;
        }
        grid.end_text_row(line_number, may_be_comment)?;
    }
    Ok(())
}

struct CsvSplitter {
    reader: csv_core::Reader,
    /// The last field that was read, with its quoting undone.
    field: Vec<u8>,
    /// The delimiter.
    mark: char,
    /// Whether an `NA` without quotes is a missing value.
    is_bare_na_missing: bool,
}

impl CsvSplitter {
    fn blank_if_missing<'a>(&self, cell: &'a str) -> &'a str {
        if self.is_bare_na_missing && cell == "NA" {
            ""
        } else {
            cell
        }
    }

    /// Pushes the cells of the row that starts `rest`, and returns the text after that row. A
    /// quoted cell may span lines.
    fn split_quoted_row<'a>(
        &mut self,
        mut rest: &'a str,
        line_number: u32,
        grid: &mut Grid,
    ) -> Result<&'a str> {
        let mark = self.mark;
        // The length of the text after the current line. It is kept so that a long line is not
        // searched again for every cell.
        let mut length_after_line = usize::MAX;
        loop {
            // csv_core recognises a quote only as a field's first byte, so skip any padding.
            rest = rest.trim_start_matches(|character| {
                matches!(character, ' ' | '\t') && character != mark
            });
            if rest.len() <= length_after_line {
                length_after_line = rest.split_once('\n').map_or(0, |(_, after)| after.len());
            }
            // A dictionary has commas of its own, and takes the rest of the line.
            let (rest_of_line, after_line) = rest.split_at(rest.len() - length_after_line);
            if matches!(rest_of_line, "" | "\n") || is_dictionary(rest_of_line) {
                grid.push_cell(rest_of_line)?;
                return Ok(after_line);
            }

            let length = read_field(&mut self.reader, rest.as_bytes(), &mut self.field);
            let consumed = &rest[..length];
            rest = &rest[length..];
            // At the end of the text, a final delimiter may lie inside an unclosed quote.
            let before_delimiter = consumed
                .strip_suffix(mark)
                .filter(|_| !rest.is_empty() || consumed.matches('"').count().is_multiple_of(2));
            self.push_field(
                before_delimiter.unwrap_or(consumed).trim_end(),
                line_number,
                grid,
            )?;
            if before_delimiter.is_none() {
                return Ok(rest);
            }
        }
    }

    /// Pushes the field that was just read. `written` is that field as it stands in the text.
    fn push_field(&self, written: &str, line_number: u32, grid: &mut Grid) -> Result<()> {
        let quote_count = written.matches('"').count();
        let is_well_formed =
            !written.starts_with('"') || (written.ends_with('"') && quote_count.is_multiple_of(2));
        if self.blank_if_missing(written).is_empty() {
            grid.skip_cells(1);
            Ok(())
        } else if is_well_formed {
            grid.push_cell(&String::from_utf8_lossy(&self.field))
        } else if written.contains(['\n', self.mark]) || quote_count == 1 {
            Err(FormatError::at(
                line_number,
                "a quote is opened and not closed",
            ))
        } else {
            // In `"Big" Al`, the quotes are part of the name.
            grid.push_cell(written)
        }
    }
}

/// Whether every name is in quotes, as R writes them, so that a bare `NA` is a missing value and no
/// name.
fn quotes_every_name(text: &str, mark: char) -> bool {
    let is_value = |cell: &str| {
        matches!(cell, "" | "NA" | "TRUE" | "FALSE") || is_number(cell) || is_date_or_time(cell)
    };
    let mut unquoted_cells = text
        .lines()
        .take(100)
        .flat_map(|line| line.split('"').step_by(2))
        .flat_map(|part| part.split(mark));
    text.starts_with('"') && unquoted_cells.all(|cell| is_value(cell.trim()))
}

/// Reads one field into `field`, and returns how many bytes of input it took, with its delimiter or
/// line end.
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
