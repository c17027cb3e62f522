//! The last steps of a layout: rotating, scaling and packing drawings, and removing overlaps.

use super::geometry::{
    COINCIDENT_DISTANCE, Point, add_scaled, bounds, centroid, cross, distance, dot, extent, norm,
    offset,
};
use crate::graph::VertexId;

/// In a larger drawing the vertices are specks on the screen, and separating them would not show.
const MAX_VERTICES_TO_SEPARATE: usize = 1500;
const SEPARATION_ROUNDS: usize = 30;
const EDGE_CLEARING_ROUNDS: usize = 12;
/// The width of a typical screen over its height.
const SCREEN_ASPECT_RATIO: f32 = 1.5;
/// How much a drawing's area counts beside its size on the screen, when its angle is chosen.
const AREA_WEIGHT: f32 = 1.5;

/// Rotates `points` about their centroid by `radians`, and moves the centroid to `target`.
fn rotate(points: &mut [Point], radians: f32, target: Point) {
    let pivot = centroid(points);
    let (sin, cos) = libm::sincosf(radians);
    for point in points {
        let [x, y] = offset(pivot, *point);
        *point = [target[0] + x * cos - y * sin, target[1] + x * sin + y * cos];
    }
}

/// Rotates `points` to the angle at which they can be drawn largest on a landscape screen.
pub(super) fn rotate_to_fit_screen(points: &mut [Point]) {
    let room_needed = |radians: f32| {
        let mut rotated = points.to_vec();
        rotate(&mut rotated, radians, [0.0; 2]);
        let [width, height] = extent(&rotated);
        // The area breaks near ties, and so lays a path or a grid straight.
        (width / SCREEN_ASPECT_RATIO).max(height) + AREA_WEIGHT * (width * height).sqrt()
    };
    let best_angle = (0..180u16)
        .map(|degrees| f32::from(degrees).to_radians())
        .map(|radians| (room_needed(radians), radians))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(0.0, |(_, radians)| radians);
    rotate(points, best_angle, [0.0; 2]);
}

/// Rotates and moves `points` to lie as near to `model` as they can (Procrustes alignment).
pub(super) fn align(points: &mut [Point], model: &[Point]) {
    let own_centroid = centroid(points);
    let model_centroid = centroid(model);
    let mut dot_sum = 0.0;
    let mut cross_sum = 0.0;
    for (&point, &goal) in points.iter().zip(model) {
        let own = offset(own_centroid, point);
        let wanted = offset(model_centroid, goal);
        dot_sum += dot(own, wanted);
        cross_sum += cross(own, wanted);
    }
    rotate(points, libm::atan2f(cross_sum, dot_sum), model_centroid);
}

/// Scales `points` so that the median edge is one unit long.
///
/// If no edge has a length, points that fill a unit square are given a unit square each.
pub(super) fn scale_to_unit_edges(
    points: &mut [Point],
    edges: impl Iterator<Item = (usize, usize)>,
) {
    let mut lengths: Vec<f32> = edges
        .map(|(u, v)| distance(points[u], points[v]))
        .filter(|&length| length > COINCIDENT_DISTANCE)
        .collect();
    lengths.sort_by(f32::total_cmp);
    let factor = match lengths.get(lengths.len() / 2) {
        Some(median) => 1.0 / median,
        None => (points.len() as f32).sqrt(),
    };
    for point in points {
        *point = point.map(|coordinate| coordinate * factor);
    }
}

/// Pushes apart the vertices that are closer than `gap`. A sweep from left to right finds them.
pub(super) fn separate_vertices(points: &mut [Point], gap: f32) {
    if points.len() > MAX_VERTICES_TO_SEPARATE {
        return;
    }
    let mut left_to_right: Vec<usize> = (0..points.len()).collect();
    for _ in 0..SEPARATION_ROUNDS {
        left_to_right.sort_by(|&a, &b| points[a][0].total_cmp(&points[b][0]));
        for (rank, &u) in left_to_right.iter().enumerate() {
            for &v in &left_to_right[rank + 1..] {
                let u_to_v = offset(points[u], points[v]);
                if u_to_v[0] > gap {
                    break;
                }
                let length = norm(u_to_v);
                if length < gap {
                    let direction = if length > COINCIDENT_DISTANCE {
                        u_to_v.map(|component| component / length)
                    } else {
                        // Any direction will do, if it differs from vertex to vertex.
                        [libm::cosf(v as f32), libm::sinf(v as f32)]
                    };
                    add_scaled(&mut points[u], direction, (length - gap) / 2.0);
                    add_scaled(&mut points[v], direction, (gap - length) / 2.0);
                }
            }
        }
    }
}

/// Moves vertices off the edges that pass within `gap` of them, since such a vertex would seem to
/// be joined to the edge's ends.
pub(super) fn move_vertices_off_edges(points: &mut [Point], edges: &[(usize, usize)], gap: f32) {
    for _ in 0..EDGE_CLEARING_ROUNDS {
        for &(u, v) in edges {
            for vertex in (0..points.len()).filter(|&vertex| vertex != u && vertex != v) {
                let edge = offset(points[u], points[v]);
                let length = norm(edge);
                let to_vertex = offset(points[u], points[vertex]);
                // The foot of the perpendicular from the vertex is at 0 at u, and at 1 at v.
                let foot = dot(to_vertex, edge) / (length * length);
                let signed_distance = cross(edge, to_vertex) / length;
                if (0.0..1.0).contains(&foot) && signed_distance.abs() < gap {
                    let shortfall = (gap - signed_distance.abs()).copysign(signed_distance);
                    let push = [-edge[1], edge[0]].map(|component| component / length * shortfall);
                    // The edge gives way a little too, and more so at its nearer end.
                    add_scaled(&mut points[vertex], push, 0.25);
                    add_scaled(&mut points[u], push, -0.1 * (1.0 - foot));
                    add_scaled(&mut points[v], push, -0.1 * foot);
                }
            }
        }
    }
}

/// Sets the drawings of `components` side by side in rows (shelf packing), and returns each
/// vertex's position.
pub(super) fn pack(components: &[Vec<VertexId>], drawings: Vec<Vec<Point>>) -> Vec<Point> {
    // Each drawing gets a margin of one unit, and the whole is about twice as wide as it is high.
    let sizes: Vec<Point> = drawings
        .iter()
        .map(|drawing| extent(drawing).map(|side| side + 1.0))
        .collect();
    let area: f32 = sizes.iter().map(|[width, height]| width * height).sum();
    let widths = sizes.iter().map(|size| size[0]);
    let row_width = widths.fold((2.0 * area).sqrt(), f32::max);

    let mut points = vec![[0.0; 2]; drawings.iter().map(Vec::len).sum()];
    let mut corner = [0.0f32; 2];
    let mut bottom = 0.0f32;
    for ((members, drawing), [width, height]) in components.iter().zip(drawings).zip(sizes) {
        if corner[0] + width > row_width {
            corner = [0.0, bottom];
        }
        let (low, _) = bounds(&drawing);
        for (member, point) in members.iter().zip(drawing) {
            points[member.index()] = [0, 1].map(|axis| point[axis] - low[axis] + corner[axis]);
        }
        bottom = bottom.max(corner[1] + height);
        corner[0] += width;
    }
    points
}
