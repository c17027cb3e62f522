//! Finding a vertex by name.

use leptos::prelude::*;
use reachlab::internal::graph::{GraphData, VertexId};

use crate::state::{CameraMove, Target, Tool, use_app};
use crate::ui::Icon;

const MOST_OFFERED: usize = 8;

/// The vertices whose name or id holds `text`: whole matches first, then those that begin with it.
fn matches(network: &GraphData, text: &str) -> Vec<VertexId> {
    let wanted = text.trim().to_lowercase();
    if wanted.is_empty() {
        return Vec::new();
    }
    let rank = |name: &str| {
        name.to_lowercase()
            .find(&wanted)
            .map(|at| (at > 0, name.len()))
    };
    let ranked = network
        .vertices
        .iter()
        .enumerate()
        .filter_map(|(index, vertex)| {
            Some((
                rank(vertex.name())
                    .or_else(|| vertex.label.as_ref().and_then(|_| rank(&vertex.id)))?,
                index,
            ))
        });
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort();
    ranked
        .into_iter()
        .take(MOST_OFFERED)
        .map(|(_, index)| VertexId::new(index))
        .collect()
}

#[component]
pub fn Search() -> impl IntoView {
    let app = use_app();
    let text = RwSignal::new(String::new());
    let active = RwSignal::new(0);
    let found = Memo::new(move |_| matches(&app.network.read(), &text.read()));
    let open = Memo::new(move |_| !text.read().trim().is_empty());
    // Finding a vertex is the same as tapping it, except that it never erases one unseen.
    let take = move |vertex: VertexId| {
        text.set(String::new());
        app.stage.move_camera(CameraMove::Reveal(vertex));
        match app.stage.tool.get_untracked() {
            Tool::Erase => app.stage.picked.set(vec![vertex]),
            _ => app.tap(Target::Vertex(vertex)),
        }
    };
    let key = move |event: web_sys::KeyboardEvent| {
        let found = found.get_untracked();
        let step =
            |by: usize| active.update(|active| *active = (*active + by) % found.len().max(1));
        match event.key().as_str() {
            "ArrowDown" => step(1),
            "ArrowUp" => step(found.len().saturating_sub(1)),
            "Enter" => found
                .get(active.get_untracked())
                .copied()
                .into_iter()
                .for_each(take),
            "Escape" => text.set(String::new()),
            _ => return,
        }
        event.prevent_default();
    };
    let option = move |(index, vertex): (usize, VertexId)| {
        let selected = move || (active.get() == index).to_string();
        view! {
            <li id=format!("found-{index}") role="option" aria-selected=selected on:mousedown=move |_| take(vertex)>
                {app.name(vertex)}
            </li>
        }
    };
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
                aria-expanded=move || open.get().to_string()
                aria-activedescendant=move || (!found.read().is_empty()).then(|| format!("found-{}", active.get()))
                prop:value=text
                on:input=move |event| {
                    text.set(event_target_value(&event));
                    active.set(0);
                }
                on:keydown=key
                on:blur=move |_| text.set(String::new())
            />
            <ul id="found" role="listbox" aria-label="Vertices found" hidden=move || !open.get()>
                {move || found.get().into_iter().enumerate().map(option).collect_view()}
                <li role="option" aria-disabled="true" hidden=move || !found.read().is_empty()>"No such vertex"</li>
            </ul>
        </div>
    }
}
