//! What lies under the pointer.

use reachlab::internal::graph::VertexId;

use super::camera::{Pixel, distance, mix};
use super::pen::Bow;
use super::viewport::Viewport;
use crate::state::Target;

impl Viewport {
    /// The vertex within `slack` pixels of `pixel`, or the nearest of several.
    pub fn vertex_at(&self, pixel: Pixel, slack: f64) -> Option<VertexId> {
        let distances = self.pixels.iter().map(|&at| distance(at, pixel)).enumerate();
        let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.filter(|&(_, far)| far <= self.radius() + slack).map(|(index, _)| VertexId::new(index))
    }

    pub fn target_at(&self, pixel: Pixel, slack: f64) -> Target {
        if let Some(vertex) = self.vertex_at(pixel, slack) {
            return Target::Vertex(vertex);
        }
        let ends = |u: VertexId, v: VertexId| Some((*self.pixels.get(u.index())?, *self.pixels.get(v.index())?));
        let own = self.picture.outline.network.links.iter().filter_map(|link| {
            let (from, to) = ends(link.u, link.v)?;
            Some(((link.u, link.v), distance_to_segment(pixel, from, to)))
        });
        let added = self.picture.added.iter().filter_map(|edge| {
            let bow = ends(edge.u, edge.v).map(|(from, to)| Bow(from, to))?;
            let piece = |step: u8| [step, step + 1].map(|step| bow.at(f64::from(step) / 16.0));
            let far = (0..16).map(piece).map(|[from, to]| distance_to_segment(pixel, from, to)).reduce(f64::min)?;
            Some(((edge.u, edge.v), far - 3.0))
        });
        match own.chain(added).min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((pair, far)) if far <= slack => Target::Edge(pair),
            _ => Target::Nothing(self.camera.point(pixel)),
        }
    }
}

fn distance_to_segment(pixel: Pixel, from: Pixel, to: Pixel) -> f64 {
    let along = (pixel[0] - from[0]) * (to[0] - from[0]) + (pixel[1] - from[1]) * (to[1] - from[1]);
    distance(pixel, mix(from, to, (along / distance(from, to).powi(2).max(1e-9)).clamp(0.0, 1.0)))
}
