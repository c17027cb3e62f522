//! The dialog with a card for each generator.

use leptos::prelude::*;
use reachlab::internal::graph::generators::{Category, GENERATORS, Generator, Recipe};

use super::form::form;
use super::opening::{open, open_blank_sheet};
use super::thumbnail;
use crate::state::{App, use_app};
use crate::ui::{Dialog, Icon, button, icon_button};

#[component]
pub fn Gallery() -> impl IntoView {
    let app = use_app();
    let shelf = move |shelf: Category| {
        let cards = GENERATORS
            .iter()
            .filter(|generator| generator.category == shelf)
            .map(|generator| card(app, generator));
        view! { <h3>{shelf.title()}</h3><ul class="cards">{cards.collect_view()}</ul> }
    };
    view! {
        <Dialog title="Examples" class="wide gallery">
            <div class="lead">
                <p>"Choose a graph, or draw your own. Undo brings back the one that is open now."</p>
                {button("", "Blank sheet", move || open_blank_sheet(app))}
            </div>
            {Category::ALL.into_iter().map(shelf).collect_view()}
        </Dialog>
    }
}

fn card(app: App, generator: &'static Generator) -> impl IntoView {
    let thumbnail = thumbnail::thumbnail(Signal::stored(Recipe::new(generator.id)));
    let label = format!("Adjust: {}", generator.name);
    let go_back = |app: App| app.show_dialog(Gallery);
    let adjust = move || app.show_dialog(move || form(app, generator, go_back));
    view! {
        <li>
            <button class="card" on:click=move |_| open(app, Recipe::new(generator.id))>
                {thumbnail::view(thumbnail)}
                <b>{generator.name}</b>
                <span>{generator.summary}</span>
                {generator.credit.map(|credit| view! { <small>{credit}</small> })}
            </button>
            {(!generator.parameters.is_empty()).then(|| icon_button(Icon::Sliders, label, adjust))}
        </li>
    }
}
