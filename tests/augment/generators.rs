//! The catalogue of generators.

use reachlab::internal::graph::generators::{Category, GENERATORS, Range, Recipe, SetCover};
use reachlab::internal::graph::{Coordinates, GraphData, Problem};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

/// Generates a network, and checks that it is simple and connected, with distinct ids and a valid
/// solution.
fn generate_and_check(recipe: &Recipe) -> GraphData {
    let generated = recipe
        .generate()
        .unwrap_or_else(|error| panic!("{recipe:?}: {error}"));
    let problem = Problem::new(&generated.network, &generated.settings)
        .unwrap_or_else(|e| panic!("{recipe:?}: {e}"));
    assert_eq!(problem.graph().components().len(), 1, "{recipe:?}");
    assert!(
        generated
            .solution
            .iter()
            .all(|&(u, v)| problem.candidate(u, v).is_some()),
        "{recipe:?}"
    );
    let ids: std::collections::BTreeSet<&str> = generated
        .network
        .vertices
        .iter()
        .map(|v| v.id.as_str())
        .collect();
    assert_eq!(ids.len(), generated.network.vertices.len(), "{recipe:?}");
    for vertex in &generated.network.vertices {
        if let Some(Coordinates::Plane { x, y }) = vertex.coordinates {
            assert!(x.is_finite() && y.is_finite(), "{recipe:?}");
        }
    }
    generated.network
}

#[test]
fn defaults_have_the_known_sizes() {
    let sizes = [
        ("karate", 34, 78),
        ("florentine", 15, 20),
        ("les-miserables", 77, 254),
        ("renater", 37, 48),
        ("geant", 37, 58),
        ("path", 12, 11),
        ("cycle", 16, 16),
        ("star", 9, 8),
        ("tree", 31, 30),
        ("grid", 36, 60),
        ("ladder", 20, 28),
        ("barbell", 15, 34),
        ("ring-of-cliques", 30, 66),
        ("small-world", 60, 120),
        ("preferential", 60, 117),
        ("spider", 21, 20),
        ("three-legs", 12, 11),
        ("subdivided-star", 16, 15),
        ("set-cover", 10 + 16 * 3, 16 * 4),
        ("set-cover-source", 10 + 13 * 3, 13 * 4),
    ];
    for (id, vertices, edges) in sizes {
        let network = generate_and_check(&Recipe::new(id));
        assert_eq!(
            (network.vertices.len(), network.links.len()),
            (vertices, edges),
            "{id}"
        );
    }
}

#[test]
fn every_generator_works_at_the_low_end_of_each_range() {
    for generator in GENERATORS
        .iter()
        .filter(|generator| generator.id != "star-of-solution")
    {
        let mut all_low = Recipe::new(generator.id);
        for parameter in generator.parameters {
            let low = match parameter.range {
                Range::Count { min, .. } => min.to_string(),
                Range::Real { min, .. } => min.to_string(),
                Range::Groups => "p".to_owned(),
            };
            generate_and_check(&Recipe::new(generator.id).with(parameter.id, &low));
            all_low = all_low.with(parameter.id, low);
        }
        generate_and_check(&all_low);
    }
}

#[test]
fn random_graphs_follow_their_seed_and_reach_fifty_thousand_vertices() {
    for generator in GENERATORS
        .iter()
        .filter(|generator| generator.category == Category::Random)
    {
        let seeded = |seed| {
            generate_and_check(&Recipe {
                seed,
                ..Recipe::new(generator.id)
            })
        };
        assert_eq!(seeded(1), seeded(1));
        assert_ne!(seeded(1), seeded(2));
        assert_eq!(
            generate_and_check(&Recipe::new(generator.id).with("vertices", 50_000))
                .vertices
                .len(),
            50_000
        );
    }
    for id in ["erdos-renyi", "geometric"] {
        let network =
            generate_and_check(&Recipe::new(id).with("vertices", 10_000).with("degree", 8));
        assert!(
            (network.links.len() as f64 / 40_000.0 - 1.0).abs() < 0.03,
            "{id}: {}",
            network.links.len()
        );
    }
}

#[test]
fn bad_values_are_named() {
    let cases = [
        (Recipe::new("torus"), "no generator \"torus\""),
        (Recipe::new("path").with("rows", 3), "it takes vertices"),
        (
            Recipe::new("cycle").with("vertices", 2),
            "vertices must be a whole number from 3",
        ),
        (Recipe::new("cycle").with("vertices", 4.5), "not \"4.5\""),
        (
            Recipe::new("geometric").with("degree", "NaN"),
            "degree must be a number",
        ),
        (
            Recipe::new("tree").with("children", 20).with("depth", 16),
            "more than 250,000 vertices",
        ),
        (Recipe::new("set-cover").with("length", 3), "must be even"),
        (
            Recipe::new("set-cover").with("sets", " ; "),
            "must list 1 to 16 sets",
        ),
        (
            Recipe::new("star-of-solution").with("solution", "0 99"),
            "no vertex named \"99\"",
        ),
    ];
    for (recipe, expected) in cases {
        let message = recipe.generate().unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn sets_read_alike_in_every_notation() {
    let cover = SetCover::parse("a b c; b c d e; d e f").unwrap();
    assert_eq!(
        cover,
        SetCover::parse("{a, b, c}, {b, c, d, e} {d,e,f}").unwrap()
    );
    assert_eq!(
        cover,
        SetCover::parse("a b c\r\nb c d e\n\nd e f\n").unwrap()
    );
    assert_eq!(cover.smallest_cover(), [0, 2]);
}
