//! Which reaches and which ceiling the page shows, and how it holds one against the other.

use reachlab::internal::augment::{BoundKind, Ceiling};
use reachlab::internal::graph::GraphData;
use reachlab::internal::oracle::Estimate;
use reachlab::internal::page_model::{
    Aim, Edit, Evidence, Figures, Latest, Optimality, ProvedCeiling, Shared, Tool, fields,
};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::session::{Session, pair};

/// A ladder with one added edge, whose reach is sampled.
fn sampled_session(alpha: &str) -> Session {
    let rails = (0..10).map(|index| (index, index + 2));
    let rungs = (0..6).map(|index| (2 * index, 2 * index + 1));
    let mut session = Session::open(GraphData::numbered(12, rails.chain(rungs)), 1);
    session.enter(fields::ALPHA, alpha).unwrap();
    session.sample_only();
    session.tap_vertices(Tool::Pin, &[0, 11]);
    session
}

fn measured_after(evidence: &Evidence) -> Estimate {
    evidence.after.fresh().unwrap().estimate
}

fn with_ceiling(evidence: &Evidence, ln: f64) -> Evidence {
    Evidence {
        ceiling: Some(Ceiling::by_search(ln)),
        ..evidence.clone()
    }
}

#[test]
fn a_reach_under_its_ceiling_is_shown_as_it_was_measured() {
    let evidence = sampled_session("0.5").evidence();
    let figures = Figures::new(&evidence);
    assert_eq!(
        figures.after.fresh().unwrap().estimate.ln(),
        measured_after(&evidence).ln()
    );
    assert_eq!(figures.ceiling, evidence.ceiling);
    assert!(figures.notes().is_empty());
}

#[test]
fn a_reach_just_above_its_ceiling_is_lowered_with_a_note_in_either_notation() {
    for (alpha, bound) in [("0.5", "ceiling"), ("0.98", "floor")] {
        let evidence = sampled_session(alpha).evidence();
        let measured = measured_after(&evidence);
        assert!(measured.low() < measured.value());
        let ln_ceiling = measured.value().midpoint(measured.low()).ln();
        let figures = Figures::new(&with_ceiling(&evidence, ln_ceiling));

        assert_eq!(figures.after.fresh().unwrap().estimate.ln(), ln_ceiling);
        assert_eq!(
            figures.fresh_reaches().unwrap()[1].estimate.ln(),
            ln_ceiling
        );
        assert_eq!(figures.notation.bound_heading().to_lowercase(), bound);
        let [note] = &figures.notes()[..] else {
            panic!("not one note: {:?}", figures.notes());
        };
        assert!(note.contains(bound), "{note}");
        assert!(
            note.contains(&measured.written_as(figures.notation).to_string()),
            "{note}"
        );
    }
}

#[test]
fn a_reach_far_above_its_ceiling_withdraws_it_and_stays_as_measured() {
    let mut exact = Session::path(5, 1);
    exact.tap_vertices(Tool::Pin, &[0, 4]);
    for session in [exact, sampled_session("0.5"), sampled_session("0.98")] {
        let evidence = session.evidence();
        let before = evidence.before.fresh().unwrap().estimate;
        let after = measured_after(&evidence);
        let figures = Figures::new(&with_ceiling(&evidence, before.ln().midpoint(after.ln())));

        assert_eq!(figures.after.fresh().unwrap().estimate, after);
        assert_eq!(figures.standing_ceiling(), None);
        assert_eq!(figures.ceiling_line(&session.document.settings), None);
        assert_eq!(figures.optimality, Optimality::Unproved);
        assert_eq!(figures.notes(), [Ceiling::withdrawn().reason]);
    }
}

#[test]
fn the_empty_plan_and_other_plans_on_screen_can_contradict_the_ceiling_too() {
    let session = Session::path(5, 1);
    let evidence = session.evidence();
    assert!(Figures::new(&with_ceiling(&evidence, 0.05f64.ln())).is_ceiling_withdrawn());

    let mut evidence = with_ceiling(&evidence, 0.2f64.ln());
    assert!(!Figures::new(&evidence).is_ceiling_withdrawn());
    evidence
        .other_reaches
        .push(session.measure(&[pair(0, 4)]).estimate);
    assert!(Figures::new(&evidence).is_ceiling_withdrawn());
}

#[test]
fn a_ceiling_that_a_run_withdrew_is_not_replaced_and_proves_nothing() {
    let mut session = Session::path(5, 1);
    session.run(Aim::Improve);
    let mut evidence = session.evidence();
    let mut outcome = evidence.outcome.unwrap();
    assert!(outcome.optimal);
    outcome.edit().ceiling = Ceiling::withdrawn();
    for is_optimal in [true, false] {
        outcome.edit().optimal = is_optimal;
        evidence.outcome = Some(outcome.clone());
        evidence.proved = Some(ProvedCeiling {
            problem: session.document.problem(),
            ln: -0.1,
        });
        let figures = Figures::new(&evidence);
        assert!(figures.is_ceiling_withdrawn());
        assert_eq!(figures.optimality, Optimality::Unproved);
    }
}

#[test]
fn a_stale_reach_is_never_held_against_the_new_ceiling() {
    let mut session = Session::path(5, 1);
    session.tap_vertices(Tool::Pin, &[0, 4]);
    let old = session.evidence();
    session.enter(fields::ALPHA, "0.05").unwrap();
    let mut evidence = session.evidence();
    assert!(evidence.ceiling.as_ref().unwrap().ln < measured_after(&old).ln());
    evidence.before = Latest::Stale(old.before.value().copied());
    evidence.after = Latest::Stale(old.after.value().copied());

    let figures = Figures::new(&evidence);
    assert!(figures.after.is_stale());
    assert_eq!(
        figures.after.value().unwrap().estimate,
        measured_after(&old)
    );
    assert_eq!(figures.ceiling, evidence.ceiling);
    assert_eq!(figures.optimality, Optimality::Unproved);
    assert_eq!(figures.fresh_reaches(), None);
}

#[test]
fn the_ceiling_does_not_apply_to_a_plan_over_the_budget() {
    let mut by_count = Session::path(5, 1);
    by_count.document.plan = vec![pair(0, 4), pair(0, 2), pair(1, 3), pair(2, 4), pair(1, 4)];
    let mut by_cost = Session::path_with_costs("1");
    by_cost.document.plan = vec![pair(0, 2), pair(0, 3)];
    for mut session in [by_count, by_cost] {
        // The optimum within the budget is the lowest ceiling that there can be.
        let mut evidence = session.evidence();
        session.run(Aim::Improve);
        let optimum = session.document.outcome().unwrap().after.estimate;
        evidence.ceiling = Some(Ceiling::by_search(optimum.ln()));
        assert!(measured_after(&evidence).ln() > optimum.ln());

        let figures = Figures::new(&evidence);
        assert_eq!(
            figures.after.fresh().unwrap().estimate,
            measured_after(&evidence)
        );
        assert_eq!(figures.ceiling, evidence.ceiling);
        assert_eq!(figures.optimality, Optimality::Unproved);
        assert_eq!(
            figures.notes(),
            ["This plan is over the budget, so the ceiling does not apply to it."]
        );
    }
}

#[test]
fn a_ceiling_from_a_stopped_proof_holds_only_for_its_own_problem() {
    let mut session = Session::path(6, 2);
    let ln = session.evidence().ceiling.unwrap().ln - 0.01;
    let proved = Some(ProvedCeiling {
        problem: session.document.problem(),
        ln,
    });
    let kind = |session: &Session| {
        let evidence = Evidence {
            proved: proved.clone(),
            ..session.evidence()
        };
        Figures::new(&evidence).ceiling.unwrap().kind
    };
    assert_eq!(kind(&session), BoundKind::PartialSearch);
    session.enter(fields::BUDGET, "3").unwrap();
    assert_ne!(kind(&session), BoundKind::PartialSearch);
    session.undo();
    assert_eq!(kind(&session), BoundKind::PartialSearch);
}

#[test]
fn an_exact_reach_that_meets_the_ceiling_is_optimal_without_a_run() {
    // One edge helps at most two of the five leaves, so some two always stay at a quarter.
    let mut session = Session::star(5, 1);
    session.tap_vertices(Tool::Pin, &[1, 2]);
    assert_eq!(session.figures().optimality, Optimality::Optimal);
    session.enter(fields::BUDGET, "3").unwrap();
    assert_eq!(session.figures().optimality, Optimality::Unproved);
}

#[test]
fn tie_breakers_are_marked_only_while_their_run_describes_the_plan() {
    let mut session = Session::star(5, 2);
    session.run(Aim::Improve);
    let mut outcome = (*session.document.outcome().unwrap()).clone();
    outcome.tie_breakers = vec![1];
    session.document.adopt(Shared::new(outcome));
    assert_eq!(session.figures().tie_breakers, [1]);
    session.apply(Edit::RemoveEdge(session.document.plan[0]));
    assert!(session.figures().tie_breakers.is_empty());
}
