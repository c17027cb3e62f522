//! The list of the work that this browser keeps. A deletion can be undone until the page is closed.

use std::cell::RefCell;

use leptos::prelude::*;
use reachlab::internal::text::counted;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use super::importing::Files;
use super::store::{Entry, Store};
use super::{autosave, browser};
use crate::ui::{Icon, button, focus, icon_button};

thread_local! {
    /// What was deleted in this visit, each with its document.
    static DELETED: RefCell<Vec<(Entry, String)>> = RefCell::default();
}

#[derive(Clone)]
struct Row {
    entry: Entry,
    is_deleted: bool,
}

/// The stored entries and the deleted ones, the newest first.
async fn rows() -> Result<Vec<Row>, JsValue> {
    let stored = Store::open().await?.entries().await?;
    let mut rows = Vec::new();
    DELETED.with_borrow_mut(|deleted| {
        // The open document is stored again at its next edit.
        deleted.retain(|(gone, _)| stored.iter().all(|entry| entry.key != gone.key));
        let row = |entry: &Entry, is_deleted| Row {
            entry: entry.clone(),
            is_deleted,
        };
        rows.extend(stored.iter().map(|entry| row(entry, false)));
        rows.extend(deleted.iter().map(|(entry, _)| row(entry, true)));
    });
    rows.sort_by(|a, b| b.entry.saved.total_cmp(&a.entry.saved));
    Ok(rows)
}

/// Deletes `entry`, or brings it back if it is deleted.
async fn delete_or_restore(entry: Entry) -> Result<(), JsValue> {
    let store = Store::open().await?;
    let kept = DELETED.with_borrow(|deleted| {
        deleted
            .iter()
            .find(|it| it.0.key == entry.key)
            .map(|it| it.1.clone())
    });
    if let Some(document) = kept {
        return store.put(&entry, &document).await;
    }
    let document = store.document(&entry.key).await?;
    store.remove(&entry.key).await?;
    DELETED.with_borrow_mut(|deleted| deleted.push((entry, document)));
    Ok(())
}

pub fn list(files: Files) -> impl IntoView {
    let listed = RwSignal::new(Vec::new());
    let error = RwSignal::new(None);
    // Where there is no storage, the autosave has said so, and the list is empty.
    let refresh = move || async move {
        listed.try_set(rows().await.unwrap_or_default());
    };
    spawn_local(refresh());
    let toggle = Callback::new(move |entry: Entry| {
        spawn_local(async move {
            let failure = delete_or_restore(entry).await.err();
            error.try_set(failure.map(|it| format!("That failed: {}.", browser::reason(it))));
            refresh().await;
            focus("recent");
        });
    });
    let items = move || {
        listed
            .get()
            .into_iter()
            .map(|row| item(files, row, toggle))
            .collect_view()
    };
    view! {
        <section hidden=move || listed.read().is_empty()>
            <h3>"Recent work in this browser"</h3>
            <p class="small">
                "A browser may clear this list, as Safari does after a week without a visit. "
                "Save gives the safe copy."
            </p>
            <p class="fault" role="alert" hidden=move || error.read().is_none()>{error}</p>
            <ul id="recent" tabindex="-1">{items}</ul>
        </section>
    }
}

fn item(files: Files, Row { entry, is_deleted }: Row, toggle: Callback<Entry>) -> AnyView {
    let title = match entry.title.as_str() {
        "" => "Untitled".to_owned(),
        title => title.to_owned(),
    };
    let toggled_entry = entry.clone();
    let toggle = move || toggle.run(toggled_entry.clone());
    if is_deleted {
        return view! {
            <li class="deleted">
                <span class="small">{format!("Deleted {title}")}</span>
                {button("link", "Undo", toggle)}
            </li>
        }
        .into_any();
    }
    let when = if autosave::is_open(files.app, &entry) {
        "open now".to_owned()
    } else {
        written_time(entry.saved)
    };
    let mut facts = vec![
        counted(entry.vertices, "vertex"),
        counted(entry.edges, "edge"),
    ];
    if !entry.summary.is_empty() {
        facts.push(entry.summary.clone());
    }
    view! {
        <li>
            <button class="quiet" on:click=move |_| autosave::reopen(files, entry.clone())>
                <b>{title.clone()}</b>
                <span class="small">{when}</span>
                <span class="small facts">{facts.join(" · ")}</span>
            </button>
            {icon_button(Icon::Close, format!("Delete {title}"), toggle)}
        </li>
    }
    .into_any()
}

/// The time of day, or the date and the time, as the user's language writes them.
fn written_time(saved: f64) -> String {
    let date = js_sys::Date::new(&saved.into());
    let is_today = date.to_date_string() == js_sys::Date::new_0().to_date_string();
    let language = window()
        .navigator()
        .language()
        .unwrap_or_else(|| "en".to_owned());
    // A system may name its language in a way that the date's methods refuse.
    let language = language
        .split(|sign: char| !sign.is_ascii_alphanumeric() && sign != '-')
        .next();
    let language = language
        .filter(|language| language.len() > 1)
        .unwrap_or("en");
    if is_today {
        date.to_locale_time_string(language)
    } else {
        date.to_locale_string(language, &JsValue::UNDEFINED)
    }
    .into()
}
