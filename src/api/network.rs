//! A network, read from a file or built edge by edge.

use std::collections::HashSet;
use std::fmt::Display;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::reading::{title, with_hint};
use super::{Error, ErrorKind, ReadOptions};
use crate::formats::{self, Choice, Import, Medium, Note, Project, SourceFile};
use crate::graph::{GraphData, GraphError, Link, Probability, Vertex, VertexId};

/// An undirected network. An edge has a probability of its own, or takes the one that [`Options`](crate::Options) gives.
///
/// ```
/// let mut network = reachlab::Network::new();
/// network.add_edge("Oslo", "Bergen", 0.999)?;
/// network.add_edge("Oslo", "Trondheim", None)?;
/// assert_eq!(network.vertices().collect::<Vec<_>>(), ["Oslo", "Bergen", "Trondheim"]);
/// # Ok::<(), reachlab::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Network {
    pub(super) data: GraphData,
    pub(super) title: String,
    pub(super) medium: Medium,
    /// What a saved project has besides its network.
    pub(super) project: Option<Box<Project>>,
    pub(super) report: Vec<Note>,
    /// The texts of the report, which [`Network::notes`] lends as a slice.
    notes: Vec<String>,
    /// These two are filled when the network is first changed.
    by_id: FxHashMap<String, VertexId>,
    joined: HashSet<(VertexId, VertexId)>,
}

impl Network {
    /// A network with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn of(
        Import {
            network: data,
            report,
            project,
        }: Import,
        file_name: &str,
    ) -> Self {
        let project = project.map(|project| {
            Box::new(Project {
                network: GraphData::default(),
                ..*project
            })
        });
        let notes = report.notes.iter().map(|note| note.text.clone()).collect();
        Self {
            data,
            title: title(file_name),
            project,
            report: report.notes,
            notes,
            ..Self::default()
        }
    }

    /// The network with these edges, none of which has a probability of its own.
    ///
    /// # Errors
    ///
    /// If an edge is a loop or is given twice.
    pub fn from_edges<V: Display>(edges: impl IntoIterator<Item = (V, V)>) -> Result<Self, Error> {
        let mut network = Self::new();
        edges
            .into_iter()
            .try_for_each(|(u, v)| network.add_edge(u, v, None))?;
        Ok(network)
    }

    /// Reads a graph file in any format that the page takes, packed or not. See [`Network::notes`] for what was guessed.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened, is damaged, or can be read in no way that is convincing.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let unreadable = |error| {
            Error::new(
                ErrorKind::Input,
                format!("{name} could not be read: {error}"),
            )
        };
        formats::check_bytes(std::fs::metadata(path).map_err(unreadable)?.len())?;
        Self::from_bytes(&name, std::fs::read(path).map_err(unreadable)?)
    }

    /// The same for a file in memory. Its `name` is for messages, and a hint at its format; it may be empty.
    ///
    /// # Errors
    ///
    /// As for [`Network::read`].
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Self::from_bytes_with(name, bytes, &ReadOptions::new())
    }

    /// The same, read as `options` say.
    ///
    /// # Errors
    ///
    /// As for [`Network::read`], and if an option makes no sense.
    pub fn from_bytes_with(
        name: &str,
        bytes: impl Into<Vec<u8>>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        Self::from_source(SourceFile::new(name, bytes), options)
    }

    pub(super) fn from_source(source: SourceFile, options: &ReadOptions) -> Result<Self, Error> {
        let name = source.name.clone();
        let medium = source.medium;
        Ok(Self {
            medium,
            ..Self::of(options.import(source, with_hint)?, &name)
        })
    }

    /// Adds a vertex with this id, unless there is one.
    pub fn add_vertex(&mut self, id: impl Display) {
        self.vertex(id.to_string());
    }

    fn vertex(&mut self, id: String) -> VertexId {
        let GraphData {
            vertices, links, ..
        } = &mut self.data;
        if self.by_id.is_empty() {
            // These were made for the network as it was.
            if let Some(project) = &mut self.project {
                (project.positions, project.plan, project.challenge) = Default::default();
            }
            self.by_id = vertices
                .iter()
                .enumerate()
                .map(|(index, vertex)| (vertex.id.clone(), VertexId::new(index)))
                .collect();
            self.joined = links
                .iter()
                .map(|link| (link.u.min(link.v), link.u.max(link.v)))
                .collect();
        }
        *self.by_id.entry(id).or_insert_with_key(|id| {
            vertices.push(Vertex::new(id));
            VertexId::new(vertices.len() - 1)
        })
    }

    /// Adds an edge, with a probability or `None`, and its ends if they are new.
    ///
    /// # Errors
    ///
    /// If it is a loop or is there already, or the probability is not above 0 and at most 1. Nothing is added then.
    pub fn add_edge(
        &mut self,
        u: impl Display,
        v: impl Display,
        probability: impl Into<Option<f64>>,
    ) -> Result<(), Error> {
        let from = u.to_string();
        let to = v.to_string();
        let probability = probability.into().map(Probability::new).transpose()?;
        if from == to {
            return Err(GraphError::Loop(from).into());
        }
        let (u, v) = (self.vertex(from.clone()), self.vertex(to.clone()));
        if !self.joined.insert((u.min(v), u.max(v))) {
            return Err(GraphError::RepeatedEdge(from, to).into());
        }
        self.data.links.push(Link {
            probability,
            ..Link::new(u, v)
        });
        Ok(())
    }

    /// The ids of the vertices, in the order in which they were added or read.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = &str> {
        self.data.vertices.iter().map(|vertex| vertex.id.as_str())
    }

    /// The ids of each edge's ends, with its own probability if it has one.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (&str, &str, Option<f64>)> {
        self.data.links.iter().map(|link| {
            (
                self.id(link.u),
                self.id(link.v),
                link.probability.map(|_| link.resolved(None).get()),
            )
        })
    }

    /// What the reader guessed, merged or left out, a sentence each.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Those of the notes that the user should not miss: a guess that may be wrong, or that repeated edges were merged.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        warnings(&self.report, &[])
    }

    fn id(&self, vertex: VertexId) -> &str {
        &self.data.vertices[vertex.index()].id
    }
}

/// The texts of the notes that are doubtful, or are about repeats or one of the `others`.
pub(super) fn warnings<'a>(
    notes: &'a [Note],
    others: &'a [Choice],
) -> impl Iterator<Item = &'a str> {
    let matters = |choice| choice == Choice::Repeats || others.contains(&choice);
    notes
        .iter()
        .filter(move |note| note.doubtful || note.choice.is_some_and(matters))
        .map(|note| note.text.as_str())
}
