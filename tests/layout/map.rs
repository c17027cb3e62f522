//! The map under the vertices.

use reachlab::internal::graph::{Coordinates, Graph, GraphData};
use reachlab::internal::layout::{Layout, Point, arrange};
use reachlab::internal::map::{Outline, Placement};

#[derive(Clone, Copy, Debug)]
struct Place {
    latitude: f64,
    longitude: f64,
    is_land: bool,
}

const fn land(latitude: f64, longitude: f64) -> Place {
    Place {
        latitude,
        longitude,
        is_land: true,
    }
}

const fn sea(latitude: f64, longitude: f64) -> Place {
    Place {
        latitude,
        longitude,
        is_land: false,
    }
}

const EUROPE: &[Place] = &[
    land(48.85, 2.35),
    land(40.42, -3.7),
    sea(56.0, 3.0),
    land(42.3, 9.15),
    sea(45.0, -5.0),
    land(52.2, 21.0),
];
/// Chukotka on both sides of the date line, Alaska, Fiji, New Zealand, and the sea between.
const PACIFIC: &[Place] = &[
    land(67.0, 175.0),
    land(67.0, -178.0),
    land(64.8, -147.7),
    sea(57.0, -178.0),
    land(-17.8, 178.0),
    land(-39.0, 176.0),
    sea(0.0, -150.0),
];
/// Antarctica, and the Caspian Sea, which is a hole in the land.
const WORLD: &[Place] = &[
    land(-82.0, 100.0),
    sea(42.0, 50.5),
    land(39.7, -105.0),
    land(-24.0, 134.0),
    sea(0.0, -25.0),
    land(-10.0, -55.0),
];
/// These have no spread in latitude, from which its scale could be found.
const ONE_LATITUDE: &[Place] = &[sea(45.0, -5.0), land(45.0, 2.0), land(45.0, 9.0)];

/// A path through `places`, and its layout by coordinates.
fn drawn(places: &[Place]) -> (GraphData, Vec<Point>) {
    let mut network = crate::path(places.len());
    for (vertex, place) in network.vertices.iter_mut().zip(places) {
        vertex.coordinates = Some(Coordinates::Globe {
            latitude: place.latitude,
            longitude: place.longitude,
        });
    }
    let graph = Graph::new(&network, None).unwrap();
    let positions = arrange(&graph, &[], Layout::Coordinates, 0);
    (network, positions)
}

/// Whether a ray to the right from `position` crosses the coasts an odd number of times.
fn is_on_land(outline: &Outline, placement: Placement, position: Point) -> bool {
    let [x, y] = position.map(f64::from);
    let surroundings = [[x - 0.5, y - 0.5], [x + 0.5, y + 0.5]];
    let mut crossings = 0;
    for ring in outline.within(placement, surroundings, 0.0).land {
        for (a, b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let spans_ray = (a[1] > y) != (b[1] > y);
            let x_at_ray = a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
            crossings += usize::from(spans_ray && x_at_ray > x);
        }
    }
    crossings % 2 == 1
}

#[test]
fn cities_are_drawn_on_land_and_buoys_at_sea() {
    let outline = Outline::bundled();
    for places in [EUROPE, PACIFIC, WORLD, ONE_LATITUDE] {
        let (network, positions) = drawn(places);
        let placement = Placement::fit(&network.vertices, &positions).unwrap();
        for (place, &position) in places.iter().zip(&positions) {
            assert_eq!(
                is_on_land(&outline, placement, position),
                place.is_land,
                "{place:?}"
            );
        }
    }
}

#[test]
fn the_map_stays_where_it_is_when_vertices_are_nudged_dragged_or_removed() {
    let (network, mut positions) = drawn(&[EUROPE, &[EUROPE[0]; 3]].concat());
    let madrid = positions[1];
    // Three more vertices at Paris have been pushed apart, and now Warsaw is dragged far away.
    positions[5] = [-3.0, 7.0];
    for count in [positions.len(), 6, 5] {
        let Placement { scale, offset } =
            Placement::fit(&network.vertices[..count], &positions[..count]).unwrap();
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
    assert_eq!(Placement::fit(&network.vertices, &positions), None);
    assert_eq!(Placement::fit(&crate::path(3).vertices, &positions), None);
    for bytes in [&b""[..], b"<!doctype html>", &[0xff; 9]] {
        assert!(Outline::decode(bytes).is_none());
    }
}
