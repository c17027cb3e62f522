//! What the cells of a column say about whether it holds vertices.

use std::collections::HashSet;

use super::grid::Grid;
use crate::formats::lexical::cell::{is_date_or_time, is_missing, is_number, number};

/// How many rows are looked at. So many from the largest graph still show that its two ends share names.
const SAMPLE: usize = 200_000;
/// Seconds since 1970, from 2001 to 2033. The same in milliseconds is a thousand times as much.
const TIMESTAMPS: std::ops::Range<f64> = 1e9..2e9;

/// The cells of a column that are not empty, in rows spread evenly: the top of a sorted table has few sources.
pub struct ColumnSample<'a> {
    cells: Vec<&'a str>,
    distinct: HashSet<&'a str>,
    /// The same cells as numbers, if all are.
    numbers: Option<Vec<f64>>,
    /// The distance between those rows.
    stride: usize,
}

impl<'a> ColumnSample<'a> {
    pub fn new(grid: &'a Grid, body: usize, column: usize) -> Self {
        let stride = grid.rows(body).len().div_ceil(SAMPLE).max(1);
        let cells: Vec<&str> = grid
            .rows(body)
            .step_by(stride)
            .map(|row| row.cell(column))
            .filter(|cell| !cell.is_empty())
            .collect();
        Self {
            distinct: cells.iter().copied().collect(),
            numbers: cells.iter().map(|cell| number(cell)).collect(),
            cells,
            stride,
        }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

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

    /// Whether it has only a few words, each many times, as a column of kinds does.
    pub fn holds_kinds(&self) -> bool {
        !self.is_numeric() && self.distinct.len() <= 3 && self.distinct.len() * 3 <= self.len()
    }

    fn steps(&self, fits: impl Fn(f64) -> bool) -> bool {
        self.numbers.as_ref().is_some_and(|numbers| {
            numbers.len() > 2 && numbers.windows(2).all(|pair| fits(pair[1] - pair[0]))
        })
    }

    /// Whether each cell is one more than the last, as the numbers of rows are.
    pub fn counts_up(&self) -> bool {
        self.steps(|step| step == self.stride as f64)
    }

    pub fn never_falls(&self) -> bool {
        self.steps(|step| step >= 0.0)
    }

    pub fn holds_times(&self) -> bool {
        let is_timestamp =
            |value: &f64| TIMESTAMPS.contains(value) || TIMESTAMPS.contains(&(value / 1000.0));
        self.cells.iter().all(|cell| is_date_or_time(cell))
            || self.never_falls() && self.numbers.iter().flatten().all(is_timestamp)
    }

    /// The share of the two columns' names that are in both. Columns that mostly repeat each other share none.
    pub fn overlap(&self, other: &Self) -> f64 {
        let equal = self
            .cells
            .iter()
            .zip(&other.cells)
            .filter(|(own, other)| own == other)
            .count();
        let shared = self.distinct.intersection(&other.distinct).count();
        let all = self.distinct.len() + other.distinct.len() - shared;
        if equal * 2 > self.len().max(4) || all == 0 {
            0.0
        } else {
            shared as f64 / all as f64
        }
    }

    pub fn shares_names(&self, other: &Self) -> bool {
        !self.distinct.is_disjoint(&other.distinct)
    }
}
