//! A growing set of centres, and each vertex's distance to the nearest of them.

use crate::augment::{Ball, Mark, Scene};
use crate::graph::VertexId;
use crate::oracle::SearchOracle;

/// On a graph of more vertices than this, balls are drawn only once they are all chosen.
const MAX_VERTICES_FOR_INTERIM_BALLS: usize = 600;
/// The distance that marks a centre. Another vertex can be at distance 0, over an edge that never
/// fails.
const CENTRE_DISTANCE: f64 = -1.0;

pub struct Cover<'a> {
    search_oracle: &'a SearchOracle,
    pub centres: Vec<VertexId>,
    /// For each vertex, the centre that is nearest to it.
    nearest: Vec<NearestCentre>,
}

#[derive(Clone, Copy)]
struct NearestCentre {
    /// Its position among the centres.
    position: usize,
    distance: f64,
}

impl<'a> Cover<'a> {
    pub fn new(search_oracle: &'a SearchOracle, first_centre: VertexId) -> Self {
        let uncovered = NearestCentre {
            position: 0,
            distance: f64::INFINITY,
        };
        let mut cover = Self {
            search_oracle,
            centres: Vec::new(),
            nearest: vec![uncovered; search_oracle.graph().vertex_count()],
        };
        cover.add(first_centre);
        cover
    }

    pub fn add(&mut self, centre: VertexId) {
        let position = self.centres.len();
        let row = self.search_oracle.row(centre);
        for (nearest, &distance) in self.nearest.iter_mut().zip(row.iter()) {
            if distance < nearest.distance {
                *nearest = NearestCentre { position, distance };
            }
        }
        self.nearest[centre.index()] = NearestCentre {
            position,
            distance: CENTRE_DISTANCE,
        };
        self.centres.push(centre);
    }

    /// The position among the centres of the one that is nearest to `vertex`.
    pub fn nearest_centre(&self, vertex: VertexId) -> usize {
        self.nearest[vertex.index()].position
    }

    /// The vertices that are not centres, each with its distance to the nearest centre.
    pub fn non_centres(&self) -> impl Iterator<Item = (VertexId, f64)> + '_ {
        let numbered = self.nearest.iter().enumerate();
        numbered
            .map(|(vertex, nearest)| (VertexId::new(vertex), nearest.distance))
            .filter(|&(_, distance)| distance >= 0.0)
    }

    /// The vertex that is farthest from the centres, unless all vertices are centres.
    pub fn farthest(&self) -> Option<(VertexId, f64)> {
        first_farthest(self.non_centres())
    }

    /// The greatest distance from a vertex to its nearest centre.
    pub fn radius(&self) -> f64 {
        self.farthest().map_or(0.0, |(_, distance)| distance)
    }

    /// The centres, each with the vertices within `radius` that are nearest to it.
    pub fn scene(&self, radius: f64) -> Scene {
        let empty_ball = |&centre: &VertexId| Ball {
            centre,
            members: Vec::new(),
        };
        let mut balls: Vec<Ball> = self.centres.iter().map(empty_ball).collect();
        for (vertex, nearest) in self.nearest.iter().enumerate() {
            if nearest.distance <= radius {
                balls[nearest.position].members.push(VertexId::new(vertex));
            }
        }
        Scene {
            balls,
            ..self.scene_of_centres()
        }
    }

    /// The same while centres are still being chosen. A large graph gets no balls, to save memory.
    pub fn interim_scene(&self, radius: f64) -> Scene {
        if self.nearest.len() <= MAX_VERTICES_FOR_INTERIM_BALLS {
            self.scene(radius)
        } else {
            self.scene_of_centres()
        }
    }

    fn scene_of_centres(&self) -> Scene {
        Scene::default().marking(self.centres.iter().copied(), Mark::Centre)
    }
}

/// The vertex with the greatest distance. A tie goes to the first.
pub fn first_farthest(vertices: impl Iterator<Item = (VertexId, f64)>) -> Option<(VertexId, f64)> {
    vertices.min_by(|(_, a), (_, b)| b.total_cmp(a))
}
