//! The help sheet: the words that the page uses, and its keys.

use leptos::prelude::*;

use crate::shortcuts::SHORTCUTS;
use crate::state::{Tool, use_app};
use crate::ui::{Dialog, checkbox};
use crate::words::capitalised;

const WORDS: [(&str, &str); 6] = [
    ("World", "One flip of every edge's coin: each edge works with its own probability, or fails."),
    ("Proximity", "The chance that a world connects two vertices."),
    ("Reach", "The least proximity between a source and any vertex. The pair that has it is the worst pair."),
    ("Plan", "The edges to add. Improve looks for the plan that raises the reach most."),
    ("Ceiling", "A reach that no plan within the budget can beat."),
    ("Interval", "Under an estimate, the range that holds the true value 95 times in 100."),
];

const ON_THE_GRAPH: [(&str, &str); 6] = [
    ("← ↑ ↓ →", "Move to a vertex"),
    ("Page Down", "Visit every vertex in turn"),
    ("Enter", "Use the tool on it"),
    ("N", "New vertex"),
    ("Delete", "Remove the vertex"),
    ("Shift + arrow", "Pan"),
];

fn keys(title: &'static str, rows: impl IntoIterator<Item = (String, &'static str)>) -> impl IntoView {
    let row = |(key, does)| view! { <div><dt><kbd>{key}</kbd></dt><dd>{does}</dd></div> };
    view! { <section><h3>{title}</h3><dl class="keys">{rows.into_iter().map(row).collect_view()}</dl></section> }
}

#[component]
pub fn Help() -> impl IntoView {
    let preferences = use_app().preferences;
    let set_single_keys = Callback::new(move |on| preferences.set_single_keys(on));
    let word = |(word, meaning)| view! { <div><dt>{word}</dt><dd>{meaning}</dd></div> };
    let owned = |(key, does): (&str, &'static str)| (key.to_owned(), does);
    let tools = Tool::ALL.map(|tool| (tool.words().1, tool.words().0));
    let editing = tools.into_iter().chain([("Ctrl + Z", "Undo"), ("Ctrl + Shift + Z", "Redo")]);
    view! {
        <Dialog title="Help" class="wide help">
            <dl class="words">{WORDS.into_iter().map(word).collect_view()}</dl>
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
