//! Where in the lessons the user is, and how that is kept in step with the page's address.

use leptos::prelude::*;

use crate::address::{self, LESSON, PROJECT, PUZZLE};
use crate::model::{Document, Tool};
use crate::state::App;

/// One screen of one lesson.
#[derive(Clone, Default, PartialEq)]
pub struct Place {
    pub lesson_id: String,
    /// Counted from 0.
    pub screen: usize,
}

impl Place {
    pub fn new(lesson_id: impl Into<String>, screen: usize) -> Self {
        Self {
            lesson_id: lesson_id.into(),
            screen,
        }
    }

    /// Reads `reach.2`, in which screens are counted from 1.
    fn from_address(text: &str) -> Self {
        let (lesson_id, number) = text.split_once('.').unwrap_or((text, "1"));
        Self::new(
            lesson_id,
            number.parse::<usize>().unwrap_or(1).saturating_sub(1),
        )
    }

    pub fn to_address(&self) -> String {
        format!("{}.{}", self.lesson_id, self.screen + 1)
    }
}

/// The user's way through the lessons. Each screen has an entry in the browser's history.
#[derive(Clone, Copy)]
pub struct Course {
    pub app: App,
    pub place: RwSignal<Place>,
    /// Makes the panel that shows the current screen.
    panel: fn(Course) -> AnyView,
    is_open: StoredValue<bool>,
    /// The document that the first lesson took the place of.
    interrupted_work: StoredValue<Document>,
    /// The id of the last document that a lesson showed.
    last_exhibit_id: StoredValue<Option<u32>>,
    /// Whether the last lesson was left for the interrupted work, and not for the sandbox on its
    /// own graph.
    has_returned_to_work: StoredValue<bool>,
}

impl Course {
    pub fn new(app: App, panel: fn(Course) -> AnyView) -> Self {
        Self {
            app,
            place: RwSignal::default(),
            panel,
            is_open: StoredValue::new(false),
            interrupted_work: StoredValue::default(),
            last_exhibit_id: StoredValue::new(None),
            has_returned_to_work: StoredValue::new(false),
        }
    }

    /// Shows the screen that the address names, or closes the lesson if it names none.
    pub fn follow_address(self) {
        if let Some(text) = address::get(LESSON) {
            let place = Place::from_address(&text);
            address::set(LESSON, Some(&place.to_address()));
            self.show(place);
        } else if self.is_open.get_value() {
            self.app.guide.set(None);
            // Back from the first screen leads to the work that was open before it. So does Forward
            // past a lesson that was left for that work.
            let is_in_sandbox = address::was_pushed() && !self.has_returned_to_work.get_value();
            let opens_something_else = address::get(PROJECT).or(address::get(PUZZLE)).is_some();
            if !is_in_sandbox && !opens_something_else {
                self.resume_work();
            }
        }
    }

    /// Notes the open document as the one to return to.
    pub fn interrupt_work(self) {
        // In the sandbox that a lesson ended in, the work to return to is still the earlier one.
        let document = self.app.document.get_untracked();
        if self.last_exhibit_id.get_value() != Some(document.id) {
            self.interrupted_work.set_value(document);
        }
    }

    fn resume_work(self) {
        let work = self.interrupted_work.get_value();
        if !work.is_placeholder() {
            self.app.open(work);
        }
    }

    /// Closes the lesson, and brings back the work that it took the place of.
    pub fn leave(self) {
        // This comes first, since a challenge does not show while the address names a lesson.
        address::push(LESSON, None);
        self.has_returned_to_work.set_value(true);
        self.app.guide.set(None);
        self.resume_work();
    }

    pub fn go_to(self, place: Place) {
        // A new entry drops those after it, and whatever is open by now is the user's own.
        self.has_returned_to_work.set_value(false);
        self.last_exhibit_id.set_value(None);
        address::push(LESSON, Some(&place.to_address()));
        self.show(place);
    }

    fn show(self, place: Place) {
        let app = self.app;
        app.dialog.set(None);
        self.place.set(place);
        if !self.is_open.get_value() {
            self.is_open.set_value(true);
            self.interrupt_work();
            app.stage.tool.set(Tool::Explore);
            app.guide
                .set(Some(ViewFn::from(move || (self.panel)(self))));
        }
    }

    /// Notes that the lesson has left the page. Back returns to it.
    pub fn note_closed(self, exhibit_id: Option<u32>) {
        self.last_exhibit_id.set_value(exhibit_id);
        self.is_open.set_value(false);
        address::push(LESSON, None);
    }
}
