//! How often the reach's 95% interval holds the truth.

use reachlab::internal::graph::{Graph, GraphData, Sources};
use reachlab::internal::oracle::{self, Effort, Estimate, Method, OracleOptions};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::families::*;

fn exact_log10(graph: &Graph) -> f64 {
    oracle::reach(graph, &Sources::All, &by(Method::Exact))
        .unwrap()
        .estimate
        .log10()
}

fn sampled(graph: &Graph, seed: u64, effort: Effort) -> Estimate {
    oracle::reach(
        graph,
        &Sources::All,
        &OracleOptions {
            seed,
            effort,
            ..by(Method::Sampled)
        },
    )
    .unwrap()
    .estimate
}

/// Graphs with a known reach, as a logarithm to base 10: many-way ties, near ties, one clear worst
/// pair, and rare ones.
fn cases() -> Vec<(&'static str, Graph, f64)> {
    let exact = |name, network: GraphData, alpha| {
        let graph = at(&network, alpha);
        let truth = exact_log10(&graph);
        (name, graph, truth)
    };
    vec![
        (
            "star: 435 pairs tie",
            at(&GraphData::numbered(31, (1..31).map(|leaf| (0, leaf))), 0.5),
            0.25f64.log10(),
        ),
        (
            "clique: all pairs tie",
            at(&complete(16), 0.12),
            clique_proximity(16, 0.12).log10(),
        ),
        exact("cycle: 15 pairs tie, and more nearly do", cycle(30), 0.9),
        exact("grid", grid(5, 5), 0.5),
        exact("path", path(6), 0.7),
        exact("nearly sure grid", grid(4, 4), 0.99),
        exact("rare grid", grid(4, 4), 0.05),
        exact("rare strip", grid(14, 2), 0.45),
        exact("strip at 10⁻¹⁵", grid(18, 2), 0.125),
        exact("grid at 1 − 10⁻¹⁵", grid(4, 4), 1.0 - 2.3e-8),
        exact(
            "ring of cliques: most pairs tie near 1",
            ring_of_cliques(5, 4),
            0.999,
        ),
    ]
}

/// For each case and each misleading family, in how many of `runs` seeded runs the interval covers
/// the truth.
fn covered(runs: u64, effort: Effort) -> Vec<(&'static str, usize)> {
    let covers = |graph: &Graph, truth: f64, seed: u64| {
        let (low, high) = sampled(graph, seed, effort).log10_interval();
        (low..=high).contains(&truth)
    };
    let fixed = cases().into_iter().map(|(name, graph, truth)| {
        (
            name,
            (0..runs)
                .filter(|&seed| covers(&graph, truth, seed))
                .count(),
        )
    });
    let drawn = MISLEADING.into_iter().enumerate().map(|(family, name)| {
        let graphs = (0..runs).map(|seed| (misleading(family, seed), seed));
        (
            name,
            graphs
                .filter(|(graph, seed)| covers(graph, exact_log10(graph), *seed))
                .count(),
        )
    });
    fixed.chain(drawn).collect()
}

#[test]
fn intervals_cover_the_reach() {
    let covered = covered(50, Effort::Quick);
    let total = covered.iter().map(|case| case.1).sum::<usize>();
    assert!(
        100 * total >= 94 * 50 * covered.len(),
        "under 94% of all runs: {covered:#?}"
    );
    // A family that is covered 93% of the time falls below this in fewer than one test of a
    // hundred.
    assert!(covered.iter().all(|case| case.1 >= 42), "{covered:#?}");
}

#[test]
#[ignore = "slow; scripts/release runs it"]
fn intervals_cover_the_reach_in_a_thousand_runs_of_each_case() {
    let covered = covered(1000, Effort::Standard);
    println!("{covered:#?}");
    assert!(covered.iter().all(|case| case.1 >= 940));
}
