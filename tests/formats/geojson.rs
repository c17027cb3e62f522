//! GeoJSON, tested against RFC 7946 and against what planners keep in it.

use reachlab::internal::formats::{ImportOptions, SourceFile, read};
use reachlab::internal::graph::Coordinates;

use crate::support::{test, *};

/// A feature. The depth of the brackets in `coordinates` gives its kind, and single quotes in
/// `properties` become double.
fn feature(properties: &str, coordinates: &str) -> String {
    let kinds = ["", "Point", "LineString", "MultiLineString"];
    let geometry = match kinds[coordinates.bytes().take_while(|&byte| byte == b'[').count()] {
        "" => "null".to_owned(),
        kind => format!(r#"{{"type": "{kind}", "coordinates": {coordinates}}}"#),
    };
    format!(
        r#"{{"type": "Feature", "properties": {{{}}}, "geometry": {geometry}}}"#,
        properties.replace('\'', "\"")
    )
}

fn collection(features: &[(&str, &str)]) -> String {
    let features = Vec::from_iter(
        features
            .iter()
            .map(|(properties, coordinates)| feature(properties, coordinates)),
    );
    format!(
        r#"{{"type": "FeatureCollection", "features": [{}]}}"#,
        features.join(",\n")
    )
}

/// The [`outcome`] of reading a collection of these features.
fn graph(features: &[(&str, &str)]) -> String {
    outcome(&open("", collection(features)))
}

fn attribute(text: &str, name: &str) -> String {
    attribute_values(&open("", text).unwrap().network.link_attributes, name)
}

#[test]
fn a_line_cut_at_the_antimeridian_is_one_edge() {
    let cut = [("", "[[[179, 0], [180, 0]], [[-180, 0], [-179, 0]]]")];
    assert_eq!(
        (
            graph(&cut).as_str(),
            attribute(&collection(&cut), "km").as_str()
        ),
        ("1~2", "222.3899")
    );
    assert_eq!(
        graph(&[("", "[[179, 0], [180, 0]]"), ("", "[[-180, 0], [-179, 0]]")]),
        "1~2 2~3"
    );
}

#[test]
fn a_feature_without_a_geometry_is_an_edge_if_it_names_its_ends() {
    assert_eq!(
        graph(&[
            ("'from': 'a', 'to': 'b'", "[[0, 0], [1, 0]]"),
            ("'from': 'b', 'to': 'c'", "")
        ]),
        "a~b b~c"
    );
    assert_eq!(graph(&[("'from': 'a', 'to': 'b'", "")]), "a~b");
    assert_eq!(graph(&[("", "[[0, 0], [1, 0]]"), ("", "")]), "? 1~2");
}

#[test]
fn a_projection_is_not_measured_as_degrees() {
    let km_under = |system: &str| {
        let crs = format!(
            r#"{{"crs": {{"type": "name", "properties": {{"name": "urn:ogc:def:crs:{system}"}}}}, "#
        );
        attribute(
            &collection(&[("", "[[0, 0], [1, 0]]")]).replacen('{', &crs, 1),
            "km",
        )
    };
    assert_eq!(
        ["EPSG::27700", "EPSG::4258", "OGC:1.3:CRS84"].map(km_under),
        ["no km", "111.1949", "111.1949"]
    );
}

#[test]
fn features_may_stand_in_a_list_or_a_sequence() {
    let [one, other] = ["[[0, 0], [1, 0]]", "[[1, 0], [2, 0]]"]
        .map(|line| feature("", line).replacen('{', r#"{"id": "L", "#, 1));
    for text in [
        format!("[{one}, {other}]"),
        format!("{one}\n{other}"),
        format!("\x1e{one}\n\x1e{other}\n"),
    ] {
        assert_eq!(
            (
                outcome(&open("", &text)).as_str(),
                attribute(&text, "id").as_str()
            ),
            ("1~2 2~3", "L|L")
        );
    }
}

#[test]
fn pieces_share_a_stated_length_and_a_shared_probability_is_doubted() {
    let street = |properties| {
        [
            (properties, "[[0, 0], [1, 0], [4, 0]]"),
            ("", "[[1, 0], [1, 1]]"),
        ]
    };
    assert_eq!(
        attribute(&collection(&street("'length_km': 10")), "length_km"),
        "2.5|7.5"
    );
    assert_eq!(graph(&street("'length_km': 10")), "1~3 3~2 3~4");
    assert!(
        notes(&open("", collection(&street("'p': 0.5"))).unwrap()).contains("holds for each piece")
    );
}

#[test]
fn cross_streets_are_not_the_ends() {
    let blocks = [
        ("'from': '1st', 'to': '2nd'", "[[0, 0], [1, 0]]"),
        ("'from': '1st', 'to': '2nd'", "[[0, 1], [1, 1]]"),
        ("'from': 'Oak', 'to': 'Elm'", "[[0, 0], [0, 1]]"),
        ("'from': 'Oak', 'to': 'Elm'", "[[1, 0], [1, 1]]"),
    ];
    assert_eq!(graph(&blocks), "1~2 3~4 1~3 2~4");
    assert_eq!(
        graph(&[
            ("'from': 'a', 'to': 'b'", "[[0, 0], [0.9, 0]]"),
            ("'from': 'b', 'to': 'c'", "[[1, 0], [2, 0]]")
        ]),
        "a~b b~c"
    );
    assert_eq!(
        graph(&[
            ("'from': 'a', 'to': 'b'", "[[0, 0], [1, 0]]"),
            ("'from': 'b'", "[[1, 0], [2, 0]]")
        ]),
        "? 1~2 2~3"
    );
}

#[test]
fn one_missed_junction_is_doubted() {
    let lines = [
        "[[0, 0], [1, 0]]",
        "[[1, 0], [2, 0]]",
        "[[2, 0], [3, 0]]",
        "[[3.00001, 0], [4, 0]]",
    ];
    assert_eq!(graph(&lines.map(|line| ("", line))), "? 1~2 2~3 3~4 5~6");
}

#[test]
fn points_go_by_the_id_that_agrees_with_their_places() {
    let lines = [
        ("'from': 1, 'to': 2", "[[0, 0], [1, 0]]"),
        ("'from': 2, 'to': 3", "[[1, 0], [2, 0]]"),
    ];
    let points = [
        ("'id': 3, 'bus': 1, 'name': 'A'", "[0, 0]"),
        ("'id': 1, 'bus': 2, 'name': 'B'", "[1, 0]"),
        ("'id': 2, 'bus': 3, 'name': 'C'", "[2, 0]"),
    ];
    let unnamed = lines.map(|(_, line)| ("", line));
    let pair = |edges: String| {
        vec![
            SourceFile::new("points.geojson", collection(&points)),
            SourceFile::new("edges", edges),
        ]
    };
    for files in [
        vec![SourceFile::new(
            "",
            collection(&[&lines[..], &points].concat()),
        )],
        pair(collection(&lines)),
        pair(collection(&unnamed)),
    ] {
        let vertices = read(&files, &ImportOptions::default())
            .unwrap()
            .network
            .vertices;
        assert_eq!(
            Vec::from_iter(vertices.iter().map(|vertex| vertex.name())),
            ["A", "B", "C"]
        );
    }
    let vertices = read(
        &pair("from,to\nA,C\n".to_owned()),
        &ImportOptions::default(),
    )
    .unwrap()
    .network
    .vertices;
    assert_eq!(
        vertices[1].coordinates,
        Some(Coordinates::Globe {
            latitude: 0.0,
            longitude: 2.0
        })
    );
}
