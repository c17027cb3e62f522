//! An import's notes, as a list.

use leptos::prelude::*;
use reachlab::internal::formats::Note;

/// Lists the doubtful notes first, and marks them in words as well as in colour.
pub fn notes(notes: &[Note]) -> AnyView {
    let mut notes = notes.to_vec();
    notes.sort_by_key(|note| !note.doubtful);
    let item = |note: Note| {
        let warning = note.doubtful.then(|| view! { <b>"Check: "</b> });
        view! { <li class:doubt=note.doubtful>{warning}{note.text}</li> }
    };
    view! { <ul class="import-notes">{notes.into_iter().map(item).collect_view()}</ul> }.into_any()
}
