//! The row above the graph: its name, the tools, the layout and the search.

use leptos::prelude::*;
use reachlab::internal::layout::Layout;
use reachlab::internal::text::counted;

use super::givens::givens;
use super::search::Search;
use crate::model::Tool;
use crate::state::{App, use_app};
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
    let is_guided = move || app.is_guided();
    let givens = move || view! { <p id="givens">{givens(&app.problem.read())}</p> };
    view! {
        <div class="bar">
            <div class="name">
                <h2>{super::rename::title(app)}</h2>
                <p id="size">{size}</p>
                {move || is_guided().then(givens)}
            </div>
            <div class="segments tools" role="group" aria-label="Tool" hidden=is_guided>
                {Tool::ALL.into_iter().map(|tool| tool_button(app, tool)).collect_view()}
            </div>
            <div class="layout" hidden=is_guided>
                <label for="layout" class="unseen">"Layout"</label>
                {layout_menu(app)}
            </div>
            <Search />
        </div>
    }
}

fn tool_button(app: App, tool: Tool) -> impl IntoView {
    let name = tool.name();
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
            title=format!("{name} ({}). {}", tool.key(), tool.hint())
            aria-pressed=move || (app.stage.tool.get() == tool).to_string()
            on:click=move |_| app.choose_tool(tool)
        >
            {icon.view()}
            <span>{name}</span>
        </button>
    }
}

/// The layouts, followed by two commands.
fn layout_menu(app: App) -> AnyView {
    const LAY_OUT_AGAIN: &str = "again";
    const TOGGLE_LABELS: &str = "labels";
    let choices = Signal::derive(move || {
        let network = app.network.read();
        let has_coordinates = network.vertices.iter().any(|it| it.coordinates.is_some());
        let mut choices = Vec::new();
        for (layout, name) in LAYOUTS {
            if has_coordinates || layout != Layout::Coordinates {
                choices.push(Choice {
                    group: "Layout",
                    ..Choice::new(name, name)
                });
            }
        }
        let toggle_labels = if app.preferences.labels.get() {
            "Hide the labels"
        } else {
            "Show the labels"
        };
        choices.push(Choice::new(LAY_OUT_AGAIN, "Lay out again"));
        choices.push(Choice::new(TOGGLE_LABELS, toggle_labels));
        choices
    });
    let chosen = Signal::derive(move || {
        let current = app.document.read().layout;
        let entry = LAYOUTS.iter().find(|&&(layout, _)| layout == current);
        entry.map_or("", |&(_, name)| name).to_owned()
    });
    let choose = Callback::new(move |value: String| {
        if value == TOGGLE_LABELS {
            return app.preferences.toggle_labels();
        }
        app.edit("layout", |document| {
            if let Some(&(layout, _)) = LAYOUTS.iter().find(|&&(_, name)| name == value) {
                document.layout = layout;
            }
            document.is_laid_out = false;
        });
    });
    menu("layout", choices, chosen, choose)
}
