//! A sample of a column's cells, and the evidence that it gives on whether the column holds
//! vertices.

use std::collections::HashSet;

use crate::formats::grid::Grid;
use crate::formats::lexical::cell::{is_date_or_time, is_missing, is_number, parse_number};

/// This many rows of the largest allowed graph still show that its two ends share names.
const MAX_SAMPLED_ROWS: usize = 200_000;
/// Seconds since 1970, from 2001 to 2033. The same in milliseconds is a thousand times as much.
const TIMESTAMPS: std::ops::Range<f64> = 1e9..2e9;

/// The non-empty cells of a column. The rows are spread evenly, because the top of a sorted table
/// has few different sources.
pub struct ColumnSample<'a> {
    cells: Vec<&'a str>,
    distinct: HashSet<&'a str>,
    /// The same cells as numbers, if all are.
    numbers: Option<Vec<f64>>,
    /// The distance between the sampled rows.
    stride: usize,
}

impl<'a> ColumnSample<'a> {
    pub fn new(grid: &'a Grid, first_row: usize, column: usize) -> Self {
        let stride = grid.rows(first_row).len().div_ceil(MAX_SAMPLED_ROWS).max(1);
        let cells: Vec<&str> = grid
            .rows(first_row)
            .step_by(stride)
            .map(|row| row.cell(column))
            .filter(|cell| !cell.is_empty())
            .collect();
        Self {
            distinct: cells.iter().copied().collect(),
            numbers: cells.iter().map(|cell| parse_number(cell)).collect(),
            cells,
            stride,
        }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of different cells.
    pub fn distinct(&self) -> usize {
        self.distinct.len()
    }

    pub fn is_numeric(&self) -> bool {
        self.numbers.is_some()
    }

    /// Whether it is numeric but for cells such as `NA`.
    pub fn is_numeric_with_gaps(&self) -> bool {
        self.is_numeric()
            || !self.has_no_numbers()
                && self
                    .cells
                    .iter()
                    .all(|cell| is_number(cell) || is_missing(cell))
    }

    pub fn has_no_numbers(&self) -> bool {
        !self.cells.iter().any(|cell| is_number(cell))
    }

    pub fn has_spaces(&self) -> bool {
        self.cells.iter().any(|cell| cell.contains(' '))
    }

    pub fn has_fractions(&self) -> bool {
        self.numbers
            .iter()
            .flatten()
            .any(|value| value.fract() != 0.0)
    }

    pub fn is_unique(&self) -> bool {
        self.distinct.len() == self.cells.len()
    }

    /// Whether it has only a few words, each many times, as a column of categories does.
    pub fn holds_categories(&self) -> bool {
        !self.is_numeric() && self.distinct.len() <= 3 && self.distinct.len() * 3 <= self.len()
    }

    /// Whether it has at least three numbers, and every difference between neighbours `fits`.
    fn all_steps(&self, fits: impl Fn(f64) -> bool) -> bool {
        self.numbers.as_ref().is_some_and(|numbers| {
            numbers.len() > 2 && numbers.windows(2).all(|pair| fits(pair[1] - pair[0]))
        })
    }

    /// Whether each row's number is one more than the last, as row numbers are.
    pub fn counts_up(&self) -> bool {
        self.all_steps(|step| step == self.stride as f64)
    }

    pub fn is_non_decreasing(&self) -> bool {
        self.all_steps(|step| step >= 0.0)
    }

    /// Whether it holds dates, times of day, or Unix timestamps in order.
    pub fn holds_times(&self) -> bool {
        let is_timestamp =
            |value: &f64| TIMESTAMPS.contains(value) || TIMESTAMPS.contains(&(value / 1000.0));
        self.cells.iter().all(|cell| is_date_or_time(cell))
            || self.is_non_decreasing() && self.numbers.iter().flatten().all(is_timestamp)
    }

    /// The Jaccard similarity of the two columns' sets of names. It is 0 for columns that mostly
    /// agree row by row, since one is then a copy and not the other end.
    pub fn overlap(&self, other: &Self) -> f64 {
        let equal_rows = self
            .cells
            .iter()
            .zip(&other.cells)
            .filter(|(own, other)| own == other)
            .count();
        let shared = self.distinct.intersection(&other.distinct).count();
        let union = self.distinct.len() + other.distinct.len() - shared;
        if equal_rows * 2 > self.len().max(4) || union == 0 {
            0.0
        } else {
            shared as f64 / union as f64
        }
    }

    pub fn shares_names(&self, other: &Self) -> bool {
        !self.distinct.is_disjoint(&other.distinct)
    }
}
