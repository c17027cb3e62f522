//! Every estimator, bound, proof and theorem against enumeration, on whatever problems its scope declares.

mod bounds;
mod case;
mod estimators;
mod proofs;
mod theorems;

use std::collections::BTreeMap;

use reachlab::internal::oracle::Seed;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

pub use case::{Case, random_question};

const CASES: usize = 300;
/// A method that was put to the test on fewer problems than this has not been tested.
const LEAST_TRIALS: usize = 10;

/// How often each method was put to the test, and how often its 95% interval missed the truth.
#[derive(Default)]
pub struct Tally(BTreeMap<String, Trials>);

#[derive(Default, Debug)]
pub struct Trials {
    pub count: usize,
    pub interval_misses: usize,
}

impl Tally {
    /// Call this for every method on every case, even where the method does not apply, so that one which never
    /// applies is noticed.
    pub fn of(&mut self, method: impl Into<String>) -> &mut Trials {
        self.0.entry(method.into()).or_default()
    }
}

#[test]
fn every_method_holds_on_the_problems_that_it_declares() {
    let mut random = Seed::new(24).rng();
    let mut tally = Tally::default();
    for number in 0..CASES {
        let case = Case::random(number, &mut random);
        estimators::check(&case, &mut tally);
        bounds::check(&case, &mut tally);
        proofs::check(&case, &mut tally);
        theorems::check(&case, &mut tally);
    }
    for (method, trials) in tally.0 {
        assert!(
            trials.count >= LEAST_TRIALS,
            "{method} was hardly tried: {trials:?}"
        );
        // A 7% rate of misses, and two standard errors of room for chance.
        let expected = 0.07 * trials.count as f64;
        assert!(
            trials.interval_misses as f64 <= expected + 2.0 * expected.sqrt(),
            "{method} misses too often: {trials:?}"
        );
    }
}
