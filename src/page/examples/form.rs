//! A generator's form, drawn from its list of parameters, with a live preview.

use leptos::prelude::*;
use reachlab::internal::graph::generators::{Category, Generator, Parameter, Range, Recipe};
use reachlab::internal::text::counted;

use super::opening::open;
use super::thumbnail;
use crate::state::App;
use crate::ui::{Dialog, button, field, random_seed};

/// `go_back` returns to the gallery.
pub fn form(app: App, generator: &'static Generator, go_back: fn(App)) -> impl IntoView {
    let values = generator
        .parameters
        .iter()
        .map(|parameter| (parameter.id.to_owned(), parameter.default.to_owned()));
    let recipe = RwSignal::new(Recipe {
        values: values.collect(),
        ..Recipe::new(generator.id)
    });
    let thumbnail = thumbnail::thumbnail(recipe.into());
    let error = thumbnail.status.error;
    let has_error = move || error.read().is_some();
    let size = move || {
        let thumbnail = thumbnail.fresh()?;
        Some(format!(
            "{} · {}",
            counted(thumbnail.vertex_count, "vertex"),
            counted(thumbnail.edge_count, "edge")
        ))
    };
    let draw_another = move || {
        if let Some(seed) = random_seed(app) {
            recipe.write().seed = seed;
        }
    };
    let inputs = generator
        .parameters
        .iter()
        .enumerate()
        .map(move |(index, parameter)| input(recipe, index, parameter));
    let is_random = generator.category == Category::Random;
    // Enter clicks the button too. The click is handled because a sandboxed frame may have no
    // submit events.
    let submit = move |event: web_sys::MouseEvent| {
        event.prevent_default();
        open(app, recipe.get_untracked());
    };
    view! {
        <Dialog title=generator.name class="recipe">
            <form novalidate>
                <p>{generator.summary}</p>
                {thumbnail::view(thumbnail)}
                <p class="size small" class:fault=has_error aria-live="polite">
                    {move || error.get().or_else(size)}
                </p>
                {inputs.collect_view()}
                <div class="buttons end">
                    {button("quiet", "All examples", move || go_back(app))}
                    {is_random.then(|| button("", "Draw another", draw_another))}
                    <button class="primary" on:click=submit disabled=has_error>"Open"</button>
                </div>
            </form>
        </Dialog>
    }
}

fn input(recipe: RwSignal<Recipe>, index: usize, parameter: &'static Parameter) -> AnyView {
    let Parameter {
        id,
        label,
        range,
        default,
    } = *parameter;
    let set = move |event| recipe.write().values[index].1 = event_target_value(&event);
    let number = |min: f64, max: f64, step: &'static str| {
        view! { <input id=id type="number" min=min max=max step=step value=default on:input=set /> }
            .into_any()
    };
    let control = match range {
        Range::Count { min, max } => number(min as f64, max as f64, "1"),
        Range::Real { min, max } => number(min, max, "any"),
        Range::Groups => {
            view! { <textarea id=id rows="3" prop:value=default on:input=set></textarea> }
                .into_any()
        }
    };
    field(id, label, control)
}
