//! The sentences beside the headline, in both notations.

use reachlab::internal::augment::{BoundKind, Ceiling};
use reachlab::internal::graph::GraphData;
use reachlab::internal::page_model::{Evidence, Figures, Latest, Tool, fields, words};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::session::Session;

/// A path of four vertices that the plan closes into a ring.
fn ring(alpha: &str) -> Session {
    let mut session = Session::path(4, 1);
    session.enter(fields::ALPHA, alpha).unwrap();
    session.tap_vertices(Tool::Pin, &[0, 3]);
    session
}

fn line_for(session: &Session, ceiling: Option<Ceiling>) -> String {
    let evidence = Evidence {
        ceiling,
        ..session.evidence()
    };
    Figures::new(&evidence)
        .ceiling_line(&session.document.settings)
        .unwrap()
}

#[test]
fn a_bound_is_a_ceiling_on_the_reach_or_a_floor_under_the_failure_and_is_rounded_outwards() {
    let ceiling = |reach: f64| Some(Ceiling::by_search(reach.ln()));
    assert_eq!(
        line_for(&ring("0.5"), ceiling(0.6661)),
        "Ceiling: no plan of 1 edge beats 66.7%"
    );
    assert_eq!(
        line_for(&ring("0.999"), ceiling(1.0 - 1.239e-6)),
        "Floor: no plan of 1 edge fails less than 1.23×10⁻⁶"
    );
    assert_eq!(line_for(&ring("0.999"), None), "Floor: …");
}

#[test]
fn a_ceiling_is_recognised_by_its_kind_and_not_by_its_reason() {
    let trivial = Ceiling {
        kind: BoundKind::Trivial,
        ..Ceiling::withdrawn()
    };
    assert_eq!(
        line_for(&ring("0.5"), Some(trivial.clone())),
        "Ceiling: none is known"
    );
    assert_eq!(
        line_for(&ring("0.999"), Some(trivial)),
        "Floor: none is known"
    );
}

#[test]
fn small_reaches_are_restated_as_odds_of_the_right_side() {
    // The path gives 0.01³, and the ring about 2 × 0.01².
    let mut evidence = ring("0.01").evidence();
    let in_words = |evidence: &Evidence| Figures::new(evidence).in_words();
    assert_eq!(
        in_words(&evidence).unwrap(),
        "That is 1 in 1 million before, and then 1 in 5,000."
    );

    let mut only_after = evidence.clone();
    only_after.before = Latest::Stale(evidence.before.value().copied());
    assert_eq!(in_words(&only_after), None);
    evidence.after = Latest::Stale(evidence.after.value().copied());
    assert_eq!(
        in_words(&evidence).unwrap(),
        "That is 1 in 1 million before."
    );
    evidence.has_plan = false;
    assert_eq!(in_words(&evidence).unwrap(), "That is 1 in 1 million.");
}

#[test]
fn a_fall_in_failure_is_given_as_its_factor() {
    // (1 − 0.999³) / (1 − 0.999²)² = 750.
    assert_eq!(
        ring("0.999").figures().in_words().unwrap(),
        "The worst pair is cut off 750 times less often."
    );
}

#[test]
fn no_fall_in_failure_is_claimed_where_the_plan_makes_no_measurable_difference() {
    let complete_graph = GraphData::numbered(6, (0..6).flat_map(|u| (0..u).map(move |v| (u, v))));
    let mut session = Session::open(complete_graph, 1);
    session.enter(fields::ALPHA, "0.72").unwrap();
    session.sample_only();
    session.document.options.oracle.worlds = Some(2000);
    // Two noisy measurements of one graph stand for a plan that does nothing.
    let mut reaches = Vec::new();
    for seed in 0..8 {
        session.document.options.oracle.seed = seed;
        reaches.push(session.measure(&[]));
    }
    let mut checked_count = 0;
    for before in &reaches {
        for after in &reaches {
            let looks_better = after.estimate.failure() < 0.9 * before.estimate.failure();
            if !looks_better || after.estimate.value() > before.estimate.high() {
                continue;
            }
            let evidence = Evidence {
                has_plan: true,
                before: Latest::Fresh(*before),
                after: Latest::Fresh(*after),
                ..Evidence::default()
            };
            let figures = Figures::new(&evidence);
            assert_eq!(figures.notation.heading(), "Failure");
            assert_eq!(figures.in_words(), None);
            checked_count += 1;
        }
    }
    assert!(checked_count > 0);
}

#[test]
fn an_error_becomes_a_sentence_without_changing_a_file_name() {
    assert_eq!(
        words::sentence("there is no vertex 7"),
        "There is no vertex 7."
    );
    assert_eq!(words::sentence("a.csv is empty"), "a.csv is empty.");
    assert_eq!(words::sentence("is it a table?"), "Is it a table?");
}

#[test]
fn a_bound_says_when_it_leaves_out_pairs() {
    let ceiling = Ceiling {
        leaves_out_pairs: true,
        ..Ceiling::by_search(0.6661f64.ln())
    };
    assert_eq!(
        line_for(&ring("0.5"), Some(ceiling)),
        "Ceiling: no plan of 1 edge beats 66.7%, leaving out the pairs that have no length"
    );
}
