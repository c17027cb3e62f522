//! Taps with each tool, pins, and what an edit does to the rest of the document.

use reachlab::internal::formats::Project;
use reachlab::internal::graph::{GraphData, OPEN_BUDGET, Probability};
use reachlab::internal::page_model::{Document, Edit, Shared, TapTarget, Tool, fields};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::session::{Session, pair, vertex};

const BACKGROUND: TapTarget = TapTarget::Background([1.0, 2.0]);

#[test]
fn exploring_picks_one_vertex_then_two_then_starts_again() {
    let mut session = Session::path(4, 1);
    session.tap_vertices(Tool::Explore, &[0, 3]);
    assert_eq!(session.picked, [vertex(0), vertex(3)]);
    session.tap_vertices(Tool::Explore, &[1]);
    assert_eq!(session.picked, [vertex(1)]);
    session.tap_vertices(Tool::Explore, &[1]);
    assert_eq!(session.picked, []);
    session.tap(TapTarget::Edge(pair(1, 2)));
    assert_eq!(session.picked, [vertex(1), vertex(2)]);
    session.tap(BACKGROUND);
    assert_eq!(session.picked, []);
    assert_eq!(session.history.next_undo(), None);
}

#[test]
fn a_triangle_is_drawn_on_a_blank_sheet() {
    let mut session = Session::open(GraphData::default(), 1);
    session.tool = Tool::Draw;
    for _ in 0..3 {
        session.tap(BACKGROUND);
    }
    // The last two taps repeat an edge.
    session.tap_vertices(Tool::Draw, &[0, 1, 1, 2, 2, 0, 1, 0]);
    assert_eq!(session.document.network.links.len(), 3);
    assert_eq!(session.document.positions.len(), 3);
    // Two vertices are joined directly, or else by way of the third.
    let expected = 0.5 + 0.5 * 0.25;
    assert!((session.measure(&[]).estimate.value() - expected).abs() < 1e-12);

    // With an edge half drawn, a tap on the background gives it up and adds no vertex.
    session.tap_vertices(Tool::Draw, &[0]);
    session.tap(BACKGROUND);
    assert_eq!(session.picked, []);
    assert_eq!(session.document.network.vertices.len(), 3);
}

#[test]
fn a_new_vertex_never_takes_a_name_that_is_in_use() {
    let mut session = Session::path(5, 1);
    session.tap_vertices(Tool::Erase, &[0, 0]);
    session.apply(Edit::AddVertex([0.0, 0.0]));
    let names = session.document.network.vertices.iter().map(|it| it.name());
    assert_eq!(names.collect::<Vec<_>>(), ["2", "3", "4", "5"]);
}

#[test]
fn removing_a_vertex_renumbers_whatever_names_the_others() {
    let mut session = Session::path(6, 3);
    session.document.positions = Shared::new((0..6).map(|x| [x as f32, 0.0]).collect());
    session.tap_vertices(Tool::Sources, &[1, 4]);
    session.tap_vertices(Tool::Pin, &[1, 5, 2, 5, 0, 3]);
    session.tap_vertices(Tool::Explore, &[5]);
    let before = session.document.clone();

    session.tap_vertices(Tool::Erase, &[1]);
    assert_eq!(session.document.settings.sources, [vertex(3)]);
    assert_eq!(session.plan(), [pair(1, 4), pair(0, 2)]);
    assert_eq!(session.document.options.pinned, session.document.plan);
    assert_eq!(session.document.positions[1], [2.0, 0.0]);
    assert_eq!(session.picked, []);

    assert!(session.undo());
    assert_eq!(session.document, before);
}

#[test]
fn a_pin_replaces_an_unpinned_edge_or_else_raises_the_budget() {
    let mut session = Session::path(6, 2);
    session.document.plan = vec![pair(0, 5), pair(1, 4)];
    session.tap_vertices(Tool::Pin, &[0, 2]);
    assert_eq!(session.plan(), [pair(0, 5), pair(0, 2)]);
    session.tap_vertices(Tool::Pin, &[5, 0]);
    assert_eq!(session.plan(), [pair(0, 5), pair(0, 2)]);
    assert_eq!(session.document.settings.budget, 2);
    session.tap_vertices(Tool::Pin, &[3, 5]);
    assert_eq!(session.plan().len(), 3);
    assert_eq!(session.document.settings.budget, 3);

    // A smaller budget drops the unpinned edge first, although that leads the plan.
    session.apply(Edit::Unpin(pair(0, 5)));
    session.enter(fields::BUDGET, "2").unwrap();
    assert_eq!(session.plan(), [pair(0, 2), pair(3, 5)]);
}

#[test]
fn a_pin_that_is_not_allowed_is_refused_with_the_reason() {
    let mut session = Session::path_with_costs("10");
    let before = session.document.clone();
    session.tap_vertices(Tool::Pin, &[0, 1]);
    assert_eq!(
        session.notice.as_deref(),
        Some("0 and 1 are joined already.")
    );
    session.tap_vertices(Tool::Pin, &[1, 3]);
    assert!(
        session
            .notice
            .as_ref()
            .unwrap()
            .starts_with("1 and 3 have no cost")
    );
    assert_eq!(session.document, before);
}

#[test]
fn a_pin_is_paid_for_by_dropping_other_edges_and_then_by_a_larger_sum() {
    let mut session = Session::path_with_costs("2");
    assert_eq!(session.document.settings.budget, OPEN_BUDGET);
    session.document.plan = vec![pair(0, 3)];
    session.tap_vertices(Tool::Pin, &[0, 2]);
    assert_eq!(session.plan(), [pair(0, 2)]);
    assert_eq!(session.document.settings.spend, Some(5.0));

    session.enter(fields::SPEND, "any").unwrap();
    assert_eq!(session.document.settings.budget, 1);
}

#[test]
fn an_added_edge_that_is_drawn_leaves_the_plan() {
    let mut session = Session::path(4, 1);
    session.tap_vertices(Tool::Pin, &[0, 3]);
    session.tap_vertices(Tool::Draw, &[3, 0]);
    assert!(session.document.has_link(pair(0, 3)));
    assert_eq!(session.plan(), []);
    assert_eq!(session.document.options.pinned, []);
    session.tool = Tool::Erase;
    session.tap(TapTarget::Edge(pair(0, 3)));
    assert!(!session.document.has_link(pair(0, 3)));
}

#[test]
fn one_edge_gets_its_own_probability_and_the_others_keep_theirs() {
    let mut session = Session::path(4, 1);
    session.enter(fields::ALPHA, "0.9").unwrap();
    let own = Probability::new(0.2).unwrap();
    session.edit("probability", |document| {
        document.set_probability(pair(2, 1), own)
    });
    assert!((session.measure(&[]).estimate.value() - 0.9 * 0.2 * 0.9).abs() < 1e-12);
}

#[test]
fn another_reading_of_the_file_keeps_the_work_by_the_vertices_ids() {
    let mut session = Session::path(5, 3);
    session.tap_vertices(Tool::Sources, &[0, 3]);
    session.tap_vertices(Tool::Pin, &[0, 4, 1, 3, 1, 4]);
    // This reading lacks vertex 0, lists the others in reverse, and joins 1 and 3.
    let mut network = GraphData::numbered(4, [(0, 1), (1, 2), (2, 3), (1, 3)]);
    for (vertex, id) in network.vertices.iter_mut().zip(["4", "3", "2", "1"]) {
        vertex.id = id.to_owned();
    }
    session.commit("read again", session.document.reread_as(network));
    assert_eq!(session.document.settings.sources, [vertex(1)]);
    assert_eq!(session.plan(), [pair(0, 3)]);
    assert_eq!(session.document.options.pinned.len(), 1);
}

#[test]
fn the_work_survives_being_saved_and_opened() {
    let mut session = Session::path(5, 2);
    session.enter(fields::ALPHA, "0.3").unwrap();
    session.enter(fields::SEED, "7").unwrap();
    session.tap_vertices(Tool::Sources, &[2]);
    session.tap_vertices(Tool::Pin, &[0, 4]);
    let json = Project::from(&session.document).to_json();
    let reopened = Document::from(Project::from_json(&json).unwrap());
    assert_eq!(*reopened.network, *session.document.network);
    assert_eq!(reopened.settings, session.document.settings);
    assert_eq!(reopened.options, session.document.options);
    assert_eq!(reopened.plan, session.document.plan);
    assert_ne!(reopened.id, session.document.id);
}
