//! Finds where a table's data start, and what its columns are called.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::dictionary::is_dictionary;
use super::grid::{Grid, Row, common_width};
use crate::formats::ImportOptions;
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::cell::{is_number, is_placeholder};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{
    Confidence, Meaning, among, find_ends, is_vertex_noun, key, meaning,
};
use crate::text::counted;

/// How far down a header may be.
const MAX_TITLE: usize = 30;

/// The top of a table.
#[derive(Default)]
pub struct TableHeader {
    /// How many rows stand above the header or the data.
    pub title: usize,
    /// The first row of data.
    pub body: usize,
    /// Empty where nothing names the columns.
    pub names: Vec<String>,
    /// The two ends, where the names tell them.
    pub ends: Option<(usize, usize)>,
}

impl TableHeader {
    pub fn has_header_row(&self) -> bool {
        self.body > self.title
    }

    /// Takes the first `count` rows of a table without a header row for its title.
    pub fn skip_rows(&mut self, count: usize) {
        self.body += count;
        self.title = self.body;
    }

    pub fn report_title(&self, grid: &Grid, log: &mut ImportLog) {
        if self.title == 0 {
            return;
        }
        let start = quoted(&grid.row(0).filled().take(20).collect::<Vec<_>>().join(" "));
        let text = format!(
            "Skipped {} above the table, starting {start}.",
            counted(self.title, "line")
        );
        if self.has_header_row() {
            log.tell(text)
        } else {
            log.doubt(Choice::Header, text)
        }
    }
}

/// Answers questions about the first rows.
struct FirstRows<'a> {
    grid: &'a Grid,
    /// The last row in which each of their cells is seen.
    last_seen: OnceCell<HashMap<&'a str, usize>>,
}

pub fn find(grid: &Grid, options: &ImportOptions) -> TableHeader {
    let wanted = options.header;
    let top = FirstRows {
        grid,
        last_seen: OnceCell::new(),
    };
    if wanted == Some(false) || grid.height() == 0 {
        return top.captioned(0);
    }
    let title = || {
        (0..grid.height().min(MAX_TITLE))
            .take_while(|&index| top.is_title(index))
            .count()
    };
    let asked = options
        .ends
        .as_ref()
        .filter(|(source, _)| !is_number(source))
        .and_then(|(source, _)| {
            grid.rows(0)
                .take(MAX_TITLE)
                .position(|row| row.cells().take(400).any(|cell| key(cell) == key(source)))
        });
    match asked
        .or_else(|| top.named_header())
        .or_else(|| top.typed_header())
    {
        Some(index) => top.headed(index),
        None if top.has_header_words(0) => top.headed(0),
        None if wanted == Some(true) || top.has_header_words(title()) => top.headed(title()),
        None => top.captioned(title()),
    }
}

/// Whether the cells of the first row of data are seen nowhere else, as those of a header would be.
pub fn stands_apart(grid: &Grid, index: usize) -> bool {
    let top = FirstRows {
        grid,
        last_seen: OnceCell::new(),
    };
    top.is_apart(index) && !grid.row(index).cells().any(is_number)
}

fn is_value(cell: &str) -> bool {
    is_number(cell) || is_placeholder(cell) || is_dictionary(cell)
}

impl<'a> FirstRows<'a> {
    fn recurs(&self, cell: &str, after: usize) -> bool {
        let last_seen = self.last_seen.get_or_init(|| {
            let cells = self
                .grid
                .rows(0)
                .take(MAX_TITLE)
                .flat_map(|row| row.filled().take(100));
            let mut last_seen: HashMap<&str, usize> = cells.map(|cell| (cell, 0)).collect();
            for (index, row) in self.grid.rows(0).enumerate() {
                row.filled().for_each(|cell| {
                    last_seen
                        .get_mut(cell)
                        .into_iter()
                        .for_each(|last| *last = index)
                });
            }
            last_seen
        });
        last_seen.get(cell).is_some_and(|&last| last > after)
    }

    fn is_apart(&self, index: usize) -> bool {
        !self
            .grid
            .row(index)
            .filled()
            .take(2)
            .any(|cell| self.recurs(cell, index))
    }

    fn below(&self, index: usize) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        self.grid.rows(index + 1).take(100)
    }

    /// Whether the rows above `index` could all be a title, as they share no vertex with the rows below.
    fn could_follow_title(&self, index: usize) -> bool {
        self.grid
            .rows(0)
            .take(index)
            .all(|row| !self.recurs(row.cell(0), index) || row.width() == 1)
    }

    /// A row with the names of both ends.
    fn named_header(&self) -> Option<usize> {
        let headers = self
            .grid
            .rows(0)
            .take(MAX_TITLE)
            .enumerate()
            .filter(|&(index, row)| {
                let Some(((first, second), confidence)) = find_ends(row.cells()) else {
                    return false;
                };
                let is_new = || {
                    !self.recurs(row.cell(first), index) && !self.recurs(row.cell(second), index)
                };
                let stem = |cell: &str| {
                    key(cell)
                        .trim_end_matches(|letter: char| letter.is_ascii_digit())
                        .to_owned()
                };
                let is_like = |cell: &str| {
                    stem(cell) == stem(row.cell(first))
                        || cell.len() == 1 && row.cell(first).len() == 1
                };
                let is_like_data = || {
                    self.below(index)
                        .any(|next| !is_number(next.cell(first)) && is_like(next.cell(first)))
                };
                let has_numbers = row.cells().any(is_number);
                match confidence {
                    Confidence::Sure if index == 0 => !has_numbers || is_new(),
                    Confidence::Sure => {
                        !has_numbers
                            && (is_new() || self.could_follow_title(index))
                            && !self.is_seen_above(index, first)
                    }
                    Confidence::Likely => {
                        !has_numbers && is_new() && self.could_follow_title(index)
                    }
                    Confidence::Weak => {
                        !has_numbers
                            && is_new()
                            && self.follows_narrow_rows(index)
                            && !is_like_data()
                    }
                }
            });
        // A title may have "from" and "to" among its words, so a row as wide as the next is better.
        let is_odd = |index: usize, row: Row<'_>| {
            self.below(index)
                .next()
                .is_some_and(|next| next.width() != row.width())
        };
        let is_prose = |&(index, row): &(usize, Row<'_>)| self.grid.is_spaced && is_odd(index, row);
        headers.min_by_key(is_prose).map(|(index, _)| index)
    }

    /// Whether a vertex above has the name of the supposed column, as `source` may in a flow network.
    fn is_seen_above(&self, index: usize, column: usize) -> bool {
        let header = self.grid.row(index);
        let above = self
            .grid
            .rows(0)
            .take(index)
            .filter(|row| row.width() == header.width());
        self.grid.is_spaced
            && above
                .flat_map(Row::cells)
                .any(|cell| cell == header.cell(column))
    }

    fn follows_narrow_rows(&self, index: usize) -> bool {
        let header = self.grid.row(index);
        let is_set_off = index > 0 && self.grid.row(index - 1).line + 1 < header.line;
        let is_narrow = self
            .grid
            .rows(0)
            .take(index)
            .all(|row| row.filled().count() < header.filled().count());
        (is_set_off || is_narrow) && self.could_follow_title(index)
    }

    /// A row of words over a column of numbers.
    fn typed_header(&self) -> Option<usize> {
        (0..self.grid.height().saturating_sub(1).min(MAX_TITLE)).find(|&index| {
            let row = self.grid.row(index);
            let is_numeric = |column: usize| {
                let mut cells = self
                    .below(index)
                    .map(|row| row.cell(column))
                    .filter(|cell| !cell.is_empty())
                    .peekable();
                let is_data_above =
                    |above: Row<'_>| above.width() == row.width() && is_value(above.cell(column));
                let is_set_off = index > 0 && self.grid.row(index - 1).line + 1 < row.line;
                cells.peek().is_some_and(|cell| is_number(cell))
                    && cells.all(is_value)
                    && (is_set_off || !self.grid.rows(0).take(index).any(is_data_above))
            };
            row.width() >= 2
                && !row.cells().any(is_value)
                && (0..row.width().min(100))
                    .any(|column| !row.cell(column).is_empty() && is_numeric(column))
                && (self.is_apart(index)
                    || row
                        .cells()
                        .skip(2)
                        .any(|name| meaning(name) < Meaning::Weight))
                && self.could_follow_title(index)
        })
    }

    /// Whether the row is made of words such as `person, friend` or the questions of a survey, or of pandas' `0, 1` over names.
    fn has_header_words(&self, index: usize) -> bool {
        let Some(row) = self.grid.rows(index).next().filter(|row| row.width() >= 2) else {
            return false;
        };
        let is_noun = |cell: &str| {
            let key = key(cell);
            key.chars().count() > 1
                && (is_vertex_noun(&key)
                    || cell.ends_with('?')
                    || among(&key, "neighbours neighbors adjacent friends targets"))
        };
        let is_counting = row
            .filled()
            .zip(0..)
            .all(|(cell, count): (_, u32)| cell == count.to_string());
        let is_over_names = is_counting
            && !self.grid.is_spaced
            && self.below(index).count() > 0
            && !self.below(index).any(|row| is_number(row.cell(1)));
        // pandas leaves the corner empty above its index.
        let is_over_index = is_counting && row.cell(0).is_empty() && row.width() > 2;
        (row.filled().take(2).all(is_noun) && self.is_apart(index))
            || is_over_names
            || is_over_index
    }

    /// Whether the row is unlike the rows below it, and shares no vertex with them.
    fn is_title(&self, index: usize) -> bool {
        let row = self.grid.row(index);
        let Some(next) = self.below(index).next() else {
            return false;
        };
        let remaining = self.grid.height() - index - 1;
        let lower_half = self
            .grid
            .rows(index + 1)
            .rev()
            .take(remaining.div_ceil(2).clamp(2, 1000));
        let is_misfit =
            common_width(lower_half).is_some_and(|width| width != row.width() && width >= 2);
        let is_over_even_rows = is_misfit && common_width(self.below(index)).is_some();
        let is_set_off = is_misfit && row.line + 1 < next.line;
        let is_over_numbers =
            !is_number(row.cell(0)) && self.below(index).all(|row| is_number(row.cell(0)));
        let is_unlike = match row.width() {
            _ if row.cell(0).ends_with(':') => true,
            1 if is_number(row.cell(0)) => return is_over_even_rows && remaining >= 2,
            1 => {
                is_over_numbers
                    || is_set_off
                    || row.cell(0).contains(' ')
                    || is_over_even_rows && remaining >= 2
            }
            _ if row.width() == next.width() && row.cells().any(is_value) => false,
            2 => (is_over_numbers || is_set_off) && self.is_apart(index),
            3 if is_value(row.cell(2)) => is_over_numbers,
            _ => {
                is_over_numbers
                    || is_set_off
                    || self.grid.is_spaced && is_over_even_rows && remaining >= 3
            }
        };
        is_unlike && !self.recurs(row.cell(0), index)
    }

    fn headed(&self, index: usize) -> TableHeader {
        let row = self.grid.row(index);
        let mut names: Vec<String> = row.cells().map(str::to_owned).collect();
        match common_width(self.below(index)) {
            // R leaves the column of row names out of the header.
            Some(width) if width == names.len() + 1 && self.has_row_numbers(index) => {
                names.insert(0, String::new())
            }
            // Names of several words were split, so only the last can be placed.
            Some(width) if self.grid.is_spaced && names.len() > width => {
                let last = names
                    .pop()
                    .filter(|name| width == 3 && meaning(name) <= Meaning::Weight);
                names = [String::new(), String::new()]
                    .into_iter()
                    .chain(last)
                    .collect();
                return TableHeader {
                    title: index,
                    body: index + 1,
                    names,
                    ends: Some((0, 1)),
                };
            }
            _ => {}
        }
        TableHeader {
            title: index,
            body: index + 1,
            ends: ends(&names),
            names,
        }
    }

    fn has_row_numbers(&self, index: usize) -> bool {
        let numbers: Option<Vec<u64>> = self
            .below(index)
            .map(|row| row.cell(0).parse().ok())
            .collect();
        let has_text_ends = self.below(index).all(|row| !is_number(row.cell(1)));
        let is_quoted_style = self.grid.is_spaced || has_text_ends;
        let is_last_a_weight = self.grid.row(index).width() == 2
            && self
                .below(index)
                .any(|row| row.cell(2).contains('.') && is_number(row.cell(2)));
        numbers.is_some_and(|numbers| {
            numbers
                .iter()
                .zip(1..)
                .all(|(&number, count)| number == count)
                && (has_text_ends || numbers.len() > 3)
        }) && is_quoted_style
            && !is_last_a_weight
    }

    /// No header row, but the comment above may name the columns.
    fn captioned(&self, title: usize) -> TableHeader {
        let caption = &self.grid.caption;
        let widest = self.grid.rows(title).take(100).map(Row::width).max();
        let is_last_a_weight = caption.len() == 3 && meaning(&caption[2]) <= Meaning::Weight;
        // The last columns may be empty in all of the first rows.
        let has_spare_names = Some(caption.len()) > widest
            && ends(caption).is_some()
            && (!self.grid.is_spaced || caption[..2] == ["source", "target"]);
        let fits = has_spare_names
            || Some(caption.len()) == widest && (ends(caption).is_some() || is_last_a_weight);
        let names = if fits { caption.clone() } else { Vec::new() };
        TableHeader {
            title,
            body: title,
            ends: ends(&names),
            names,
        }
    }
}

fn ends(names: &[String]) -> Option<(usize, usize)> {
    find_ends(names.iter().map(String::as_str)).map(|(ends, _)| ends)
}
