//! Opening a file, by dropping it or by picking it.

use leptos::prelude::*;
use leptos::{ev, html};
use reachlab::internal::formats::{ImportOptions, SourceFile};
use reachlab::internal::graph::Settings;
use reachlab::internal::job::{Request, Response};
use wasm_bindgen_futures::{JsFuture, spawn_local};

use crate::state::{App, Document, use_app};
use crate::ui::sentence;
use crate::workers::ask;

pub fn listen(app: App) {
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        event.prevent_default();
        open(app, event.data_transfer().and_then(|transfer| transfer.files()));
    });
}

#[component]
pub fn OpenButton() -> impl IntoView {
    let (app, picker) = (use_app(), NodeRef::<html::Input>::new());
    let picked = move |event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        open(app, input.files());
        input.set_value("");
    };
    view! {
        <button class="quiet" on:click=move |_| picker.get().iter().for_each(|input| input.click())>"Open"</button>
        <input node_ref=picker type="file" hidden on:change=picked />
    }
}

fn open(app: App, files: Option<web_sys::FileList>) {
    let Some(file) = files.and_then(|files| files.get(0)) else { return };
    spawn_local(async move {
        let Ok(buffer) = JsFuture::from(file.array_buffer()).await else {
            return app.warn(format!("The browser could not read {}.", file.name()));
        };
        let files = vec![SourceFile::new(file.name(), js_sys::Uint8Array::new(&buffer).to_vec())];
        match ask(Request::Import { files, options: ImportOptions::default() }).await {
            Ok(Response::Import(Ok(import))) => {
                app.notify(import.report.summary());
                app.open(Document::new(file.name(), import.network, Settings { budget: 3, ..Settings::default() }));
            }
            Ok(Response::Import(Err(error))) => app.warn(sentence(&error.to_string())),
            Ok(_) => {}
            Err(message) => app.warn(message),
        }
    });
}
