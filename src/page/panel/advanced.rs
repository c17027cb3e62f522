//! The settings that sit behind a disclosure.

use leptos::prelude::*;
use reachlab::internal::graph::Probability;
use reachlab::internal::oracle::{Effort, Method, OracleOptions};

use super::lengths;
use crate::files::CandidateTable;
use crate::state::{App, use_app};
use crate::ui::{Choice, button, checkbox, field, menu, new_seed, probability_field, typed};

/// The largest whole number that JavaScript holds exactly.
const LARGEST_SEED: u64 = (1 << 53) - 1;

const EFFORTS: &[(Effort, &str)] = &[
    (Effort::Quick, "Quick"),
    (Effort::Standard, "Standard"),
    (Effort::Thorough, "Thorough"),
];
const METHODS: &[(Method, &str)] = &[
    (Method::Auto, "Exact where cheap"),
    (Method::Exact, "Exact only"),
    (Method::Sampled, "Sampled only"),
];

#[component]
pub fn Advanced() -> impl IntoView {
    let app = use_app();
    let new_alpha = Signal::derive(move || app.graph.read().settings.new_alpha);
    let set_new_alpha = move |alpha| {
        app.edit("added edges' probability", |document| {
            document.settings.new_alpha = alpha
        })
    };
    let if_empty = move || match app.graph.read().settings.faults {
        Some(_) => "If empty, each has the one that its length gives.",
        None => "If empty, the same as a typical edge.",
    };
    let new_alpha = view! {
        {probability_field("new-alpha", new_alpha, Callback::new(set_new_alpha))}
        <p class="aside small">{if_empty}</p>
    };
    let restricted = move || {
        let only = Signal::derive(move || app.graph.read().settings.only_candidates);
        let set = move |only| {
            app.edit("allowed pairs", |document| {
                document.settings.only_candidates = only;
                document.drop_disallowed();
            })
        };
        let offered = only.get() || !app.graph.read().settings.candidates.is_empty();
        offered.then(|| checkbox("Add only the listed pairs", only, Callback::new(set)))
    };
    let as_proved = Signal::derive(move || app.options.read().as_proved);
    let set_as_proved = move |on| app.edit("as proved", |document| document.options.as_proved = on);
    view! {
        <details class="advanced">
            <summary>"More settings"</summary>
            {field("new-alpha", "Added edges' probability", new_alpha.into_any())}
            <CandidateTable />
            {restricted}
            {move || app.has_lengths.get().then(|| lengths::max_length(app))}
            {lengths::length_column(app)}
            {field("target", "Aim for a reach of", target(app))}
            {field("effort", "Effort", oracle_menu(app, "effort", EFFORTS, |oracle| &mut oracle.effort))}
            {field("numbers", "Numbers", oracle_menu(app, "numbers", METHODS, |oracle| &mut oracle.method))}
            {field("seed", "Seed", seed(app))}
            {field("epsilon", "Step between guesses, ε", epsilon(app))}
            {checkbox("As proved: the paper's constants, to the letter", as_proved, Callback::new(set_as_proved))}
        </details>
    }
}

fn oracle_menu<T: Copy + PartialEq + Sync>(
    app: App,
    id: &'static str,
    values: &'static [(T, &'static str)],
    place: fn(&mut OracleOptions) -> &mut T,
) -> AnyView {
    let choices: Vec<Choice> = values
        .iter()
        .map(|&(_, name)| Choice::new(name, name))
        .collect();
    let chosen = move || {
        values
            .iter()
            .filter(|entry| entry.0 == *place(&mut app.oracle.get()))
            .map(|entry| entry.1)
            .collect()
    };
    let choose = move |name: String| {
        if let Some(&(value, _)) = values.iter().find(|entry| entry.1 == name) {
            app.edit(id, |document| *place(&mut document.options.oracle) = value);
        }
    };
    menu(
        id,
        choices.into(),
        Signal::derive(chosen),
        Callback::new(choose),
    )
}

/// How many edges does a given reach need?
fn target(app: App) -> AnyView {
    let target = RwSignal::new(Probability::new(0.9).ok());
    let go = move || match target.get_untracked() {
        Some(target) => app.aim_at(target.get()),
        None => app.notify("Type the reach to aim for, such as 0.9."),
    };
    let promise = move || {
        if app.aims_by_cost() {
            "Finds the cheapest plan that will do, and sets the sum."
        } else {
            "Finds how few edges will do, and sets the budget."
        }
    };
    view! {
        {probability_field("target", target.into(), Callback::new(move |value| target.set(value)))}
        {button("", "Go", go)}
        <p class="aside small">{promise}</p>
    }
    .into_any()
}

fn seed(app: App) -> AnyView {
    let set = move |seed: u64| app.edit("seed", |document| document.options.oracle.seed = seed);
    let accept = move |text: String| {
        let seed = text
            .trim()
            .parse()
            .ok()
            .filter(|&seed| seed <= LARGEST_SEED);
        seed.map(set)
            .ok_or_else(|| format!("\"{text}\" is not a whole number from 0 to {LARGEST_SEED}."))
    };
    view! {
        {typed("seed", Signal::derive(move || app.oracle.get().seed.to_string()), Callback::new(accept))}
        {button("", "New seed", move || new_seed(app).into_iter().for_each(set))}
    }
    .into_any()
}

fn epsilon(app: App) -> AnyView {
    let accept = move |text: String| {
        let epsilon = text
            .trim()
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|&epsilon: &f64| epsilon > 0.0 && epsilon.is_finite());
        let set = |epsilon| app.edit("ε", |document| document.options.epsilon = epsilon);
        epsilon
            .map(set)
            .ok_or_else(|| format!("\"{text}\" is not a number above 0."))
    };
    typed(
        "epsilon",
        Signal::derive(move || app.options.read().epsilon.to_string()),
        Callback::new(accept),
    )
}
