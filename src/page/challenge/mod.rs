//! Challenges: a student places the edges by hand, and is scored against the best that can be done.
//!
//! A document is a challenge while it has a `Challenge`, so links, undo and the autosave all carry
//! one.

mod class;
mod menu;
mod panel;
mod puzzles;
mod score;

use leptos::ev;
use leptos::prelude::*;

pub use menu::Menu;

use crate::address::{self, LESSON, PUZZLE};
use crate::files::Inbox;
use crate::model::Tool;
use crate::state::App;

/// What takes the side panel's place.
#[derive(Clone, Copy, PartialEq)]
enum Guide {
    /// The challenge whose document has this id.
    Challenge(u32),
    Class,
}

/// Shows the class's answers while they are collected, and else the challenge whenever the document
/// is one. Opens the puzzle that the page's address names.
pub fn listen(app: App) {
    let inbox = expect_context::<Inbox>();
    let wanted = Memo::new(move |_| match inbox.is_open.get() {
        true => Some(Guide::Class),
        false => app.document.with(|document| {
            document
                .challenge
                .as_ref()
                .map(|_| Guide::Challenge(document.id))
        }),
    });
    let is_guided = Memo::new(move |_| app.is_guided());
    let shown = StoredValue::new(None);
    Effect::new(move || {
        let now = wanted.get();
        let is_guided = is_guided.get();
        let before = shown.get_value();
        // An open lesson keeps its panel, unless answers are being collected.
        if address::get(LESSON).is_some() && is_guided && now != Some(Guide::Class) {
            return shown.set_value(None);
        }
        match now {
            // Another document has been opened in the sandbox.
            Some(Guide::Class) if before == now && !is_guided => inbox.is_open.set(false),
            Some(guide) if now != before || !is_guided => {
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
        if let Some(id) = address::get(PUZZLE) {
            puzzles::open_puzzle(app, inbox, id);
        }
    };
    follow();
    window_event_listener(ev::hashchange, move |_| follow());
}
