//! Opening the project that the page's address carries.

use leptos::prelude::*;
use reachlab::internal::formats::LINK_PREFIX;
use reachlab::internal::job::Request;
use wasm_bindgen_futures::spawn_local;

use super::importing::Files;
use crate::address::{self, PROJECT};
use crate::workers::{ask, content};

/// Returns whether the address had a project that could be opened.
pub async fn open(files: Files) -> bool {
    let Some(packed) = address::get(PROJECT) else {
        return false;
    };
    let request = Request::Project(format!("{LINK_PREFIX}{packed}"));
    let project = match ask(request, content!(*Project)).await {
        Ok(project) => project,
        Err(message) => {
            files.fail(None, &message);
            return false;
        }
    };
    let had_work = !files.app.document.read_untracked().is_placeholder();
    files.show_project(project.into());
    if address::is_embedded() {
        return true;
    }
    if had_work {
        files
            .app
            .notify("Opened the link. What you had before is under Open, and Undo brings it back.");
    }
    // From here on a reload gives the user's own changes, not the link again.
    address::set(PROJECT, None);
    true
}

/// Opens the project, if there is one, after the address has changed.
pub fn follow(files: Files) {
    spawn_local(async move {
        open(files).await;
    });
}
