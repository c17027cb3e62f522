//! Settings: the table that declares each one, and the plain data that holds a problem's.
//!
//! A [`Setting`] gives a name, a [`Range`], a default, its conflicts and its help. The command
//! line's flags, Python's keywords and every check of a value are made from [`SETTINGS`]. To add a
//! numeric setting of the problem, give [`Settings`] a field, declare it in `table.rs`, and give
//! the library's `Options` a method for it.

mod data;
mod given;
mod range;
mod setting;
mod table;
mod wording;

pub use data::{OPEN_BUDGET, Settings};
pub use given::GivenSettings;
pub use range::{Choice, Range, Value};
pub use setting::{Conflict, DefaultValue, Field, Need, Section, Setting, SettingError, Stage};
pub use table::*;
