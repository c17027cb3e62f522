//! Reads adjacency lists and SIF, in which each row has a vertex and then its neighbours.

use super::dictionary::{entries, is_dictionary};
use super::header::TableHeader;
use crate::formats::error::{FormatError, Result};
use crate::formats::grid::Grid;
use crate::formats::lexical::cell::{is_number, normalize_name};
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::Choice;

pub fn read_list(grid: &Grid, header: &TableHeader, raw: &mut RawGraph) -> Result<()> {
    raw.allows_both_directions = true;
    let rows = grid.rows(header.first_data_row);
    if rows.clone().any(|row| is_dictionary(row.cell(1))) {
        return read_multiline(grid, header.first_data_row, raw);
    }
    // Under a header, all the neighbours may be packed into one cell. They are then separated by
    // punctuation, or failing that by spaces, unless names contain spaces.
    let is_packed = header.has_header_row() && rows.clone().all(|row| row.width() <= 2);
    let has_punctuation = rows
        .clone()
        .any(|row| row.cell(1).contains([',', ';', '|']));
    let has_spaced_names = rows.clone().any(|row| row.cell(0).contains(' '));
    let is_separator = |character: char| match (is_packed, has_punctuation) {
        (false, _) => false,
        (true, true) => ",;|".contains(character),
        (true, false) => character == ' ' && !has_spaced_names,
    };
    for row in rows {
        let mut cells = row.filled();
        let vertex = raw.add_vertex(&normalize_name(cells.next().unwrap_or_default()))?;
        for name in cells.flat_map(|cell| cell.split(is_separator)) {
            let name = normalize_name(if is_packed {
                name.trim_matches(['[', ']', '\'', ' '])
            } else {
                name
            });
            if !name.is_empty() {
                let neighbour = raw.add_vertex(&name)?;
                raw.add_edge(vertex, neighbour, row.line)?;
            }
        }
    }
    Ok(())
}

/// Reads networkx's multi-line layout: a vertex and its degree, then a line for each neighbour with
/// its attributes.
fn read_multiline(grid: &Grid, first_row: usize, raw: &mut RawGraph) -> Result<()> {
    let mut rows = grid.rows(first_row);
    while let Some(row) = rows.next() {
        let degree = row
            .cell(1)
            .parse::<usize>()
            .ok()
            .filter(|&degree| degree <= rows.len());
        let bad_degree = || {
            FormatError::at(
                row.line,
                "expected a vertex and the number of neighbours that follow it",
            )
        };
        let vertex = raw.add_vertex(&normalize_name(row.cell(0)))?;
        for neighbour_row in rows.by_ref().take(degree.ok_or_else(bad_degree)?) {
            let neighbour = raw.add_vertex(&normalize_name(neighbour_row.cell(0)))?;
            let edge = raw.add_edge(vertex, neighbour, neighbour_row.line)?;
            for (name, value) in entries(neighbour_row.cell(1)) {
                raw.edge_fields.set(edge, name, value);
            }
        }
    }
    Ok(())
}

/// Cytoscape's simple interaction format: a vertex, a kind of interaction, and any number of
/// targets.
pub fn read_sif(grid: &Grid, header: &TableHeader, raw: &mut RawGraph) -> Result<()> {
    // Some programs put a weight in place of the kind.
    let has_weights = grid
        .rows(header.first_data_row)
        .all(|row| row.width() == 1 || is_number(row.cell(1)));
    let attribute_name = if has_weights { "weight" } else { "interaction" };
    for row in grid.rows(header.first_data_row) {
        if row.width() == 2 || row.cell(0).is_empty() {
            let message = "a SIF line needs a source, a kind of interaction and a target, or one \
                vertex alone";
            return Err(FormatError::at(row.line, message).with_choice(Choice::Format));
        }
        let source = raw.add_vertex(&normalize_name(row.cell(0)))?;
        for name in row.cells().skip(2).filter(|name| !name.is_empty()) {
            let target = raw.add_vertex(&normalize_name(name))?;
            let edge = raw.add_edge(source, target, row.line)?;
            raw.edge_fields.set(edge, attribute_name, row.cell(1));
        }
    }
    Ok(())
}
