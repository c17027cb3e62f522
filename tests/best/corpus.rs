//! The main job on real networks.
#![cfg(not(target_arch = "wasm32"))]

use reachlab::internal::augment::AugmentOptions;

use crate::common::*;
use crate::support::*;

#[test]
#[cfg_attr(not(corpus), ignore = "REACHLAB_CORPUS is not set")]
fn karate_and_kdl_do_as_well_as_the_best_heuristic() {
    let rows = corpus_table("peers.tsv");
    for (name, budget) in [("karate", "3"), ("kdl", "10")] {
        let row = rows
            .iter()
            .find(|row| row[0] == name && row[2] == budget)
            .unwrap();
        let number = |column: usize| row[column].parse::<f64>().unwrap();
        let outcome = run(
            &uniform(&corpus_network(name), number(1), number(2) as usize),
            &AugmentOptions::default(),
        );
        assert_close(outcome.before.estimate.value(), number(3), 0.03);
        assert!(outcome.after.estimate.value() >= (4..11).map(number).fold(0.0, f64::max));
    }
}
