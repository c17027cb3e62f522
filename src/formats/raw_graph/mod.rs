//! A graph as its file lists it. Every reader fills a [`RawGraph`], so all formats follow the same
//! rules.

mod absent_edges;
mod attributes;
mod description;
mod fields;
mod finish;
mod mapping_guess;
mod vertices;
mod weight_choice;
mod weight_notes;
mod weights;

use std::collections::HashMap;

use attributes::VertexAttributes;
pub use description::{Role, VertexDescription};
pub use fields::{EdgeFields, LengthUnit};

use super::error::{FormatError, Result};
use super::limits::{check_bytes, check_edges, check_vertices};
use super::report::{ImportLog, Occurrences};
use crate::graph::{Adjacency, Vertex};

/// What a format means by x and y.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Axes {
    /// A drawing, with y growing downwards.
    #[default]
    Drawing,
    /// A map in any projection or none, with y growing northwards.
    Map,
    /// Longitude and latitude, if all are in range; else a map.
    Degrees,
}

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
    pub is_directed: bool,
    /// Whether an edge may be listed from both its ends without counting as a repeat, as in a
    /// matrix.
    pub allows_both_directions: bool,
    /// Whether every vertex should have been declared, so that the report names those that were
    /// not.
    pub expects_declarations: bool,
    /// Whether ids that differ only in whitespace or in how an accent is stored are different
    /// vertices.
    pub has_exact_ids: bool,
    /// Whether the reader numbered the vertices itself, so that no other file can name them.
    pub has_generated_ids: bool,
    /// The edges' attributes.
    pub edge_fields: EdgeFields,
    pub vertex_attributes: VertexAttributes,
    /// Whether the format defines what each number of an edge is, and none is a probability.
    pub has_no_weights: bool,
    /// Whether the edges are the rows of a table that we did not export. Such a table may be a
    /// matrix written out with one entry per row.
    pub is_edge_table: bool,
    pub axes: Axes,
    /// The names of an edge's two ends, where the user gave them.
    pub chosen_ends: Option<(String, String)>,
    /// Whether some vertex has latitude and longitude but no position in a drawing.
    has_undrawn_degrees: bool,
    /// The vertex of each id.
    index: HashMap<String, u32>,
    /// For each vertex, whether the file's list of vertices names it.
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

    /// The index of the vertex with this id, which is added if it is new.
    pub fn add_vertex(&mut self, id: &str) -> Result<u32> {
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

    /// Like [`RawGraph::add_vertex`], for an entry in the file's list of vertices. A second entry
    /// for one id is reported.
    pub fn declare(&mut self, id: &str, line: u32) -> Result<u32> {
        let vertex = self.add_vertex(id)?;
        if std::mem::replace(&mut self.declared[vertex as usize], true) {
            self.redeclared.add(line);
        }
        Ok(vertex)
    }

    /// Like [`RawGraph::declare`], for formats in which a vertex may be named any number of times.
    pub fn ensure_declared(&mut self, id: &str) -> Result<u32> {
        let vertex = self.add_vertex(id)?;
        self.mark_declared(vertex);
        Ok(vertex)
    }

    pub fn mark_declared(&mut self, vertex: u32) {
        self.declared[vertex as usize] = true;
    }

    /// Gives every vertex a new id. Nothing changes unless `ids` lists each vertex once, in order,
    /// and the new ids all differ.
    pub fn rename_all(&mut self, ids: Vec<(u32, String)>) {
        let index: HashMap<String, u32> = ids
            .iter()
            .map(|(vertex, id)| (id.clone(), *vertex))
            .collect();
        let listed_vertices = ids.iter().map(|(vertex, _)| *vertex);
        if index.len() != self.vertices.len() || !listed_vertices.eq(0..index.len() as u32) {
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
        for number in first..first + count {
            self.ensure_declared(&number.to_string())?;
        }
        Ok(())
    }

    /// Gives `vertex` the attributes `names`, with `values` in their order.
    pub fn describe_row<'a>(
        &mut self,
        vertex: u32,
        names: impl IntoIterator<Item = &'a str>,
        values: impl IntoIterator<Item = &'a str>,
    ) {
        let mut description = VertexDescription::default();
        for (name, value) in names.into_iter().zip(values) {
            description.add_attribute(name, value);
        }
        self.describe(vertex, description);
    }

    /// Reports a file whose number of edges differs from the number that it declares. Fewer than
    /// half is an error.
    pub fn check_edge_count(&mut self, declared: u64) -> Result<()> {
        let found = self.edges.len() as u64;
        if found * 2 < declared {
            return Err(FormatError::new(format!(
                "the file declares {declared} edges and has {found}, as if cut short"
            )));
        }
        if found != declared {
            self.log.note_doubt(
                None,
                format!("The file declares {declared} edges and has {found}."),
            );
        }
        Ok(())
    }

    /// Gives `vertex` its label, coordinates and attributes.
    pub fn describe(&mut self, vertex: u32, description: VertexDescription) {
        for (name, value) in &description.attributes {
            self.vertex_attributes.set(vertex, name, value);
        }
        self.has_undrawn_degrees |= description.has_degrees() && !description.has_position();
        description.apply(&mut self.vertices[vertex as usize]);
    }

    /// Fails if the attributes have outgrown the limit. A reader that gives one value to many items
    /// must call this as it goes.
    pub fn check_attributes(&self) -> Result<()> {
        // Each value is counted with its bookkeeping, so the limit is not quite that on a file.
        check_bytes(self.edge_fields.bytes.max(self.vertex_attributes.bytes))
    }

    /// Whether the graph is bipartite by its columns: no vertex is both the first end of an edge
    /// and the second end of one.
    pub fn is_two_mode(&self) -> bool {
        let mut is_first = vec![false; self.vertices.len()];
        for edge in &self.edges {
            is_first[edge.u as usize] = true;
        }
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

    /// Lists an edge, and returns its index for [`EdgeFields::set`].
    pub fn add_edge(&mut self, u: u32, v: u32, line: u32) -> Result<u32> {
        check_edges(self.edges.len() as u64 + 1)?;
        self.edges.push(RawEdge { u, v, line });
        Ok(self.edges.len() as u32 - 1)
    }

    /// Lists an edge between the vertices with these ids, adding any that is new.
    pub fn add_edge_by_ids(&mut self, u: &str, v: &str, line: u32) -> Result<u32> {
        let u = self.add_vertex(u)?;
        let v = self.add_vertex(v)?;
        self.add_edge(u, v, line)
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }
}
