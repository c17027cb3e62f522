//! A plan that does not help.

use reachlab::internal::explain::{NoGain, Question, Reason, verdict};
use reachlab::internal::graph::{GraphData, Problem, Settings};
use reachlab::internal::oracle::{self, Method, OracleOptions};
use reachlab::internal::text::Notation;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::{at, by, enumerated_ln_reach, exact_reach, id, path};
use crate::support::{explained, plan, problem, star};

fn no_gain(problem: &Problem, pairs: &[(usize, usize)]) -> Option<NoGain> {
    explained(problem, &plan(problem, pairs), |whole| Question {
        no_gain: whole.no_gain,
        ..Question::default()
    })
    .no_gain
}

#[test]
fn many_leaves_need_an_edge_end_each() {
    // Among all pairs one leaf may be left as it is. From the hub, none may.
    for (alpha, sources, fewest) in [(0.5, &[][..], 4), (0.9999, &[], 4), (0.5, &[0], 5)] {
        let problem = problem(&star(9), alpha, sources);
        let found = no_gain(&problem, &[(1, 2), (3, 4)]).unwrap();
        assert_eq!(found.verdict, "This plan does not raise the reach.");
        assert_eq!(
            found.reason.to_string(),
            "9 vertices are about equally badly placed, each hanging by a single edge (1, 2, 3 \
             and 6 other vertices), and the plan has only 4 edge ends."
        );
        let remedy = found.remedy.as_ref().unwrap();
        assert_eq!(remedy.added.len(), fewest);
        let graph = problem.graph().with_edges(&remedy.added);
        let truth = enumerated_ln_reach(&graph, problem.sources());
        assert!((remedy.reach.ln() / truth - 1.0).abs() < 1e-9);
        assert!(truth.exp() > exact_reach(&problem, &[]));
    }
    let empty = no_gain(&problem(&star(9), 0.5, &[0]), &[]).unwrap();
    assert!(empty.reason.to_string().ends_with("the plan adds no edge."));
}

#[test]
fn the_offer_is_written_in_each_notation() {
    // The worst pair is the lone leaf, at α, with a leaf in a triangle, at 1 − (1 − α)(1 − α²).
    let offer = |alpha, notation| {
        let found = no_gain(&problem(&star(9), alpha, &[]), &[(1, 2)]);
        found.unwrap().offer(1, notation)
    };
    assert_eq!(
        offer(0.5, Notation::Percent),
        "A budget of 4 edges would raise the reach to 31.3%."
    );
    assert_eq!(
        offer(0.9999, Notation::Failure),
        "A budget of 4 edges would cut the failure to 1×10⁻⁴."
    );
}

#[test]
fn a_plan_in_the_wrong_place_is_not_blamed_on_the_budget() {
    let network = GraphData::numbered(6, [(0, 1), (0, 2), (0, 3), (3, 4), (4, 5)]);
    let found = no_gain(&problem(&network, 0.5, &[0]), &[(1, 2)]).unwrap();
    let text = found.text(1, Notation::Percent);
    assert!(text.contains("does little or nothing for 0 and 5. Another plan of 1 edge would"));

    // Five leaves outnumber four edge ends, but two disjoint edges would do.
    let found = no_gain(&problem(&star(5), 0.5, &[]), &[(1, 2), (1, 3)]).unwrap();
    let pair = "4 and 5".to_owned();
    assert_eq!(found.reason, Reason::MissesWorstPair { pair });
    assert_eq!(found.remedy.unwrap().added.len(), 2);
}

#[test]
fn where_any_source_will_do_the_reason_names_them_all() {
    let settings = Settings {
        sources: vec![id(0), id(3)],
        any_source: true,
        ..Settings::default()
    };
    let found = no_gain(&Problem::new(&path(7), &settings).unwrap(), &[(0, 2)]).unwrap();
    let pair = "the sources and 7".to_owned();
    assert_eq!(found.reason, Reason::MissesWorstPair { pair });
}

#[test]
fn pieces_and_certainty_are_named_as_the_cause() {
    let pieces = problem(&GraphData::numbered(5, [(0, 1)]), 0.5, &[]);
    let found = no_gain(&pieces, &[(1, 2)]).unwrap();
    assert_eq!(found.reason, Reason::Disconnected { components: 3 });
    assert_eq!(found.remedy.unwrap().added.len(), 3);
    let found = no_gain(&problem(&path(3), 1.0, &[]), &[(0, 3)]).unwrap();
    assert_eq!(found.reason, Reason::AlreadyCertain);
    assert_eq!(found.remedy, None);
}

#[test]
fn a_difference_that_the_intervals_show_is_not_called_unmeasurable() {
    let verdict_from = |worlds| {
        let options = OracleOptions {
            worlds: Some(worlds),
            ..by(Method::Sampled)
        };
        let reach = |alpha| oracle::proximity(&at(&path(2), alpha), id(0), id(2), &options);
        verdict(reach(0.7).unwrap(), reach(0.702).unwrap()).unwrap()
    };
    assert_eq!(
        verdict_from(4_000_000),
        "This plan hardly raises the reach."
    );
    assert_eq!(
        verdict_from(1000),
        "This plan makes no measurable difference to the reach."
    );
}

#[test]
fn a_plan_that_helps_is_left_alone_at_both_ends_of_the_range() {
    for alpha in [1e-6, 0.5, 0.999_999] {
        assert_eq!(no_gain(&problem(&path(5), alpha, &[]), &[(0, 5)]), None);
    }
}
