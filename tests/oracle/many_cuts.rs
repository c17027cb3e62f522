//! Failures that are spread over more cuts than could be listed.

use rand::Rng;
use reachlab::internal::graph::{Graph, GraphData};
use reachlab::internal::oracle::Seed;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::bipartite::*;
use crate::common::*;
use crate::families::*;
use crate::trials::Question::{Pair, Reach, Row};
use crate::trials::*;

/// Two hubs of a complete bipartite graph.
fn hub_pair(hubs: usize, leaves: usize, alpha: f64) -> Trial {
    let ln_truth = hub_proximities(hubs, leaves, alpha).to_hub;
    let name = format!("K({hubs},{leaves}) at {alpha}");
    Trial::new(
        &name,
        at(&bipartite(hubs, leaves), alpha),
        Pair(0, 1),
        vec![ln_truth],
    )
}

/// The row of a hub.
fn hub_row(hubs: usize, leaves: usize, alpha: f64) -> Trial {
    let ln_truths = hub_proximities(hubs, leaves, alpha).row(hubs, leaves);
    let name = format!("K({hubs},{leaves}) at {alpha}");
    Trial::new(
        &name,
        at(&bipartite(hubs, leaves), alpha),
        Row(0),
        ln_truths,
    )
}

/// `network` with each edge's probability drawn from `range`.
fn with_random_probabilities(mut network: GraphData, range: std::ops::Range<f64>) -> Graph {
    let mut random = Seed::new(9).rng();
    for link in &mut network.links {
        link.probability = Some(p(random.random_range(range.clone())));
    }
    Graph::new(&network, None).unwrap()
}

/// K(3,`leaves`) at 0.5, and a last vertex whose edges to hub 1 and hub 2 form a cut that is far
/// likelier than any other, but less likely than the others together.
fn hubs_behind_a_bottleneck(leaves: usize) -> Graph {
    let mut edges = Vec::new();
    for leaf in 3..3 + leaves {
        edges.extend((0..3).map(|hub| (hub, leaf, 0.5)));
    }
    let bottleneck = 1e4 * 0.5f64.powi(leaves as i32);
    let last = 3 + leaves;
    edges.extend([1, 2].map(|hub| (hub, last, 1.0 - bottleneck.sqrt())));
    weighted(&edges)
}

/// A ladder closed into a ring. Any two of its gaps form a cut of four edges, so together those
/// cuts can matter beside the few cuts of three edges.
fn prism(rungs: usize) -> GraphData {
    let mut edges = Vec::new();
    for rung in 0..rungs {
        let next = (rung + 1) % rungs;
        edges.extend([
            (2 * rung, 2 * rung + 1),
            (2 * rung, 2 * next),
            (2 * rung + 1, 2 * next + 1),
        ]);
    }
    GraphData::numbered(2 * rungs, edges)
}

/// Two hubs of K(3,100) at 0.9, where one edge is replaced by a clique that is too wide to sum
/// over. The clique acts as a single edge, so the exact solver can still give the truth.
fn hubs_with_a_wide_clique() -> Trial {
    const CLIQUE: usize = 18;
    let mut edges: Vec<_> = bipartite(3, 100)
        .links
        .iter()
        .map(|link| (link.u.index(), link.v.index(), 0.9))
        .collect();
    let (hub, leaf, _) = edges.pop().unwrap();
    let equivalent = [&edges[..], &[(hub, leaf, clique_proximity(CLIQUE, 0.4))]].concat();
    let members: Vec<usize> = [hub, leaf].into_iter().chain(103..101 + CLIQUE).collect();
    for (place, &v) in members.iter().enumerate() {
        edges.extend(members[..place].iter().map(|&u| (u, v, 0.4)));
    }
    Trial {
        graph: weighted(&edges),
        ..Trial::solved("K(3,100) with a clique", weighted(&equivalent), Pair(0, 1))
    }
}

/// Graphs of small treewidth, on which the intervals must also be narrow.
fn narrow_pair_trials() -> Vec<Trial> {
    let uneven = with_random_probabilities(bipartite(4, 60), 0.5..0.99);
    let trials = [
        hub_pair(2, 60, 0.7),
        hub_pair(3, 40, 0.9).seeds(40),
        hub_pair(3, 100, 0.9),
        hub_pair(3, 100, 0.99),
        hub_pair(3, 200, 0.4),
        hub_pair(6, 80, 0.5),
        Trial::solved("uneven K(4,60)", uneven, Pair(0, 1)),
        Trial::solved("bottleneck", hubs_behind_a_bottleneck(40), Pair(0, 43)),
        Trial::solved("ladders", at(&parallel_ladders(5, 10), 0.9), Pair(0, 1)).seeds(40),
        Trial::solved("prism", at(&prism(60), 0.99998), Pair(0, 60)),
        Trial::solved("strip", at(&grid(20, 4), 0.93), Pair(5, 74)).seeds(100),
    ];
    trials.map(|trial| trial.max_ratio(1.11)).into()
}

/// Graphs too wide for any exact sum. Where the listing runs out of work, the interval may be wide.
fn wide_pair_trials() -> Vec<Trial> {
    let clique = ln_of_failure(clique_failure(24, 0.35));
    let half_ring = 3.0 * ln_of_failure(clique_failure(17, 0.45));
    let ring = ln_of_failure(half_ring.exp_m1().powi(2));
    vec![
        Trial::new("K24", at(&complete(24), 0.35), Pair(0, 1), vec![clique]).max_ratio(1.11),
        Trial::new(
            "ring of cliques",
            at(&ring_of_cliques(6, 17), 0.45),
            Pair(0, 48),
            vec![ring],
        )
        .seeds(6),
        hub_pair(18, 50, 0.35).seeds(6).max_ratio(1.2),
        hub_pair(18, 160, 0.2).seeds(4),
        hubs_with_a_wide_clique().seeds(4),
    ]
}

fn row_and_reach_trials() -> Vec<Trial> {
    let uneven = with_random_probabilities(bipartite(3, 50), 0.6..0.99);
    vec![
        hub_row(3, 40, 0.9).seeds(6).max_ratio(1.3),
        hub_row(2, 30, 0.95).seeds(6).max_ratio(1.3),
        hub_row(18, 160, 0.2).seeds(2),
        Trial::solved("uneven K(3,50)", uneven, Row(1)).seeds(6),
        Trial::solved("K(3,40)", at(&bipartite(3, 40), 0.9), Reach)
            .seeds(4)
            .max_ratio(1.2),
        Trial::solved("bottleneck", hubs_behind_a_bottleneck(40), Row(0)).seeds(4),
        Trial::solved("ladders", at(&parallel_ladders(4, 20), 0.99), Row(0)).seeds(4),
        Trial::solved("prism", at(&prism(60), 0.99998), Row(0))
            .seeds(6)
            .max_ratio(1.11),
        Trial::solved("prism", at(&prism(150), 0.999_988), Reach).seeds(4),
        Trial::solved("grid", at(&grid(5, 5), 0.97), Row(12))
            .seeds(30)
            .max_ratio(1.15),
    ]
}

#[test]
fn the_bipartite_recursion_equals_enumeration() {
    let truth = enumerate(&at(&bipartite(3, 4), 0.6));
    let found = hub_proximities(3, 4, 0.6);
    assert_close(found.to_hub.exp(), truth[0][1], 1e-12);
    assert_close(found.to_leaf.exp(), truth[0][3], 1e-12);
    assert_close(-hub_proximities(3, 40, 0.9).to_hub, 6.28188e-39, 1e-5);
}

#[test]
fn pairs_in_narrow_graphs_are_covered_tightly() {
    check_quickly(&narrow_pair_trials());
}

#[test]
fn pairs_in_wide_graphs_are_covered() {
    check_quickly(&wide_pair_trials());
}

#[test]
fn rows_and_reaches_are_covered() {
    check_quickly(&row_and_reach_trials());
}

#[test]
#[ignore = "slow; scripts/release runs it"]
fn failures_over_many_cuts_are_covered_at_every_effort() {
    for trials in [
        narrow_pair_trials(),
        wide_pair_trials(),
        row_and_reach_trials(),
    ] {
        check_thoroughly(&trials);
    }
}
