//! A network under construction, with a drawing in which an edge is about one unit long.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use super::error::GenerateError;
use crate::graph::{Coordinates, GraphData, Link, Probability, Settings, Vertex, VertexId};

pub(super) const MAX_VERTICES: usize = 250_000;
const MAX_EDGES: usize = 2_000_000;

pub(super) type Point = (f64, f64);
pub(super) const ORIGIN: Point = (0.0, 0.0);

/// A network, with settings that make a good example of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Generated {
    pub network: GraphData,
    pub settings: Settings,
    /// For a construction, the edges that the paper adds to it.
    pub solution: Vec<(VertexId, VertexId)>,
}

#[derive(Default)]
pub(super) struct GraphBuilder {
    pub network: GraphData,
}

impl GraphBuilder {
    /// An empty builder, or an error if a network of this size would be too large.
    pub fn for_size(vertices: u64, edges: u64) -> Result<Self, GenerateError> {
        for (what, count, limit) in [
            ("vertices", vertices, MAX_VERTICES),
            ("edges", edges, MAX_EDGES),
        ] {
            if count > limit as u64 {
                return Err(GenerateError::TooLarge { what, limit });
            }
        }
        Ok(Self::default())
    }

    /// Adds a vertex and returns its index.
    pub fn add_named_vertex(&mut self, id: impl Into<String>, (x, y): Point) -> usize {
        self.network.vertices.push(Vertex {
            coordinates: Some(Coordinates::Plane { x, y }),
            ..Vertex::new(id)
        });
        self.network.vertices.len() - 1
    }

    /// Adds a vertex whose id is its index, and returns that.
    pub fn add_vertex(&mut self, position: Point) -> usize {
        self.add_named_vertex(self.network.vertices.len().to_string(), position)
    }

    /// Adds `count` vertices on a circle about the origin, one unit apart.
    pub fn add_circle(&mut self, count: usize) {
        let radius = count as f64 / TAU;
        for index in 0..count {
            self.add_vertex(on_circle(ORIGIN, radius, index as f64 / count as f64));
        }
    }

    pub fn join(&mut self, u: usize, v: usize) {
        let link = Link::new(VertexId::new(u), VertexId::new(v));
        self.network.links.push(link);
    }

    /// Joins two vertices by a path of `length` edges. It is drawn as a parabola whose middle is
    /// `bend` units off the straight line. `id_at` names the vertex that is so many edges along.
    pub fn add_path(
        &mut self,
        (from, to): (usize, usize),
        length: usize,
        bend: f64,
        id_at: impl Fn(usize) -> String,
    ) {
        let (x, y) = self.position_of(from);
        let (end_x, end_y) = self.position_of(to);
        let (dx, dy) = (end_x - x, end_y - y);
        let mut previous = from;
        for step in 1..length {
            // Both are shares of the distance between the ends.
            let along = step as f64 / length as f64;
            let sideways = 4.0 * along * (1.0 - along) * bend / libm::hypot(dx, dy);
            let position = (
                x + along * dx + sideways * dy,
                y + along * dy - sideways * dx,
            );
            let next = self.add_named_vertex(id_at(step), position);
            self.join(previous, next);
            previous = next;
        }
        self.join(previous, to);
    }

    fn position_of(&self, vertex: usize) -> Point {
        match self.network.vertices[vertex].coordinates {
            Some(Coordinates::Plane { x, y }) => (x, y),
            _ => ORIGIN,
        }
    }

    /// The network, with a probability for its edges and a number of edges to add.
    pub fn finish(self, alpha: f64, budget: usize) -> Generated {
        let settings = Settings {
            alpha: Probability::new(alpha).ok(),
            budget,
            ..Settings::default()
        };
        Generated {
            network: self.network,
            settings,
            solution: Vec::new(),
        }
    }
}

/// The point at `radius` from a centre, `turns` of a full turn clockwise from the top.
pub(super) fn on_circle((centre_x, centre_y): Point, radius: f64, turns: f64) -> Point {
    (
        centre_x + radius * libm::sin(TAU * turns),
        centre_y - radius * libm::cos(TAU * turns),
    )
}

impl Generated {
    pub(super) fn with_solution(mut self, pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        self.solution = pairs
            .into_iter()
            .map(|(u, v)| (VertexId::new(u), VertexId::new(v)))
            .collect();
        self
    }
}
