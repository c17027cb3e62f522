//! The page's state: the values of `model` in signals, and the workers' answers that follow them.
//!
//! The document is the user's work, and changes only through the methods in `editing`. Everything
//! else follows from it by itself: the [`Numbers`], the layout, and what the stage shows. Views
//! read the state and call its methods, and own none of it.

mod app;
mod editing;
mod explaining;
mod layout;
mod notices;
mod numbers;
mod preferences;
mod solving;
mod stage;

use leptos::prelude::*;

pub use app::{App, FieldError, use_app};
pub use explaining::use_explaining;
pub use numbers::{Numbers, use_numbers};
pub use preferences::matches_media;
pub use solving::TARGET_FIELD;
pub use stage::{CameraMove, ShownWorlds};

/// Makes the state, and offers it to every view below.
pub fn provide() -> App {
    let app = App::new();
    provide_context(app);
    layout::keep_up_to_date(app);
    solving::stop_outdated_runs(app);
    let numbers = Numbers::new(app);
    provide_context(numbers);
    provide_context(explaining::Explaining::new(app, numbers));
    app
}
