//! A network under construction, with a drawing in which an edge is about one unit long.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use super::error::GenerateError;
use crate::graph::{Coordinates, GraphData, Link, Probability, Settings, Vertex, VertexId};

pub(super) const MAX_VERTICES: usize = 250_000;
const MAX_EDGES: usize = 2_000_000;

pub(super) type Point = (f64, f64);

/// A network, with settings that show it to advantage.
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
    /// An empty builder, unless the finished one would be too large.
    pub fn sized(vertices: u64, edges: u64) -> Result<Self, GenerateError> {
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

    /// Adds a vertex and returns its position.
    pub fn named(&mut self, id: impl Into<String>, (x, y): Point) -> usize {
        self.network.vertices.push(Vertex {
            coordinates: Some(Coordinates::Plane { x, y }),
            ..Vertex::new(id)
        });
        self.network.vertices.len() - 1
    }

    /// Adds a vertex whose id is its position.
    pub fn vertex(&mut self, at: Point) -> usize {
        self.named(self.network.vertices.len().to_string(), at)
    }

    /// Adds `count` vertices around the origin, one unit apart.
    pub fn circle(&mut self, count: usize) {
        for index in 0..count {
            self.vertex(around(
                (0.0, 0.0),
                count as f64 / TAU,
                index as f64 / count as f64,
            ));
        }
    }

    pub fn join(&mut self, u: usize, v: usize) {
        self.network
            .links
            .push(Link::new(VertexId::new(u), VertexId::new(v)));
    }

    /// Joins two vertices by a path of `length` edges, bent sideways by `bend` at its middle.
    pub fn path(
        &mut self,
        (from, to): (usize, usize),
        length: usize,
        bend: f64,
        name: impl Fn(usize) -> String,
    ) {
        let (x, y) = self.place(from);
        let (end_x, end_y) = self.place(to);
        let (dx, dy) = (end_x - x, end_y - y);
        let mut last = from;
        for step in 1..length {
            let along = step as f64 / length as f64;
            let aside = 4.0 * along * (1.0 - along) * bend / libm::hypot(dx, dy);
            let next = self.named(
                name(step),
                (x + along * dx + aside * dy, y + along * dy - aside * dx),
            );
            self.join(last, next);
            last = next;
        }
        self.join(last, to);
    }

    fn place(&self, vertex: usize) -> Point {
        match self.network.vertices[vertex].coordinates {
            Some(Coordinates::Plane { x, y }) => (x, y),
            _ => (0.0, 0.0),
        }
    }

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

/// The point at `radius` from `centre`, `turns` of a full turn clockwise from the top.
pub(super) fn around((x, y): Point, radius: f64, turns: f64) -> Point {
    (
        x + radius * libm::sin(TAU * turns),
        y - radius * libm::cos(TAU * turns),
    )
}

impl Generated {
    pub(super) fn solved_by(mut self, pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        self.solution = pairs
            .into_iter()
            .map(|(u, v)| (VertexId::new(u), VertexId::new(v)))
            .collect();
        self
    }
}
