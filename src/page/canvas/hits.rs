//! What lies under the pointer.

use reachlab::internal::augment::LineKind;
use reachlab::internal::graph::VertexId;

use super::camera::{Pixel, distance};
use super::curves::{Curve, distance_to_segment};
use super::viewport::Viewport;
use crate::model::TapTarget;

/// Added edges and offered lines win over an existing edge that is up to this many pixels nearer.
const ADDED_EDGE_PREFERENCE: f64 = 3.0;
const OFFERED_LINE_PREFERENCE: f64 = 8.0;

impl Viewport {
    /// The vertex within `tolerance` pixels of `pixel`, or the nearest of several.
    pub fn vertex_at(&self, pixel: Pixel, tolerance: f64) -> Option<VertexId> {
        let distances = self
            .pixels
            .iter()
            .map(|&at| distance(at, pixel))
            .enumerate();
        let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
        nearest
            .filter(|&(_, gap)| gap <= self.radius() + tolerance)
            .map(|(index, _)| VertexId::new(index))
    }

    /// The vertex at `pixel`, or else the nearest edge within `tolerance` pixels, or else the spot
    /// itself.
    pub fn target_at(&self, pixel: Pixel, tolerance: f64) -> TapTarget {
        if let Some(vertex) = self.vertex_at(pixel, tolerance) {
            return TapTarget::Vertex(vertex);
        }
        let ends = |u: VertexId, v: VertexId| {
            Some((*self.pixels.get(u.index())?, *self.pixels.get(v.index())?))
        };
        let curve_distance = |u, v, bend: f64| {
            let (from, to) = ends(u, v)?;
            Some(Curve::new(from, to, Some(bend)).distance_to(pixel))
        };
        let existing = self.picture.graph.network.links.iter().filter_map(|link| {
            let (from, to) = ends(link.u, link.v)?;
            Some(((link.u, link.v), distance_to_segment(pixel, from, to)))
        });
        let added = self.picture.added.iter().zip(&self.bends);
        let added = added.filter_map(|(edge, &bend)| {
            let gap = curve_distance(edge.u, edge.v, bend)?;
            Some(((edge.u, edge.v), gap - ADDED_EDGE_PREFERENCE))
        });
        let lines = self.picture.lines().iter().zip(&self.line_bends);
        let offered = lines.filter_map(|(&(u, v, kind), &bend)| match kind {
            LineKind::Offered => Some((
                (u, v),
                curve_distance(u, v, bend)? - OFFERED_LINE_PREFERENCE,
            )),
            _ => None,
        });
        let edges = existing.chain(added).chain(offered);
        match edges.min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((pair, gap)) if gap <= tolerance => TapTarget::Edge(pair),
            _ => TapTarget::Background(self.camera.point(pixel)),
        }
    }
}
