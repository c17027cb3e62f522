//! Reads the table of candidate pairs, and matches its names to the network's vertices.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};

use super::{Import, read_into};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::vocabulary::{Meaning, meaning};
use crate::formats::options::{ImportOptions, Mapping, SourceFile};
use crate::formats::raw_graph::RawGraph;
use crate::formats::report::{Choice, ImportLog, Note};
use crate::graph::{Attribute, GraphData, GraphError, Link, VertexId};
use crate::text::counted;

/// At most this many unknown names are reported one by one.
const MAX_REPORTED_NAMES: usize = 8;
/// The least similarity, from 0 to 1, at which a known name is suggested for an unknown one.
const MIN_SIMILARITY: f64 = 0.5;
/// An edit distance costs the product of the two lengths, so names of more bytes than this are not
/// compared.
const MAX_COMPARED_LENGTH: usize = 80;

/// The pairs that may be added, ready for `Settings::candidates`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CandidateTable {
    #[serde(with = "crate::packed")]
    pub links: Vec<Link>,
    /// The table's other columns, by position in `links`.
    #[serde(with = "crate::packed")]
    pub attributes: Vec<Attribute>,
    pub notes: Vec<Note>,
    /// An error for each of the first few names that match no vertex, or several.
    pub unknown: Vec<FormatError>,
    /// How many pairs are left out because of such names.
    pub left_out: usize,
}

/// Reads pairs in any graph format, and finds their vertices in `network` by id, or else by a
/// unique label. A name that cannot be matched is an error.
pub fn read_candidates(file: &SourceFile, network: &GraphData) -> Result<CandidateTable> {
    let table = read_known_candidates(file, network)?;
    let Some((first, others)) = table.unknown.split_first() else {
        return Ok(table);
    };
    let mut error = first.clone();
    for other in others {
        error.message += &format!("\n{other}");
    }
    Err(error)
}

/// Like [`read_candidates`], but a pair with an unknown name is left out and reported.
pub fn read_known_candidates(file: &SourceFile, network: &GraphData) -> Result<CandidateTable> {
    let mut raw = RawGraph::default();
    let table = read_pairs(file, &mut raw)?;
    let matches = match_vertices(&table.network, network);

    // Report the names that are the end of a pair and match no vertex.
    let mut is_end = vec![false; matches.len()];
    for link in &table.network.links {
        is_end[link.u.index()] = true;
        is_end[link.v.index()] = true;
    }
    let error_for = |end: usize| {
        let message = unknown_name_message(&table.network.vertices[end].id, network)?;
        Some(FormatError {
            line: raw.first_line(end),
            ..FormatError::new(message).in_source(&file.name, file.medium)
        })
    };
    let mut unknown: Vec<FormatError> = (0..matches.len())
        .filter(|&end| is_end[end] && matches[end].is_none())
        .filter_map(error_for)
        .take(MAX_REPORTED_NAMES)
        .collect();
    unknown.sort_by_key(|error| error.line);

    // Keep each pair once, unless the network joins it already.
    let ordered_ends = |link: &Link| (link.u.min(link.v), link.u.max(link.v));
    let mut seen: HashSet<_> = network.links.iter().map(ordered_ends).collect();
    let mut links = Vec::new();
    let mut kept_rows = Vec::new();
    let mut left_out = 0;
    for (row, link) in table.network.links.iter().enumerate() {
        let (Some(u), Some(v)) = (matches[link.u.index()], matches[link.v.index()]) else {
            left_out += 1;
            continue;
        };
        let link = Link { u, v, ..*link };
        if link.u != link.v && seen.insert(ordered_ends(&link)) {
            links.push(link);
            kept_rows.push(row);
        }
    }

    // This table takes no import options, so its notes offer none. The uniform probability of
    // existing edges does not apply to it.
    let mut log = ImportLog::default();
    for note in table.report.notes {
        if note.choice != Some(Choice::Alpha) {
            log.notes.push(Note {
                choice: None,
                ..note
            });
        }
    }
    let already_joined = table.network.links.len() - links.len() - left_out;
    if already_joined > 0 {
        let pairs = counted(already_joined, "pair");
        log.note(format!("Skipped {pairs} joined already."));
    }
    Ok(CandidateTable {
        links,
        attributes: Attribute::select(&table.network.link_attributes, &kept_rows),
        notes: log.notes,
        unknown,
        left_out,
    })
}

/// Reads `file` as a graph whose edges are the pairs.
fn read_pairs(file: &SourceFile, raw: &mut RawGraph) -> Result<Import> {
    let files = std::slice::from_ref(file);
    let table = read_into(files, &ImportOptions::default(), raw)?;

    // In this table a general weight can only be a probability. If its values kept it from being
    // read as one, insist, so that the bad value is reported with its line.
    let reading = &table.report.reading;
    let is_general_weight = |name: &str| meaning(name) == Meaning::Weight || name == "column 3";
    if reading.mapping == Some(Mapping::Uniform)
        && reading.weight.as_deref().is_some_and(is_general_weight)
    {
        let options = ImportOptions {
            mapping: Some(Mapping::Probability),
            ..ImportOptions::default()
        };
        return read_into(files, &options, raw);
    }
    Ok(table)
}

/// For each vertex of `table`, the vertex of `network` with that id, or else with that label.
fn match_vertices(table: &GraphData, network: &GraphData) -> Vec<Option<VertexId>> {
    // A label that several vertices share maps to `None`.
    let mut by_name: HashMap<&str, Option<VertexId>> = HashMap::new();
    for (index, vertex) in network.vertices.iter().enumerate() {
        if let Some(label) = &vertex.label {
            by_name
                .entry(label)
                .and_modify(|shared| *shared = None)
                .or_insert(Some(VertexId::new(index)));
        }
    }
    // Ids go in last, so that they win over labels.
    for (index, vertex) in network.vertices.iter().enumerate() {
        by_name.insert(&vertex.id, Some(VertexId::new(index)));
    }
    table
        .vertices
        .iter()
        .map(|vertex| by_name.get(vertex.id.as_str()).copied().flatten())
        .collect()
}

/// Why `name` is not one vertex of `network`, with a suggestion if it looks misspelled.
fn unknown_name_message(name: &str, network: &GraphData) -> Option<String> {
    let error = network.find(name).err()?;
    if matches!(error, GraphError::UnknownVertex(_))
        && let Some(similar) = most_similar_name(name, network)
    {
        return Some(format!("{error}; did you mean \"{similar}\"?"));
    }
    Some(error.to_string())
}

/// The id or label in `network` that is nearest to `name` by Damerau–Levenshtein distance, if any
/// is near enough.
fn most_similar_name<'a>(name: &str, network: &'a GraphData) -> Option<&'a str> {
    let name = name.to_lowercase();
    if name.len() > MAX_COMPARED_LENGTH {
        return None;
    }
    let similarity =
        |known: &str| strsim::normalized_damerau_levenshtein(&name, &known.to_lowercase());
    network
        .vertices
        .iter()
        .flat_map(|vertex| [vertex.label.as_deref(), Some(vertex.id.as_str())])
        .flatten()
        .filter(|known| known.len() <= MAX_COMPARED_LENGTH)
        .map(|known| (similarity(known), known))
        .filter(|(score, _)| *score >= MIN_SIMILARITY)
        .min_by(|(one, _), (other, _)| other.total_cmp(one))
        .map(|(_, known)| known)
}
