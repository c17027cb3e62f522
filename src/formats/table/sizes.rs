//! Skips the lines above a bare edge list that only count its vertices and edges.

use std::collections::HashMap;

use super::header::TableHeader;
use crate::formats::grid::{Grid, Row, common_width};
use crate::formats::lexical::cell::parse_number;
use crate::formats::report::{Choice, ImportLog};

/// Moves the start of the data past any such lines.
pub fn skip(grid: &Grid, header: &mut TableHeader, log: &mut ImportLog) {
    skip_counts_on_two_lines(grid, header, log);
    skip_vertex_block(grid, header, log);
    skip_counts_on_one_line(grid, header, log);
}

/// The cells as whole numbers, if there are at most four and all are.
fn whole_numbers(row: Row<'_>) -> Option<Vec<u64>> {
    (row.width() <= 4).then(|| row.cells().map(|cell| cell.parse().ok()).collect())?
}

/// Skips the numbers of vertices and of edges, where each has a line of its own.
fn skip_counts_on_two_lines(grid: &Grid, header: &mut TableHeader, log: &mut ImportLog) {
    let sizes: Vec<Vec<u64>> = grid
        .rows(header.first_data_row)
        .take(2)
        .filter_map(whole_numbers)
        .collect();
    let rows = grid.rows(header.first_data_row + 2);
    if let [vertices, edges] = &sizes[..]
        && vertices.len() == 1
        && *edges == [rows.len() as u64]
        && rows.len() > 1
        && common_width(rows) > Some(1)
    {
        let line = grid.row(header.first_data_row).line;
        log.note_doubt(
            Choice::Header,
            format!("Skipped line {line} and the next, which count the vertices and the edges."),
        );
        header.skip_rows(2);
    }
}

/// Skips `n m` and the n numbered vertices under it, where m edges follow them, as Inet writes a
/// topology.
fn skip_vertex_block(grid: &Grid, header: &mut TableHeader, log: &mut ImportLog) {
    let Some(&[vertices, edges]) = whole_numbers(grid.row(header.first_data_row)).as_deref() else {
        return;
    };
    let rows = grid.rows(header.first_data_row + 1);
    if vertices < 3 || edges < 2 || vertices.checked_add(edges) != Some(rows.len() as u64) {
        return;
    }
    let first_id = u64::from(grid.row(header.first_data_row + 1).cell(0) == "1");
    let is_vertex = |cell: &str| {
        cell.parse()
            .is_ok_and(|id| (first_id..first_id + vertices).contains(&id))
    };
    let are_numbered = rows
        .clone()
        .zip(first_id..first_id + vertices)
        .all(|(row, id)| row.cell(0) == id.to_string());
    let are_edges = |row: Row<'_>| is_vertex(row.cell(0)) && is_vertex(row.cell(1));
    if are_numbered
        && !rows.clone().take(vertices as usize).all(are_edges)
        && rows.skip(vertices as usize).all(are_edges)
    {
        let line = grid.row(header.first_data_row).line;
        log.note_doubt(
            Choice::Header,
            format!(
                "Skipped line {line}, which counts the vertices and the edges, and the list \
                of vertices under it."
            ),
        );
        header.skip_rows(1 + vertices as usize);
    }
}

/// Skips a first line such as `34 78` or `34 34 78` that counts the vertices and the edges below
/// it.
fn skip_counts_on_one_line(grid: &Grid, header: &mut TableHeader, log: &mut ImportLog) {
    let first = grid.row(header.first_data_row);
    let rows = grid.rows(header.first_data_row + 1);
    let (vertices, edges) = match whole_numbers(first).as_deref() {
        Some(&[vertices, edges]) => (vertices, edges),
        Some(&[vertices, again, edges]) if vertices == again => (vertices, edges),
        _ => return,
    };
    if edges != rows.len() as u64 || edges < 2 {
        return;
    }
    let mut ids = HashMap::new();
    for cell in rows.clone().flat_map(|row| row.cells().take(2)) {
        ids.entry(cell).or_insert_with(|| parse_number(cell));
    }
    let is_within = ids
        .values()
        .all(|id| id.is_some_and(|id| id <= vertices as f64));
    let Some(width) = common_width(rows).filter(|_| ids.len() as u64 == vertices || is_within)
    else {
        return;
    };
    let line = first.line;
    // The counts fit, but that may be chance. We take the line for counts only if it would be out
    // of place as an edge, or if the fit is exact on a graph of some size.
    let unknown_ids = first.cells().filter(|cell| !ids.contains_key(cell)).count();
    let is_exact = ids.len() as u64 == vertices;
    let is_out_of_place =
        unknown_ids == 2 || unknown_ids == 1 && (edges > 30 || is_exact && edges > vertices + 1);
    if width != first.width() || first.width() == 3 || is_out_of_place || is_exact && edges > 30 {
        log.note_doubt(
            Choice::Header,
            format!("Skipped line {line}, which counts the vertices and the edges."),
        );
        header.skip_rows(1);
    } else {
        log.note_doubt(
            Choice::Header,
            format!(
                "Read line {line} as an edge, though it could count the vertices and the edges."
            ),
        );
    }
}
