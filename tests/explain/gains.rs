//! Who gains, for everyone and by group.

use reachlab::internal::explain::{Comparison, Grouping, groupings};
use reachlab::internal::graph::{Attribute, GraphData, Settings};
use reachlab::internal::oracle::{self, OracleOptions};
use reachlab::internal::text::Notation;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::{id, path};
use crate::support::{plan, problem};

/// A path from the source 0 to 4, in two teams.
fn teams() -> GraphData {
    let vertex_attributes = vec![
        Attribute::new("team", ["near", "near", "near", "far", "far"]),
        Attribute::new("age", ["31", "45", "27", "52", "38"]),
        Attribute::new("country", ["NL"; 5]),
    ];
    GraphData {
        vertex_attributes,
        ..path(4)
    }
}

fn table(alpha: f64, notation: Notation) -> Vec<String> {
    let network = teams();
    let options = OracleOptions::default();
    let problem = problem(&network, alpha, &[0]);
    let [before, after] = [Vec::new(), plan(&problem, &[(0, 4)])].map(|added| {
        oracle::measure(
            &problem.graph().with_edges(&added),
            problem.sources(),
            &options,
        )
        .unwrap()
    });
    let settings = Settings {
        sources: vec![id(0)],
        ..Settings::default()
    };
    let comparison = Comparison::new(&before, Some(&after), &settings);
    let rows = comparison.table(groupings(&network).first(), notation);
    rows.iter().map(|row| row.join(" | ")).collect()
}

#[test]
fn only_attributes_with_a_few_shared_values_make_groups() {
    let mut network = teams();
    network
        .vertex_attributes
        .push(Attribute::new("role", ["boss"]));
    let describe = |grouping: &Grouping| {
        let names: Vec<&str> = grouping.groups.iter().map(|it| it.name.as_str()).collect();
        format!("{}: {}", grouping.attribute, names.join(" "))
    };
    let found: Vec<String> = groupings(&network).iter().map(describe).collect();
    assert_eq!(found, ["team: near far", "role: (none) boss"]);
}

#[test]
fn the_summary_leaves_out_the_source() {
    // Before, vertex i has 0.8^i. In the ring, 1 and 4 have 1 − 0.2 · 0.5904, and 2 and 3 have 1 −
    // 0.36 · 0.488.
    assert_eq!(
        table(0.8, Notation::Percent),
        [
            "team | Vertices | Least | Median | Mean",
            "Everyone | 4 | 41% → 82.4% | 57.6% → 85.3% | 59% → 85.3%",
            "near | 2 | 64% → 82.4% | 72% → 85.3% | 72% → 85.3%",
            "far | 2 | 41% → 82.4% | 46.1% → 85.3% | 46.1% → 85.3%",
        ]
    );
}

#[test]
fn the_ends_of_the_range_keep_their_digits() {
    // With failure q, vertex i fails with about iq before, and with i(5 − i)q² in the ring.
    assert_eq!(
        table(1.0 - 1e-9, Notation::Failure)[1],
        "Everyone | 4 | 4×10⁻⁹ → 6×10⁻¹⁸ | 2.5×10⁻⁹ → 5×10⁻¹⁸ | 2.5×10⁻⁹ → 5×10⁻¹⁸"
    );
    assert_eq!(
        table(1e-100, Notation::Power)[3],
        "far | 2 | 1×10⁻⁴⁰⁰ → 1×10⁻²⁰⁰ | 5×10⁻³⁰¹ → 5×10⁻¹⁰¹ | 5×10⁻³⁰¹ → 5×10⁻¹⁰¹"
    );
}
