//! A network, read from a file or built edge by edge.

use std::collections::HashSet;
use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::error::Error;
use super::reading::{ReadOptions, with_hint};
use crate::formats::{self, Choice, Import, Medium, Note, Project, SourceFile};
use crate::graph::{GraphData, GraphError, Link, Probability, Vertex, VertexId};

/// An undirected network. An edge has a probability of its own, or takes the one that
/// [`Options`](crate::Options) gives.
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
    /// Shared with the problems that are made from it, and copied only if it is then changed.
    pub(super) data: Arc<GraphData>,
    pub(super) title: String,
    pub(super) medium: Medium,
    /// What a saved project has besides its network.
    pub(super) project: Option<Box<Project>>,
    /// The reader's notes.
    pub(super) notes: Vec<Note>,
    /// Their texts, which [`Network::notes`] lends as a slice.
    note_texts: Vec<String>,
    /// Made when the network is first changed, since only changes need it.
    index: Option<Index>,
}

/// Finds vertices and edges quickly while a network is being built.
#[derive(Clone, Debug)]
struct Index {
    vertices_by_id: FxHashMap<String, VertexId>,
    /// The ends of each edge, lower first.
    joined_pairs: HashSet<(VertexId, VertexId)>,
}

impl Index {
    fn new(data: &GraphData) -> Self {
        let ids = data.vertices.iter().map(|vertex| vertex.id.clone());
        let pairs = (data.links.iter()).map(|link| (link.u.min(link.v), link.u.max(link.v)));
        Self {
            vertices_by_id: ids.zip((0..).map(VertexId::new)).collect(),
            joined_pairs: pairs.collect(),
        }
    }

    /// The vertex with this id, which is added to `data` if it is new.
    fn find_or_add(&mut self, id: String, data: &mut GraphData) -> VertexId {
        *self.vertices_by_id.entry(id).or_insert_with_key(|id| {
            data.vertices.push(Vertex::new(id));
            VertexId::new(data.vertices.len() - 1)
        })
    }
}

impl Network {
    /// A network with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// What a reader found in the file with this name.
    pub(crate) fn from_import(import: Import, file_name: &str) -> Self {
        let mut project = import.project;
        if let Some(project) = &mut project {
            project.network = GraphData::default();
        }
        let title = Path::new(file_name).file_prefix().unwrap_or_default();
        let notes = import.report.notes;
        Self {
            data: Arc::new(import.network),
            title: title.to_string_lossy().into_owned(),
            project,
            note_texts: notes.iter().map(|note| note.text.clone()).collect(),
            notes,
            ..Self::default()
        }
    }

    /// The network of `project`, with its settings.
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub(crate) fn from_project(mut project: Project) -> Self {
        Self {
            data: Arc::new(std::mem::take(&mut project.network)),
            project: Some(Box::new(project)),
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
        for (u, v) in edges {
            network.add_edge(u, v, None)?;
        }
        Ok(network)
    }

    /// Reads a graph file in any format that the page takes, compressed or not. See
    /// [`Network::notes`] for what was guessed.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened, is damaged, or can be read in no way that is convincing.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let unreadable = |error| Error::input(format!("{name} could not be read: {error}"));
        formats::check_bytes(std::fs::metadata(path).map_err(unreadable)?.len())?;
        Self::from_bytes(&name, std::fs::read(path).map_err(unreadable)?)
    }

    /// The same for a file in memory. Its `name` is for messages, and a hint at its format; it may
    /// be empty.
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
        let import = options.import(source, with_hint)?;
        Ok(Self {
            medium,
            ..Self::from_import(import, &name)
        })
    }

    /// Adds a vertex with this id, unless there is one.
    pub fn add_vertex(&mut self, id: impl Display) {
        let (data, index) = self.for_editing();
        index.find_or_add(id.to_string(), data);
    }

    /// The graph to change, and its index.
    fn for_editing(&mut self) -> (&mut GraphData, &mut Index) {
        // A saved layout, plan or challenge was made for the network as it was.
        if let Some(project) = &mut self.project {
            project.positions.clear();
            project.plan.clear();
            project.challenge = None;
        }
        let index = self.index.get_or_insert_with(|| Index::new(&self.data));
        (Arc::make_mut(&mut self.data), index)
    }

    /// Adds an edge, with a probability or `None`, and its ends if they are new.
    ///
    /// # Errors
    ///
    /// If it is a loop or is there already, or the probability is not above 0 and at most 1.
    /// Nothing is added then.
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
        let (data, index) = self.for_editing();
        let u = index.find_or_add(from.clone(), data);
        let v = index.find_or_add(to.clone(), data);
        if !index.joined_pairs.insert((u.min(v), u.max(v))) {
            return Err(GraphError::RepeatedEdge(from, to).into());
        }
        data.links.push(Link {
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
            let probability = link
                .probability
                .map(|_| link.effective_probability(None).get());
            (self.id(link.u), self.id(link.v), probability)
        })
    }

    /// What the reader guessed, merged or left out, a sentence each.
    pub fn notes(&self) -> &[String] {
        &self.note_texts
    }

    /// The notes that the user should not miss: a guess that may be wrong, or that repeated edges
    /// were merged.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        warnings(&self.notes, &[])
    }

    fn id(&self, vertex: VertexId) -> &str {
        &self.data.vertices[vertex.index()].id
    }
}

/// The texts of the notes that are doubtful, or are about repeated edges or `other_topics`.
pub(super) fn warnings<'a>(
    notes: &'a [Note],
    other_topics: &'a [Choice],
) -> impl Iterator<Item = &'a str> {
    let matters = |choice| choice == Choice::Repeats || other_topics.contains(&choice);
    notes
        .iter()
        .filter(move |note| note.doubtful || note.choice.is_some_and(matters))
        .map(|note| note.text.as_str())
}
