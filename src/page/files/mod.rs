//! Getting work in and out: opening files and links, saving, sharing, exporting, and the autosave.

mod autosave;
mod browser;
mod candidates;
mod downloads;
mod export;
mod importing;
mod inbox;
mod links;
mod notes;
mod open;
mod preview;
mod qr;
mod reading;
mod reading_form;
mod receiving;
mod recent;
mod report;
mod share;
mod store;

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

pub use candidates::CandidateTable;
pub use downloads::save_gradebook;
pub use inbox::Inbox;
pub use report::ImportReport;
pub use share::{link_and_snippet, link_box, link_word};

use crate::state::{App, use_app, use_numbers};
use crate::ui::{Icon, click};
use crate::{address, examples};
use importing::Files;

/// Takes drops, pastes and links from now on, and opens the first document: a link's, the last one,
/// or the example.
pub fn start(app: App) {
    let inbox = Inbox::default();
    provide_context(inbox);
    inbox.listen(app);
    let files = Files::new(app, inbox);
    provide_context(files);
    spawn_local(open_first(files));
    if !address::is_embedded() {
        autosave::start(app);
    }
    window_event_listener(ev::hashchange, move |_| links::follow(files));
    receiving::listen(files);
    let numbers = use_numbers();
    window_event_listener(ev::keydown, move |event| {
        if !(event.ctrl_key() || event.meta_key()) || event.shift_key() || event.alt_key() {
            return;
        }
        match event.key().as_str() {
            "s" => downloads::save_project(app, numbers),
            "o" => click(browser::FILE_PICKER),
            _ => return,
        }
        event.prevent_default();
    });
}

async fn open_first(files: Files) {
    let app = files.app;
    if !address::is_embedded()
        && let Err(error) = autosave::restore(app).await
    {
        app.warn(format!(
            "Your last work could not be brought back: {}.",
            browser::reason(error)
        ));
    }
    if !links::open(files).await && app.document.read_untracked().is_placeholder() {
        examples::open_first(app);
    }
}

#[component]
pub fn OpenButton() -> impl IntoView {
    let app = use_app();
    let files = expect_context::<Files>();
    let open_picked = move |event| files.open_picked(browser::picked(&event));
    view! {
        <button class="quiet" on:click=move |_| app.show_dialog(open::OpenDialog)>"Open"</button>
        <input id=browser::FILE_PICKER type="file" multiple hidden on:change=open_picked />
    }
}

/// Save, Share and Export, for the header.
#[component]
pub fn Actions() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let save = move |_| downloads::save_project(app, numbers);
    view! {
        <div class="actions files">
            <button class="quiet save" title="Save the project as a file (Ctrl+S)" on:click=save>
                "Save"
            </button>
            <button id="share" class="quiet" on:click=move |_| app.show_dialog(share::ShareDialog)>
                {Icon::Share.view()}<span>"Share"</span>
            </button>
            <button class="quiet" on:click=move |_| app.show_dialog(export::ExportDialog)>
                {Icon::Download.view()}<span>"Export"</span>
            </button>
        </div>
    }
}
