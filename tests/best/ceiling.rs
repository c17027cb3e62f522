//! No plan beats the ceiling.

use std::collections::BTreeSet;

use rand::Rng;
use reachlab::internal::augment::{ceiling, optimal};
use reachlab::internal::graph::{GraphData, Problem, Settings};
use reachlab::internal::oracle::{Effort, Method, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::support::*;

#[test]
fn it_is_never_below_the_optimum_and_mostly_near_it() {
    let mut random = Seed::new(13).rng();
    let mut ratios = Vec::new();
    for case in 0..500 {
        let (most, budget) = [(8, 2), (8, 1), (24, 1), (10, 2), (30, 0)][case % 5];
        let problem = random_problem(&mut random, most, 5, budget);
        let ceiling = ceiling(&problem, &by(Method::Auto));
        let optimum = optimum(&problem);
        assert!(
            ceiling.ln.exp() >= optimum,
            "case {case}: {ceiling:?} against {optimum}"
        );
        ratios.extend((optimum > 0.0).then(|| ceiling.ln.exp() / optimum));
    }
    ratios.sort_by(f64::total_cmp);
    assert!(
        ratios[ratios.len() / 2] < 1.5,
        "the median ratio is {}",
        ratios[ratios.len() / 2]
    );
}

#[test]
fn it_holds_on_long_thin_graphs() {
    for (network, budget) in [
        (path(40), 1),
        (cycle(40), 1),
        (path(15), 2),
        (grid(14, 2), 1),
    ] {
        for alpha in [0.05, 0.5, 0.95] {
            let problem = uniform(&network, alpha, budget);
            let ceiling = ceiling(&problem, &by(Method::Auto));
            assert!(ceiling.ln.exp() >= optimum(&problem) && ceiling.ln < 0.0);
        }
    }
}

#[test]
fn a_star_with_too_many_leaves_keeps_two_of_them() {
    let star = GraphData::numbered(11, (1..11).map(|leaf| (0, leaf)));
    let ceiling = ceiling(&uniform(&star, 0.3, 4), &by(Method::Auto));
    assert_close(ceiling.ln.exp(), 0.09, 1e-4);
    assert_eq!(ceiling.weak.len(), 10);
}

#[test]
fn a_plan_that_reaches_it_is_seen_to() {
    let problem = uniform(&path(2), 0.5, 1);
    let reach = run(
        &problem,
        &options("bc-chord", Effort::Standard, Method::Auto),
    )
    .after
    .estimate;
    assert!(
        reach.meets_ceiling(ceiling(&problem, &by(Method::Auto)).ln),
        "{reach}"
    );
}

#[test]
fn near_one_its_reason_does_not_give_the_failure_as_the_chance_to_connect() {
    let star = GraphData::numbered(6, (1..6).map(|leaf| (0, leaf)));
    let settings = Settings {
        alpha: Some(p(0.9999)),
        new_alpha: Some(p(1e-5)),
        budget: 1,
        ..Settings::default()
    };
    let reason = ceiling(&Problem::new(&star, &settings).unwrap(), &by(Method::Auto)).reason;
    assert!(
        reason.contains("no new way out")
            && reason.ends_with("fails with chance 1.99×10⁻⁴ at least."),
        "{reason}"
    );
}

#[test]
fn one_edge_gives_a_leaf_one_more_way_out_and_not_two() {
    let clique = (0..12).flat_map(|v| (0..v).map(move |u| (u, v)));
    let mut network = GraphData::numbered(13, clique.chain([(0, 12)]));
    for link in &mut network.links {
        link.probability = Some(p(if link.v == id(12) { 0.06 } else { 0.99 }));
    }
    let settings = Settings {
        new_alpha: Some(p(0.06)),
        budget: 1,
        ..Settings::default()
    };
    let ceiling = ceiling(
        &Problem::new(&network, &settings).unwrap(),
        &by(Method::Auto),
    );
    assert_close(ceiling.ln.exp(), 1.0 - 0.94 * 0.94, 1e-3);
}

/// `network` with one of `new_alphas`. Every vertex is a source with chance `all_sources`, and otherwise some are.
fn posed(
    random: &mut impl Rng,
    network: &GraphData,
    all_sources: f64,
    new_alphas: &[f64],
    budget: usize,
) -> Problem {
    let settings = Settings {
        sources: if random.random_bool(all_sources) {
            Vec::new()
        } else {
            random_sources(random, network.vertices.len())
        },
        new_alpha: Some(p(
            new_alphas[random.random_range(0..new_alphas.len() as u32) as usize]
        )),
        budget,
        ..Settings::default()
    };
    Problem::new(network, &settings).unwrap()
}

/// A tree with long branches and a few more edges, all of them weak or all of them middling.
fn straggling(random: &mut impl Rng, count: usize, budget: usize) -> Problem {
    let mut pairs: BTreeSet<(usize, usize)> = (1..count)
        .map(|v| {
            (
                v.saturating_sub(1 + random.random_range(0..5u32) as usize / 2),
                v,
            )
        })
        .collect();
    for _ in 0..random.random_range(0..4) {
        let v = random.random_range(1..count as u32);
        pairs.insert((
            random.random_range(v.saturating_sub(8)..v) as usize,
            v as usize,
        ));
    }
    let mut network = GraphData::numbered(count, pairs);
    let most = [0.02, 0.3, 0.6, 0.9][random.random_range(0..4u32) as usize];
    network
        .links
        .iter_mut()
        .for_each(|link| link.probability = Some(p(random.random_range(most / 2.0..most))));
    posed(random, &network, 0.5, &[0.01, 0.3, 0.9, 1.0], budget)
}

#[test]
fn the_bounds_by_trees_and_by_covering_are_never_below_the_optimum() {
    let mut random = Seed::new(14).rng();
    let mut by_trees = 0;
    let mut by_covering = 0;
    for case in 0..160 {
        let (count, budget) = [(12, 1), (30, 1), (14, 2), (22, 1)][case % 4];
        let problem = straggling(&mut random, count, budget);
        let ceiling = ceiling(&problem, &by(Method::Auto));
        let optimum = if budget == 1 {
            optimum(&problem).ln()
        } else {
            -optimal::solve(&problem, &[], u64::MAX).unwrap().distance
        };
        assert!(
            ceiling.ln >= optimum,
            "case {case}: {ceiling:?} against {optimum}"
        );
        by_trees += usize::from(ceiling.reason.contains("no new way out"));
        by_covering += usize::from(ceiling.reason.contains("fades"));
    }
    assert!(
        by_trees >= 10 && by_covering >= 10,
        "the lowest {by_trees} and {by_covering} times"
    );
}

#[test]
fn an_edge_between_two_leaves_is_not_taken_to_lead_to_safety() {
    for (alpha, budget) in [(0.1, 3), (0.4, 6), (0.9, 20)] {
        let star = GraphData::numbered(2 * budget + 1, (1..=2 * budget).map(|leaf| (0, leaf)));
        // The best plan pairs the leaves off.
        let paired = 2.0 * f64::ln(alpha + (1.0 - alpha) * alpha * alpha);
        let ceiling = ceiling(&uniform(&star, alpha, budget), &by(Method::Auto));
        assert!(
            (0.98..=1.0).contains(&(ceiling.ln / paired)),
            "{ceiling:?} against {paired}"
        );
    }
}

/// A firm triangle with leaves, tails and small cycles hanging from it.
fn fringed(random: &mut impl Rng, count: usize, budget: usize) -> Problem {
    let mut pairs = BTreeSet::from([(0, 1), (0, 2), (1, 2)]);
    for v in 3..count {
        for _ in 0..1 + random.random_range(0..4u32) / 3 {
            pairs.insert((
                if random.random_bool(0.25) {
                    v - 1
                } else {
                    random.random_range(0..3u32) as usize
                },
                v,
            ));
        }
    }
    let mut network = GraphData::numbered(count, pairs);
    let spread = random.random_range(0.6..1.0);
    let most = [0.05, 0.3, 0.5, 0.8, 0.999][random.random_range(0..5u32) as usize];
    for link in &mut network.links {
        let odds = most / (1.0 - most) * random.random_range(spread..1.0);
        link.probability = Some(p(if link.v.index() < 3 {
            0.9999
        } else {
            odds / (1.0 + odds)
        }));
    }
    posed(random, &network, 0.7, &[most, most, 0.2, 0.9, 1.0], budget)
}

#[test]
fn the_bound_by_partners_is_never_below_the_optimum() {
    let mut random = Seed::new(15).rng();
    let mut lowest = 0;
    let mut close = 0;
    for case in 0..100 {
        let (count, budget) = [(7, 1), (8, 2), (9, 2), (9, 3), (10, 3)][case % 5];
        let problem = fringed(&mut random, count, budget);
        let ceiling = ceiling(&problem, &by(Method::Auto));
        if ceiling.reason.contains("from one weak spot to another") {
            let optimum = -optimal::solve(&problem, &[], u64::MAX).unwrap().distance;
            assert!(
                ceiling.ln >= optimum,
                "case {case}: {ceiling:?} against {optimum}"
            );
            lowest = lowest + 1;
            close = close + usize::from(ceiling.ln < 0.98 * optimum);
        }
    }
    assert!(
        lowest >= 30 && close >= 10,
        "the lowest {lowest} times, and close {close} times"
    );
}

#[test]
fn on_a_long_path_it_proves_half_of_the_distance_that_a_star_leaves() {
    // A star on 10 evenly spread centres leaves no pair over 22 edges apart.
    let ceiling = ceiling(&uniform(&path(199), 0.3, 9), &by(Method::Auto));
    let edges = ceiling.ln / 0.3f64.ln();
    assert!((11.0..=22.0).contains(&edges), "{edges}");
}
