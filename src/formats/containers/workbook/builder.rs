//! Collects the cells that a workbook's reader finds, and turns them into a grid for each sheet.

use crate::formats::error::{FormatError, Result};
use crate::formats::grid::Grid;
use crate::formats::lexical::cell::UNCALCULATED;
use crate::formats::limits::{check_bytes, check_cells, check_edges};

/// Sheets past this many are not looked at.
pub const MAX_SHEETS: usize = 200;
/// The memory that a cell takes besides its text, in bytes.
const BYTES_PER_CELL: u64 = 24;

pub struct Sheet {
    pub name: String,
    pub grid: Grid,
    pub is_hidden: bool,
    /// How many formulas have no stored value.
    pub uncalculated: usize,
}

pub fn damaged(error: impl std::fmt::Display) -> FormatError {
    FormatError::new(format!("the workbook cannot be read: {error}"))
}

/// A row and a column, counted from 0.
pub type Position = (u32, u32);

#[derive(Default)]
pub struct WorkbookBuilder {
    /// The finished sheets.
    pub sheets: Vec<Sheet>,
    /// The cells of the sheet that is being read.
    cells: Vec<(Position, Box<str>)>,
    /// The first cell of each merged region in that sheet, with the last row that the region
    /// covers.
    pub merged: Vec<(Position, u32)>,
    /// The formulas of that sheet that may never have been calculated.
    unchecked_formulas: Vec<Position>,
    /// Whether any of those has a value other than 0 or a blank, which shows that they were.
    has_calculated_formula: bool,
    // Shared strings, repeated cells and distant cells take no room in the file, so these totals
    // run over all sheets.
    cell_count: u64,
    byte_count: u64,
}

impl WorkbookBuilder {
    pub fn push(&mut self, position: Position, text: &str) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        self.cells.push((position, text.into()));
        self.count_cell(text)
    }

    /// Counts a cell that holds `text` against the limits.
    pub fn count_cell(&mut self, text: &str) -> Result<()> {
        self.cell_count += 1;
        self.byte_count += text.len() as u64 + BYTES_PER_CELL;
        check_cells(self.cell_count)?;
        check_bytes(self.byte_count)
    }

    pub fn add_unchecked_formula(&mut self, position: Position, is_zero_or_blank: bool) {
        self.unchecked_formulas.push(position);
        self.has_calculated_formula |= !is_zero_or_blank;
    }

    /// Marks the formulas as uncalculated if all of them hold 0 or a blank, which is what libraries
    /// store that write formulas without calculating them.
    fn mark_uncalculated(&mut self) -> Result<()> {
        let mut formulas = std::mem::take(&mut self.unchecked_formulas);
        let were_calculated = std::mem::take(&mut self.has_calculated_formula);
        if formulas.is_empty() || were_calculated {
            return Ok(());
        }
        formulas.sort_unstable();
        self.cells
            .retain(|(position, _)| formulas.binary_search(position).is_err());
        for position in formulas {
            self.push(position, UNCALCULATED)?;
        }
        Ok(())
    }

    /// Copies a cell that is merged downwards into each of its rows, and leaves the cells sorted. A
    /// cell merged sideways is a heading, and stays one cell.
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

    /// Turns the cells collected so far into a sheet, unless there are none.
    pub fn end_sheet(&mut self, name: String, is_hidden: bool) -> Result<()> {
        self.mark_uncalculated()?;
        self.fill_merged()?;
        let cells = std::mem::take(&mut self.cells);
        let mut grid = Grid::new();
        for row in cells.chunk_by(|((one_row, _), _), ((other_row, _), _)| one_row == other_row) {
            let mut next_column = 0;
            for ((_, column), text) in row {
                let gap = column - next_column;
                self.cell_count += u64::from(gap);
                check_cells(self.cell_count)?;
                grid.skip_cells(gap as usize);
                grid.push_cell(text)?;
                next_column = column.saturating_add(1);
            }
            let ((row_index, _), _) = row[0];
            grid.end_row(row_index.saturating_add(1))?;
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
