//! The rules of a challenge.

use reachlab::internal::formats::{Answer, Challenge};
use reachlab::internal::page_model::{Aim, Tool};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::session::{Session, pair};

#[test]
fn a_challenge_gives_no_plan_away() {
    let mut session = Session::path(5, 2);
    session.tap_vertices(Tool::Pin, &[0, 4]);
    session.run(Aim::Improve);
    let challenge = session.document.as_challenge(" ", Challenge::default());
    assert_eq!(challenge.title, "test");
    assert_eq!(challenge.plan, []);
    assert_eq!(challenge.options.pinned, []);
    assert_eq!(challenge.last_run, None);
}

#[test]
fn an_answer_keeps_only_new_distinct_edges_within_the_budget() {
    let mut session = Session::path(5, 2);
    let claimed = [(0, 1), (2, 2), (0, 9), (0, 4), (4, 0), (1, 3), (0, 2)];
    let answer = Answer {
        student: "Ann".to_owned(),
        edges: claimed.map(|(u, v)| pair(u, v)).into(),
    };
    session.document.challenge = Some(Challenge {
        answer: Some(answer),
        ..Challenge::default()
    });
    session.document.enforce_challenge_rules();
    assert_eq!(session.plan(), [pair(0, 4), pair(1, 3)]);
    assert!(
        session
            .document
            .objection_to_placing(pair(0, 2))
            .unwrap()
            .contains("is spent")
    );

    session.document.toggle_placed(pair(4, 0));
    assert_eq!(session.document.objection_to_placing(pair(0, 2)), None);
    assert_eq!(session.document.challenge.unwrap().answer, None);
}

#[test]
fn a_student_cannot_spend_more_than_is_left() {
    let mut document = Session::path_with_costs("5").document;
    assert_eq!(document.objection_to_placing(pair(0, 2)), None);
    document.toggle_placed(pair(0, 3));
    assert_eq!(
        document.objection_to_placing(pair(0, 2)).unwrap(),
        "That edge costs 5, which is more than you have left."
    );
}
