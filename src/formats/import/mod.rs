//! From files to a network and a report.

pub mod candidates;
mod detect;
pub mod options;
mod part;
pub mod report;

use serde::{Deserialize, Serialize};

use crate::formats::containers::archive::Unpacker;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::part::{Content, Part, PartKind};
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::raw_graph::RawGraph;
use crate::formats::syntaxes::json::geojson;
use crate::formats::table::vertices;
use crate::formats::{Format, ImportOptions, Project, Report, SourceFile};
use crate::graph::GraphData;

/// A network that was read, and the account of how.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Import {
    pub network: GraphData,
    pub report: Report,
    /// The rest of the work, if the file was a saved project.
    pub project: Option<Box<Project>>,
}

/// Reads the graph in `files`: one graph file, perhaps packed, and perhaps a vertex table beside it.
pub fn read(files: &[SourceFile], options: &ImportOptions) -> Result<Import> {
    read_into(files, options, &mut RawGraph::default())
}

/// Like [`read`], and leaves in `raw` where each edge was.
pub fn read_into(
    files: &[SourceFile],
    options: &ImportOptions,
    raw: &mut RawGraph,
) -> Result<Import> {
    let mut unpacker = Unpacker::default();
    let mut table_members = 0..0;
    for file in files {
        let before = unpacker.members.len();
        unpacker
            .add(&file.name, &file.bytes)
            .map_err(|error| error.in_file(&file.name))?;
        if options.vertex_table.as_ref() == Some(&file.name) {
            table_members = before..unpacker.members.len();
        }
    }
    // What the user says about format and columns is about the edges.
    let plain = ImportOptions {
        encoding: options.encoding.clone(),
        ..ImportOptions::default()
    };
    let mut parts = Vec::new();
    let mut table = None;
    for (index, member) in unpacker.members.iter().enumerate() {
        let is_alone = unpacker.members.len() == 1;
        let loaded = Part::load(member, if is_alone { options } else { &plain });
        if table_members.contains(&index) {
            table = table.or(loaded
                .into_iter()
                .min_by_key(|part| part.kind() != PartKind::Vertices));
        } else {
            parts.extend(loaded.into_iter().map(|part| (part, index)));
        }
    }
    let names: Vec<String> = parts.iter().map(|(part, _)| part.name.clone()).collect();
    let kinds: Vec<PartKind> = parts
        .iter()
        .map(|(part, _)| {
            if names.len() == 1 {
                PartKind::Graph
            } else {
                part.kind()
            }
        })
        .collect();
    let whole = files.first().map_or("", |file| file.name.as_str());
    let chosen = choose(&parts, &kinds, options).map_err(|error| error.in_file(whole))?;
    let member = &unpacker.members[parts[chosen].1];
    let is_stale = unpacker.members.len() > 1 && member.workbook.is_none() && *options != plain;
    let reloaded = is_stale
        .then(|| Part::load(member, options).pop())
        .flatten();
    let part = reloaded.as_ref().unwrap_or(&parts[chosen].0);

    let medium = files.first().map(|file| file.medium).unwrap_or_default();
    *raw = RawGraph::new(ImportLog {
        medium,
        ..part.log.clone()
    });
    raw.asked_ends.clone_from(&options.ends);
    if names.len() > 1 {
        (raw.log.reading.parts, raw.log.reading.part) = (names.clone(), Some(part.name.clone()));
    }
    let found = (0..parts.len())
        .find(|&index| index != chosen && kinds[index] == PartKind::Vertices)
        .filter(|_| table.is_none());
    let is_beside = found.is_some_and(|index| files.iter().any(|file| file.name == names[index]));
    let result = part.read(options, raw).and_then(|(format, project)| {
        let mut used = None;
        if let Some(table) = table
            .as_ref()
            .or(found.map(|index| &parts[index].0))
            .filter(|_| project.is_none())
        {
            match describe(table, raw) {
                Ok(()) => used = found,
                Err(error) if is_beside || found.is_none() => return Err(error),
                Err(_) => {}
            }
        }
        let skipped: Vec<usize> = (0..parts.len())
            .filter(|&index| index != chosen && Some(index) != used)
            .collect();
        if !skipped.is_empty() {
            let text = format!(
                "Read {} and skipped {}.",
                quoted(&part.name),
                quoted_list(skipped.iter().map(|&index| &names[index]))
            );
            let has_rival = skipped
                .iter()
                .any(|&index| kinds[index] <= kinds[chosen].max(PartKind::Named));
            if has_rival && options.part.is_none() {
                raw.log.doubt(Choice::Part, text)
            } else {
                raw.log.offer(Choice::Part, text)
            }
        }
        conclude(format, project, options, raw)
    });
    result.map_err(|error| FormatError {
        reading: Box::new(raw.log.reading.clone()),
        ..error.in_source(&part.place, medium)
    })
}

/// The part that the user named, or else the most promising; of equally unpromising tables, the tallest.
fn choose(
    parts: &[(Part<'_>, usize)],
    kinds: &[PartKind],
    options: &ImportOptions,
) -> Result<usize> {
    if let Some(name) = &options.part {
        return parts
            .iter()
            .position(|(part, _)| part.is_called(name))
            .ok_or_else(|| {
                let known = quoted_list(parts.iter().map(|(part, _)| &part.name));
                FormatError::new(format!(
                    "there is no sheet or member {}; there are {known}",
                    quoted(name)
                ))
                .choose(Choice::Part)
            });
    }
    let rank = |&index: &usize| {
        let height = parts[index].0.grid().map_or(0, |grid| grid.height());
        (
            kinds[index],
            std::cmp::Reverse(if kinds[index] == PartKind::Graph {
                0
            } else {
                height
            }),
        )
    };
    let best = (0..parts.len())
        .min_by_key(rank)
        .filter(|&index| kinds[index] != PartKind::Documentation);
    best.ok_or_else(|| {
        FormatError::new(if parts.is_empty() {
            "there is nothing in it to read"
        } else {
            "nothing in it is a graph"
        })
    })
}

fn describe(table: &Part<'_>, raw: &mut RawGraph) -> Result<()> {
    let applied = match &table.content {
        Ok(Content::Table(grid, _)) => vertices::apply(grid, &table.name, raw),
        Ok(Content::Text(text, format)) if *format == geojson::SYNTAX.format => {
            geojson::read_points(text, raw).map(|()| {
                raw.log
                    .tell(format!("Read {} as the vertex table.", quoted(&table.name)))
            })
        }
        Ok(Content::Text(_, format)) => Err(FormatError::new(format!(
            "a vertex table cannot be {}",
            format.name()
        ))),
        Err(error) => Err(error.clone()),
    };
    applied.map_err(|error| error.in_file(&table.place))?;
    raw.log
        .notes
        .extend(table.log.notes.iter().filter(|note| note.doubtful).cloned());
    Ok(())
}

fn conclude(
    format: Format,
    project: Option<Project>,
    options: &ImportOptions,
    raw: &mut RawGraph,
) -> Result<Import> {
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
