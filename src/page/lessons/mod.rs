//! Showing the lessons. What they say and compute is in the core's `classroom`.

mod asking;
mod cases;
mod clicker;
mod exhibit;
mod lesson;
mod menu;

use leptos::ev;
use leptos::prelude::*;

pub use exhibit::document_of;
pub use menu::{Menu, cards, syllabus};

use crate::address::{self, LESSON, PROJECT, PUZZLE};
use crate::state::{App, Document, Tool};

/// A lesson's id, and a screen of it, counted from 0.
type Place = (String, usize);

/// Where in the lessons the user is. Each screen has an entry in the browser's history.
#[derive(Clone, Copy)]
struct Course {
    app: App,
    place: RwSignal<Place>,
    is_open: StoredValue<bool>,
    /// The document that the first lesson took the place of.
    interrupted: StoredValue<Document>,
    /// The origin of the last document that a lesson showed.
    own: StoredValue<Option<u32>>,
    /// Whether the last lesson was left for the interrupted work, and not for the sandbox on its own graph.
    was_left: StoredValue<bool>,
}

/// Shows the screen that the page's address names, now and whenever that changes.
pub fn listen(app: App) {
    let (place, is_open, interrupted, own, was_left) = Default::default();
    let course = Course {
        app,
        place,
        is_open,
        interrupted,
        own,
        was_left,
    };
    provide_context(course);
    course.follow_address();
    window_event_listener(ev::hashchange, move |_| course.follow_address());
}

impl Course {
    fn follow_address(self) {
        if let Some(named) = address::get(LESSON) {
            let (id, number) = named.split_once('.').unwrap_or((&named, "1"));
            let screen = number.parse::<usize>().unwrap_or(1).saturating_sub(1);
            address::set(LESSON, Some(&format!("{id}.{}", screen + 1)));
            self.show((id.to_owned(), screen));
        } else if self.is_open.get_value() {
            self.app.guide.set(None);
            // Back from the first screen leads to the work that was open before it, as Forward does past a lesson that was left.
            let is_in_sandbox = address::was_pushed() && !self.was_left.get_value();
            if !is_in_sandbox && address::get(PROJECT).or(address::get(PUZZLE)).is_none() {
                self.resume();
            }
        }
    }

    /// Notes the open document as the one to return to.
    fn interrupt(self) {
        // Coming back from the sandbox that a lesson ended in, the earlier work is still that one.
        if self.own.get_value() != Some(self.app.document.read_untracked().origin) {
            self.interrupted
                .set_value(self.app.document.get_untracked());
        }
    }

    fn resume(self) {
        let interrupted = self.interrupted.get_value();
        if interrupted.origin != 0 {
            self.app.open(interrupted);
        }
    }

    /// Closes the lesson, and brings back the work that it took the place of.
    fn leave(self) {
        // First, since a challenge does not show while the address names a lesson.
        address::push(LESSON, None);
        self.was_left.set_value(true);
        self.app.guide.set(None);
        self.resume();
    }

    fn go(self, (id, screen): Place) {
        // A new entry drops those after it, and whatever is open by now is the user's own.
        self.was_left.set_value(false);
        self.own.set_value(None);
        address::push(LESSON, Some(&format!("{id}.{}", screen + 1)));
        self.show((id, screen));
    }

    fn show(self, place: Place) {
        let app = self.app;
        app.dialog.set(None);
        self.place.set(place);
        if !std::mem::replace(&mut *self.is_open.write_value(), true) {
            self.interrupt();
            app.stage.tool.set(Tool::Explore);
            app.guide
                .set(Some(ViewFn::from(move || lesson::lesson(self))));
        }
    }

    /// Notes that the lesson has left the page. Back returns to it.
    fn closed(self, own: Option<u32>) {
        self.own.set_value(own);
        self.is_open.set_value(false);
        address::push(LESSON, None);
    }
}
