//! Recognises and reads adjacency matrices, with or without names along their sides.

use std::collections::{HashMap, HashSet};

use crate::formats::error::{FormatError, Result};
use crate::formats::grid::{Grid, Row, common_width};
use crate::formats::lexical::cell::{is_number, is_placeholder, normalize_name, parse_number};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{Confidence, find_ends, is_total, meaning};
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::{Choice, Occurrences};
use crate::text::counted;

/// Where a matrix lies in a grid.
pub struct MatrixLayout {
    /// The index of each row of entries, with the id of its vertex.
    rows: Vec<(usize, String)>,
    /// For each column, the id of its vertex, or `None` if it holds no entries.
    columns: Vec<Option<String>>,
    /// How many rows and columns are neither entries nor names.
    skipped: usize,
    /// Whether the matrix has no names, so that we number its vertices.
    is_numbered: bool,
}

/// How much evidence it takes to call a grid a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    /// Its entries must set it apart from an edge list of the same shape.
    Convincing,
    /// The shape is enough, because the user or the extension says that it is a matrix.
    ShapeOnly,
}

/// A matrix must start within this many rows of the top.
const MAX_START_ROWS: usize = 12;

pub fn find(grid: &Grid, strictness: Strictness) -> Option<MatrixLayout> {
    let starts = 0..grid.height().min(MAX_START_ROWS);
    // The same names on both sides are strong evidence, so anything may stand above them if the
    // matrix is not tiny.
    let named = starts
        .clone()
        .filter(|&start| follows_title(grid, start) || grid.height() > start + 3)
        .find_map(|start| named_on_both_sides(grid, start));
    named.or_else(|| {
        starts
            .filter(|&start| follows_title(grid, start) && !is_edge_table_header(grid.row(start)))
            .find_map(|start| {
                square_matrix(grid, start, strictness)
                    .or_else(|| two_mode_matrix(grid, start, strictness))
            })
    })
}

/// Whether the rows above `start` could be a title, or one line with the matrix's size.
fn follows_title(grid: &Grid, start: usize) -> bool {
    let above = || grid.rows(0).take(start);
    let is_set_off = || {
        grid.row(start - 1).line + 1 < grid.row(start).line || grid.is_space_separated && start == 1
    };
    let is_title = above().all(|row| !is_number(row.cell(0)) && find_ends(row.cells()).is_none())
        && (above().all(|row| row.filled().count() == 1)
            || is_set_off() && grid.height() > start + 2);
    let is_size_line = start == 1
        && grid.row(0).width() == 1
        && grid.row(0).cell(0) == (grid.height() - 1).to_string();
    is_title || is_size_line
}

/// Whether `row` names the ends of an edge table. Weak names such as `v1, v2` also head the columns
/// of a matrix, which is wider and has no empty corner.
fn is_edge_table_header(row: Row<'_>) -> bool {
    match find_ends(row.cells()) {
        Some((_, Confidence::Weak)) => row.width() <= 3 || row.cell(0).is_empty(),
        ends => ends.is_some(),
    }
}

/// The weight of an entry, where 0 means no edge.
fn entry_weight(cell: &str) -> Option<f64> {
    let is_one_of = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    let from_word = || {
        let is_absent = is_one_of(&["", "-", "–", ".", "false", "no"])
            || is_placeholder(cell) && !cell.starts_with('#');
        is_absent
            .then_some(0.0)
            .or(is_one_of(&["x", "true", "yes"]).then_some(1.0))
    };
    parse_number(cell).or_else(from_word)
}

impl MatrixLayout {
    /// The first row of entries.
    pub fn first_row(&self) -> usize {
        self.rows.first().map_or(0, |(row, _)| *row)
    }

    /// Whether at least five sixths of the filled cells are entries. One bad cell should be an
    /// error, and not a sign of another format.
    fn has_entries(&self, grid: &Grid) -> bool {
        let columns = (0..self.columns.len())
            .filter(|&column| self.columns[column].is_some())
            .take(50);
        let cells = self.rows.iter().take(50).flat_map(|&(row, _)| {
            columns
                .clone()
                .map(move |column| grid.row(row).cell(column))
        });
        let filled = cells.filter(|cell| !cell.is_empty());
        let filled_count = filled.clone().count();
        let bad_count = filled.filter(|cell| entry_weight(cell).is_none()).count();
        filled_count > 0 && bad_count * 6 <= filled_count
    }
}

/// A matrix with the same names along the top and down one side, perhaps among totals, units and
/// remarks.
fn named_on_both_sides(grid: &Grid, start: usize) -> Option<MatrixLayout> {
    let top = grid.row(start);
    let below = grid.rows(start + 1);
    if top.width().abs_diff(below.len()) > 3 || below.len() < 2 {
        return None;
    }
    let width = below.clone().map(Row::width).max()?;
    // The names are in the first column or the last, and the top row may lack its corner cell.
    for (name_column, shift) in [(0, 0), (0, 1), (width - 1, 0)] {
        for normalize in [exact_name, name_without_r_mangling] {
            let arrangement = NameArrangement {
                name_column,
                shift,
                normalize,
            };
            if let Some(layout) = match_names(grid, start, width, arrangement) {
                return Some(layout);
            }
        }
    }
    None
}

/// One way in which the names along the top may correspond to those down the side.
struct NameArrangement {
    /// The column that holds the rows' names.
    name_column: usize,
    /// 1 if the top row has no corner cell, so that each name belongs one column further right.
    shift: usize,
    /// The form in which names are compared.
    normalize: fn(&str) -> String,
}

fn exact_name(name: &str) -> String {
    normalize_name(name).into_owned()
}

/// R puts an X before a name that is a number, a V before the number of an unnamed column, and dots
/// in place of spaces.
fn name_without_r_mangling(name: &str) -> String {
    let bare_number = name.strip_prefix(['X', 'V']).filter(|rest| is_number(rest));
    normalize_name(bare_number.unwrap_or(name))
        .replace('.', " ")
        .to_lowercase()
}

/// The layout, if the names in row `start` match those down the side one to one. `width` is that of
/// the widest row below.
fn match_names(
    grid: &Grid,
    start: usize,
    width: usize,
    arrangement: NameArrangement,
) -> Option<MatrixLayout> {
    let NameArrangement {
        name_column,
        shift,
        normalize,
    } = arrangement;
    let top = grid.row(start);
    let top_name = |column: usize| match column.checked_sub(shift) {
        Some(cell) if column != name_column => top.cell(cell),
        _ => "",
    };
    let top_names: HashSet<String> = (0..top.width() + shift)
        .map(|column| normalize(top_name(column)))
        .collect();
    let is_vertex_name = |name: &str| !matches!(name, "" | "-") && !is_total(name);
    let rows = (start + 1..grid.height())
        .map(|row| (row, grid.row(row).cell(name_column)))
        .filter(|(_, name)| is_vertex_name(name));
    let side_names: HashMap<String, &str> = rows
        .clone()
        .map(|(_, name)| (normalize(name), name))
        .collect();
    let size = side_names.len();

    // In a small edge list of numbers, the top row and a column can agree by chance.
    let could_be_edges = match shift {
        0 => size < 6 && is_number(top.cell(name_column)),
        _ => is_number(top.cell(0)) && (size < 3 || width != top.width() + 1),
    };
    let are_distinct = size == rows.clone().count();
    let are_all_on_top = side_names.keys().all(|name| top_names.contains(name));
    if size < 2 || !are_distinct || could_be_edges || !are_all_on_top {
        return None;
    }

    // Every column must belong to a vertex, or hold the names, totals or remarks.
    let has_no_numbers = |column: usize| {
        rows.clone()
            .all(|(row, _)| !is_number(grid.row(row).cell(column)))
    };
    let mut columns = Vec::new();
    for column in 0..top.width().max(name_column + 1) + shift {
        if let Some(&name) = side_names.get(&normalize(top_name(column))) {
            columns.push(Some(name.to_owned()));
        } else if column == name_column || is_total(top_name(column)) || has_no_numbers(column) {
            columns.push(None);
        } else {
            return None;
        }
    }
    if columns.iter().flatten().count() != size {
        return None;
    }
    let layout = MatrixLayout {
        rows: rows.map(|(row, name)| (row, name.to_owned())).collect(),
        skipped: (grid.height() - 1 - size) + (columns.len() - 1 - size),
        columns,
        is_numbered: false,
    };
    layout.has_entries(grid).then_some(layout)
}

/// A square of numbers, with names along one side at most.
fn square_matrix(grid: &Grid, start: usize, strictness: Strictness) -> Option<MatrixLayout> {
    let is_expected = strictness == Strictness::ShapeOnly;
    let first = grid.row(start);
    let has_words_on_top =
        !first.cells().any(is_number) && first.cells().any(|cell| entry_weight(cell).is_none());
    // Numbers on top are names if they are whole, and the square under them has a zero diagonal. A
    // small one must also be symmetric.
    let has_ids_on_top = first.width() + start + 1 == grid.height()
        && first.cells().all(|cell| cell.parse::<i64>().is_ok())
        && grid.rows(start + 1).enumerate().all(|(i, row)| {
            let mirrors = |j: usize| {
                entry_weight(row.cell(j)) == entry_weight(grid.row(start + 1 + j).cell(i))
            };
            entry_weight(row.cell(i)) == Some(0.0)
                && (first.width() > 4 || first.width() > 2 && (0..first.width()).all(mirrors))
        });
    let has_top_names = first.width() > 1 && has_words_on_top || has_ids_on_top;
    let first_row = start + usize::from(has_top_names);
    let size = grid.height() - first_row;
    let width = common_width(grid.rows(first_row))?;
    let has_side_names = !has_top_names
        && width == size + 1
        && (is_expected || !grid.rows(first_row).any(|row| is_number(row.cell(0))));
    let first_column = usize::from(has_side_names);
    if width != size + first_column || has_top_names && first.width() != size {
        return None;
    }
    let name = |index: usize| match (has_top_names, has_side_names) {
        (true, _) => first.cell(index).to_owned(),
        (_, true) => grid.row(first_row + index).cell(0).to_owned(),
        _ => (index + 1).to_string(),
    };
    let rows: Vec<(usize, String)> = (0..size)
        .map(|index| (first_row + index, name(index)))
        .collect();
    let are_distinct = rows
        .iter()
        .map(|(_, name)| name)
        .collect::<HashSet<_>>()
        .len()
        == size;
    let columns = (0..width)
        .map(|column| column.checked_sub(first_column).map(name))
        .collect();
    let layout = MatrixLayout {
        rows,
        columns,
        skipped: start,
        is_numbered: !has_top_names && !has_side_names,
    };

    // A small square of numbers could be an edge list, so the smaller it is, the more it must look
    // like a matrix.
    let at = |i: usize, j: usize| entry_weight(grid.row(first_row + i).cell(first_column + j));
    let cells = || (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
    let is_symmetric = || cells().all(|(i, j)| at(i, j) == at(j, i));
    let has_empty_diagonal = || (0..size).all(|i| at(i, i) == Some(0.0));
    let is_in_unit_range =
        || cells().all(|(i, j)| at(i, j).is_some_and(|value| (0.0..=1.0).contains(&value)));
    let has_constant_diagonal = || (0..size).all(|i| at(i, i) == at(0, 0));
    let is_large = size > 5 && (!has_top_names || find_ends(first.cells()).is_none());
    let is_matrix = is_expected
        || is_large
        || (size >= 2
            && has_empty_diagonal()
            && (size > 3 || is_symmetric() || is_in_unit_range()))
        || (size >= 3 && is_in_unit_range())
        || (size >= 3 && is_symmetric() && (size > 3 || has_constant_diagonal()));
    (is_matrix && are_distinct && layout.has_entries(grid)).then_some(layout)
}

/// A matrix with other names along the top than down the side, as in a cross-tabulation. Each entry
/// joins a row's vertex to a column's.
fn two_mode_matrix(grid: &Grid, start: usize, strictness: Strictness) -> Option<MatrixLayout> {
    let is_expected = strictness == Strictness::ShapeOnly;
    let top = grid.row(start);
    let below = grid.rows(start + 1);
    let side_names: HashSet<&str> = below.clone().take(10_000).map(|row| row.cell(0)).collect();
    let has_numeric_side = below.clone().all(|row| is_number(row.cell(0)));
    let has_named_weight = top
        .cells()
        .any(|name| meaning(name).is_chance_or_weight() && name.len() > 1);
    let shared_count = top
        .cells()
        .skip(1)
        .filter(|name| side_names.contains(name))
        .count();
    let shares_names = shared_count * 2 >= top.width().max(4)
        && !is_number(top.cell(0))
        && !side_names.contains(top.cell(0))
        && common_width(grid.rows(start)).is_some();
    // pandas numbers the rows and the columns of an edge list too, but its first column holds
    // vertices.
    let is_data_frame = has_numeric_side
        && top.cell(0).is_empty()
        && top.cell(1) == "0"
        && below
            .clone()
            .any(|row| parse_number(row.cell(1)).is_some_and(|value| value > 1.0));
    let is_likely = top.width() > 2
        && !is_data_frame
        && (shares_names || top.cell(0).is_empty() && !has_numeric_side && !has_named_weight);
    let has_names = top.cell(0).is_empty() || !top.cells().all(is_number);
    if !(is_expected && has_names || is_likely) || side_names.contains("") {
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
    let layout = MatrixLayout {
        rows,
        columns,
        skipped,
        is_numbered: false,
    };
    layout.has_entries(grid).then_some(layout)
}

pub fn read(grid: &Grid, layout: &MatrixLayout, raw: &mut RawGraph) -> Result<()> {
    let mut vertex = |name: &String| raw.add_vertex(&normalize_name(name));
    let row_vertices = layout
        .rows
        .iter()
        .map(|(_, name)| vertex(name))
        .collect::<Result<Vec<_>>>()?;
    let column_vertices = layout
        .columns
        .iter()
        .map(|name| name.as_ref().map(&mut vertex).transpose())
        .collect::<Result<Vec<_>>>()?;
    if layout.skipped > 0 {
        raw.log.note(format!(
            "Skipped {} of titles, totals or remarks around the matrix.",
            counted(layout.skipped, "line")
        ));
    }
    if layout.is_numbered {
        raw.log.note_with_choice(
            Choice::Format,
            "Read as an adjacency matrix. It has no names, so the vertices are numbered from 1.",
        );
    } else if raw.vertices.len()
        > row_vertices
            .len()
            .min(column_vertices.iter().flatten().count())
    {
        raw.log.note_doubt(
            Choice::Format,
            "The rows and the columns have different names, so each entry joins a row to a column.",
        );
    }

    raw.allows_both_directions = true;
    let slot = raw.edge_fields.slot("value");
    // For each pair, +1 for an entry on one side of the diagonal and −1 for one on the other.
    let mut balance = HashMap::new();
    let mut placeholders = Occurrences::default();
    for (&(row, _), &u) in layout.rows.iter().zip(&row_vertices) {
        let row = grid.row(row);
        for (column, cell) in row.cells().enumerate() {
            let cell_error =
                |reason: &str| FormatError::at(row.line, format!("{} {reason}", quoted(cell)));
            let Some(v) = *column_vertices
                .get(column)
                .ok_or_else(|| cell_error("lies past the last column of the matrix"))?
            else {
                continue;
            };
            if entry_weight(cell).ok_or_else(|| cell_error("in the matrix is not a number"))? != 0.0
            {
                let edge = raw.add_edge(u, v, row.line)?;
                raw.edge_fields
                    .set_by_slot(edge, slot, if is_number(cell) { cell } else { "1" });
                *balance.entry((u.min(v), u.max(v))).or_insert(0) += u.cmp(&v) as i32;
            } else if u != v && is_placeholder(cell) {
                placeholders.add(row.line);
            }
        }
    }
    if let Some(cells) = placeholders.phrase("cell") {
        raw.log
            .note_doubt(None, format!("Read {cells} such as NaN or inf as no edge."));
    }
    // The matrix is undirected if it is symmetric, or if only one triangle is filled. In both cases
    // all pairs have the same balance.
    let signs = [-1, 0, 1].map(|sign| balance.iter().any(|((u, v), &sum)| u != v && sum == sign));
    raw.is_directed = signs.iter().filter(|&&is_seen| is_seen).count() > 1;
    Ok(())
}
