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

/// The stored entries and the deleted ones, each with whether it is deleted. The newest come first.
async fn rows() -> Result<Vec<(Entry, bool)>, JsValue> {
    let mut rows: Vec<_> = Store::open()
        .await?
        .entries()
        .await?
        .into_iter()
        .map(|entry| (entry, false))
        .collect();
    DELETED.with_borrow_mut(|deleted| {
        // The open document is stored again at its next edit.
        deleted.retain(|(gone, _)| rows.iter().all(|(entry, _)| entry.key != gone.key));
        rows.extend(deleted.iter().map(|(entry, _)| (entry.clone(), true)));
    });
    rows.sort_by(|a, b| b.0.saved.total_cmp(&a.0.saved));
    Ok(rows)
}

/// Deletes `entry`, or brings it back if it is deleted.
async fn toggle(entry: Entry) -> Result<(), JsValue> {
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
    let fault = RwSignal::new(None);
    // Where there is no storage the autosave has said so, and the list is empty.
    let refresh = move || async move { listed.try_set(rows().await.unwrap_or_default()) };
    spawn_local(async move { drop(refresh().await) });
    let item = move |(entry, is_deleted): (Entry, bool)| {
        let title = if entry.title.is_empty() {
            "Untitled"
        } else {
            &entry.title
        }
        .to_owned();
        let toggled = entry.clone();
        let toggle = move || {
            let entry = toggled.clone();
            spawn_local(async move {
                fault.try_set(
                    toggle(entry)
                        .await
                        .err()
                        .map(|error| format!("That failed: {}.", browser::reason(error))),
                );
                refresh().await;
                focus("recent");
            });
        };
        if is_deleted {
            let text = format!("Deleted {title}");
            return view! { <li class="deleted"><span class="small">{text}</span>{button("link", "Undo", toggle)}</li> }.into_any();
        }
        let when = if autosave::is_open(files.app, &entry) {
            "open now".to_owned()
        } else {
            time(entry.saved)
        };
        let facts = format!(
            "{} · {}",
            counted(entry.vertices, "vertex"),
            counted(entry.edges, "edge")
        );
        let facts = if entry.summary.is_empty() {
            facts
        } else {
            format!("{facts} · {}", entry.summary)
        };
        view! {
            <li>
                <button class="quiet" on:click=move |_| autosave::reopen(files, entry.clone())>
                    <b>{title.clone()}</b><span class="small">{when}</span><span class="small facts">{facts}</span>
                </button>
                {icon_button(Icon::Close, format!("Delete {title}"), toggle)}
            </li>
        }
        .into_any()
    };
    view! {
        <section hidden=move || listed.read().is_empty()>
            <h3>"Recent work in this browser"</h3>
            <p class="small">"A browser may clear this list, as Safari does after a week without a visit. Save gives the safe copy."</p>
            <p class="fault" role="alert" hidden=move || fault.read().is_none()>{fault}</p>
            <ul id="recent" tabindex="-1">{move || listed.get().into_iter().map(item).collect_view()}</ul>
        </section>
    }
}

/// The time of day, or the date and the time, as the user's language writes them.
fn time(saved: f64) -> String {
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
