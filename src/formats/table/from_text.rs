//! Turns text into a grid that holds only the table, without comments or padding.

use super::exported::is_export;
use super::matrix::Strictness;
use super::split::{Separator, split};
use super::{comments, matrix, separator};
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::grid::{Grid, Row};
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::options::ImportOptions;
use crate::formats::report::{Choice, ImportLog};

/// Splits `text` into cells. It also returns the format that the separator suggests.
pub fn grid_from_text(
    text: &str,
    hint: Option<Format>,
    options: &ImportOptions,
    log: &mut ImportLog,
) -> Result<(Grid, Format)> {
    // Excel lets a first line `sep=;` state the separator. That line is emptied, so that the others
    // keep their numbers.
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
    let chosen = options
        .separator
        .or(stated)
        .or((options.format == Some(Format::TSV)).then_some('\t'));
    let separator = match chosen {
        Some(' ') => Separator::Blanks,
        Some(mark) if mark.is_ascii() && !"\"\n\r".contains(mark) => Separator::Byte(mark as u8),
        Some(mark) => {
            return Err(
                FormatError::new(format!("{mark:?} cannot be the separator"))
                    .with_choice(Choice::Separator),
            );
        }
        None if is_export => Separator::Byte(b','),
        None => separator::detect(text, options.format.or(hint)),
    };
    let mut grid = split(text, separator, !is_export)?;
    if !is_export {
        comments::remove(&mut grid, log);
    }

    // A spreadsheet that took each line for one cell saves the line again in quotes.
    let is_quoted_line = |row: Row<'_>| row.width() == 1 && !row.cell(0).contains(['"', '\n']);
    if text.trim_start().starts_with('"')
        && grid.height() > 1
        && grid.rows(0).all(is_quoted_line)
        && grid.row(0).cell(0).contains([',', ';', '\t'])
    {
        log.note("Removed the quotes around whole lines.");
        return grid_from_text(&text.replace('"', ""), hint, options, log);
    }
    if separator == Separator::Byte(b'\t') {
        grid = without_tab_padding(grid)?;
    }
    if let Separator::Arrow(arrow) = separator {
        check_one_edge_per_line(&grid, arrow)?;
    }

    // Tabs are common in plain edge lists, so they make a TSV only with a header or that extension.
    let has_header = || {
        grid.rows(0)
            .take(30)
            .any(|row| find_ends(row.cells()).is_some())
    };
    let format = match separator {
        Separator::Byte(b'\t') if hint == Some(Format::TSV) || has_header() => Format::TSV,
        Separator::Byte(b',' | b';' | b'|') => Format::CSV,
        Separator::Colon => Format::ADJ_LIST,
        _ => Format::EDGE_LIST,
    };
    Ok((grid, format))
}

/// Removes the cells of a tab-separated table that are only layout.
fn without_tab_padding(mut grid: Grid) -> Result<Grid> {
    // TNTP's tables end each row with a semicolon.
    if grid.rows(0).all(|row| row.cells().next_back() == Some(";")) {
        grid.truncate_rows(|_, cell| cell == ";");
    }
    // Runs of tabs only line the columns up if every row has the same few filled cells.
    let filled_counts = || grid.rows(0).map(|row| row.filled().count());
    let is_aligned = grid.rows(0).any(|row| row.cells().any(str::is_empty))
        && filled_counts().min() == filled_counts().max()
        && filled_counts().max() <= Some(3)
        && grid.rows(0).all(|row| !row.cell(0).is_empty())
        && matrix::find(&grid, Strictness::Convincing).is_none();
    if is_aligned {
        grid.without_empty_cells()
    } else {
        Ok(grid)
    }
}

/// Refuses a chain such as `a -> b -> c`. Only a weight may follow the second name.
fn check_one_edge_per_line(grid: &Grid, arrow: &str) -> Result<()> {
    let is_chain = |row: &Row<'_>| row.width() > 3 || (row.width() == 3 && !is_number(row.cell(2)));
    match grid.rows(0).find(is_chain) {
        Some(row) => {
            let message = format!("expected one edge on each line, as in a {} b", arrow.trim());
            Err(FormatError::at(row.line, message))
        }
        None => Ok(()),
    }
}
