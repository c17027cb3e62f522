//! Files and text that are dropped or pasted on the page.

use leptos::ev;
use leptos::prelude::*;
use reachlab::internal::formats::SourceFile;
use web_sys::DataTransfer;

use super::browser;
use super::importing::{Files, PASTED};

pub fn listen(files: Files) {
    window_event_listener(ev::dragover, move |event| {
        let has_files = event
            .data_transfer()
            .is_some_and(|it| it.types().includes(&"Files".into(), 0));
        if has_files || !is_in_field(&event) {
            event.prevent_default();
        }
        files.is_dragging.set(has_files);
    });
    // Only on leaving the window is there no element to enter.
    window_event_listener(ev::dragleave, move |event| {
        files
            .is_dragging
            .set(event.related_target().is_some() && files.is_dragging.get_untracked())
    });
    window_event_listener(ev::drop, move |event| {
        files.is_dragging.set(false);
        receive(files, &event, event.data_transfer());
    });
    window_event_listener(ev::paste, move |event| {
        if !untrack(|| files.app.is_guided()) {
            receive(files, &event, event.clipboard_data());
        }
    });
}

fn is_in_field(event: &web_sys::Event) -> bool {
    // A form is not to be closed by a paste that missed its box. The Open dialog is there to take one.
    let fields =
        "textarea, input:not([type=range], [type=checkbox], [type=radio]), dialog:not(.opening) *";
    event_target::<web_sys::Element>(event)
        .matches(fields)
        .unwrap_or(false)
}

/// Opens the files or the text of a drop or a paste. Text that goes into a field is left to it.
fn receive(files: Files, event: &web_sys::Event, transfer: Option<DataTransfer>) {
    let Some(transfer) = transfer else { return };
    let given = browser::listed(transfer.files());
    let text = transfer.get_data("text/plain").unwrap_or_default();
    // Copied cells come as text and as a picture of themselves.
    let prefers_text =
        !text.trim().is_empty() && given.iter().all(|file| file.type_().starts_with("image/"));
    if !prefers_text && !given.is_empty() {
        event.prevent_default();
        files.open_picked(given);
    } else if prefers_text && !is_in_field(event) {
        event.prevent_default();
        files.open(vec![SourceFile::new(PASTED, text)]);
    }
}
