//! Opening the project that the page's address carries.

use leptos::prelude::*;
use reachlab::internal::formats::{LINK_PREFIX, SourceFile};
use wasm_bindgen_futures::spawn_local;

use super::importing::{Files, Source};
use crate::address::{self, PROJECT};

/// Opens it, and tells whether there was one that could be.
pub async fn open(files: Files) -> bool {
    let Some(packed) = address::get(PROJECT) else { return false };
    let source = Source::new(vec![SourceFile::new("", format!("{LINK_PREFIX}{packed}"))]);
    let import = match source.read().await {
        Ok(import) => import,
        Err((message, _)) => {
            files.fail(None, &message);
            return false;
        }
    };
    let had_work = files.app.document.with_untracked(|document| document.origin != 0);
    files.adopt(source, import);
    if address::is_embedded() {
        return true;
    }
    if had_work {
        files.app.notify("Opened the link. What you had before is under Open, and Undo brings it back.");
    }
    // From here on a reload gives the user's own changes, not the link again.
    address::set(PROJECT, None);
    true
}

pub fn follow(files: Files) {
    spawn_local(async move {
        open(files).await;
    });
}
