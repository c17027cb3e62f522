//! From text to a grid that holds only the table.

use super::exported::is_export;
use super::grid::{Grid, Row};
use super::split::{Separator, split};
use super::{matrix, remarks, separator};
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::{Format, ImportOptions};

/// Splits `text` into cells, and names the format that its separator suggests.
pub fn grid_from_text(
    text: &str,
    hint: Option<Format>,
    options: &ImportOptions,
    log: &mut ImportLog,
) -> Result<(Grid, Format)> {
    // Excel's way to state the separator.
    let stated = text
        .lines()
        .next()
        .and_then(|line| line.trim_matches('"').strip_prefix("sep=")?.chars().next());
    let text = if stated.is_some() {
        text.find('\n').map_or("", |end| &text[end..])
    } else {
        text
    };
    let is_export = is_export(text);
    let separator = match options
        .separator
        .or(stated)
        .or((options.format == Some(Format::TSV)).then_some('\t'))
    {
        Some(' ') => Separator::Blanks,
        Some(mark) if mark.is_ascii() && !"\"\n\r".contains(mark) => Separator::Byte(mark as u8),
        Some(mark) => {
            return Err(
                FormatError::new(format!("{mark:?} cannot be the separator"))
                    .choose(Choice::Separator),
            );
        }
        None if is_export => Separator::Byte(b','),
        None => separator::detect(text, options.format.or(hint)),
    };
    let mut grid = split(text, separator, !is_export)?;
    if !is_export {
        remarks::tidy(&mut grid, log);
    }
    // A spreadsheet that took each line for one cell saves it again in quotes.
    let is_quoted_line = |row: Row<'_>| row.width() == 1 && !row.cell(0).contains(['"', '\n']);
    if text.trim_start().starts_with('"')
        && grid.height() > 1
        && grid.rows(0).all(is_quoted_line)
        && grid.row(0).cell(0).contains([',', ';', '\t'])
    {
        log.tell("Took off the quotes round whole lines.");
        return grid_from_text(&text.replace('"', ""), hint, options, log);
    }
    // TNTP's tables end each row with a semicolon.
    if separator == Separator::Byte(b'\t')
        && grid.rows(0).all(|row| row.cells().next_back() == Some(";"))
    {
        grid.truncate_rows(|_, cell| cell == ";");
    }
    // Several tabs in a row may only line the columns up.
    if separator == Separator::Byte(b'\t') && grid.rows(0).any(|row| row.cells().any(str::is_empty))
    {
        let filled = || grid.rows(0).map(|row| row.filled().count());
        if filled().min() == filled().max()
            && filled().max() <= Some(3)
            && grid.rows(0).all(|row| !row.cell(0).is_empty())
            && matrix::find(&grid, false).is_none()
        {
            grid = grid.closed_up()?;
        }
    }
    if let Separator::Arrow(arrow) = separator
        && let Some(row) = grid
            .rows(0)
            .find(|row| row.width() > 2 && (row.width() > 3 || !is_number(row.cell(2))))
    {
        return Err(FormatError::at(
            row.line,
            format!("expected one edge a line, as in a {} b", arrow.trim()),
        ));
    }
    let format = match separator {
        Separator::Byte(b'\t')
            if hint == Some(Format::TSV)
                || grid
                    .rows(0)
                    .take(30)
                    .any(|row| find_ends(row.cells()).is_some()) =>
        {
            Format::TSV
        }
        Separator::Byte(b',' | b';' | b'|') => Format::CSV,
        Separator::Colon => Format::ADJ_LIST,
        _ => Format::EDGE_LIST,
    };
    Ok((grid, format))
}
