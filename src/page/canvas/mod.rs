//! The graph on a canvas. The state becomes a [`Picture`], and a viewport draws it whenever it changes.

mod camera;
mod card;
mod cursor;
mod curves;
mod edges;
mod figures;
mod frame;
mod gestures;
mod hits;
mod labels;
mod map;
mod pen;
mod picture;
pub mod shading;
mod viewport;

use leptos::html;
use leptos::prelude::*;
use reachlab::internal::text::counted;
use wasm_bindgen::prelude::*;

pub use picture::{Picture, picture};
pub use reachlab::internal::job::symbols;

use crate::state::{Tool, use_app, use_explaining, use_numbers};
use gestures::Gesture;
use pen::Pen;
use viewport::Viewport;

/// The viewport, which exists once its canvases do.
#[derive(Clone, Copy)]
struct ViewportHandle {
    viewport: StoredValue<Option<Viewport>, LocalStorage>,
    frame_requested: StoredValue<bool>,
}

impl ViewportHandle {
    fn with<T>(self, read: impl FnOnce(&Viewport) -> T) -> Option<T> {
        self.viewport
            .with_value(|viewport| viewport.as_ref().map(read))
    }

    /// Changes the viewport, and has it painted at the next frame.
    fn update(self, change: impl FnOnce(&mut Viewport)) {
        self.viewport.write_value().as_mut().map(change);
        if !std::mem::replace(&mut *self.frame_requested.write_value(), true) {
            request_animation_frame(move || self.paint());
        }
    }

    fn paint(self) {
        self.frame_requested.set_value(false);
        let unfinished = self
            .viewport
            .write_value()
            .as_mut()
            .is_some_and(Viewport::paint);
        self.with(card::keep_clear);
        if unfinished {
            self.update(|_| {});
        }
    }

    fn mount(
        self,
        lower: web_sys::HtmlCanvasElement,
        upper: web_sys::HtmlCanvasElement,
    ) -> Option<()> {
        self.viewport.set_value(Some(Viewport::new(
            Pen::new(lower)?,
            Pen::new(upper.clone())?,
        )));
        let canvas = upper.clone();
        let foot = || document().query_selector(".foot").ok().flatten();
        let measure = move || {
            let frame = canvas.get_bounding_client_rect();
            let covered = foot().map_or(0.0, |foot| {
                (frame.bottom() - foot.get_bounding_client_rect().top()).max(0.0)
            });
            self.update(|view| view.resize([frame.width(), frame.height()], covered));
        };
        measure();
        let on_resize = Closure::<dyn Fn()>::new(measure).into_js_value();
        let observer = web_sys::ResizeObserver::new(on_resize.unchecked_ref()).ok()?;
        observer.observe(&upper);
        // The legend grows with what there is to explain.
        foot().iter().for_each(|foot| observer.observe(foot));
        // Labels that were drawn before the typeface came are drawn again.
        let on_fonts =
            Closure::<dyn Fn()>::new(move || self.update(Viewport::redraw_upper)).into_js_value();
        let fonts: web_sys::EventTarget = js_sys::Reflect::get(&document(), &"fonts".into())
            .ok()?
            .dyn_into()
            .ok()?;
        fonts
            .add_event_listener_with_callback("loadingdone", on_fonts.unchecked_ref())
            .ok()
    }
}

#[component]
pub fn Canvas(picture: Memo<Picture>) -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let lower = NodeRef::<html::Canvas>::new();
    let upper = NodeRef::<html::Canvas>::new();
    let viewport = ViewportHandle {
        viewport: StoredValue::new_local(None),
        frame_requested: StoredValue::new(false),
    };
    let gesture = StoredValue::new(Gesture::default());
    Effect::new(move || {
        let (Some(lower), Some(upper)) = (lower.get(), upper.get()) else {
            return;
        };
        if viewport.with(|_| ()).is_none() && viewport.mount(lower, upper).is_none() {
            app.warn_lastingly(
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
            movement
                .into_iter()
                .for_each(|movement| view.move_camera(movement));
        });
    });
    // The card grows as its figures come in, and is placed anew at each frame.
    let picked_edge = use_explaining().of_picked_edge;
    Effect::new(move || {
        picked_edge.value.track();
        numbers.pair.iter().for_each(|query| query.value.track());
        viewport.update(|_| {});
    });
    let label = move || {
        let network = app.network.read();
        format!(
            "The graph: {}, {} and {} added. Arrow keys move between vertices, and Enter picks one.",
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
    let key = move |event: web_sys::KeyboardEvent| {
        // A clicker sends the page keys, and must go on working after the presenter has touched the graph.
        if !(app.preferences.presenter.get_untracked() && event.key().starts_with("Page")) {
            cursor::key(app, numbers, viewport, &event);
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
            on:pointermove=move |event| gesture.write_value().travel(app, viewport, &event)
            on:pointerup=move |event| gesture.write_value().release(app, viewport, &event)
            on:pointercancel=move |event| gesture.write_value().release(app, viewport, &event)
            on:pointerleave=move |_| gestures::leave(app, viewport)
            on:blur=move |_| gestures::leave(app, viewport)
            on:wheel=move |event| gestures::wheel(viewport, &event)
            on:keydown=key
        ></canvas>
    }
}
