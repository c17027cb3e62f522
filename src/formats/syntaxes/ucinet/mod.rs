//! UCINET's DL: keywords, then a matrix, an edge list or a list of neighbours.

mod header;

use std::collections::HashMap;

use header::{DataLayout, Header, Word, keyword, words};

use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::{is_missing, number};
use crate::formats::lexical::quoting::quoted;
use crate::formats::limits::{check_cells, check_edges, check_vertices};
use crate::formats::raw_graph::RawGraph;
use crate::formats::syntaxes::syntax::Syntax;

pub const SYNTAX: Syntax = Syntax {
    format: Format::new("dl", "UCINET DL", &["dl"]),
    sniff,
    read,
    write: None,
};

fn sniff(text: &str) -> bool {
    let start: Vec<String> = words(text).take(2).map(|(word, _)| keyword(word)).collect();
    matches!(&start[..], [first, next] if first == "dl" && ["n", "nr", "nc", "nm", "format"].contains(&next.as_str()))
        && words(text).any(|(word, _)| keyword(word).starts_with("data"))
}

/// The vertices of the rows or of the columns.
#[derive(Default)]
struct Mode {
    vertices: Vec<u32>,
    /// DL ignores the case of labels.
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
        raw.log.doubt(
            None,
            format!(
                "The file has {} matrices; the first was read.",
                header.matrices
            ),
        );
    }
    if header.is_two_mode {
        raw.log.tell("The rows and the columns are different vertices, so each entry joins a row to a column.");
    }
    raw.mirrored = true;
    let mut parser = Parser {
        header,
        modes: Default::default(),
        raw,
    };
    let sides = 0..1 + usize::from(parser.header.is_two_mode);
    for side in sides.clone() {
        let labels = &parser.header.labels;
        let own = if labels[side].is_empty() && sides.len() == 1 {
            &labels[1]
        } else {
            &labels[side]
        };
        check_vertices(own.len() as u64)?;
        own.clone()
            .into_iter()
            .try_for_each(|label| parser.add(side, Some(label)).map(drop))?;
        if !parser.has_embedded_labels(side) {
            parser.fill(side)?;
        }
    }
    // A mark parts one matrix from the next.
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
    sides.into_iter().try_for_each(|side| parser.fill(side))?;
    raw.fields.imply_default("weight", 1.0);
    Ok(())
}

impl Parser<'_, '_> {
    fn mode(&self, side: usize) -> usize {
        if self.header.is_two_mode { side } else { 0 }
    }

    fn has_embedded_labels(&self, side: usize) -> bool {
        self.header.are_embedded[side]
            || !self.header.is_two_mode && self.header.are_embedded.contains(&true)
    }

    /// Adds the next vertex of a side. Its id is its label, or else its number.
    fn add(&mut self, side: usize, label: Option<&str>) -> Result<u32> {
        let position = self.modes[side].vertices.len() + 1;
        let letter = if self.header.is_two_mode {
            ["r", "c"][side]
        } else {
            ""
        };
        let mut id = label.map_or_else(|| format!("{letter}{position}"), str::to_owned);
        while self.raw.find(&id).is_some() {
            id = format!("{id} ({letter}{position})");
        }
        let vertex = self.raw.mention(&id)?;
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
    fn fill(&mut self, side: usize) -> Result<()> {
        let count = self.header.sizes[side].unwrap_or(0) as usize;
        (self.modes[side].vertices.len()..count).try_for_each(|_| self.add(side, None).map(drop))
    }

    fn labelled(&mut self, side: usize, label: &str) -> Result<u32> {
        let side = self.mode(side);
        self.modes[side]
            .by_label
            .get(&label.to_lowercase())
            .copied()
            .map_or_else(|| self.add(side, Some(label)), Ok)
    }

    /// The vertex that a word of a list names.
    fn vertex(&mut self, side: usize, (word, line): Word<'_>) -> Result<u32> {
        if self.has_embedded_labels(side) || self.header.sizes[side].is_none() {
            return self.labelled(side, word);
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

    /// Lists an edge, unless `value` is 0 or missing. It may be empty.
    fn entry(&mut self, u: u32, v: u32, (value, line): Word<'_>) -> Result<()> {
        match number(value) {
            Some(0.0) => {}
            None if is_missing(value) || value == "." => {}
            None if !value.is_empty() => {
                return Err(FormatError::at(
                    line,
                    format!("{} is not a number", quoted(value)),
                ));
            }
            _ => {
                let edge = self.raw.edge(u, v, line)?;
                if !value.is_empty() {
                    self.raw.fields.set(edge, "weight", value);
                }
            }
        }
        Ok(())
    }

    /// Reads the line that is the `row`th of a list.
    fn list(&mut self, first: Word<'_>, rest: &[Word<'_>], row: usize) -> Result<()> {
        let line = first.1;
        let number = row.to_string();
        let u = self.vertex(
            0,
            if self.header.layout == DataLayout::CountedNodeList {
                (&number, line)
            } else {
                first
            },
        )?;
        let is_edge_list = self.header.layout == DataLayout::EdgeList;
        for &word in rest.iter().take(if is_edge_list { 1 } else { rest.len() }) {
            let v = self.vertex(1, word)?;
            self.entry(
                u,
                v,
                rest.get(1)
                    .copied()
                    .filter(|_| is_edge_list)
                    .unwrap_or(("", line)),
            )?;
        }
        Ok(())
    }

    fn matrix<'a>(&mut self, data: &mut impl Iterator<Item = Word<'a>>) -> Result<()> {
        let [Some(rows), Some(columns)] = self.header.sizes else {
            return Err(FormatError::new("a DL matrix needs its size, as in n = 5"));
        };
        check_cells(rows * columns)?;
        let misfit = || {
            FormatError::new(format!(
                "the DL matrix should have {rows} rows of {columns} entries"
            ))
        };
        let tops = match self.header.are_embedded[1] {
            true => (0..columns)
                .map(|_| self.labelled(1, data.next().ok_or_else(misfit)?.0))
                .collect::<Result<Vec<_>>>()?,
            false => Vec::new(),
        };
        let mut entries = Vec::new();
        let mut sides = Vec::new();
        for row in 0..rows as usize {
            if self.header.are_embedded[0] {
                let label = data.next().ok_or_else(misfit)?.0;
                let is_known = self.modes[0].by_label.contains_key(&label.to_lowercase());
                // With one mode, a row's label that is not among the columns' is taken by its place.
                let by_place = tops
                    .get(row)
                    .copied()
                    .filter(|_| !is_known && !self.header.is_two_mode);
                sides.push(by_place.map_or_else(|| self.labelled(0, label), Ok)?);
            }
            let range = match self.header.layout {
                DataLayout::UpperHalf => row..columns as usize,
                DataLayout::LowerHalf => 0..(row + 1).min(columns as usize),
                _ => 0..columns as usize,
            };
            for column in range.filter(|&column| column != row || !self.header.lacks_diagonal) {
                let word = data.next().ok_or_else(misfit)?;
                entries.extend((word.0 != "0").then_some((row, column, word)));
                check_edges(entries.len() as u64)?;
            }
        }
        if self.header.matrices <= 1 && data.next().is_some() {
            return Err(misfit());
        }
        (0..=self.mode(1)).try_for_each(|side| self.fill(side))?;
        for (row, column, word) in entries {
            let u = sides.get(row).or(self.modes[0].vertices.get(row));
            let v = tops
                .get(column)
                .or(self.modes[self.mode(1)].vertices.get(column));
            let (&u, &v) = u.zip(v).ok_or_else(misfit)?;
            self.entry(u, v, word)?;
        }
        Ok(())
    }
}
