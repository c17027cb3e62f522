//! Converts between the layout's units and pixels.

use reachlab::internal::layout::{Point, bounds};

/// A position on the canvas, in CSS pixels.
pub type Pixel = [f64; 2];

/// The room left around a fitted graph, in pixels: enough for a vertex and the symbol around it.
const MARGIN: f64 = 32.0;
/// At the sides, where names stand, the margin is at least this share of the width.
const MIN_SIDE_MARGIN_SHARE: f64 = 0.06;
/// A small graph is magnified only until an edge is about this long.
const MAX_FITTED_EDGE_PIXELS: f64 = 150.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    /// Pixels per unit of the layout.
    pub zoom: f64,
    /// Where the layout's origin falls.
    pub offset: Pixel,
}

pub fn distance(a: Pixel, b: Pixel) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// The point that is `share` of the way from `a` to `b`.
pub fn interpolate(a: Pixel, b: Pixel, share: f64) -> Pixel {
    [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share)
}

impl Camera {
    /// Shows all of `points` on a canvas of this size, of which `covered_height` pixels at the foot
    /// are under the legend. Vertices and their symbols are magnified by `scale`.
    pub fn fitting(
        points: &[Point],
        [width, height]: Pixel,
        covered_height: f64,
        scale: f64,
    ) -> Self {
        // A phone's canvas cannot spare the whole margin above and below.
        let top = (MARGIN * scale).min(0.1 * height);
        let side = (MARGIN * scale).max(MIN_SIDE_MARGIN_SHARE * width);
        let bottom = top + covered_height;
        let (low, high) = bounds(points);
        let low = low.map(f64::from);
        let high = high.map(f64::from);
        let room = [width - 2.0 * side, height - top - bottom].map(|length| length.max(40.0));
        let max_zoom = if points.len() < 2 {
            90.0
        } else {
            scale * MAX_FITTED_EDGE_PIXELS.max(MAX_FITTED_EDGE_PIXELS / spacing(points))
        };
        let zoom = (room[0] / (high[0] - low[0]))
            .min(room[1] / (high[1] - low[1]))
            .min(max_zoom);
        let middle = interpolate(low, high, 0.5);
        let target = [width / 2.0, top + room[1] / 2.0];
        Self {
            zoom,
            offset: [0, 1].map(|axis| target[axis] - middle[axis] * zoom),
        }
    }

    pub fn pixel(&self, point: Point) -> Pixel {
        [0, 1].map(|axis| f64::from(point[axis]) * self.zoom + self.offset[axis])
    }

    pub fn point(&self, pixel: Pixel) -> Point {
        [0, 1].map(|axis| ((pixel[axis] - self.offset[axis]) / self.zoom) as f32)
    }

    /// This camera, moved so that what was at `from` is at `to`, and magnified there by `factor`.
    pub fn moved(&self, from: Pixel, to: Pixel, factor: f64) -> Self {
        let offset = [0, 1].map(|axis| to[axis] + (self.offset[axis] - from[axis]) * factor);
        Self {
            zoom: self.zoom * factor,
            offset,
        }
    }

    pub fn towards(&self, other: &Self, share: f64) -> Self {
        Self {
            zoom: self.zoom + (other.zoom - self.zoom) * share,
            offset: interpolate(self.offset, other.offset, share),
        }
    }
}

/// The typical distance from a vertex to its nearest neighbour, in the layout's units.
///
/// It is the 20th percentile over a sample of up to 48 vertices.
pub fn spacing(points: &[Point]) -> f64 {
    let squared_distance_to_nearest = |a: &Point| {
        let squares = points
            .iter()
            .map(|b| (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2));
        squares.filter(|&square| square > 0.0).reduce(f32::min)
    };
    let mut squares: Vec<f32> = points
        .iter()
        .step_by(points.len() / 48 + 1)
        .filter_map(squared_distance_to_nearest)
        .collect();
    squares.sort_by(f32::total_cmp);
    squares
        .get(squares.len() / 5)
        .map_or(1.0, |square| f64::from(square.sqrt()))
}
