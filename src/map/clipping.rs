//! Clipping lines and polygons to an upright box, by the algorithm of Sutherland and Hodgman.

pub(super) type Point = [f64; 2];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Closure {
    /// The last point is joined to the first, so the points bound a polygon.
    Ring,
    Open,
}

/// The parts of `points` that are within the box with this low and this high corner.
///
/// A ring stays in one piece, which follows the box where the ring leaves it. An open line falls
/// into several pieces.
pub(super) fn clip(points: Vec<Point>, closure: Closure, corners: [Point; 2]) -> Vec<Vec<Point>> {
    let [low, high] = corners;
    let min_points = match closure {
        Closure::Ring => 3,
        Closure::Open => 2,
    };
    let mut pieces = vec![points];
    for axis in 0..2 {
        for (side, inward_sign) in [(low[axis], 1.0), (high[axis], -1.0)] {
            let depth = |point: Point| inward_sign * (point[axis] - side);
            pieces = pieces
                .into_iter()
                .flat_map(|piece| clip_to_half_plane(piece, closure, depth))
                .filter(|piece| piece.len() >= min_points)
                .collect();
        }
    }
    pieces
}

/// The parts of `points` where `depth`, the signed distance from a side, is not negative.
fn clip_to_half_plane(
    points: Vec<Point>,
    closure: Closure,
    depth: impl Fn(Point) -> f64,
) -> Vec<Vec<Point>> {
    let mut pieces = Vec::new();
    let mut piece = Vec::new();
    let mut previous = match closure {
        Closure::Ring => points.last().copied(),
        Closure::Open => None,
    };
    for point in points {
        if let Some(from) = previous
            && (depth(from) < 0.0) != (depth(point) < 0.0)
        {
            // The segment crosses the side, and the crossing is kept.
            let share = depth(from) / (depth(from) - depth(point));
            piece.push([0, 1].map(|axis| from[axis] + share * (point[axis] - from[axis])));
        }
        if depth(point) >= 0.0 {
            piece.push(point);
        } else if closure == Closure::Open && !piece.is_empty() {
            pieces.push(std::mem::take(&mut piece));
        }
        previous = Some(point);
    }
    pieces.push(piece);
    pieces
}
