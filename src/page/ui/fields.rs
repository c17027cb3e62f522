//! Form controls. Each takes signals and callbacks, not generic closures, so that it is compiled only once.

use leptos::prelude::*;
use reachlab::internal::graph::Probability;

use crate::state::{App, use_app};
use crate::words::sentence;

/// A button with text. `class` is `primary`, `quiet`, `link` or empty.
pub fn button(
    class: &'static str,
    label: impl Into<String>,
    action: impl Fn() + Send + Sync + 'static,
) -> AnyView {
    fn build(class: &'static str, label: String, action: Callback<()>) -> AnyView {
        view! { <button type="button" class=class on:click=move |_| action.run(())>{label}</button> }.into_any()
    }
    build(class, label.into(), Callback::new(move |()| action()))
}

/// A row of a form: a label, and the control with this id.
pub fn field(id: &'static str, label: &'static str, control: AnyView) -> AnyView {
    view! { <div class="field"><label for=id>{label}</label>{control}</div> }.into_any()
}

/// A box for a typed value. `accept` takes the text, or says what is wrong with it. No run starts while a box
/// shows a value that was turned down.
pub fn typed(
    id: &'static str,
    value: Signal<String>,
    accept: Callback<String, Result<(), String>>,
) -> AnyView {
    let app = use_app();
    let error = Memo::new(move |_| {
        app.rejected
            .read()
            .iter()
            .find(|it| it.0 == id)
            .map(|it| it.1.clone())
    });
    let set_error = move |error: Option<String>| {
        app.rejected.try_update(|rejected| {
            rejected.retain(|it| it.0 != id);
            rejected.extend(error.map(|error| (id, error)));
        });
    };
    // Another document puts its own value in the box, even if that is the same as the last one's.
    let shown = Memo::new(move |_| (value.get(), app.document.read().origin));
    let input = NodeRef::<leptos::html::Input>::new();
    Effect::new(move || {
        let text = shown.get().0;
        input.get().iter().for_each(|input| input.set_value(&text));
        set_error(None);
    });
    on_cleanup(move || set_error(None));
    view! {
        <input
            id=id
            type="text"
            autocomplete="off"
            spellcheck="false"
            node_ref=input
            aria-invalid=move || error.with(Option::is_some).to_string()
            on:change=move |event| set_error(accept.run(event_target_value(&event)).err())
        />
        {move || error.get().map(|error| view! { <p class="fault" role="alert">{error}</p> })}
    }
    .into_any()
}

/// A box for a probability, which takes `0.4`, `0,4` or `40%`. It is empty where `value` is `None`.
pub fn probability_field(
    id: &'static str,
    value: Signal<Option<Probability>>,
    set: Callback<Option<Probability>>,
) -> AnyView {
    let text = Signal::derive(move || {
        value
            .get()
            .map(|value| value.to_string())
            .unwrap_or_default()
    });
    let accept = move |text: String| {
        let value = Some(text.trim().replace(',', "."))
            .filter(|text| !text.is_empty())
            .map(|text| text.parse::<Probability>());
        value
            .transpose()
            .map(|value| set.run(value))
            .map_err(|error| sentence(&error.to_string()))
    };
    typed(id, text, Callback::new(accept))
}

/// An entry of a [`menu`].
#[derive(Clone, PartialEq)]
pub struct Choice {
    pub value: String,
    pub label: String,
    /// The heading that it stands under, if not empty.
    pub group: &'static str,
}

impl Choice {
    pub fn new(value: impl Into<String>, label: impl Into<String>) -> Self {
        Self {
            value: value.into(),
            label: label.into(),
            group: "",
        }
    }
}

pub fn menu(
    id: &'static str,
    choices: Signal<Vec<Choice>>,
    chosen: Signal<String>,
    choose: Callback<String>,
) -> AnyView {
    let choices = Memo::new(move |_| choices.get());
    let option = move |Choice { value, label, .. }: Choice| {
        let own = value.clone();
        view! { <option value=value prop:selected=move || chosen.get() == own>{label}</option> }
    };
    let group = move |choices: &[Choice]| {
        let options = choices.iter().cloned().map(option).collect_view();
        match choices[0].group {
            "" => options.into_any(),
            heading => view! { <optgroup label=heading>{options}</optgroup> }.into_any(),
        }
    };
    view! {
        <select id=id on:change=move |event| choose.run(event_target_value(&event))>
            {move || choices.get().chunk_by(|a, b| a.group == b.group).map(group).collect_view()}
        </select>
    }
    .into_any()
}

pub fn checkbox(label: &'static str, checked: Signal<bool>, set: Callback<bool>) -> AnyView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=checked on:change=move |event| set.run(event_target_checked(&event)) />
            {label}
        </label>
    }
    .into_any()
}

/// A seed that nobody chose, short enough to write down.
pub fn new_seed(app: App) -> Option<u64> {
    let drawn = getrandom::u32()
        .inspect_err(|error| app.warn(format!("The browser gave no random number: {error}.")));
    drawn.ok().map(|bits| u64::from(bits % 1_000_000))
}
