//! Everything that is rows of cells: edge lists, CSV, sheets, adjacency lists and matrices, SIF.
//!
//! Text is cut into a [`Grid`], its shape is decided, and the reader of that shape fills the draft.

mod adjacency;
mod columns;
mod edges;
mod grid;
mod header;
mod matrix;
mod remarks;
mod separator;
mod shape;
mod split;
pub(super) mod vertices;

pub(super) use grid::Grid;

use header::Head;
use split::Separator;
pub(super) use split::words;

use super::draft::Draft;
use super::error::{FormatError, Result};
use super::report::{Choice, Log};
use super::vocabulary::find_ends;
use super::wording::excerpt;
use super::{Format, ImportOptions};

/// How the exported tables start. Every row under these is data, and every name is exact.
pub(super) const EDGES_HEADER: &str = "source,target,probability,added";
pub(super) const VERTICES_HEADER: &str = "id,label,degree,added_edges";

pub(super) fn is_export(text: &str) -> bool {
    text.starts_with(EDGES_HEADER) || text.starts_with(VERTICES_HEADER)
}

/// Cuts `text` into cells, and names the format that its separator suggests.
pub(super) fn cut(text: &str, hint: Option<Format>, options: &ImportOptions, log: &mut Log) -> Result<(Grid, Format)> {
    // Excel's way to state the separator.
    let stated = text.lines().next().and_then(|line| line.trim_matches('"').strip_prefix("sep=")?.chars().next());
    let text = if stated.is_some() { text.find('\n').map_or("", |end| &text[end..]) } else { text };
    let is_export = is_export(text);
    let separator = match options.separator.or(stated).or((options.format == Some(Format::Tsv)).then_some('\t')) {
        Some(' ') => Separator::Blanks,
        Some(mark) if mark.is_ascii() && !"\"\n\r".contains(mark) => Separator::Byte(mark as u8),
        Some(mark) => {
            return Err(FormatError::new(format!("{mark:?} cannot be the separator")).choose(Choice::Separator));
        }
        None if is_export => Separator::Byte(b','),
        None => separator::detect(text, options.format.or(hint)),
    };
    let mut grid = split::split(text, separator, !is_export)?;
    if !is_export {
        remarks::tidy(&mut grid, log);
    }
    // A spreadsheet that took each line for one cell saves it again in quotes.
    let is_quoted_line = |row: grid::Row<'_>| row.width() == 1 && !row.cell(0).contains(['"', '\n']);
    if text.trim_start().starts_with('"')
        && grid.height() > 1
        && grid.rows(0).all(is_quoted_line)
        && grid.row(0).cell(0).contains([',', ';', '\t'])
    {
        log.tell("Took off the quotes round whole lines.");
        return cut(&text.replace('"', ""), hint, options, log);
    }
    // Several tabs in a row may only line the columns up.
    if separator == Separator::Byte(b'\t') && grid.rows(0).any(|row| row.cells().any(str::is_empty)) {
        let filled = || grid.rows(0).map(|row| row.filled().count());
        if filled().min() == filled().max()
            && filled().max() <= Some(3)
            && grid.rows(0).all(|row| !row.cell(0).is_empty())
            && matrix::find(&grid, false).is_none()
        {
            grid = grid.closed_up()?;
        }
    }
    if let Separator::Arrow(arrow) = separator
        && let Some(row) =
            grid.rows(0).find(|row| row.width() > 2 && (row.width() > 3 || !super::cell::is_number(row.cell(2))))
    {
        return Err(FormatError::at(row.line, format!("expected one edge a line, as in a {} b", arrow.trim())));
    }
    let format = match separator {
        Separator::Byte(b'\t')
            if hint == Some(Format::Tsv) || grid.rows(0).take(30).any(|row| find_ends(row.cells()).is_some()) =>
        {
            Format::Tsv
        }
        Separator::Byte(b',' | b';' | b'|') => Format::Csv,
        Separator::Colon => Format::AdjList,
        _ => Format::EdgeList,
    };
    Ok((grid, format))
}

/// Whether a header names the two ends of the edges.
pub(super) fn has_named_ends(grid: &Grid) -> bool {
    header::find(grid, &ImportOptions::default()).ends.is_some()
}

pub(super) fn is_matrix(grid: &Grid) -> bool {
    matrix::find(grid, false).is_some()
}

/// Reads `grid`, and tells its format: `outline`, unless it turns out to be no edge table.
pub(super) fn read(
    grid: &Grid,
    outline: Format,
    hint: Option<Format>,
    options: &ImportOptions,
    draft: &mut Draft,
) -> Result<Format> {
    let asked = match options.format {
        Some(Format::Csv | Format::Tsv) => Some(Format::EdgeList),
        None | Some(Format::Xlsx) => options.ends.as_ref().map(|_| Format::EdgeList),
        format => format,
    };
    let is_captioned = find_ends(grid.caption.iter().map(String::as_str)).is_some();
    if asked == Some(Format::Matrix) || asked.is_none() && !is_captioned {
        if let Some(frame) = matrix::find(grid, asked.or(hint) == Some(Format::Matrix))
            .filter(|_| asked.is_some() || hint != Some(Format::AdjList))
        {
            draft.log.reading.format = Some(Format::Matrix);
            return matrix::read(grid, &frame, draft).map(|()| Format::Matrix);
        }
        if asked.is_some() {
            let message =
                "this is not an adjacency matrix: that needs as many rows as columns, or names along both sides";
            return Err(FormatError::new(message).choose(Choice::Format));
        }
    }
    let hinted = hint
        .filter(|hint| matches!(hint, Format::AdjList | Format::Sif))
        .or((outline == Format::AdjList).then_some(outline));
    let mut head = header::find(grid, options);
    let shape = match asked.or(hinted.filter(|_| head.ends.is_none() || !head.has_header_row())) {
        Some(Format::EdgeList) => Format::EdgeList,
        Some(shape) => {
            if !head.has_header_row() {
                head = Head::default();
            }
            shape
        }
        None if head.ends.is_none() && vertices::is_vertex_table(grid) => {
            let message = "this looks like a table of vertices, not of edges. Open it together with its edge table, or \
                           name the two columns that hold the ends";
            let reading = &mut draft.log.reading;
            (reading.columns, reading.sample) = (columns::names(grid, &head), sample(grid, head.body));
            return Err(FormatError::new(message).choose(Choice::VertexTable));
        }
        None => {
            head.report_title(grid, &mut draft.log);
            shape::decide(grid, &mut head, hint, options.header.is_none(), &mut draft.log)?
        }
    };
    if asked.or(hinted).is_some() {
        head.report_title(grid, &mut draft.log);
    }
    let format = if shape == Format::EdgeList && outline != Format::AdjList { outline } else { shape };
    draft.log.reading.format = Some(format);
    match shape {
        Format::AdjList => adjacency::read_list(grid, &head, draft)?,
        Format::Sif => adjacency::read_sif(grid, &head, draft)?,
        _ => edges::read(grid, &head, options, draft)?,
    }
    Ok(format)
}

/// A corner of the grid from row `first` on, for the user to look at.
pub(super) fn sample(grid: &Grid, first: usize) -> Vec<Vec<String>> {
    grid.rows(first).take(6).map(|row| row.cells().take(40).map(|cell| excerpt(cell, 40)).collect()).collect()
}
