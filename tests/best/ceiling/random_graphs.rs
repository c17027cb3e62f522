//! Each bound against the optimum, on random graphs of the shapes that it is made for.

use std::collections::BTreeSet;

use rand::Rng;
use reachlab::internal::augment::{BoundKind, ceiling, optimal};
use reachlab::internal::graph::{GraphData, Problem, Settings};
use reachlab::internal::oracle::{Method, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::checked_bounds;
use crate::common::*;
use crate::support::*;

/// The logarithm of the optimum. Beyond one edge there are too many plans to try each, so it comes
/// from branch and bound, which `scopes/proofs.rs` holds against enumeration.
fn ln_optimum(problem: &Problem) -> f64 {
    if problem.max_edges() <= 1 {
        best_of(problem, full_plans(problem)).ln()
    } else {
        -optimal::solve(problem, &[], u64::MAX).unwrap().distance
    }
}

/// How the bounds did over many problems. A bound that is never close to an optimum could be wrong
/// without ever falling below one, so the tests also ask that each is often close.
#[derive(Default)]
struct Tightness {
    /// For each bound that was proved, its distance, −ln, as a fraction of the optimum's.
    fractions: Vec<(BoundKind, f64)>,
    /// For each problem, the kind of its ceiling.
    lowest_kinds: Vec<BoundKind>,
}

impl Tightness {
    /// Asserts that every bound and the ceiling hold on `problem`, and records how close they are.
    fn check(&mut self, problem: &Problem, label: &str) {
        let ln_optimum = ln_optimum(problem);
        for bound in checked_bounds(problem, ln_optimum, label) {
            self.fractions.push((bound.kind, bound.ln / ln_optimum));
        }
        let lowest = ceiling(problem, &by(Method::Auto));
        assert!(lowest.ln >= ln_optimum, "{label}: {lowest:?}");
        self.lowest_kinds.push(lowest.kind);
    }

    /// Asserts that the bound proved at least this `fraction` of the distance on `count` problems.
    #[track_caller]
    fn assert_often_close(&self, kind: BoundKind, fraction: f64, count: usize) {
        let is_close = |it: &&(BoundKind, f64)| it.0 == kind && it.1 >= fraction;
        let found = self.fractions.iter().filter(is_close).count();
        assert!(found >= count, "{kind:?} was close only {found} times");
    }

    /// Asserts that the bound was the lowest of all on at least `count` problems.
    #[track_caller]
    fn assert_often_lowest(&self, kind: BoundKind, count: usize) {
        let found = self.lowest_kinds.iter().filter(|&&it| it == kind).count();
        assert!(found >= count, "{kind:?} was the lowest only {found} times");
    }
}

fn below(random: &mut impl Rng, limit: usize) -> usize {
    random.random_range(0..limit as u32) as usize
}

fn one_of(random: &mut impl Rng, values: &[f64]) -> f64 {
    values[below(random, values.len())]
}

/// `network` with one of `new_alphas`. Every vertex is a source with the probability
/// `all_pairs_chance`, and otherwise the sources are random.
fn with_random_sources(
    random: &mut impl Rng,
    network: &GraphData,
    all_pairs_chance: f64,
    new_alphas: &[f64],
    budget: usize,
) -> Problem {
    let sources = if random.random_bool(all_pairs_chance) {
        Vec::new()
    } else {
        random_sources(random, network.vertices.len())
    };
    let settings = Settings {
        sources,
        new_alpha: Some(p(one_of(random, new_alphas))),
        budget,
        ..Settings::default()
    };
    Problem::new(network, &settings).unwrap()
}

/// A tree with long branches and up to three more edges. All edges have similar probabilities.
fn long_branched_problem(random: &mut impl Rng, vertex_count: usize, budget: usize) -> Problem {
    let mut pairs = BTreeSet::new();
    for v in 1..vertex_count {
        let steps_back = 1 + below(random, 5) / 2;
        pairs.insert((v.saturating_sub(steps_back), v));
    }
    for _ in 0..below(random, 4) {
        let v = 1 + below(random, vertex_count - 1);
        let u = v.saturating_sub(8) + below(random, v.min(8));
        pairs.insert((u, v));
    }
    let mut network = GraphData::numbered(vertex_count, pairs);
    let highest = one_of(random, &[0.02, 0.3, 0.6, 0.9]);
    for link in &mut network.links {
        link.probability = Some(p(random.random_range(highest / 2.0..highest)));
    }
    let new_alphas = [0.01, 0.3, 0.9, 1.0];
    with_random_sources(random, &network, 0.5, &new_alphas, budget)
}

/// A triangle that hardly ever fails, with leaves, short paths and small cycles hanging from it.
fn core_and_leaves_problem(random: &mut impl Rng, vertex_count: usize, budget: usize) -> Problem {
    let mut pairs = BTreeSet::from([(0, 1), (0, 2), (1, 2)]);
    for v in 3..vertex_count {
        let edge_count = if random.random_bool(0.25) { 2 } else { 1 };
        for _ in 0..edge_count {
            let extends_previous = random.random_bool(0.25);
            let u = if extends_previous {
                v - 1
            } else {
                below(random, 3)
            };
            pairs.insert((u, v));
        }
    }
    let mut network = GraphData::numbered(vertex_count, pairs);
    let highest = one_of(random, &[0.05, 0.3, 0.5, 0.8, 0.999]);
    let least_odds_factor = random.random_range(0.6..1.0);
    for link in &mut network.links {
        let odds = highest / (1.0 - highest) * random.random_range(least_odds_factor..1.0);
        let is_in_triangle = link.v.index() < 3;
        link.probability = Some(p(if is_in_triangle {
            0.9999
        } else {
            odds / (1.0 + odds)
        }));
    }
    let new_alphas = [highest, highest, 0.2, 0.9, 1.0];
    with_random_sources(random, &network, 0.7, &new_alphas, budget)
}

#[test]
fn the_ceiling_is_never_below_the_optimum_and_mostly_near_it() {
    let mut random = Seed::new(13).rng();
    let mut ratios = Vec::new();
    for case in 0..500 {
        let (max_vertices, budget) = [(8, 2), (8, 1), (24, 1), (10, 2), (30, 0)][case % 5];
        let problem = random_problem(&mut random, max_vertices, 5, budget);
        let found = ceiling(&problem, &by(Method::Auto));
        let optimum = optimum(&problem);
        assert!(
            found.ln.exp() >= optimum,
            "case {case}: {found:?} against {optimum}"
        );
        if optimum > 0.0 {
            ratios.push(found.ln.exp() / optimum);
        }
    }
    ratios.sort_by(f64::total_cmp);
    let median = ratios[ratios.len() / 2];
    assert!(median < 1.5, "the median ratio is {median}");
}

#[test]
fn every_bound_holds_on_long_thin_graphs() {
    for (network, budget) in [
        (path(40), 1),
        (cycle(40), 1),
        (path(15), 2),
        (grid(14, 2), 1),
    ] {
        for alpha in [0.05, 0.5, 0.95] {
            let problem = uniform(&network, alpha, budget);
            let label = format!("{} vertices at {alpha}", network.vertices.len());
            let ln_optimum = ln_optimum(&problem);
            checked_bounds(&problem, ln_optimum, &label);
            let found = ceiling(&problem, &by(Method::Auto));
            assert!((ln_optimum..0.0).contains(&found.ln), "{label}: {found:?}");
        }
    }
}

#[test]
fn every_bound_holds_on_trees_with_long_branches() {
    let mut random = Seed::new(14).rng();
    let mut tightness = Tightness::default();
    for case in 0..160 {
        let (vertex_count, budget) = [(12, 1), (30, 1), (14, 2), (22, 1)][case % 4];
        let problem = long_branched_problem(&mut random, vertex_count, budget);
        tightness.check(&problem, &format!("case {case}"));
    }
    tightness.assert_often_close(BoundKind::RegionTrees, 0.8, 10);
    tightness.assert_often_close(BoundKind::EndpointCoverage, 0.6, 10);
    tightness.assert_often_close(BoundKind::FarApartByEdges, 0.6, 10);
    tightness.assert_often_close(BoundKind::FarApartByEndpoints, 0.4, 10);
    tightness.assert_often_lowest(BoundKind::RegionTrees, 10);
    tightness.assert_often_lowest(BoundKind::EndpointCoverage, 10);
}

#[test]
fn every_bound_holds_on_a_firm_core_with_leaves() {
    let mut random = Seed::new(15).rng();
    let mut tightness = Tightness::default();
    for case in 0..100 {
        let (vertex_count, budget) = [(7, 1), (8, 2), (9, 2), (9, 3), (10, 3)][case % 5];
        let problem = core_and_leaves_problem(&mut random, vertex_count, budget);
        tightness.check(&problem, &format!("case {case}"));
    }
    tightness.assert_often_close(BoundKind::EndpointCount, 0.98, 10);
    tightness.assert_often_close(BoundKind::EndpointPrices, 0.98, 10);
    tightness.assert_often_lowest(BoundKind::EndpointPrices, 30);
}
