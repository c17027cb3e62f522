//! Lines that are not the graph's own edges. They bend, so that they hide no edge and keep clear of
//! other vertices.

use reachlab::internal::graph::VertexId;
use reachlab::internal::layout::{Point, bounds};

use super::camera::{Pixel, distance, interpolate};

/// How far a curve may bend, as a share of its length, in order of preference.
const BENDS: [f64; 12] = [
    0.2, -0.2, 0.28, -0.28, 0.13, -0.13, 0.36, -0.36, 0.46, -0.46, 0.58, -0.58,
];
/// Beyond this, no bend is clear of every vertex, and the search for one would cause a delay.
const MAX_VERTICES_TIMES_CURVES: usize = 3000;
/// How many straight pieces stand for a curve when distances to it are measured.
const SEGMENTS_PER_CURVE: u8 = 16;

/// A quadratic Bézier curve.
#[derive(Clone, Copy)]
pub struct Curve {
    pub from: Pixel,
    pub control: Pixel,
    pub to: Pixel,
}

impl Curve {
    /// A curve that bends upwards, or downwards for a negative `bend`. `None` gives the preferred
    /// bend.
    pub fn new(from: Pixel, to: Pixel, bend: Option<f64>) -> Self {
        let bend = bend.unwrap_or(BENDS[0]) * if from[0] <= to[0] { 1.0 } else { -1.0 };
        let middle = interpolate(from, to, 0.5);
        Self {
            from,
            to,
            control: [
                middle[0] + bend * (to[1] - from[1]),
                middle[1] - bend * (to[0] - from[0]),
            ],
        }
    }

    /// The point that is `share` of the way along.
    pub fn at(self, share: f64) -> Pixel {
        interpolate(
            interpolate(self.from, self.control, share),
            interpolate(self.control, self.to, share),
            share,
        )
    }

    pub fn distance_to(self, pixel: Pixel) -> f64 {
        let corner = |index: u8| self.at(f64::from(index) / f64::from(SEGMENTS_PER_CURVE));
        (0..SEGMENTS_PER_CURVE)
            .map(|index| distance_to_segment(pixel, corner(index), corner(index + 1)))
            .fold(f64::INFINITY, f64::min)
    }
}

pub fn distance_to_segment(pixel: Pixel, from: Pixel, to: Pixel) -> f64 {
    let dot_product =
        (pixel[0] - from[0]) * (to[0] - from[0]) + (pixel[1] - from[1]) * (to[1] - from[1]);
    let squared_length = distance(from, to).powi(2).max(1e-9);
    let share = (dot_product / squared_length).clamp(0.0, 1.0);
    distance(pixel, interpolate(from, to, share))
}

/// A line between two vertices, for which a bend is wanted.
pub struct Connection {
    pub u: VertexId,
    pub v: VertexId,
    pub may_be_straight: bool,
}

/// For each connection, the bend that keeps `clearance` from other vertices, or comes nearest to
/// that.
pub fn choose_bends(connections: &[Connection], points: &[Point], clearance: f64) -> Vec<f64> {
    let (low, high) = bounds(points);
    let avoids_vertices = connections.len() * points.len() <= MAX_VERTICES_TIMES_CURVES;
    let obstacles = if avoids_vertices { points } else { &[] };
    let penalty = |curve: Curve, ends: [usize; 2]| {
        let mut crowding = 0.0;
        for (vertex, point) in obstacles.iter().enumerate() {
            if !ends.contains(&vertex) {
                let intrusion = 1.0 - curve.distance_to(point.map(f64::from)) / clearance;
                crowding += intrusion.max(0.0).powi(2);
            }
        }
        // The view is fitted to the vertices, so a curve that swings far outside them is cut off.
        let apex = curve.at(0.5);
        let [overhang_x, overhang_y] = [0, 1].map(|axis| {
            (f64::from(low[axis]) - apex[axis]).max(apex[axis] - f64::from(high[axis]))
        });
        crowding + 0.1 * (overhang_x.max(overhang_y) / clearance - 0.5).max(0.0)
    };
    let best_bend = |connection: &Connection| {
        let ends = [connection.u.index(), connection.v.index()];
        let from = points.get(ends[0])?.map(f64::from);
        let to = points.get(ends[1])?.map(f64::from);
        let straight = connection.may_be_straight.then_some(0.0);
        let scored = straight
            .into_iter()
            .chain(BENDS)
            .enumerate()
            .map(|(rank, bend)| {
                let curve = Curve::new(from, to, Some(bend));
                (penalty(curve, ends) + 0.01 * rank as f64, bend)
            });
        let (_, bend) = scored.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(bend)
    };
    let bends = connections.iter().map(best_bend);
    bends.map(|bend| bend.unwrap_or(BENDS[0])).collect()
}
