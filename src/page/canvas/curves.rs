//! Lines that are not the graph's own edges. They bend, so that they hide no edge and keep clear of other vertices.

use reachlab::internal::graph::VertexId;
use reachlab::internal::layout::{Point, bounds};

use super::camera::{Pixel, distance, mix};

/// How far a curve may bend, as a share of its length, in order of preference.
const BENDS: [f64; 12] = [
    0.2, -0.2, 0.28, -0.28, 0.13, -0.13, 0.36, -0.36, 0.46, -0.46, 0.58, -0.58,
];
/// Past this many vertices times curves, no bend is clear of them all, and the search would be felt.
const MOST_SEARCHED: usize = 3000;
/// How many straight pieces stand for a curve when distances to it are measured.
const PIECES: u8 = 16;

#[derive(Clone, Copy)]
pub struct Curve {
    pub from: Pixel,
    pub control: Pixel,
    pub to: Pixel,
}

impl Curve {
    /// A curve that bends upwards, or downwards for a negative `bend`; the usual way for `None`.
    pub fn new(from: Pixel, to: Pixel, bend: Option<f64>) -> Self {
        let bend = bend.unwrap_or(BENDS[0]) * if from[0] <= to[0] { 1.0 } else { -1.0 };
        let middle = mix(from, to, 0.5);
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
        mix(
            mix(self.from, self.control, share),
            mix(self.control, self.to, share),
            share,
        )
    }

    pub fn distance_to(self, pixel: Pixel) -> f64 {
        let corner = |index: u8| self.at(f64::from(index) / f64::from(PIECES));
        (0..PIECES)
            .map(|index| distance_to_segment(pixel, corner(index), corner(index + 1)))
            .fold(f64::INFINITY, f64::min)
    }
}

pub fn distance_to_segment(pixel: Pixel, from: Pixel, to: Pixel) -> f64 {
    let along = (pixel[0] - from[0]) * (to[0] - from[0]) + (pixel[1] - from[1]) * (to[1] - from[1]);
    distance(
        pixel,
        mix(
            from,
            to,
            (along / distance(from, to).powi(2).max(1e-9)).clamp(0.0, 1.0),
        ),
    )
}

/// For each pair, the bend that passes other vertices at `clearance` or as near to that as it can.
/// A pair's flag says whether it may be straight.
pub fn bends(pairs: &[(VertexId, VertexId, bool)], points: &[Point], clearance: f64) -> Vec<f64> {
    let (low, high) = bounds(points);
    let searched = pairs.len() * points.len() <= MOST_SEARCHED;
    let best = |pair: &(VertexId, VertexId, bool)| {
        let (u, v) = (pair.0.index(), pair.1.index());
        let [from, to] = [points.get(u)?, points.get(v)?].map(|point| point.map(f64::from));
        let cost = |(rank, &bend): (usize, &f64)| {
            let curve = Curve::new(from, to, Some(bend));
            let others = points
                .iter()
                .enumerate()
                .filter(|&(vertex, _)| searched && vertex != u && vertex != v);
            let crowding: f64 = others
                .map(|(_, at)| {
                    (1.0 - curve.distance_to(at.map(f64::from)) / clearance)
                        .max(0.0)
                        .powi(2)
                })
                .sum();
            // The view is fitted to the vertices, so a curve that swings far outside them would be cut off.
            let top = curve.at(0.5);
            let outside = [0, 1].map(|axis| {
                (f64::from(low[axis]) - top[axis]).max(top[axis] - f64::from(high[axis]))
            });
            (
                crowding
                    + 0.1 * (outside[0].max(outside[1]) / clearance - 0.5).max(0.0)
                    + 0.01 * rank as f64,
                bend,
            )
        };
        let straight = pair.2.then_some(&0.0);
        straight
            .into_iter()
            .chain(&BENDS)
            .enumerate()
            .map(cost)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, bend)| bend)
    };
    pairs
        .iter()
        .map(|pair| best(pair).unwrap_or(BENDS[0]))
        .collect()
}
