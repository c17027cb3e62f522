//! Rows in which one vertex names several, as in a survey: in numbered columns, or together in one cell.

use std::collections::HashSet;

use super::columns::{self, ROW_NUMBERS};
use super::grid::Grid;
use super::header::TableHeader;
use crate::formats::error::Result;
use crate::formats::import::report::Choice;
use crate::formats::lexical::cell::{clean, is_missing, is_number, trim};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{Meaning, among, is_coordinate, key, meaning, numbered};
use crate::formats::raw_graph::RawGraph;

/// What a survey calls those who are named.
const NOMINEES: &str =
    "friend alter nom nomination nominee choice contact neighbour neighbor peer advisor target to";
/// This many columns are tried for the one who names.
const MAX_CHOOSERS: usize = 8;

/// Columns such as `name, friend1, friend2, friend3`.
pub struct Nominations {
    chooser: usize,
    chosen: Vec<usize>,
}

impl Nominations {
    /// The first series of numbered columns that mostly holds the names of another column.
    pub fn find(grid: &Grid, head: &TableHeader) -> Option<Self> {
        let names = &head.names[..head.names.len().min(100)];
        let numbers: Vec<_> = names.iter().map(|name| numbered(name)).collect();
        let firsts = numbers
            .iter()
            .enumerate()
            .filter(|(_, it)| matches!(it, Some((stem, 1)) if !stem.is_empty()));
        firsts.take(4).find_map(|(first, numbered)| {
            let stem = &numbered.as_ref()?.0;
            let column = |number: u32| {
                numbers.iter().position(|it| {
                    it.as_ref()
                        .is_some_and(|it| (&it.0, it.1) == (stem, number))
                })
            };
            let chosen: Vec<usize> = (1..).map_while(column).collect();
            let is_nominee = NOMINEES
                .split(' ')
                .any(|word| stem == word || word.len() > 4 && stem.ends_with(word));
            let has_other_ends = head
                .ends
                .is_some_and(|(_, second)| !chosen.contains(&second));
            // Two columns beside any other are the ends of an edge.
            if chosen.len() < 3 - usize::from(is_nominee)
                || has_other_ends
                || meaning(stem) != Meaning::Unknown
                || is_coordinate(stem)
            {
                return None;
            }
            let mut readings = (0..if chosen.len() > 2 { names.len() } else { first })
                .filter(|column| !chosen.contains(column))
                .take(MAX_CHOOSERS)
                .map(|chooser| Self {
                    chooser,
                    chosen: chosen.clone(),
                });
            readings.find(|reading| reading.fits(grid, head, is_nominee))
        })
    }

    fn fits(&self, grid: &Grid, head: &TableHeader, is_nominee: bool) -> bool {
        let rows = || grid.rows(head.body);
        let choosers: HashSet<&str> = rows().map(|row| row.cell(self.chooser)).collect();
        let chosen = || {
            rows()
                .flat_map(|row| self.chosen.iter().map(move |&column| row.cell(column)))
                .filter(|cell| !is_nobody(cell, &choosers))
        };
        let distinct: HashSet<&str> = chosen().collect();
        let are_numbers = distinct.iter().all(|cell| is_number(cell));
        let could_number_edges = self.chosen.len() == 2
            && are_numbers
            && among(&key(&head.names[self.chooser]), ROW_NUMBERS);
        // Answers on a scale are small numbers, as the first ids are.
        choosers.len() * 2 > rows().len()
            && chosen().filter(|cell| choosers.contains(cell)).count() * 2 > chosen().count()
            && (is_nominee || !are_numbers)
            && !could_number_edges
    }

    /// The other columns describe the one who names.
    pub fn read(&self, grid: &Grid, head: &TableHeader, raw: &mut RawGraph) -> Result<()> {
        let names = columns::names(grid, head);
        let rows = || {
            grid.rows(head.body)
                .filter(|row| !row.cell(self.chooser).is_empty())
        };
        let choosers: HashSet<&str> = rows().map(|row| row.cell(self.chooser)).collect();
        let others = Vec::from_iter(
            (0..names.len())
                .filter(|column| *column != self.chooser && !self.chosen.contains(column)),
        );
        (raw.mirrored, raw.declares) = (true, true);
        for row in rows() {
            let vertex = raw.mention(&clean(row.cell(self.chooser)))?;
            raw.describe_row(
                vertex,
                others.iter().map(|&it| names[it].as_str()),
                others.iter().map(|&it| row.cell(it)),
            );
            for name in self
                .chosen
                .iter()
                .map(|&column| row.cell(column))
                .filter(|cell| !is_nobody(cell, &choosers))
            {
                let other = raw.vertex(&clean(name))?;
                raw.edge(vertex, other, row.line)?;
            }
        }
        let [chooser, first, last] = [
            self.chooser,
            self.chosen[0],
            self.chosen[self.chosen.len() - 1],
        ]
        .map(|it| quoted(&names[it]));
        raw.log.doubt(
            Choice::Ends,
            format!("Joined {chooser} to each name in the columns {first} to {last}."),
        );
        let reading = &mut raw.log.reading;
        (reading.columns, reading.header, reading.sample) = (names, true, grid.sample(head.body));
        Ok(())
    }
}

/// Whether `cell` stands for no answer: a blank, `NA`, or a code such as 0 or -9 that is nobody's id.
fn is_nobody(cell: &str, choosers: &HashSet<&str>) -> bool {
    cell.is_empty()
        || !choosers.contains(cell)
            && (is_missing(cell) || cell == "." || cell.parse().is_ok_and(|code: i32| code <= 0))
}

pub fn listed_names(cell: &str, mark: char) -> impl Iterator<Item = &str> {
    cell.split(mark).map(trim).filter(|name| !name.is_empty())
}

/// What parts several names in a cell of the second end, as in Kumu's `Bo | Cy`.
///
/// No first end has the mark, and at least half of the names between the marks stand alone somewhere.
pub fn list_mark(grid: &Grid, head: &TableHeader, [first, second]: [usize; 2]) -> Option<char> {
    let column = |column: usize| grid.rows(head.body).map(move |row| row.cell(column));
    if !column(second).any(|cell| cell.contains(['|', ';', ','])) {
        return None;
    }
    let known: HashSet<&str> = column(first).chain(column(second)).collect();
    ['|', ';', ','].into_iter().find(|&mark| {
        let lists = || column(second).filter(move |cell| cell.contains(mark) && !is_number(cell));
        let names = || lists().flat_map(move |cell| listed_names(cell, mark));
        let alone = names().filter(|name| known.contains(name)).count();
        alone > 1 && alone * 2 >= names().count() && !column(first).any(|cell| cell.contains(mark))
    })
}
