//! Real networks, against proximities that graphillion computed.
#![cfg(not(target_arch = "wasm32"))]

use reachlab::internal::graph::Sources;
use reachlab::internal::oracle::{self, Effort, Method, OracleOptions};

use crate::common::*;

fn check_table(method: Method, share: f64) {
    let rows = corpus_table("exact.tsv");
    assert!(!rows.is_empty());
    for row in rows {
        let graph = at(&corpus_network(&row[0]), row[1].parse().unwrap());
        let (u, v) = (graph.find(&row[2]).unwrap(), graph.find(&row[3]).unwrap());
        let estimate = oracle::proximity(&graph, u, v, &by(method)).unwrap();
        assert_eq!(estimate.is_exact(), method == Method::Exact);
        assert_close(estimate.value(), row[4].parse().unwrap(), share);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "REACHLAB_CORPUS is not set")]
fn the_exact_method_matches_every_known_proximity() {
    check_table(Method::Exact, 1e-9);
}

#[test]
#[cfg_attr(not(corpus), ignore = "REACHLAB_CORPUS is not set")]
fn the_sampled_method_comes_within_a_tenth() {
    check_table(Method::Sampled, 0.1);
}

#[test]
#[cfg_attr(not(corpus), ignore = "REACHLAB_CORPUS is not set")]
fn the_power_grid_at_one_half_has_a_positive_reach() {
    let options = OracleOptions {
        effort: Effort::Quick,
        ..by(Method::Auto)
    };
    let reach = oracle::reach(
        &at(&corpus_network("power-grid"), 0.5),
        &Sources::All,
        &options,
    )
    .unwrap()
    .estimate;
    assert!(0.0 < reach.low() && reach.high() < 1e-4, "{reach}");
}
