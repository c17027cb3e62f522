//! Plans where edges seldom fail, and the claims made for them.

use rand::Rng;
use reachlab::internal::augment::{
    ALGORITHMS, AugmentOptions, ceiling, curve, improve, losses, meet_target,
};
use reachlab::internal::graph::{GraphData, Problem, Settings};
use reachlab::internal::oracle::{Effort, Method, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::support::*;

/// A ring of `count` with a tail of three edges at every fifth vertex.
fn ring_with_tails(count: usize) -> GraphData {
    let tails = (0..count / 5).flat_map(|tail| {
        let first = count + 3 * tail;
        [
            (5 * tail, first),
            (first, first + 1),
            (first + 1, first + 2),
        ]
    });
    GraphData::numbered(
        count + count / 5 * 3,
        (0..count).map(|u| (u, (u + 1) % count)).chain(tails),
    )
}

#[test]
fn optimal_and_the_ceiling_keep_the_digits_of_a_failure() {
    let mut random = Seed::new(31).rng();
    for case in 0..80 {
        let mut network = random_network(&mut random, 7, 6, true);
        let nines = random.random_range(2.0..9.0);
        let mut strong = || Some(p(1.0 - 10f64.powf(-nines - random.random_range(0.0..1.0))));
        network
            .links
            .iter_mut()
            .for_each(|link| link.probability = strong());
        let settings = Settings {
            new_alpha: strong(),
            budget: 1 + case % 2,
            ..Settings::default()
        };
        let problem = Problem::new(&network, &settings).unwrap();
        let outcome = run(&problem, &AugmentOptions::default());
        let least = best_of(&problem, full_plans(&problem)).failure();
        assert!(outcome.optimal);
        assert_close(outcome.after.estimate.failure(), least, 1e-8);
        assert!(
            -ceiling(&problem, &by(Method::Auto)).ln.exp_m1() <= least,
            "case {case}"
        );
    }
}

#[test]
fn a_second_edge_is_not_lost_in_the_rounding() {
    let network = GraphData::numbered(
        6,
        [
            (0, 1),
            (0, 2),
            (0, 3),
            (0, 5),
            (1, 2),
            (3, 4),
            (3, 5),
            (4, 5),
        ],
    );
    let outcome = run(
        &uniform(&network, 0.999_999_9, 2),
        &AugmentOptions::default(),
    );
    assert_eq!(outcome.added.len(), 2);
    assert_close(outcome.after.estimate.failure(), 2e-21, 0.01);
}

#[test]
fn a_plan_with_a_poor_pin_is_only_the_best_that_keeps_it() {
    for budget in [1, 2] {
        let pinned = vec![(id(0), id(2))];
        let outcome = run(
            &uniform(&path(4), 0.5, budget),
            &AugmentOptions {
                pinned,
                ..AugmentOptions::default()
            },
        );
        assert!(!outcome.optimal && outcome.best_with_pins);
        assert!(outcome.ceiling.ln.exp() >= optimum(&uniform(&path(4), 0.5, budget)));
    }
    let pinned = AugmentOptions {
        pinned: vec![(id(0), id(2))],
        ..options("farthest-first", Effort::Quick, Method::Auto)
    };
    assert_eq!(
        run(&uniform(&path(8), 0.5, 3), &pinned)
            .guarantee
            .unwrap()
            .edge_limit,
        3
    );
}

#[test]
fn the_search_by_cuts_comes_close_to_the_optimum() {
    let mut random = Seed::new(32).rng();
    let mut ratios = Vec::new();
    for _ in 0..20 {
        let problem = uniform(&random_network(&mut random, 11, 9, true), 0.9999, 2);
        let outcome = run(
            &problem,
            &options("best", Effort::Standard, Method::Sampled),
        );
        ratios.push(
            exact_estimate(&problem, &outcome.added).failure()
                / best_of(&problem, full_plans(&problem)).failure(),
        );
    }
    assert!(ratios.iter().all(|&ratio| ratio < 1.05), "{ratios:?}");
}

#[test]
fn every_algorithm_gains_at_four_nines() {
    let problem = uniform(&ring_with_tails(20), 0.9999, 6);
    let before = exact_estimate(&problem, &[]).failure();
    for algorithm in ALGORITHMS
        .iter()
        .map(|algorithm| algorithm.id)
        .filter(|id| !["optimal", "random"].contains(id))
    {
        let outcome = run(
            &problem,
            &options(algorithm, Effort::Quick, Method::Sampled),
        );
        let after = exact_estimate(&problem, &outcome.added).failure();
        assert!(
            after < before / 100.0,
            "{algorithm} leaves {after:e} of {before:e}"
        );
        assert_close(outcome.after.estimate.failure(), after, 0.05);
    }
}

#[test]
fn a_target_is_met_by_the_safe_end() {
    let problem = uniform(&ring_with_tails(20), 0.9999, 3);
    let sampled = options("best", Effort::Quick, Method::Sampled);
    let outcome = meet_target(&problem, 0.999_999_7, &sampled, &mut |_| {}).unwrap();
    assert!(outcome.target_met == Some(true) && outcome.after.estimate.failure_high() <= 3e-7);
    assert!(
        exact_estimate(&problem, &outcome.added).failure() <= 3e-7 && !outcome.added.is_empty()
    );
    // A hundred worlds cannot show so much, whatever the plan.
    let mut blind = sampled.clone();
    blind.oracle.worlds = Some(100);
    let guess = meet_target(
        &uniform(&path(3), 0.9999, 0),
        0.999_999,
        &blind,
        &mut |_| {},
    )
    .unwrap();
    assert!(guess.target_met == Some(false) && guess.notes[0].contains("probably"));
    assert_eq!(
        improve(&problem, &sampled, &mut |_| {}).unwrap().target_met,
        None
    );
}

#[test]
fn the_curve_and_the_losses_see_the_failure() {
    let problem = uniform(&ring_with_tails(20), 0.9999, 3);
    let sampled = options("best", Effort::Quick, Method::Sampled);
    let points = curve(&problem, &sampled, &mut |_| {}).unwrap();
    points.iter().for_each(|point| {
        assert_close(
            point.reach.failure(),
            exact_estimate(&problem, &point.added).failure(),
            0.05,
        )
    });
    let plan = &points[3].added;
    let without_first = losses(&problem, plan, &sampled, &mut |_| {}).unwrap()[0];
    assert_close(
        without_first.failure(),
        exact_estimate(&problem, &plan[1..]).failure(),
        0.05,
    );
}
