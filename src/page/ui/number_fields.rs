//! Boxes for numbers. What they accept is decided in `model::fields`.

use leptos::prelude::*;
use reachlab::internal::graph::Probability;
use reachlab::internal::graph::settings::Setting;

use super::fields::{field, text_box};
use crate::model::fields::{NumberField, help, parse_typed};
use crate::state::use_app;

/// The box for a numeric setting of the document.
pub fn number_box(number: NumberField) -> AnyView {
    let app = use_app();
    let text = Signal::derive(move || number.text(&app.document.read()));
    let accept = Callback::new(move |typed: String| {
        let edited = number.enter(&typed, &app.document.read_untracked())?;
        app.commit(number.label, edited);
        Ok(())
    });
    text_box(number.id(), Some(help(number.setting)), text, accept)
}

/// The same as a row of the form, with its label.
pub fn number_field(number: NumberField) -> AnyView {
    field(number.id(), number.label, number_box(number))
}

/// A box for a probability that is not a member of the document's settings, in the range of
/// `setting`. It is blank where `value` is `None`.
pub fn probability_box(
    id: &'static str,
    setting: &'static Setting,
    value: Signal<Option<Probability>>,
    set: Callback<Option<Probability>>,
) -> AnyView {
    let text = Signal::derive(move || value.get().map_or(String::new(), |it| it.to_string()));
    let accept = Callback::new(move |typed: String| {
        let probability = match typed.trim() {
            "" => None,
            typed => Probability::new(parse_typed(setting, typed)?).ok(),
        };
        set.run(probability);
        Ok(())
    });
    text_box(id, None, text, accept)
}
