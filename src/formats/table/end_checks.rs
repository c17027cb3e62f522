//! Checks the two columns that were taken for the ends, where the user did not choose them. A
//! failed check is a doubt, or a refusal that asks the user.

use super::column_sample::ColumnSample;
use super::columns::{CHANCE_OVERLAP, MIN_EVIDENCE_ROWS};
use super::header::TableHeader;
use crate::formats::error::{FormatError, Result};
use crate::formats::grid::{Grid, Row};
use crate::formats::lexical::cell::parse_number;
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::{is_coordinate, is_unnamed, name_key, split_numbered};
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::{Choice, ImportLog};

/// Judges guessed ends by the graph that they gave. `non_edge_rows` counts the rows that did not
/// name two vertices.
pub fn check_guessed_ends(
    grid: &Grid,
    header: &TableHeader,
    ends: [usize; 2],
    non_edge_rows: usize,
    raw: &mut RawGraph,
) -> Result<()> {
    let edges = raw.edge_count();
    if edges + non_edge_rows < MIN_EVIDENCE_ROWS || grid.is_bipartite {
        return Ok(());
    }
    let refuse = |choice, reason: &str| {
        Err(FormatError::ambiguous(
            choice,
            format!("this does not read as a table of edges: {reason}"),
        ))
    };
    if non_edge_rows > edges.max(MIN_EVIDENCE_ROWS) {
        return refuse(
            Choice::Separator,
            "most of its rows do not name two vertices",
        );
    }

    // Wrong columns give a graph that falls into lone edges, or in which the two columns share no
    // vertex, or whose ids are measurements.
    let component_sizes = raw.component_sizes();
    let lone_edges = component_sizes.iter().filter(|&&size| size == 2).count();
    let is_mostly_lone_edges = lone_edges >= MIN_EVIDENCE_ROWS
        && lone_edges * 10 >= (raw.vertices.len() - component_sizes.len()) * 9;
    let is_two_mode = raw.is_two_mode();
    let has_decimal_ids = raw
        .vertices
        .iter()
        .any(|vertex| vertex.id.contains(['.', ',']));
    if !is_mostly_lone_edges && !is_two_mode && !has_decimal_ids {
        return Ok(());
    }

    // Refuse if the columns' contents confirm the suspicion, and otherwise only warn.
    let [first, second] = ends.map(|end| ColumnSample::new(grid, header.first_data_row, end));
    let columns = &raw.log.reading.columns;
    let [one, other] = ends.map(|end| {
        if header.names.is_empty() {
            columns[end].clone()
        } else {
            quoted(&columns[end])
        }
    });
    let are_alike = first.is_numeric() == second.is_numeric() && !second.has_spaces();
    let is_record_list = header.has_header_row()
        && columns.len() > 3
        && first.is_unique()
        && component_sizes.len() > 2;
    let are_measurements = (first.has_fractions() || second.has_fractions())
        && first.overlap(&second) < CHANCE_OVERLAP;
    // Lone edges between like columns may be a real matching.
    let is_unlike_a_matching = !are_alike
        || first.counts_up()
        || second.counts_up()
        || first.has_spaces()
        || (header.has_header_row() && columns.len() > 2);
    if are_measurements {
        refuse(
            Choice::Ends,
            &format!("{one} and {other} seem to hold measurements, not vertices"),
        )
    } else if is_mostly_lone_edges && is_unlike_a_matching {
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
        let is_star = component_sizes == [edges + 1];
        if is_mostly_lone_edges {
            raw.log.note_doubt(
                Choice::Ends,
                "The graph falls into single edges, so the columns may not be its ends.",
            );
        } else if is_two_mode && edges >= 2 * MIN_EVIDENCE_ROWS && !is_star {
            raw.log.note_doubt(
                Choice::Ends,
                format!(
                    "No name is in both {one} and {other}, so each edge joins two kinds of vertex."
                ),
            );
        }
        Ok(())
    }
}

/// Whether columns named `start` and `end` could bound a stretch of road or of a gene: they are
/// numbers, in that order in every row.
pub fn could_be_intervals(
    grid: &Grid,
    header: &TableHeader,
    names: &[String],
    [start, end]: [usize; 2],
) -> bool {
    let is_in_order = |row: Row<'_>| {
        parse_number(row.cell(start))
            .zip(parse_number(row.cell(end)))
            .is_some_and(|(start, end)| start <= end)
    };
    name_key(&names[start]) == "start" && grid.rows(header.first_data_row).all(is_in_order)
}

/// Warns if ends such as `author1` and `author2` have an `author3` beside them.
pub fn doubt_third_end(names: &[String], ends: [usize; 2], log: &mut ImportLog) {
    let Some((stem, number)) =
        split_numbered(&names[ends[1]]).filter(|_| !is_unnamed(&names[ends[1]]))
    else {
        return;
    };
    let next = Some((stem, number.saturating_add(1)));
    if let Some(third) = (0..names.len())
        .find(|column| !ends.contains(column) && split_numbered(&names[*column]) == next)
    {
        let [first, second, third] = [ends[0], ends[1], third].map(|column| quoted(&names[column]));
        log.note_doubt(
            Choice::Ends,
            format!("Each row joins only {first} and {second}, though {third} is named like them."),
        );
    }
}

/// Refuses ends that hold a WKT geometry, or coordinates such as `x1` and `x2` with `y1` and `y2`
/// beside them.
pub fn check_not_geometry(
    grid: &Grid,
    header: &TableHeader,
    names: &[String],
    ends: (usize, usize),
) -> Result<()> {
    let are_coordinates = is_coordinate(&names[ends.0])
        && names.iter().filter(|name| is_coordinate(name)).count() >= 4
        && ColumnSample::new(grid, header.first_data_row, ends.0).is_numeric()
        && names
            .iter()
            .any(|name| is_coordinate(name) && !name_key(name).starts_with('x'));
    let is_line = |cell: &str| {
        ["LINESTRING", "MULTILINESTRING"]
            .iter()
            .any(|kind| cell.starts_with(kind))
            && cell.ends_with(')')
    };
    let are_lines = grid
        .rows(header.first_data_row)
        .take(2)
        .any(|row| is_line(row.cell(ends.0)) || is_line(row.cell(ends.1)));
    if are_coordinates || are_lines {
        let message = "the rows give the coordinates of their ends, and no column names them; \
            save the lines as GeoJSON";
        return Err(FormatError::ambiguous(Choice::Ends, message));
    }
    Ok(())
}
