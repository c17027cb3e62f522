//! Adjacency matrices, with or without names along their sides.

use std::collections::HashSet;

use super::grid::{Grid, Row, common_width};
use crate::formats::cell::{clean, is_number, is_placeholder, number};
use crate::formats::draft::Draft;
use crate::formats::error::{FormatError, Result};
use crate::formats::report::Choice;
use crate::formats::vocabulary::{Meaning, find_ends, meaning};
use crate::formats::wording::{counted, quoted};

/// Where a matrix lies in a grid.
#[derive(Clone, Copy)]
pub struct Frame {
    /// The row of column names, and how many cells come before the first name.
    top: Option<(usize, usize)>,
    /// The first row of entries.
    body: usize,
    has_row_names: bool,
}

/// `is_asked` takes whatever has the outline of a matrix.
pub fn find(grid: &Grid, is_asked: bool) -> Option<Frame> {
    let follows_title = |start: usize| {
        let above = || grid.rows(0).take(start);
        let is_set_off = || grid.row(start - 1).line + 1 < grid.row(start).line || grid.is_spaced && start == 1;
        above().all(|row| !is_number(row.cell(0)) && find_ends(row.cells()).is_none())
            && (above().all(|row| row.filled().count() == 1) || is_set_off() && grid.height() > start + 2)
            || start == 1 && grid.row(0).width() == 1 && grid.row(0).cell(0) == (grid.height() - 1).to_string()
    };
    let starts = (0..grid.height().min(12)).filter(|&start| follows_title(start));
    starts.clone().find_map(|start| named(grid, start)).or_else(|| {
        starts.clone().find_map(|start| plain(grid, start, is_asked).or_else(|| two_mode(grid, start, is_asked)))
    })
}

/// The weight of an entry, where 0 means no edge.
fn entry(cell: &str) -> Option<f64> {
    let is = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    let word = || {
        let is_absent = is(&["", "-", "–", ".", "false", "no"]) || is_placeholder(cell);
        is_absent.then_some(0.0).or(is(&["x", "true", "yes"]).then_some(1.0))
    };
    number(cell).or_else(word)
}

/// Whether most of the cells after the row names are entries. One bad cell should be an error, not another format.
fn has_entries(grid: &Grid, body: usize, skipped: usize) -> bool {
    let cells = || grid.rows(body).take(50).flat_map(|row| row.cells().skip(skipped).take(50));
    cells().filter(|cell| entry(cell).is_none()).count() * 8 <= cells().count() && cells().next().is_some()
}

/// The same names along the top and down the side.
fn named(grid: &Grid, start: usize) -> Option<Frame> {
    let (top, rows) = (grid.row(start), grid.rows(start + 1));
    let corner = top.width().checked_sub(rows.len()).filter(|&corner| corner <= 1 && rows.len() >= 2)?;
    // R puts an X before a name that is a number, and dots for spaces.
    let plain =
        |name: &str| clean(name.strip_prefix('X').filter(|rest| is_number(rest)).unwrap_or(name)).replace('.', " ");
    let names: HashSet<String> = top.cells().skip(corner).map(plain).collect();
    let sides: HashSet<String> = rows.clone().map(|row| plain(row.cell(0))).collect();
    let could_be_edges = rows.len() < 5 && is_number(top.cell(0)) && (corner == 1 || rows.len() == 2);
    let fits = names == sides && names.len() == rows.len() && !could_be_edges && has_entries(grid, start + 1, 1);
    fits.then_some(Frame { top: Some((start, corner)), body: start + 1, has_row_names: true })
}

/// A square of numbers, with names along one side at most.
fn plain(grid: &Grid, start: usize, is_asked: bool) -> Option<Frame> {
    let first = grid.row(start);
    let is_words = !first.cells().any(is_number) && find_ends(first.cells()).is_none();
    let is_counting = first.width() + start + 1 == grid.height()
        && first.cells().zip(0..).all(|(cell, count): (_, u32)| cell == count.to_string());
    let top = (is_words && first.width() > 1 || is_counting).then_some((start, 0));
    let body = start + usize::from(top.is_some());
    let (size, width) = (grid.height() - body, common_width(grid.rows(body))?);
    let has_row_names =
        top.is_none() && width == size + 1 && (is_asked || !grid.rows(body).any(|row| is_number(row.cell(0))));
    let side = usize::from(has_row_names);
    if width != size + side || top.is_some() && first.width() != size || !has_entries(grid, body, side) {
        return None;
    }
    let at = |i: usize, j: usize| entry(grid.row(body + i).cell(side + j));
    let places = || (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
    let is_symmetric = || places().all(|(i, j)| at(i, j) == at(j, i));
    let has_empty_diagonal = || (0..size).all(|i| at(i, i) == Some(0.0));
    let is_unit = || places().all(|(i, j)| at(i, j).is_some_and(|value| (0.0..=1.0).contains(&value)));
    let is_matrix = is_asked
        || size > 5
        || size >= 2 && has_empty_diagonal() && (size > 3 || is_symmetric() || is_unit())
        || size >= 3 && (is_unit() || is_symmetric() && (size > 3 || (0..size).all(|i| at(i, i) == at(0, 0))));
    is_matrix.then_some(Frame { top, body, has_row_names })
}

/// Other names along the top than down the side, under an empty corner: rows are joined to columns.
fn two_mode(grid: &Grid, start: usize, is_asked: bool) -> Option<Frame> {
    let (top, mut rows) = (grid.row(start), grid.rows(start + 1));
    let is_index = rows.clone().all(|row| is_number(row.cell(0)));
    let has_named_weight = top.cells().any(|name| meaning(name) <= Meaning::Weight && name.len() > 1);
    let is_likely =
        top.cell(0).is_empty() && top.width() > 2 && !is_index && !has_named_weight && find_ends(top.cells()).is_none();
    let has_names = top.cell(0).is_empty() || !top.cells().all(is_number);
    let fits = (is_asked && has_names || is_likely)
        && has_entries(grid, start + 1, 1)
        && rows.all(|row| !row.cell(0).is_empty());
    fits.then_some(Frame { top: Some((start, 1)), body: start + 1, has_row_names: true })
}

pub fn read(grid: &Grid, frame: Frame, draft: &mut Draft) -> Result<()> {
    let rows = grid.rows(frame.body);
    let title = frame.top.map_or(frame.body, |(row, _)| row);
    if title > 0 {
        draft.log.tell(format!("Skipped {} above the matrix.", counted(title, "line")));
    }
    let mut vertices = |names: &mut dyn Iterator<Item = &str>| {
        names.map(|name| draft.vertex(&clean(name))).collect::<Result<Vec<_>>>()
    };
    let sides = frame.has_row_names.then(|| vertices(&mut rows.clone().map(|row| row.cell(0)))).transpose()?;
    let is_mangled = frame.top.is_some_and(|(start, corner)| {
        let sides: HashSet<&str> = rows.clone().map(|row| row.cell(0)).collect();
        named(grid, start).is_some() && !grid.row(start).cells().skip(corner).all(|name| sides.contains(name))
    });
    let tops = frame
        .top
        .filter(|_| !is_mangled)
        .map(|(row, corner)| vertices(&mut grid.row(row).cells().skip(corner)))
        .transpose()?;
    let (sides, tops) = match (sides, tops) {
        (Some(sides), Some(tops)) => (sides, tops),
        (Some(names), None) | (None, Some(names)) => (names.clone(), names),
        (None, None) => {
            draft.declare_numbered(1, rows.len() as u64)?;
            draft.log.offer(
                Choice::Format,
                "Read as an adjacency matrix. It has no names, so the vertices are numbered from 1.",
            );
            ((0..rows.len() as u32).collect(), (0..rows.len() as u32).collect())
        }
    };
    if draft.vertices.len() > sides.len().max(tops.len()) {
        draft.log.doubt(
            Choice::Format,
            "The rows and the columns have different names, so each entry joins a row to a column.",
        );
    }
    draft.mirrored = true;
    let slot = draft.fields.slot("value");
    let mut balance = std::collections::HashMap::new();
    for (row, &u) in rows.zip(&sides) {
        for (column, cell) in row.cells().skip(usize::from(frame.has_row_names)).enumerate() {
            let fault = |reason: &str| FormatError::at(row.line, format!("{} {reason}", quoted(cell)));
            let value = entry(cell).ok_or_else(|| fault("in the matrix is not a number"))?;
            let &v = tops.get(column).ok_or_else(|| fault("lies past the last column of the matrix"))?;
            if value != 0.0 {
                let edge = draft.edge(u, v, row.line)?;
                draft.fields.put(edge, slot, if is_number(cell) { cell } else { "1" });
                *balance.entry((u.min(v), u.max(v))).or_insert(0) += u.cmp(&v) as i32;
            }
        }
    }
    // One triangle alone is how a symmetric matrix is abridged.
    let signs = [-1, 0, 1].map(|sign| balance.iter().any(|((u, v), &sum)| u != v && sum == sign));
    draft.directed = signs.iter().filter(|&&is_seen| is_seen).count() > 1;
    Ok(())
}
