//! Reach against budget, each edge's worth, and the budget that a target needs.

use reachlab::internal::augment::{curve, losses, meet_target};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::support::*;

#[test]
fn the_curve_has_the_optimum_at_each_budget() {
    let problem = uniform(&path(6), 0.6, 2);
    let points = curve(&problem, &quick(), &mut |_| {}).unwrap();
    assert_eq!(
        points.iter().map(|point| point.budget).collect::<Vec<_>>(),
        [0, 1, 2]
    );
    for point in points {
        assert_close(
            point.reach.value(),
            optimum(&problem.with_max_edges(point.budget)),
            1e-9,
        );
        assert!(point.ln_ceiling.exp() >= point.reach.value());
    }
}

#[test]
fn a_loss_is_the_reach_without_that_edge() {
    let problem = uniform(&path(6), 0.6, 2);
    let plan = [
        problem.candidate(id(0), id(6)).unwrap(),
        problem.candidate(id(1), id(3)).unwrap(),
    ];
    let losses = losses(&problem, &plan, &quick(), &mut |_| {}).unwrap();
    for (loss, kept) in losses.iter().zip([plan[1], plan[0]]) {
        assert_close(
            loss.value(),
            enumerated_reach(&problem.graph().with_edges(&[kept]), problem.sources()),
            1e-9,
        );
    }
}

#[test]
fn a_target_gets_the_fewest_edges() {
    let problem = uniform(&path(6), 0.7, 0);
    let optima: Vec<f64> = (0..4)
        .map(|budget| optimum(&problem.with_max_edges(budget)))
        .collect();
    for (budget, optimum) in optima.iter().enumerate() {
        assert_eq!(
            meet_target(&problem, 0.99 * optimum, &quick(), &mut |_| {})
                .unwrap()
                .added
                .len(),
            budget
        );
    }
    let refusal = meet_target(&problem, 0.9999, &quick(), &mut |_| {}).unwrap_err();
    assert!(refusal.to_string().starts_with("no plan of up to 15 edges"));
}
