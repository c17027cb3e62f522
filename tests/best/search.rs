//! The plans that `best` finds.

use rand::Rng;
use reachlab::internal::augment::{AugmentError, AugmentOptions, ceiling, improve};
use reachlab::internal::graph::{GraphData, Problem, Settings};
use reachlab::internal::oracle::{Effort, Method, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::support::*;

#[test]
fn it_equals_the_optimum_on_small_problems() {
    let mut random = Seed::new(11).rng();
    for case in 0..150 {
        let problem = random_problem(&mut random, 8, 8, 1 + case % 2);
        let outcome = run(&problem, &AugmentOptions::default());
        let optimum = optimum(&problem);
        assert_close(
            enumerated_reach(
                &problem.graph().with_edges(&outcome.added),
                problem.sources(),
            ),
            optimum,
            1e-9,
        );
        assert_close(outcome.after.estimate.value(), optimum, 1e-9);
        assert!(outcome.optimal || optimum == 0.0, "case {case}");
        assert!(ceiling(&problem, &by(Method::Auto)).ln.exp() >= optimum * (1.0 - 1e-12));
    }
}

#[test]
fn the_local_search_alone_comes_close_to_the_optimum() {
    let mut random = Seed::new(12).rng();
    let mut shares = Vec::new();
    for _ in 0..30 {
        let problem = random_problem(&mut random, 13, 5, 2);
        // Without the exact solver there is no exhaustive search.
        let outcome = run(&problem, &options("best", Effort::Quick, Method::Sampled));
        let optimum = optimum(&problem);
        shares.extend((optimum > 0.0).then(|| exact_reach(&problem, &outcome.added) / optimum));
    }
    assert!(
        shares.iter().sum::<f64>() / shares.len() as f64 > 0.98,
        "{shares:?}"
    );
}

#[test]
fn it_beats_the_worst_pair_heuristic_where_proximities_are_tiny() {
    for (network, alpha, budget) in [
        (path(120), 0.3, 5),
        (grid(30, 3), 0.15, 4),
        (cycle(150), 0.4, 4),
    ] {
        let problem = uniform(&network, alpha, budget);
        let log10 = |algorithm| {
            run(&problem, &options(algorithm, Effort::Quick, Method::Auto))
                .after
                .estimate
                .log10()
        };
        assert!(
            log10("best") > log10("bc-chord") + 0.3,
            "{} against {}",
            log10("best"),
            log10("bc-chord")
        );
    }
}

#[test]
fn a_first_plan_comes_early_and_every_plan_keeps_the_pinned_edges() {
    let problem = uniform(&grid(9, 5), 0.5, 4);
    let pinned = vec![(id(20), id(22))];
    let mut offers = Vec::new();
    let outcome = improve(
        &problem,
        &AugmentOptions { pinned, ..quick() },
        &mut |news| offers.extend(news.plan.map(|plan| (news.fraction, plan))),
    );
    assert!(offers[0].0 < 0.2 && offers.len() > 2);
    assert_eq!(offers[offers.len() - 1].1, outcome.unwrap().added);
    assert!(
        offers
            .iter()
            .all(|(_, plan)| plan[0].ends() == (20, 22) && plan.len() <= 4)
    );
}

#[test]
fn bad_pins_are_named() {
    let problem = uniform(&path(4), 0.5, 2);
    let fault = |pinned: &[(usize, usize)]| {
        let pinned = pinned.iter().map(|&(u, v)| (id(u), id(v))).collect();
        improve(&problem, &AugmentOptions { pinned, ..quick() }, &mut |_| {})
            .map(|_| ())
            .map_err(|error: AugmentError| error.to_string())
    };
    assert_eq!(
        fault(&[(0, 1)]).unwrap_err(),
        r#""0" and "1" are already joined by an edge"#
    );
    assert_eq!(
        fault(&[(0, 2), (2, 0)]).unwrap_err(),
        r#""2" and "0" are already joined by an edge"#
    );
    assert_eq!(
        fault(&[(3, 3)]).unwrap_err(),
        r#"an edge joins "3" to itself"#
    );
    assert!(
        fault(&[(0, 9)])
            .unwrap_err()
            .contains("number 9 does not exist")
    );
    assert!(
        fault(&[(0, 2), (0, 3), (0, 4)])
            .unwrap_err()
            .contains("too small")
    );
}

#[test]
fn components_are_joined_at_their_centres_when_the_budget_allows() {
    let three_paths = GraphData::numbered(63, (0..62).filter(|u| u % 21 != 20).map(|u| (u, u + 1)));
    let problem = |budget| {
        Problem::new(
            &three_paths,
            &Settings {
                alpha: Some(p(0.9)),
                budget,
                ..Settings::default()
            },
        )
        .unwrap()
    };
    let short = run(&problem(1), &quick());
    assert!(
        short.added.is_empty()
            && short.after.estimate.value() == 0.0
            && short.notes[0].contains("a budget of 2")
    );
    for algorithm in ["best", "bc-chord"] {
        let joined = run(
            &problem(2),
            &options(algorithm, Effort::Quick, Method::Auto),
        );
        assert_eq!(joined.before.estimate.value(), 0.0);
        assert_close(joined.after.estimate.value(), 0.9f64.powi(22), 1e-9);
    }
}

#[test]
fn it_pairs_off_the_leaves_of_a_source() {
    for leaves in [9usize, 30] {
        let star = GraphData::numbered(leaves + 1, (1..=leaves).map(|leaf| (0, leaf)));
        let settings = Settings {
            alpha: Some(p(0.5)),
            sources: vec![id(0)],
            budget: leaves.div_ceil(2),
            ..Settings::default()
        };
        let outcome = run(&Problem::new(&star, &settings).unwrap(), &quick());
        // A leaf in a triangle is reached directly, or by two edges.
        assert_close(outcome.after.estimate.value(), 1.0 - 0.5 * 0.75, 1e-9);
    }
}

/// The least radius at which `centres` balls cover a tree, in which each vertex comes after its parent.
fn covering_radius(parents: &[usize], centres: usize) -> i32 {
    let needed = |radius: i32| {
        // For each vertex, how far below it lie the deepest vertex that is not covered, and the nearest centre.
        let mut deepest = vec![0; parents.len()];
        let mut nearest = vec![1000; parents.len()];
        let mut count = 0;
        for vertex in (0..parents.len()).rev() {
            if deepest[vertex] + nearest[vertex] <= radius {
                deepest[vertex] = -1000;
            } else if deepest[vertex] == radius || vertex == 0 {
                (deepest[vertex], nearest[vertex], count) = (-1000, 0, count + 1);
            }
            let parent = parents[vertex];
            deepest[parent] = deepest[parent].max(deepest[vertex] + 1);
            nearest[parent] = nearest[parent].min(nearest[vertex] + 1);
        }
        count
    };
    (0..).find(|&radius| needed(radius) <= centres).unwrap()
}

#[test]
fn where_proximities_fade_it_does_as_well_as_a_star_on_the_best_centres() {
    let mut random = Seed::new(15).rng();
    for (alpha, budget) in [(0.3f64, 8), (0.01, 12)] {
        let parents: Vec<usize> = (0..400u32)
            .map(|v| v.saturating_sub(random.random_range(1..14)) as usize)
            .collect();
        let tree = GraphData::numbered(parents.len(), parents.iter().copied().zip(0..).skip(1));
        let promised = f64::from(2 * covering_radius(&parents, budget + 1) + 2) * alpha.log10();
        let found = run(&uniform(&tree, alpha, budget), &AugmentOptions::default())
            .after
            .estimate
            .log10();
        assert!(found >= promised - 1e-9, "{found} against {promised}");
    }
}
