//! The project's name, which opens a dialog to change it.

use leptos::prelude::*;

use crate::state::{App, use_app};
use crate::ui::{Dialog, button};

pub fn title(app: App) -> impl IntoView {
    let title = Memo::new(move |_| app.document.read().title.clone());
    // The placeholder is about to be replaced, and a name given to it would be lost.
    let is_placeholder = Memo::new(move |_| app.document.read().is_placeholder());
    move || {
        if app.is_guided() || is_placeholder.get() {
            return title.into_any();
        }
        let label = move || match title.get() {
            title if title.is_empty() => "Untitled".to_owned(),
            title => title,
        };
        let open_dialog = move |_| app.show_dialog(Rename);
        view! {
            <button id="rename" class="link" title="Rename" on:click=open_dialog>{label}</button>
        }
        .into_any()
    }
}

#[component]
fn Rename() -> impl IntoView {
    let app = use_app();
    let name = RwSignal::new(app.document.read_untracked().title.clone());
    // Enter clicks the button too. The click is handled because a sandboxed frame may have no
    // submit events.
    let rename = move |event: web_sys::MouseEvent| {
        event.prevent_default();
        app.edit("rename", |document| {
            name.read_untracked().trim().clone_into(&mut document.title)
        });
        app.dialog.set(None);
    };
    let is_blank = move || name.read().trim().is_empty();
    view! {
        <Dialog title="Rename the project" class="renaming">
            <form>
                <input
                    id="project-name"
                    type="text"
                    aria-label="Name"
                    maxlength="200"
                    autofocus
                    bind:value=name
                />
                <div class="buttons end">
                    {button("", "Cancel", move || app.dialog.set(None))}
                    <button class="primary" on:click=rename disabled=is_blank>"Rename"</button>
                </div>
            </form>
        </Dialog>
    }
}
