//! Proximities that plain sampling would call 0.

use reachlab::internal::graph::Sources;
use reachlab::internal::oracle::{self, Effort, Method, OracleOptions, SearchOracle};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::families::*;

#[test]
fn the_clique_formula_equals_enumeration() {
    assert_close(
        clique_proximity(5, 0.3),
        enumerate(&at(&complete(5), 0.3))[0][1],
        1e-12,
    );
}

#[test]
fn a_ring_of_cliques_meets_its_closed_form() {
    let graph = at(&ring_of_cliques(12, 20), 0.03);
    let half = clique_proximity(20, 0.03).powi(6);
    for method in [Method::Auto, Method::Sampled] {
        let estimate = oracle::proximity(&graph, id(0), id(6 * 19), &by(method)).unwrap();
        assert_close(estimate.value(), 2.0 * half - half * half, 0.05);
    }
}

#[test]
fn the_rare_estimator_agrees_with_the_exact_solver() {
    for (network, alpha) in [
        (path(300), 0.5),
        (grid(6, 6), 0.02),
        (grid(60, 3), 0.55),
        (cycle(3000), 0.5),
    ] {
        let graph = at(&network, alpha);
        let far = id(network.vertices.len() * 3 / 5);
        let truth = oracle::proximity(&graph, id(0), far, &by(Method::Exact)).unwrap();
        let options = OracleOptions {
            effort: Effort::Quick,
            ..by(Method::Sampled)
        };
        let estimate = oracle::proximity(&graph, id(0), far, &options).unwrap();
        assert!(!estimate.is_exact());
        assert!(
            (estimate.log10() - truth.log10()).abs() < 1.1f64.log10(),
            "{estimate} against {truth}"
        );
    }
}

#[test]
fn a_connected_pair_never_gets_zero() {
    let graph = at(&grid(30, 30), 0.05);
    let few = OracleOptions {
        worlds: Some(100),
        ..by(Method::Sampled)
    };
    let mut estimates = oracle::proximities(&graph, id(0), &few).unwrap();
    estimates.push(oracle::proximity(&graph, id(0), id(899), &few).unwrap());
    estimates.push(oracle::reach(&graph, &Sources::All, &few).unwrap().estimate);
    assert!(
        estimates
            .iter()
            .all(|estimate| estimate.value() > 0.0 && estimate.low() > 0.0)
    );
}

#[test]
fn sampled_rows_still_rank_far_vertices() {
    let graph = at(&grid(60, 3), 0.3);
    let search_oracle = SearchOracle::new(&graph, &by(Method::Sampled));
    let middle_rail: Vec<f64> = search_oracle
        .row(id(1))
        .iter()
        .copied()
        .skip(1)
        .step_by(3)
        .collect();
    assert!(
        middle_rail
            .windows(3)
            .all(|run| run[0] < run[2] && run[2].is_finite())
    );
    let pair = search_oracle.worst_pair(&Sources::All);
    assert_eq!(
        (pair.source.index() / 3).abs_diff(pair.target.index() / 3),
        59
    );
}

#[test]
fn a_rare_reach_has_a_short_lower_side() {
    let graph = at(&grid(36, 4), 0.42);
    let truth = oracle::reach(&graph, &Sources::All, &by(Method::Exact))
        .unwrap()
        .estimate
        .value();
    let options = OracleOptions {
        effort: Effort::Quick,
        ..by(Method::Sampled)
    };
    let reach = oracle::reach(&graph, &Sources::All, &options)
        .unwrap()
        .estimate;
    assert!(
        truth < 1e-6 && truth / 10.0 < reach.low() && reach.low() <= truth,
        "{reach} against {truth}"
    );
    assert_close(reach.value(), truth, 0.1);
}

#[test]
fn a_route_through_dense_regions_is_not_missed() {
    for (lead, cliques, beside) in [(4, 12, 5), (7, 8, 8), (12, 10, 13)] {
        let (graph, truth) = cliques_beside_a_path(lead, cliques, 24, beside, 0.1, 0.25);
        for (u, v) in [(0, 1), (1, 0)] {
            let estimate = oracle::proximity(&graph, id(u), id(v), &by(Method::Auto)).unwrap();
            assert!(
                estimate.low() < 1.02 * truth && truth < 1.02 * estimate.high(),
                "{estimate} against {truth:e}"
            );
            assert!(estimate.high() < 1.5 * estimate.low(), "{estimate}");
        }
    }
}
