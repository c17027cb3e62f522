//! Finds where a table's data start, and what its columns are called.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::dictionary::is_dictionary;
use crate::formats::grid::{Grid, Row, common_width};
use crate::formats::lexical::cell::{is_number, is_placeholder};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{
    Confidence, find_ends, is_in_list, is_vertex_noun, meaning, name_key,
};
use crate::formats::options::ImportOptions;
use crate::formats::report::{Choice, ImportLog};
use crate::text::counted;

/// How many rows may stand above a header.
const MAX_TITLE_ROWS: usize = 30;

/// Where a table's title, header and data start.
#[derive(Default)]
pub struct TableHeader {
    /// How many rows stand above the header or the data.
    pub title_rows: usize,
    /// The first row of data.
    pub first_data_row: usize,
    /// Empty where nothing names the columns.
    pub names: Vec<String>,
    /// The columns of the two ends, if the names identify them.
    pub ends: Option<(usize, usize)>,
}

impl TableHeader {
    pub fn has_header_row(&self) -> bool {
        self.first_data_row > self.title_rows
    }

    /// Takes the first `count` rows of a table without a header row for its title.
    pub fn skip_rows(&mut self, count: usize) {
        self.first_data_row += count;
        self.title_rows = self.first_data_row;
    }

    pub fn report_title(&self, grid: &Grid, log: &mut ImportLog) {
        if self.title_rows == 0 {
            return;
        }
        let start = quoted(&grid.row(0).filled().take(20).collect::<Vec<_>>().join(" "));
        let text = format!(
            "Skipped {} above the table, starting {start}.",
            counted(self.title_rows, "line")
        );
        if self.has_header_row() {
            log.note(text)
        } else {
            log.note_doubt(Choice::Header, text)
        }
    }
}

/// The first rows of a grid, among which the header is sought.
struct FirstRows<'a> {
    grid: &'a Grid,
    /// For each cell of those rows, the last row of the whole grid in which it occurs.
    last_seen: OnceCell<HashMap<&'a str, usize>>,
}

/// Finds the header. The best evidence is a column name that the user gave, then names for both
/// ends, then words above numbers, and last words that are typical of headers.
pub fn find(grid: &Grid, options: &ImportOptions) -> TableHeader {
    let top = FirstRows::new(grid);
    if options.header == Some(false) || grid.height() == 0 {
        return top.header_from_caption(0);
    }
    let by_user_column = || {
        let (source, _) = options
            .ends
            .as_ref()
            .filter(|(source, _)| !is_number(source))?;
        let has_source = |row: Row<'_>| {
            row.cells()
                .take(400)
                .any(|cell| name_key(cell) == name_key(source))
        };
        grid.rows(0).take(MAX_TITLE_ROWS).position(has_source)
    };
    let found = by_user_column()
        .or_else(|| top.find_header_by_names())
        .or_else(|| top.find_header_by_types());
    if let Some(index) = found {
        return top.header_at(index);
    }
    if top.has_header_words(0) {
        return top.header_at(0);
    }
    let title_rows = (0..grid.height().min(MAX_TITLE_ROWS))
        .take_while(|&index| top.is_title(index))
        .count();
    if options.header == Some(true) || top.has_header_words(title_rows) {
        top.header_at(title_rows)
    } else {
        top.header_from_caption(title_rows)
    }
}

/// Whether the row at `index` has no numbers and its first names occur in no later row, as would be
/// true of a header.
pub fn stands_apart(grid: &Grid, index: usize) -> bool {
    FirstRows::new(grid).has_unrepeated_names(index) && !grid.row(index).cells().any(is_number)
}

/// Whether `cell` is a weight or attributes, and so neither a name nor a heading.
fn is_value(cell: &str) -> bool {
    is_number(cell) || is_placeholder(cell) || is_dictionary(cell)
}

impl<'a> FirstRows<'a> {
    fn new(grid: &'a Grid) -> Self {
        Self {
            grid,
            last_seen: OnceCell::new(),
        }
    }

    /// Whether `cell`, from one of the first rows, occurs in a row later than `after`.
    fn occurs_below(&self, cell: &str, after: usize) -> bool {
        let last_seen = self.last_seen.get_or_init(|| {
            let cells = self
                .grid
                .rows(0)
                .take(MAX_TITLE_ROWS)
                .flat_map(|row| row.filled().take(100));
            let mut last_seen: HashMap<&str, usize> = cells.map(|cell| (cell, 0)).collect();
            for (index, row) in self.grid.rows(0).enumerate() {
                for cell in row.filled() {
                    if let Some(last) = last_seen.get_mut(cell) {
                        *last = index;
                    }
                }
            }
            last_seen
        });
        last_seen.get(cell).is_some_and(|&last| last > after)
    }

    /// Whether neither of the row's first two names occurs in a later row.
    fn has_unrepeated_names(&self, index: usize) -> bool {
        !self
            .grid
            .row(index)
            .filled()
            .take(2)
            .any(|cell| self.occurs_below(cell, index))
    }

    /// Up to 100 rows after the one at `index`.
    fn below(&self, index: usize) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        self.grid.rows(index + 1).take(100)
    }

    /// Whether the rows above `index` could all be a title, as they share no vertex with the rows
    /// below.
    fn could_follow_title(&self, index: usize) -> bool {
        self.grid
            .rows(0)
            .take(index)
            .all(|row| !self.occurs_below(row.cell(0), index) || row.width() == 1)
    }

    /// The first row that names both ends.
    fn find_header_by_names(&self) -> Option<usize> {
        // A title may have "from" and "to" among its words. If cells are words, prefer a row that
        // is as wide as the next.
        let could_be_prose = |&index: &usize| {
            let width = self.grid.row(index).width();
            let next = self.below(index).next();
            self.grid.is_space_separated && next.is_some_and(|next| next.width() != width)
        };
        (0..self.grid.height().min(MAX_TITLE_ROWS))
            .filter(|&index| self.names_both_ends(index))
            .min_by_key(could_be_prose)
    }

    /// Whether the row at `index` is a header that names the ends. The less sure the names are, the
    /// more the row must differ from the data.
    fn names_both_ends(&self, index: usize) -> bool {
        let row = self.grid.row(index);
        let Some(((first, second), confidence)) = find_ends(row.cells()) else {
            return false;
        };
        let are_names_unrepeated = || {
            !self.occurs_below(row.cell(first), index)
                && !self.occurs_below(row.cell(second), index)
        };
        // `node1 node2` is an edge if other rows start with `node3`, and so is `u v` if they start
        // with single letters.
        let stem = |cell: &str| {
            name_key(cell)
                .trim_end_matches(|character: char| character.is_ascii_digit())
                .to_owned()
        };
        let resembles_first_name = |cell: &str| {
            stem(cell) == stem(row.cell(first)) || cell.len() == 1 && row.cell(first).len() == 1
        };
        let is_like_data = || {
            self.below(index)
                .any(|next| !is_number(next.cell(first)) && resembles_first_name(next.cell(first)))
        };
        let has_numbers = row.cells().any(is_number);
        match confidence {
            Confidence::Sure if index == 0 => !has_numbers || are_names_unrepeated(),
            Confidence::Sure => {
                !has_numbers
                    && (are_names_unrepeated() || self.could_follow_title(index))
                    && !self.is_seen_above(index, first)
            }
            Confidence::Likely => {
                !has_numbers && are_names_unrepeated() && self.could_follow_title(index)
            }
            Confidence::Weak => {
                !has_numbers
                    && are_names_unrepeated()
                    && self.follows_narrow_rows(index)
                    && !is_like_data()
            }
        }
    }

    /// Whether a vertex above has the name of the supposed column, as `source` may in a flow
    /// network.
    fn is_seen_above(&self, index: usize, column: usize) -> bool {
        let header = self.grid.row(index);
        let above = self
            .grid
            .rows(0)
            .take(index)
            .filter(|row| row.width() == header.width());
        self.grid.is_space_separated
            && above
                .flat_map(Row::cells)
                .any(|cell| cell == header.cell(column))
    }

    /// Whether the rows above `index` are narrower than it, or set off by a blank line, as a title
    /// is.
    fn follows_narrow_rows(&self, index: usize) -> bool {
        let header = self.grid.row(index);
        let follows_blank_line = index > 0 && self.grid.row(index - 1).line + 1 < header.line;
        let is_narrow = self
            .grid
            .rows(0)
            .take(index)
            .all(|row| row.filled().count() < header.filled().count());
        (follows_blank_line || is_narrow) && self.could_follow_title(index)
    }

    /// The first row of words that stands above a column of numbers.
    fn find_header_by_types(&self) -> Option<usize> {
        (0..self.grid.height().saturating_sub(1).min(MAX_TITLE_ROWS)).find(|&index| {
            let row = self.grid.row(index);
            let heads_numbers = |column: usize| {
                !row.cell(column).is_empty() && self.starts_numeric_column(index, column)
            };
            let names_a_probability = || row.cells().skip(2).any(|name| meaning(name).is_chance());
            row.width() >= 2
                && !row.cells().any(is_value)
                && (0..row.width().min(100)).any(heads_numbers)
                && (self.has_unrepeated_names(index) || names_a_probability())
                && self.could_follow_title(index)
        })
    }

    /// Whether `column` holds numbers below the row at `index`, and no data above it.
    fn starts_numeric_column(&self, index: usize, column: usize) -> bool {
        let row = self.grid.row(index);
        let mut cells = self
            .below(index)
            .map(|row| row.cell(column))
            .filter(|cell| !cell.is_empty())
            .peekable();
        let is_data_above =
            |above: Row<'_>| above.width() == row.width() && is_value(above.cell(column));
        let follows_blank_line = index > 0 && self.grid.row(index - 1).line + 1 < row.line;
        cells.peek().is_some_and(|cell| is_number(cell))
            && cells.all(is_value)
            && (follows_blank_line || !self.grid.rows(0).take(index).any(is_data_above))
    }

    /// Whether the row is made of words such as `person, friend` or the questions of a survey, or
    /// is pandas' numbering of columns.
    fn has_header_words(&self, index: usize) -> bool {
        let Some(row) = self.grid.rows(index).next().filter(|row| row.width() >= 2) else {
            return false;
        };
        let is_noun = |cell: &str| {
            let folded = name_key(cell);
            folded.chars().count() > 1
                && (is_vertex_noun(&folded)
                    || cell.ends_with('?')
                    || is_in_list(&folded, "neighbours neighbors adjacent friends targets"))
        };
        let is_counting = row
            .filled()
            .zip(0..)
            .all(|(cell, count): (_, u32)| cell == count.to_string());
        let is_over_names = is_counting
            && !self.grid.is_space_separated
            && self.below(index).count() > 0
            && !self.below(index).any(|row| is_number(row.cell(1)));
        // pandas leaves the corner empty above its index.
        let is_over_index = is_counting && row.cell(0).is_empty() && row.width() > 2;
        (row.filled().take(2).all(is_noun) && self.has_unrepeated_names(index))
            || is_over_names
            || is_over_index
    }

    /// Whether the row is a title: it is unlike the rows below it, and shares no vertex with them.
    fn is_title(&self, index: usize) -> bool {
        let row = self.grid.row(index);
        let Some(next) = self.below(index).next() else {
            return false;
        };
        let remaining = self.grid.height() - index - 1;
        // The lower rows show the table's real width, even if more title rows follow.
        let lower_half = self
            .grid
            .rows(index + 1)
            .rev()
            .take(remaining.div_ceil(2).clamp(2, 1000));
        let has_other_width =
            common_width(lower_half).is_some_and(|width| width != row.width() && width >= 2);
        let is_over_even_rows = has_other_width && common_width(self.below(index)).is_some();
        let follows_blank_line = has_other_width && row.line + 1 < next.line;
        let is_over_numbers =
            !is_number(row.cell(0)) && self.below(index).all(|row| is_number(row.cell(0)));
        // The more a row looks like an edge, the more evidence it takes to call it a title.
        let is_unlike = match row.width() {
            _ if row.cell(0).ends_with(':') => true,
            1 if is_number(row.cell(0)) => return is_over_even_rows && remaining >= 2,
            1 => {
                is_over_numbers
                    || follows_blank_line
                    || row.cell(0).contains(' ')
                    || is_over_even_rows && remaining >= 2
            }
            _ if row.width() == next.width() && row.cells().any(is_value) => false,
            2 => (is_over_numbers || follows_blank_line) && self.has_unrepeated_names(index),
            3 if is_value(row.cell(2)) => is_over_numbers,
            _ => {
                is_over_numbers
                    || follows_blank_line
                    || self.grid.is_space_separated && is_over_even_rows && remaining >= 3
            }
        };
        is_unlike && !self.occurs_below(row.cell(0), index)
    }

    /// The header that the row at `index` gives.
    fn header_at(&self, index: usize) -> TableHeader {
        let row = self.grid.row(index);
        let mut names: Vec<String> = row.cells().map(str::to_owned).collect();
        match common_width(self.below(index)) {
            // R leaves the column of row names out of the header.
            Some(width) if width == names.len() + 1 && self.has_row_numbers(index) => {
                names.insert(0, String::new())
            }
            // Headings of several words were split at their spaces, so only the last word can be
            // matched to a column.
            Some(width) if self.grid.is_space_separated && names.len() > width => {
                let last = names
                    .pop()
                    .filter(|name| width == 3 && meaning(name).is_chance_or_weight());
                names = [String::new(), String::new()]
                    .into_iter()
                    .chain(last)
                    .collect();
                return TableHeader {
                    title_rows: index,
                    first_data_row: index + 1,
                    names,
                    ends: Some((0, 1)),
                };
            }
            _ => {}
        }
        TableHeader {
            title_rows: index,
            first_data_row: index + 1,
            ends: named_ends(&names),
            names,
        }
    }

    /// Whether the rows below `index` start with 1, 2, 3 and so on, as R writes its row names.
    fn has_row_numbers(&self, index: usize) -> bool {
        let numbers: Option<Vec<u64>> = self
            .below(index)
            .map(|row| row.cell(0).parse().ok())
            .collect();
        let has_text_ends = self.below(index).all(|row| !is_number(row.cell(1)));
        let could_be_from_r = self.grid.is_space_separated || has_text_ends;
        let is_last_a_weight = self.grid.row(index).width() == 2
            && self
                .below(index)
                .any(|row| row.cell(2).contains('.') && is_number(row.cell(2)));
        let counts_from_one = numbers.is_some_and(|numbers| {
            let is_counting = numbers
                .iter()
                .zip(1..)
                .all(|(&number, count)| number == count);
            is_counting && (has_text_ends || numbers.len() > 3)
        });
        counts_from_one && could_be_from_r && !is_last_a_weight
    }

    /// The header of a table that has no header row. The comment above the table may still name the
    /// columns.
    fn header_from_caption(&self, title_rows: usize) -> TableHeader {
        let caption = &self.grid.caption;
        let widest = self.grid.rows(title_rows).take(100).map(Row::width).max();
        let is_last_a_weight = caption.len() == 3 && meaning(&caption[2]).is_chance_or_weight();
        // The last columns may be empty in all of the first rows.
        let has_spare_names = Some(caption.len()) > widest
            && named_ends(caption).is_some()
            && (!self.grid.is_space_separated || caption[..2] == ["source", "target"]);
        let fits = has_spare_names
            || Some(caption.len()) == widest && (named_ends(caption).is_some() || is_last_a_weight);
        let names = if fits { caption.clone() } else { Vec::new() };
        TableHeader {
            title_rows,
            first_data_row: title_rows,
            ends: named_ends(&names),
            names,
        }
    }
}

fn named_ends(names: &[String]) -> Option<(usize, usize)> {
    find_ends(names.iter().map(String::as_str)).map(|(ends, _)| ends)
}
