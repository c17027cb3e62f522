//! Small parts that many views use.

mod dialog;
mod elements;
mod fields;
mod formula;
mod icons;
mod number_fields;
mod plot;
pub mod prose;
mod readings;

pub use dialog::Dialog;
pub use elements::{click, focus, scroll_to, target_matches};
pub use fields::{Choice, button, checkbox, field, menu, random_seed, text_box};
pub use formula::formula;
pub use icons::{Icon, icon_button};
pub use number_fields::{number_box, number_field, probability_box};
pub use plot::{Axis, Line, Plot};
pub use readings::{
    checked_reading, latest_reading, placeholder, progress_bar, reading, status_line,
};
