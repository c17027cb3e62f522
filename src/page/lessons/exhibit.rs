//! Putting a lesson's exhibit on the stage.

use leptos::prelude::*;
use reachlab::internal::classroom::{Exhibit, Widget};
use reachlab::internal::graph::Vertex;
use reachlab::internal::layout::Layout;

use crate::shared::Shared;
use crate::state::{App, Document, pairs_of};
use crate::words::credit_line;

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

/// Shows `exhibit`, and returns the origin of its document.
///
/// `own` is the origin of the lesson's last document. A whole lesson is one step of the history, and a graph that
/// stays keeps its place on the screen.
pub fn show(app: App, exhibit: &Exhibit, own: Option<u32>) -> u32 {
    let current = app.document.get_untracked();
    let stays = own == Some(current.origin) && *current.network == exhibit.network;
    let mut document = if stays { current } else { document_of(exhibit) };
    let layout = if exhibit.in_metric {
        Layout::Metric
    } else {
        Layout::suiting(&exhibit.network)
    };
    document.arranged &= document.layout == layout;
    (document.layout, document.settings, document.plan) =
        (layout, exhibit.settings.clone(), pairs_of(&exhibit.plan));
    (document.options, document.solved) = Default::default();
    if let Some(Widget::Steps(options, outcome)) = &exhibit.widget {
        document.options = options.clone();
        document.adopt(options.clone(), Shared::new((**outcome).clone()));
    }
    let origin = document.origin;
    if own.is_some() {
        app.amend(|shown| *shown = document)
    } else {
        app.open(document)
    }
    app.stage.rest();
    app.stage.show_answers.set(exhibit.coloured);
    let scene = match &exhibit.widget {
        Some(Widget::Cases(cases)) => Some(&cases.all[cases.first].scene),
        _ => exhibit.scene.as_ref(),
    };
    app.stage.overlay.set(scene.cloned().map(Shared::new));
    origin
}

/// Gives the stage back to the sandbox. If the lesson's document, with origin `own`, is still open, it keeps the edges
/// on show, and gets a budget and the names that an exhibit left out.
pub fn clear(app: App, own: Option<u32>) {
    if own == Some(app.document.read_untracked().origin) {
        let shown = app
            .stage
            .overlay
            .get_untracked()
            .map(|scene| pairs_of(&scene.added));
        let is_blank = |vertex: &Vertex| vertex.label.as_deref() == Some("");
        app.amend(|document| {
            if document.network.vertices.iter().any(is_blank) {
                let vertices = document.network.edit().vertices.iter_mut();
                vertices
                    .filter(|vertex| is_blank(vertex))
                    .for_each(|vertex| vertex.label = None);
            }
            if document.plan.is_empty() {
                document.plan = shown.unwrap_or_default();
            }
            document.settings.budget = document.settings.budget.max(1);
        });
    }
    app.stage.on_tap.set(None);
    app.stage.rest();
    app.stage.show_answers.set(true);
    app.stage.overlay.set(None);
}
