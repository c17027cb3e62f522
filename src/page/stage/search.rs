//! Finding a vertex by name.

use leptos::prelude::*;
use reachlab::internal::graph::{GraphData, VertexId};

use crate::model::{TapTarget, Tool};
use crate::state::{CameraMove, use_app};
use crate::ui::Icon;

const MAX_MATCHES: usize = 8;

/// The vertices whose name or id holds `text`: whole matches first, then those that begin with it.
fn matches(network: &GraphData, text: &str) -> Vec<VertexId> {
    let wanted = text.trim().to_lowercase();
    if wanted.is_empty() {
        return Vec::new();
    }
    let rank = |name: &str| {
        let start = name.to_lowercase().find(&wanted)?;
        Some((start > 0, name.len()))
    };
    let mut ranked = Vec::new();
    for (index, vertex) in network.vertices.iter().enumerate() {
        if let Some(rank) = rank(vertex.name()).or_else(|| rank(&vertex.id)) {
            ranked.push((rank, index));
        }
    }
    ranked.sort();
    ranked
        .into_iter()
        .take(MAX_MATCHES)
        .map(|(_, index)| VertexId::new(index))
        .collect()
}

#[component]
pub fn Search() -> impl IntoView {
    let app = use_app();
    let text = RwSignal::new(String::new());
    let active = RwSignal::new(0);
    let found = Memo::new(move |_| matches(&app.network.read(), &text.read()));
    let is_open = Memo::new(move |_| !text.read().trim().is_empty());
    // Finding a vertex is the same as tapping it, except that it never erases one unseen.
    let choose = move |vertex: VertexId| {
        text.set(String::new());
        app.stage.move_camera(CameraMove::Reveal(vertex));
        match app.stage.tool.get_untracked() {
            Tool::Erase => app.stage.picked.set(vec![vertex]),
            _ => app.tap(TapTarget::Vertex(vertex)),
        }
    };
    let on_key = move |event: web_sys::KeyboardEvent| {
        let found = found.get_untracked();
        let step =
            |by: usize| active.update(|active| *active = (*active + by) % found.len().max(1));
        match event.key().as_str() {
            "ArrowDown" => step(1),
            "ArrowUp" => step(found.len().saturating_sub(1)),
            "Enter" => {
                if let Some(&vertex) = found.get(active.get_untracked()) {
                    choose(vertex);
                }
            }
            "Escape" => text.set(String::new()),
            _ => return,
        }
        event.prevent_default();
    };
    let option = move |(index, vertex): (usize, VertexId)| {
        let selected = move || (active.get() == index).to_string();
        view! {
            <li
                id=format!("found-{index}")
                role="option"
                aria-selected=selected
                on:mousedown=move |_| choose(vertex)
            >
                {app.name(vertex)}
            </li>
        }
    };
    let has_matches = move || !found.read().is_empty();
    let active_id = move || has_matches().then(|| format!("found-{}", active.get()));
    view! {
        <div class="search">
            {Icon::Search.view()}
            <input
                id="search"
                type="text"
                role="combobox"
                placeholder="Find"
                autocomplete="off"
                aria-label="Find a vertex"
                aria-controls="found"
                aria-expanded=move || is_open.get().to_string()
                aria-activedescendant=active_id
                prop:value=text
                on:input=move |event| {
                    text.set(event_target_value(&event));
                    active.set(0);
                }
                on:keydown=on_key
                on:blur=move |_| text.set(String::new())
            />
            <ul id="found" role="listbox" aria-label="Vertices found" hidden=move || !is_open.get()>
                {move || found.get().into_iter().enumerate().map(option).collect_view()}
                <li role="option" aria-disabled="true" hidden=has_matches>"No such vertex"</li>
            </ul>
        </div>
    }
}
