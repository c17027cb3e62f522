//! Turns a set of files into a network and a report on how it was read.

pub mod candidates;
mod detect;
mod part;
mod selection;

use serde::{Deserialize, Serialize};

use self::part::{Content, Part, PartReading};
use self::selection::{Selection, Unpacked};
use super::error::{FormatError, Result};
use super::lexical::quoting::quoted;
use super::options::{ImportOptions, SourceFile};
use super::project::Project;
use super::raw_graph::RawGraph;
use super::report::{ImportLog, Report};
use super::syntaxes::json::geojson;
use super::table::vertices;
use crate::graph::GraphData;

/// A network that was read, with the report on how it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Import {
    pub network: GraphData,
    pub report: Report,
    /// The whole project, if the file was a saved one.
    pub project: Option<Box<Project>>,
}

/// Reads the graph in `files`: one graph file, perhaps packed, and perhaps a vertex table beside
/// it.
pub fn read(files: &[SourceFile], options: &ImportOptions) -> Result<Import> {
    read_into(files, options, &mut RawGraph::default())
}

/// Like [`read`], but leaves the raw graph in `raw`, where the line of each edge can be looked up.
fn read_into(files: &[SourceFile], options: &ImportOptions, raw: &mut RawGraph) -> Result<Import> {
    let unpacked = Unpacked::new(files, options)?;
    let first_name = files.first().map_or("", |file| file.name.as_str());
    let selection =
        Selection::new(&unpacked, options).map_err(|error| error.in_file(first_name))?;
    let part = selection.graph_part();

    let medium = files.first().map(|file| file.medium).unwrap_or_default();
    *raw = RawGraph::new(ImportLog {
        medium,
        ..part.log.clone()
    });
    raw.chosen_ends.clone_from(&options.ends);
    selection.list_parts(&mut raw.log.reading);

    // An error carries the reading so far, so that the user can see what to change.
    read_selection(&selection, files, options, raw).map_err(|error| FormatError {
        reading: Box::new(raw.log.reading.clone()),
        ..error.in_source(&part.location, medium)
    })
}

/// Reads the part that holds the graph, and then the vertex table if there is one.
fn read_selection(
    selection: &Selection<'_>,
    files: &[SourceFile],
    options: &ImportOptions,
    raw: &mut RawGraph,
) -> Result<Import> {
    let part_reading = selection.graph_part().read(options, raw)?;

    // A project is complete in itself, so it takes no vertex table.
    let mut used_table = None;
    if part_reading.project.is_none() {
        if let Some(table) = &selection.named_vertex_table {
            apply_vertex_table(table, raw)?;
        } else if let Some((index, table)) = selection.detected_vertex_table() {
            // A table that the user gave as a file must fit. One that merely lies in the same
            // archive or workbook may be about something else, and is then skipped.
            let is_own_file = files.iter().any(|file| file.name == table.name);
            match apply_vertex_table(table, raw) {
                Ok(()) => used_table = Some(index),
                Err(error) if is_own_file => return Err(error),
                Err(_) => {}
            }
        }
    }
    selection.report_skipped(used_table, options, &mut raw.log);
    finish_import(part_reading, options, raw)
}

/// Gives the vertices of `raw` the labels, coordinates and attributes in `table`.
fn apply_vertex_table(table: &Part<'_>, raw: &mut RawGraph) -> Result<()> {
    let applied = match &table.content {
        Ok(Content::Table(grid, _)) => vertices::apply(grid, &table.name, raw),
        Ok(Content::Text(text, format)) if *format == geojson::SYNTAX.format => {
            geojson::read_points(text, raw).map(|()| {
                raw.log
                    .note(format!("Read {} as the vertex table.", quoted(&table.name)))
            })
        }
        Ok(Content::Text(_, format)) => Err(FormatError::new(format!(
            "a vertex table cannot be {}",
            format.name()
        ))),
        Err(error) => Err(error.clone()),
    };
    applied.map_err(|error| error.in_file(&table.location))?;
    let doubts = table.log.notes.iter().filter(|note| note.doubtful);
    raw.log.notes.extend(doubts.cloned());
    Ok(())
}

/// Builds the network and its report.
fn finish_import(
    part_reading: PartReading,
    options: &ImportOptions,
    raw: &mut RawGraph,
) -> Result<Import> {
    let PartReading { format, project } = part_reading;
    let network = match &project {
        Some(project) => project.network.clone(),
        None => raw.finish(options)?,
    };
    let ImportLog {
        notes, mut reading, ..
    } = std::mem::take(&mut raw.log);
    reading.format = Some(format);
    let vertices = network.vertices.len();
    let edges = network.links.len();
    let components = network.components().len();
    let report = Report {
        format,
        vertices,
        edges,
        components,
        notes,
        reading,
    };
    Ok(Import {
        network,
        report,
        project: project.map(Box::new),
    })
}
