//! The help sheet: the words that the page uses, and its keys.

use leptos::prelude::*;

use crate::address;
use crate::model::Tool;
use crate::model::words::capitalised;
use crate::shortcuts::SHORTCUTS;
use crate::state::{App, use_app};
use crate::ui::{Dialog, button, checkbox};

const GLOSSARY: [(&str, &str); 6] = [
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
        "The least proximity between a source and any vertex. The pair that has it \
         is the worst pair.",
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

const GRAPH_KEYS: [(&str, &str); 6] = [
    ("← ↑ ↓ →", "Move to a vertex"),
    ("Page Down", "Visit every vertex in turn"),
    ("Enter", "Use the tool on it"),
    ("N", "New vertex"),
    ("Delete", "Remove the vertex"),
    ("Shift + arrow", "Pan"),
];

/// A titled list of keys, each with what it does.
fn key_list(title: &'static str, rows: Vec<(String, &'static str)>) -> AnyView {
    let row = |(key, action)| view! { <div><dt><kbd>{key}</kbd></dt><dd>{action}</dd></div> };
    view! {
        <section>
            <h3>{title}</h3>
            <dl class="keys">{rows.into_iter().map(row).collect_view()}</dl>
        </section>
    }
    .into_any()
}

/// Offers the page as a single file, and links to the credits.
fn download_and_credits(app: App) -> AnyView {
    const CREDITS: &str = "Credits and licences";
    let credits_address = || address::of_part("notices");
    if let Some(file) = address::of_single_file() {
        return view! {
            <p class="small copies">
                <span>
                    <a href=file download="reachlab.html">"Download Reachlab as one file"</a>
                    ", which runs with no network, from a USB stick or on a course site."
                </span>
                <a href=credits_address() target="_blank">{CREDITS}</a>
            </p>
        }
        .into_any();
    }
    // The single file shows the credits in a dialog, since a frame may be unable to open tabs.
    let credits_dialog = move || {
        view! {
            <Dialog title=CREDITS class="wide credits">
                <iframe title=CREDITS src=credits_address()></iframe>
            </Dialog>
        }
    };
    view! {
        <p class="small copies">
            <span>"This is Reachlab in one file. It needs no network, and you may pass it on."</span>
            {button("link", CREDITS, move || app.show_dialog(credits_dialog))}
        </p>
    }
    .into_any()
}

#[component]
pub fn Help() -> impl IntoView {
    let app = use_app();
    let preferences = app.preferences;
    let set_single_keys = Callback::new(move |is_on| preferences.set_single_keys(is_on));
    let definition = |(word, meaning)| view! { <div><dt>{word}</dt><dd>{meaning}</dd></div> };
    let shortcuts = SHORTCUTS.iter();
    let page_keys = shortcuts
        .map(|it| (capitalised(it.keys[0]), it.description))
        .collect();
    let mut editing_keys = Tool::ALL
        .map(|it| (it.key().to_owned(), it.name()))
        .to_vec();
    editing_keys.push(("Ctrl + Z".to_owned(), "Undo"));
    editing_keys.push(("Ctrl + Shift + Z".to_owned(), "Redo"));
    let graph_keys = GRAPH_KEYS
        .map(|(key, action)| (key.to_owned(), action))
        .to_vec();
    view! {
        <Dialog title="Help" class="wide help">
            <dl class="words">{GLOSSARY.into_iter().map(definition).collect_view()}</dl>
            {download_and_credits(app)}
            <div class="columns">
                {key_list("Anywhere", page_keys)}
                {key_list("Tools", editing_keys)}
                {key_list("On the graph", graph_keys)}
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
