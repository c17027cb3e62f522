//! The keyboard on the graph: a cursor that goes from vertex to vertex and does what a tap does.

use leptos::prelude::*;
use reachlab::internal::graph::VertexId;

use reachlab::internal::text::counted;
use web_sys::KeyboardEvent;

use super::camera::{Pixel, distance};
use super::handle::ViewportHandle;
use super::viewport::Viewport;
use crate::model::{Edit, TapTarget};
use crate::state::{App, CameraMove, Numbers};

/// How far Shift and an arrow key pan, in pixels.
const PAN_STEP: f64 = 80.0;

pub fn handle_key(app: App, numbers: Numbers, viewport: ViewportHandle, event: &KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let cursor = app.stage.hover.get_untracked();
    let is_editable = !untrack(|| app.is_guided());
    let vertex_count = app.network.read_untracked().vertices.len();
    let go_to = |vertex: VertexId| untrack(|| move_cursor(app, numbers, vertex));
    let go_forward_by = |step: usize| {
        if vertex_count > 0 {
            let index = cursor.map_or(0, |vertex| (vertex.index() + step) % vertex_count);
            go_to(VertexId::new(index));
        }
    };
    let follow_arrow = |direction: Pixel| {
        if event.shift_key() {
            let shift = direction.map(|part| part * PAN_STEP);
            viewport.update(|view| view.drag_camera(shift, [0.0; 2], 1.0));
        } else if let Some(Some(next)) = viewport.with(|it| next_towards(it, cursor, direction)) {
            go_to(next);
        }
    };
    match (event.key().as_str(), cursor) {
        ("ArrowLeft", _) => follow_arrow([-1.0, 0.0]),
        ("ArrowRight", _) => follow_arrow([1.0, 0.0]),
        ("ArrowUp", _) => follow_arrow([0.0, -1.0]),
        ("ArrowDown", _) => follow_arrow([0.0, 1.0]),
        ("PageDown", _) => go_forward_by(1),
        ("PageUp", _) => go_forward_by(vertex_count.saturating_sub(1)),
        ("Enter" | " ", Some(vertex)) => app.tap(TapTarget::Vertex(vertex)),
        ("Delete" | "Backspace", Some(vertex)) if is_editable => {
            app.announce(format!("Removed {}.", untrack(|| app.name(vertex))));
            app.apply(Edit::RemoveVertex(vertex));
        }
        ("n" | "N", _) if is_editable => {
            if let Some(point) = viewport.with(|view| view.camera.point(free_spot(view, cursor))) {
                app.apply(Edit::AddVertex(point));
                go_to(VertexId::new(vertex_count));
            }
        }
        _ => return,
    }
    event.prevent_default();
    event.stop_propagation();
}

/// Puts the cursor on `vertex`, and has a screen reader describe it.
fn move_cursor(app: App, numbers: Numbers, vertex: VertexId) {
    app.stage.hover.set(Some(vertex));
    app.stage.move_camera(CameraMove::Reveal(vertex));
    let network = app.network.get();
    let degree = network
        .links
        .iter()
        .filter(|it| it.u == vertex || it.v == vertex)
        .count();
    let mut description = format!("{}, {}", app.name(vertex), counted(degree, "edge"));
    if app.stage.show_answers.get()
        && let Some(measurement) = numbers.shown_measurement().fresh()
        && let Some(estimate) = measurement.vertices.get(vertex.index())
    {
        let verb = numbers.in_notation("reached", "cut off");
        let figure = estimate.written_as(numbers.notation()).headline();
        description += &format!(", {verb} {figure}");
    }
    app.announce(description);
}

/// Where the cursor is. With no cursor yet, it is the middle of the canvas.
fn position(view: &Viewport, cursor: Option<VertexId>) -> Pixel {
    let middle = view.size().map(|length| length / 2.0);
    cursor
        .and_then(|vertex| view.pixels.get(vertex.index()).copied())
        .unwrap_or(middle)
}

/// The nearest vertex in about this direction; with no cursor yet, the one nearest the middle.
fn next_towards(view: &Viewport, cursor: Option<VertexId>, direction: Pixel) -> Option<VertexId> {
    let from = position(view, cursor);
    // The cost is the distance divided by the cosine of the angle from `direction`. Vertices more
    // than about 73° off are out.
    let cost = |at: Pixel| {
        let length = distance(from, at);
        let ahead = (at[0] - from[0]) * direction[0] + (at[1] - from[1]) * direction[1];
        if cursor.is_none() {
            Some(length)
        } else {
            (ahead > 0.3 * length).then(|| length * length / ahead)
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

/// The first spot with room for a vertex, on a sunflower spiral out from the cursor.
fn free_spot(view: &Viewport, cursor: Option<VertexId>) -> Pixel {
    let [x, y] = position(view, cursor);
    let spot = |turn: u16| {
        let radius = 30.0 * f64::from(turn).sqrt();
        let angle = 2.4 * f64::from(turn);
        [x + radius * libm::cos(angle), y + radius * libm::sin(angle)]
    };
    (0..100)
        .map(spot)
        .find(|&spot| view.vertex_at(spot, 50.0).is_none())
        .unwrap_or(spot(1))
}
