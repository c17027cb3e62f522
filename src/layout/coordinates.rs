//! The file's own coordinates, with latitude and longitude projected on to the plane.

use super::{Point, frame, shift};
use crate::graph::{Edge, Graph, Vertex};
use crate::map::Projection;

/// The golden angle: successive turns by it never line up.
const TURN: f32 = 2.399_963;

/// `None` where the coordinates are missing or all the same. A vertex without any is put beside its neighbours.
pub fn arrange(graph: &Graph) -> Option<Vec<Point>> {
    let mut placed = project(graph.vertices())?;
    let mut order: Vec<usize> = (0..placed.len())
        .filter(|&vertex| placed[vertex].is_some())
        .collect();
    let nudge = 0.25 / (placed.len() as f32).sqrt();
    let mut next = 0;
    while let Some(&vertex) = order.get(next) {
        next += 1;
        for (neighbour, _) in graph.adjacency().arcs(vertex) {
            if placed[neighbour].is_none() {
                let around: Vec<Point> = graph
                    .adjacency()
                    .arcs(neighbour)
                    .filter_map(|(to, _)| placed[to])
                    .collect();
                let mut point = frame::centre(&around);
                let angle = TURN * order.len() as f32;
                shift(&mut point, [libm::cosf(angle), libm::sinf(angle)], nudge);
                placed[neighbour] = Some(point);
                order.push(neighbour);
            }
        }
    }
    // What is joined to nothing placed goes in rows underneath.
    let bottom = placed
        .iter()
        .flatten()
        .map(|point| point[1])
        .fold(0.0, f32::max);
    let per_row = (0.5 / nudge) as usize;
    let mut spare = (0..)
        .map(|index| [index % per_row, 1 + index / per_row].map(|cell| cell as f32 * 2.0 * nudge));
    let mut next_spare = || spare.next().map(|[x, y]| [x, bottom + y]);
    let mut points: Vec<Point> = placed
        .into_iter()
        .filter_map(|point| point.or_else(&mut next_spare))
        .collect();
    frame::to_unit_edges(&mut points, graph.edges().iter().map(Edge::ends));
    frame::spread(&mut points, 0.12);
    Some(points)
}

/// The coordinates on a plane, within a square of side 1.
fn project(vertices: &[Vertex]) -> Option<Vec<Option<Point>>> {
    let projection = Projection::suiting(vertices);
    let finite = |point: &[f64; 2]| point.iter().all(|value| value.is_finite());
    let points: Vec<Option<[f64; 2]>> = vertices
        .iter()
        .map(|vertex| {
            vertex
                .coordinates
                .map(|it| projection.flat(it))
                .filter(finite)
        })
        .collect();
    let extreme = |axis: usize, pick: fn(f64, f64) -> f64| {
        points.iter().flatten().map(|at| at[axis]).reduce(pick)
    };
    let low = [extreme(0, f64::min)?, extreme(1, f64::min)?];
    let side = (extreme(0, f64::max)? - low[0]).max(extreme(1, f64::max)? - low[1]);
    let fitted = |point: [f64; 2]| [0, 1].map(|axis| ((point[axis] - low[axis]) / side) as f32);
    (side > 0.0 && side.is_finite()).then(|| points.iter().map(|point| point.map(fitted)).collect())
}
