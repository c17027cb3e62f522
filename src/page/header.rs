//! The bar along the top.

use leptos::prelude::*;

use crate::address;
use crate::examples::Gallery;
use crate::guide::presenter_button;
use crate::help::Help;
use crate::state::{App, use_app};
use crate::ui::{Icon, button, icon_button};
use crate::{challenge, files, lessons};

const HELP_LABEL: &str = "Help and shortcuts";

#[component]
pub fn Header() -> impl IntoView {
    let app = use_app();
    let next_undo = Memo::new(move |_| app.history.read().next_undo());
    let next_redo = Memo::new(move |_| app.history.read().next_redo());
    let toggle_theme = move || app.preferences.toggle_theme();
    view! {
        <header class="top">
            <h1><img src=address::of_icon() alt="" width="24" height="24" />"Reachlab"</h1>
            <nav aria-label="Start from">
                <files::OpenButton />
                {button("quiet", "Examples", move || app.show_dialog(Gallery))}
                {button("quiet", "Lessons", move || app.show_dialog(lessons::Menu))}
                {button("quiet", "Challenge", move || app.show_dialog(challenge::Menu))}
            </nav>
            <div class="actions">
                {history_button(app, Icon::Undo, "Undo", next_undo, App::undo)}
                {history_button(app, Icon::Redo, "Redo", next_redo, App::redo)}
            </div>
            <files::Actions />
            <div class="actions view">
                {presenter_button(app)}
                {icon_button(Icon::Theme, "Switch between light and dark", toggle_theme)}
                <button
                    id="help"
                    class="icon"
                    aria-label=HELP_LABEL
                    title=HELP_LABEL
                    on:click=move |_| app.show_dialog(Help)
                >
                    {Icon::Help.view()}
                </button>
            </div>
        </header>
    }
}

/// The button for Undo or for Redo. Its tooltip names `next_step`.
fn history_button(
    app: App,
    icon: Icon,
    verb: &'static str,
    next_step: Memo<Option<&'static str>>,
    take_step: fn(App),
) -> AnyView {
    view! {
        <button
            class="icon"
            aria-label=verb
            title=move || format!("{verb} {}", next_step.get().unwrap_or_default().to_lowercase())
            disabled=move || next_step.get().is_none()
            on:click=move |_| take_step(app)
        >
            {icon.view()}
        </button>
    }
    .into_any()
}
