//! An import's notes, as a list.

use leptos::prelude::*;
use reachlab::internal::formats::Note;

/// The doubts first, each marked as one in words as well as in colour.
pub fn notes(notes: &[Note]) -> AnyView {
    let mut notes = notes.to_vec();
    notes.sort_by_key(|note| !note.doubtful);
    let item = |Note { text, doubtful, .. }: Note| view! { <li class:doubt=doubtful>{doubtful.then(|| view! { <b>"Check: "</b> })}{text}</li> };
    view! { <ul class="import-notes">{notes.into_iter().map(item).collect_view()}</ul> }.into_any()
}
