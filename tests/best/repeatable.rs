//! One seed, one answer: at any number of threads, and in the browser.

use reachlab::internal::graph::Sources;
use reachlab::internal::oracle::{self, Effort, Method, OracleOptions, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::support::*;

/// Every bit of some exact, sampled and rare answers and of three whole runs, as one number.
fn fingerprint(seed: u64) -> u64 {
    let mut answers = Vec::new();
    for (side, alpha, method) in [
        (5, 0.4, Method::Exact),
        (14, 0.6, Method::Auto),
        (6, 0.1, Method::Sampled),
    ] {
        let graph = at(&grid(side, side), alpha);
        let options = OracleOptions {
            seed,
            effort: Effort::Quick,
            ..by(method)
        };
        answers.push(format!(
            "{:?}",
            oracle::measure(&graph, &Sources::All, &options).unwrap()
        ));
        answers.push(format!(
            "{:?}",
            oracle::proximities(&graph, id(3), &options).unwrap()
        ));
    }
    let sparse = random_network(&mut Seed::new(8).rng(), 120, 60, true);
    for problem in [
        uniform(&grid(12, 9), 0.6, 4),
        uniform(&sparse, 0.7, 5),
        uniform(&path(90), 0.3, 3),
    ] {
        let mut options = quick();
        options.oracle.seed = seed;
        let outcome = run(&problem, &options);
        answers.push(format!(
            "{:?}",
            (
                outcome.added,
                outcome.before,
                outcome.after,
                outcome.ceiling.ln
            )
        ));
    }
    Seed::new(0).named(&answers.concat()).bits()
}

/// The browser cannot call the native build, so both are held to this number. A change to the oracle or the search
/// may change it, but must change it alike in both.
const FINGERPRINT: u64 = 12_739_899_465_003_968_951;

#[test]
fn every_platform_gives_the_same_bits() {
    assert_eq!(fingerprint(7), FINGERPRINT);
}

#[test]
#[cfg(not(target_arch = "wasm32"))]
fn threads_change_no_bit_and_the_seed_does() {
    let on = |threads, seed| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| fingerprint(seed))
    };
    let alone = on(1, 8);
    assert_eq!(on(2, 8), alone);
    assert_eq!(on(5, 8), alone);
    assert_ne!(on(2, 9), alone);
}
