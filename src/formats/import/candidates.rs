//! The table of pairs that could be added, each with its probability.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};

use crate::formats::error::{FormatError, Result};
use crate::formats::import::read_into;
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::vocabulary::{Meaning, meaning};
use crate::formats::raw_graph::RawGraph;
use crate::formats::{ImportOptions, Mapping, Note, Reading, SourceFile};
use crate::graph::{Attribute, GraphData, GraphError, Link, VertexId};
use crate::text::counted;

/// This many unknown names are reported one by one.
const MOST_REPORTED: usize = 8;
/// A name is offered in place of another if at least this share of its letters agree.
const LEAST_LIKENESS: f64 = 0.5;
/// Comparing two names takes the product of their lengths, so longer ones are left out.
const LONGEST_COMPARED: usize = 80;

/// What goes into `Settings::candidates`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CandidateTable {
    #[serde(with = "crate::packed")]
    pub links: Vec<Link>,
    /// The table's other columns, by position in `links`.
    #[serde(with = "crate::packed")]
    pub attributes: Vec<Attribute>,
    pub notes: Vec<Note>,
    /// The first few names that match no one vertex, each with its row.
    pub unknown: Vec<FormatError>,
    /// How many pairs are left out for such names.
    pub left_out: usize,
}

/// Reads pairs in any graph format, and finds their vertices in `network` by id, or else by a unique label.
pub fn read_candidates(file: &SourceFile, network: &GraphData) -> Result<CandidateTable> {
    let table = read_known_candidates(file, network)?;
    let Some((first, others)) = table.unknown.split_first() else {
        return Ok(table);
    };
    let others = others.iter().map(|other| format!("\n{other}"));
    Err(FormatError {
        message: [first.message.clone()].into_iter().chain(others).collect(),
        ..first.clone()
    })
}

/// The id or the label in `network` that is most like `name`, if any is near.
fn nearest_name<'a>(name: &str, network: &'a GraphData) -> Option<&'a str> {
    let name = Some(name.to_lowercase()).filter(|name| name.len() <= LONGEST_COMPARED)?;
    let known = network
        .vertices
        .iter()
        .flat_map(|vertex| [vertex.label.as_deref(), Some(vertex.id.as_str())])
        .flatten();
    let likeness =
        |known: &str| strsim::normalized_damerau_levenshtein(&name, &known.to_lowercase());
    let scored = known
        .filter(|known| known.len() <= LONGEST_COMPARED)
        .map(|known| (likeness(known), known));
    scored
        .filter(|it| it.0 >= LEAST_LIKENESS)
        .min_by(|a, b| b.0.total_cmp(&a.0))
        .map(|it| it.1)
}

/// The same, where a pair with an unknown name is left out and reported.
pub fn read_known_candidates(file: &SourceFile, network: &GraphData) -> Result<CandidateTable> {
    let mut raw = RawGraph::default();
    let mut read = |mapping| {
        read_into(
            std::slice::from_ref(file),
            &ImportOptions {
                mapping,
                ..ImportOptions::default()
            },
            &mut raw,
        )
    };
    let mut table = read(None)?;
    // Here a plain weight has no other use, so one that is no probability is a fault.
    let Reading {
        weight, mapping, ..
    } = &table.report.reading;
    let is_plain = |name: &String| meaning(name) == Meaning::Weight || name == "column 3";
    if *mapping == Some(Mapping::Uniform) && weight.as_ref().is_some_and(is_plain) {
        table = read(Some(Mapping::Probability))?;
    }
    let mut named: HashMap<&str, Option<VertexId>> = HashMap::new();
    let vertices = || {
        network
            .vertices
            .iter()
            .enumerate()
            .map(|(index, vertex)| (vertex, VertexId::new(index)))
    };
    for (label, vertex) in
        vertices().filter_map(|(vertex, index)| Some((vertex.label.as_deref()?, index)))
    {
        named
            .entry(label)
            .and_modify(|shared| *shared = None)
            .or_insert(Some(vertex));
    }
    named.extend(vertices().map(|(vertex, index)| (vertex.id.as_str(), Some(index))));
    let found: Vec<Option<VertexId>> = table
        .network
        .vertices
        .iter()
        .map(|vertex| named.get(vertex.id.as_str()).copied().flatten())
        .collect();
    let fault = |end: usize| {
        let name = table.network.vertices[end].id.as_str();
        let error = network.find(name).err()?;
        let nearest = matches!(error, GraphError::UnknownVertex(_))
            .then(|| nearest_name(name, network))
            .flatten();
        let message = nearest.map_or(error.to_string(), |nearest| {
            format!("{error}; did you mean \"{nearest}\"?")
        });
        Some(FormatError {
            line: raw.first_line(end),
            ..FormatError::new(message).in_source(&file.name, file.medium)
        })
    };
    let mut is_used = vec![false; found.len()];
    table
        .network
        .links
        .iter()
        .flat_map(|link| [link.u, link.v])
        .for_each(|end| is_used[end.index()] = true);
    let unknown = (0..found.len()).filter(|&end| is_used[end] && found[end].is_none());
    let mut unknown: Vec<FormatError> = unknown.filter_map(fault).take(MOST_REPORTED).collect();
    unknown.sort_by_key(|fault| fault.line);

    let key = |link: &Link| (link.u.min(link.v), link.u.max(link.v));
    let mut taken: HashSet<(VertexId, VertexId)> = network.links.iter().map(key).collect();
    let mut links = Vec::new();
    let mut rows = Vec::new();
    let mut left_out = 0;
    for (row, link) in table.network.links.iter().enumerate() {
        let (Some(u), Some(v)) = (found[link.u.index()], found[link.v.index()]) else {
            left_out += 1;
            continue;
        };
        let link = Link { u, v, ..*link };
        if link.u != link.v && taken.insert(key(&link)) {
            links.push(link);
            rows.push(row);
        }
    }
    let notes = table
        .report
        .notes
        .iter()
        .filter(|note| note.choice != Some(Choice::Alpha))
        .map(|note| Note {
            choice: None,
            ..note.clone()
        })
        .collect();
    let mut log = ImportLog {
        notes,
        ..ImportLog::default()
    };
    let joined = table.network.links.len() - links.len() - left_out;
    if joined > 0 {
        log.tell(format!(
            "Skipped {} joined already.",
            counted(joined, "pair")
        ));
    }
    let attributes = Attribute::select(&table.network.link_attributes, &rows);
    Ok(CandidateTable {
        links,
        attributes,
        notes: log.notes,
        unknown,
        left_out,
    })
}
