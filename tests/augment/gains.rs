//! The gain kernels, against graphs that are solved afresh.

use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{Edge, VertexId};
use reachlab::internal::oracle::gain::{ExactRows, Star, Triangle, lifted_distances};
use reachlab::internal::oracle::{Method, Metric, OracleOptions, SearchOracle, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::support::*;

/// Each case has the error in distance that is allowed: sampling's in the first, and the chain's in
/// the second.
const CASES: [(&str, f64, f64); 2] = [("florentine", 0.7, 0.06), ("subdivided-star", 0.02, 0.75)];

#[test]
fn a_growing_star_keeps_track_of_the_hubs_row() {
    for (id, alpha, error) in CASES {
        let problem = generated(Recipe::new(id), alpha, 3);
        let hub = VertexId::new(1);
        let search_oracle = SearchOracle::new(problem.graph(), &OracleOptions::default());
        let mut star = Star::new(&search_oracle, hub, false, Seed::new(1));
        for edge in problem
            .graph()
            .vertex_ids()
            .filter_map(|end| problem.candidate(hub, end))
            .step_by(3)
        {
            star.add(edge);
            let truth = exact_proximities(&problem.graph().with_edges(star.added()))
                .swap_remove(hub.index());
            for (distance, proximity) in star.distances().iter().zip(truth) {
                assert!(
                    (distance + proximity.ln()).abs() < error,
                    "{id}: {distance} against {}",
                    -proximity.ln()
                );
            }
        }
    }
}

#[test]
fn triangles_lift_pairs_as_they_should() {
    for (id, alpha, error) in CASES {
        let problem = generated(Recipe::new(id), alpha, 3);
        let search_oracle = SearchOracle::new(problem.graph(), &OracleOptions::default());
        let all = problem.graph().vertex_ids().collect::<Vec<_>>();
        let pairs: Vec<(usize, usize)> = (0..all.len())
            .flat_map(|v| (0..v).map(move |u| (u, v)))
            .collect();
        let side = |a: usize, b: usize| problem.candidate(all[a], all[b]);
        let triangles = [
            Triangle {
                corners: [0, 14, 0],
                sides: [None, None, side(0, 14)],
            },
            Triangle {
                corners: [1, 6, 11],
                sides: [side(6, 11), side(1, 11), None],
            },
            Triangle {
                corners: [0, 9, 13],
                sides: [side(9, 13), side(0, 13), side(0, 9)],
            },
        ];
        for (triangle, lifted) in triangles.iter().zip(lifted_distances(
            &search_oracle,
            &all,
            &pairs,
            &triangles,
            false,
            Seed::new(1),
        )) {
            let truth = exact_proximities(
                &problem
                    .graph()
                    .with_edges(&triangle.edges().collect::<Vec<Edge>>()),
            );
            for (&(u, v), distance) in pairs.iter().zip(lifted) {
                assert!(
                    (f64::from(distance) + truth[u][v].ln()).abs() < error,
                    "{id}: {distance} against {}",
                    -truth[u][v].ln()
                );
            }
        }
    }
}

#[test]
fn dense_graphs_are_solved_over_their_subsets() {
    for (seed, floor) in [(3, 0.02), (4, 0.1), (5, 0.4), (9, 0.9)] {
        let problem = random_problem(
            seed,
            ProblemShape {
                vertices: (9, 9),
                max_extra_edges: 0,
                budget: (18, 18),
                least_probability: (floor, 1.01 * floor),
            },
        );
        let graph = problem.graph().with_edges(&random_plan(&problem, seed));
        let rows = ExactRows::new(&graph, 0).expect("the frontier has no states to spend");
        let truth = exact_proximities(&graph);
        for (source, truth) in graph.vertex_ids().zip(truth) {
            rows.row(source)
                .iter()
                .zip(truth)
                .for_each(|(distance, truth)| assert_equal((-distance).exp(), truth, seed));
        }
    }
}

#[test]
fn plans_are_sensible_where_sampling_sees_nothing() {
    let problem = generated(Recipe::new("path").with("vertices", 120), 0.3, 4);
    let oracle = OracleOptions {
        method: Method::Sampled,
        ..OracleOptions::default()
    };
    for id in [
        "ball-packing",
        "farthest-first",
        "star-greedy",
        "witness-1",
        "bc-chord",
        "bc-one",
        "infl",
    ] {
        let added = run_with_oracle(&problem, id, false, oracle).unwrap().added;
        let hops = reach(&problem, &added).ln() / 0.3f64.ln();
        assert!(hops < 50.0, "{id} leaves a pair {hops} edges apart, of 119");
    }
}
