//! The bar along the top.

use leptos::prelude::*;

use crate::address;
use crate::examples::Gallery;
use crate::help::Help;
use crate::state::{App, use_app};
use crate::ui::{Icon, click, icon_button};
use crate::{challenge, files, lessons};

const HELP: &str = "Help and shortcuts";

fn presenter_button(app: App) -> AnyView {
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

/// The head of a lesson's or a challenge's panel. In presenter mode it stands in for the bar along the top.
pub fn guide_header(
    app: App,
    heading: Signal<String>,
    leave: &'static str,
    on_leave: Callback<()>,
) -> AnyView {
    view! {
        <header>
            <p>{heading}</p>
            <span class="for-presenter">{icon_button(Icon::Share, "Share", || click("share"))}{presenter_button(app)}</span>
            {icon_button(Icon::Close, leave, move || on_leave.run(()))}
        </header>
    }
    .into_any()
}

#[component]
pub fn Header() -> impl IntoView {
    let app = use_app();
    let preferences = app.preferences;
    let next_undo = Memo::new(move |_| app.history.read().next_undo());
    let next_redo = Memo::new(move |_| app.history.read().next_redo());
    let travel = move |icon: Icon,
                       verb: &'static str,
                       next: Memo<Option<&'static str>>,
                       go: fn(App)| {
        let title = move || format!("{verb} {}", next.get().unwrap_or_default());
        view! {
            <button class="icon" aria-label=verb title=title disabled=move || next.get().is_none() on:click=move |_| go(app)>
                {icon.view()}
            </button>
        }
    };
    view! {
        <header class="top">
            <h1><img src=address::of_icon() alt="" width="24" height="24" />"Reachlab"</h1>
            <nav aria-label="Start from">
                <files::OpenButton />
                <button class="quiet" on:click=move |_| app.show_dialog(Gallery)>"Examples"</button>
                <button class="quiet" on:click=move |_| app.show_dialog(lessons::Menu)>"Lessons"</button>
                <button class="quiet" on:click=move |_| app.show_dialog(challenge::Menu)>"Challenge"</button>
            </nav>
            <div class="actions">
                {travel(Icon::Undo, "Undo", next_undo, App::undo)}
                {travel(Icon::Redo, "Redo", next_redo, App::redo)}
            </div>
            <files::Actions />
            <div class="actions view">
                {presenter_button(app)}
                {icon_button(Icon::Theme, "Switch between light and dark", move || preferences.toggle_theme())}
                <button id="help" class="icon" aria-label=HELP title=HELP on:click=move |_| app.show_dialog(Help)>
                    {Icon::Help.view()}
                </button>
            </div>
        </header>
    }
}
