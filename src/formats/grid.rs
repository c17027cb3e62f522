//! Rows of cells, from delimited text or from a sheet, stored compactly.

use std::ops::Range;

use super::error::Result;
use super::lexical::cell::trim;
use super::lexical::quoting::excerpt;
use super::limits::{MAX_EDGES, MAX_VERTICES, check_bytes, check_cells, check_edges};

/// Which of the grid's cells a row has, and its line in the file.
#[derive(Clone)]
struct RowExtent {
    cells: Range<u32>,
    line: u32,
    looks_like_comment: bool,
}

/// A table that is built cell by cell and row by row. Cells are trimmed. There are no empty rows,
/// and no row ends in an empty cell.
pub struct Grid {
    /// The text of all cells, end to end.
    text: String,
    /// Cell `i` is `text[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    rows: Vec<RowExtent>,
    /// The first cell of the row that is being built.
    row_start: u32,
    /// The number of empty cells that are stored only if a filled one follows in their row.
    pending_empty_cells: usize,
    /// Whether the cells were separated by whitespace, so that a name with a space in it may have
    /// been split.
    pub is_space_separated: bool,
    /// The last comment above the first row, which may name the columns.
    pub caption: Vec<String>,
    /// Whether KONECT's first comment says that the two columns number different vertices.
    pub is_bipartite: bool,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    text: &'a str,
    bounds: &'a [u32],
    pub line: u32,
    /// Whether it starts with `#` or `%`, so that it may be a comment.
    pub looks_like_comment: bool,
}

impl<'a> Row<'a> {
    pub fn width(self) -> usize {
        self.bounds.len() - 1
    }

    /// The cell in `column`, which is empty past the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        match self.bounds.get(column..) {
            Some(&[start, end, ..]) => &self.text[start as usize..end as usize],
            _ => "",
        }
    }

    pub fn cells(self) -> impl DoubleEndedIterator<Item = &'a str> + ExactSizeIterator + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// The cells that are not empty.
    pub fn filled(self) -> impl DoubleEndedIterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }
}

impl Grid {
    pub fn new() -> Self {
        Self {
            text: String::new(),
            bounds: vec![0],
            rows: Vec::new(),
            row_start: 0,
            pending_empty_cells: 0,
            is_space_separated: false,
            caption: Vec::new(),
            is_bipartite: false,
        }
    }

    /// Adds `count` empty cells to the current row.
    pub fn skip_cells(&mut self, count: usize) {
        self.pending_empty_cells = self.pending_empty_cells.saturating_add(count);
    }

    pub fn push_cell(&mut self, cell: &str) -> Result<()> {
        let cell = trim(cell);
        if cell.is_empty() {
            self.skip_cells(1);
            return Ok(());
        }
        check_cells(self.bounds.len() as u64 + self.pending_empty_cells as u64)?;
        check_bytes((self.text.len() + cell.len()) as u64)?;
        self.bounds.extend(std::iter::repeat_n(
            self.text.len() as u32,
            std::mem::take(&mut self.pending_empty_cells),
        ));
        self.text.push_str(cell);
        self.bounds.push(self.text.len() as u32);
        Ok(())
    }

    /// Ends the current row, which is on `line` of the file.
    pub fn end_row(&mut self, line: u32) -> Result<()> {
        self.end_text_row(line, false)
    }

    /// Like [`Self::end_row`], for a line of text, which may start as a comment does.
    pub fn end_text_row(&mut self, line: u32, looks_like_comment: bool) -> Result<()> {
        let end = self.bounds.len() as u32 - 1;
        self.pending_empty_cells = 0;
        if end > self.row_start {
            self.rows.push(RowExtent {
                cells: self.row_start..end,
                line,
                looks_like_comment,
            });
            self.row_start = end;
        }
        // A valid table has at most a row for each edge and one for each isolated vertex.
        if self.rows.len() > MAX_EDGES + MAX_VERTICES {
            check_edges(self.rows.len() as u64)
        } else {
            Ok(())
        }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let RowExtent {
            cells,
            line,
            looks_like_comment,
        } = self.rows[index].clone();
        Row {
            text: &self.text,
            bounds: &self.bounds[cells.start as usize..=cells.end as usize],
            line,
            looks_like_comment,
        }
    }

    /// The rows from `first` on.
    pub fn rows(
        &self,
        first: usize,
    ) -> impl DoubleEndedIterator<Item = Row<'_>> + ExactSizeIterator + Clone {
        (first..self.rows.len()).map(|index| self.row(index))
    }

    /// The top left corner of the grid from row `first` on, as a preview for the user.
    pub fn sample(&self, first: usize) -> Vec<Vec<String>> {
        self.rows(first)
            .take(6)
            .map(|row| row.cells().take(40).map(|cell| excerpt(cell, 40)).collect())
            .collect()
    }

    /// Keeps the rows whose entry in `kept` is true.
    pub fn retain(&mut self, kept: &[bool]) {
        let mut kept = kept.iter();
        self.rows.retain(|_| kept.next() == Some(&true));
    }

    /// Drops the empty columns to the left of the table.
    pub fn drop_margin(&mut self) {
        let margin = self
            .rows(0)
            .map(|row| row.cells().take_while(|cell| cell.is_empty()).count())
            .min()
            .unwrap_or(0);
        for row in &mut self.rows {
            row.cells.start += margin as u32;
        }
    }

    /// Ends each row before the first cell for which `is_end(column, cell)` holds. A row's first
    /// cell is always kept.
    pub fn truncate_rows(&mut self, is_end: impl Fn(usize, &str) -> bool) {
        for index in 0..self.rows.len() {
            let end = self
                .row(index)
                .cells()
                .enumerate()
                .skip(1)
                .find(|&(column, cell)| is_end(column, cell));
            if let Some(column) = end.map(|(column, _)| column as u32) {
                self.rows[index].cells.end = self.rows[index].cells.start + column;
            }
        }
    }

    /// The same rows without their empty cells.
    pub fn without_empty_cells(&self) -> Result<Self> {
        let mut grid = Self {
            caption: self.caption.clone(),
            is_space_separated: self.is_space_separated,
            ..Self::new()
        };
        for row in self.rows(0) {
            row.filled().try_for_each(|cell| grid.push_cell(cell))?;
            grid.end_text_row(row.line, row.looks_like_comment)?;
        }
        Ok(grid)
    }
}

/// The width that all of `rows` have, if they agree.
pub fn common_width<'a>(mut rows: impl Iterator<Item = Row<'a>>) -> Option<usize> {
    let width = rows.next()?.width();
    rows.all(|row| row.width() == width).then_some(width)
}
