//! Runs: their results, stale results, Stop, proofs and targets.

use reachlab::internal::augment::Progress;
use reachlab::internal::graph::OPEN_BUDGET;
use reachlab::internal::job::Response;
use reachlab::internal::oracle::Estimate;
use reachlab::internal::page_model::{Aim, Edit, Pair, Run, StopDecision, Tool, fields};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::session::{Session, answer, outcome_of, pair, progress_with_plan};

/// A run that has found `plan` so far.
fn run_that_found(session: &Session, aim: Aim, plan: &[Pair]) -> Run {
    let (mut run, _) = session.start(aim);
    run.record(progress_with_plan(&session.document, plan), None);
    run
}

/// The reaches that Stop asks for.
fn compared_reaches(session: &Session, run: &Run) -> Vec<Estimate> {
    let StopDecision::Compare(request) = run.stop(&session.document) else {
        panic!("Stop did not compare the plans");
    };
    match answer(*request) {
        Response::Reaches(reaches) => reaches,
        other => panic!("not reaches: {other:?}"),
    }
}

fn stop(session: &mut Session, run: &Run) {
    let document = &session.document;
    let ending = match run.stop(document) {
        StopDecision::Settled(ending) => *ending,
        StopDecision::Compare(_) => {
            run.settle_stop(&compared_reaches(session, run), document, document)
        }
    };
    session.end_run(ending);
}

#[test]
fn an_outcome_is_dropped_by_an_edit_and_comes_back_with_undo() {
    let edits: [fn(&mut Session); 5] = [
        |session| session.enter(fields::ALPHA, "0.6").unwrap(),
        |session| session.enter(fields::BUDGET, "2").unwrap(),
        |session| session.enter(fields::SEED, "1").unwrap(),
        |session| session.tap_vertices(Tool::Draw, &[0, 2]),
        |session| session.apply(Edit::RemoveEdge(pair(0, 4))),
    ];
    let mut session = Session::path(5, 1);
    session.run(Aim::Improve);
    assert_eq!(session.plan(), [pair(0, 4)]);
    let outcome = session.document.outcome().unwrap();
    for edit in edits {
        edit(&mut session);
        assert!(session.document.is_plan_outdated());
        session.undo();
        assert_eq!(session.document.outcome().as_ref(), Some(&outcome));
    }

    // Neither a new title nor another method changes the figures of the plan.
    session.edit("rename", |document| document.title = "ring".to_owned());
    session.edit("method", |document| {
        document.options.algorithm = "optimal".to_owned()
    });
    assert_eq!(session.document.outcome(), Some(outcome));
}

#[test]
fn a_result_that_arrives_after_an_edit_is_ignored() {
    let mut session = Session::path(5, 1);
    let (run, request) = session.start(Aim::Improve);
    session.tap_vertices(Tool::Erase, &[4]);
    assert!(!run.answers(&session.document));
    session.end_run(run.finish(outcome_of(request), &session.document));
    assert_eq!(session.plan(), []);
}

#[test]
fn an_example_is_solved_without_a_step_of_its_own() {
    let mut session = Session::path(5, 1);
    session.run(Aim::SolveExample);
    assert_eq!(session.plan(), [pair(0, 4)]);
    assert_eq!(session.history.next_undo(), None);
}

#[test]
fn recovering_the_steps_never_changes_the_plan() {
    let mut session = Session::path(5, 1);
    session.document.set_plan(vec![pair(0, 2)]);
    session.run(Aim::RecoverSteps);
    assert_eq!(session.plan(), [pair(0, 2)]);
    assert!(session.notice.as_ref().unwrap().contains("other edges"));

    session.run(Aim::Improve);
    session.document.last_run = None;
    session.run(Aim::RecoverSteps);
    assert!(session.document.outcome().is_some());
}

#[test]
fn stop_takes_the_plan_so_far_only_if_it_is_better() {
    let mut session = Session::path(5, 1);
    let (run, _) = session.start(Aim::Improve);
    stop(&mut session, &run);
    assert!(
        session
            .notice
            .as_ref()
            .unwrap()
            .ends_with("Nothing has changed.")
    );

    // Closing the whole ring is the best plan.
    for (found, kept) in [
        (pair(0, 2), pair(0, 2)),
        (pair(0, 4), pair(0, 4)),
        (pair(0, 3), pair(0, 4)),
    ] {
        let run = run_that_found(&session, Aim::Improve, &[found]);
        stop(&mut session, &run);
        assert_eq!(session.plan(), [kept]);
    }
}

#[test]
fn a_comparison_that_arrives_after_an_edit_is_ignored() {
    let mut session = Session::path(5, 1);
    session.document.set_plan(vec![pair(0, 2)]);
    let run = run_that_found(&session, Aim::Improve, &[pair(0, 4)]);
    let at_stop = session.document.clone();
    let reaches = compared_reaches(&session, &run);
    session.tap_vertices(Tool::Pin, &[1, 3]);
    session.end_run(run.settle_stop(&reaches, &at_stop, &session.document));
    assert_eq!(session.plan(), [pair(1, 3)]);
}

#[test]
fn a_proof_replaces_the_plan_only_once_it_has_another() {
    let mut session = Session::path(5, 1);
    session.document.set_plan(vec![pair(0, 3)]);
    let plan = session
        .document
        .problem()
        .allowed_edges(&session.document.plan);
    assert!(session.start(Aim::Improve).0.is_replacing(&plan));
    assert!(!session.start(Aim::Prove).0.is_replacing(&plan));
    assert!(!run_that_found(&session, Aim::Prove, &[pair(3, 0)]).is_replacing(&plan));
    assert!(run_that_found(&session, Aim::Prove, &[pair(0, 4)]).is_replacing(&plan));
}

#[test]
fn a_proof_with_pins_claims_nothing_about_other_plans() {
    let mut session = Session::path(5, 1);
    session.tap_vertices(Tool::Pin, &[0, 2]);
    session.enter(fields::BUDGET, "2").unwrap();
    session.run(Aim::Prove);
    assert!(session.notice.as_ref().unwrap().contains("keeps your pins"));
    assert_eq!(
        session.ceiling_line(),
        "The best plan of 2 edges that keeps your pins"
    );

    session.apply(Edit::Unpin(pair(0, 2)));
    session.run(Aim::Prove);
    assert!(
        session
            .notice
            .as_ref()
            .unwrap()
            .contains("every other plan")
    );
    assert_eq!(
        session.ceiling_line(),
        "Optimal: no plan of 2 edges does better"
    );
}

#[test]
fn a_ceiling_on_the_way_is_kept_only_if_it_is_lower_and_holds_for_every_plan() {
    let report = |ln| Progress {
        ln_ceiling: Some(ln),
        ..Progress::at("Proving", 0.5)
    };
    let mut session = Session::path(5, 2);
    let (mut run, _) = session.start(Aim::Prove);
    let proved = run.record(report(-0.3), None).unwrap();
    assert_eq!(run.record(report(-0.2), Some(&proved)), None);
    assert_eq!(run.record(report(-0.4), Some(&proved)).unwrap().ln, -0.4);
    assert_eq!(
        session.start(Aim::Target(0.5)).0.record(report(-0.4), None),
        None
    );
    session.tap_vertices(Tool::Pin, &[0, 2]);
    assert_eq!(session.start(Aim::Prove).0.record(report(-0.4), None), None);
}

#[test]
fn a_target_sets_the_budget_to_what_its_plan_takes() {
    // Closing the ring of four gives a reach of 1 − (1 − 0.25)² = 0.4375.
    let mut session = Session::path(4, 3);
    session.run(Aim::Target(0.4));
    assert_eq!(session.document.settings.budget, 1);
    assert!(session.document.outcome().is_some());

    // The present sum, which buys nothing, does not limit the search.
    let mut session = Session::path_with_costs("0.5");
    session.run(Aim::Target(0.4));
    assert_eq!(session.plan(), [pair(0, 3)]);
    assert_eq!(session.document.settings.spend, Some(1.0));
    assert_eq!(session.document.settings.budget, OPEN_BUDGET);
}
