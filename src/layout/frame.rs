//! Turning, scaling and packing finished drawings.

use super::{Point, between, shift};
use crate::graph::VertexId;

/// With more vertices than this they are specks on a screen, and pushing them apart would not show.
const MOST_SPREAD: usize = 1500;

/// The corners of the smallest upright box around `points`.
pub fn bounds(points: &[Point]) -> (Point, Point) {
    let first = points.first().copied().unwrap_or_default();
    // Plain comparisons, because `min` and `max` are calls in wasm.
    let (least, most) = (
        |a: f32, b: f32| if b < a { b } else { a },
        |a: f32, b: f32| if b > a { b } else { a },
    );
    points.iter().fold((first, first), |(low, high), &[x, y]| {
        (
            [least(low[0], x), least(low[1], y)],
            [most(high[0], x), most(high[1], y)],
        )
    })
}

pub(super) fn centre(points: &[Point]) -> Point {
    let mut centre = [0.0; 2];
    points
        .iter()
        .for_each(|&point| shift(&mut centre, point, 1.0));
    centre.map(|sum| sum / points.len().max(1) as f32)
}

pub(super) fn scale(points: &mut [Point], factor: f32) {
    points
        .iter_mut()
        .for_each(|point| *point = point.map(|value| value * factor));
}

/// Turns `points` about their centre by `angle`, and moves that centre to `target`.
fn turn(points: &mut [Point], angle: f32, target: Point) {
    let middle = centre(points);
    let (sin, cos) = libm::sincosf(angle);
    for point in points {
        let [x, y] = between(middle, *point).0;
        *point = [target[0] + x * cos - y * sin, target[1] + x * sin + y * cos];
    }
}

/// Turns `points` to the angle at which they can be drawn largest on a landscape screen.
pub(super) fn level(points: &mut [Point]) {
    let room_needed = |degrees: u16| {
        let mut turned = points.to_vec();
        turn(&mut turned, f32::from(degrees).to_radians(), [0.0; 2]);
        let (low, high) = bounds(&turned);
        let [width, height] = between(low, high).0;
        // The area breaks near ties, and lays a path or a grid straight.
        (width / 1.5).max(height) + 1.5 * (width * height).sqrt()
    };
    let best = (0..180)
        .map(|degrees| (room_needed(degrees), degrees))
        .min_by(|a, b| a.0.total_cmp(&b.0));
    turn(
        points,
        f32::from(best.map_or(0, |(_, degrees)| degrees)).to_radians(),
        [0.0; 2],
    );
}

/// Turns and moves `points` to lie as near to `model` as they can.
pub(super) fn align(points: &mut [Point], model: &[Point]) {
    let from = centre(points);
    let to = centre(model);
    let mut along = 0.0;
    let mut across = 0.0;
    for (&point, &goal) in points.iter().zip(model) {
        let (a, b) = (between(from, point).0, between(to, goal).0);
        along += a[0] * b[0] + a[1] * b[1];
        across += a[0] * b[1] - a[1] * b[0];
    }
    turn(points, libm::atan2f(across, along), to);
}

/// Scales `points` so that the median edge is one unit long, or, without edges, so that each has a unit square.
pub(super) fn to_unit_edges(points: &mut [Point], ends: impl Iterator<Item = (usize, usize)>) {
    let mut lengths: Vec<f32> = ends
        .map(|(u, v)| between(points[u], points[v]).1)
        .filter(|&far| far > 1e-6)
        .collect();
    lengths.sort_by(f32::total_cmp);
    scale(
        points,
        lengths
            .get(lengths.len() / 2)
            .map_or((points.len() as f32).sqrt(), |median| 1.0 / median),
    );
}

/// Pushes apart vertices that are closer than `gap`.
pub(super) fn spread(points: &mut [Point], gap: f32) {
    if points.len() > MOST_SPREAD {
        return;
    }
    let mut order: Vec<usize> = (0..points.len()).collect();
    for _ in 0..30 {
        order.sort_by(|&a, &b| points[a][0].total_cmp(&points[b][0]));
        for (rank, &u) in order.iter().enumerate() {
            for &v in &order[rank + 1..] {
                let (step, length) = between(points[u], points[v]);
                if step[0] > gap {
                    break;
                }
                if length < gap {
                    let any_way = [libm::cosf(v as f32), libm::sinf(v as f32)];
                    let way = if length > 1e-6 {
                        step.map(|part| part / length)
                    } else {
                        any_way
                    };
                    shift(&mut points[u], way, (length - gap) / 2.0);
                    shift(&mut points[v], way, (gap - length) / 2.0);
                }
            }
        }
    }
}

/// Sets the drawings of `components` side by side, in rows, and returns each vertex's position.
pub(super) fn pack(components: &[Vec<VertexId>], drawings: Vec<Vec<Point>>) -> Vec<Point> {
    let boxes: Vec<(Point, Point)> = drawings
        .iter()
        .map(|drawing| bounds(drawing))
        .map(|(low, high)| (low, between(low, high).0.map(|side| side + 1.0)))
        .collect();
    let area: f32 = boxes.iter().map(|(_, size)| size[0] * size[1]).sum();
    let width = boxes
        .iter()
        .map(|(_, size)| size[0])
        .fold((2.0 * area).sqrt(), f32::max);
    let mut points = vec![[0.0; 2]; drawings.iter().map(Vec::len).sum()];
    let mut corner = [0.0f32; 2];
    let mut bottom = 0.0f32;
    for ((members, drawing), (low, size)) in components.iter().zip(drawings).zip(boxes) {
        if corner[0] + size[0] > width {
            corner = [0.0, bottom];
        }
        for (member, point) in members.iter().zip(drawing) {
            points[member.index()] = [0, 1].map(|axis| point[axis] - low[axis] + corner[axis]);
        }
        bottom = bottom.max(corner[1] + size[1]);
        corner[0] += size[0];
    }
    points
}
