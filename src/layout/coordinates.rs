//! The file's own coordinates, with latitude and longitude projected on to the plane.

use super::{Point, frame, shift};
use crate::graph::{Coordinates, Edge, Graph};

/// The golden angle: successive turns by it never line up.
const TURN: f32 = 2.399_963;

/// `None` where the coordinates are missing or all the same. A vertex without any is put beside its neighbours.
pub fn arrange(graph: &Graph) -> Option<Vec<Point>> {
    let given: Vec<Option<Coordinates>> = graph.vertices().iter().map(|vertex| vertex.coordinates).collect();
    let mut placed = project(&given)?;
    let mut order: Vec<usize> = (0..placed.len()).filter(|&vertex| placed[vertex].is_some()).collect();
    let nudge = 0.25 / (placed.len() as f32).sqrt();
    let mut next = 0;
    while let Some(&vertex) = order.get(next) {
        next += 1;
        for (neighbour, _) in graph.adjacency().arcs(vertex) {
            if placed[neighbour].is_none() {
                let around: Vec<Point> = graph.adjacency().arcs(neighbour).filter_map(|(to, _)| placed[to]).collect();
                let (mut point, angle) = (frame::centre(&around), TURN * order.len() as f32);
                shift(&mut point, [libm::cosf(angle), libm::sinf(angle)], nudge);
                placed[neighbour] = Some(point);
                order.push(neighbour);
            }
        }
    }
    // What is joined to nothing placed goes in rows underneath.
    let bottom = placed.iter().flatten().map(|point| point[1]).fold(0.0, f32::max);
    let per_row = (0.5 / nudge) as usize;
    let mut spare = (0..).map(|index| [index % per_row, 1 + index / per_row].map(|cell| cell as f32 * 2.0 * nudge));
    let mut next_spare = || spare.next().map(|[x, y]| [x, bottom + y]);
    let mut points: Vec<Point> = placed.into_iter().filter_map(|point| point.or_else(&mut next_spare)).collect();
    frame::to_unit_edges(&mut points, graph.edges().iter().map(Edge::ends));
    frame::spread(&mut points, 0.12);
    Some(points)
}

/// The coordinates on a plane, within a square of side 1.
fn project(given: &[Option<Coordinates>]) -> Option<Vec<Option<Point>>> {
    let globe = given.iter().filter_map(|coordinates| match *coordinates {
        Some(Coordinates::Globe { latitude, longitude }) => Some((latitude, longitude.rem_euclid(360.0))),
        _ => None,
    });
    let (latitudes, longitudes): (Vec<f64>, Vec<f64>) = globe.unzip();
    let middle = latitudes.iter().sum::<f64>() / latitudes.len().max(1) as f64;
    let (squeeze, west) = (libm::cos(middle.to_radians()).max(0.2), western_edge(longitudes));
    let flat = |coordinates: Coordinates| match coordinates {
        Coordinates::Plane { x, y } => [x, y],
        Coordinates::Globe { latitude, longitude } => {
            [(longitude.rem_euclid(360.0) - west).rem_euclid(360.0) * squeeze, -latitude]
        }
    };
    let finite = |point: &[f64; 2]| point.iter().all(|value| value.is_finite());
    let points: Vec<Option<[f64; 2]>> = given.iter().map(|coordinates| coordinates.map(flat).filter(finite)).collect();
    let extreme = |axis: usize, pick: fn(f64, f64) -> f64| points.iter().flatten().map(|at| at[axis]).reduce(pick);
    let low = [extreme(0, f64::min)?, extreme(1, f64::min)?];
    let side = (extreme(0, f64::max)? - low[0]).max(extreme(1, f64::max)? - low[1]);
    let fitted = |point: [f64; 2]| [0, 1].map(|axis| ((point[axis] - low[axis]) / side) as f32);
    (side > 0.0 && side.is_finite()).then(|| points.iter().map(|point| point.map(fitted)).collect())
}

/// The longitude just east of the widest empty band, so that a network across the date line stays in one piece.
fn western_edge(mut longitudes: Vec<f64>) -> f64 {
    longitudes.sort_by(f64::total_cmp);
    let previous = longitudes.last().map(|last| last - 360.0).into_iter().chain(longitudes.iter().copied());
    let gaps = longitudes.iter().zip(previous).map(|(&east, west)| (east - west, east));
    gaps.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, east)| east)
}
