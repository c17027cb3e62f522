//! The help sheet: the words that the page uses, and its keys.

use leptos::prelude::*;

use crate::address;
use crate::shortcuts::SHORTCUTS;
use crate::state::{App, Tool, use_app};
use crate::ui::{Dialog, button, checkbox};
use crate::words::capitalised;

const WORDS: [(&str, &str); 6] = [
    (
        "World",
        "One flip of every edge's coin: each edge works with its own probability, or fails.",
    ),
    (
        "Proximity",
        "The chance that a world connects two vertices.",
    ),
    (
        "Reach",
        "The least proximity between a source and any vertex. The pair that has it is the worst pair.",
    ),
    (
        "Plan",
        "The edges to add. Improve looks for the plan that raises the reach most.",
    ),
    (
        "Ceiling",
        "A reach that no plan within the budget can beat.",
    ),
    (
        "Interval",
        "Under an estimate, the range that holds the true value 95 times in 100.",
    ),
];

const ON_THE_GRAPH: [(&str, &str); 6] = [
    ("← ↑ ↓ →", "Move to a vertex"),
    ("Page Down", "Visit every vertex in turn"),
    ("Enter", "Use the tool on it"),
    ("N", "New vertex"),
    ("Delete", "Remove the vertex"),
    ("Shift + arrow", "Pan"),
];

fn keys(
    title: &'static str,
    rows: impl IntoIterator<Item = (String, &'static str)>,
) -> impl IntoView {
    let row = |(key, does)| view! { <div><dt><kbd>{key}</kbd></dt><dd>{does}</dd></div> };
    view! { <section><h3>{title}</h3><dl class="keys">{rows.into_iter().map(row).collect_view()}</dl></section> }
}

/// The offer of the single file, and the credits. That file shows them in a dialog, since a frame may open no tabs.
fn copies(app: App) -> AnyView {
    const CREDITS: &str = "Credits and licences";
    let notices = || address::of_part("notices");
    let Some(file) = address::of_single_file() else {
        let dialog = move || view! { <Dialog title=CREDITS class="wide credits"><iframe title=CREDITS src=notices()></iframe></Dialog> };
        return view! {
            <p class="small copies">
                <span>"This is Reachlab in one file. It needs no network, and you may pass it on."</span>
                {button("link", CREDITS, move || app.show_dialog(dialog))}
            </p>
        }
        .into_any();
    };
    view! {
        <p class="small copies">
            <span>
                <a href=file download="reachlab.html">"Download Reachlab as one file"</a>
                ", which runs with no network, from a USB stick or on a course site."
            </span>
            <a href=notices() target="_blank">{CREDITS}</a>
        </p>
    }
    .into_any()
}

#[component]
pub fn Help() -> impl IntoView {
    let app = use_app();
    let preferences = app.preferences;
    let set_single_keys = Callback::new(move |on| preferences.set_single_keys(on));
    let word = |(word, meaning)| view! { <div><dt>{word}</dt><dd>{meaning}</dd></div> };
    let owned = |(key, does): (&str, &'static str)| (key.to_owned(), does);
    let tools = Tool::ALL.map(|tool| (tool.words().1, tool.words().0));
    let editing = tools
        .into_iter()
        .chain([("Ctrl + Z", "Undo"), ("Ctrl + Shift + Z", "Redo")]);
    view! {
        <Dialog title="Help" class="wide help">
            <dl class="words">{WORDS.into_iter().map(word).collect_view()}</dl>
            {copies(app)}
            <div class="columns">
                {keys("Anywhere", SHORTCUTS.iter().map(|shortcut| (capitalised(shortcut.keys[0]), shortcut.does)))}
                {keys("Tools", editing.map(owned))}
                {keys("On the graph", ON_THE_GRAPH.map(owned))}
            </div>
            {checkbox("Use single-key shortcuts", preferences.single_keys.into(), set_single_keys)}
            <p class="small">
                "Your files never leave this browser. The problem and its algorithms are from "
                <cite>"Optimizing Probabilistic Propagation in Graphs by Adding Edges"</cite>
                ", by Bhaskara, Crane, Jain, Mazumder, Sullivan and Yalamanchili."
            </p>
        </Dialog>
    }
}
