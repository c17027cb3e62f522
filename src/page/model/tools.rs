//! What a tap on the graph does with each tool.

use super::document::Document;
use super::pair::Pair;
use crate::graph::VertexId;
use crate::layout::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Explore,
    Draw,
    Erase,
    Sources,
    Pin,
}

/// What lies under a tap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TapTarget {
    Vertex(VertexId),
    Edge(Pair),
    Background(Point),
}

/// A change to the document that can be made both with a tool and with a button.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edit {
    AddVertex(Point),
    RemoveVertex(VertexId),
    AddLink(Pair),
    RemoveEdge(Pair),
    ToggleSource(VertexId),
    Pin(Pair),
    Unpin(Pair),
}

/// What follows from a tap.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reaction {
    /// The vertices that are picked afterwards: none, one or two.
    pub picked: Vec<VertexId>,
    pub edit: Option<Edit>,
}

impl Edit {
    /// Its name in the undo history.
    pub fn name(self) -> &'static str {
        match self {
            Self::AddVertex(_) => "add vertex",
            Self::RemoveVertex(_) => "remove vertex",
            Self::AddLink(_) => "add edge",
            Self::RemoveEdge(_) => "remove edge",
            Self::ToggleSource(_) => "sources",
            Self::Pin(_) => "pin edge",
            Self::Unpin(_) => "unpin edge",
        }
    }

    /// The edited document, or a sentence that says why the edit is refused.
    pub fn applied_to(self, document: &Document) -> Result<Document, String> {
        let mut edited = document.clone();
        match self {
            Self::AddVertex(point) => edited.add_vertex(point),
            Self::RemoveVertex(removed) => edited.keep_vertices(|vertex| vertex != removed),
            Self::AddLink(pair) => edited.add_link(pair),
            Self::RemoveEdge(pair) => edited.remove_edge(pair),
            Self::ToggleSource(vertex) => edited.toggle_source(vertex),
            Self::Pin(pair) => match document.problem().objection_to(pair) {
                Some(objection) => return Err(objection),
                None => edited.pin(pair),
            },
            Self::Unpin(pair) => edited.unpin(pair),
        }
        Ok(edited)
    }
}

impl Tool {
    pub const ALL: [Self; 5] = [
        Self::Explore,
        Self::Draw,
        Self::Erase,
        Self::Sources,
        Self::Pin,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Explore => "Explore",
            Self::Draw => "Draw",
            Self::Erase => "Erase",
            Self::Sources => "Sources",
            Self::Pin => "Pin",
        }
    }

    /// The key that chooses it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Explore => "V",
            Self::Draw => "D",
            Self::Erase => "E",
            Self::Sources => "S",
            Self::Pin => "A",
        }
    }

    /// How to use it.
    pub fn hint(self) -> &'static str {
        match self {
            Self::Explore => {
                "Pick a vertex to see its proximity to the rest, or two to see theirs."
            }
            Self::Draw => "Tap an empty spot to add a vertex. Tap two vertices to join them.",
            Self::Erase => "Tap a vertex or an edge to remove it.",
            Self::Sources => "Tap the vertices that the message starts from.",
            Self::Pin => "Tap two vertices to pin an edge of your own. Improve chooses the rest.",
        }
    }

    /// Whether it makes an edge out of two vertices.
    pub fn joins_vertices(self) -> bool {
        matches!(self, Self::Draw | Self::Pin)
    }

    /// What follows from joining `pair`, by two taps or by a drag from one end to the other.
    pub fn join(self, pair: Pair) -> Reaction {
        let edit = match self {
            Self::Pin => Edit::Pin(pair),
            _ => Edit::AddLink(pair),
        };
        Reaction {
            picked: Vec::new(),
            edit: Some(edit),
        }
    }

    /// What follows from a tap on `target` while the vertices `picked` are picked.
    pub fn tap(self, target: TapTarget, picked: &[VertexId]) -> Reaction {
        use TapTarget::{Background, Edge, Vertex};
        let pick = |vertices: &[VertexId]| Reaction {
            picked: vertices.to_vec(),
            edit: None,
        };
        let edit = |edit: Edit| Reaction {
            picked: picked.to_vec(),
            edit: Some(edit),
        };
        match (self, target, picked) {
            (Self::Erase, Vertex(vertex), _) => edit(Edit::RemoveVertex(vertex)),
            (Self::Erase, Edge(pair), _) => edit(Edit::RemoveEdge(pair)),
            (Self::Erase, Background(_), _) => pick(picked),
            (Self::Sources, Vertex(vertex), _) => edit(Edit::ToggleSource(vertex)),
            (Self::Draw, Background(point), []) => edit(Edit::AddVertex(point)),
            (_, Vertex(vertex), &[first]) if vertex == first => pick(&[]),
            (Self::Draw | Self::Pin, Vertex(vertex), &[first]) => self.join((first, vertex)),
            (_, Vertex(vertex), &[first]) => pick(&[first, vertex]),
            (_, Vertex(vertex), _) => pick(&[vertex]),
            (Self::Explore | Self::Draw, Edge((u, v)), _) => pick(&[u, v]),
            _ => pick(&[]),
        }
    }
}
