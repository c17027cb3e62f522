//! A canvas to draw on, with the stylesheet's colours.

use std::f64::consts::TAU;

use leptos::prelude::window;
use reachlab::internal::job::symbols::{Ink, Shape, Symbol};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::camera::Pixel;
use super::curves::Curve;

/// Canvases are slow to stroke one long path, and slow to stroke many single lines.
const LINES_PER_PATH: usize = 48;

pub struct Pen {
    canvas: HtmlCanvasElement,
    pub context: CanvasRenderingContext2d,
    inks: [String; Ink::ALL.len()],
}

/// How many pixels of the canvas there are to a CSS pixel.
pub fn pixel_ratio() -> f64 {
    window().device_pixel_ratio().min(3.0)
}

impl Pen {
    pub fn new(canvas: HtmlCanvasElement) -> Option<Self> {
        let context = canvas.get_context("2d").ok()??.unchecked_into();
        Some(Self {
            canvas,
            context,
            inks: Default::default(),
        })
    }

    /// Resolves the stylesheet's colours, by setting each on the canvas element and reading it
    /// back.
    pub fn load_colours(&mut self) {
        let resolved = |ink: Ink| {
            self.canvas.style().set_property("color", ink.css()).ok()?;
            window()
                .get_computed_style(&self.canvas)
                .ok()??
                .get_property_value("color")
                .ok()
        };
        self.inks = Ink::ALL.map(|ink| resolved(ink).unwrap_or_default());
    }

    pub fn ink(&self, ink: Ink) -> &str {
        &self.inks[ink as usize]
    }

    /// Wipes the canvas, and gives it `size` CSS pixels at the screen's density.
    pub fn clear(&self, size: Pixel) {
        let ratio = pixel_ratio();
        let [width, height] = size.map(|length| (length * ratio).round() as u32);
        if (self.canvas.width(), self.canvas.height()) != (width, height) {
            self.canvas.set_width(width);
            self.canvas.set_height(height);
        }
        self.context
            .set_transform(ratio, 0.0, 0.0, ratio, 0.0, 0.0)
            .ok();
        self.context
            .clear_rect(0.0, 0.0, size[0] + 1.0, size[1] + 1.0);
        self.context.set_line_cap("round");
        self.context.set_line_join("round");
    }

    pub fn begin(&self) {
        self.context.begin_path();
    }

    pub fn line(&self, from: Pixel, to: Pixel) {
        self.context.move_to(from[0], from[1]);
        self.context.line_to(to[0], to[1]);
    }

    /// Traces `lines` a few at a time, and calls `stroke` for each of those paths.
    pub fn stroke_in_batches(&self, lines: &[(Pixel, Pixel)], stroke: &dyn Fn()) {
        for path in lines.chunks(LINES_PER_PATH) {
            self.begin();
            path.iter().for_each(|&(from, to)| self.line(from, to));
            stroke();
        }
    }

    pub fn curve(&self, Curve { from, control, to }: Curve) {
        self.context.move_to(from[0], from[1]);
        self.context
            .quadratic_curve_to(control[0], control[1], to[0], to[1]);
    }

    /// Adds the outline of a shape that holds a disc of this radius.
    pub fn shape(&self, shape: Shape, [x, y]: Pixel, radius: f64) {
        let Some((first, rest)) = shape.corners().split_first() else {
            self.context.move_to(x + radius, y);
            return self.context.arc(x, y, radius, 0.0, TAU).unwrap_or_default();
        };
        self.context
            .move_to(x + first[0] * radius, y + first[1] * radius);
        for corner in rest {
            self.context
                .line_to(x + corner[0] * radius, y + corner[1] * radius);
        }
        self.context.close_path();
    }

    pub fn fill(&self, colour: &str, opacity: f64) {
        self.context.set_global_alpha(opacity);
        self.context.set_fill_style_str(colour);
        self.context.fill();
    }

    pub fn stroke(&self, colour: &str, width: f64, opacity: f64) {
        self.context.set_global_alpha(opacity);
        self.context.set_stroke_style_str(colour);
        self.context.set_line_width(width);
        self.context.stroke();
    }

    /// Strokes the path in the manner of `symbol`, magnified by `scale`.
    pub fn stroke_as(&self, symbol: Symbol, scale: f64, opacity: f64) {
        let dashes = |lengths: &[f64]| {
            lengths
                .iter()
                .map(|length| JsValue::from(length * scale))
                .collect::<js_sys::Array>()
        };
        let dashed = symbol.dash[0] > 0.0;
        if dashed {
            self.context.set_line_dash(&dashes(&symbol.dash)).ok();
        }
        self.stroke(self.ink(symbol.ink), symbol.width * scale, opacity);
        if dashed {
            self.context.set_line_dash(&dashes(&[])).ok();
        }
    }

    pub fn font(&self, weight: u16, size: f64) {
        self.context.set_font(&format!(
            "{weight} {size:.1}px Inter, system-ui, sans-serif"
        ));
        self.context.set_text_align("center");
        self.context.set_text_baseline("middle");
    }

    pub fn text_width(&self, text: &str) -> f64 {
        self.context
            .measure_text(text)
            .map_or(0.0, |metrics| metrics.width())
    }

    /// Writes `text` centred on a point.
    pub fn text(&self, text: &str, [x, y]: Pixel, colour: &str) {
        self.context.set_global_alpha(1.0);
        self.context.set_fill_style_str(colour);
        self.context.fill_text(text, x, y + 0.5).ok();
    }

    /// The same, with a halo in the paper's colour that keeps it clear of what lies beneath.
    pub fn text_with_halo(&self, text: &str, [x, y]: Pixel, colour: &str) {
        self.context.set_global_alpha(1.0);
        self.context.set_stroke_style_str(self.ink(Ink::Paper));
        self.context.set_line_width(4.0);
        self.context.stroke_text(text, x, y + 0.5).ok();
        self.text(text, [x, y], colour);
    }
}
