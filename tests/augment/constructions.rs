//! What the paper claims of each construction, by exact computation.

use reachlab::internal::graph::generators::{Recipe, SetCover};
use reachlab::internal::graph::{Edge, Problem, VertexId};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::support::*;

/// The construction, and the edges that the paper adds to it.
fn construction(recipe: Recipe, alpha: f64) -> (Problem, Vec<Edge>) {
    let generated_graph = recipe.generate().unwrap();
    let problem = generated(recipe, alpha, generated_graph.settings.budget);
    let added = candidate_edges(&problem, &generated_graph.solution);
    (problem, added)
}

fn proximity_between(problem: &Problem, added: &[Edge], u: &str, v: &str) -> f64 {
    let [u, v] = [u, v].map(|name| problem.graph().find(name).unwrap().index());
    exact_proximities(&problem.graph().with_edges(added))[u][v]
}

#[test]
fn the_spider_makes_ball_growing_tight() {
    for (k, alpha) in [(2, 0.1f64), (5, 0.2), (9, 0.3)] {
        let (problem, added) = construction(
            Recipe::new("spider").with("legs", k + 1).with("length", 4),
            alpha,
        );
        let leg = alpha.powi(4);
        let after = proximity_between(&problem, &added, "u", "v");
        assert_equal(after, 1.0 - (1.0 - leg * alpha).powi(k) * (1.0 - leg), k);
        assert_at_least(after - leg, 0.45 * leg * 2.0 * f64::from(k) * alpha, k);
    }
}

#[test]
fn one_edge_brings_all_three_feet_closer() {
    for (length, alpha) in [(2, 0.45f64), (3, 0.4), (6, 0.1)] {
        let (problem, added) =
            construction(Recipe::new("three-legs").with("length", length), alpha);
        let beta = alpha.powi(2 * length + 1);
        // The paper calls the feet β-independent, but two of their pairs are at β exactly and not
        // below it.
        assert_equal(proximity_between(&problem, &[], "a1", "a3"), beta, length);
        assert_equal(
            proximity_between(&problem, &[], "a1", "a2"),
            beta * alpha,
            length,
        );
        assert_equal(
            reach(&problem, &added),
            beta * (1.0 + alpha - alpha * alpha),
            length,
        );
        assert_at_least(reach(&problem, &added), beta * (1.0 + alpha / 2.0), length);
    }
}

#[test]
fn reach_is_not_submodular() {
    for (length, alpha) in [(5, 0.5f64), (8, 0.3)] {
        let (problem, added) =
            construction(Recipe::new("subdivided-star").with("length", length), alpha);
        let [none, first, second, both] =
            [&[], &added[..1], &added[1..], &added[..]].map(|added| reach(&problem, added));
        assert_equal(none, alpha.powi(2 * length), length);
        assert!(first < 2.0 * none && both >= alpha.powi(length + 1));
        assert!(first - none < both - second && first / none < both / second);
    }
}

#[test]
fn the_star_of_a_solution_keeps_its_share() {
    let (problem, star) = construction(Recipe::new("star-of-solution"), 0.3);
    let solution = candidate_edges(
        &problem,
        &[(0, 9), (3, 12), (6, 15)].map(|(u, v)| (VertexId::new(u), VertexId::new(v))),
    );
    assert!(star.len() == 5 && star.iter().all(|edge| edge.u == VertexId::new(0)));
    assert_at_least(
        reach(&problem, &star),
        reach(&problem, &solution) * 0.3 * 0.3 / (12.0 * 9.0),
        (),
    );
}

const SET_COVERS: [&str; 4] = [
    "a b c; b c d e; d e f",
    "a b; b c; c d; d a",
    "a; b; c",
    "a b c d; a b; c d e",
];

#[test]
fn a_cover_gives_the_yes_case_reach() {
    for (sets, length) in SET_COVERS
        .into_iter()
        .flat_map(|sets| [2, 4, 8].map(|length| (sets, length)))
    {
        for (id, exponent) in [
            ("set-cover", 5 * length / 2 + 1),
            ("set-cover-source", 3 * length / 2 + 1),
        ] {
            let (problem, added) = construction(
                Recipe::new(id).with("sets", sets).with("length", length),
                0.1,
            );
            assert_eq!(
                added.len(),
                SetCover::parse(sets).unwrap().smallest_cover().len()
            );
            assert_at_least(
                reach(&problem, &added),
                0.1f64.powi(exponent),
                (id, sets, length),
            );
            if length == 8 && id == "set-cover-source" {
                assert!(
                    reach(&problem, &added[1..]) < 0.1f64.powi(exponent),
                    "{sets} needs no cover"
                );
            }
        }
    }
}
