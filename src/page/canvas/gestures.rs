//! Mouse, pen and touch: tap, drag, pan, pinch and wheel.

use leptos::prelude::*;
use reachlab::internal::graph::VertexId;
use web_sys::{MouseEvent, PointerEvent, WheelEvent};

use super::ViewportHandle;
use super::camera::{Pixel, distance, mix};
use crate::shared::Shared;
use crate::state::{App, Target};

/// A press that moves less than this many pixels is a tap.
const TAP_TRAVEL: f64 = 6.0;

/// The pointers that are down, and what they are doing.
#[derive(Default)]
pub struct Gesture {
    pointers: Vec<(i32, Pixel)>,
    start: Pixel,
    held: Option<VertexId>,
    moved: bool,
    /// Whether one finger scrolls the page, and so must leave the graph where it is.
    scrolls: bool,
}

fn pixel_of(event: &MouseEvent) -> Pixel {
    let frame = event_target::<web_sys::Element>(event).get_bounding_client_rect();
    [
        f64::from(event.client_x()) - frame.left(),
        f64::from(event.client_y()) - frame.top(),
    ]
}

/// How far off a pointer may be: a finger needs more room than a mouse.
fn slack(event: &PointerEvent) -> f64 {
    if event.pointer_type() == "touch" {
        12.0
    } else {
        5.0
    }
}

/// The stylesheet decides: it lets a finger on the graph scroll a lesson that is longer than the screen.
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
    pub fn press(&mut self, viewport: ViewportHandle, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        event_target::<web_sys::Element>(event)
            .set_pointer_capture(event.pointer_id())
            .ok();
        let at = pixel_of(event);
        if event.is_primary() {
            let scrolls = scrolls_the_page(event);
            // Among specks, a press is far more likely meant to pan than to move one of them.
            let held = viewport.with(|view| {
                view.vertex_at(at, slack(event))
                    .filter(|_| view.radius() >= 3.0)
            });
            *self = Self {
                pointers: Vec::new(),
                start: at,
                held: held.flatten().filter(|_| !scrolls),
                moved: false,
                scrolls,
            };
        } else {
            self.held = None;
            self.moved = true;
        }
        self.pointers.push((event.pointer_id(), at));
    }

    pub fn travel(&mut self, app: App, viewport: ViewportHandle, event: &PointerEvent) {
        let at = pixel_of(event);
        let Some(index) = self
            .pointers
            .iter()
            .position(|&(id, _)| id == event.pointer_id())
        else {
            return point_at(app, viewport, at, slack(event));
        };
        self.moved |= distance(self.start, at) > TAP_TRAVEL;
        if !self.moved {
            return;
        }
        let from = std::mem::replace(&mut self.pointers[index].1, at);
        match (self.held, &self.pointers[..]) {
            (Some(vertex), _) if app.stage.tool.get_untracked().joins() => {
                if app.stage.picked.get_untracked() != [vertex] {
                    app.stage.picked.set(vec![vertex]);
                }
                point_at(app, viewport, at, slack(event));
            }
            (Some(vertex), _) => viewport.update(|view| {
                if let Some(point) = view.points.get_mut(vertex.index()) {
                    *point = view.camera.point(at);
                }
                view.redraw_all();
            }),
            (None, [first, second, ..]) if index < 2 => {
                let other = if index == 0 { second.1 } else { first.1 };
                let factor = distance(at, other).max(1.0) / distance(from, other).max(1.0);
                viewport.update(|view| {
                    view.drag_camera(mix(from, other, 0.5), mix(at, other, 0.5), factor)
                });
            }
            (None, [_]) if !self.scrolls => viewport.update(|view| view.drag_camera(from, at, 1.0)),
            _ => {}
        }
    }

    pub fn release(&mut self, app: App, viewport: ViewportHandle, event: &PointerEvent) {
        let Some(index) = self
            .pointers
            .iter()
            .position(|&(id, _)| id == event.pointer_id())
        else {
            return;
        };
        self.pointers.remove(index);
        let Some(target) = viewport.with(|view| view.target_at(pixel_of(event), slack(event)))
        else {
            return;
        };
        let cancelled = event.type_() == "pointercancel";
        match (self.moved, self.held.take(), target) {
            (false, ..) if !cancelled => app.tap(target),
            (true, Some(from), target) if app.stage.tool.get_untracked().joins() => match target {
                Target::Vertex(to) if to != from && !cancelled => app.connect((from, to)),
                _ => app.stage.picked.set(Vec::new()),
            },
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

fn point_at(app: App, viewport: ViewportHandle, at: Pixel, slack: f64) {
    viewport.update(|view| {
        view.pointer = Some(at);
        if view.picture.joining.is_some() {
            view.redraw_upper();
        }
    });
    set_hover(
        app,
        viewport.with(|view| view.vertex_at(at, slack)).flatten(),
    );
}

pub fn leave(app: App, viewport: ViewportHandle) {
    viewport.update(|view| view.pointer = None);
    set_hover(app, None);
}

pub fn wheel(viewport: ViewportHandle, event: &WheelEvent) {
    event.prevent_default();
    // A pinch on a trackpad arrives as a wheel with Control held, in much smaller steps.
    let pixels = event.delta_y()
        * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
            1.0
        } else {
            30.0
        };
    let factor =
        libm::exp((-pixels * if event.ctrl_key() { 0.01 } else { 0.002 }).clamp(-0.5, 0.5));
    let at = pixel_of(event);
    viewport.update(|view| view.drag_camera(at, at, factor));
}
