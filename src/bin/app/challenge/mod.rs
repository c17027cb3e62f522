//! Challenges: a student places the edges by hand, and is scored against the best that can be done.
//!
//! A document is a challenge while it has a [`Challenge`], so links, undo and the autosave all carry one.

mod menu;
mod panel;
mod score;

use leptos::ev;
use leptos::prelude::*;
use reachlab::internal::formats::Challenge;
use reachlab::internal::job::Request;
use wasm_bindgen_futures::spawn_local;

pub use menu::Menu;

use crate::address::{self, LESSON, PUZZLE};
use crate::lessons;
use crate::state::{App, Document, Tool};
use crate::workers::{ask, content};

/// Shows the challenge whenever the document is one, and opens the puzzle that the page's address names.
pub fn listen(app: App) {
    let challenge =
        Memo::new(move |_| app.document.with(|document| document.challenge.as_ref().map(|_| document.origin)));
    let guided = Memo::new(move |_| app.is_guided());
    let shown = StoredValue::new(None);
    Effect::new(move || {
        let (now, guided) = (challenge.get(), guided.get());
        if address::get(LESSON).is_some() && guided {
            return shown.set_value(None);
        }
        if now.is_some() && (now != shown.get_value() || !guided) {
            app.stage.tool.set(Tool::Explore);
            app.guide.set(Some(ViewFn::from(panel::Panel)));
        } else if now.is_none() && shown.get_value().is_some() {
            app.guide.set(None);
        }
        shown.set_value(now);
    });
    let follow = move || address::get(PUZZLE).into_iter().for_each(|id| open_puzzle(app, id));
    follow();
    window_event_listener(ev::hashchange, move |_| follow());
}

fn open_puzzle(app: App, id: String) {
    app.dialog.set(None);
    spawn_local(async move {
        match ask(Request::Puzzle(id), content!(*Puzzle)).await {
            Ok((exhibit, prompt)) => {
                app.open(Document {
                    challenge: Some(Challenge { prompt, answer: None }),
                    ..lessons::document_of(&exhibit)
                });
            }
            Err(message) => app.warn(message),
        }
        // From here on a reload gives the student's own edges, not the bare puzzle.
        if !address::is_embedded() {
            address::set(PUZZLE, None);
        }
    });
}
