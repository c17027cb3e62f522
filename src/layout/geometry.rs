//! Points and vectors on the plane.

/// A position or a vector, with y growing downwards.
pub type Point = [f32; 2];

/// Two points that are closer than this are taken to coincide, so no direction leads between them.
pub(super) const COINCIDENT_DISTANCE: f32 = 1e-6;

/// The vector that leads from `from` to `to`.
pub(super) fn offset(from: Point, to: Point) -> Point {
    [to[0] - from[0], to[1] - from[1]]
}

pub(super) fn dot(a: Point, b: Point) -> f32 {
    a[0] * b[0] + a[1] * b[1]
}

/// The signed area of the parallelogram that `a` and `b` span.
pub(super) fn cross(a: Point, b: Point) -> f32 {
    a[0] * b[1] - a[1] * b[0]
}

pub(super) fn norm(vector: Point) -> f32 {
    dot(vector, vector).sqrt()
}

pub(super) fn distance(a: Point, b: Point) -> f32 {
    norm(offset(a, b))
}

/// Adds `factor` times `vector` to `point`.
pub(super) fn add_scaled(point: &mut Point, vector: Point, factor: f32) {
    point[0] += vector[0] * factor;
    point[1] += vector[1] * factor;
}

/// The mean of `points`, or the origin if there are none.
pub(super) fn centroid(points: &[Point]) -> Point {
    let mut sum = [0.0; 2];
    for &point in points {
        add_scaled(&mut sum, point, 1.0);
    }
    sum.map(|total| total / points.len().max(1) as f32)
}

/// The low and the high corner of the smallest upright box around `points`.
pub fn bounds(points: &[Point]) -> (Point, Point) {
    let mut low = points.first().copied().unwrap_or_default();
    let mut high = low;
    for point in points {
        // These are plain comparisons because `f32::min` and `f32::max` are function calls in wasm.
        for axis in 0..2 {
            if point[axis] < low[axis] {
                low[axis] = point[axis];
            }
            if point[axis] > high[axis] {
                high[axis] = point[axis];
            }
        }
    }
    (low, high)
}

/// The width and the height of that box.
pub(super) fn extent(points: &[Point]) -> Point {
    let (low, high) = bounds(points);
    offset(low, high)
}
