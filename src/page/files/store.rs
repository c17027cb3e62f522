//! Projects in the browser's IndexedDB: their documents in one table, and what lists them in
//! another.

use js_sys::{Array, Promise};
use leptos::prelude::window;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

const ENTRIES: &str = "entries";
const DOCUMENTS: &str = "documents";

/// A line of the list of recent work. It is stored as JSON, so keys may be added but not changed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Entry {
    pub key: String,
    pub title: String,
    pub about: String,
    pub vertices: usize,
    pub edges: usize,
    /// In milliseconds since 1970.
    pub saved: f64,
    /// Whether the user changed anything after opening it.
    pub edited: bool,
    /// Its settings and its plan in a few words, which tell it from other work on the same graph.
    pub summary: String,
    /// The [`deployment`] that stored it. Entries in which it is empty are listed everywhere.
    pub deployment: String,
}

impl Entry {
    /// Returns `None` for a value that is not an entry.
    fn parse(json: JsValue) -> Option<Self> {
        let parsed = js_sys::JSON::parse(&json.as_string()?).ok()?;
        serde_wasm_bindgen::from_value(parsed).ok()
    }
}

/// The folder that this page is served from. Several deployments on one origin share the browser's
/// storage.
pub fn deployment() -> String {
    let path = window().location().pathname().unwrap_or_default();
    format!(
        "{}/",
        path.rsplit_once('/').map_or("", |(folder, _)| folder)
    )
}

/// Asks the browser not to clear the storage by itself. It is free to refuse, and nothing depends
/// on its answer.
pub async fn ask_to_persist() -> Result<JsValue, JsValue> {
    let manager = js_sys::Reflect::get(&window().navigator(), &"storage".into())?;
    let persist: js_sys::Function =
        js_sys::Reflect::get(&manager, &"persist".into())?.dyn_into()?;
    JsFuture::from(Promise::resolve(&persist.call0(&manager)?)).await
}

#[derive(Clone)]
pub struct Store(IdbDatabase);

/// Waits for `request` to finish.
async fn result(request: &IdbRequest) -> Result<JsValue, JsValue> {
    let finished = Promise::new(&mut |done, failed| {
        request.set_onsuccess(Some(&done));
        request.set_onerror(Some(&failed));
    });
    JsFuture::from(finished)
        .await
        .map_err(|event| request.error().ok().flatten().map_or(event, Into::into))?;
    request.result()
}

impl Store {
    pub async fn open() -> Result<Self, JsValue> {
        let request = window()
            .indexed_db()?
            .ok_or("this browser has no storage")?
            .open_with_u32("reachlab", 1)?;
        let upgraded = request.clone();
        let create = Closure::once_into_js(move || -> Result<(), JsValue> {
            let database: IdbDatabase = upgraded.result()?.unchecked_into();
            [ENTRIES, DOCUMENTS]
                .iter()
                .try_for_each(|name| database.create_object_store(name).map(drop))
        });
        request.set_onupgradeneeded(Some(create.unchecked_ref()));
        Ok(Self(result(&request).await?.unchecked_into()))
    }

    fn table(&self, name: &str) -> Result<IdbObjectStore, JsValue> {
        self.0.transaction_with_str(name)?.object_store(name)
    }

    /// Changes both tables or neither. The change is sent at once, so it goes through even as the
    /// page is closed.
    fn change<F: FnOnce([IdbObjectStore; 2]) -> Result<(), JsValue>>(
        &self,
        change: F,
    ) -> impl Future<Output = Result<(), JsValue>> + use<F> {
        let start = || {
            let names = Array::of2(&ENTRIES.into(), &DOCUMENTS.into());
            let transaction = self
                .0
                .transaction_with_str_sequence_and_mode(&names, IdbTransactionMode::Readwrite)?;
            change([
                transaction.object_store(ENTRIES)?,
                transaction.object_store(DOCUMENTS)?,
            ])
            .inspect_err(|_| drop(transaction.abort()))?;
            let finished = Promise::new(&mut |done, failed| {
                transaction.set_oncomplete(Some(&done));
                transaction.set_onabort(Some(&failed));
            });
            // An explicit commit does not wait for the event loop, which a closing page may not run
            // again.
            js_sys::Reflect::get(&transaction, &"commit".into())?
                .unchecked_into::<js_sys::Function>()
                .call0(&transaction)?;
            Ok::<_, JsValue>((transaction, finished))
        };
        let started = start();
        async move {
            let (transaction, finished) = started?;
            JsFuture::from(finished)
                .await
                .map(drop)
                .map_err(|event| transaction.error().map_or(event, Into::into))
        }
    }

    /// This deployment's entries, the newest first.
    pub async fn entries(&self) -> Result<Vec<Entry>, JsValue> {
        let texts = Array::from(&result(&self.table(ENTRIES)?.get_all()?).await?);
        let mut entries: Vec<Entry> = texts.iter().filter_map(Entry::parse).collect();
        let own = deployment();
        entries.retain(|entry| entry.deployment.is_empty() || entry.deployment == own);
        entries.sort_by(|a, b| b.saved.total_cmp(&a.saved));
        Ok(entries)
    }

    pub async fn document(&self, key: &str) -> Result<String, JsValue> {
        let value = result(&self.table(DOCUMENTS)?.get(&key.into())?).await?;
        Ok(value.as_string().ok_or("it is no longer stored")?)
    }

    pub fn put(
        &self,
        entry: &Entry,
        document: &str,
    ) -> impl Future<Output = Result<(), JsValue>> + use<> {
        let key = JsValue::from(&entry.key);
        let listed = serde_json::to_string(entry).unwrap_or_default();
        let values = [&listed, document].map(JsValue::from);
        self.change(move |tables| {
            tables
                .iter()
                .zip(&values)
                .try_for_each(|(table, value)| table.put_with_key(value, &key).map(drop))
        })
    }

    pub async fn remove(&self, key: &str) -> Result<(), JsValue> {
        self.change(|tables| {
            tables
                .iter()
                .try_for_each(|table| table.delete(&key.into()).map(drop))
        })
        .await
    }
}
