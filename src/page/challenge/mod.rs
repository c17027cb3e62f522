//! Challenges: a student places the edges by hand, and is scored against the best that can be done.
//!
//! A document is a challenge while it has a [`Challenge`], so links, undo and the autosave all carry one.

mod class;
mod menu;
mod panel;
mod score;

use leptos::ev;
use leptos::prelude::*;
use reachlab::internal::classroom::Difficulty;
use reachlab::internal::formats::Challenge;
use reachlab::internal::job::Request;
use wasm_bindgen_futures::spawn_local;

pub use menu::Menu;

use crate::address::{self, LESSON, PUZZLE};
use crate::files::Inbox;
use crate::lessons;
use crate::state::{App, Document, Tool};
use crate::ui::new_seed;
use crate::workers::{ask, content};

/// What takes the side panel's place.
#[derive(Clone, Copy, PartialEq)]
enum Guide {
    /// The challenge whose document has this origin.
    Challenge(u32),
    Class,
}

/// Shows the class's answers while they are collected, and else the challenge whenever the document is one. Opens the
/// puzzle that the page's address names.
pub fn listen(app: App) {
    let inbox = expect_context::<Inbox>();
    let wanted = Memo::new(move |_| match inbox.is_open.get() {
        true => Some(Guide::Class),
        false => app.document.with(|document| {
            document
                .challenge
                .as_ref()
                .map(|_| Guide::Challenge(document.origin))
        }),
    });
    let guided = Memo::new(move |_| app.is_guided());
    let shown = StoredValue::new(None);
    Effect::new(move || {
        let now = wanted.get();
        let guided = guided.get();
        let before = shown.get_value();
        if address::get(LESSON).is_some() && guided && now != Some(Guide::Class) {
            return shown.set_value(None);
        }
        match now {
            // Another document has been opened in the sandbox.
            Some(Guide::Class) if before == now && !guided => inbox.is_open.set(false),
            Some(guide) if now != before || !guided => {
                app.stage.tool.set(Tool::Explore);
                app.guide.set(Some(ViewFn::from(move || match guide {
                    Guide::Class => class::class(app, inbox),
                    Guide::Challenge(_) => panel::panel(app, inbox),
                })));
            }
            None if before.is_some() => app.guide.set(None),
            _ => {}
        }
        shown.set_value(now);
    });
    let follow = move || {
        address::get(PUZZLE)
            .into_iter()
            .for_each(|id| open_puzzle(app, inbox, id))
    };
    follow();
    window_event_listener(ev::hashchange, move |_| follow());
}

/// Opens the fresh puzzle of `seed`, or of a seed that nobody chose.
fn open_fresh(app: App, inbox: Inbox, difficulty: Difficulty, seed: Option<u64>) {
    if let Some(seed) = seed.or_else(|| new_seed(app)) {
        app.notify("Making a puzzle…");
        open_puzzle(app, inbox, difficulty.puzzle_id(seed));
    }
}

fn open_puzzle(app: App, inbox: Inbox, id: String) {
    app.dialog.set(None);
    spawn_local(async move {
        match ask(Request::Puzzle(id.clone()), content!(*Puzzle)).await {
            Ok((exhibit, prompt)) => {
                let challenge = Some(Challenge {
                    prompt,
                    puzzle: Some(id),
                    ..Challenge::default()
                });
                inbox.is_open.set(false);
                app.open(Document {
                    challenge,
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
