//! Adjacency matrices, with or without names along their sides.

use std::collections::{HashMap, HashSet};

use super::grid::{Grid, Row, common_width};
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, Occurrences};
use crate::formats::lexical::cell::{clean, is_number, is_placeholder, number};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{Confidence, Meaning, find_ends, is_total, meaning};
use crate::formats::raw_graph::RawGraph;
use crate::text::counted;

/// Where a matrix lies in a grid.
pub struct MatrixLayout {
    /// The rows of entries, each with its vertex.
    rows: Vec<(usize, String)>,
    /// The vertex of each column that holds entries.
    columns: Vec<Option<String>>,
    /// How many rows and columns are neither entries nor names.
    skipped: usize,
    is_numbered: bool,
}

/// `is_asked` takes whatever has the outline of a matrix.
pub fn find(grid: &Grid, is_asked: bool) -> Option<MatrixLayout> {
    let follows_title = |&start: &usize| {
        let above = || grid.rows(0).take(start);
        let is_set_off =
            || grid.row(start - 1).line + 1 < grid.row(start).line || grid.is_spaced && start == 1;
        let is_title = above()
            .all(|row| !is_number(row.cell(0)) && find_ends(row.cells()).is_none())
            && (above().all(|row| row.filled().count() == 1)
                || is_set_off() && grid.height() > start + 2);
        is_title
            || start == 1
                && grid.row(0).width() == 1
                && grid.row(0).cell(0) == (grid.height() - 1).to_string()
    };
    let starts = 0..grid.height().min(12);
    let mut named = starts
        .clone()
        .filter(|&start| follows_title(&start) || grid.height() > start + 3);
    let mut others =
        starts
            .filter(follows_title)
            .filter(|&start| match find_ends(grid.row(start).cells()) {
                Some((_, Confidence::Weak)) => {
                    grid.row(start).width() > 3 && !grid.row(start).cell(0).is_empty()
                }
                ends => ends.is_none(),
            });
    named
        .find_map(|start| twice_named(grid, start))
        .or_else(|| {
            others.find_map(|start| {
                square(grid, start, is_asked).or_else(|| two_mode(grid, start, is_asked))
            })
        })
}

/// The weight of an entry, where 0 means no edge.
fn entry(cell: &str) -> Option<f64> {
    let is = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    let word = || {
        let is_absent = is(&["", "-", "–", ".", "false", "no"])
            || is_placeholder(cell) && !cell.starts_with('#');
        is_absent
            .then_some(0.0)
            .or(is(&["x", "true", "yes"]).then_some(1.0))
    };
    number(cell).or_else(word)
}

impl MatrixLayout {
    /// The first row of entries.
    pub fn first_row(&self) -> usize {
        self.rows.first().map_or(0, |(row, _)| *row)
    }

    /// Whether most cells are entries. One bad cell should be an error, not a sign of another format.
    fn has_entries(&self, grid: &Grid) -> bool {
        let columns = (0..self.columns.len())
            .filter(|&column| self.columns[column].is_some())
            .take(50);
        let cells = self
            .rows
            .iter()
            .take(50)
            .flat_map(|&(row, _)| columns.clone().map(move |it| grid.row(row).cell(it)));
        let filled = cells.filter(|cell| !cell.is_empty());
        let (bad, all) = filled.fold((0, 0), |(bad, all), cell| {
            (bad + usize::from(entry(cell).is_none()), all + 1)
        });
        all > 0 && bad * 6 <= all
    }
}

/// The same names along the top and down one side, perhaps among totals, units and remarks.
fn twice_named(grid: &Grid, start: usize) -> Option<MatrixLayout> {
    let top = grid.row(start);
    let below = grid.rows(start + 1);
    if top.width().abs_diff(below.len()) > 3 || below.len() < 2 {
        return None;
    }
    let width = below.clone().map(Row::width).max()?;
    // R puts an X before a name that is a number, a V before the number of a column with no name, and dots for spaces.
    let loosely = |name: &str| {
        clean(
            name.strip_prefix(['X', 'V'])
                .filter(|rest| is_number(rest))
                .unwrap_or(name),
        )
        .replace('.', " ")
        .to_lowercase()
    };
    let exactly = |name: &str| clean(name).into_owned();
    // The column of the rows' names, and how far the top row is shifted for want of a corner.
    let layouts = [(0, 0), (0, 1), (width - 1, 0)].into_iter();
    let mut attempts = layouts.flat_map(|layout| {
        [
            (layout, &exactly as &dyn Fn(&str) -> String),
            (layout, &loosely),
        ]
    });
    attempts.find_map(|((side, shift), fold)| {
        let head = |column: usize| {
            column
                .checked_sub(shift)
                .filter(|_| column != side)
                .map_or("", |it| top.cell(it))
        };
        let heads: HashSet<String> = (0..top.width() + shift)
            .map(|column| fold(head(column)))
            .collect();
        let is_aside = |name: &str| matches!(name, "" | "-") || is_total(name);
        let rows = (start + 1..grid.height())
            .map(|row| (row, grid.row(row).cell(side)))
            .filter(|(_, name)| !is_aside(name));
        let sides: HashMap<String, &str> =
            rows.clone().map(|(_, name)| (fold(name), name)).collect();
        let is_remarks = |column: usize| {
            rows.clone()
                .all(|(row, _)| !is_number(grid.row(row).cell(column)))
        };
        let name = |column: usize| match sides.get(&fold(head(column))) {
            Some(&name) => Some(Some(name.to_owned())),
            None => {
                (column == side || is_total(head(column)) || is_remarks(column)).then_some(None)
            }
        };
        // In a small table of numbers, the top row and a column can agree by chance.
        let could_be_edges = match shift {
            0 => sides.len() < 6 && is_number(top.cell(side)),
            _ => is_number(top.cell(0)) && (sides.len() < 3 || width != top.width() + 1),
        };
        if sides.len() < 2
            || sides.len() != rows.clone().count()
            || could_be_edges
            || !sides.keys().all(|it| heads.contains(it))
        {
            return None;
        }
        let columns: Vec<Option<String>> = (0..top.width().max(side + 1) + shift)
            .map(name)
            .collect::<Option<_>>()?;
        if columns.iter().flatten().count() != sides.len() {
            return None;
        }
        let skipped = (grid.height() - 1 - sides.len()) + (columns.len() - 1 - sides.len());
        let rows = rows.map(|(row, name)| (row, name.to_owned())).collect();
        Some(MatrixLayout {
            rows,
            columns,
            skipped,
            is_numbered: false,
        })
        .filter(|layout| layout.has_entries(grid))
    })
}

/// A square of numbers, with names along one side at most.
fn square(grid: &Grid, start: usize, is_asked: bool) -> Option<MatrixLayout> {
    let first = grid.row(start);
    let is_words = !first.cells().any(is_number) && first.cells().any(|cell| entry(cell).is_none());
    // Numbers on top are names if they are whole, and what lies under them is a square without loops.
    let is_ids = first.width() + start + 1 == grid.height()
        && first.cells().all(|cell| cell.parse::<i64>().is_ok())
        && grid.rows(start + 1).enumerate().all(|(i, row)| {
            let mirrors = |j: usize| entry(row.cell(j)) == entry(grid.row(start + 1 + j).cell(i));
            entry(row.cell(i)) == Some(0.0)
                && (first.width() > 4 || first.width() > 2 && (0..first.width()).all(mirrors))
        });
    let has_top = first.width() > 1 && is_words || is_ids;
    let body = start + usize::from(has_top);
    let size = grid.height() - body;
    let width = common_width(grid.rows(body))?;
    let has_side = !has_top
        && width == size + 1
        && (is_asked || !grid.rows(body).any(|row| is_number(row.cell(0))));
    let side = usize::from(has_side);
    if width != size + side || has_top && first.width() != size {
        return None;
    }
    let name = |index: usize| match (has_top, has_side) {
        (true, _) => first.cell(index).to_owned(),
        (_, true) => grid.row(body + index).cell(0).to_owned(),
        _ => (index + 1).to_string(),
    };
    let rows: Vec<(usize, String)> = (0..size).map(|index| (body + index, name(index))).collect();
    let are_distinct = rows
        .iter()
        .map(|(_, name)| name)
        .collect::<HashSet<_>>()
        .len()
        == size;
    let columns = (0..width)
        .map(|column| column.checked_sub(side).map(name))
        .collect();
    let layout = MatrixLayout {
        rows,
        columns,
        skipped: start,
        is_numbered: !has_top && !has_side,
    };

    let at = |i: usize, j: usize| entry(grid.row(body + i).cell(side + j));
    let places = || (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
    let is_symmetric = || places().all(|(i, j)| at(i, j) == at(j, i));
    let has_empty_diagonal = || (0..size).all(|i| at(i, i) == Some(0.0));
    let is_unit =
        || places().all(|(i, j)| at(i, j).is_some_and(|value| (0.0..=1.0).contains(&value)));
    let is_matrix = is_asked
        || size > 5 && (!has_top || find_ends(first.cells()).is_none())
        || size >= 2 && has_empty_diagonal() && (size > 3 || is_symmetric() || is_unit())
        || size >= 3
            && (is_unit()
                || is_symmetric() && (size > 3 || (0..size).all(|i| at(i, i) == at(0, 0))));
    (is_matrix && are_distinct && layout.has_entries(grid)).then_some(layout)
}

/// Other names along the top than down the side, as in a cross-tabulation: rows are joined to columns.
fn two_mode(grid: &Grid, start: usize, is_asked: bool) -> Option<MatrixLayout> {
    let top = grid.row(start);
    let below = grid.rows(start + 1);
    let sides: HashSet<&str> = below.clone().take(10_000).map(|row| row.cell(0)).collect();
    let is_index = below.clone().all(|row| is_number(row.cell(0)));
    let has_named_weight = top
        .cells()
        .any(|name| meaning(name) <= Meaning::Weight && name.len() > 1);
    let shares_names = top
        .cells()
        .skip(1)
        .filter(|name| sides.contains(name))
        .count()
        * 2
        >= top.width().max(4)
        && !is_number(top.cell(0))
        && !sides.contains(top.cell(0))
        && common_width(grid.rows(start)).is_some();
    // pandas numbers the rows and the columns of an edge list too, but its first column holds vertices.
    let is_data_frame = is_index
        && top.cell(0).is_empty()
        && top.cell(1) == "0"
        && below
            .clone()
            .any(|row| number(row.cell(1)).is_some_and(|value| value > 1.0));
    let is_likely = top.width() > 2
        && !is_data_frame
        && (shares_names || top.cell(0).is_empty() && !is_index && !has_named_weight);
    let has_names = top.cell(0).is_empty() || !top.cells().all(is_number);
    if !(is_asked && has_names || is_likely) || sides.contains("") {
        return None;
    }
    let name = |cell: &str| (!cell.is_empty() && !is_total(cell)).then(|| cell.to_owned());
    let rows: Vec<_> = (start + 1..grid.height())
        .filter_map(|row| Some((row, name(grid.row(row).cell(0))?)))
        .collect();
    let columns: Vec<_> = std::iter::once(None)
        .chain(top.cells().skip(1).map(name))
        .collect();
    let skipped =
        grid.height() - 1 - rows.len() + columns[1..].iter().filter(|name| name.is_none()).count();
    Some(MatrixLayout {
        rows,
        columns,
        skipped,
        is_numbered: false,
    })
    .filter(|layout| layout.has_entries(grid))
}

pub fn read(grid: &Grid, layout: &MatrixLayout, raw: &mut RawGraph) -> Result<()> {
    let mut vertex = |name: &String| raw.vertex(&clean(name));
    let sides = layout
        .rows
        .iter()
        .map(|(_, name)| vertex(name))
        .collect::<Result<Vec<_>>>()?;
    let tops = layout
        .columns
        .iter()
        .map(|name| name.as_ref().map(&mut vertex).transpose())
        .collect::<Result<Vec<_>>>()?;
    if layout.skipped > 0 {
        raw.log.tell(format!(
            "Skipped {} of titles, totals or remarks round the matrix.",
            counted(layout.skipped, "line")
        ));
    }
    if layout.is_numbered {
        raw.log.offer(
            Choice::Format,
            "Read as an adjacency matrix. It has no names, so the vertices are numbered from 1.",
        );
    } else if raw.vertices.len() > sides.len().min(tops.iter().flatten().count()) {
        raw.log.doubt(
            Choice::Format,
            "The rows and the columns have different names, so each entry joins a row to a column.",
        );
    }
    raw.mirrored = true;
    let slot = raw.fields.slot("value");
    let mut balance = HashMap::new();
    let mut gaps = Occurrences::default();
    for (&(row, _), &u) in layout.rows.iter().zip(&sides) {
        let row = grid.row(row);
        for (column, cell) in row.cells().enumerate() {
            let fault =
                |reason: &str| FormatError::at(row.line, format!("{} {reason}", quoted(cell)));
            let Some(v) = *tops
                .get(column)
                .ok_or_else(|| fault("lies past the last column of the matrix"))?
            else {
                continue;
            };
            if entry(cell).ok_or_else(|| fault("in the matrix is not a number"))? != 0.0 {
                let edge = raw.edge(u, v, row.line)?;
                raw.fields
                    .put(edge, slot, if is_number(cell) { cell } else { "1" });
                *balance.entry((u.min(v), u.max(v))).or_insert(0) += u.cmp(&v) as i32;
            } else if u != v && is_placeholder(cell) {
                gaps.add(row.line);
            }
        }
    }
    if let Some(cells) = gaps.phrase("cell") {
        raw.log
            .doubt(None, format!("Read {cells} such as NaN or inf as no edge."));
    }
    // One triangle alone is how a symmetric matrix is abridged.
    let signs = [-1, 0, 1].map(|sign| balance.iter().any(|((u, v), &sum)| u != v && sum == sign));
    raw.directed = signs.iter().filter(|&&is_seen| is_seen).count() > 1;
    Ok(())
}
