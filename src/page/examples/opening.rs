//! Generates an example and opens it.

use leptos::prelude::*;
use reachlab::internal::graph::generators::{GENERATORS, Generator, Recipe};
use reachlab::internal::graph::{GraphData, Settings};
use reachlab::internal::job::Request;
use wasm_bindgen_futures::spawn_local;

use crate::model::words::credit_line;
use crate::model::{Document, Tool};
use crate::state::App;
use crate::workers::{ask, content};

/// Opens the example of the first screen, unless something else is open by the time it is ready.
pub fn open_first(app: App) {
    spawn_local(async move {
        match generate(Recipe::new(GENERATORS[0].id)).await {
            _ if !app.document.read_untracked().is_placeholder() => {}
            Ok(document) => app.open_and_solve(document),
            Err(message) => app.warn(message),
        }
    });
}

pub fn open(app: App, recipe: Recipe) {
    go_to_sandbox(app, Tool::Explore);
    spawn_local(async move {
        match generate(recipe).await {
            Ok(document) if document.plan.is_empty() => app.open_and_solve(document),
            Ok(document) => {
                app.open(document);
                app.notify("The added edges are the paper's. Improve looks for a plan of its own.");
            }
            Err(message) => app.warn(message),
        }
    });
}

pub fn open_blank_sheet(app: App) {
    let settings = Settings {
        budget: 1,
        ..Settings::default()
    };
    app.open(Document::new("Untitled", GraphData::default(), settings));
    go_to_sandbox(app, Tool::Draw);
}

/// A generated network as a document. A construction comes with the paper's edges as its plan.
async fn generate(recipe: Recipe) -> Result<Document, String> {
    let generator = Generator::find(&recipe.generator).map_err(|error| error.to_string())?;
    let generated = ask(Request::Generate(recipe), content!(*Generate)).await?;
    let about = match generator.credit {
        Some(credit) => format!("{} {}", generator.summary, credit_line(credit)),
        None => generator.summary.to_owned(),
    };
    Ok(Document {
        about,
        plan: generated.solution,
        ..Document::new(generator.name, generated.network, generated.settings)
    })
}

/// Closes the gallery, and any lesson or challenge.
fn go_to_sandbox(app: App, tool: Tool) {
    app.dialog.set(None);
    app.guide.set(None);
    app.choose_tool(tool);
}
