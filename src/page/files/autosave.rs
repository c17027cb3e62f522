//! Keeps each document in the browser as it changes, and brings the last one back.
//!
//! A document is saved under a key that only this visit writes to, so neither another document nor another tab can
//! overwrite it.

use std::collections::BTreeMap;

use leptos::ev;
use leptos::prelude::*;
use reachlab::internal::formats::Project;
use reachlab::internal::job::Request;
use reachlab::internal::text::{Notation, counted};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;

use super::browser;
use super::importing::Files;
use super::store::{self, Entry, Store};
use crate::state::{App, Document};
use crate::workers::{Task, ask, content, sleep};

/// How many documents are kept that were edited, and how many that were only opened.
const KEPT: [usize; 2] = [30, 6];
/// Where a tab notes the key of its document.
const TAB_KEY: &str = "reachlab-document";
/// How the warning of a failed save starts.
const FAILED: &str = "Autosave failed";

/// What is known of a document that has been open in this visit.
#[derive(Default)]
struct Slot {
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
    visit: String,
    slots: BTreeMap<u32, Slot>,
    unsaved: Option<Document>,
    has_failed: bool,
    has_asked_to_persist: bool,
}

thread_local! {
    static SAVER: std::cell::RefCell<Saver> = Default::default();
}

fn with_saver<T>(change: impl FnOnce(&mut Saver) -> T) -> T {
    SAVER.with_borrow_mut(change)
}

fn tab() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}

/// Saves the document from now on.
pub fn start(app: App) {
    with_saver(|saver| saver.visit = format!("{}-{}", js_sys::Date::now(), js_sys::Math::random()));
    Effect::new(move |_: Option<Task>| {
        notice(app, app.document.get());
        let wait = if untrack(|| app.is_large()) {
            1500
        } else {
            250
        };
        Task::spawn(async move {
            sleep(wait).await;
            save(app);
        })
    });
    window_event_listener(ev::pagehide, move |_| save(app));
    window_event_listener_untyped("visibilitychange", move |_| save(app));
    window_event_listener(ev::beforeunload, move |_| save(app));
}

/// Marks `document` as to be saved. The one that it replaces is saved first.
fn notice(app: App, document: Document) {
    if with_saver(|saver| {
        saver
            .unsaved
            .as_ref()
            .is_some_and(|unsaved| unsaved.origin != document.origin)
    }) {
        save(app);
    }
    let (undo, redo) = app
        .history
        .with_untracked(|history| (history.next_undo(), history.next_redo()));
    let is_first_example =
        undo.or(redo).is_none() && !document.about.is_empty() && document.challenge.is_none();
    let is_lesson = untrack(|| app.is_guided()) && document.challenge.is_none();
    if document.origin == 0
        || is_lesson
        || is_first_example && !with_saver(|saver| saver.slots.contains_key(&document.origin))
    {
        return;
    }
    with_saver(|saver| {
        saver.slots.entry(document.origin).or_default().is_edited |=
            undo.is_some_and(|name| name != "open");
        saver.unsaved = Some(document);
    });
}

fn save(app: App) {
    let Some(document) = with_saver(|saver| saver.unsaved.take()) else {
        return;
    };
    let prepared = with_saver(|saver| {
        let slot = saver.slots.entry(document.origin).or_default();
        if let Some(entry) = slot
            .entry
            .as_ref()
            .filter(|_| slot.stored.as_ref() == Some(&document))
        {
            tab().map(|tab| tab.set_item(TAB_KEY, &entry.key));
            return None;
        }
        let entry = Entry {
            key: format!("{}-{}", saver.visit, document.origin),
            title: document.title.clone(),
            about: document.about.clone(),
            vertices: document.network.vertices.len(),
            edges: document.network.links.len(),
            saved: js_sys::Date::now(),
            edited: slot.is_edited,
            summary: summary(&document),
            deployment: store::deployment(),
        };
        Some((saver.store.clone(), entry))
    });
    let Some((store, entry)) = prepared else {
        return;
    };
    // Some browsers put the question to the user, so it waits until there is work to lose.
    if entry.edited && !with_saver(|saver| std::mem::replace(&mut saver.has_asked_to_persist, true))
    {
        spawn_local(async { drop(store::ask_to_persist().await) });
    }
    let json = Project::from(&document).to_json();
    let written = store.as_ref().map(|store| store.put(&entry, &json));
    tab().map(|tab| tab.set_item(TAB_KEY, &entry.key));
    spawn_local(async move {
        let saved = async {
            let store = if let Some(store) = store {
                store
            } else {
                Store::open().await?
            };
            if let Some(written) = written {
                written.await?
            } else {
                store.put(&entry, &json).await?
            }
            Ok::<_, JsValue>(store)
        };
        match saved.await {
            // A tidy list is not worth a warning.
            Ok(store) => tidy(&store, confirm(app, entry, document))
                .await
                .unwrap_or_default(),
            Err(error) => report_failure(app, error),
        }
    });
}

fn summary(document: &Document) -> String {
    let Document { settings, plan, .. } = document;
    let reach = document.outcome().map(|outcome| {
        let notation =
            Notation::for_reaches([outcome.before, outcome.after].map(|reach| reach.estimate.ln()));
        format!(
            "{} {}",
            notation.heading().to_lowercase(),
            outcome.after.estimate.written_as(notation).headline()
        )
    });
    let parts = [
        settings.alpha.map(|alpha| format!("probability {alpha}")),
        (!settings.sources.is_empty()).then(|| counted(settings.sources.len(), "source")),
        Some(if plan.is_empty() {
            format!("budget {}, no plan", settings.budget)
        } else {
            format!("{} added", plan.len())
        }),
        reach,
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// Whether `entry` holds the document that this tab has open.
pub fn is_open(app: App, entry: &Entry) -> bool {
    let origin = app.document.read_untracked().origin;
    with_saver(|saver| {
        saver
            .slots
            .get(&origin)
            .and_then(|slot| slot.entry.as_ref())
            .is_some_and(|own| own.key == entry.key)
    })
}

/// Records a save, and gives the entry of an earlier visit that it takes the place of.
fn confirm(app: App, entry: Entry, document: Document) -> Option<Entry> {
    if with_saver(|saver| std::mem::take(&mut saver.has_failed)) {
        app.notices
            .update(|notices| notices.retain(|notice| !notice.text.starts_with(FAILED)));
        app.notify("Autosave works again.");
    }
    with_saver(|saver| {
        saver.slots.values_mut().for_each(|slot| slot.stored = None);
        let slot = saver.slots.entry(document.origin).or_default();
        slot.stored = Some(document);
        slot.entry
            .replace(entry.clone())
            .filter(|old| old.key != entry.key)
    })
}

fn report_failure(app: App, error: JsValue) {
    // The next save opens the store anew.
    with_saver(|saver| saver.store = None);
    if !with_saver(|saver| std::mem::replace(&mut saver.has_failed, true)) {
        // As in a sandboxed frame, where each browser has its own obscure words for it.
        let is_barred = error
            .dyn_ref::<web_sys::DomException>()
            .is_some_and(|error| error.name() == "SecurityError");
        let reason = if is_barred {
            "the page may store nothing here".to_owned()
        } else {
            browser::reason(error)
        };
        app.warn_lastingly(format!(
            "{FAILED}: {reason}. Your work is lost on reload unless you use Save."
        ));
    }
}

/// Drops the oldest entries, and `replaced` unless its own tab has written to it since. An entry that names no
/// deployment may be another's, and stays.
async fn tidy(store: &Store, replaced: Option<Entry>) -> Result<(), JsValue> {
    with_saver(|saver| saver.store = Some(store.clone()));
    let mut room = KEPT;
    for entry in store
        .entries()
        .await?
        .into_iter()
        .filter(|entry| !entry.deployment.is_empty())
    {
        let left = &mut room[usize::from(!entry.edited)];
        if *left == 0 || Some(&entry) == replaced.as_ref() {
            store.remove(&entry.key).await?;
        } else {
            *left -= 1;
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
    let own = tab().and_then(|tab| tab.get_item(TAB_KEY).ok()?);
    let newest = entries
        .iter()
        .find(|entry| !entry.deployment.is_empty())
        .or(entries.first());
    if let Some(entry) = entries
        .iter()
        .find(|entry| Some(&entry.key) == own.as_ref())
        .or(newest)
    {
        let document = load(&store, entry).await?;
        if app.document.read_untracked().origin == 0 {
            app.open(document);
        }
    }
    Ok(())
}

async fn load(store: &Store, entry: &Entry) -> Result<Document, JsValue> {
    let project = ask(
        Request::Project(store.document(&entry.key).await?),
        content!(*Project),
    )
    .await?;
    let document = Document {
        about: entry.about.clone(),
        ..Document::from(project)
    };
    let slot = Slot {
        entry: Some(entry.clone()),
        stored: Some(document.clone()),
        is_edited: entry.edited,
    };
    with_saver(|saver| saver.slots.insert(document.origin, slot));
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
