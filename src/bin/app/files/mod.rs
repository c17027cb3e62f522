//! Getting work in and out: opening files and links, saving, sharing, exporting, and the autosave.

mod autosave;
mod browser;
mod candidates;
mod export;
mod importing;
mod links;
mod open;
mod preview;
mod reading;
mod report;
mod share;
mod store;

use leptos::ev;
use leptos::prelude::*;
use reachlab::internal::formats::{Format, SourceFile};
use reachlab::internal::job::Export;
use web_sys::DataTransfer;

pub use candidates::CandidateTable;
pub use report::ImportReport;
pub use share::{link_and_snippet, link_box};

use crate::state::{App, use_app, use_numbers};
use crate::ui::{Icon, click};
use importing::Files;

/// Takes drops, pastes and links from now on, and opens the first document: a link's, the last one, or the example.
pub fn start(app: App) {
    let files = Files::new(app);
    provide_context(files);
    autosave::start(files);
    window_event_listener(ev::hashchange, move |_| links::follow(files));
    window_event_listener(ev::dragover, move |event| {
        let has_files = event.data_transfer().is_some_and(|it| it.types().includes(&"Files".into(), 0));
        if has_files || !is_in_field(&event) {
            event.prevent_default();
        }
        files.is_dragging.set(has_files);
    });
    // Only on leaving the window is there no element to enter.
    window_event_listener(ev::dragleave, move |event| {
        files.is_dragging.set(event.related_target().is_some() && files.is_dragging.get_untracked())
    });
    window_event_listener(ev::drop, move |event| {
        files.is_dragging.set(false);
        receive(files, &event, event.data_transfer());
    });
    window_event_listener(ev::paste, move |event| {
        if !untrack(|| app.is_guided()) {
            receive(files, &event, event.clipboard_data());
        }
    });
    let numbers = use_numbers();
    window_event_listener(ev::keydown, move |event| {
        if !(event.ctrl_key() || event.meta_key()) || event.shift_key() || event.alt_key() {
            return;
        }
        match event.key().as_str() {
            "s" => export::download(app, numbers, Export::Graph(Format::PROJECT), false),
            "o" => click(open::PICKER),
            _ => return,
        }
        event.prevent_default();
    });
}

fn is_in_field(event: &web_sys::Event) -> bool {
    event_target::<web_sys::Element>(event).matches("textarea, input[type=text]").unwrap_or(false)
}

/// Opens the files or the text of a drop or a paste. Text that goes into a field is left to it.
fn receive(files: Files, event: &web_sys::Event, transfer: Option<DataTransfer>) {
    let Some(transfer) = transfer else { return };
    let (given, text) = (browser::listed(transfer.files()), transfer.get_data("text/plain").unwrap_or_default());
    // Copied cells come as text and as a picture of themselves.
    let prefers_text = !text.trim().is_empty() && given.iter().all(|file| file.type_().starts_with("image/"));
    if !prefers_text && !given.is_empty() {
        event.prevent_default();
        files.open_picked(given);
    } else if prefers_text && !is_in_field(event) {
        event.prevent_default();
        files.open(vec![SourceFile::new(importing::PASTED, text)]);
    }
}

#[component]
pub fn OpenButton() -> impl IntoView {
    let (app, files) = (use_app(), expect_context::<Files>());
    view! {
        <button class="quiet" on:click=move |_| app.show_dialog(open::OpenDialog)>"Open"</button>
        <input id=open::PICKER type="file" multiple hidden on:change=move |event| files.open_picked(browser::picked(&event)) />
    }
}

/// Save, Share and Export, for the header.
#[component]
pub fn Actions() -> impl IntoView {
    let (app, numbers) = (use_app(), use_numbers());
    let save = move |_| export::download(app, numbers, Export::Graph(Format::PROJECT), false);
    view! {
        <div class="actions files">
            <button class="quiet save" title="Save the project as a file (Ctrl+S)" on:click=save>"Save"</button>
            <button class="quiet" on:click=move |_| app.show_dialog(share::ShareDialog)>
                {Icon::Share.view()}<span>"Share"</span>
            </button>
            <button class="quiet" on:click=move |_| app.show_dialog(export::ExportDialog)>
                {Icon::Download.view()}<span>"Export"</span>
            </button>
        </div>
    }
}
