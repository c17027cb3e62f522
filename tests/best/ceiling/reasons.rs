//! What a ceiling tells the user: its kind as a JSON value, and a sentence that agrees with it.

use reachlab::internal::augment::{BoundKind, Ceiling, ceiling};
use reachlab::internal::graph::{Attribute, GraphData, OPEN_BUDGET, Problem, Settings};
use reachlab::internal::oracle::Method;
use reachlab::internal::text::Notation;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::{bound_below, settings, star};
use crate::common::*;

/// Every pair of `network` may be added for a cost of 4, within this `sum`.
fn within_sum(network: &GraphData, settings: Settings, sum: f64) -> Problem {
    let candidates = complete(network.vertices.len()).links;
    let settings = Settings {
        candidate_attributes: vec![Attribute::new("cost", candidates.iter().map(|_| "4"))],
        candidates,
        spend: Some(sum),
        ..settings
    };
    Problem::new(network, &settings).unwrap()
}

/// The bound of this `kind`, which must apply.
fn proved(kind: BoundKind, problem: &Problem) -> Ceiling {
    let ln_to_beat = match kind {
        BoundKind::EndpointPrices => 0.5 * proved(BoundKind::EndpointCount, problem).ln,
        _ => 0.0,
    };
    bound_below(kind, problem, ln_to_beat).unwrap_or_else(|| panic!("{kind:?} does not apply"))
}

/// The bounds that give a figure, which is all but the one for a disconnected graph.
fn kinds_with_figures() -> impl Iterator<Item = BoundKind> {
    let kinds = BoundKind::bounds().map(|(kind, _)| kind);
    kinds.filter(|&kind| kind != BoundKind::Disconnected)
}

#[test]
fn the_kinds_keep_their_json_names() {
    let mut kinds: Vec<BoundKind> = BoundKind::bounds().map(|(kind, _)| kind).collect();
    kinds.extend([
        BoundKind::Trivial,
        BoundKind::PartialSearch,
        BoundKind::CompleteSearch,
        BoundKind::Withdrawn,
    ]);
    let names = serde_json::json!([
        "disconnected",
        "endpoint_count",
        "region_trees",
        "far_apart_by_edges",
        "far_apart_by_endpoints",
        "endpoint_coverage",
        "endpoint_prices",
        "trivial",
        "partial_search",
        "complete_search",
        "withdrawn"
    ]);
    assert_eq!(serde_json::to_value(kinds).unwrap(), names);
}

#[test]
fn each_reason_ends_with_the_figure_of_its_ceiling() {
    let problem = Problem::new(&star(8), &settings(0.1, 0.1, 1)).unwrap();
    for kind in kinds_with_figures() {
        let Ceiling { ln, reason, .. } = proved(kind, &problem);
        let figure = Notation::for_reaches([ln]).write_at_most(ln);
        let ending = format!("connects with chance {figure} at most.");
        assert!(reason.ends_with(&ending), "{reason}");
    }
}

#[test]
fn near_one_a_reason_gives_a_floor_under_the_failure() {
    // Two leaves get no useful edge, and each is cut off with probability 10⁻⁴.
    let problem = Problem::new(&star(5), &settings(0.9999, 1e-5, 1)).unwrap();
    for kind in [BoundKind::EndpointCount, BoundKind::RegionTrees] {
        let reason = proved(kind, &problem).reason;
        assert!(
            reason.ends_with("fails with chance 1.99×10⁻⁴ at least."),
            "{reason}"
        );
    }
    let prices = proved(BoundKind::EndpointPrices, &problem).reason;
    assert!(prices.ends_with("×10⁻⁴ at least."), "{prices}");
    let no_edge = proved(BoundKind::FarApartByEdges, &problem.with_max_edges(0));
    assert_eq!(
        no_edge.reason,
        "With no new edge, some pair fails with chance 1.99×10⁻⁴ at least."
    );
}

#[test]
fn a_reason_says_how_many_edges_the_sum_buys_only_if_the_sum_is_what_limits_them() {
    let limited_by_sum = within_sum(&star(8), settings(0.1, 0.1, OPEN_BUDGET), 7.0);
    let limited_by_count = within_sum(&star(8), settings(0.1, 0.1, 1), 100.0);
    for kind in kinds_with_figures().filter(|&kind| kind != BoundKind::EndpointCount) {
        let by_count = proved(kind, &limited_by_count).reason;
        assert!(!by_count.contains("sum"), "{by_count}");
        assert_eq!(
            proved(kind, &limited_by_sum).reason,
            format!("A sum of 7 buys at most 1 edge. {by_count}")
        );
    }
    let counted = proved(BoundKind::EndpointCount, &limited_by_sum).reason;
    assert!(
        counted.starts_with("A budget with a sum of 7 buys only so many edges"),
        "{counted}"
    );

    let two_pairs = GraphData::numbered(4, [(0, 1), (2, 3)]);
    let too_little = within_sum(&two_pairs, settings(0.5, 0.5, OPEN_BUDGET), 3.0);
    assert_eq!(
        ceiling(&too_little, &by(Method::Auto)).reason,
        "A sum of 3 buys no edge. The graph has 2 components, and 0 edges cannot join them all."
    );
}
