//! Pajek networks and projects: sections that start with `*`.

use std::collections::HashMap;
use std::iter::Peekable;

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::{is_missing, is_number, parse_number};
use crate::formats::lexical::entities;
use crate::formats::lexical::lines::filled_lines;
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::check_vertices;
use crate::formats::raw_graph::{RawGraph, VertexDescription};
use crate::formats::table::words;
use crate::graph::Coordinates;
use crate::text::counted;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("pajek", "Pajek", &["net", "paj", "pajek"]),
    sniff,
    read,
    write: None,
};

/// A line and its number.
type Line<'a> = (&'a str, u32);

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let is_comment = |line: &str| {
        line.starts_with(['%', '#']) || line.starts_with("/*") || line.starts_with("//")
    };
    filled_lines(text).filter(move |(line, _)| !is_comment(line))
}

/// The keyword of a line that opens a section, in lower case, and what follows it.
fn heading(line: &str) -> Option<(String, &str)> {
    let rest = line.strip_prefix('*')?.trim_start();
    let (keyword, rest) = rest.split_at(
        rest.find(|character: char| !character.is_ascii_alphabetic())
            .unwrap_or(rest.len()),
    );
    Some((keyword.to_ascii_lowercase(), rest))
}

/// The lines up to the next heading.
fn section<'a>(
    lines: &mut Peekable<impl Iterator<Item = Line<'a>>>,
) -> impl Iterator<Item = Line<'a>> {
    std::iter::from_fn(|| lines.next_if(|(line, _)| !line.starts_with('*')))
}

fn sniff(text: &str) -> bool {
    let first = lines(text).take(5).find_map(|(line, _)| heading(line));
    first.is_some_and(|(keyword, rest)| match keyword.as_str() {
        "vertices" => words(rest).next().is_none_or(is_number),
        keyword => [
            "network",
            "arcs",
            "edges",
            "arcslist",
            "edgeslist",
            "partition",
        ]
        .contains(&keyword),
    })
}

#[derive(Default)]
struct Parser {
    /// Whether `*Vertices` gave a count, so that an edge cannot bring a vertex of its own.
    is_counted: bool,
    /// How many vertices are in the first mode of a two-mode network.
    first_mode_size: Option<usize>,
    by_label: HashMap<String, u32>,
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut lines = lines(text).peekable();
    let mut parser = Parser::default();
    // A project also holds partitions, vectors and the like, each with a `*Vertices` line of its
    // own.
    let mut is_in_other_object = false;
    let title_lines = section(&mut lines).count();
    if lines.peek().is_none() {
        return Err(FormatError::new("the file has no *Vertices line"));
    } else if title_lines > 0 {
        raw.log.note(format!(
            "Skipped {} above the network.",
            counted(title_lines, "line")
        ));
    }
    while let Some((line, line_number)) = lines.next() {
        let Some((keyword, rest)) = heading(line) else {
            continue;
        };
        let body = section(&mut lines);
        let before = raw.edge_count();
        match keyword.as_str() {
            "network" | "vertices"
                if !raw.vertices.is_empty() && (keyword == "network" || !is_in_other_object) =>
            {
                raw.log.note_doubt(
                    None,
                    format!(
                        "Read the first network and skipped the rest, from line {line_number}."
                    ),
                );
                break;
            }
            "network" => is_in_other_object = false,
            "vertices" if !is_in_other_object => parser
                .vertices(rest, body, raw)
                .map_err(|error| error.on_line(line_number))?,
            "vertices" => {}
            "arcs" | "edges" => parser.edges(body, raw)?,
            "arcslist" | "edgeslist" => parser.lists(body, raw)?,
            "matrix" => parser
                .matrix(body, raw)
                .map_err(|error| error.on_line(line_number))?,
            "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                is_in_other_object = true
            }
            _ => raw.log.note_doubt(
                None,
                format!(
                    "Skipped the section {} on line {line_number}.",
                    quoted(line)
                ),
            ),
        }
        raw.is_directed |= keyword.starts_with("arcs") && raw.edge_count() > before;
    }
    raw.edge_fields.imply_default("weight", 1.0);
    Ok(())
}

impl Parser {
    /// Reads the section `*Vertices`. `sizes` is the rest of its first line.
    fn vertices<'a>(
        &mut self,
        sizes: &str,
        body: impl Iterator<Item = Line<'a>>,
        raw: &mut RawGraph,
    ) -> Result<()> {
        let size = |word: &str| match word.parse::<u64>() {
            Ok(size) => Ok(size),
            Err(_) if word.bytes().all(|digit| digit.is_ascii_digit()) => Ok(u64::MAX),
            Err(_) => Err(FormatError::new(format!(
                "{} is not a number of vertices",
                quoted(word)
            ))),
        };
        let mut sizes = sizes.split_whitespace();
        let count = sizes.next().map(size).transpose()?;
        check_vertices(count.unwrap_or(0))?;
        self.is_counted = count.is_some();
        self.first_mode_size = sizes.next().and_then(|word| word.parse().ok());
        let body: Vec<Line<'_>> = body.collect();
        let count = count.unwrap_or(0);
        // Some writers number from 0 or keep ids of their own. That is accepted if they list every
        // vertex.
        let is_numbered = |(line, _): &&Line<'_>| {
            words(line)
                .next()
                .and_then(|id| id.parse().ok())
                .is_some_and(|id| (1..=count).contains(&id))
        };
        match body.iter().find(|line| !is_numbered(line)) {
            None => raw.declare_numbered(1, count)?,
            Some(&(line, line_number)) if self.is_counted && body.len() as u64 != count => {
                return Err(FormatError::at(
                    line_number,
                    format!("{} is not one of the vertices 1 to {count}", quoted(line)),
                ));
            }
            Some(_) => {}
        }

        for (line, _) in body {
            let words: Vec<&str> = words(line).take(12).collect();
            let vertex = raw.ensure_declared(&id(words[0]))?;
            let mut description = VertexDescription::default();
            let axis = |index: usize| words.get(index).and_then(|word| parse_number(word));
            // A label with spaces should have quotes, but does not always.
            let is_unquoted_phrase = !line.contains('"')
                && words.len() > 2
                && !words[2..].iter().any(|word| {
                    is_number(word)
                        || ["ellipse", "box", "diamond", "triangle", "ic", "bc"].contains(word)
                });
            let label = if is_unquoted_phrase {
                words[1..].join(" ")
            } else {
                words.get(1).copied().unwrap_or_default().to_owned()
            };
            description.set_label(&entities::decode(&label));
            description.set_position(axis(2), axis(3));
            raw.describe(vertex, description);
            self.by_label.entry(label).or_insert(vertex);
        }
        // networkx puts every vertex at the origin if it has no layout.
        if raw
            .vertices
            .iter()
            .all(|vertex| vertex.coordinates == Some(Coordinates::Plane { x: 0.0, y: 0.0 }))
        {
            raw.vertices
                .iter_mut()
                .for_each(|vertex| vertex.coordinates = None);
        }
        Ok(())
    }

    /// The vertex that `word` names, by number or by label.
    fn end(&self, word: &str, line: u32, raw: &mut RawGraph) -> Result<u32> {
        let by_label = || {
            self.by_label
                .get(word)
                .copied()
                .filter(|_| !is_number(word))
        };
        match raw.find(&id(word)).or_else(by_label) {
            Some(vertex) => Ok(vertex),
            None if !self.is_counted => raw.add_vertex(&id(word)),
            None => {
                let count = counted(raw.vertices.len(), "vertex");
                Err(FormatError::at(
                    line,
                    format!(
                        "there is no vertex {} among the {count} declared",
                        quoted(word)
                    ),
                ))
            }
        }
    }

    fn edges<'a>(&self, body: impl Iterator<Item = Line<'a>>, raw: &mut RawGraph) -> Result<()> {
        for (line, line_number) in body {
            let mut words = without_relation(line);
            let (Some(u), Some(v)) = (words.next(), words.next()) else {
                return Err(FormatError::at(line_number, "an edge needs two vertices"));
            };
            let u = self.end(u, line_number, raw)?;
            let v = self.end(v, line_number, raw)?;
            let edge = raw.add_edge(u, v, line_number)?;
            let mut words = words.peekable();
            if let Some(weight) = words.next_if(|word| is_number(word) || is_missing(word)) {
                raw.edge_fields.set(edge, "weight", weight);
            }
            // Pajek's own parameters have one or two letters. networkx adds its attributes after
            // them.
            while let (Some(name), Some(value)) = (words.next(), words.next()) {
                if name.len() > 3 && !name.starts_with('[') {
                    raw.edge_fields.set(edge, name, value);
                }
            }
        }
        Ok(())
    }

    /// Reads lines of a vertex and its neighbours.
    fn lists<'a>(&self, body: impl Iterator<Item = Line<'a>>, raw: &mut RawGraph) -> Result<()> {
        for (line, line_number) in body {
            let mut first = None;
            for word in without_relation(line) {
                let vertex = self.end(word.trim_start_matches('-'), line_number, raw)?;
                match first {
                    Some(first) => {
                        raw.add_edge(first, vertex, line_number)?;
                    }
                    None => first = Some(vertex),
                }
            }
        }
        Ok(())
    }

    /// Reads a matrix, whose rows may wrap. In a two-mode network, the rows are the first mode and
    /// the columns the second.
    fn matrix<'a>(&self, body: impl Iterator<Item = Line<'a>>, raw: &mut RawGraph) -> Result<()> {
        let count = raw.vertices.len() as u64;
        let offset = self
            .first_mode_size
            .map_or(0, |first| first as u64)
            .min(count);
        let (rows, columns) = if offset > 0 {
            (offset, count - offset)
        } else {
            (count, count)
        };
        let wrong_size = || {
            FormatError::new(format!(
                "the matrix should have {rows} rows of {columns} numbers"
            ))
        };
        let mut index = 0;
        raw.allows_both_directions = true;
        for (word, line_number) in body.flat_map(|(line, line_number)| {
            line.split_whitespace().map(move |word| (word, line_number))
        }) {
            let value = parse_number(word).ok_or_else(|| {
                FormatError::at(line_number, format!("{} is not a number", quoted(word)))
            })?;
            if index >= rows * columns {
                return Err(wrong_size());
            }
            if value != 0.0 {
                let edge = raw.add_edge(
                    (index / columns) as u32,
                    (offset + index % columns) as u32,
                    line_number,
                )?;
                raw.edge_fields.set(edge, "weight", word);
            }
            index += 1;
        }
        if index == rows * columns {
            Ok(())
        } else {
            Err(wrong_size())
        }
    }
}

/// One spelling for a numeric id, so that `07` is `7`.
fn id(word: &str) -> String {
    word.parse::<u64>()
        .map_or_else(|_| word.to_owned(), |number| number.to_string())
}

/// The words of a line, without the number of a relation such as the `2:` in `2: 1 5`.
fn without_relation(line: &str) -> impl Iterator<Item = &str> {
    let rest = line
        .split_once(':')
        .filter(|(relation, _)| relation.trim().parse::<u32>().is_ok());
    words(rest.map_or(line, |(_, rest)| rest))
}
