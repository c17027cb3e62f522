//! The Open dialog: a file, pasted text, or earlier work.

use leptos::prelude::*;
use reachlab::internal::formats::SourceFile;

use super::browser::{FILE_PICKER, PASTED_TEXT};
use super::importing::Files;
use super::{reading, recent};
use crate::ui::{Dialog, button, click};

#[component]
pub fn OpenDialog() -> impl IntoView {
    let files = expect_context::<Files>();
    let text = RwSignal::new(String::new());
    let reread_button = untrack(|| files.current()).map(|source| {
        let label = format!("Change how {} is read", source.name(None));
        button("link", label, move || reading::show(files, source.clone()))
    });
    let open_text = move |_| files.open(vec![SourceFile::new(PASTED_TEXT, text.get_untracked())]);
    view! {
        <Dialog title="Open" class="opening">
            <div class="drop-zone">
                {button("primary", "Choose files", || click(FILE_PICKER))}
                <p>"or drop them anywhere on the page"</p>
                <p class="small">
                    "Edge lists, CSV, Excel, matrices, GraphML, GEXF, GML, DOT, Pajek, JSON, "
                    "GeoJSON and more, zipped or not. "
                    "A table of vertices can come along. Files stay in this browser."
                </p>
            </div>
            {reread_button}
            <h3><label for="pasted">"Or type or paste a graph, a link or a code"</label></h3>
            <textarea
                id="pasted"
                rows="4"
                spellcheck="false"
                placeholder="Ann, Bo, 0.9\nBo, Cy, 0.5"
                bind:value=text
            ></textarea>
            <div class="buttons end">
                <button disabled=move || text.read().trim().is_empty() on:click=open_text>
                    "Open the text"
                </button>
            </div>
            {recent::list(files)}
        </Dialog>
    }
}
