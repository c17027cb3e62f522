//! What lies under the pointer.

use reachlab::internal::augment::LineKind;
use reachlab::internal::graph::VertexId;

use super::camera::{Pixel, distance};
use super::curves::{Curve, distance_to_segment};
use super::viewport::Viewport;
use crate::state::Target;

impl Viewport {
    /// The vertex within `slack` pixels of `pixel`, or the nearest of several.
    pub fn vertex_at(&self, pixel: Pixel, slack: f64) -> Option<VertexId> {
        let distances = self
            .pixels
            .iter()
            .map(|&at| distance(at, pixel))
            .enumerate();
        let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
        nearest
            .filter(|&(_, far)| far <= self.radius() + slack)
            .map(|(index, _)| VertexId::new(index))
    }

    /// The vertex at `pixel`, or else the nearest edge within `slack` pixels, or else the spot itself.
    pub fn target_at(&self, pixel: Pixel, slack: f64) -> Target {
        if let Some(vertex) = self.vertex_at(pixel, slack) {
            return Target::Vertex(vertex);
        }
        let ends = |u: VertexId, v: VertexId| {
            Some((*self.pixels.get(u.index())?, *self.pixels.get(v.index())?))
        };
        let own = self.picture.graph.network.links.iter().filter_map(|link| {
            let (from, to) = ends(link.u, link.v)?;
            Some(((link.u, link.v), distance_to_segment(pixel, from, to)))
        });
        let added = self
            .picture
            .added
            .iter()
            .zip(&self.bends)
            .filter_map(|(edge, &bend)| {
                let (from, to) = ends(edge.u, edge.v)?;
                Some((
                    (edge.u, edge.v),
                    Curve::new(from, to, Some(bend)).distance_to(pixel) - 3.0,
                ))
            });
        let lines = self.picture.lines().iter().zip(&self.line_bends);
        let offered = lines
            .filter(|(line, _)| line.2 == LineKind::Offered)
            .filter_map(|(&(u, v, _), &bend)| {
                let (from, to) = ends(u, v)?;
                Some((
                    (u, v),
                    Curve::new(from, to, Some(bend)).distance_to(pixel) - 8.0,
                ))
            });
        match own
            .chain(added)
            .chain(offered)
            .min_by(|a, b| a.1.total_cmp(&b.1))
        {
            Some((pair, far)) if far <= slack => Target::Edge(pair),
            _ => Target::Nothing(self.camera.point(pixel)),
        }
    }
}
