//! Everything that is rows of cells: edge lists, CSV, sheets, adjacency lists and matrices, SIF.
//!
//! Text is split into a [`Grid`], its shape is decided, and the reader for that shape fills the raw
//! graph.

mod adjacency;
mod column_sample;
mod columns;
mod comments;
mod dictionary;
mod edges;
mod end_checks;
mod exported;
mod from_text;
mod header;
mod matrix;
mod nominations;
mod separator;
mod shape;
mod sizes;
mod split;
pub(super) mod vertices;

pub(super) use exported::{EDGES_HEADER, VERTICES_HEADER, is_export};
pub(super) use from_text::grid_from_text;
use header::TableHeader;
use matrix::{MatrixLayout, Strictness};
use nominations::Nominations;
pub(super) use split::words;

use super::error::{FormatError, Result};
use super::format::Format;
use super::grid::{Grid, Row};
use super::lexical::cell::is_number;
use super::lexical::vocabulary::find_ends;
use super::options::ImportOptions;
use super::raw_graph::RawGraph;
use super::report::Choice;

/// Whether a header names the two ends of the edges.
pub(super) fn has_named_ends(grid: &Grid) -> bool {
    header::find(grid, &ImportOptions::default()).ends.is_some()
}

pub(super) fn is_matrix(grid: &Grid) -> bool {
    matrix::find(grid, Strictness::Convincing)
        .is_some_and(|layout| !has_header_among(grid, &layout))
}

/// Whether one of the first rows of a supposed matrix is really a header, as it is in a table under
/// a row of group headings.
fn has_header_among(grid: &Grid, layout: &MatrixLayout) -> bool {
    let first = layout.first_row();
    let is_header = |row: Row<'_>| {
        find_ends(row.cells()).is_some()
            || vertices::id_column(row).is_some() && row.filled().count() > 3
    };
    grid.rows(first)
        .take(3)
        .any(|row| is_header(row) && !row.cells().any(is_number))
}

/// Reads `grid` into `raw`, and returns the format that it turned out to have.
///
/// `outer_format` is that of the workbook or JSON that the grid came from, or the one that its
/// separator suggests. `hint` is the format that the file's extension suggests.
pub(super) fn read(
    grid: &Grid,
    outer_format: Format,
    hint: Option<Format>,
    options: &ImportOptions,
    raw: &mut RawGraph,
) -> Result<Format> {
    let chosen_shape = chosen_shape(options);
    if let Some(layout) = find_matrix(grid, chosen_shape, hint)? {
        raw.log.reading.format = Some(if outer_format.is_workbook() {
            outer_format
        } else {
            Format::MATRIX
        });
        matrix::read(grid, &layout, raw)?;
        return Ok(Format::MATRIX);
    }

    let mut header = header::find(grid, options);
    if chosen_shape.is_none()
        && let Some(nominations) = Nominations::find(grid, &header)
    {
        header.report_title(grid, &mut raw.log);
        raw.log.reading.format = Some(outer_format);
        nominations.read(grid, &header, raw)?;
        return Ok(outer_format);
    }

    // The user's choice decides the shape. Next comes the extension or the separator, unless a
    // header row names the ends, and last the content.
    let hinted_shape = hint
        .filter(|hint| matches!(*hint, Format::ADJ_LIST | Format::SIF))
        .or((outer_format == Format::ADJ_LIST).then_some(outer_format));
    let header_names_ends = header.ends.is_some() && header.has_header_row();
    let shape = match chosen_shape.or(hinted_shape.filter(|_| !header_names_ends)) {
        Some(Format::EDGE_LIST) => Format::EDGE_LIST,
        Some(shape) => {
            // The rows of a list differ in width, so its first rows may have passed for a title.
            if !header.has_header_row() {
                header = TableHeader::default();
            }
            shape
        }
        None if header.ends.is_none() && vertices::is_vertex_table(grid) => {
            let message = "this looks like a table of vertices, not of edges. Open it together \
                with its edge table, or name the two columns that hold the ends";
            raw.log.reading.columns = columns::names(grid, &header);
            raw.log.reading.sample = grid.sample(header.first_data_row);
            return Err(FormatError::new(message).with_choice(Choice::VertexTable));
        }
        None => {
            header.report_title(grid, &mut raw.log);
            shape::decide(grid, &mut header, hint, options, &mut raw.log)?
        }
    };
    if chosen_shape.or(hinted_shape).is_some() {
        header.report_title(grid, &mut raw.log);
    }

    let keeps_outer_format = outer_format.is_workbook()
        || (shape == Format::EDGE_LIST && outer_format != Format::ADJ_LIST);
    let format = if keeps_outer_format {
        outer_format
    } else {
        shape
    };
    raw.log.reading.format = Some(format);
    match shape {
        Format::ADJ_LIST => adjacency::read_list(grid, &header, raw)?,
        Format::SIF => adjacency::read_sif(grid, &header, raw)?,
        _ => edges::read(grid, &header, options, raw)?,
    }
    Ok(format)
}

/// The shape that the user's options require, if any. Naming the ends implies an edge table.
fn chosen_shape(options: &ImportOptions) -> Option<Format> {
    match options.format {
        Some(Format::CSV | Format::TSV) => Some(Format::EDGE_LIST),
        None | Some(Format::XLSX | Format::XLS | Format::ODS) => {
            options.ends.as_ref().map(|_| Format::EDGE_LIST)
        }
        format => format,
    }
}

/// The layout of `grid`, if it is to be read as a matrix.
fn find_matrix(
    grid: &Grid,
    chosen_shape: Option<Format>,
    hint: Option<Format>,
) -> Result<Option<MatrixLayout>> {
    if chosen_shape == Some(Format::MATRIX) {
        let Some(layout) = matrix::find(grid, Strictness::ShapeOnly) else {
            let message = "this is not an adjacency matrix: that needs as many rows as columns, \
                or names along both sides";
            return Err(FormatError::new(message).with_choice(Choice::Format));
        };
        return Ok(Some(layout));
    }
    let caption_names_ends = find_ends(grid.caption.iter().map(String::as_str)).is_some();
    if chosen_shape.is_some() || caption_names_ends || hint == Some(Format::ADJ_LIST) {
        return Ok(None);
    }
    let strictness = if hint == Some(Format::MATRIX) {
        Strictness::ShapeOnly
    } else {
        Strictness::Convincing
    };
    Ok(matrix::find(grid, strictness).filter(|layout| !has_header_among(grid, layout)))
}
