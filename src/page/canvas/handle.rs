//! Ties the viewport to the page: it mounts it on the canvases, and schedules its frames.

use std::mem;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{EventTarget, HtmlCanvasElement, ResizeObserver};

use super::card;
use super::pen::Pen;
use super::viewport::Viewport;

/// The viewport, which exists once its canvases do.
#[derive(Clone, Copy)]
pub struct ViewportHandle {
    viewport: StoredValue<Option<Viewport>, LocalStorage>,
    is_frame_requested: StoredValue<bool>,
}

impl ViewportHandle {
    pub fn new() -> Self {
        Self {
            viewport: StoredValue::new_local(None),
            is_frame_requested: StoredValue::new(false),
        }
    }

    pub fn is_mounted(self) -> bool {
        self.viewport.read_value().is_some()
    }

    pub fn with<T>(self, read: impl FnOnce(&Viewport) -> T) -> Option<T> {
        self.viewport.read_value().as_ref().map(read)
    }

    /// Changes the viewport, and has it painted at the next frame.
    pub fn update(self, change: impl FnOnce(&mut Viewport)) {
        if let Some(viewport) = self.viewport.write_value().as_mut() {
            change(viewport);
        }
        if !mem::replace(&mut *self.is_frame_requested.write_value(), true) {
            request_animation_frame(move || self.paint());
        }
    }

    fn paint(self) {
        self.is_frame_requested.set_value(false);
        let needs_another_frame = self
            .viewport
            .write_value()
            .as_mut()
            .is_some_and(Viewport::paint);
        self.with(card::keep_clear);
        if needs_another_frame {
            self.update(|_| {});
        }
    }

    /// Returns `None` if the browser cannot draw on these canvases.
    pub fn mount(self, lower: HtmlCanvasElement, upper: HtmlCanvasElement) -> Option<()> {
        let viewport = Viewport::new(Pen::new(lower)?, Pen::new(upper.clone())?);
        self.viewport.set_value(Some(viewport));
        self.follow_size_of(upper)?;
        self.redraw_when_fonts_load()
    }

    /// Tracks the canvas's size, and how much of it the legend at its foot covers.
    fn follow_size_of(self, canvas: HtmlCanvasElement) -> Option<()> {
        let foot = || document().query_selector(".foot").ok().flatten();
        let measured = canvas.clone();
        let measure = move || {
            let frame = measured.get_bounding_client_rect();
            let foot_top = foot().map_or(frame.bottom(), |it| it.get_bounding_client_rect().top());
            let covered_height = (frame.bottom() - foot_top).max(0.0);
            self.update(|view| view.resize([frame.width(), frame.height()], covered_height));
        };
        measure();
        let on_resize = Closure::<dyn Fn()>::new(measure).into_js_value();
        let observer = ResizeObserver::new(on_resize.unchecked_ref()).ok()?;
        observer.observe(&canvas);
        if let Some(foot) = foot() {
            observer.observe(&foot);
        }
        Some(())
    }

    /// Labels that were drawn before the typeface arrived have to be drawn again.
    fn redraw_when_fonts_load(self) -> Option<()> {
        let redraw = Closure::<dyn Fn()>::new(move || self.update(Viewport::redraw_upper));
        let fonts = js_sys::Reflect::get(&document(), &"fonts".into()).ok()?;
        let fonts: EventTarget = fonts.dyn_into().ok()?;
        fonts
            .add_event_listener_with_callback("loadingdone", redraw.into_js_value().unchecked_ref())
            .ok()
    }
}
