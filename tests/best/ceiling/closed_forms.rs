//! Graphs on which the optimum, or the value of a bound's formula, can be worked out by hand.
//!
//! A bound that is loose could be a little too low and still lie above every optimum. So each is
//! also held to the value that its proof gives.

use reachlab::internal::augment::{BoundKind, ceiling};
use reachlab::internal::graph::{
    Attribute, Coordinates, Edge, GraphData, Link, OPEN_BUDGET, Problem, Settings,
};
use reachlab::internal::oracle::{Effort, Method};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::{bound_below, checked_bounds, settings, star};
use crate::common::*;
use crate::support::*;

fn problem(network: &GraphData, settings: Settings) -> Problem {
    Problem::new(network, &settings).unwrap()
}

/// The same settings with vertex 0 as the only source.
fn from_first_vertex(settings: Settings) -> Settings {
    Settings {
        sources: vec![id(0)],
        ..settings
    }
}

/// Vertex 0 is the only source, and the old edges keep their own probabilities.
fn from_hub_with_new_alpha(new_alpha: f64, budget: usize) -> Settings {
    from_first_vertex(Settings {
        new_alpha: Some(p(new_alpha)),
        budget,
        ..Settings::default()
    })
}

/// The probability that at least one of two independent events happens.
fn either(first: f64, second: f64) -> f64 {
    1.0 - (1.0 - first) * (1.0 - second)
}

/// Asserts that the bound is at least `expected`, and above it by at most the fraction `excess`.
#[track_caller]
fn assert_bound_near(kind: BoundKind, problem: &Problem, expected: f64, excess: f64) {
    let found = bound_below(kind, problem, 0.0).expect("the bound applies");
    let ratio = found.ln.exp() / expected;
    assert!(
        (1.0..=1.0 + excess).contains(&ratio),
        "{found:?} is {ratio} times {expected}"
    );
}

#[track_caller]
fn assert_bound_is(kind: BoundKind, problem: &Problem, expected: f64) {
    assert_bound_near(kind, problem, expected, 1e-8);
}

#[test]
fn the_reach_is_zero_just_when_the_budget_cannot_join_the_components() {
    let three_pairs = GraphData::numbered(6, [(0, 1), (2, 3), (4, 5)]);
    let with_budget = |budget| ceiling(&uniform(&three_pairs, 0.5, budget), &by(Method::Auto));
    assert_eq!(with_budget(1).kind, BoundKind::Disconnected);
    assert_eq!(with_budget(1).ln, f64::NEG_INFINITY);
    assert!(with_budget(2).ln.is_finite());
}

/// This is the worked example in `docs/ceiling.md`.
#[test]
fn a_star_with_too_many_leaves_keeps_two_of_them_unhelped() {
    let problem = uniform(&star(4), 0.5, 1);
    let found = ceiling(&problem, &by(Method::Auto));
    assert_close(found.ln.exp(), 0.25, 1e-8);
    assert_close(optimum(&problem), 0.25, 1e-12);
    assert_eq!(found.weak.len(), 4);
    assert_bound_is(BoundKind::EndpointCount, &problem, 0.25);

    // With two edges, the best plan pairs the leaves off.
    let problem = problem.with_max_edges(2);
    assert_close(optimum(&problem), 0.625 * 0.625, 1e-12);
    assert_bound_is(BoundKind::EndpointCount, &problem, 0.75 * 0.75);
    let found = ceiling(&problem, &by(Method::Auto));
    assert!(
        (0.625 * 0.625..0.393).contains(&found.ln.exp()),
        "{found:?}"
    );
}

#[test]
fn counting_endpoints_helps_one_leaf_with_each() {
    let helped = either(0.3, 0.4);
    let kind = BoundKind::EndpointCount;
    for (leaves, all_pairs, from_hub) in [
        (10, 0.3 * 0.3, 0.3),
        (9, 0.3 * helped, 0.3),
        (8, helped * helped, helped),
    ] {
        let settings = settings(0.3, 0.4, 4);
        assert_bound_is(kind, &problem(&star(leaves), settings.clone()), all_pairs);
        assert_bound_is(
            kind,
            &problem(&star(leaves), from_first_vertex(settings)),
            from_hub,
        );
    }
}

#[test]
fn counting_endpoints_charges_each_leaf_its_cheapest_edge() {
    // Leaves 5 and 6 are safe. Their cheap edge lets the sum buy many edges, so that it is the
    // costs at the other four leaves that decide.
    let mut network = star(6);
    for link in &mut network.links {
        link.probability = Some(p(if link.v.index() > 4 { 1.0 } else { 0.3 }));
    }
    let pairs = [(1, 3), (1, 2), (3, 4), (5, 6)];
    let within = |sum: f64| {
        let settings = Settings {
            new_alpha: Some(p(0.4)),
            candidates: pairs.map(|(u, v)| Link::new(id(u), id(v))).into(),
            candidate_attributes: vec![Attribute::new("cost", ["5", "3", "3", "0.1"])],
            only_candidates: true,
            spend: Some(sum),
            budget: OPEN_BUDGET,
            ..Settings::default()
        };
        problem(&network, settings)
    };
    let helped = either(0.3, 0.4);
    assert_bound_is(BoundKind::EndpointCount, &within(6.0), helped * helped);
    assert_bound_is(BoundKind::EndpointCount, &within(5.99), 0.3 * helped);
}

#[test]
fn every_new_edge_at_a_lone_leaf_is_one_more_way_out() {
    // Vertex 0 hangs on a path that cannot fail. The best plan puts every edge at that vertex.
    let mut network = path(32);
    for link in &mut network.links {
        link.probability = Some(p(if link.u == id(0) { 0.06 } else { 1.0 }));
    }
    for (index, vertex) in network.vertices.iter_mut().enumerate() {
        vertex.coordinates = Some(Coordinates::Globe {
            latitude: 45.0,
            longitude: 0.1 * index as f64,
        });
    }
    // A greatest length makes the bound list only the nearest candidates. The budgets lie on both
    // sides of that number, which is also the most edges that it counts at one region.
    for max_length in [None, Some(1000.0)] {
        for budget in [1, 24, 25, 30] {
            let settings = Settings {
                new_alpha: Some(p(0.02)),
                max_length,
                budget,
                ..Settings::default()
            };
            let problem = problem(&network, settings);
            let optimum = 1.0 - 0.94 * 0.98f64.powi(budget as i32);
            checked_bounds(&problem, optimum.ln(), &format!("{budget} edges"));
            if budget <= 24 {
                assert_bound_is(BoundKind::EndpointCount, &problem, optimum);
            }
        }
    }
}

#[test]
fn a_plan_that_reaches_the_ceiling_is_seen_to() {
    let problem = uniform(&path(2), 0.5, 1);
    let outcome = run(
        &problem,
        &options("bc-chord", Effort::Standard, Method::Auto),
    );
    let reach = outcome.after.estimate;
    let found = ceiling(&problem, &by(Method::Auto));
    assert!(reach.meets_ceiling(found.ln), "{reach}");
}

#[test]
fn the_trees_among_the_leaves_of_a_star_share_the_edges_evenly() {
    let factor = |edges: f64| 1.0 + 0.16 * edges + 0.24 * edges.sqrt();
    let kind = BoundKind::RegionTrees;
    // The number of leaves, and the edges of the two smallest trees that 6 edges can leave.
    for (leaves, smallest, second) in [(8, 3.0, 3.0), (9, 2.0, 2.0), (12, 1.0, 1.0), (13, 0.0, 1.0)]
    {
        let settings = settings(0.01, 0.4, 6);
        let all_pairs = problem(&star(leaves), settings.clone());
        assert_bound_is(kind, &all_pairs, factor(smallest) * factor(second) * 1e-4);
        let from_hub = problem(&star(leaves), from_first_vertex(settings));
        assert_bound_is(kind, &from_hub, factor(smallest) * 0.01);
    }
}

#[test]
fn far_apart_vertices_halve_a_path_again_and_again() {
    // Farthest-first takes the vertices 0, 16, 8, 4, 12 and 2, or their mirror images.
    let alpha = 0.01f64;
    for (kind, budget, expected) in [
        (BoundKind::FarApartByEdges, 0, alpha.powi(16)),
        (BoundKind::FarApartByEdges, 1, 3.0 * alpha.powi(8)),
        (BoundKind::FarApartByEdges, 2, 9.0 * alpha.powi(4)),
        (BoundKind::FarApartByEndpoints, 0, alpha.powi(16)),
        (BoundKind::FarApartByEndpoints, 1, 4.0 * alpha.powi(4)),
        (BoundKind::FarApartByEndpoints, 2, 16.0 * alpha.powi(2)),
    ] {
        assert_bound_is(kind, &uniform(&path(16), alpha, budget), expected);
    }
}

#[test]
fn far_apart_vertices_prove_nothing_about_one_source() {
    // From the middle of a path the reach is α⁴, although the two ends have proximity α⁸.
    let settings = Settings {
        sources: vec![id(4)],
        ..settings(0.1, 0.1, 0)
    };
    let problem = problem(&path(8), settings);
    for kind in [BoundKind::FarApartByEdges, BoundKind::FarApartByEndpoints] {
        assert_eq!(bound_below(kind, &problem, 0.0), None);
    }
    assert!(ceiling(&problem, &by(Method::Auto)).ln >= 1e-4f64.ln());
}

#[test]
fn far_apart_vertices_hold_on_a_grid_that_is_too_wide_to_solve() {
    // The grid has a cycle through all 256 vertices, and a pair is apart only if an edge fails on
    // each side of it.
    let edge_failure = 1e-6f64;
    let greatest_failure = (128.0 * edge_failure).powi(2);
    let problem = uniform(&grid(16, 16), 1.0 - edge_failure, 0);
    let found = bound_below(BoundKind::FarApartByEdges, &problem, 0.0).unwrap();
    assert!(found.ln >= (-greatest_failure).ln_1p(), "{found:?}");
}

/// The proof allows every endpoint to be at the hub of a star, where it serves all leaves at once.
/// No choice of weights can then refute a reach of p(z, leaf) + X · α, and good ones come close.
#[test]
fn coverage_of_a_star_puts_every_endpoint_at_the_hub() {
    let alpha = 0.01;
    let kind = BoundKind::EndpointCoverage;
    // From the hub, X = kA = 1.
    let from_hub = problem(&star(150), from_first_vertex(settings(alpha, 0.5, 2)));
    assert_bound_near(kind, &from_hub, 2.0 * alpha, 0.025);
    // For all pairs θ = 2kα, and this A gives X = Aθ · (1 + (k − 1)A) = α.
    let new_alpha = (2.0f64.sqrt() - 1.0) / 2.0;
    let all_pairs = problem(&star(150), settings(alpha, new_alpha, 2));
    assert_bound_near(kind, &all_pairs, 2.0 * alpha * alpha, 0.025);
}

/// A star in which the first `weak_count` leaves have next to no chance, and the others `alpha`.
fn star_with_weak_leaves(leaves: usize, weak_count: usize, alpha: f64) -> GraphData {
    let mut network = star(leaves);
    for link in &mut network.links {
        let is_weak = link.v.index() <= weak_count;
        link.probability = Some(p(if is_weak { 1e-9 } else { alpha }));
    }
    network
}

#[test]
fn coverage_gives_each_of_2k_weak_leaves_an_endpoint() {
    // The proof lets each of the four endpoints open with probability A/2.
    let network = star_with_weak_leaves(30, 4, 0.2);
    let problem = problem(&network, from_hub_with_new_alpha(0.1, 2));
    assert_bound_near(BoundKind::EndpointCoverage, &problem, 0.05, 0.025);
}

#[test]
fn coverage_lets_one_endpoint_take_nearly_all_of_the_strength() {
    // The proof lets one endpoint open at the weak leaf with probability β, and the other at the
    // hub with probability 1 − β. The other leaves then have β = α + (1 − β) · α.
    for (leaves, alpha) in [(20, 0.01), (60, 0.1), (100, 0.001)] {
        let network = star_with_weak_leaves(leaves, 1, alpha);
        let problem = problem(&network, from_hub_with_new_alpha(1.0, 1));
        let allowed = 2.0 * alpha / (1.0 + alpha);
        let found = bound_below(BoundKind::EndpointCoverage, &problem, 0.0).unwrap();
        assert!(found.ln.exp() >= allowed, "{found:?} against {allowed}");
    }
}

#[test]
fn on_a_long_path_the_ceiling_proves_half_of_the_distance_that_a_star_leaves() {
    // A star on 10 evenly spread centres leaves no pair over 22 edges apart.
    let found = ceiling(&uniform(&path(199), 0.3, 9), &by(Method::Auto));
    let edges = found.ln / 0.3f64.ln();
    assert!((11.0..=22.0).contains(&edges), "{edges}");
}

#[test]
fn prices_show_that_pairing_off_the_leaves_of_a_star_is_best() {
    for (alpha, budget) in [(0.1, 3), (0.4, 6), (0.9, 20)] {
        let ln_paired = 2.0 * either(alpha, alpha * alpha).ln();
        let problem = uniform(&star(2 * budget), alpha, budget);
        let found = ceiling(&problem, &by(Method::Auto));
        assert!(
            (0.98..=1.0).contains(&(found.ln / ln_paired)),
            "{found:?} against {ln_paired}"
        );

        // On their own, the prices come within one step of their grid, which is 0.4% here.
        let found = bound_below(BoundKind::EndpointPrices, &problem, 0.81 * ln_paired).unwrap();
        assert!(
            (0.995..=1.0).contains(&(found.ln / ln_paired)),
            "{found:?} against {ln_paired}"
        );
    }
}

#[test]
fn prices_allow_one_leaf_to_become_a_second_hub() {
    // With many edges, leaf 1 is almost as well connected as the hub, and serves all the others.
    for (alpha, budget) in [(0.5, 12), (0.3, 30)] {
        let settings = from_first_vertex(settings(alpha, alpha, budget));
        let problem = problem(&star(budget + 1), settings);
        let plan: Vec<Edge> = (2..=budget + 1)
            .map(|leaf| edge(id(1), id(leaf), alpha))
            .collect();
        let ln_reach = exact_estimate(&problem, &plan).ln();
        let proved = checked_bounds(&problem, ln_reach, &format!("{budget} edges"));
        assert!(proved.iter().any(|it| it.kind == BoundKind::EndpointPrices));
    }
}

#[test]
fn prices_allow_an_endpoint_off_the_centre_of_a_region_that_is_too_wide_to_solve() {
    // Leaf 1 hangs on the source. A path leads from leaf 2 to the clique of the vertices 11 to 18,
    // which hangs on the source too. Both leaves need help, and a good plan gives both some by
    // joining leaf 1 to the clique.
    let mut links = vec![(0, 1, 0.03), (0, 18, 0.1)];
    links.extend((2..11).map(|u| (u, u + 1, 0.926)));
    for v in 12..=18 {
        links.extend((11..v).map(|u| (u, v, 0.99)));
    }
    // Regions are sized by the number of vertices, and these make room for the path and the clique.
    links.extend((19..24).map(|v| (0, v, 1.0)));
    let mut network = GraphData::numbered(24, links.iter().map(|&(u, v, _)| (u, v)));
    for (link, &(_, _, probability)) in network.links.iter_mut().zip(&links) {
        link.probability = Some(p(probability));
    }
    let problem = problem(&network, from_hub_with_new_alpha(0.3, 1));
    let ln_reach = exact_estimate(&problem, &[edge(id(1), id(12), 0.3)]).ln();
    let proved = checked_bounds(&problem, ln_reach, "the clique");
    assert!(proved.iter().any(|it| it.kind == BoundKind::EndpointPrices));
}
