//! The keys of a presenter's clicker: reveal the answer, go on, go back.

use leptos::ev;
use leptos::prelude::*;

use crate::state::App;
use crate::ui::{click, target_matches};

/// Listens until the lesson is left. `back` goes to the screen before, which may be in the lesson
/// before.
pub fn listen(app: App, is_revealed: Memo<bool>, is_loading: Signal<bool>, back: Callback<()>) {
    let keys = window_event_listener(ev::keydown, move |event| {
        let is_modified = event.alt_key() || event.ctrl_key() || event.meta_key();
        if is_modified || event.default_prevented() || app.dialog.read_untracked().is_some() {
            return;
        }
        // Some clickers send arrows, which a box or a slider needs for itself.
        let in_field = target_matches(&event, "input");
        let takes_arrows = app.preferences.presenter.get_untracked() && !in_field;
        match (event.key().as_str(), takes_arrows) {
            ("PageDown", _) | ("ArrowRight", true) if is_loading.get_untracked() => {}
            ("PageDown", _) | ("ArrowRight", true) => {
                click(if is_revealed.get_untracked() {
                    "next-screen"
                } else {
                    "show-answer"
                });
            }
            ("PageUp", _) | ("ArrowLeft", true) => back.run(()),
            _ => return,
        }
        event.prevent_default();
    });
    on_cleanup(move || keys.remove());
}
