//! The three layouts.

use reachlab::internal::graph::{Coordinates, Edge, GraphData, Probability, VertexId};
use reachlab::internal::job::{Request, Response};
use reachlab::internal::layout::{Layout, Point, bounds};

use crate::{answer, path, problem_data};

fn laid_out(
    network: &GraphData,
    layout: Layout,
    added: &[(usize, usize)],
    seed: u64,
) -> Vec<Point> {
    let edge =
        |&(u, v): &(usize, usize)| Edge::new(VertexId::new(u), VertexId::new(v), Probability::HALF);
    let request = Request::Layout {
        problem_data: problem_data(network.clone(), 0.5),
        added: added.iter().map(edge).collect(),
        layout,
        seed,
    };
    let Response::Layout(points) = answer(request) else {
        panic!("not a layout")
    };
    points
}

fn distance(a: Point, b: Point) -> f32 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn grid(side: usize) -> GraphData {
    let count = side * side;
    let across = (0..count)
        .filter(|cell| cell % side > 0)
        .map(|cell| (cell - 1, cell));
    let down = (side..count).map(|cell| (cell - side, cell));
    GraphData::numbered(count, across.chain(down))
}

type Segment = [Point; 2];

/// Whether the ends of `other` lie on opposite sides of the line through `segment`.
fn separates([a, b]: Segment, other: Segment) -> bool {
    let side_of = |c: Point| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    side_of(other[0]) * side_of(other[1]) < 0.0
}

/// The number of pairs of edges that cross.
fn crossings(network: &GraphData, points: &[Point]) -> usize {
    let segments: Vec<Segment> = network
        .links
        .iter()
        .map(|link| [link.u, link.v].map(|end| points[end.index()]))
        .collect();
    let mut count = 0;
    for (index, &a) in segments.iter().enumerate() {
        for &b in &segments[..index] {
            count += usize::from(separates(a, b) && separates(b, a));
        }
    }
    count
}

/// The layout by coordinates of a path whose vertices have these coordinates.
fn path_through(places: &[Option<Coordinates>]) -> Vec<Point> {
    let mut network = path(places.len());
    for (vertex, &place) in network.vertices.iter_mut().zip(places) {
        vertex.coordinates = place;
    }
    laid_out(&network, Layout::Coordinates, &[], 0)
}

#[test]
fn every_layout_gives_every_vertex_a_place_of_its_own() {
    let networks = [
        path(1),
        path(2),
        path(30),
        GraphData::numbered(7, []),
        GraphData::numbered(9, [(0, 1), (1, 2), (2, 0), (4, 5), (6, 7)]),
        GraphData::numbered(300, (1..300).map(|leaf| (0, leaf))),
        GraphData::numbered(12, (0..12).flat_map(|u| (0..u).map(move |v| (u, v)))),
    ];
    for network in &networks {
        for layout in [Layout::Force, Layout::Coordinates, Layout::Metric] {
            let points = laid_out(network, layout, &[], 0);
            assert_eq!(points.len(), network.vertices.len());
            assert!(points.iter().flatten().all(|value| value.is_finite()));
            for (index, &point) in points.iter().enumerate() {
                let is_apart = |&other: &Point| distance(point, other) > 0.01;
                let count = points.len();
                assert!(
                    points[..index].iter().all(is_apart),
                    "{layout:?} of {count}"
                );
            }
        }
    }
}

#[test]
fn a_seed_fixes_the_layout() {
    let with_seed = |seed| laid_out(&grid(5), Layout::Force, &[], seed);
    assert_eq!(with_seed(1), with_seed(1));
    assert_ne!(with_seed(1), with_seed(2));
}

#[test]
fn grids_are_drawn_without_crossings() {
    for side in [7, 24] {
        let network = grid(side);
        let points = laid_out(&network, Layout::Force, &[], 0);
        assert_eq!(crossings(&network, &points), 0, "side {side}");
    }
}

#[test]
fn components_do_not_overlap() {
    let rings = (0..4)
        .flat_map(|ring| (0..8).map(move |step| (8 * ring + step, 8 * ring + (step + 1) % 8)));
    let points = laid_out(&GraphData::numbered(32, rings), Layout::Force, &[], 0);
    let boxes: Vec<_> = points.chunks(8).map(bounds).collect();
    for (index, (low, high)) in boxes.iter().enumerate() {
        for (other_low, other_high) in &boxes[..index] {
            let are_apart =
                |axis: usize| high[axis] < other_low[axis] || other_high[axis] < low[axis];
            assert!(are_apart(0) || are_apart(1));
        }
    }
}

#[test]
fn in_the_metric_an_unlikely_edge_is_long() {
    let mut network = path(3);
    network.links[0].probability = Probability::new(0.5).ok();
    network.links[1].probability = Probability::new(0.125).ok();
    let mut problem_data = problem_data(network, 0.5);
    problem_data.settings.alpha = None;
    let request = Request::Layout {
        problem_data,
        added: Vec::new(),
        layout: Layout::Metric,
        seed: 0,
    };
    let Response::Layout(points) = answer(request) else {
        panic!("not a layout")
    };
    // −ln 0.125 is three times −ln 0.5. The padding that keeps vertices apart takes a little off.
    let ratio = distance(points[1], points[2]) / distance(points[0], points[1]);
    assert!((2.4..=3.0).contains(&ratio), "{ratio}");
}

#[test]
fn in_the_metric_an_added_edge_pulls_its_ends_in() {
    for count in [12, 300] {
        let span = |added: &[(usize, usize)]| {
            let points = laid_out(&path(count), Layout::Metric, added, 0);
            distance(points[0], points[count - 1])
        };
        assert!(
            span(&[(0, count - 1)]) < 0.2 * span(&[]),
            "{count} vertices"
        );
    }
}

#[test]
fn coordinates_keep_their_shape_at_any_size() {
    for unit in [1e-9, 1.0, 1e200] {
        let at = |x: f64, y: f64| {
            Some(Coordinates::Plane {
                x: x * unit,
                y: y * unit,
            })
        };
        let points = path_through(&[at(0.0, 0.0), at(3.0, 0.0), at(3.0, 4.0)]);
        let ratio = distance(points[0], points[2]) / distance(points[0], points[1]);
        assert!((ratio - 5.0 / 3.0).abs() < 1e-4);
        assert!(points[2][1] > points[1][1]);
    }
}

#[test]
fn north_is_up_and_the_date_line_is_no_gap() {
    let at = |latitude, longitude| {
        Some(Coordinates::Globe {
            latitude,
            longitude,
        })
    };
    let points = path_through(&[at(-41.0, 174.0), at(-18.0, 178.0), at(-14.0, -172.0)]);
    let goes_right_and_up = |pair: &[Point]| pair[0][0] < pair[1][0] && pair[0][1] > pair[1][1];
    assert!(points.windows(2).all(goes_right_and_up), "{points:?}");
    assert!(distance(points[1], points[2]) < distance(points[0], points[1]));
}

#[test]
fn a_vertex_without_coordinates_goes_between_its_neighbours() {
    let at = |x| Some(Coordinates::Plane { x, y: 0.0 });
    let points = path_through(&[at(0.0), None, at(10.0)]);
    assert!(points[0][0] < points[1][0] && points[1][0] < points[2][0]);
}
