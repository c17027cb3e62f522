//! Every algorithm once, on a problem that is small enough to enumerate.

use reachlab::internal::augment::{ALGORITHMS, AugmentOptions, improve};
use reachlab::internal::graph::{Problem, Settings};
use reachlab::internal::oracle::{Effort, OracleOptions};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::{assert_close, enumerated_reach, p, path};

#[test]
fn every_algorithm_gains_and_reports_the_true_reach_of_its_plan() {
    let settings = Settings {
        alpha: Some(p(0.5)),
        budget: 3,
        ..Settings::default()
    };
    let problem = Problem::new(&path(8), &settings).unwrap();
    for algorithm in ALGORITHMS {
        let id = algorithm.id;
        let options = AugmentOptions {
            algorithm: id.to_owned(),
            oracle: OracleOptions {
                effort: Effort::Quick,
                ..OracleOptions::default()
            },
            ..AugmentOptions::default()
        };
        let outcome = improve(&problem, &options, &mut |_| {})
            .unwrap_or_else(|error| panic!("{id}: {error}"));
        assert!(problem.fits(&outcome.added), "{id}");
        assert_eq!(problem.graph().check_new(&outcome.added), Ok(()), "{id}");

        let improved = problem.graph().with_edges(&outcome.added);
        let true_reach = enumerated_reach(&improved, problem.sources());
        assert!(true_reach > 0.5f64.powi(8), "{id} gains nothing");
        assert_close(outcome.after.estimate.value(), true_reach, 1e-9);
    }
}
