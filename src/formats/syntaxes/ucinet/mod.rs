//! UCINET's DL: keywords, then a matrix, an edge list or a list of neighbours.
//!
//! A *side* is 0 for the rows and 1 for the columns. In a one-mode network, both sides have the
//! same vertices.

mod header;

use std::collections::HashMap;

use header::{DataLayout, Header, Word, keyword, words};

use super::syntax::Syntax;
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::cell::{is_missing, parse_number};
use crate::formats::lexical::quoting::quoted;
use crate::formats::lexical::vocabulary::is_in_list;
use crate::formats::limits::{check_cells, check_edges, check_vertices};
use crate::formats::raw_graph::RawGraph;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("dl", "UCINET DL", &["dl"]),
    sniff,
    read,
    write: None,
};

fn sniff(text: &str) -> bool {
    let start: Vec<String> = words(text).take(2).map(|(word, _)| keyword(word)).collect();
    let starts_like_dl = match &start[..] {
        [first, next] => first == "dl" && is_in_list(next, "n nr nc nm format"),
        _ => false,
    };
    starts_like_dl && words(text).any(|(word, _)| keyword(word).starts_with("data"))
}

/// The vertices of the rows or of the columns.
#[derive(Default)]
struct Mode {
    vertices: Vec<u32>,
    /// The vertices by their labels in lower case, since DL ignores case.
    by_label: HashMap<String, u32>,
}

struct Parser<'a, 'd> {
    header: Header<'a>,
    /// With one mode, only the first is used.
    modes: [Mode; 2],
    raw: &'d mut RawGraph,
}

fn read(text: &str, raw: &mut RawGraph) -> Result<()> {
    let mut words = words(text).peekable();
    let header = Header::read(&mut words)?;
    check_vertices(header.sizes.iter().flatten().copied().max().unwrap_or(0))?;
    if header.matrices > 1 {
        raw.log.note_doubt(
            None,
            format!(
                "The file has {} matrices; the first was read.",
                header.matrices
            ),
        );
    }
    if header.is_two_mode {
        raw.log.note(
            "The rows and the columns are different vertices, so each entry joins a row \
            to a column.",
        );
    }
    raw.allows_both_directions = true;
    let mut parser = Parser {
        header,
        modes: Default::default(),
        raw,
    };

    // Add the vertices that the header names or counts.
    let sides = 0..1 + usize::from(parser.header.is_two_mode);
    for side in sides.clone() {
        let labels = &parser.header.labels;
        let own = if labels[side].is_empty() && sides.len() == 1 {
            &labels[1]
        } else {
            &labels[side]
        };
        check_vertices(own.len() as u64)?;
        for label in own.clone() {
            parser.add_vertex(side, Some(label))?;
        }
        if !parser.has_embedded_labels(side) {
            parser.fill_to_size(side)?;
        }
    }
    // A `!` or `|` separates one matrix from the next.
    let mut data = words
        .take_while(|(word, _)| !matches!(*word, "!" | "|"))
        .peekable();
    if matches!(
        parser.header.layout,
        DataLayout::FullMatrix | DataLayout::UpperHalf | DataLayout::LowerHalf
    ) {
        return parser.matrix(&mut data);
    }
    let mut row = 0;
    while let Some(first) = data.next() {
        let rest: Vec<Word<'_>> =
            std::iter::from_fn(|| data.next_if(|(_, line)| *line == first.1)).collect();
        row += 1;
        parser.list(first, &rest, row)?;
    }
    sides
        .into_iter()
        .try_for_each(|side| parser.fill_to_size(side))?;
    raw.edge_fields.imply_default("weight", 1.0);
    Ok(())
}

impl Parser<'_, '_> {
    /// The index in `modes` of a side's vertices.
    fn mode(&self, side: usize) -> usize {
        if self.header.is_two_mode { side } else { 0 }
    }

    fn has_embedded_labels(&self, side: usize) -> bool {
        self.header.are_embedded[side]
            || !self.header.is_two_mode && self.header.are_embedded.contains(&true)
    }

    /// Adds the next vertex of a side. Its id is its label, or else its number. An id that is taken
    /// gets the number in brackets.
    fn add_vertex(&mut self, side: usize, label: Option<&str>) -> Result<u32> {
        let position = self.modes[side].vertices.len() + 1;
        let character = if self.header.is_two_mode {
            ["r", "c"][side]
        } else {
            ""
        };
        let mut id = label.map_or_else(|| format!("{character}{position}"), str::to_owned);
        while self.raw.find(&id).is_some() {
            id = format!("{id} ({character}{position})");
        }
        let vertex = self.raw.ensure_declared(&id)?;
        self.modes[side].vertices.push(vertex);
        if let Some(label) = label {
            self.modes[side]
                .by_label
                .entry(label.to_lowercase())
                .or_insert(vertex);
        }
        Ok(vertex)
    }

    /// Adds vertices without labels, until the side has as many as the header says.
    fn fill_to_size(&mut self, side: usize) -> Result<()> {
        let count = self.header.sizes[side].unwrap_or(0) as usize;
        (self.modes[side].vertices.len()..count)
            .try_for_each(|_| self.add_vertex(side, None).map(drop))
    }

    /// The vertex with this label, which is added if it is new.
    fn vertex_with_label(&mut self, side: usize, label: &str) -> Result<u32> {
        let side = self.mode(side);
        self.modes[side]
            .by_label
            .get(&label.to_lowercase())
            .copied()
            .map_or_else(|| self.add_vertex(side, Some(label)), Ok)
    }

    /// The vertex that a word of a list names.
    fn vertex(&mut self, side: usize, (word, line): Word<'_>) -> Result<u32> {
        if self.has_embedded_labels(side) || self.header.sizes[side].is_none() {
            return self.vertex_with_label(side, word);
        }
        let Mode { vertices, by_label } = &self.modes[self.mode(side)];
        let by_number = word
            .parse::<usize>()
            .ok()
            .and_then(|number| vertices.get(number.checked_sub(1)?));
        let found = by_number
            .or_else(|| by_label.get(&word.to_lowercase()))
            .copied();
        found.ok_or_else(|| {
            FormatError::at(
                line,
                format!(
                    "{} is not one of the vertices 1 to {}",
                    quoted(word),
                    vertices.len()
                ),
            )
        })
    }

    /// Lists an edge, unless `value` is 0 or missing. An empty value gives an edge without a
    /// weight.
    fn add_entry(&mut self, u: u32, v: u32, (value, line): Word<'_>) -> Result<()> {
        match parse_number(value) {
            Some(0.0) => {}
            None if is_missing(value) || value == "." => {}
            None if !value.is_empty() => {
                return Err(FormatError::at(
                    line,
                    format!("{} is not a number", quoted(value)),
                ));
            }
            _ => {
                let edge = self.raw.add_edge(u, v, line)?;
                if !value.is_empty() {
                    self.raw.edge_fields.set(edge, "weight", value);
                }
            }
        }
        Ok(())
    }

    /// Reads one line of a list, which is the `row`th, counted from 1.
    fn list(&mut self, first: Word<'_>, rest: &[Word<'_>], row: usize) -> Result<()> {
        let (_, line) = first;
        // A counted list starts with the number of neighbours, and the row gives the vertex.
        let u = match self.header.layout {
            DataLayout::CountedNodeList => self.vertex(0, (&row.to_string(), line))?,
            _ => self.vertex(0, first)?,
        };
        let (neighbours, value) = match (self.header.layout, rest) {
            (DataLayout::EdgeList, [_, value, ..]) => (&rest[..1], *value),
            _ => (rest, ("", line)),
        };
        for &word in neighbours {
            let v = self.vertex(1, word)?;
            self.add_entry(u, v, value)?;
        }
        Ok(())
    }

    /// Reads a full or half matrix. The entries are collected first, since embedded labels give the
    /// vertices only as the rows are read.
    fn matrix<'a>(&mut self, data: &mut impl Iterator<Item = Word<'a>>) -> Result<()> {
        let [Some(rows), Some(columns)] = self.header.sizes else {
            return Err(FormatError::new("a DL matrix needs its size, as in n = 5"));
        };
        check_cells(rows * columns)?;
        let wrong_size = || {
            FormatError::new(format!(
                "the DL matrix should have {rows} rows of {columns} entries"
            ))
        };
        let column_vertices = match self.header.are_embedded[1] {
            true => (0..columns)
                .map(|_| self.vertex_with_label(1, data.next().ok_or_else(wrong_size)?.0))
                .collect::<Result<Vec<_>>>()?,
            false => Vec::new(),
        };
        let mut entries = Vec::new();
        let mut row_vertices = Vec::new();
        for row in 0..rows as usize {
            if self.header.are_embedded[0] {
                let label = data.next().ok_or_else(wrong_size)?.0;
                let is_known = self.modes[0].by_label.contains_key(&label.to_lowercase());
                // With one mode, a row whose label is not among the columns' is matched by its
                // position.
                let by_position = column_vertices
                    .get(row)
                    .copied()
                    .filter(|_| !is_known && !self.header.is_two_mode);
                row_vertices
                    .push(by_position.map_or_else(|| self.vertex_with_label(0, label), Ok)?);
            }
            let range = match self.header.layout {
                DataLayout::UpperHalf => row..columns as usize,
                DataLayout::LowerHalf => 0..(row + 1).min(columns as usize),
                _ => 0..columns as usize,
            };
            for column in range.filter(|&column| column != row || !self.header.lacks_diagonal) {
                let word = data.next().ok_or_else(wrong_size)?;
                if word.0 != "0" {
                    entries.push((row, column, word));
                }
                check_edges(entries.len() as u64)?;
            }
        }
        if self.header.matrices <= 1 && data.next().is_some() {
            return Err(wrong_size());
        }
        (0..=self.mode(1)).try_for_each(|side| self.fill_to_size(side))?;
        for (row, column, word) in entries {
            let u = row_vertices.get(row).or(self.modes[0].vertices.get(row));
            let v = column_vertices
                .get(column)
                .or(self.modes[self.mode(1)].vertices.get(column));
            let (&u, &v) = u.zip(v).ok_or_else(wrong_size)?;
            self.add_entry(u, v, word)?;
        }
        Ok(())
    }
}
