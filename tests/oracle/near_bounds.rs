//! Intervals where the truth is barely inside a sure bound, and where many intervals are combined.

use reachlab::internal::graph::GraphData;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::bipartite::*;
use crate::common::*;
use crate::families::*;
use crate::trials::Question::{Pair, Reach, Row, VertexFigures};
use crate::trials::*;

/// Cliques of this size are too wide for the exact solver.
const WIDE_CLIQUE: usize = 17;

/// Wide cliques in a row, each sharing one vertex with the next.
fn chain_of_cliques(cliques: usize) -> GraphData {
    let mut edges = Vec::new();
    for first in (0..cliques).map(|clique| clique * (WIDE_CLIQUE - 1)) {
        for v in 0..WIDE_CLIQUE {
            edges.extend((0..v).map(|u| (first + u, first + v)));
        }
    }
    GraphData::numbered(cliques * (WIDE_CLIQUE - 1) + 1, edges)
}

/// Pairs that are nearly always connected by their likeliest path or not at all.
fn splitting_trials() -> Vec<Trial> {
    let adjacent = hub_proximities(14, 16, 0.002).to_leaf;
    vec![
        Trial::solved("triangle", at(&cycle(3), 0.0005), Pair(0, 1))
            .seeds(300)
            .max_ratio(1.1),
        Trial::solved("triangle", at(&cycle(3), 0.0005), Reach).seeds(40),
        Trial::solved("pentagon", at(&cycle(5), 0.01), Pair(0, 2))
            .seeds(100)
            .max_ratio(1.1),
        Trial::solved("path", at(&path(4), 0.01), Row(0)).seeds(40),
        Trial::solved("grid", at(&grid(4, 4), 0.05), Pair(0, 15))
            .seeds(150)
            .max_ratio(1.11),
        Trial::solved("ladder", at(&grid(6, 2), 0.003), Pair(0, 10))
            .seeds(60)
            .max_ratio(1.11),
        Trial::new(
            "K(14,16)",
            at(&bipartite(14, 16), 0.002),
            Pair(0, 14),
            vec![adjacent],
        )
        .automatic()
        .seeds(60)
        .max_ratio(1.11),
    ]
}

/// Products over many blocks, each of which is estimated on its own.
fn product_trials() -> Vec<Trial> {
    let end_to_end = |name: &str, cliques: usize, alpha: f64| {
        let ln_truth = cliques as f64 * clique_proximity(WIDE_CLIQUE, alpha).ln();
        let ends = Pair(0, cliques * (WIDE_CLIQUE - 1));
        Trial::new(
            name,
            at(&chain_of_cliques(cliques), alpha),
            ends,
            vec![ln_truth],
        )
        .automatic()
    };
    let row = |name: &str, cliques: usize, alpha: f64| {
        let ln_each = ln_of_failure(clique_failure(WIDE_CLIQUE, alpha));
        let graph = at(&chain_of_cliques(cliques), alpha);
        let ln_truths = (0..graph.vertex_count())
            .map(|vertex| vertex.div_ceil(WIDE_CLIQUE - 1) as f64 * ln_each)
            .collect();
        Trial::new(name, graph, Row(0), ln_truths).automatic()
    };
    vec![
        end_to_end("rare cliques, each just above its lower bound", 50, 0.00001)
            .seeds(12)
            .max_ratio(1.2),
        end_to_end("cliques at 0.1", 9, 0.1)
            .on_worlds(2000)
            .seeds(100),
        end_to_end("cliques with under one failure each", 60, 0.3)
            .on_worlds(45)
            .seeds(200),
        row("cliques, each just below its upper bound", 12, 0.36)
            .on_worlds(500)
            .seeds(60),
        row("reliable cliques", 6, 0.8).seeds(5).max_ratio(1.11),
    ]
}

/// Counts of plain worlds, and the least of many counts that tie.
fn minimum_trials() -> Vec<Trial> {
    let star = GraphData::numbered(25, (1..25).map(|leaf| (0, leaf)));
    // Leaves that are a little worse than the others are seldom the ones that look worst.
    let mut uneven_star: Vec<_> = (1..40).map(|leaf| (0, leaf, 0.5)).collect();
    uneven_star[0].2 = 0.48;
    uneven_star[1].2 = 0.48;
    vec![
        Trial::solved("path", at(&path(2), 0.6), Pair(0, 2))
            .on_worlds(500)
            .seeds(400),
        Trial::solved("path with few hits", at(&path(2), 0.1), Pair(0, 2))
            .on_worlds(300)
            .seeds(400),
        Trial::solved("star", at(&star, 0.5), Reach)
            .on_worlds(1000)
            .seeds(30),
        Trial::solved("star", at(&star, 0.5), VertexFigures)
            .on_worlds(1000)
            .seeds(100),
        Trial::solved("uneven star", weighted(&uneven_star), Reach)
            .on_worlds(2000)
            .seeds(100),
    ]
}

#[test]
fn splitting_covers_a_truth_just_above_the_lower_bound() {
    check_quickly(&splitting_trials());
}

#[test]
fn products_over_many_blocks_cover_the_truth() {
    check_quickly(&product_trials());
}

#[test]
fn counts_and_their_minima_cover_the_truth() {
    check_quickly(&minimum_trials());
}

#[test]
#[ignore = "slow; scripts/release runs it"]
fn intervals_near_bounds_cover_the_truth_at_every_effort() {
    for trials in [splitting_trials(), product_trials(), minimum_trials()] {
        check_thoroughly(&trials);
    }
}
