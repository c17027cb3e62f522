//! Doubts or refuses the two columns that were taken for the ends, where the user did not choose them.

use super::columns::{CHANCE_OVERLAP, TELLING_ROWS};
use super::evidence::ColumnSample;
use super::grid::{Grid, Row};
use super::header::TableHeader;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::cell::number;
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{is_coordinate, is_unnamed, key, numbered};
use crate::formats::raw_graph::RawGraph;

/// Judges guessed ends by the graph that they gave. `misfits` is the number of rows that were no edge.
pub fn judge(
    grid: &Grid,
    head: &TableHeader,
    ends: [usize; 2],
    misfits: usize,
    raw: &mut RawGraph,
) -> Result<()> {
    let edges = raw.edge_count();
    if edges + misfits < TELLING_ROWS || grid.is_bipartite {
        return Ok(());
    }
    let refuse = |choice, reason: &str| {
        Err(FormatError::ambiguous(
            choice,
            format!("this does not read as a table of edges: {reason}"),
        ))
    };
    if misfits > edges.max(TELLING_ROWS) {
        return refuse(
            Choice::Separator,
            "most of its rows do not name two vertices",
        );
    }
    let sizes = raw.component_sizes();
    let pairs = sizes.iter().filter(|&&size| size == 2).count();
    let is_single_edges =
        pairs >= TELLING_ROWS && pairs * 10 >= (raw.vertices.len() - sizes.len()) * 9;
    let is_two_mode = raw.is_two_mode();
    if !is_single_edges
        && !is_two_mode
        && !raw
            .vertices
            .iter()
            .any(|vertex| vertex.id.contains(['.', ',']))
    {
        return Ok(());
    }
    let [first, second] = ends.map(|end| ColumnSample::new(grid, head.body, end));
    let columns = &raw.log.reading.columns;
    let [one, other] = ends.map(|end| {
        if head.names.is_empty() {
            columns[end].clone()
        } else {
            quoted(&columns[end])
        }
    });
    let are_alike = first.is_numeric() == second.is_numeric() && !second.has_spaces();
    let is_record_list =
        head.has_header_row() && columns.len() > 3 && first.is_unique() && sizes.len() > 2;
    if (first.has_fractions() || second.has_fractions()) && first.overlap(&second) < CHANCE_OVERLAP
    {
        refuse(
            Choice::Ends,
            &format!("{one} and {other} seem to hold measurements, not vertices"),
        )
    } else if is_single_edges
        && (!are_alike
            || first.counts_up()
            || second.counts_up()
            || first.has_spaces()
            || head.has_header_row() && columns.len() > 2)
    {
        refuse(
            Choice::Ends,
            &format!("with {one} and {other} for the ends, it falls into single edges"),
        )
    } else if is_two_mode && (is_record_list || first.holds_times() || second.holds_times()) {
        refuse(
            Choice::Ends,
            &format!("{one} and {other} share no names, and no other two columns do"),
        )
    } else {
        if is_single_edges {
            raw.log.doubt(
                Choice::Ends,
                "The graph falls into single edges, so the columns may not be its ends.",
            );
        } else if is_two_mode && edges >= 2 * TELLING_ROWS && sizes != [edges + 1] {
            raw.log.doubt(
                Choice::Ends,
                format!(
                    "No name is in both {one} and {other}, so each edge joins two kinds of vertex."
                ),
            );
        }
        Ok(())
    }
}

/// Whether `start` and `end` may be those of a stretch of road or of a gene: numbers, in that order in every row.
pub fn could_be_intervals(
    grid: &Grid,
    head: &TableHeader,
    names: &[String],
    [start, end]: [usize; 2],
) -> bool {
    let is_in_order = |row: Row<'_>| {
        number(row.cell(start))
            .zip(number(row.cell(end)))
            .is_some_and(|(start, end)| start <= end)
    };
    key(&names[start]) == "start" && grid.rows(head.body).all(is_in_order)
}

/// Says so where ends such as `author1` and `author2` have an `author3` beside them.
pub fn doubt_third_end(names: &[String], ends: [usize; 2], log: &mut ImportLog) {
    let Some((stem, number)) = numbered(&names[ends[1]]).filter(|_| !is_unnamed(&names[ends[1]]))
    else {
        return;
    };
    let next = Some((stem, number.saturating_add(1)));
    if let Some(third) =
        (0..names.len()).find(|column| !ends.contains(column) && numbered(&names[*column]) == next)
    {
        let [first, second, third] = [ends[0], ends[1], third].map(|column| quoted(&names[column]));
        log.doubt(
            Choice::Ends,
            format!("Each row joins only {first} and {second}, though {third} is named like them."),
        );
    }
}

/// Refuses as the ends a geometry, or coordinates such as `x1` and `x2` where `y1` and `y2` stand beside them.
pub fn check_not_geometry(
    grid: &Grid,
    head: &TableHeader,
    names: &[String],
    ends: (usize, usize),
) -> Result<()> {
    let are_coordinates = is_coordinate(&names[ends.0])
        && names.iter().filter(|name| is_coordinate(name)).count() >= 4
        && ColumnSample::new(grid, head.body, ends.0).is_numeric()
        && names
            .iter()
            .any(|name| is_coordinate(name) && !key(name).starts_with('x'));
    let is_line = |cell: &str| {
        ["LINESTRING", "MULTILINESTRING"]
            .iter()
            .any(|kind| cell.starts_with(kind))
            && cell.ends_with(')')
    };
    let are_lines = grid
        .rows(head.body)
        .take(2)
        .any(|row| is_line(row.cell(ends.0)) || is_line(row.cell(ends.1)));
    if are_coordinates || are_lines {
        let message = "the rows give the coordinates of their ends, and no column names them; save the lines as GeoJSON";
        return Err(FormatError::ambiguous(Choice::Ends, message));
    }
    Ok(())
}
