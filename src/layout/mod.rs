//! Where to draw each vertex. Every layout is seeded, and a typical edge is about one unit long.

mod coordinates;
mod finishing;
mod force;
mod geometry;
mod metric;
mod springs;
mod stress;

use serde::{Deserialize, Serialize};

pub use geometry::{Point, bounds};

use crate::graph::{Edge, Graph, GraphData};

/// A drawing with up to this many vertices is read edge by edge, so it gets more care.
const MAX_DETAILED_VERTICES: usize = 100;

/// What decides the positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    /// Edges attract their ends, and vertices repel each other.
    #[default]
    Force,
    /// The file's own coordinates, on a plane or on the globe.
    Coordinates,
    /// The implied metric: distance on the page stands for −ln of the proximity.
    Metric,
}

impl Layout {
    /// The word for it in a stored project.
    pub fn id(self) -> &'static str {
        match self {
            Self::Force => "force",
            Self::Coordinates => "coordinates",
            Self::Metric => "metric",
        }
    }

    pub fn from_id(id: &str) -> Option<Self> {
        [Self::Force, Self::Coordinates, Self::Metric]
            .into_iter()
            .find(|layout| layout.id() == id)
    }

    /// The network's own coordinates if most of its vertices have them, and otherwise forces.
    pub fn default_for(network: &GraphData) -> Self {
        let with_coordinates = network
            .vertices
            .iter()
            .filter(|vertex| vertex.coordinates.is_some())
            .count();
        if 2 * with_coordinates > network.vertices.len() {
            Self::Coordinates
        } else {
            Self::Force
        }
    }
}

/// A position for each vertex of `graph`.
///
/// Only the metric layout uses `added`, which must be new edges. It keeps the scale and the
/// orientation that it has without them, so that they are seen to pull far vertices in.
pub fn arrange(graph: &Graph, added: &[Edge], layout: Layout, seed: u64) -> Vec<Point> {
    match layout {
        Layout::Force => force::arrange(graph, seed),
        Layout::Coordinates => {
            coordinates::arrange(graph).unwrap_or_else(|| force::arrange(graph, seed))
        }
        Layout::Metric => metric::arrange(graph, added, seed),
    }
}
