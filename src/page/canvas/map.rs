//! Land and borders under a graph that is laid out by latitude and longitude.

use leptos::prelude::*;
use reachlab::internal::job::symbols::Ink;
use reachlab::internal::layout::Layout;
use reachlab::internal::map::{Outline, Placement};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::camera::{Camera, Pixel};
use super::pen::Pen;
use crate::address;
use crate::model::Shared;
use crate::state::App;

/// Smaller detail is left out.
const MIN_DETAIL_PIXELS: f64 = 1.5;

#[derive(Clone, PartialEq)]
pub struct Map {
    outline: Shared<Outline>,
    placement: Placement,
}

async fn fetch_outline() -> Option<Outline> {
    let request = window().fetch_with_str(&address::of_part("map")?);
    let response: web_sys::Response = JsFuture::from(request).await.ok()?.dyn_into().ok()?;
    let buffer = JsFuture::from(response.array_buffer().ok()?).await.ok()?;
    Outline::decode(&js_sys::Uint8Array::new(&buffer).to_vec())
}

/// The map under the open graph. The outline is fetched when a graph first needs it, and without it
/// there is no map.
pub fn map(app: App) -> Memo<Option<Map>> {
    let drawing = Memo::new(move |_| {
        let document = app.document.read();
        (document.layout == Layout::Coordinates && document.is_laid_out)
            .then(|| (document.network.clone(), document.positions.clone()))
    });
    let placement = Memo::new(move |_| {
        drawing
            .get()
            .and_then(|(network, positions)| Placement::fit(&network.vertices, &positions))
    });
    let outline = RwSignal::new(None);
    Effect::new(move || {
        if placement.get().is_some() && outline.with_untracked(Option::is_none) {
            spawn_local(async move {
                if let Some(fetched) = fetch_outline().await {
                    outline.set(Some(Shared::new(fetched)));
                }
            });
        }
    });
    Memo::new(move |_| {
        Some(Map {
            placement: placement.get()?,
            outline: outline.get()?,
        })
    })
}

impl Map {
    pub fn draw(&self, pen: &Pen, camera: Camera, size: Pixel, scale: f64) {
        let shapes = self.outline.within(
            self.placement.transformed(camera.zoom, camera.offset),
            [[0.0; 2], size],
            MIN_DETAIL_PIXELS,
        );
        let trace = |lines: &[Vec<Pixel>]| {
            pen.begin();
            for line in lines {
                pen.context.move_to(line[0][0], line[0][1]);
                for &[x, y] in &line[1..] {
                    pen.context.line_to(x, y);
                }
            }
        };
        // A lake's ring runs the other way round, so the nonzero winding rule leaves it unfilled.
        trace(&shapes.land);
        pen.fill(pen.ink(Ink::Edge), 0.13 * scale);
        trace(&shapes.borders);
        pen.stroke(pen.ink(Ink::Paper), 1.3 * scale, 1.0);
    }
}
