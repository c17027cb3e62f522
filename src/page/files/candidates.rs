//! The table of pairs that could be added, for the side panel.

use leptos::prelude::*;
use reachlab::internal::formats::{self, FormatError};
use reachlab::internal::graph::GraphData;
use reachlab::internal::job::FileRequest;
use reachlab::internal::text::counted;
use wasm_bindgen_futures::spawn_local;

use super::browser;
use crate::model::Shared;
use crate::model::words::sentence;
use crate::state::{App, use_app};
use crate::ui::{Icon, button, click, icon_button};
use crate::workers::{ask, content};

const PICKER: &str = "candidates-picker";

/// The graph that a table was read for, and the table, while the user decides about its unknown
/// names.
type Pending = RwSignal<Option<(Shared<GraphData>, Shared<formats::CandidateTable>)>>;

async fn load(app: App, picked: Vec<web_sys::File>, pending: Pending) -> Result<(), String> {
    let Some(file) = browser::read(&picked).await?.pop() else {
        return Ok(());
    };
    let network = app.network.get_untracked();
    let request = FileRequest::Candidates {
        file,
        network: (*network).clone(),
    };
    let table = ask(request.into(), content!(Candidates)).await?;
    if network != app.network.get_untracked() {
        return Err("the graph changed while the table was being read; load it again".to_owned());
    }
    if table.left_out == 0 {
        use_table(app, &table);
    }
    pending.try_set((table.left_out > 0).then(|| (network, Shared::new(table))));
    Ok(())
}

fn use_table(app: App, table: &formats::CandidateTable) {
    if table.links.is_empty() {
        return app.warn("The table has no pair that could be added, so nothing has changed.");
    }
    let notes: Vec<&str> = ["Only these may be added."]
        .into_iter()
        .chain(table.notes.iter().map(|note| note.text.as_str()))
        .collect();
    let text = format!(
        "Listed {}. {}",
        counted(table.links.len(), "pair"),
        notes.join(" ")
    );
    let is_doubtful = table.notes.iter().any(|note| note.doubtful);
    app.edit("listed pairs", |document| {
        let settings = &mut document.settings;
        settings.candidates.clone_from(&table.links);
        settings.candidate_attributes.clone_from(&table.attributes);
        settings.only_candidates = true;
        document.drop_disallowed_edges();
    });
    if is_doubtful {
        app.warn(text)
    } else {
        app.notify(text)
    }
}

/// The unknown names of a table, and the choice of going on without them.
fn unknown_names(app: App, pending: Pending) -> Option<AnyView> {
    let (_, table) = pending
        .get()
        .filter(|(network, _)| *network == app.network.get())?;
    let line = |fault: &FormatError| view! { <li>{sentence(&fault.to_string())}</li> };
    let faults = table.unknown.iter().map(line).collect_view();
    let label = format!("Go on without {}", counted(table.left_out, "pair"));
    let go_on = (!table.links.is_empty()).then(|| {
        button("", label, move || {
            use_table(app, &table);
            pending.set(None);
        })
    });
    let note = view! {
        <div class="note" id="unknown-names" role="alert">
            <ul>{faults}</ul>
            <div class="buttons">{go_on}{button("", "Cancel", move || pending.set(None))}</div>
        </div>
    };
    Some(note.into_any())
}

#[component]
pub fn CandidateTable() -> impl IntoView {
    let app = use_app();
    let count = Memo::new(move |_| app.unbudgeted.read().settings.candidates.len());
    let pending = Pending::new(None);
    let picked = move |event| {
        let picked = browser::picked(&event);
        spawn_local(async move {
            load(app, picked, pending)
                .await
                .unwrap_or_else(|message| app.warn(sentence(&message)))
        });
    };
    let clear = move || {
        app.edit("listed pairs", |document| {
            document.settings.candidates.clear();
            document.settings.candidate_attributes.clear();
            document.settings.only_candidates = false;
        });
    };
    let clear_button = move || icon_button(Icon::Close, "Remove the listed pairs", clear);
    let label = move || {
        if count.get() == 0 {
            "Pairs on offer".to_owned()
        } else {
            format!("{} listed", counted(count.get(), "pair"))
        }
    };
    view! {
        <div class="field candidates">
            <span id="candidates">{label}</span>
            {button("", "Load a table", || click(PICKER))}
            {move || (count.get() > 0).then(clear_button)}
            <p class="aside small">
                "Two vertices a row, and perhaps the columns probability, km and cost."
            </p>
            <input id=PICKER type="file" hidden on:change=picked />
        </div>
        {move || unknown_names(app, pending)}
    }
}
