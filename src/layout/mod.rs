//! Where to draw each vertex. Every layout is seeded, and a typical edge is about one unit long.

mod coordinates;
mod force;
mod frame;
mod metric;
mod springs;
mod stress;

use serde::{Deserialize, Serialize};

pub use frame::bounds;

use crate::graph::{Edge, Graph, GraphData};

/// A position, with y growing downwards.
pub type Point = [f32; 2];

/// What decides the positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    /// Edges pull and vertices push.
    #[default]
    Force,
    /// The file's own coordinates, on a plane or on the globe.
    Coordinates,
    /// The implied metric: distance on the page stands for −log proximity.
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

    /// The network's own coordinates if most of its vertices have them, and else forces.
    pub fn suiting(network: &GraphData) -> Self {
        let placed = network
            .vertices
            .iter()
            .filter(|vertex| vertex.coordinates.is_some())
            .count();
        if 2 * placed > network.vertices.len() {
            Self::Coordinates
        } else {
            Self::Force
        }
    }
}

/// A position for each vertex of `graph`.
///
/// Only the metric layout heeds `added`, which must be new edges. It keeps the scale and the bearings that it has
/// without them, so that they are seen to pull far vertices in.
pub fn arrange(graph: &Graph, added: &[Edge], layout: Layout, seed: u64) -> Vec<Point> {
    match layout {
        Layout::Force => force::arrange(graph, seed),
        Layout::Coordinates => {
            coordinates::arrange(graph).unwrap_or_else(|| force::arrange(graph, seed))
        }
        Layout::Metric => metric::arrange(graph, added, seed),
    }
}

/// The step from `from` to `to`, and its length.
fn between(from: Point, to: Point) -> (Point, f32) {
    let step = [to[0] - from[0], to[1] - from[1]];
    (step, (step[0] * step[0] + step[1] * step[1]).sqrt())
}

/// Moves `point` by `step` times `factor`.
fn shift(point: &mut Point, step: Point, factor: f32) {
    point[0] += step[0] * factor;
    point[1] += step[1] * factor;
}
