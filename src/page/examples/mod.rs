//! The gallery of examples, and opening one.

mod form;
pub mod thumbnail;

use leptos::prelude::*;
use reachlab::internal::graph::generators::{GENERATORS, Generated, Generator, Recipe, Shelf};
use reachlab::internal::graph::{GraphData, Settings};
use reachlab::internal::job::Request;
use wasm_bindgen_futures::spawn_local;

use crate::state::{App, Document, Tool, use_app};
use crate::ui::{Dialog, Icon, button, icon_button};
use crate::workers::{ask, content};

/// Opens the example of the first screen, unless something else has been opened by the time that it is ready.
pub fn open_first(app: App) {
    spawn_local(async move {
        match generate(
            GENERATORS[0].id,
            Request::Generate(Recipe::new(GENERATORS[0].id)),
        )
        .await
        {
            _ if app.document.read_untracked().origin != 0 => {}
            Ok(document) => app.open_solved(document),
            Err(message) => app.warn(message),
        }
    });
}

/// A generated network as a document. A construction comes with the paper's edges as its plan.
async fn generate(id: &str, request: Request) -> Result<Document, String> {
    let generator = Generator::find(id).map_err(|error| error.to_string())?;
    let Generated {
        network,
        settings,
        solution,
    } = ask(request, content!(*Generate)).await?;
    let credit = generator
        .credit
        .map(|credit| format!(" Data: {credit}."))
        .unwrap_or_default();
    let about = format!("{}{credit}", generator.summary);
    Ok(Document {
        about,
        plan: solution,
        ..Document::new(generator.name, network, settings)
    })
}

/// Leaves the gallery, and any lesson, for the sandbox.
fn leave_for_sandbox(app: App, tool: Tool) {
    app.dialog.set(None);
    app.guide.set(None);
    app.choose_tool(tool);
}

fn open(app: App, recipe: Recipe) {
    leave_for_sandbox(app, Tool::Explore);
    spawn_local(async move {
        match generate(&recipe.generator.clone(), Request::Generate(recipe)).await {
            Ok(document) if document.plan.is_empty() => app.open_solved(document),
            Ok(document) => {
                app.open(document);
                app.notify("The added edges are the paper's. Improve looks for a plan of its own.");
            }
            Err(message) => app.warn(message),
        }
    });
}

#[component]
pub fn Gallery() -> impl IntoView {
    let app = use_app();
    let blank = move || {
        app.open(Document::new(
            "Untitled",
            GraphData::default(),
            Settings {
                budget: 1,
                ..Settings::default()
            },
        ));
        leave_for_sandbox(app, Tool::Draw);
    };
    let shelf = move |shelf: Shelf| {
        let cards = GENERATORS
            .iter()
            .filter(|generator| generator.shelf == shelf)
            .map(|generator| card(app, generator));
        view! { <h3>{shelf.title()}</h3><ul class="cards">{cards.collect_view()}</ul> }
    };
    view! {
        <Dialog title="Examples" class="wide gallery">
            <div class="lead">
                <p>"Choose a graph, or draw your own. Undo brings back the one that is open now."</p>
                {button("", "Blank sheet", blank)}
            </div>
            {Shelf::ALL.into_iter().map(shelf).collect_view()}
        </Dialog>
    }
}

fn card(app: App, generator: &'static Generator) -> impl IntoView {
    let thumbnail = thumbnail::thumbnail(Signal::stored(Recipe::new(generator.id)));
    let label = format!("Adjust: {}", generator.name);
    let adjust = move || app.show_dialog(move || form::form(app, generator));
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
