//! The layout by the file's own coordinates, with latitude and longitude projected on to the plane.

use super::finishing;
use super::geometry::{Point, add_scaled, centroid};
use crate::graph::{Adjacency, Edge, Graph, Vertex};
use crate::map::Projection;

/// In radians. Successive turns by this angle never line up.
const GOLDEN_ANGLE: f32 = 2.399_963;
/// The least distance between two vertices, in typical edges. It is small, to keep the map true.
const VERTEX_GAP: f32 = 0.12;

/// A position for each vertex, or `None` if the coordinates are missing or all the same.
pub fn arrange(graph: &Graph) -> Option<Vec<Point>> {
    let mut positions = project_to_unit_square(graph.vertices())?;
    // This is a quarter of the distance between vertices that fill the square evenly.
    let spacing = 0.25 / (positions.len() as f32).sqrt();
    place_beside_neighbours(&mut positions, graph.adjacency(), spacing);
    let mut points = place_rest_in_rows(&positions, spacing);
    finishing::scale_to_unit_edges(&mut points, graph.edges().iter().map(Edge::ends));
    finishing::separate_vertices(&mut points, VERTEX_GAP);
    Some(points)
}

/// Each vertex's coordinates on the plane, if it has any, scaled to fit a square of side 1.
fn project_to_unit_square(vertices: &[Vertex]) -> Option<Vec<Option<Point>>> {
    let projection = Projection::for_vertices(vertices);
    let project = |vertex: &Vertex| {
        let point = projection.project(vertex.coordinates?);
        point.iter().all(|value| value.is_finite()).then_some(point)
    };
    let points: Vec<Option<[f64; 2]>> = vertices.iter().map(project).collect();

    let along = |axis: usize| points.iter().flatten().map(move |point| point[axis]);
    let low = [along(0).reduce(f64::min)?, along(1).reduce(f64::min)?];
    let high = [along(0).reduce(f64::max)?, along(1).reduce(f64::max)?];
    let side = (high[0] - low[0]).max(high[1] - low[1]);
    if side <= 0.0 || !side.is_finite() {
        return None;
    }
    let scaled = |point: [f64; 2]| [0, 1].map(|axis| ((point[axis] - low[axis]) / side) as f32);
    Some(points.iter().map(|point| point.map(scaled)).collect())
}

/// Searches breadth first from the vertices that have a position, and puts each vertex that it
/// finds at the distance `spacing` from the centroid of its neighbours that have one.
fn place_beside_neighbours(positions: &mut [Option<Point>], adjacency: &Adjacency, spacing: f32) {
    let mut queue: Vec<usize> = (0..positions.len())
        .filter(|&vertex| positions[vertex].is_some())
        .collect();
    let mut next = 0;
    while let Some(&placed) = queue.get(next) {
        next += 1;
        for (vertex, _) in adjacency.arcs(placed) {
            if positions[vertex].is_some() {
                continue;
            }
            let neighbours: Vec<Point> = adjacency
                .arcs(vertex)
                .filter_map(|(neighbour, _)| positions[neighbour])
                .collect();
            let mut point = centroid(&neighbours);
            let angle = GOLDEN_ANGLE * queue.len() as f32;
            add_scaled(&mut point, [libm::cosf(angle), libm::sinf(angle)], spacing);
            positions[vertex] = Some(point);
            queue.push(vertex);
        }
    }
}

/// All the positions, where the vertices that still have none are put in rows under the drawing.
fn place_rest_in_rows(positions: &[Option<Point>], spacing: f32) -> Vec<Point> {
    let heights = positions.iter().flatten().map(|point| point[1]);
    let bottom = heights.fold(0.0, f32::max);
    let per_row = (0.5 / spacing) as usize;
    let mut cells_used = 0;
    let mut next_cell = || {
        let column = cells_used % per_row;
        let row = 1 + cells_used / per_row;
        cells_used += 1;
        let [x, y] = [column, row].map(|cell| cell as f32 * 2.0 * spacing);
        [x, bottom + y]
    };
    positions
        .iter()
        .map(|position| position.unwrap_or_else(&mut next_cell))
        .collect()
}
