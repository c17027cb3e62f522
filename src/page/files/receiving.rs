//! Files and text that are dropped or pasted on the page.

use leptos::ev;
use leptos::prelude::*;
use reachlab::internal::formats::SourceFile;
use web_sys::DataTransfer;

use super::browser::{self, PASTED_TEXT};
use super::importing::Files;
use crate::ui::target_matches;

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
    // A whole dialog counts as a field, so that a paste that misses its box does not close it. The
    // Open dialog is the exception, since it is there to take pastes.
    let fields =
        "textarea, input:not([type=range], [type=checkbox], [type=radio]), dialog:not(.opening) *";
    target_matches(event, fields)
}

/// Opens the files or the text of a drop or a paste. Text that goes into a field is left to it.
fn receive(files: Files, event: &web_sys::Event, transfer: Option<DataTransfer>) {
    let Some(transfer) = transfer else { return };
    let dropped_files = browser::files_in(transfer.files());
    let text = transfer.get_data("text/plain").unwrap_or_default();
    // Copied cells come as text and as a picture of themselves.
    let prefers_text = !text.trim().is_empty()
        && dropped_files
            .iter()
            .all(|file| file.type_().starts_with("image/"));
    if !prefers_text && !dropped_files.is_empty() {
        event.prevent_default();
        files.open_picked(dropped_files);
    } else if prefers_text && !is_in_field(event) {
        event.prevent_default();
        files.open(vec![SourceFile::new(PASTED_TEXT, text)]);
    }
}
