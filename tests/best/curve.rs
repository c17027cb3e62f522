//! The reach at each budget, and what each edge is worth.

use rand::Rng;
use reachlab::internal::augment::{AugmentOptions, ceiling, curve, losses};
use reachlab::internal::graph::{Edge, GraphData, Problem};
use reachlab::internal::oracle::{Effort, Method, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::scopes::random_question;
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
        let limited = problem.with_max_edges(point.budget);
        let optimum = optimum(&limited);
        assert_close(point.reach.value(), optimum, 1e-9);
        assert_close(point.ln_ceiling.exp(), optimum, 1e-9);
        assert!(ceiling(&limited, &by(Method::Auto)).ln.exp() >= optimum);
    }
}

#[test]
fn a_search_that_does_worse_with_more_edges_does_not_make_the_curve_fall() {
    let tree = GraphData::numbered(7, [(0, 1), (0, 2), (1, 3), (0, 4), (0, 5), (5, 6)]);
    let problem = uniform(&tree, 0.05, 8);
    let points = curve(&problem, &quick(), &mut |_| {}).unwrap();
    let reaches: Vec<f64> = points
        .iter()
        .map(|point| exact_reach(&problem, &point.added))
        .collect();
    assert!(reaches.is_sorted(), "{reaches:?}");
}

#[test]
fn no_curve_falls_and_every_point_keeps_the_pins() {
    let mut random = Seed::new(51).rng();
    let mut pinned_count = 0;
    for case in 0..80 {
        let (network, mut settings) = random_question(&mut random);
        settings.budget = settings.budget.max(3);
        let problem = Problem::new(&network, &settings).unwrap();
        let affordable: Vec<Edge> = problem
            .all_candidates()
            .filter(|edge| problem.fits(&[*edge]))
            .collect();
        let pins: Vec<Edge> = affordable
            .last()
            .copied()
            .filter(|_| random.random_bool(0.6))
            .into_iter()
            .collect();
        let algorithm = if settings.spend.is_some() {
            ["best", "gain-per-cost"]
        } else {
            ["best", "random"]
        }[case % 2];
        let method = if case % 5 == 0 {
            Method::Sampled
        } else {
            Method::Auto
        };
        let options = AugmentOptions {
            pinned: pins.iter().map(Edge::pair).collect(),
            ..options(algorithm, Effort::Quick, method)
        };

        let points = curve(&problem, &options, &mut |_| {}).unwrap();
        assert!(
            points.iter().map(|point| point.reach.ln()).is_sorted(),
            "case {case}: {points:?}"
        );
        assert!(
            points.iter().all(|point| point.added.starts_with(&pins)
                && point
                    .spent
                    .zip(point.spend)
                    .is_none_or(|(spent, sum)| spent <= sum)),
            "case {case}"
        );
        match settings.spend {
            Some(_) => assert_eq!(points[0].spend, problem.cost(&pins), "case {case}"),
            None => assert_eq!(points[0].budget, pins.len(), "case {case}"),
        }
        assert_eq!(points.last().unwrap().spend, settings.spend);
        pinned_count += pins.len();
    }
    assert!(pinned_count > 20, "{pinned_count}");
}

#[test]
fn a_pin_that_takes_the_whole_sum_leaves_one_point() {
    let problem = Problem::new(
        &path(3),
        &priced(0.5, &[(0, 2, 5.0), (0, 3, 1.0)], Some(5.0)),
    )
    .unwrap();
    let points = curve(&problem, &pinning(&[(0, 2)]), &mut |_| {}).unwrap();
    assert_eq!(points.len(), 1);
    assert_close(points[0].reach.value(), 0.3125, 1e-12);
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
