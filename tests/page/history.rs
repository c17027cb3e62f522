//! Undo and redo, and the notices that edits take down.

use rand::Rng;
use reachlab::internal::graph::Problem;
use reachlab::internal::oracle::Seed;
use reachlab::internal::page_model::{NoticeKind, Notices, TapTarget, Tool, fields};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::session::{Session, pair, vertex};

fn slide_budget(session: &mut Session, budget: usize, time_ms: f64) {
    let mut edited = session.document.clone();
    edited.set_budget(budget);
    session
        .history
        .commit_merging(&mut session.document, "budget", edited, time_ms);
}

#[test]
fn an_edit_after_undo_drops_what_could_be_redone() {
    let mut session = Session::path(4, 1);
    assert!(!session.undo(), "the first document cannot be undone");
    session.tap_vertices(Tool::Pin, &[0, 3]);
    assert_eq!(session.history.next_undo(), Some("pin edge"));
    assert!(session.undo());
    assert_eq!(session.plan(), []);
    assert_eq!(session.history.next_redo(), Some("pin edge"));
    session.tap_vertices(Tool::Sources, &[0]);
    assert!(!session.redo());
}

#[test]
fn an_edit_that_changes_nothing_is_not_a_step() {
    let mut session = Session::path(4, 1);
    session.enter(fields::BUDGET, "1").unwrap();
    assert_eq!(session.history.next_undo(), None);
}

#[test]
fn quick_moves_of_one_control_are_one_step() {
    let mut session = Session::path(4, 1);
    for (budget, time_ms) in [(2, 0.0), (3, 900.0), (4, 1800.0), (5, 5000.0)] {
        slide_budget(&mut session, budget, time_ms);
    }
    session.undo();
    assert_eq!(session.document.settings.budget, 4);
    session.undo();
    assert_eq!(session.document.settings.budget, 1);
}

#[test]
fn a_move_that_follows_an_idle_one_can_be_undone() {
    let mut session = Session::path(4, 0);
    slide_budget(&mut session, 0, 0.0);
    slide_budget(&mut session, 1, 100.0);
    assert!(session.undo());
    assert_eq!(session.document.settings.budget, 0);
}

#[test]
fn the_last_200_steps_are_kept() {
    let mut session = Session::path(4, 0);
    for budget in 1..=250 {
        session.edit("budget", |document| document.set_budget(budget));
    }
    while session.undo() {}
    assert_eq!(session.document.settings.budget, 50);
}

#[test]
fn random_taps_keep_the_document_valid_and_are_undone_and_redone_exactly() {
    for seed in 0..20 {
        let mut random = Seed::new(seed).rng();
        let mut session = Session::path(6, 2);
        let mut states = vec![session.document.clone()];
        for _ in 0..120 {
            let count = session.document.network.vertices.len() as u32;
            let [u, v] = [(); 2].map(|()| random.random_range(0..count) as usize);
            if random.random_bool(0.3) {
                session.tool = Tool::ALL[random.random_range(0..5u32) as usize];
            }
            session.tap(match random.random_range(0..6u32) {
                0 => TapTarget::Background([0.0, 0.0]),
                _ if count <= 2 && session.tool == Tool::Erase => continue,
                1 if u != v => TapTarget::Edge(pair(u, v)),
                _ => TapTarget::Vertex(vertex(u)),
            });

            let document = &session.document;
            assert!(Problem::new(&document.network, &document.settings).is_ok());
            assert!(document.problem().fits(&document.plan));
            assert_eq!(
                document.problem().allowed_edges(&document.plan).len(),
                document.plan.len()
            );
            assert!(
                document
                    .options
                    .pinned
                    .iter()
                    .all(|&pin| document.is_planned(pin))
            );
            if states.last() != Some(document) {
                states.push(document.clone());
            }
        }
        assert!(states.len() > 10);
        for state in states.iter().rev().skip(1) {
            assert!(session.undo());
            assert_eq!(session.document, *state);
        }
        for state in &states[1..] {
            assert!(session.redo());
            assert_eq!(session.document, *state);
        }
    }
}

#[test]
fn notices_do_not_repeat_or_pile_up_and_each_kind_goes_by_itself() {
    let mut notices = Notices::default();
    let texts =
        |notices: &Notices| -> String { notices.shown().iter().map(|it| &*it.text).collect() };
    notices.post("a".to_owned(), NoticeKind::Information);
    notices.post("b".to_owned(), NoticeKind::Warning);
    notices.post("a".to_owned(), NoticeKind::Information);
    assert_eq!(texts(&notices), "ba");
    let lasting = notices.post("c".to_owned(), NoticeKind::LastingWarning);
    notices.post("d".to_owned(), NoticeKind::Warning);
    assert_eq!(texts(&notices), "acd");
    assert!(notices.dismiss_all(NoticeKind::Warning));
    assert_eq!(texts(&notices), "ac");
    notices.dismiss(lasting);
    assert_eq!(texts(&notices), "a");
}
