//! The chart and the table of the reach by budget.

use reachlab::internal::augment::{Ceiling, CurvePoint};
use reachlab::internal::job::{Request, Response};
use reachlab::internal::page_model::{BudgetCurve, Tool, fields};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::session::{Session, answer, pair};

fn points(session: &Session) -> Vec<CurvePoint> {
    let request = Request::Curve {
        problem_data: session.document.problem().problem_data().unwrap(),
        options: session.document.options.clone(),
    };
    match answer(request) {
        Response::Curve(points) => points,
        other => panic!("not a curve: {other:?}"),
    }
}

/// The points whose plans hold all the pins.
fn points_with_pins(session: &Session) -> Vec<CurvePoint> {
    let mut points = points(session);
    let pins = &session.document.options.pinned;
    points.retain(|point| {
        pins.iter()
            .all(|pin| point.added.iter().any(|it| it.pair() == *pin))
    });
    points
}

fn curve(session: &Session, points: &[CurvePoint]) -> BudgetCurve {
    BudgetCurve::new(points, &session.document.settings, false)
}

fn labels(curve: &BudgetCurve) -> Vec<&str> {
    curve.table_rows().iter().map(|row| &*row.label).collect()
}

#[test]
fn without_pins_the_curve_starts_at_0() {
    let session = Session::path(5, 2);
    let curve = curve(&session, &points(&session));
    assert_eq!(curve.budget_range(), 0.0..=2.0);
    assert_eq!(labels(&curve), ["0 edges", "1 edge", "2 edges"]);
    assert_eq!(curve.rows[1].plan, [pair(0, 4)]);
    assert!(curve.notes.is_empty());
}

#[test]
fn with_pins_the_curve_starts_at_the_budget_that_affords_them() {
    let mut session = Session::path(5, 4);
    session.tap_vertices(Tool::Pin, &[0, 2, 2, 4]);
    let by_count = curve(&session, &points_with_pins(&session));
    assert_eq!(by_count.budget_range(), 2.0..=4.0);
    assert_eq!(labels(&by_count), ["2 edges", "3 edges", "4 edges"]);
    assert!(by_count.notes[0].starts_with("The curve starts at 2 edges"));

    // Where the pins take the whole budget, the axis is not empty.
    session.enter(fields::BUDGET, "2").unwrap();
    assert_eq!(
        curve(&session, &points_with_pins(&session)).budget_range(),
        0.0..=2.0
    );

    let mut session = Session::path_with_costs("10");
    session.tap_vertices(Tool::Pin, &[0, 2]);
    let by_cost = curve(&session, &points_with_pins(&session));
    assert_eq!(by_cost.budget_range(), 5.0..=10.0);
    let purchases = by_cost
        .table_rows()
        .into_iter()
        .map(|row| row.purchase.as_deref());
    assert_eq!(
        purchases.collect::<Vec<_>>(),
        [Some("1 edge for 5"), Some("2 edges for 6")]
    );
}

#[test]
fn one_contradiction_withdraws_every_ceiling_of_the_curve() {
    let session = Session::path(5, 2);
    let mut points = points(&session);
    points[1].ln_ceiling = points[1].reach.ln() - 0.1;
    let curve = curve(&session, &points);
    assert_eq!(curve.notes, [Ceiling::withdrawn().reason]);
    for (row, point) in curve.rows.iter().zip(&points) {
        assert_eq!(row.ln_ceiling, None);
        assert_eq!(row.ceiling_label, "–");
        assert_eq!(row.reach.estimate, point.reach);
    }
}

#[test]
fn a_plan_with_more_edges_than_its_budget_may_pass_the_ceiling() {
    let session = Session::path(5, 2);
    let mut points = points(&session);
    points[1].ln_ceiling = points[1].reach.ln();
    points[1].added = points[2].added.clone();
    points[1].reach = points[2].reach;
    let curve = curve(&session, &points);
    assert!(!curve.is_ceiling_withdrawn);
    assert_eq!(curve.rows[1].reach.estimate, points[2].reach);
    assert_ne!(curve.rows[1].ceiling_label, "reached");
    assert!(curve.notes[0].contains("does not apply"));
}
