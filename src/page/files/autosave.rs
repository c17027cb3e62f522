//! Keeps each document in the browser as it changes, and brings the last one back.
//!
//! A document is saved under a key that only this visit writes to, so neither another document nor
//! another tab can overwrite it.

use std::collections::BTreeMap;

use leptos::ev;
use leptos::prelude::*;
use reachlab::internal::formats::Project;
use reachlab::internal::graph::OPEN_BUDGET;
use reachlab::internal::job::Request;
use reachlab::internal::text::{Notation, counted};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;

use super::browser;
use super::importing::Files;
use super::store::{self, Entry, Store};
use crate::model::{Document, History};
use crate::state::App;
use crate::workers::{Task, ask, content, sleep};

const MAX_EDITED_ENTRIES: usize = 30;
/// How many documents are kept that were only opened.
const MAX_UNEDITED_ENTRIES: usize = 6;
/// How long the document must stay unchanged before it is saved.
const SAVE_DELAY_MS: u64 = 250;
const LARGE_GRAPH_SAVE_DELAY_MS: u64 = 1500;
/// The name under which a tab's session storage holds the key of its document.
const TAB_KEY: &str = "reachlab-document";

/// What is known about a document that has been open in this visit.
#[derive(Default)]
struct Tracked {
    /// Its entry, from this visit or from the one that it was restored from.
    entry: Option<Entry>,
    /// What that entry holds.
    stored: Option<Document>,
    is_edited: bool,
}

#[derive(Default)]
struct Saver {
    store: Option<Store>,
    /// What this visit's keys start with.
    key_prefix: String,
    /// By the document's id.
    tracked: BTreeMap<u32, Tracked>,
    unsaved: Option<Document>,
    /// The id of the warning that the last save failed, if it did.
    failure_notice: Option<u32>,
    has_asked_to_persist: bool,
}

thread_local! {
    static SAVER: std::cell::RefCell<Saver> = Default::default();
}

fn with_saver<T>(change: impl FnOnce(&mut Saver) -> T) -> T {
    SAVER.with_borrow_mut(change)
}

fn session_storage() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}

/// Notes `entry` as the one that a reload of this tab brings back.
fn remember_for_tab(entry: &Entry) {
    if let Some(storage) = session_storage() {
        storage.set_item(TAB_KEY, &entry.key).ok();
    }
}

/// Saves the document from now on.
pub fn start(app: App) {
    let key_prefix = format!("{}-{}", js_sys::Date::now(), js_sys::Math::random());
    with_saver(|saver| saver.key_prefix = key_prefix);
    // The effect keeps its task until it runs again, so each edit restarts the wait.
    Effect::new(move |_: Option<Task>| {
        mark_unsaved(app, app.document.get());
        let delay_ms = if untrack(|| app.is_large()) {
            LARGE_GRAPH_SAVE_DELAY_MS
        } else {
            SAVE_DELAY_MS
        };
        Task::spawn(async move {
            sleep(delay_ms).await;
            save(app);
        })
    });
    window_event_listener(ev::pagehide, move |_| save(app));
    window_event_listener_untyped("visibilitychange", move |_| save(app));
    window_event_listener(ev::beforeunload, move |_| save(app));
}

/// Marks `document` as to be saved. Another document that is still waiting is saved first.
fn mark_unsaved(app: App, document: Document) {
    let waiting_id = with_saver(|saver| saver.unsaved.as_ref().map(|unsaved| unsaved.id));
    if waiting_id.is_some_and(|id| id != document.id) {
        save(app);
    }

    // Neither a lesson nor the untouched example of the first screen is the user's work.
    let next_undo = app.history.read_untracked().next_undo();
    let has_history = next_undo.is_some() || app.history.read_untracked().next_redo().is_some();
    let is_tracked = with_saver(|saver| saver.tracked.contains_key(&document.id));
    let is_first_example = !has_history && !is_tracked && !document.about.is_empty();
    let is_built_in =
        document.challenge.is_none() && (is_first_example || untrack(|| app.is_guided()));
    if document.is_placeholder() || is_built_in {
        return;
    }
    with_saver(|saver| {
        let tracked = saver.tracked.entry(document.id).or_default();
        tracked.is_edited |= next_undo.is_some_and(|name| name != History::OPEN);
        saver.unsaved = Some(document);
    });
}

impl Saver {
    /// The entry under which to store `document`, unless it is stored already.
    fn new_entry(&mut self, document: &Document) -> Option<Entry> {
        let tracked = self.tracked.entry(document.id).or_default();
        if let Some(entry) = &tracked.entry
            && tracked.stored.as_ref() == Some(document)
        {
            remember_for_tab(entry);
            return None;
        }
        Some(Entry {
            key: format!("{}-{}", self.key_prefix, document.id),
            title: document.title.clone(),
            about: document.about.clone(),
            vertices: document.network.vertices.len(),
            edges: document.network.links.len(),
            saved: js_sys::Date::now(),
            edited: tracked.is_edited,
            summary: summary(document),
            deployment: store::deployment(),
        })
    }
}

fn save(app: App) {
    let Some(document) = with_saver(|saver| saver.unsaved.take()) else {
        return;
    };
    let Some(entry) = with_saver(|saver| saver.new_entry(&document)) else {
        return;
    };
    // Some browsers put this question to the user, so it waits until there is work to lose.
    if entry.edited && !with_saver(|saver| std::mem::replace(&mut saver.has_asked_to_persist, true))
    {
        spawn_local(async { drop(store::ask_to_persist().await) });
    }

    // If the store is open, the write begins at once, so that it survives the closing of the page.
    let json = Project::from(&document).to_json();
    let open_store = with_saver(|saver| saver.store.clone());
    let begun_write = open_store.map(|store| (store.put(&entry, &json), store));
    remember_for_tab(&entry);
    spawn_local(async move {
        let write = async {
            if let Some((write, store)) = begun_write {
                return write.await.map(|()| store);
            }
            let store = Store::open().await?;
            store.put(&entry, &json).await.map(|()| store)
        };
        match write.await {
            Ok(store) => {
                let replaced = record_success(app, entry, document);
                // Failing to prune the list loses nothing, so it needs no warning.
                prune(&store, replaced).await.ok();
            }
            Err(error) => report_failure(app, error),
        }
    });
}

/// The settings and the plan in a few words.
fn summary(document: &Document) -> String {
    let settings = &document.settings;
    let mut parts = Vec::new();
    if let Some(alpha) = settings.alpha {
        parts.push(format!("probability {alpha}"));
    }
    if !settings.sources.is_empty() {
        parts.push(counted(settings.sources.len(), "source"));
    }
    parts.push(match (document.plan.len(), settings.budget) {
        (0, OPEN_BUDGET) => format!("{}, no plan", settings.written_budget()),
        (0, budget) => format!("budget {budget}, no plan"),
        (added, _) => format!("{added} added"),
    });
    if let Some(outcome) = document.outcome() {
        let reaches = [outcome.before, outcome.after];
        let notation = Notation::for_reaches(reaches.map(|reach| reach.estimate.ln()));
        let figure = outcome.after.estimate.written_as(notation).headline();
        parts.push(format!("{} {figure}", notation.heading().to_lowercase()));
    }
    parts.join(" · ")
}

/// Whether `entry` holds the document that this tab has open.
pub fn is_open(app: App, entry: &Entry) -> bool {
    let id = app.document.read_untracked().id;
    let open_key = with_saver(|saver| Some(saver.tracked.get(&id)?.entry.as_ref()?.key.clone()));
    open_key.as_ref() == Some(&entry.key)
}

/// Records a save. Returns the entry of an earlier visit that it replaces, if there is one.
fn record_success(app: App, entry: Entry, document: Document) -> Option<Entry> {
    if let Some(notice) = with_saver(|saver| saver.failure_notice.take()) {
        app.dismiss(notice);
        app.notify("Autosave works again.");
    }
    with_saver(|saver| {
        // Only the latest snapshot is kept, since a graph may be large.
        for tracked in saver.tracked.values_mut() {
            tracked.stored = None;
        }
        let tracked = saver.tracked.entry(document.id).or_default();
        tracked.stored = Some(document);
        let earlier = tracked.entry.replace(entry.clone());
        earlier.filter(|earlier| earlier.key != entry.key)
    })
}

fn report_failure(app: App, error: JsValue) {
    // The next save opens the store again.
    with_saver(|saver| saver.store = None);
    if with_saver(|saver| saver.failure_notice.is_some()) {
        return;
    }
    // This is what a sandboxed frame gives, and each browser has its own obscure words for it.
    let exception = error.dyn_ref::<web_sys::DomException>();
    let reason = if exception.is_some_and(|it| it.name() == "SecurityError") {
        "the page may store nothing here".to_owned()
    } else {
        browser::reason(error)
    };
    let notice = app.warn_until_dismissed(format!(
        "Autosave failed: {reason}. Your work is lost on reload unless you use Save."
    ));
    with_saver(|saver| saver.failure_notice = Some(notice));
}

/// Drops the oldest entries, and `replaced` unless its own tab has written to it since.
async fn prune(store: &Store, replaced: Option<Entry>) -> Result<(), JsValue> {
    with_saver(|saver| saver.store = Some(store.clone()));
    let mut room_for_edited = MAX_EDITED_ENTRIES;
    let mut room_for_unedited = MAX_UNEDITED_ENTRIES;
    for entry in store.entries().await? {
        // An entry that names no deployment may belong to another.
        if entry.deployment.is_empty() {
            continue;
        }
        let room = if entry.edited {
            &mut room_for_edited
        } else {
            &mut room_for_unedited
        };
        if *room == 0 || Some(&entry) == replaced.as_ref() {
            store.remove(&entry.key).await?;
        } else {
            *room -= 1;
        }
    }
    Ok(())
}

/// Opens this tab's last document, or else the newest of any tab of this deployment.
pub async fn restore(app: App) -> Result<(), JsValue> {
    // Without storage there is nothing to restore, and the first save says so.
    let Ok(store) = Store::open().await else {
        return Ok(());
    };
    with_saver(|saver| saver.store = Some(store.clone()));
    let entries = store.entries().await?;
    let tab_key = session_storage().and_then(|storage| storage.get_item(TAB_KEY).ok()?);
    let of_this_tab = entries.iter().find(|it| Some(&it.key) == tab_key.as_ref());
    let of_this_deployment = entries.iter().find(|it| !it.deployment.is_empty());
    if let Some(entry) = of_this_tab.or(of_this_deployment).or(entries.first()) {
        let document = load(&store, entry).await?;
        if app.document.read_untracked().is_placeholder() {
            app.open(document);
        }
    }
    Ok(())
}

async fn load(store: &Store, entry: &Entry) -> Result<Document, JsValue> {
    let json = store.document(&entry.key).await?;
    let project = ask(Request::Project(json), content!(*Project)).await?;
    let document = Document {
        about: entry.about.clone(),
        ..Document::from(project)
    };
    let tracked = Tracked {
        entry: Some(entry.clone()),
        stored: Some(document.clone()),
        is_edited: entry.edited,
    };
    with_saver(|saver| saver.tracked.insert(document.id, tracked));
    Ok(document)
}

/// Opens an entry of the list of recent work.
pub fn reopen(files: Files, entry: Entry) {
    files.begin(entry.title.clone(), async move {
        match async { load(&Store::open().await?, &entry).await }.await {
            Ok(document) => files.show_project(document),
            Err(error) => files.fail(None, &browser::reason(error)),
        }
    });
}
