//! A graph as its file lists it. Every reader fills a [`RawGraph`], so all formats follow the same rules.

mod attributes;
mod description;
mod fields;
mod finish;
mod vertices;
mod weight_choice;
mod weight_notes;
mod weights;

use std::collections::HashMap;

use attributes::VertexAttributes;
pub use description::{Role, VertexDescription};
pub use fields::{EdgeFields, LengthUnit};
pub use vertices::Axes;

use super::error::{FormatError, Result};
use super::limits::{check_bytes, check_edges, check_vertices};
use crate::formats::import::report::{ImportLog, Occurrences};
use crate::graph::{Adjacency, Vertex};

/// An edge before loops and repeats are dropped.
#[derive(Clone, Copy)]
struct RawEdge {
    u: u32,
    v: u32,
    line: u32,
}

#[derive(Default)]
pub struct RawGraph {
    pub log: ImportLog,
    pub vertices: Vec<Vertex>,
    /// Whether the file gives its edges a direction.
    pub directed: bool,
    /// Whether an edge may be listed from both its ends without being a repeat, as in a matrix.
    pub mirrored: bool,
    /// Whether every vertex should have been declared, so that the report names those that were not.
    pub declares: bool,
    /// Whether ids that differ only in blanks or in how an accent is stored are meant to differ.
    pub exact_ids: bool,
    /// Whether the reader numbered the vertices itself, so that no other file can name them.
    pub has_made_up_ids: bool,
    /// The edges' attributes.
    pub fields: EdgeFields,
    pub vertex_attributes: VertexAttributes,
    /// Whether the format itself says what each number of an edge is, and none is a probability.
    pub has_no_weights: bool,
    /// Whether the edges are the rows of a table other than an export, which may be a matrix written out an entry a row.
    pub is_edge_table: bool,
    pub axes: Axes,
    /// The names of an edge's two ends, where the user gave them.
    pub asked_ends: Option<(String, String)>,
    /// Whether some vertex has degrees with no position in a drawing beside them.
    has_bare_degrees: bool,
    index: HashMap<String, u32>,
    declared: Vec<bool>,
    redeclared: Occurrences,
    edges: Vec<RawEdge>,
}

impl RawGraph {
    pub fn new(log: ImportLog) -> Self {
        Self {
            log,
            ..Self::default()
        }
    }

    pub fn find(&self, id: &str) -> Option<u32> {
        self.index.get(id).copied()
    }

    /// The vertex with this id, added if it is new.
    pub fn vertex(&mut self, id: &str) -> Result<u32> {
        if let Some(vertex) = self.find(id) {
            return Ok(vertex);
        }
        check_vertices(self.vertices.len() as u64 + 1)?;
        let vertex = self.vertices.len() as u32;
        self.index.insert(id.to_owned(), vertex);
        self.vertices.push(Vertex::new(id));
        self.declared.push(false);
        Ok(vertex)
    }

    /// Like [`RawGraph::vertex`], where the file's list of vertices names it.
    pub fn declare(&mut self, id: &str, line: u32) -> Result<u32> {
        let vertex = self.vertex(id)?;
        if std::mem::replace(&mut self.declared[vertex as usize], true) {
            self.redeclared.add(line);
        }
        Ok(vertex)
    }

    /// Like [`RawGraph::declare`], for formats in which a vertex may be named any number of times.
    pub fn mention(&mut self, id: &str) -> Result<u32> {
        let vertex = self.vertex(id)?;
        self.confirm(vertex);
        Ok(vertex)
    }

    /// Counts `vertex` as declared.
    pub fn confirm(&mut self, vertex: u32) {
        self.declared[vertex as usize] = true;
    }

    /// Gives every vertex a new id, if `ids` has one for each in order and they all differ.
    pub fn rename_all(&mut self, ids: Vec<(u32, String)>) {
        let index: HashMap<String, u32> = ids
            .iter()
            .map(|(vertex, id)| (id.clone(), *vertex))
            .collect();
        if index.len() != self.vertices.len()
            || !ids
                .iter()
                .map(|(vertex, _)| *vertex)
                .eq(0..index.len() as u32)
        {
            return;
        }
        for (vertex, (_, id)) in self.vertices.iter_mut().zip(ids) {
            vertex.label.take_if(|label| *label == id);
            vertex.id = id;
        }
        self.index = index;
    }

    /// The line of the first edge at `vertex`.
    pub fn first_line(&self, vertex: usize) -> Option<u32> {
        self.edges
            .iter()
            .find(|edge| [edge.u, edge.v].contains(&(vertex as u32)))
            .map(|edge| edge.line)
    }

    /// Declares the vertices `first`, `first + 1` and so on, if `count` is within the limit.
    pub fn declare_numbered(&mut self, first: u64, count: u64) -> Result<()> {
        check_vertices(count.saturating_add(self.vertices.len() as u64))?;
        (first..first + count).try_for_each(|number| self.mention(&number.to_string()).map(drop))
    }

    /// Gives `vertex` the attributes `names`, with `values` in their order.
    pub fn describe_row<'a>(
        &mut self,
        vertex: u32,
        names: impl IntoIterator<Item = &'a str>,
        values: impl IntoIterator<Item = &'a str>,
    ) {
        let mut description = VertexDescription::default();
        names
            .into_iter()
            .zip(values)
            .for_each(|(name, value)| description.offer(name, value));
        self.describe(vertex, description);
    }

    /// Reports a file that has another number of edges than it `declares`. Far too few is an error.
    pub fn check_edge_count(&mut self, declared: u64) -> Result<()> {
        let found = self.edges.len() as u64;
        if found * 2 < declared {
            return Err(FormatError::new(format!(
                "the file declares {declared} edges and has {found}, as if cut short"
            )));
        }
        if found != declared {
            self.log.doubt(
                None,
                format!("The file declares {declared} edges and has {found}."),
            );
        }
        Ok(())
    }

    pub fn describe(&mut self, vertex: u32, description: VertexDescription) {
        for (name, value) in &description.attributes {
            self.vertex_attributes.set(vertex, name, value);
        }
        self.has_bare_degrees |= description.has_degrees() && !description.is_placed();
        description.apply(&mut self.vertices[vertex as usize]);
    }

    /// Refuses attributes that have outgrown the limit. A reader that gives one value to many must ask as it goes.
    pub fn check_attributes(&self) -> Result<()> {
        // Each value is counted with its bookkeeping, so the limit is not quite that on a file.
        check_bytes(self.fields.bytes.max(self.vertex_attributes.bytes))
    }

    /// Whether no vertex is both the first end of an edge and the second of another.
    pub fn is_two_mode(&self) -> bool {
        let mut is_first = vec![false; self.vertices.len()];
        self.edges
            .iter()
            .for_each(|edge| is_first[edge.u as usize] = true);
        !self.edges.iter().any(|edge| is_first[edge.v as usize])
    }

    /// The number of vertices in each connected component.
    pub fn component_sizes(&self) -> Vec<usize> {
        let ends = self
            .edges
            .iter()
            .filter(|edge| edge.u != edge.v)
            .map(|edge| (edge.u as usize, edge.v as usize));
        Adjacency::new(self.vertices.len(), ends)
            .components()
            .iter()
            .map(Vec::len)
            .collect()
    }

    /// Lists an edge, and gives its number for [`EdgeFields::set`].
    pub fn edge(&mut self, u: u32, v: u32, line: u32) -> Result<u32> {
        check_edges(self.edges.len() as u64 + 1)?;
        self.edges.push(RawEdge { u, v, line });
        Ok(self.edges.len() as u32 - 1)
    }

    /// Lists an edge between the vertices with these ids.
    pub fn join(&mut self, u: &str, v: &str, line: u32) -> Result<u32> {
        let (u, v) = (self.vertex(u)?, self.vertex(v)?);
        self.edge(u, v, line)
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }
}
