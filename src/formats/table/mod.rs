//! Everything that is rows of cells: edge lists, CSV, sheets, adjacency lists and matrices, SIF.
//!
//! Text is split into a [`Grid`], its shape is decided, and the reader of that shape fills the raw graph.

mod adjacency;
mod columns;
mod dictionary;
mod doubts;
mod edges;
mod evidence;
mod exported;
mod from_text;
mod grid;
mod header;
mod matrix;
mod nominations;
mod remarks;
mod separator;
mod shape;
mod sizes;
mod split;
pub(super) mod vertices;

pub(super) use exported::{EDGES_HEADER, VERTICES_HEADER, is_export};
pub(super) use from_text::grid_from_text;
pub(super) use grid::Grid;
use grid::Row;
use header::TableHeader;
use nominations::Nominations;
pub(super) use split::words;

use super::error::{FormatError, Result};
use super::{Format, ImportOptions};
use crate::formats::import::report::Choice;
use crate::formats::lexical::cell::is_number;
use crate::formats::lexical::vocabulary::find_ends;
use crate::formats::raw_graph::RawGraph;

/// Whether a header names the two ends of the edges.
pub(super) fn has_named_ends(grid: &Grid) -> bool {
    header::find(grid, &ImportOptions::default()).ends.is_some()
}

pub(super) fn is_matrix(grid: &Grid) -> bool {
    matrix::find(grid, false).is_some_and(|layout| !has_header_among(grid, &layout))
}

/// Whether a row that would be a matrix's entries names the columns, as under a row of group headings.
fn has_header_among(grid: &Grid, layout: &matrix::MatrixLayout) -> bool {
    let first = layout.first_row();
    let is_header = |row: Row<'_>| {
        find_ends(row.cells()).is_some()
            || vertices::id_column(row).is_some() && row.filled().count() > 3
    };
    grid.rows(first)
        .take(3)
        .any(|row| is_header(row) && !row.cells().any(is_number))
}

/// Reads `grid`, and tells its format: `outline`, unless it turns out to be no edge table.
pub(super) fn read(
    grid: &Grid,
    outline: Format,
    hint: Option<Format>,
    options: &ImportOptions,
    raw: &mut RawGraph,
) -> Result<Format> {
    let asked = match options.format {
        Some(Format::CSV | Format::TSV) => Some(Format::EDGE_LIST),
        None | Some(Format::XLSX | Format::XLS | Format::ODS) => {
            options.ends.as_ref().map(|_| Format::EDGE_LIST)
        }
        format => format,
    };
    let is_captioned = find_ends(grid.caption.iter().map(String::as_str)).is_some();
    if asked == Some(Format::MATRIX) || asked.is_none() && !is_captioned {
        if let Some(layout) =
            matrix::find(grid, asked.or(hint) == Some(Format::MATRIX)).filter(|layout| {
                asked.is_some() || hint != Some(Format::ADJ_LIST) && !has_header_among(grid, layout)
            })
        {
            raw.log.reading.format = Some(if outline.is_workbook() {
                outline
            } else {
                Format::MATRIX
            });
            return matrix::read(grid, &layout, raw).map(|()| Format::MATRIX);
        }
        if asked.is_some() {
            let message = "this is not an adjacency matrix: that needs as many rows as columns, or names along both sides";
            return Err(FormatError::new(message).choose(Choice::Format));
        }
    }
    let hinted = hint
        .filter(|hint| matches!(*hint, Format::ADJ_LIST | Format::SIF))
        .or((outline == Format::ADJ_LIST).then_some(outline));
    let mut head = header::find(grid, options);
    if let Some(nominations) = asked
        .is_none()
        .then(|| Nominations::find(grid, &head))
        .flatten()
    {
        head.report_title(grid, &mut raw.log);
        raw.log.reading.format = Some(outline);
        return nominations.read(grid, &head, raw).map(|()| outline);
    }
    let shape = match asked.or(hinted.filter(|_| head.ends.is_none() || !head.has_header_row())) {
        Some(Format::EDGE_LIST) => Format::EDGE_LIST,
        Some(shape) => {
            if !head.has_header_row() {
                head = TableHeader::default();
            }
            shape
        }
        None if head.ends.is_none() && vertices::is_vertex_table(grid) => {
            let message = "this looks like a table of vertices, not of edges. Open it together with its edge table, or \
                           name the two columns that hold the ends";
            let reading = &mut raw.log.reading;
            (reading.columns, reading.sample) =
                (columns::names(grid, &head), grid.sample(head.body));
            return Err(FormatError::new(message).choose(Choice::VertexTable));
        }
        None => {
            head.report_title(grid, &mut raw.log);
            shape::decide(
                grid,
                &mut head,
                hint,
                options.header.is_none(),
                &mut raw.log,
            )?
        }
    };
    if asked.or(hinted).is_some() {
        head.report_title(grid, &mut raw.log);
    }
    let format =
        if outline.is_workbook() || shape == Format::EDGE_LIST && outline != Format::ADJ_LIST {
            outline
        } else {
            shape
        };
    raw.log.reading.format = Some(format);
    match shape {
        Format::ADJ_LIST => adjacency::read_list(grid, &head, raw)?,
        Format::SIF => adjacency::read_sif(grid, &head, raw)?,
        _ => edges::read(grid, &head, options, raw)?,
    }
    Ok(format)
}
