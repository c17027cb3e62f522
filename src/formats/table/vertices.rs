//! The vertex table that may come with an edge table: ids, labels, coordinates and other
//! attributes.

use super::exported::VERTICES_HEADER;
use crate::formats::error::{FormatError, Result};
use crate::formats::grid::{Grid, Row};
use crate::formats::lexical::cell::{is_number, unescape_cell};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{is_in_list, is_vertex_noun, name_key};
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::text::counted;

/// Names for the column of ids, in three groups from the most reliable to the least.
const ID_NAMES: [&str; 3] = [
    "id nodeid vertexid",
    "node vertex key nodes vertices",
    "name label",
];

pub(super) fn id_column(row: Row<'_>) -> Option<usize> {
    ID_NAMES.iter().find_map(|words| {
        row.cells()
            .take(100)
            .position(|name| is_in_list(&name_key(name), words))
    })
}

/// The index of the row that names a vertex table's columns.
fn header_row(grid: &Grid) -> Option<usize> {
    let widest = grid
        .rows(0)
        .take(40)
        .map(|row| row.filled().count())
        .max()?;
    grid.rows(0).take(30).position(|row| {
        row.filled().count() * 2 > widest && id_column(row).is_some() && !row.cells().any(is_number)
    })
}

/// Whether the header names an id and something that describes a vertex.
pub fn is_vertex_table(grid: &Grid) -> bool {
    let Some(row) = header_row(grid).map(|index| grid.row(index)) else {
        return false;
    };
    let others = || {
        row.cells()
            .enumerate()
            .filter(|&(column, _)| Some(column) != id_column(row))
            .map(|(_, name)| name)
    };
    let describes =
        others().any(|name| VertexDescription::role(name).is_some()) || row.filled().count() == 1;
    let has_second_end = others().any(|name| {
        VertexDescription::role(name).is_none()
            && name_key(name).len() > 1
            && is_in_list(
                &name_key(name),
                "neighbour neighbor friend partner contact parent",
            )
    });
    describes && !has_second_end
}

/// Whether the table could describe vertices, given that another one holds the edges.
pub fn has_ids(grid: &Grid) -> bool {
    header_row(grid).is_some()
}

/// The column whose cells are the ids that the edges use. `names` are the columns' names.
fn match_id_column(
    grid: &Grid,
    header_index: Option<usize>,
    names: &[&str],
    raw: &mut RawGraph,
) -> Result<usize> {
    let rows = grid.rows(header_index.map_or(0, |index| index + 1));
    let match_count = |column: usize| {
        let is_known = |row: &Row<'_>| raw.find(&unescape_cell(row.cell(column))).is_some();
        rows.clone().filter(is_known).count()
    };

    // Of the columns named as ids, take the one that matches most vertices. NodeXL has a column
    // "ID" that numbers the rows, beside the column "Vertex" that the edges use.
    let mut best = 0;
    if let Some(index) = header_index {
        best = id_column(grid.row(index)).unwrap_or(0);
        for (column, name) in names.iter().enumerate() {
            let is_named_as_id = ID_NAMES[..2]
                .iter()
                .any(|words| is_in_list(&name_key(name), words));
            if is_named_as_id && match_count(column) > match_count(best) {
                best = column;
            }
        }
    }
    if match_count(best) > 0 || raw.vertices.is_empty() {
        return Ok(best);
    }

    // None of those matches, so try every column.
    let best = (0..names.len()).min_by_key(|&column| std::cmp::Reverse(match_count(column)));
    let Some(best) = best.filter(|&column| match_count(column) > 0) else {
        return Err(FormatError::new(
            "no vertex of this table is named in the edges, so the two do not belong together",
        ));
    };
    let name = quoted(names[best]);
    raw.log.note_doubt(
        None,
        format!("The edges name the vertices by the column {name} of the vertex table."),
    );
    Ok(best)
}

/// Adds the table's labels, coordinates, attributes and isolated vertices to `raw`. `name` is what
/// the report calls the table.
pub fn apply(grid: &Grid, name: &str, raw: &mut RawGraph) -> Result<()> {
    let is_heading = |row: &Row<'_>| {
        let is_known =
            |name: &str| VertexDescription::role(name).is_some() || is_vertex_noun(&name_key(name));
        !row.cells()
            .any(|cell| raw.find(cell).is_some() || is_number(cell))
            && row.cells().any(is_known)
    };
    let header_index =
        header_row(grid).or_else(|| grid.rows(0).next().filter(is_heading).map(|_| 0));
    let rows = grid.rows(header_index.map_or(0, |header_index| header_index + 1));
    let first = rows
        .clone()
        .next()
        .ok_or_else(|| FormatError::new("the vertex table has no rows"))?;
    let names: Vec<&str> = match header_index {
        Some(header_index) => grid.row(header_index).cells().take(400).collect(),
        None if first.width() == 3 && first.cells().skip(1).all(is_number) => vec!["id", "x", "y"],
        None => vec!["id", "label", "x", "y"],
    };
    let ids_column = match_id_column(grid, header_index, &names, raw)?;

    let is_export = names.join(",").starts_with(VERTICES_HEADER);
    let is_kept = |&(column, name): &(usize, &&str)| {
        column != ids_column
            && !matches!(*name, "" | ";")
            && !(is_export && matches!(*name, "degree" | "added_edges"))
    };
    let columns: Vec<_> = names
        .iter()
        .enumerate()
        .filter(is_kept)
        .map(|(column, name)| (column, VertexDescription::role(name), unescape_cell(name)))
        .collect();

    let count_before = raw.vertices.len();
    // If the graph's own file declared its vertices, naming them again here is no repeat.
    let were_declared = std::mem::replace(&mut raw.expects_declarations, true);
    for row in rows.filter(|row| !row.cell(ids_column).is_empty()) {
        let id = unescape_cell(row.cell(ids_column));
        let vertex = if were_declared {
            raw.ensure_declared(&id)?
        } else {
            raw.declare(&id, row.line)?
        };
        let mut description = VertexDescription::default();
        for (column, role, name) in columns
            .iter()
            .take_while(|(column, ..)| *column < row.width())
        {
            description.add_attribute_with_role(*role, name, &unescape_cell(row.cell(*column)));
        }
        raw.describe(vertex, description);
    }
    let added = match raw.vertices.len() - count_before {
        0 => String::new(),
        count => format!(", which adds {} without an edge", counted(count, "vertex")),
    };
    raw.log
        .note(format!("Read {} as the vertex table{added}.", quoted(name)));
    Ok(())
}
