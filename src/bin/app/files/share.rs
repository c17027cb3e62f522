//! Links that carry a whole project in their fragment.

use leptos::prelude::*;
use reachlab::internal::formats::{Format, LINK_PREFIX, Project, SourceFile};
use reachlab::internal::job::Export;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::export;
use super::importing::{Files, Source};
use crate::state::{use_app, use_numbers};
use crate::ui::{Dialog, button, grouped, sentence};

/// Some mail and chat programs cut links longer than this.
const SAFE_LENGTH: usize = 2000;

fn fragment_parts() -> Vec<String> {
    location().hash().unwrap_or_default().trim_start_matches('#').split('&').map(str::to_owned).collect()
}

pub fn is_embedded() -> bool {
    let query = location().search().unwrap_or_default();
    fragment_parts()
        .iter()
        .map(String::as_str)
        .chain(query.split(['?', '&']))
        .any(|part| part.split('=').next() == Some("embed"))
}

/// The page's address without its fragment.
fn address() -> String {
    location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

/// Opens the project in the page's address, and tells whether there was one that could be.
pub async fn open_link(files: Files) -> bool {
    let (links, others): (Vec<String>, Vec<String>) =
        fragment_parts().into_iter().partition(|part| part.starts_with(LINK_PREFIX));
    let Some(link) = links.into_iter().next() else { return false };
    let source = Source::new(vec![SourceFile::new("", link)]);
    let import = match source.read().await {
        Ok(import) => import,
        Err((message, _)) => {
            files.fail(None, &message);
            return false;
        }
    };
    let had_work = files.app.document.with_untracked(|document| document.origin != 0);
    files.adopt(source, import);
    if is_embedded() {
        return true;
    }
    if had_work {
        files.app.notify("Opened the link. What you had before is under Open, and Undo brings it back.");
    }
    // From here on a reload gives the user's own changes, not the link again.
    let rest = if others.is_empty() { address() } else { format!("{}#{}", address(), others.join("&")) };
    window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&rest)))
        .unwrap_or_default();
    true
}

pub fn follow_link(files: Files) {
    spawn_local(async move {
        open_link(files).await;
    });
}

/// The link to `project` with a button to copy it, or why there is none. `suffix` goes at its end.
pub fn link_box(project: &Project, suffix: &str) -> AnyView {
    let link = match project.to_fragment() {
        Ok(fragment) => format!("{}#{fragment}{suffix}", address()),
        Err(error) => return view! { <p class="fault" role="alert">{sentence(&error.to_string())}</p> }.into_any(),
    };
    let caution = (link.len() > SAFE_LENGTH).then(|| {
        let text =
            format!("It has {} characters, and some mail and chat programs cut links that long.", grouped(link.len()));
        view! { <p class="small">{text}</p> }
    });
    let (field, status) = (NodeRef::<leptos::html::Input>::new(), RwSignal::new(""));
    let copy = move || {
        let Some(field) = field.get_untracked() else { return };
        field.select();
        // On plain http there is no clipboard.
        let written = window().is_secure_context().then(|| window().navigator().clipboard().write_text(&field.value()));
        spawn_local(async move {
            let is_copied = if let Some(written) = written { JsFuture::from(written).await.is_ok() } else { false };
            status.try_set(if is_copied {
                "Copied."
            } else {
                "The link is selected: copy it with the keyboard or the menu."
            });
        });
    };
    view! {
        <div class="link-box">
            <input node_ref=field type="text" readonly aria-label="Link" value=link on:focus=move |_| field.get_untracked().iter().for_each(|it| it.select()) />
            {button("primary", "Copy", copy)}
            {caution}
            <p class="small" role="status">{status}</p>
        </div>
    }
    .into_any()
}

#[component]
pub fn ShareDialog() -> impl IntoView {
    let (app, numbers) = (use_app(), use_numbers());
    let project = app.document.with_untracked(|document| Project::from(document));
    view! {
        <Dialog title="Share" class="sharing">
            <p>"The link holds the graph, the settings and the plan themselves. Nothing is uploaded."</p>
            {link_box(&project, "")}
            <div class="lead">
                <p class="small">"A saved project holds the same, at any size."</p>
                {button("", "Save the project", move || export::download(app, numbers, Export::Graph(Format::Project), false))}
            </div>
        </Dialog>
    }
}
