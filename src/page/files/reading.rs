//! The dialog in which the user changes how a file is read, and sees what comes of it.

use leptos::prelude::*;
use reachlab::internal::formats::{FormatError, Import, Reading};

use super::importing::{Files, ImportSource};
use super::preview::{graph, sample};
use super::reading_form::{Form, ends};
use crate::model::words::sentence;
use crate::ui::{Dialog, button};
use crate::workers::{Query, content};

pub fn show(files: Files, source: ImportSource) {
    files
        .app
        .show_dialog(move || dialog(files, source.clone(), String::new()));
}

/// Opens the dialog for a file that has no convincing reading, with the likeliest ends chosen.
pub fn ask(files: Files, mut source: ImportSource, error: &FormatError) {
    if !error.reading.columns.is_empty() {
        source.options.ends = Some(ends(&source.options, &error.reading).into());
    }
    let reason = format!(
        "{} Check the choices against the preview.",
        sentence(&error.message)
    );
    files
        .app
        .show_dialog(move || dialog(files, source.clone(), reason.clone()));
}

fn dialog(files: Files, source: ImportSource, reason: String) -> impl IntoView {
    let name = source.name(None).to_owned();
    let options = RwSignal::new(source.options);
    let source_files = source.files;
    let source = Signal::derive(move || ImportSource {
        files: source_files.clone(),
        options: options.get(),
    });
    let preview: Query<Result<Box<Import>, FormatError>> =
        Query::new(move || [source.get().request()], content!(Import));
    let reading = Memo::new(move |_| match preview.value.get().as_deref() {
        Some(Ok(import)) => import.report.reading.clone(),
        Some(Err(error)) => (*error.reading).clone(),
        None => Reading::default(),
    });
    let form = Form { options, reading };
    let accept = move |_| {
        if let Some(Ok(import)) = untrack(|| preview.fresh()).as_deref() {
            files.adopt(source.get_untracked(), (**import).clone());
            files.app.dialog.set(None);
        }
    };
    let result = move || match preview.value.get().as_deref() {
        Some(Ok(import)) => graph(import),
        Some(Err(error)) => {
            view! { <p class="fault" role="alert">{sentence(&error.to_string())}</p> }.into_any()
        }
        None => {
            let text = preview.status.error.get().unwrap_or("Reading…".to_owned());
            view! { <p class="small">{text}</p> }.into_any()
        }
    };
    let is_readable = move || preview.fresh().is_some_and(|outcome| outcome.is_ok());
    view! {
        <Dialog title=format!("How to read {name}") class="import">
            <p class="reason" hidden=reason.is_empty()>{reason.clone()}</p>
            <div class="columns">
                {form.view()}
                <div class="preview" aria-busy=move || preview.is_stale().to_string()>
                    <h3>"In the file"</h3>
                    {move || reading.with(sample)}
                    <h3>"Read as"</h3>
                    <div id="import-result">{result}</div>
                </div>
            </div>
            <div class="buttons end">
                {button("", "Cancel", move || files.app.dialog.set(None))}
                <button class="primary" disabled=move || !is_readable() on:click=accept>
                    "Open this way"
                </button>
            </div>
        </Dialog>
    }
}
