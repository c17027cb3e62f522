//! Form controls. They take signals and callbacks and not generic closures, so that each is
//! compiled only once.

use leptos::prelude::*;

use crate::state::{App, FieldError, use_app};

/// A button with text. `class` is `primary`, `quiet`, `link` or empty.
pub fn button(
    class: &'static str,
    label: impl Into<String>,
    action: impl Fn() + Send + Sync + 'static,
) -> AnyView {
    fn build(class: &'static str, label: String, action: Callback<()>) -> AnyView {
        let run = move |_| action.run(());
        view! { <button type="button" class=class on:click=run>{label}</button> }.into_any()
    }
    build(class, label.into(), Callback::new(move |()| action()))
}

/// A row of a form: a label, and the control with this id.
pub fn field(id: impl Into<String>, label: &'static str, control: AnyView) -> AnyView {
    let id = id.into();
    view! { <div class="field"><label for=id>{label}</label>{control}</div> }.into_any()
}

/// A box for a typed value. `accept` takes the text, or says what is wrong with it.
///
/// No run starts while a box shows a value that was refused.
pub fn text_box(
    id: impl Into<String>,
    tooltip: Option<String>,
    value: Signal<String>,
    accept: Callback<String, Result<(), String>>,
) -> AnyView {
    let app = use_app();
    let id = id.into();
    let field_id = id.clone();
    let error = Memo::new(move |_| {
        let errors = app.field_errors.read();
        let own = errors.iter().find(|error| error.field_id == field_id)?;
        Some(own.message.clone())
    });
    let field_id = id.clone();
    let set_error = move |message: Option<String>| {
        app.field_errors.try_update(|errors| {
            errors.retain(|error| error.field_id != field_id);
            let field_id = field_id.clone();
            errors.extend(message.map(|message| FieldError { field_id, message }));
        });
    };

    // Another document puts its own value in the box, even if that equals the last one's.
    let value_and_document = Memo::new(move |_| (value.get(), app.document.read().id));
    let input = NodeRef::<leptos::html::Input>::new();
    let clear_error = set_error.clone();
    Effect::new(move || {
        let (text, _) = value_and_document.get();
        if let Some(input) = input.get() {
            input.set_value(&text);
        }
        clear_error(None);
    });
    let clear_error = set_error.clone();
    on_cleanup(move || clear_error(None));

    let on_change = move |event: web_sys::Event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        let refusal = accept.run(input.value()).err();
        // A blank box may stand for a value that the document has already.
        if refusal.is_none()
            && let Some(text) = value.try_get_untracked()
        {
            input.set_value(&text);
        }
        set_error(refusal);
    };
    view! {
        <input
            id=id
            type="text"
            title=tooltip
            autocomplete="off"
            spellcheck="false"
            node_ref=input
            aria-invalid=move || error.read().is_some().to_string()
            on:change=on_change
        />
        {move || error.get().map(|error| view! { <p class="fault" role="alert">{error}</p> })}
    }
    .into_any()
}

/// An entry of a [`menu`].
#[derive(Clone, PartialEq)]
pub struct Choice {
    pub value: String,
    pub label: String,
    /// The heading that it stands under. It is empty for none.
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
        let own_value = value.clone();
        let is_selected = move || chosen.get() == own_value;
        view! { <option value=value prop:selected=is_selected>{label}</option> }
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
    let on_change = move |event| set.run(event_target_checked(&event));
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=checked on:change=on_change />
            {label}
        </label>
    }
    .into_any()
}

/// A random seed that is short enough to write down. If the browser gives none, the user is told.
pub fn random_seed(app: App) -> Option<u64> {
    match getrandom::u32() {
        Ok(bits) => Some(u64::from(bits % 1_000_000)),
        Err(error) => {
            app.warn(format!("The browser gave no random number: {error}."));
            None
        }
    }
}
