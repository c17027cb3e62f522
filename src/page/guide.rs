//! What the panels of a lesson and of a challenge have in common.

use leptos::prelude::*;

use crate::state::App;
use crate::ui::{Icon, click, icon_button};

pub fn presenter_button(app: App) -> AnyView {
    view! {
        <button
            class="icon presenting"
            aria-label="Presenter mode"
            title="Presenter mode (P)"
            aria-pressed=move || app.preferences.presenter.get().to_string()
            on:click=move |_| app.preferences.toggle_presenter()
        >
            {Icon::Screen.view()}
        </button>
    }
    .into_any()
}

/// The head of the panel. In presenter mode it stands in for the bar along the top.
pub fn guide_header(
    app: App,
    heading: Signal<String>,
    leave_label: &'static str,
    leave: impl Fn() + Send + Sync + 'static,
) -> AnyView {
    view! {
        <header>
            <p>{heading}</p>
            <span class="for-presenter">
                {icon_button(Icon::Share, "Share", || click("share"))}
                {presenter_button(app)}
            </span>
            {icon_button(Icon::Close, leave_label, leave)}
        </header>
    }
    .into_any()
}
