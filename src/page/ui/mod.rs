//! Small parts that many views use.

mod dialog;
mod fields;
mod formula;
mod icons;
mod plot;
pub mod prose;
mod readings;

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

pub use dialog::Dialog;
pub use fields::{Choice, button, checkbox, field, menu, new_seed, probability_field, typed};
pub use formula::formula;
pub use icons::{Icon, icon_button};
pub use plot::{Axis, Line, Plot};
pub use readings::{progress_bar, reading, status_line};

fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

/// Presses the button with this id, if it is on the page.
pub fn click(id: &str) {
    element(id).iter().for_each(HtmlElement::click);
}

pub fn focus(id: &str) {
    element(id).map(|element| element.focus());
}

/// Scrolls until the element with this id is at the top, less its scroll margin.
pub fn scroll_to(id: &str) {
    element(id)
        .iter()
        .for_each(|element| element.scroll_into_view());
}
