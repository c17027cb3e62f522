//! Acts on the page's elements. An id that is not on the page is ignored.

use leptos::prelude::{document, event_target};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

pub fn click(id: &str) {
    if let Some(element) = element(id) {
        element.click();
    }
}

pub fn focus(id: &str) {
    if let Some(element) = element(id) {
        element.focus().ok();
    }
}

/// Scrolls until the element is at the top, less its scroll margin.
pub fn scroll_to(id: &str) {
    if let Some(element) = element(id) {
        element.scroll_into_view();
    }
}

/// Whether the target of `event` matches a CSS selector.
pub fn target_matches(event: &Event, selector: &str) -> bool {
    let target = event_target::<Element>(event);
    target.matches(selector).unwrap_or(false)
}
