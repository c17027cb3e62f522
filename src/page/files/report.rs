//! The banner that says how a file was read, or why it was not.

use leptos::prelude::*;
use reachlab::internal::formats::Choice;
use reachlab::internal::graph::DEFAULT_ALPHA;

use super::importing::{Files, ImportSource, ImportStatus};
use super::notes::notes;
use super::reading;
use crate::state::use_app;
use crate::ui::{Icon, button, icon_button};

#[component]
pub fn ImportReport() -> impl IntoView {
    let files = expect_context::<Files>();
    Effect::new(move || {
        if let Some((source, error)) = files.undecided.get() {
            files.undecided.set(None);
            reading::ask(files, source, &error);
        }
    });
    let app = use_app();
    let has_chosen_probability = Memo::new(move |_| {
        let settings = &app.unbudgeted.read().settings;
        settings.faults.is_some() || settings.alpha.is_some_and(|alpha| alpha != DEFAULT_ALPHA)
    });
    let adjust = move |source: ImportSource| {
        button("", "Change how it is read", move || {
            reading::show(files, source.clone())
        })
    };
    let banner = move |status: ImportStatus| {
        let is_fault = matches!(status, ImportStatus::Failed(..));
        let (heading, text, listed, source) = match status {
            ImportStatus::Reading(name) => {
                (format!("Reading {name}…"), String::new(), Vec::new(), None)
            }
            ImportStatus::Read(source, mut report) => {
                // The note on the default probability stops being true once the user has chosen
                // one.
                report.notes.retain(|note| {
                    note.choice != Some(Choice::Alpha) || !has_chosen_probability.get()
                });
                (
                    source.name(Some(&report)).to_owned(),
                    report.summary(),
                    report.notes,
                    Some(source),
                )
            }
            ImportStatus::Failed(source, message) => (
                "Nothing was opened.".to_owned(),
                message,
                Vec::new(),
                source,
            ),
        };
        view! {
            <div id="import-report" class:failed=is_fault role=is_fault.then_some("alert")>
                <div class="words" tabindex="0">
                    <p><b>{heading}</b>" "<span>{text}</span></p>
                    {notes(&listed)}
                </div>
                {source.map(adjust)}
                {icon_button(Icon::Close, "Close the report", move || files.dismiss())}
            </div>
        }
    };
    view! {
        <section aria-label="Import report" aria-live="polite">
            {move || files.status.get().map(banner)}
        </section>
        <div class="drop-veil" hidden=move || !files.is_dragging.get()><p>"Drop to open"</p></div>
    }
}
