//! A plan that does not help.

use reachlab::internal::explain::{NoGain, Question};
use reachlab::internal::graph::{GraphData, Problem};
use reachlab::internal::text::Notation;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::{exact_reach, path};
use crate::support::{explained, plan, problem};

fn no_gain(problem: &Problem, pairs: &[(usize, usize)]) -> Option<NoGain> {
    explained(problem, &plan(problem, pairs), |whole| Question {
        no_gain: whole.no_gain,
        ..Question::default()
    })
    .no_gain
}

#[test]
fn many_leaves_need_an_edge_end_each() {
    let star = GraphData::numbered(10, (1..10).map(|leaf| (0, leaf)));
    // Among all pairs one leaf may be left as it is. From the middle, none may.
    for (alpha, sources, fewest) in [(0.5, &[][..], 4), (0.9999, &[], 4), (0.5, &[0], 5)] {
        let problem = problem(&star, alpha, sources);
        let found = no_gain(&problem, &[(1, 2), (3, 4)]).unwrap();
        assert!(found.reason.starts_with(
            "9 vertices are about equally badly placed, each hanging by a single edge"
        ));
        let remedy = found.remedy.as_ref().unwrap();
        assert_eq!(remedy.added.len(), fewest);
        assert!(exact_reach(&problem, &remedy.added) > exact_reach(&problem, &[]));
    }
    assert!(
        no_gain(&problem(&star, 0.5, &[0]), &[])
            .unwrap()
            .reason
            .ends_with("the plan adds no edge.")
    );
    // A lone leaf has 0.5 and one in a triangle 0.625.
    let found = no_gain(&problem(&star, 0.5, &[]), &[(1, 2)]).unwrap();
    assert_eq!(
        found.offer(1, Notation::Percent),
        "A budget of 4 edges would raise the reach to 31.3%."
    );
}

#[test]
fn a_plan_in_the_wrong_place_is_not_blamed_on_the_budget() {
    let network = GraphData::numbered(6, [(0, 1), (0, 2), (0, 3), (3, 4), (4, 5)]);
    let found = no_gain(&problem(&network, 0.5, &[0]), &[(1, 2)]).unwrap();
    assert!(
        found
            .reason
            .ends_with("does little or nothing for 0 and 5.")
    );
    assert!(
        found
            .offer(1, Notation::Percent)
            .starts_with("Another plan of 1 edge would")
    );
}

#[test]
fn pieces_and_certainty_are_named_as_the_cause() {
    let found = no_gain(
        &problem(&GraphData::numbered(5, [(0, 1)]), 0.5, &[]),
        &[(1, 2)],
    )
    .unwrap();
    assert!(found.reason.contains("still in 3 pieces"));
    assert_eq!(found.remedy.unwrap().added.len(), 3);
    let found = no_gain(&problem(&path(3), 1.0, &[]), &[(0, 3)]).unwrap();
    assert_eq!(
        (&*found.reason, found.remedy),
        ("Every pair was sure to be connected already.", None)
    );
}

#[test]
fn a_plan_that_helps_is_left_alone_at_both_ends_of_the_range() {
    for alpha in [1e-6, 0.5, 0.999_999] {
        assert_eq!(no_gain(&problem(&path(5), alpha, &[]), &[(0, 5)]), None);
    }
}
