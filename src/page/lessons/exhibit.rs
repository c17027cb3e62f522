//! Putting a lesson's exhibit on the stage.

use leptos::prelude::*;
use reachlab::internal::classroom::{Exhibit, Widget};
use reachlab::internal::graph::Vertex;
use reachlab::internal::layout::Layout;

use crate::model::words::credit_line;
use crate::model::{Document, Shared, pairs_of};
use crate::state::App;

/// The exhibit's graph as a new document, with no plan.
pub fn document_of(exhibit: &Exhibit) -> Document {
    let about = exhibit
        .credit
        .as_deref()
        .map(credit_line)
        .unwrap_or_default();
    Document {
        about,
        ..Document::new(
            &exhibit.title,
            exhibit.network.clone(),
            exhibit.settings.clone(),
        )
    }
}

/// Shows `exhibit`, and returns the id of its document.
///
/// `previous_id` is the id of the lesson's last document. A whole lesson is one step of the
/// history, and a graph that keeps_graph keeps its place on the screen.
pub fn show(app: App, exhibit: &Exhibit, previous_id: Option<u32>) -> u32 {
    let current = app.document.get_untracked();
    let keeps_graph = previous_id == Some(current.id) && *current.network == exhibit.network;
    let mut document = if keeps_graph {
        current
    } else {
        document_of(exhibit)
    };
    let layout = if exhibit.uses_metric_layout {
        Layout::Metric
    } else {
        Layout::default_for(&exhibit.network)
    };
    document.is_laid_out &= document.layout == layout;
    document.layout = layout;
    document.settings = exhibit.settings.clone();
    document.options = Default::default();
    document.set_plan(pairs_of(&exhibit.plan));
    if let Some(Widget::Steps(options, outcome)) = &exhibit.widget {
        document.options = options.clone();
        document.adopt(Shared::new((**outcome).clone()));
    }
    let id = document.id;
    if previous_id.is_some() {
        app.amend(|shown| *shown = document)
    } else {
        app.open(document)
    }
    app.stage.reset();
    app.stage.show_answers.set(exhibit.coloured);
    let scene = match &exhibit.widget {
        Some(Widget::Cases(cases)) => Some(&cases.all[cases.first].scene),
        _ => exhibit.scene.as_ref(),
    };
    app.stage.overlay.set(scene.cloned().map(Shared::new));
    id
}

/// Gives the stage back to the sandbox. If the lesson's document, with id `previous_id`, is still
/// open, it keeps the edges that are drawn, and gets a budget and the names that an exhibit left
/// out.
pub fn clear(app: App, previous_id: Option<u32>) {
    if previous_id == Some(app.document.read_untracked().id) {
        let shown = app
            .stage
            .overlay
            .get_untracked()
            .map(|scene| pairs_of(&scene.added));
        let is_blank = |vertex: &Vertex| vertex.label.as_deref() == Some("");
        app.amend(|document| {
            if document.network.vertices.iter().any(is_blank) {
                for vertex in &mut document.network.edit().vertices {
                    if is_blank(vertex) {
                        vertex.label = None;
                    }
                }
            }
            if document.plan.is_empty() {
                document.plan = shown.unwrap_or_default();
            }
            document.settings.budget = document.settings.budget.max(1);
        });
    }
    app.stage.on_tap.set(None);
    app.stage.reset();
    app.stage.show_answers.set(true);
    app.stage.overlay.set(None);
}
