//! A modal dialog. Open one with `App::show_dialog`, and close it by setting `App::dialog` to
//! `None`.

use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::icons::{Icon, icon_button};
use crate::state::use_app;

#[component]
pub fn Dialog(
    #[prop(into)] title: String,
    #[prop(optional)] class: &'static str,
    children: Children,
) -> impl IntoView {
    let app = use_app();
    let dialog = NodeRef::<html::Dialog>::new();
    let opener = StoredValue::new_local(document().active_element());
    Effect::new(move |_| dialog.get().map(|dialog| dialog.show_modal()));
    // The focus returns to whatever opened the dialog.
    on_cleanup(move || {
        let opener = opener
            .try_get_value()
            .flatten()
            .and_then(|opener| opener.dyn_into::<web_sys::HtmlElement>().ok());
        request_animation_frame(move || drop(opener.map(|opener| opener.focus())));
    });
    let close = move || app.dialog.set(None);
    // Only a press on the backdrop has the dialog itself as its target.
    let close_on_backdrop = move |event: web_sys::MouseEvent| {
        let target = event.target();
        if target.is_some_and(|target| target.has_type::<web_sys::HtmlDialogElement>()) {
            close();
        }
    };
    view! {
        <dialog
            node_ref=dialog
            class=class
            aria-label=title.clone()
            on:close=move |_| close()
            on:mousedown=close_on_backdrop
        >
            <header><h2>{title.clone()}</h2>{icon_button(Icon::Close, "Close", close)}</header>
            <div class="body" tabindex="0">{children()}</div>
        </dialog>
    }
}
