//! The lines above a bare edge list that only count its vertices and edges.

use std::collections::HashMap;

use super::grid::{Grid, Row, common_width};
use super::header::TableHeader;
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::cell::number;

/// Moves the start of the data past any such lines.
pub fn skip(grid: &Grid, head: &mut TableHeader, log: &mut ImportLog) {
    skip_size_lines(grid, head, log);
    skip_vertex_block(grid, head, log);
    skip_size_line(grid, head, log);
}

fn whole_numbers(row: Row<'_>) -> Option<Vec<u64>> {
    (row.width() <= 4).then(|| row.cells().map(|cell| cell.parse().ok()).collect())?
}

/// Skips the numbers of vertices and of edges, where each has a line of its own.
fn skip_size_lines(grid: &Grid, head: &mut TableHeader, log: &mut ImportLog) {
    let sizes: Vec<Vec<u64>> = grid
        .rows(head.body)
        .take(2)
        .filter_map(whole_numbers)
        .collect();
    let rows = grid.rows(head.body + 2);
    if let [vertices, edges] = &sizes[..]
        && vertices.len() == 1
        && *edges == [rows.len() as u64]
        && rows.len() > 1
        && common_width(rows) > Some(1)
    {
        let line = grid.row(head.body).line;
        log.doubt(
            Choice::Header,
            format!("Skipped line {line} and the next, which count the vertices and the edges."),
        );
        head.skip_rows(2);
    }
}

/// Skips `n m` and the n numbered vertices under it, where m edges follow them, as Inet writes a topology.
fn skip_vertex_block(grid: &Grid, head: &mut TableHeader, log: &mut ImportLog) {
    let Some(&[vertices, edges]) = whole_numbers(grid.row(head.body)).as_deref() else {
        return;
    };
    let rows = grid.rows(head.body + 1);
    if vertices < 3 || edges < 2 || vertices.checked_add(edges) != Some(rows.len() as u64) {
        return;
    }
    let first = u64::from(grid.row(head.body + 1).cell(0) == "1");
    let is_vertex = |cell: &str| {
        cell.parse()
            .is_ok_and(|id| (first..first + vertices).contains(&id))
    };
    let are_numbered = rows
        .clone()
        .zip(first..first + vertices)
        .all(|(row, id)| row.cell(0) == id.to_string());
    let are_edges = |row: Row<'_>| is_vertex(row.cell(0)) && is_vertex(row.cell(1));
    if are_numbered
        && !rows.clone().take(vertices as usize).all(are_edges)
        && rows.skip(vertices as usize).all(are_edges)
    {
        let line = grid.row(head.body).line;
        log.doubt(
            Choice::Header,
            format!("Skipped line {line}, which counts the vertices and the edges, and the list of vertices under it."),
        );
        head.skip_rows(1 + vertices as usize);
    }
}

/// Skips a first line such as `34 78` or `34 34 78` that counts the vertices and the edges below it.
fn skip_size_line(grid: &Grid, head: &mut TableHeader, log: &mut ImportLog) {
    let first = grid.row(head.body);
    let rows = grid.rows(head.body + 1);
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
        ids.entry(cell).or_insert_with(|| number(cell));
    }
    let is_within = ids
        .values()
        .all(|id| id.is_some_and(|id| id <= vertices as f64));
    let Some(width) = common_width(rows).filter(|_| ids.len() as u64 == vertices || is_within)
    else {
        return;
    };
    let line = first.line;
    // With no other sign, the line is taken for sizes if as an edge it would be out of place, or if so exact a fit is
    // unlikely to be chance.
    let strangers = first.cells().filter(|cell| !ids.contains_key(cell)).count();
    let is_exact = ids.len() as u64 == vertices;
    let is_out_of_place =
        strangers == 2 || strangers == 1 && (edges > 30 || is_exact && edges > vertices + 1);
    if width != first.width() || first.width() == 3 || is_out_of_place || is_exact && edges > 30 {
        log.doubt(
            Choice::Header,
            format!("Skipped line {line}, which counts the vertices and the edges."),
        );
        head.skip_rows(1);
    } else {
        log.doubt(
            Choice::Header,
            format!(
                "Read line {line} as an edge, though it could count the vertices and the edges."
            ),
        );
    }
}
