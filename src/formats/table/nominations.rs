//! Reads rows in which one vertex names several others, as in a survey: in numbered columns, or
//! together in one cell.

use std::collections::HashSet;

use super::columns::{self, ROW_NUMBER_NAMES};
use super::header::TableHeader;
use crate::formats::error::Result;
use crate::formats::grid::Grid;
use crate::formats::lexical::cell::{is_missing, is_number, normalize_name, trim};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{
    Meaning, is_coordinate, is_in_list, meaning, name_key, split_numbered,
};
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::Choice;

/// What a survey calls the people that a respondent names.
const NOMINEE_WORDS: &str =
    "friend alter nom nomination nominee choice contact neighbour neighbor peer advisor target to";
/// This many columns are tried as the respondent's.
const MAX_RESPONDENT_COLUMNS: usize = 8;

/// Columns such as `name, friend1, friend2, friend3`.
pub struct Nominations {
    /// The column of the respondent, who names the others.
    respondent: usize,
    /// The columns of those named, in the order of their numbers.
    nominees: Vec<usize>,
}

impl Nominations {
    /// Finds the first series of numbered columns that mostly holds names from another column.
    pub fn find(grid: &Grid, header: &TableHeader) -> Option<Self> {
        let names = &header.names[..header.names.len().min(100)];
        let numbered_names: Vec<_> = names.iter().map(|name| split_numbered(name)).collect();
        let series_stems =
            numbered_names
                .iter()
                .enumerate()
                .filter_map(|(column, name)| match name {
                    Some((stem, 1)) if !stem.is_empty() => Some((column, stem)),
                    _ => None,
                });
        series_stems.take(4).find_map(|(first_column, stem)| {
            let column_of = |number: u32| {
                let wanted = Some((stem.clone(), number));
                numbered_names.iter().position(|name| *name == wanted)
            };
            let nominees: Vec<usize> = (1..).map_while(column_of).collect();
            let is_nominee_word = NOMINEE_WORDS
                .split(' ')
                .any(|word| stem == word || word.len() > 4 && stem.ends_with(word));
            let has_other_ends = header
                .ends
                .is_some_and(|(_, second)| !nominees.contains(&second));
            // Two numbered columns are usually the ends of an edge, unless they are named like
            // nominees.
            let min_columns = if is_nominee_word { 2 } else { 3 };
            if nominees.len() < min_columns
                || has_other_ends
                || meaning(stem) != Meaning::Unknown
                || is_coordinate(stem)
            {
                return None;
            }
            // With only two nominees, the respondent must stand before them.
            let search_end = if nominees.len() > 2 {
                names.len()
            } else {
                first_column
            };
            (0..search_end)
                .filter(|column| !nominees.contains(column))
                .take(MAX_RESPONDENT_COLUMNS)
                .map(|respondent| Self {
                    respondent,
                    nominees: nominees.clone(),
                })
                .find(|reading| reading.fits(grid, header, is_nominee_word))
        })
    }

    /// Whether most respondents differ, and most nominees are respondents too.
    fn fits(&self, grid: &Grid, header: &TableHeader, is_nominee_word: bool) -> bool {
        let rows = || grid.rows(header.first_data_row);
        let respondents: HashSet<&str> = rows().map(|row| row.cell(self.respondent)).collect();
        let nominees = || {
            rows()
                .flat_map(|row| self.nominees.iter().map(move |&column| row.cell(column)))
                .filter(|cell| !is_no_answer(cell, &respondents))
        };
        let distinct: HashSet<&str> = nominees().collect();
        let are_numbers = distinct.iter().all(|cell| is_number(cell));
        let could_number_edges = self.nominees.len() == 2
            && are_numbers
            && is_in_list(&name_key(&header.names[self.respondent]), ROW_NUMBER_NAMES);
        let nominated_respondents = nominees().filter(|cell| respondents.contains(cell)).count();
        // Answers on a scale are small numbers, just as ids are, so numbers need a fitting heading.
        respondents.len() * 2 > rows().len()
            && nominated_respondents * 2 > nominees().count()
            && (is_nominee_word || !are_numbers)
            && !could_number_edges
    }

    /// Reads the edges. The other columns become attributes of the respondent.
    pub fn read(&self, grid: &Grid, header: &TableHeader, raw: &mut RawGraph) -> Result<()> {
        let names = columns::names(grid, header);
        let rows = || {
            grid.rows(header.first_data_row)
                .filter(|row| !row.cell(self.respondent).is_empty())
        };
        let respondents: HashSet<&str> = rows().map(|row| row.cell(self.respondent)).collect();
        let others = Vec::from_iter(
            (0..names.len())
                .filter(|column| *column != self.respondent && !self.nominees.contains(column)),
        );
        raw.allows_both_directions = true;
        raw.expects_declarations = true;
        for row in rows() {
            let vertex = raw.ensure_declared(&normalize_name(row.cell(self.respondent)))?;
            raw.describe_row(
                vertex,
                others.iter().map(|&column| names[column].as_str()),
                others.iter().map(|&column| row.cell(column)),
            );
            for name in self
                .nominees
                .iter()
                .map(|&column| row.cell(column))
                .filter(|cell| !is_no_answer(cell, &respondents))
            {
                let other = raw.add_vertex(&normalize_name(name))?;
                raw.add_edge(vertex, other, row.line)?;
            }
        }
        let [respondent, first, last] = [
            self.respondent,
            self.nominees[0],
            self.nominees[self.nominees.len() - 1],
        ]
        .map(|column| quoted(&names[column]));
        raw.log.note_doubt(
            Choice::Ends,
            format!("Joined {respondent} to each name in the columns {first} to {last}."),
        );
        let reading = &mut raw.log.reading;
        reading.columns = names;
        reading.header = true;
        reading.sample = grid.sample(header.first_data_row);
        Ok(())
    }
}

/// Whether `cell` stands for no answer: a blank, `NA`, or a code such as 0 or -9 that is nobody's
/// id.
fn is_no_answer(cell: &str, respondents: &HashSet<&str>) -> bool {
    cell.is_empty()
        || !respondents.contains(cell)
            && (is_missing(cell) || cell == "." || cell.parse().is_ok_and(|code: i32| code <= 0))
}

pub fn listed_names(cell: &str, separator: char) -> impl Iterator<Item = &str> {
    cell.split(separator)
        .map(trim)
        .filter(|name| !name.is_empty())
}

/// The character that separates several names in a cell of the second end, as in Kumu's `Bo | Cy`.
///
/// It counts only if no first end contains it, and at least half of the listed names also occur
/// alone.
pub fn list_separator(
    grid: &Grid,
    header: &TableHeader,
    [first, second]: [usize; 2],
) -> Option<char> {
    let column = |column: usize| {
        grid.rows(header.first_data_row)
            .map(move |row| row.cell(column))
    };
    if !column(second).any(|cell| cell.contains(['|', ';', ','])) {
        return None;
    }
    let known: HashSet<&str> = column(first).chain(column(second)).collect();
    ['|', ';', ','].into_iter().find(|&separator| {
        let lists =
            || column(second).filter(move |cell| cell.contains(separator) && !is_number(cell));
        let names = || lists().flat_map(move |cell| listed_names(cell, separator));
        let known_count = names().filter(|name| known.contains(name)).count();
        known_count > 1
            && known_count * 2 >= names().count()
            && !column(first).any(|cell| cell.contains(separator))
    })
}
