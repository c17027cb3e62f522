//! Showing the lessons. What they say and compute is in the core's `classroom`.

mod asking;
mod cases;
mod clicker;
mod course;
mod exhibit;
mod lesson;
mod menu;

use leptos::ev;
use leptos::prelude::*;

pub use exhibit::document_of;
pub use menu::{Menu, cards, syllabus};

use crate::state::App;
use course::Course;

/// Shows the screen that the page's address names, now and whenever that changes.
pub fn listen(app: App) {
    let course = Course::new(app, lesson::lesson);
    provide_context(course);
    course.follow_address();
    window_event_listener(ev::hashchange, move |_| course.follow_address());
}
