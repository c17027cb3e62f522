//! The settings under "More settings".

use leptos::prelude::*;
use reachlab::internal::graph::{Probability, settings};
use reachlab::internal::oracle::{Effort, Method, OracleOptions};

use super::lengths;
use crate::files::CandidateTable;
use crate::model::{Aim, fields};
use crate::state::{App, TARGET_FIELD, use_app};
use crate::ui::{
    Choice, button, checkbox, field, menu, number_box, number_field, probability_box, random_seed,
};

/// What the box for a target shows at first.
const SUGGESTED_TARGET: f64 = 0.9;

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
    let rows = |numbers: &[fields::NumberField]| -> Vec<AnyView> {
        numbers.iter().copied().map(number_field).collect()
    };
    let effort = oracle_menu(app, "effort", EFFORTS, |oracle| &mut oracle.effort);
    let method = oracle_menu(app, "numbers", METHODS, |oracle| &mut oracle.method);
    view! {
        <details class="advanced">
            <summary>"More settings"</summary>
            {added_edge_probability(app)}
            <CandidateTable />
            {move || only_listed_pairs(app)}
            {move || app.has_lengths.get().then(|| rows(fields::LENGTH_LIMITS))}
            {lengths::length_column(app)}
            {target(app)}
            {field("effort", "Effort", effort)}
            {field("numbers", "Numbers", method)}
            {seed(app)}
            {rows(fields::SEARCH_PARAMETERS)}
            {as_proved(app)}
        </details>
    }
}

fn added_edge_probability(app: App) -> AnyView {
    let if_empty = move || match app.unbudgeted.read().settings.faults {
        Some(_) => "If empty, each has the one that its length gives.",
        None => "If empty, the same as a typical edge.",
    };
    let number = fields::NEW_ALPHA;
    let control = view! { {number_box(number)} <p class="aside small">{if_empty}</p> };
    field(number.id(), number.label, control.into_any())
}

fn only_listed_pairs(app: App) -> Option<AnyView> {
    let is_on = Signal::derive(move || app.unbudgeted.read().settings.only_candidates);
    let set = Callback::new(move |is_on| {
        app.edit("allowed pairs", |document| {
            document.settings.only_candidates = is_on;
            document.drop_disallowed_edges();
        });
    });
    let has_list = !app.unbudgeted.read().settings.candidates.is_empty();
    (has_list || is_on.get()).then(|| checkbox("Add only the listed pairs", is_on, set))
}

fn as_proved(app: App) -> AnyView {
    let is_on = Signal::derive(move || app.options.read().as_proved);
    let set = Callback::new(move |is_on| {
        app.edit("as proved", |document| document.options.as_proved = is_on);
    });
    checkbox(
        "As proved: the paper's constants, to the letter",
        is_on,
        set,
    )
}

/// A menu for one `member` of the oracle's options. `values` pairs each value with its name.
fn oracle_menu<T: Copy + PartialEq + Sync>(
    app: App,
    id: &'static str,
    values: &'static [(T, &'static str)],
    member: fn(&mut OracleOptions) -> &mut T,
) -> AnyView {
    let names = values.iter().map(|&(_, name)| Choice::new(name, name));
    let choices: Vec<Choice> = names.collect();
    let chosen = Signal::derive(move || {
        let current = *member(&mut app.oracle.get());
        let entry = values.iter().find(|&&(value, _)| value == current);
        entry.map_or("", |&(_, name)| name).to_owned()
    });
    let choose = Callback::new(move |chosen: String| {
        if let Some(&(value, _)) = values.iter().find(|&&(_, name)| name == chosen) {
            app.edit(id, |document| *member(&mut document.options.oracle) = value);
        }
    });
    menu(id, choices.into(), chosen, choose)
}

/// Asks for the smallest plan that gives a chosen reach.
fn target(app: App) -> AnyView {
    let target = RwSignal::new(Probability::new(SUGGESTED_TARGET).ok());
    let set = Callback::new(move |value| target.set(value));
    let start = move || match target.get_untracked() {
        Some(target) => app.start_run(Aim::Target(target.get())),
        None => app.notify(format!(
            "Type the reach to aim for, such as {SUGGESTED_TARGET}."
        )),
    };
    let explanation = move || {
        if app.method_takes_costs() && app.unbudgeted.read().costs_matter() {
            "Finds the cheapest plan that will do, and sets the sum."
        } else {
            "Finds how few edges will do, and sets the budget."
        }
    };
    let control = view! {
        {probability_box(TARGET_FIELD, &settings::TARGET, target.into(), set)}
        {button("", "Go", start)}
        <p class="aside small">{explanation}</p>
    };
    field(TARGET_FIELD, "Aim for a reach of", control.into_any())
}

fn seed(app: App) -> AnyView {
    let draw_another = move || {
        if let Some(seed) = random_seed(app) {
            app.edit("seed", |document| document.options.oracle.seed = seed);
        }
    };
    let number = fields::SEED;
    let control = (number_box(number), button("", "New seed", draw_another));
    field(number.id(), number.label, control.into_any())
}
