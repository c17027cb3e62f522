//! Adjacency lists and SIF: a vertex a row, then its neighbours.

use super::dictionary::{entries, is_dictionary};
use super::grid::Grid;
use super::header::TableHeader;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::Choice;
use crate::formats::lexical::cell::{clean, is_number};
use crate::formats::raw_graph::RawGraph;

pub fn read_list(grid: &Grid, head: &TableHeader, raw: &mut RawGraph) -> Result<()> {
    raw.mirrored = true;
    let rows = grid.rows(head.body);
    if rows.clone().any(|row| is_dictionary(row.cell(1))) {
        return read_multiline(grid, head.body, raw);
    }
    // Under a header, the neighbours may share one cell.
    let is_packed = head.has_header_row() && rows.clone().all(|row| row.width() <= 2);
    let has_marks = rows
        .clone()
        .any(|row| row.cell(1).contains([',', ';', '|']));
    let has_spaced_names = rows.clone().any(|row| row.cell(0).contains(' '));
    let parts = |letter: char| {
        is_packed
            && if has_marks {
                ",;|".contains(letter)
            } else {
                letter == ' ' && !has_spaced_names
            }
    };
    for row in rows {
        let mut cells = row.filled();
        let vertex = raw.vertex(&clean(cells.next().unwrap_or_default()))?;
        for name in cells.flat_map(|cell| cell.split(parts)) {
            let name = clean(if is_packed {
                name.trim_matches(['[', ']', '\'', ' '])
            } else {
                name
            });
            if !name.is_empty() {
                let neighbour = raw.vertex(&name)?;
                raw.edge(vertex, neighbour, row.line)?;
            }
        }
    }
    Ok(())
}

/// networkx's other layout: a vertex and its degree, then a line for each neighbour with its attributes.
fn read_multiline(grid: &Grid, body: usize, raw: &mut RawGraph) -> Result<()> {
    let mut rows = grid.rows(body);
    while let Some(row) = rows.next() {
        let degree = row
            .cell(1)
            .parse::<usize>()
            .ok()
            .filter(|&degree| degree <= rows.len());
        let fault = || {
            FormatError::at(
                row.line,
                "expected a vertex and the number of neighbours that follow it",
            )
        };
        let vertex = raw.vertex(&clean(row.cell(0)))?;
        for next in rows.by_ref().take(degree.ok_or_else(fault)?) {
            let neighbour = raw.vertex(&clean(next.cell(0)))?;
            let edge = raw.edge(vertex, neighbour, next.line)?;
            entries(next.cell(1)).for_each(|(name, value)| raw.fields.set(edge, name, value));
        }
    }
    Ok(())
}

/// Cytoscape's simple interaction format: a vertex, a kind of interaction, and any number of targets.
pub fn read_sif(grid: &Grid, head: &TableHeader, raw: &mut RawGraph) -> Result<()> {
    // Some programs put a weight in place of the kind.
    let has_weights = grid
        .rows(head.body)
        .all(|row| row.width() == 1 || is_number(row.cell(1)));
    let name_of_relation = if has_weights { "weight" } else { "interaction" };
    for row in grid.rows(head.body) {
        if row.width() == 2 || row.cell(0).is_empty() {
            let message = "a SIF line needs a source, a kind of interaction and a target, or one vertex alone";
            return Err(FormatError::at(row.line, message).choose(Choice::Format));
        }
        let source = raw.vertex(&clean(row.cell(0)))?;
        for name in row.cells().skip(2).filter(|name| !name.is_empty()) {
            let target = raw.vertex(&clean(name))?;
            let edge = raw.edge(source, target, row.line)?;
            raw.fields.set(edge, name_of_relation, row.cell(1));
        }
    }
    Ok(())
}
