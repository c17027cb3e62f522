//! The banner that says how a file was read, or why it was not.

use leptos::prelude::*;
use reachlab::internal::formats::Note;

use super::importing::{Account, Files, Source};
use super::reading;
use crate::ui::{Icon, button, icon_button};

/// The doubts first, each marked as one in words as well as in colour.
pub fn notes(notes: &[Note]) -> AnyView {
    let mut notes = notes.to_vec();
    notes.sort_by_key(|note| !note.doubtful);
    let item = |Note { text, doubtful, .. }: Note| view! { <li class:doubt=doubtful>{doubtful.then(|| view! { <b>"Check: "</b> })}{text}</li> };
    view! { <ul class="import-notes">{notes.into_iter().map(item).collect_view()}</ul> }.into_any()
}

#[component]
pub fn ImportReport() -> impl IntoView {
    let files = expect_context::<Files>();
    let adjust =
        move |source: Source| button("", "Change how it is read", move || reading::show(files, source.clone()));
    let banner = move |account: Account| {
        let is_fault = matches!(account, Account::Failed(..));
        let (heading, text, listed, source) = match account {
            Account::Reading(name) => (format!("Reading {name}…"), String::new(), Vec::new(), None),
            Account::Read(source, report) => {
                (source.name(Some(&report)).to_owned(), report.summary(), report.notes, Some(source))
            }
            Account::Failed(source, message) => ("Nothing was opened.".to_owned(), message, Vec::new(), source),
        };
        view! {
            <div id="import-report" class:failed=is_fault role=is_fault.then_some("alert")>
                <div class="words" tabindex="0"><p><b>{heading}</b>" "<span>{text}</span></p>{notes(&listed)}</div>
                {source.map(adjust)}
                {icon_button(Icon::Close, "Close the report", move || files.dismiss())}
            </div>
        }
    };
    view! {
        <section aria-label="Import report" aria-live="polite">{move || files.account.get().map(banner)}</section>
        <div class="drop-veil" hidden=move || !files.is_dragging.get()><p>"Drop to open"</p></div>
    }
}
