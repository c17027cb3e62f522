//! The graph on a canvas. The state becomes a [`Picture`], and a viewport draws it whenever it
//! changes.

mod camera;
mod card;
mod cursor;
mod curves;
mod edges;
mod foreground;
mod frame;
mod gestures;
mod handle;
mod hits;
mod labels;
mod map;
mod occupancy;
mod pen;
mod picture;
pub mod shading;
mod tags;
mod viewport;

use leptos::html;
use leptos::prelude::*;
use reachlab::internal::text::counted;

pub use picture::{Picture, picture};

use crate::model::Tool;
use crate::state::{use_app, use_explaining, use_numbers};
use gestures::Gesture;
use handle::ViewportHandle;

/// Two stacked canvases. The lower has the edges, which are slow to draw and seldom change.
#[component]
pub fn Canvas(picture: Memo<Picture>) -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let lower = NodeRef::<html::Canvas>::new();
    let upper = NodeRef::<html::Canvas>::new();
    let viewport = ViewportHandle::new();
    let gesture = StoredValue::new(Gesture::default());
    Effect::new(move || {
        let (Some(lower), Some(upper)) = (lower.get(), upper.get()) else {
            return;
        };
        if !viewport.is_mounted() && viewport.mount(lower, upper).is_none() {
            app.warn_until_dismissed(
                "This browser gave the page no canvas, so the graph cannot be drawn.",
            );
        }
        let picture = picture.get();
        let movement = app.stage.camera_move.get();
        app.stage
            .camera_move
            .update_untracked(|camera_move| *camera_move = None);
        viewport.update(|view| {
            view.show(picture);
            if let Some(movement) = movement {
                view.move_camera(movement);
            }
        });
    });
    // The inspector's card grows as its figures arrive, and a new frame places it again.
    let picked_edge = use_explaining().of_picked_edge;
    Effect::new(move || {
        picked_edge.value.track();
        numbers.pair_before.value.track();
        numbers.pair_after.value.track();
        viewport.update(|_| {});
    });
    let label = move || {
        let network = app.network.read();
        format!(
            "The graph: {}, {} and {} added. Arrow keys move between vertices, and Enter \
             picks one.",
            counted(network.vertices.len(), "vertex"),
            counted(network.links.len(), "edge"),
            app.stage.added.read().len()
        )
    };
    let cursor = move || match (app.stage.hover.get(), app.stage.tool.get()) {
        (Some(_), _) => "pointer",
        (None, Tool::Draw | Tool::Erase) => "crosshair",
        (None, _) => "grab",
    };
    let on_key = move |event: web_sys::KeyboardEvent| {
        // A clicker sends the page keys, and must go on working after the presenter has touched the
        // graph.
        if !(app.preferences.presenter.get_untracked() && event.key().starts_with("Page")) {
            cursor::handle_key(app, numbers, viewport, &event);
        }
    };
    view! {
        <canvas node_ref=lower aria-hidden="true"></canvas>
        <canvas
            node_ref=upper
            id="graph"
            tabindex="0"
            role="application"
            aria-label=label
            style:cursor=cursor
            on:pointerdown=move |event| gesture.write_value().press(viewport, &event)
            on:pointermove=move |event| gesture.write_value().move_pointer(app, viewport, &event)
            on:pointerup=move |event| gesture.write_value().release(app, viewport, &event)
            on:pointercancel=move |event| gesture.write_value().release(app, viewport, &event)
            on:pointerleave=move |_| gestures::leave(app, viewport)
            on:blur=move |_| gestures::leave(app, viewport)
            on:wheel=move |event| gestures::wheel(viewport, &event)
            on:keydown=on_key
        ></canvas>
    }
}
