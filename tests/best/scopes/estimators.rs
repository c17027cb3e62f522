//! The oracle's estimators, each on its own, and the function that chooses among them by scope.

use std::f64::consts::LN_10;

use reachlab::internal::graph::Scope;
use reachlab::internal::oracle::{
    self, ESTIMATORS, Effort, Estimate, Estimator, EstimatorEntry, Method, OracleError,
    OracleOptions,
};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::{Case, Tally};
use crate::common::*;
use crate::support::uniform;

/// Whether the interval holds the truth, up to rounding.
fn holds(estimate: &Estimate, ln_truth: f64) -> bool {
    let (low, high) = estimate.log10_interval();
    let rounding = if ln_truth.is_finite() {
        1e-8 * ln_truth.abs()
    } else {
        0.0
    };
    low * LN_10 <= ln_truth + rounding && ln_truth - rounding <= high * LN_10
}

pub fn check(case: &Case, tally: &mut Tally) {
    let Case {
        problem,
        best_plan,
        ln_optimum,
        number,
    } = case;
    let options = OracleOptions {
        effort: Effort::Quick,
        seed: *number as u64,
        ..by(Method::Auto)
    };

    // The reach, by the exact solver and by all the other estimators together.
    let exact = oracle::reach_of(problem, best_plan, &options).unwrap();
    assert!(
        exact.estimate.is_exact() && holds(&exact.estimate, *ln_optimum),
        "case {number}: {exact:?}"
    );
    let trials = tally.of("the reach without the exact solver");
    // This is the slowest check, so it is made on a third of the cases.
    if number % 3 == 0 {
        let without_solver = OracleOptions {
            method: Method::Sampled,
            ..options
        };
        let found = oracle::reach_of(problem, best_plan, &without_solver).unwrap();
        trials.count += 1;
        trials.interval_misses += usize::from(!holds(&found.estimate, *ln_optimum));
    }

    // The worst pair, whose proximity is the reach, by each estimator alone.
    let graph = problem.graph().with_edges(best_plan);
    let (source, target) = exact.worst_pair;
    for entry in &ESTIMATORS {
        let trials = tally.of(format!("the estimator {:?}", entry.estimator));
        if !entry.scope.covers(problem) {
            continue;
        }
        let Some(estimate) = entry.proximity(&graph, source, target, &options).unwrap() else {
            continue;
        };
        trials.count += 1;
        let is_sure = estimate.is_exact() || entry.estimator == Estimator::SureBounds;
        if !holds(&estimate, *ln_optimum) {
            assert!(
                !is_sure,
                "case {number}, {:?}: {estimate:?}",
                entry.estimator
            );
            trials.interval_misses += 1;
        }
    }
}

/// The table, with the scopes of `estimators` emptied.
fn table_without(estimators: &[Estimator]) -> Vec<EstimatorEntry> {
    let mut table = Vec::from(ESTIMATORS);
    for entry in &mut table {
        if estimators.contains(&entry.estimator) {
            entry.scope = Scope::default();
        }
    }
    table
}

#[test]
fn an_estimator_whose_scope_does_not_cover_the_problem_is_not_used() {
    let reach = |alpha: f64, left_out: &[Estimator], method: Method| {
        let options = OracleOptions {
            effort: Effort::Quick,
            ..by(method)
        };
        oracle::reach_among(
            &table_without(left_out),
            &uniform(&grid(3, 3), alpha, 1),
            &[],
            &options,
        )
        .map(|reach| reach.estimate)
    };
    let refusal = Err(OracleError::NoValidEstimator);
    assert!(reach(0.5, &[], Method::Auto).unwrap().is_exact());
    assert!(
        reach(0.5, &[Estimator::PlainSampler], Method::Auto)
            .unwrap()
            .is_exact()
    );
    assert!(
        !reach(0.5, &[Estimator::ExactSolver], Method::Auto)
            .unwrap()
            .is_exact()
    );
    assert_eq!(
        reach(0.5, &[Estimator::ExactSolver], Method::Exact),
        refusal
    );
    assert_eq!(
        reach(0.5, &[Estimator::PlainSampler], Method::Sampled),
        refusal
    );
    // The plain sampler relies on the sure bounds.
    assert_eq!(
        reach(
            0.5,
            &[Estimator::ExactSolver, Estimator::SureBounds],
            Method::Auto
        ),
        refusal
    );

    // Without the estimator that suits the range, the interval is wider and still holds the truth.
    for (alpha, estimator) in [(0.001, Estimator::Splitting), (0.999_999, Estimator::Cuts)] {
        let width = |estimate: &Estimate| estimate.log10_interval().1 - estimate.log10_interval().0;
        let with = reach(alpha, &[], Method::Sampled).unwrap();
        let without = reach(alpha, &[estimator], Method::Sampled).unwrap();
        assert!(width(&without) > 3.0 * width(&with), "{without} and {with}");
        assert!(holds(
            &without,
            reach(alpha, &[], Method::Exact).unwrap().ln()
        ));
    }
}
