//! Opens the built-in puzzles.

use leptos::prelude::*;
use reachlab::internal::classroom::Difficulty;
use reachlab::internal::formats::Challenge;
use reachlab::internal::job::Request;
use wasm_bindgen_futures::spawn_local;

use crate::address::{self, PUZZLE};
use crate::files::Inbox;
use crate::lessons;
use crate::model::Document;
use crate::state::App;
use crate::ui::random_seed;
use crate::workers::{ask, content};

/// Opens the puzzle that `seed` generates, or else a random one.
pub fn open_generated_puzzle(app: App, inbox: Inbox, difficulty: Difficulty, seed: Option<u64>) {
    if let Some(seed) = seed.or_else(|| random_seed(app)) {
        app.notify("Making a puzzle…");
        open_puzzle(app, inbox, difficulty.puzzle_id(seed));
    }
}

pub fn open_puzzle(app: App, inbox: Inbox, id: String) {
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
