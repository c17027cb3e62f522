//! The map under the vertices.

use reachlab::internal::graph::{Coordinates, Graph, GraphData};
use reachlab::internal::layout::{Layout, Point, arrange};
use reachlab::internal::map::{Outline, Placement};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

/// Latitude, longitude, and whether the place is on land.
type Place = (f64, f64, bool);

const EUROPE: &[Place] = &[
    (48.85, 2.35, true),
    (40.42, -3.7, true),
    (56.0, 3.0, false),
    (42.3, 9.15, true),
    (45.0, -5.0, false),
    (52.2, 21.0, true),
];
/// Chukotka on both sides of the date line, Alaska, Fiji, New Zealand, and the sea between.
const PACIFIC: &[Place] = &[
    (67.0, 175.0, true),
    (67.0, -178.0, true),
    (64.8, -147.7, true),
    (57.0, -178.0, false),
    (-17.8, 178.0, true),
    (-39.0, 176.0, true),
    (0.0, -150.0, false),
];
/// Antarctica, and the Caspian Sea, which is a hole in the land.
const WORLD: &[Place] = &[
    (-82.0, 100.0, true),
    (42.0, 50.5, false),
    (39.7, -105.0, true),
    (-24.0, 134.0, true),
    (0.0, -25.0, false),
    (-10.0, -55.0, true),
];
const PARALLEL: &[Place] = &[(45.0, -5.0, false), (45.0, 2.0, true), (45.0, 9.0, true)];

fn drawn(places: &[Place]) -> (GraphData, Vec<Point>) {
    let mut network = crate::path(places.len());
    for (vertex, &(latitude, longitude, _)) in network.vertices.iter_mut().zip(places) {
        vertex.coordinates = Some(Coordinates::Globe {
            latitude,
            longitude,
        });
    }
    let positions = arrange(
        &Graph::new(&network, None).unwrap(),
        &[],
        Layout::Coordinates,
        0,
    );
    (network, positions)
}

/// Whether a ray from `position` crosses the coasts around it an odd number of times.
fn is_on_land(outline: &Outline, placement: Placement, position: Point) -> bool {
    let [x, y] = position.map(f64::from);
    let land = outline
        .within(placement, [[x - 0.5, y - 0.5], [x + 0.5, y + 0.5]], 0.0)
        .land;
    let sides = land
        .iter()
        .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let crossed = sides.filter(|(a, b)| {
        (a[1] > y) != (b[1] > y) && a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > x
    });
    crossed.count() % 2 == 1
}

#[test]
fn cities_are_drawn_on_land_and_buoys_at_sea() {
    let outline = Outline::bundled();
    for places in [EUROPE, PACIFIC, WORLD, PARALLEL] {
        let (network, positions) = drawn(places);
        let placement = Placement::fitting(&network.vertices, &positions).unwrap();
        for (place, &position) in places.iter().zip(&positions) {
            assert_eq!(
                is_on_land(&outline, placement, position),
                place.2,
                "{place:?}"
            );
        }
    }
}

#[test]
fn the_map_stays_where_it_is_when_vertices_are_nudged_dragged_or_removed() {
    let (network, mut positions) = drawn(&[EUROPE, &[EUROPE[0]; 3]].concat());
    let madrid = positions[1];
    positions[5] = [-3.0, 7.0];
    for count in [positions.len(), 6, 5] {
        let Placement { scale, offset } =
            Placement::fitting(&network.vertices[..count], &positions[..count]).unwrap();
        let longitude = ((f64::from(madrid[0]) - offset[0]) / scale[0]).rem_euclid(360.0) - 360.0;
        let latitude = (offset[1] - f64::from(madrid[1])) / scale[1];
        assert!(
            (longitude + 3.7).abs() < 0.01 && (latitude - 40.42).abs() < 0.01,
            "{count}: {latitude}, {longitude}"
        );
    }
}

#[test]
fn there_is_no_map_without_two_places_or_from_a_broken_file() {
    let (network, positions) = drawn(&[EUROPE[0]; 3]);
    assert_eq!(Placement::fitting(&network.vertices, &positions), None);
    assert_eq!(
        Placement::fitting(&crate::path(3).vertices, &positions),
        None
    );
    assert!(
        [&b""[..], b"<!doctype html>", &[0xff; 9]]
            .iter()
            .all(|bytes| Outline::decode(bytes).is_none())
    );
}
