//! Mouse, pen and touch: tap, drag, pan, pinch and wheel.

use leptos::prelude::*;
use reachlab::internal::graph::VertexId;
use web_sys::{MouseEvent, PointerEvent, WheelEvent};

use super::camera::{Pixel, distance, interpolate};
use super::handle::ViewportHandle;
use crate::model::{Shared, TapTarget};
use crate::state::App;

/// A press that moves less than this many pixels is a tap.
const MAX_TAP_DISTANCE: f64 = 6.0;

/// The pointers that are down, and what they are doing.
#[derive(Default)]
pub struct Gesture {
    /// The id and the position of each.
    pointers: Vec<(i32, Pixel)>,
    start: Pixel,
    held_vertex: Option<VertexId>,
    has_moved: bool,
    /// Whether one finger scrolls the page, and so must leave the graph where it is.
    scrolls_page: bool,
}

fn pixel_of(event: &MouseEvent) -> Pixel {
    let frame = event_target::<web_sys::Element>(event).get_bounding_client_rect();
    [
        f64::from(event.client_x()) - frame.left(),
        f64::from(event.client_y()) - frame.top(),
    ]
}

/// How many pixels a pointer may be off its target. A finger needs more room than a mouse.
fn tolerance(event: &PointerEvent) -> f64 {
    if event.pointer_type() == "touch" {
        12.0
    } else {
        5.0
    }
}

/// The stylesheet decides: it lets a finger on the graph scroll a lesson that is longer than the
/// screen.
fn scrolls_the_page(event: &PointerEvent) -> bool {
    let action = || {
        window()
            .get_computed_style(&event_target(event))
            .ok()??
            .get_property_value("touch-action")
            .ok()
    };
    event.pointer_type() == "touch" && action().is_some_and(|action| action != "none")
}

fn set_hover(app: App, vertex: Option<VertexId>) {
    if app.stage.hover.get_untracked() != vertex {
        app.stage.hover.set(vertex);
    }
}

impl Gesture {
    /// The index of the event's pointer, if that is down.
    fn index_of(&self, event: &PointerEvent) -> Option<usize> {
        let mut pointers = self.pointers.iter();
        pointers.position(|&(id, _)| id == event.pointer_id())
    }

    pub fn press(&mut self, viewport: ViewportHandle, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        event_target::<web_sys::Element>(event)
            .set_pointer_capture(event.pointer_id())
            .ok();
        let at = pixel_of(event);
        if event.is_primary() {
            let scrolls_page = scrolls_the_page(event);
            // Among tiny vertices, a press is far more likely meant to pan than to move one of
            // them.
            let held_vertex = viewport.with(|view| {
                view.vertex_at(at, tolerance(event))
                    .filter(|_| view.radius() >= 3.0)
            });
            *self = Self {
                pointers: Vec::new(),
                start: at,
                held_vertex: held_vertex.flatten().filter(|_| !scrolls_page),
                has_moved: false,
                scrolls_page,
            };
        } else {
            self.held_vertex = None;
            self.has_moved = true;
        }
        self.pointers.push((event.pointer_id(), at));
    }

    pub fn move_pointer(&mut self, app: App, viewport: ViewportHandle, event: &PointerEvent) {
        let at = pixel_of(event);
        let Some(index) = self.index_of(event) else {
            return point_at(app, viewport, at, tolerance(event));
        };
        self.has_moved |= distance(self.start, at) > MAX_TAP_DISTANCE;
        if !self.has_moved {
            return;
        }
        let from = std::mem::replace(&mut self.pointers[index].1, at);
        match (self.held_vertex, &self.pointers[..]) {
            // With a tool that joins, a drag from a vertex draws an edge. Otherwise it moves the
            // vertex.
            (Some(vertex), _) if app.stage.tool.get_untracked().joins_vertices() => {
                if app.stage.picked.get_untracked() != [vertex] {
                    app.stage.picked.set(vec![vertex]);
                }
                point_at(app, viewport, at, tolerance(event));
            }
            (Some(vertex), _) => viewport.update(|view| {
                if let Some(point) = view.points.get_mut(vertex.index()) {
                    *point = view.camera.point(at);
                }
                view.redraw_all();
            }),
            // Two fingers pinch and pan.
            (None, [first, second, ..]) if index < 2 => {
                let other = if index == 0 { second.1 } else { first.1 };
                let factor = distance(at, other).max(1.0) / distance(from, other).max(1.0);
                viewport.update(|view| {
                    view.drag_camera(
                        interpolate(from, other, 0.5),
                        interpolate(at, other, 0.5),
                        factor,
                    )
                });
            }
            (None, [_]) if !self.scrolls_page => {
                viewport.update(|view| view.drag_camera(from, at, 1.0))
            }
            _ => {}
        }
    }

    pub fn release(&mut self, app: App, viewport: ViewportHandle, event: &PointerEvent) {
        let Some(index) = self.index_of(event) else {
            return;
        };
        self.pointers.remove(index);
        let Some(target) = viewport.with(|view| view.target_at(pixel_of(event), tolerance(event)))
        else {
            return;
        };
        let cancelled = event.type_() == "pointercancel";
        match (self.has_moved, self.held_vertex.take(), target) {
            (false, ..) if !cancelled => app.tap(target),
            (true, Some(from), target) if app.stage.tool.get_untracked().joins_vertices() => {
                match target {
                    TapTarget::Vertex(to) if to != from && !cancelled => {
                        app.react(app.stage.tool.get_untracked().join((from, to)))
                    }
                    _ => app.stage.picked.set(Vec::new()),
                }
            }
            (true, Some(_), _) => {
                let points = viewport
                    .with(|view| view.points.clone())
                    .unwrap_or_default();
                app.edit("move vertex", |document| {
                    document.positions = Shared::new(points)
                });
            }
            _ => {}
        }
    }
}

fn point_at(app: App, viewport: ViewportHandle, at: Pixel, tolerance: f64) {
    viewport.update(|view| {
        view.pointer = Some(at);
        if view.picture.joining.is_some() {
            view.redraw_upper();
        }
    });
    set_hover(
        app,
        viewport
            .with(|view| view.vertex_at(at, tolerance))
            .flatten(),
    );
}

pub fn leave(app: App, viewport: ViewportHandle) {
    viewport.update(|view| view.pointer = None);
    set_hover(app, None);
}

pub fn wheel(viewport: ViewportHandle, event: &WheelEvent) {
    event.prevent_default();
    let is_in_pixels = event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL;
    let pixels = event.delta_y() * if is_in_pixels { 1.0 } else { 30.0 };
    // A pinch on a trackpad arrives as a wheel with Control held, in much smaller steps.
    let sensitivity = if event.ctrl_key() { 0.01 } else { 0.002 };
    let factor = libm::exp((-pixels * sensitivity).clamp(-0.5, 0.5));
    let at = pixel_of(event);
    viewport.update(|view| view.drag_camera(at, at, factor));
}
