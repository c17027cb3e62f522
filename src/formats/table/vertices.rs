//! The vertex table that may come with an edge table: ids, labels, coordinates and other attributes.

use super::exported::VERTICES_HEADER;
use super::grid::{Grid, Row};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::{is_number, unguard};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{among, is_vertex_noun, key};
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::text::counted;

/// Names for the column of ids, the surest first.
const IDS: [&str; 3] = [
    "id nodeid vertexid",
    "node vertex key nodes vertices",
    "name label",
];

pub(super) fn id_column(row: Row<'_>) -> Option<usize> {
    IDS.iter().find_map(|words| {
        row.cells()
            .take(100)
            .position(|name| among(&key(name), words))
    })
}

/// The row that names a vertex table's columns.
fn header(grid: &Grid) -> Option<usize> {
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
    let Some(row) = header(grid).map(|index| grid.row(index)) else {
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
            && key(name).len() > 1
            && among(
                &key(name),
                "neighbour neighbor friend partner contact parent",
            )
    });
    describes && !has_second_end
}

/// Whether the table could describe vertices, given that another one holds the edges.
pub fn has_ids(grid: &Grid) -> bool {
    header(grid).is_some()
}

/// Adds the table's labels, coordinates and isolated vertices to `raw`.
pub fn apply(grid: &Grid, name: &str, raw: &mut RawGraph) -> Result<()> {
    let is_heading = |row: &Row<'_>| {
        let is_known =
            |name: &str| VertexDescription::role(name).is_some() || is_vertex_noun(&key(name));
        !row.cells()
            .any(|cell| raw.find(cell).is_some() || is_number(cell))
            && row.cells().any(is_known)
    };
    let top = header(grid).or_else(|| grid.rows(0).next().filter(is_heading).map(|_| 0));
    let rows = grid.rows(top.map_or(0, |top| top + 1));
    let first = rows
        .clone()
        .next()
        .ok_or_else(|| FormatError::new("the vertex table has no rows"))?;
    let names: Vec<&str> = match top {
        Some(top) => grid.row(top).cells().take(400).collect(),
        None if first.width() == 3 && first.cells().skip(1).all(is_number) => vec!["id", "x", "y"],
        None => vec!["id", "label", "x", "y"],
    };
    let matches = |column: usize| {
        rows.clone()
            .filter(|row| raw.find(&unguard(row.cell(column))).is_some())
            .count()
    };
    let mut ids = top.and_then(|top| id_column(grid.row(top))).unwrap_or(0);
    // NodeXL has a column "ID" that numbers the rows, beside the column "Vertex" that the edges name.
    let could_be_ids = |column: &usize| {
        top.is_some()
            && IDS[..2]
                .iter()
                .any(|words| among(&key(names[*column]), words))
    };
    ids = (0..names.len())
        .filter(could_be_ids)
        .fold(ids, |best, column| {
            if matches(column) > matches(best) {
                column
            } else {
                best
            }
        });
    if matches(ids) == 0 && !raw.vertices.is_empty() {
        let best = (0..names.len())
            .map(|column| (matches(column), std::cmp::Reverse(column)))
            .max()
            .filter(|best| best.0 > 0);
        let message =
            "no vertex of this table is named in the edges, so the two do not belong together";
        ids = best.ok_or_else(|| FormatError::new(message))?.1.0;
        raw.log.doubt(
            None,
            format!(
                "The edges name the vertices by the column {} of the vertex table.",
                quoted(names[ids])
            ),
        );
    }
    let is_export = names.join(",").starts_with(VERTICES_HEADER);
    let is_kept = |&(column, name): &(usize, &&str)| {
        column != ids
            && !matches!(*name, "" | ";")
            && !(is_export && matches!(*name, "degree" | "added_edges"))
    };
    let columns: Vec<_> = names
        .iter()
        .enumerate()
        .filter(is_kept)
        .map(|(column, name)| (column, VertexDescription::role(name), unguard(name)))
        .collect();
    let before = raw.vertices.len();
    let was_listed = std::mem::replace(&mut raw.declares, true);
    for row in rows.filter(|row| !row.cell(ids).is_empty()) {
        let id = unguard(row.cell(ids));
        let vertex = if was_listed {
            raw.mention(&id)?
        } else {
            raw.declare(&id, row.line)?
        };
        let mut description = VertexDescription::default();
        for (column, role, name) in columns
            .iter()
            .take_while(|(column, ..)| *column < row.width())
        {
            description.offer_as(*role, name, &unguard(row.cell(*column)));
        }
        raw.describe(vertex, description);
    }
    let added = match raw.vertices.len() - before {
        0 => String::new(),
        count => format!(", which adds {} without an edge", counted(count, "vertex")),
    };
    raw.log
        .tell(format!("Read {} as the vertex table{added}.", quoted(name)));
    Ok(())
}
