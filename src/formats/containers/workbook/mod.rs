//! Workbooks, as a grid for each sheet. A cell's text is what the sheet shows where that bears on its meaning: a
//! percentage, a date, the zeros before an id.

mod number_format;
mod open_document;
mod xls;
mod xlsx;

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::UNCALCULATED;
use crate::formats::limits::{check_bytes, check_cells, check_edges};
use crate::formats::table::Grid;

/// Sheets past this many are not looked at.
const MAX_SHEETS: usize = 200;

pub struct Sheet {
    pub name: String,
    pub grid: Grid,
    pub is_hidden: bool,
    /// How many formulas have no stored value.
    pub uncalculated: usize,
}

/// Every sheet that has cells.
pub fn sheets(bytes: &[u8], format: Format) -> Result<Vec<Sheet>> {
    let mut builder = WorkbookBuilder::default();
    match format {
        Format::XLS => xls::read(bytes, &mut builder)?,
        Format::ODS => open_document::read(bytes, &mut builder)?,
        _ => xlsx::read(bytes, &mut builder)?,
    }
    Ok(builder.sheets)
}

fn damaged(error: impl std::fmt::Display) -> FormatError {
    FormatError::new(format!("the workbook cannot be read: {error}"))
}

/// A row and a column, from 0.
type Position = (u32, u32);

#[derive(Default)]
struct WorkbookBuilder {
    sheets: Vec<Sheet>,
    /// The cells of the sheet that is being read.
    cells: Vec<(Position, Box<str>)>,
    /// Each of its merged cells, with the last row that it covers.
    merged: Vec<(Position, u32)>,
    /// Its formulas that may never have been calculated, each with whether its value is 0 or blank.
    unchecked_formulas: Vec<(Position, bool)>,
    // Shared strings, repeats and far-off cells take no room in the file, so the limits hold for all sheets together.
    cell_count: u64,
    byte_count: u64,
}

impl WorkbookBuilder {
    fn push(&mut self, position: Position, text: &str) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        self.cells.push((position, text.into()));
        self.count_cell(text)
    }

    fn count_cell(&mut self, text: &str) -> Result<()> {
        self.cell_count += 1;
        self.byte_count += text.len() as u64 + size_of::<[u64; 3]>() as u64;
        check_cells(self.cell_count).and(check_bytes(self.byte_count))
    }

    fn add_unchecked_formula(&mut self, position: Position, is_zero_or_blank: bool) {
        self.unchecked_formulas.push((position, is_zero_or_blank));
    }

    /// Libraries that write formulas and do not calculate them store 0 or a blank for every one.
    fn mark_uncalculated(&mut self) -> Result<()> {
        let mut formulas = std::mem::take(&mut self.unchecked_formulas);
        if formulas.is_empty()
            || !formulas
                .iter()
                .all(|(_, is_zero_or_blank)| *is_zero_or_blank)
        {
            return Ok(());
        }
        formulas.sort_unstable();
        self.cells
            .retain(|(position, _)| formulas.binary_search(&(*position, true)).is_err());
        formulas
            .into_iter()
            .try_for_each(|(position, _)| self.push(position, UNCALCULATED))
    }

    /// A cell that is merged downwards holds for each of its rows. One merged sideways is a heading, and stays one cell.
    fn fill_merged(&mut self) -> Result<()> {
        self.cells.sort_by_key(|(position, _)| *position);
        let count = self.cells.len();
        let last_row = self.cells.last().map_or(0, |((row, _), _)| *row);
        for ((first, column), last) in std::mem::take(&mut self.merged) {
            let Ok(found) = self.cells[..count]
                .binary_search_by_key(&(first, column), |(position, _)| *position)
            else {
                continue;
            };
            let text = self.cells[found].1.clone();
            let last = last.min(last_row);
            check_edges(u64::from(last.saturating_sub(first)))?;
            (first..last).try_for_each(|above| self.push((above + 1, column), &text))?;
        }
        self.cells.sort_by_key(|(position, _)| *position);
        self.cells.dedup_by_key(|(position, _)| *position);
        Ok(())
    }

    fn end_sheet(&mut self, name: String, is_hidden: bool) -> Result<()> {
        self.mark_uncalculated()?;
        self.fill_merged()?;
        let cells = std::mem::take(&mut self.cells);
        let mut grid = Grid::new(false);
        for row in cells.chunk_by(|(one, _), (other, _)| one.0 == other.0) {
            let mut next = 0;
            for ((_, column), text) in row {
                self.cell_count += u64::from(column - next);
                check_cells(self.cell_count)?;
                grid.skip_cells((column - next) as usize);
                grid.push_cell(text)?;
                next = column.saturating_add(1);
            }
            grid.end_row(row[0].0.0.saturating_add(1), false)?;
        }
        if grid.height() > 0 {
            grid.drop_margin();
            let uncalculated = cells
                .iter()
                .filter(|(_, text)| **text == *UNCALCULATED)
                .count();
            self.sheets.push(Sheet {
                name,
                grid,
                is_hidden,
                uncalculated,
            });
        }
        Ok(())
    }
}

/// `share` with a percent sign, and with all its digits.
fn percentage(share: f64) -> String {
    format!("{}%", format!("{share}e2").parse().unwrap_or(share * 100.0))
}
