//! The row above the graph: its name, the tools, the layout and the search.

use leptos::prelude::*;
use reachlab::internal::layout::Layout;
use reachlab::internal::text::counted;

use super::givens::givens;
use super::search::Search;
use crate::state::{App, Tool, use_app};
use crate::ui::{Choice, Icon, menu};

const LAYOUTS: [(Layout, &str); 3] = [
    (Layout::Force, "Forces"),
    (Layout::Coordinates, "Coordinates"),
    (Layout::Metric, "Implied metric"),
];

#[component]
pub fn Toolbar() -> impl IntoView {
    let app = use_app();
    let size = move || {
        let network = app.network.read();
        format!(
            "{} · {}",
            counted(network.vertices.len(), "vertex"),
            counted(network.links.len(), "edge")
        )
    };
    view! {
        <div class="bar">
            <div class="name">
                <h2>{super::rename::title(app)}</h2>
                <p id="size">{size}</p>
                {move || app.is_guided().then(|| view! { <p id="givens">{givens(app)}</p> })}
            </div>
            <div class="segments tools" role="group" aria-label="Tool" hidden=move || app.is_guided()>
                {Tool::ALL.into_iter().map(|tool| tool_button(app, tool)).collect_view()}
            </div>
            <div class="layout" hidden=move || app.is_guided()>
                <label for="layout" class="unseen">"Layout"</label>
                {layout_menu(app)}
            </div>
            <Search />
        </div>
    }
}

fn tool_button(app: App, tool: Tool) -> impl IntoView {
    let (name, key, hint) = tool.words();
    let icon = match tool {
        Tool::Explore => Icon::Pointer,
        Tool::Draw => Icon::Pencil,
        Tool::Erase => Icon::Eraser,
        Tool::Sources => Icon::Source,
        Tool::Pin => Icon::Pin,
    };
    view! {
        <button
            aria-label=name
            title=format!("{name} ({key}). {hint}")
            aria-pressed=move || (app.stage.tool.get() == tool).to_string()
            on:click=move |_| app.choose_tool(tool)
        >
            {icon.view()}
            <span>{name}</span>
        </button>
    }
}

fn layout_menu(app: App) -> AnyView {
    let choices = move || {
        let placed = app
            .network
            .read()
            .vertices
            .iter()
            .any(|vertex| vertex.coordinates.is_some());
        let offered = LAYOUTS
            .into_iter()
            .filter(|&(layout, _)| placed || layout != Layout::Coordinates);
        let labels = if app.preferences.labels.get() {
            "Hide the labels"
        } else {
            "Show the labels"
        };
        offered
            .map(|(_, name)| Choice {
                group: "Layout",
                ..Choice::new(name, name)
            })
            .chain([
                Choice::new("again", "Lay out again"),
                Choice::new("labels", labels),
            ])
            .collect()
    };
    let chosen = move || {
        let layout = app.document.read().layout;
        LAYOUTS
            .iter()
            .filter(|entry| entry.0 == layout)
            .map(|entry| entry.1)
            .collect()
    };
    let choose = move |name: String| {
        if name == "labels" {
            return app.preferences.toggle_labels();
        }
        let layout = LAYOUTS
            .iter()
            .find(|entry| entry.1 == name)
            .map(|entry| entry.0);
        app.edit("layout", |document| {
            (document.layout, document.arranged) = (layout.unwrap_or(document.layout), false)
        });
    };
    menu(
        "layout",
        Signal::derive(choices),
        Signal::derive(chosen),
        Callback::new(choose),
    )
}
