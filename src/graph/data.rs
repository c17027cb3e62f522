//! A network as plain data: what a file holds and what the page edits.

use serde::{Deserialize, Serialize};

use super::{Adjacency, Attribute, DEFAULT_ALPHA, GraphError, Probability, VertexId};
use crate::packed::{packed_enum, packed_struct};

/// Where a file places a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Coordinates {
    /// On a drawing, with y growing downwards.
    Plane { x: f64, y: f64 },
    /// On the globe, in degrees.
    Globe { latitude: f64, longitude: f64 },
}

/// A vertex as its file describes it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Vertex {
    /// The name that identifies it, which is unique within a network.
    pub id: String,
    /// What to show in place of the id.
    pub label: Option<String>,
    pub coordinates: Option<Coordinates>,
}

impl Vertex {
    /// A vertex with an id and nothing else.
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            label: None,
            coordinates: None,
        }
    }

    /// The label, or else the id.
    pub fn name(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.id)
    }

    /// Its longitude and its latitude in degrees, if it has them.
    pub(crate) fn longitude_and_latitude(&self) -> Option<[f64; 2]> {
        match self.coordinates? {
            Coordinates::Globe {
                latitude,
                longitude,
            } if (latitude + longitude).is_finite() => Some([longitude, latitude]),
            _ => None,
        }
    }
}

/// An undirected edge whose probability may be left to the settings.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Link {
    pub u: VertexId,
    pub v: VertexId,
    /// The probability of one try. With `None`, it is the uniform α.
    pub probability: Option<Probability>,
    /// How many independent tries the edge has, of which one must work. It is usually 1.
    pub tries: u32,
}

impl Link {
    /// A link with one try, at the uniform α.
    pub fn new(u: VertexId, v: VertexId) -> Self {
        Self {
            u,
            v,
            probability: None,
            tries: 1,
        }
    }

    /// The chance that the edge works, where `alpha` overrides its own probability.
    pub fn effective_probability(&self, alpha: Option<Probability>) -> Probability {
        alpha
            .or(self.probability)
            .unwrap_or(DEFAULT_ALPHA)
            .with_tries(self.tries)
    }
}

/// Vertices and the links between them, unchecked.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GraphData {
    #[serde(with = "crate::packed")]
    pub vertices: Vec<Vertex>,
    #[serde(with = "crate::packed")]
    pub links: Vec<Link>,
    /// The file's other columns, by position in `vertices`. To keep the two in step, remove
    /// vertices only with [`Self::keep_vertices`].
    #[serde(with = "crate::packed")]
    pub vertex_attributes: Vec<Attribute>,
    /// The same by position in `links`. Remove links only with [`Self::keep_links`].
    #[serde(with = "crate::packed")]
    pub link_attributes: Vec<Attribute>,
}

impl GraphData {
    /// Vertices with the ids "0", "1", … joined by `pairs` at the uniform α.
    pub fn numbered(count: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self {
            vertices: (0..count)
                .map(|index| Vertex::new(index.to_string()))
                .collect(),
            links: pairs
                .into_iter()
                .map(|(u, v)| Link::new(VertexId::new(u), VertexId::new(v)))
                .collect(),
            ..Self::default()
        }
    }

    /// Whether any link has a probability of its own.
    pub fn has_probabilities(&self) -> bool {
        self.links.iter().any(|link| link.probability.is_some())
    }

    /// The vertex with this id, or else the only one with this label.
    pub fn find(&self, name: &str) -> Result<VertexId, GraphError> {
        find_vertex(&self.vertices, name)
    }

    /// The connected components, largest first, each in rising order.
    pub fn components(&self) -> Vec<Vec<VertexId>> {
        let ends = self
            .links
            .iter()
            .map(|link| (link.u.index(), link.v.index()));
        Adjacency::new(self.vertices.len(), ends).components()
    }

    /// The largest component alone, and each old vertex's new id if it is in it.
    pub fn largest_component(&self) -> (Self, Vec<Option<VertexId>>) {
        let largest = self.components().into_iter().next().unwrap_or_default();
        let mut network = self.clone();
        let new_ids = network.keep_vertices(&|vertex| largest.binary_search(&vertex).is_ok());
        (network, new_ids)
    }

    /// Removes the vertices for which `keep` is false, with their links. Returns each old vertex's
    /// new id, if it was kept.
    pub fn keep_vertices(&mut self, keep: &dyn Fn(VertexId) -> bool) -> Vec<Option<VertexId>> {
        let kept: Vec<usize> = (0..self.vertices.len())
            .filter(|&old| keep(VertexId::new(old)))
            .collect();
        let mut new_ids = vec![None; self.vertices.len()];
        for (new, &old) in kept.iter().enumerate() {
            new_ids[old] = Some(VertexId::new(new));
        }
        self.vertices = kept.iter().map(|&old| self.vertices[old].clone()).collect();
        self.vertex_attributes = Attribute::select(&self.vertex_attributes, &kept);
        self.keep_links(&|link| {
            Some(Link {
                u: new_ids[link.u.index()]?,
                v: new_ids[link.v.index()]?,
                ..link
            })
        });
        new_ids
    }

    /// Replaces each link by what `keep` returns for it. If that is `None`, the link and its
    /// attributes are removed.
    pub fn keep_links(&mut self, keep: &dyn Fn(Link) -> Option<Link>) {
        let kept = self
            .links
            .iter()
            .enumerate()
            .filter_map(|(old, &link)| Some((old, keep(link)?)));
        let (positions, links): (Vec<usize>, Vec<Link>) = kept.unzip();
        self.link_attributes = Attribute::select(&self.link_attributes, &positions);
        self.links = links;
    }
}

/// The error for an ambiguous label lists at most this many of the vertices that have it.
const MAX_LISTED_IDS: usize = 6;

/// The vertex with the id `name`, or else the only one with that label.
pub(super) fn find_vertex(vertices: &[Vertex], name: &str) -> Result<VertexId, GraphError> {
    if let Some(index) = vertices.iter().position(|vertex| vertex.id == name) {
        return Ok(VertexId::new(index));
    }
    let labelled: Vec<usize> = (0..vertices.len())
        .filter(|&index| vertices[index].label.as_deref() == Some(name))
        .take(MAX_LISTED_IDS)
        .collect();
    match labelled[..] {
        [] => Err(GraphError::UnknownVertex(name.to_owned())),
        [index] => Ok(VertexId::new(index)),
        _ => {
            let ids: Vec<&str> = labelled
                .iter()
                .map(|&index| vertices[index].id.as_str())
                .collect();
            Err(GraphError::AmbiguousLabel {
                label: name.to_owned(),
                ids: ids.join(", "),
            })
        }
    }
}

packed_enum!(Coordinates { Plane { x, y }, Globe { latitude, longitude } });
packed_struct!(Vertex {
    id,
    label,
    coordinates
});
packed_struct!(Link {
    u,
    v,
    probability,
    tries
});
