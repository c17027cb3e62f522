//! The keyboard on the graph: a cursor that goes from vertex to vertex and does what a tap does.

use leptos::prelude::*;
use reachlab::internal::graph::VertexId;
use reachlab::internal::text::Notation;
use reachlab::internal::text::counted;
use web_sys::KeyboardEvent;

use super::ViewportHandle;
use super::camera::{Pixel, distance};
use super::viewport::Viewport;
use crate::state::{App, CameraMove, Numbers, Target};

/// How far Shift and an arrow pan, in pixels.
const STRIDE: f64 = 80.0;

pub fn key(app: App, numbers: Numbers, viewport: ViewportHandle, event: &KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let cursor = app.stage.hover.get_untracked();
    let editable = !untrack(|| app.is_guided());
    let go = |vertex: Option<Option<VertexId>>| {
        vertex
            .flatten()
            .map(|to| untrack(|| move_to(app, numbers, to)))
    };
    let count = app.network.read_untracked().vertices.len();
    let in_turn = |step: usize| {
        Some((count > 0).then(|| VertexId::new(cursor.map_or(0, |at| (at.index() + step) % count))))
    };
    let arrow = |way: Pixel| {
        if event.shift_key() {
            viewport.update(|view| view.drag_camera(way.map(|part| part * STRIDE), [0.0; 2], 1.0));
        } else {
            go(viewport.with(|view| next_towards(view, cursor, way)));
        }
    };
    match (event.key().as_str(), cursor) {
        ("ArrowLeft", _) => arrow([-1.0, 0.0]),
        ("ArrowRight", _) => arrow([1.0, 0.0]),
        ("ArrowUp", _) => arrow([0.0, -1.0]),
        ("ArrowDown", _) => arrow([0.0, 1.0]),
        ("PageDown", _) => go(in_turn(1)).unwrap_or_default(),
        ("PageUp", _) => go(in_turn(count.saturating_sub(1))).unwrap_or_default(),
        ("Enter" | " ", Some(vertex)) => app.tap(Target::Vertex(vertex)),
        ("Delete" | "Backspace", Some(vertex)) if editable => {
            app.announce(format!("Removed {}.", untrack(|| app.name(vertex))));
            app.erase(Target::Vertex(vertex));
        }
        ("n" | "N", _) if editable => {
            if let Some(point) = viewport.with(|view| view.camera.point(free_spot(view, cursor))) {
                app.edit("add vertex", |document| document.add_vertex(point));
                go(Some(Some(VertexId::new(count))));
            }
        }
        _ => return,
    }
    event.prevent_default();
    event.stop_propagation();
}

fn move_to(app: App, numbers: Numbers, vertex: VertexId) {
    app.stage.hover.set(Some(vertex));
    app.stage.move_camera(CameraMove::Reveal(vertex));
    let edges = app
        .network
        .read()
        .links
        .iter()
        .filter(|link| link.u == vertex || link.v == vertex)
        .count();
    let measured = numbers
        .on_show()
        .fresh()
        .filter(|_| app.stage.show_answers.get());
    let level = measured.and_then(|measured| {
        let notation = numbers.notation();
        let figure = measured.vertices.get(vertex.index())?;
        let verb = if notation == Notation::Failure {
            "cut off"
        } else {
            "reached"
        };
        Some(format!(
            ", {verb} {}",
            figure.written_as(notation).headline()
        ))
    });
    app.announce(format!(
        "{}, {}{}",
        app.name(vertex),
        counted(edges, "edge"),
        level.unwrap_or_default()
    ));
}

fn position(view: &Viewport, cursor: Option<VertexId>) -> Pixel {
    let middle = view.size().map(|length| length / 2.0);
    cursor
        .and_then(|vertex| view.pixels.get(vertex.index()).copied())
        .unwrap_or(middle)
}

/// The nearest vertex in about this direction; with no cursor yet, the one nearest the middle.
fn next_towards(view: &Viewport, cursor: Option<VertexId>, way: Pixel) -> Option<VertexId> {
    let from = position(view, cursor);
    let cost = |at: Pixel| {
        let far = distance(from, at);
        let ahead = (at[0] - from[0]) * way[0] + (at[1] - from[1]) * way[1];
        if cursor.is_none() {
            Some(far)
        } else {
            (ahead > 0.3 * far).then(|| far * far / ahead)
        }
    };
    let costs = view
        .pixels
        .iter()
        .enumerate()
        .filter_map(|(index, &at)| Some((index, cost(at)?)));
    costs
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(index, _)| VertexId::new(index))
}

/// The first spot with room for a vertex, on a spiral out from the cursor.
fn free_spot(view: &Viewport, cursor: Option<VertexId>) -> Pixel {
    let [x, y] = position(view, cursor);
    let spot = |turn: u16| {
        let far = 30.0 * f64::from(turn).sqrt();
        let angle = 2.4 * f64::from(turn);
        [x + far * libm::cos(angle), y + far * libm::sin(angle)]
    };
    (0..100)
        .map(spot)
        .find(|&spot| view.vertex_at(spot, 50.0).is_none())
        .unwrap_or(spot(1))
}
