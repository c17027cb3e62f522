//! The three layouts.

use reachlab::internal::graph::{Coordinates, Edge, GraphData, Probability, VertexId};
use reachlab::internal::job::{Request, Response};
use reachlab::internal::layout::{Layout, Point, bounds};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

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
    let across = (0..side * side)
        .filter(|cell| cell % side > 0)
        .map(|cell| (cell - 1, cell));
    GraphData::numbered(
        side * side,
        across.chain((side..side * side).map(|cell| (cell - side, cell))),
    )
}

fn crossings(network: &GraphData, points: &[Point]) -> usize {
    let side = |[a, b]: [Point; 2], c: Point| {
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    let parts =
        |line: [Point; 2], other: [Point; 2]| side(line, other[0]) * side(line, other[1]) < 0.0;
    let lines: Vec<[Point; 2]> = network
        .links
        .iter()
        .map(|link| [link.u, link.v].map(|end| points[end.index()]))
        .collect();
    let pairs = lines
        .iter()
        .enumerate()
        .flat_map(|(index, &a)| lines[..index].iter().map(move |&b| (a, b)));
    pairs.filter(|&(a, b)| parts(a, b) && parts(b, a)).count()
}

fn placed(places: &[Option<Coordinates>]) -> Vec<Point> {
    let mut network = path(places.len());
    network
        .vertices
        .iter_mut()
        .zip(places)
        .for_each(|(vertex, &place)| vertex.coordinates = place);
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
                assert!(
                    points[..index]
                        .iter()
                        .all(|&other| distance(point, other) > 0.01),
                    "{layout:?} of {}",
                    points.len()
                );
            }
        }
    }
}

#[test]
fn a_seed_fixes_the_layout() {
    let of = |seed| laid_out(&grid(5), Layout::Force, &[], seed);
    assert_eq!(of(1), of(1));
    assert_ne!(of(1), of(2));
}

#[test]
fn grids_are_drawn_without_crossings() {
    for side in [7, 24] {
        let network = grid(side);
        assert_eq!(
            crossings(&network, &laid_out(&network, Layout::Force, &[], 0)),
            0,
            "side {side}"
        );
    }
}

#[test]
fn components_do_not_overlap() {
    let rings = (0..4)
        .flat_map(|ring| (0..8).map(move |step| (8 * ring + step, 8 * ring + (step + 1) % 8)));
    let points = laid_out(&GraphData::numbered(32, rings), Layout::Force, &[], 0);
    let boxes: Vec<_> = points.chunks(8).map(bounds).collect();
    for (index, a) in boxes.iter().enumerate() {
        assert!(
            boxes[..index]
                .iter()
                .all(|b| (0..2).any(|axis| a.1[axis] < b.0[axis] || b.1[axis] < a.0[axis]))
        );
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
    // −log 0.125 is three times −log 0.5; the padding that keeps vertices apart takes a little off.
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
        let points = placed(&[(0.0, 0.0), (3.0, 0.0), (3.0, 4.0)].map(|(x, y)| {
            Some(Coordinates::Plane {
                x: x * unit,
                y: y * unit,
            })
        }));
        assert!(
            (distance(points[0], points[2]) / distance(points[0], points[1]) - 5.0 / 3.0).abs()
                < 1e-4
        );
        assert!(points[2][1] > points[1][1]);
    }
}

#[test]
fn north_is_up_and_the_date_line_is_no_gap() {
    let places = [(-41.0, 174.0), (-18.0, 178.0), (-14.0, -172.0)];
    let points = placed(&places.map(|(latitude, longitude)| {
        Some(Coordinates::Globe {
            latitude,
            longitude,
        })
    }));
    assert!(
        points
            .windows(2)
            .all(|pair| pair[0][0] < pair[1][0] && pair[0][1] > pair[1][1]),
        "{points:?}"
    );
    assert!(distance(points[1], points[2]) < distance(points[0], points[1]));
}

#[test]
fn a_vertex_without_coordinates_goes_between_its_neighbours() {
    let at = |x| Some(Coordinates::Plane { x, y: 0.0 });
    let points = placed(&[at(0.0), None, at(10.0)]);
    assert!(points[0][0] < points[1][0] && points[1][0] < points[2][0]);
}
