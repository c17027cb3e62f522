//! The table of every method's result on one problem.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::augment::{AlgorithmInfo, Outcome};

use super::comparison::{Comparison, Entry, RunState};
use crate::model::{Figures, Shared, pairs_of};
use crate::state::{App, use_app, use_numbers};
use crate::ui::{Axis, button, checked_reading, formula, placeholder};

#[component]
pub fn Compare() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let comparison = expect_context::<Comparison>();
    let entries = comparison.entries;
    let is_empty = Memo::new(move |_| entries.read().is_empty());
    let has_pairs = Memo::new(move |_| app.network.read().vertices.len() > 1);
    // On a small graph, opening the tab is enough to start the comparison.
    if untrack(|| is_empty.get() && has_pairs.get() && !app.is_large()) {
        comparison.start(app);
    }
    numbers.check_against_ceiling("comparison", move || {
        let entries = entries.read();
        let outcomes = entries.iter().filter_map(|entry| entry.state.outcome());
        let within_budget = outcomes.filter(|outcome| fits(app, outcome));
        within_budget.map(|it| it.after.estimate).collect()
    });

    let pending_count = move || {
        entries
            .read()
            .iter()
            .filter(|it| it.state.is_pending())
            .count()
    };
    let is_running = Memo::new(move |_| comparison.is_running());
    let has_pending = Memo::new(move |_| pending_count() > 0);
    let start = move || comparison.start(app);
    let action = move || {
        if is_running.get() {
            Some(button("", "Stop comparing", move || comparison.stop()))
        } else if is_empty.get() {
            Some(button("primary", "Compare all methods", start))
        } else {
            has_pending
                .get()
                .then(|| button("primary", "Run the rest", start))
        }
    };
    let summary = move || match (pending_count(), entries.read().len()) {
        (_, 0) => "Runs every method on this graph, with these settings.".to_owned(),
        (0, _) if app.problem.read().settings.spend.is_some() => {
            "Choose a method to see its plan. The others count edges, and cannot keep to a sum."
                .to_owned()
        }
        (0, _) => "Choose a method to see its plan and its steps.".to_owned(),
        (pending, total) => format!("{} of {total} methods done", total - pending),
    };
    let rows = move || {
        let figures = numbers.figures.get();
        let mut entries = entries.get();
        entries.sort_by(|a, b| b.state.rank().total_cmp(&a.state.rank()));
        let outcomes = entries.iter().filter_map(|entry| entry.state.outcome());
        let extremes = outcomes.flat_map(|run| {
            [
                run.before.estimate.ln(),
                run.after.estimate.ln(),
                run.ceiling.ln,
            ]
            .map(|ln| ln / LN_10)
        });
        let axis = Axis::in_notation(extremes, figures.notation);
        let row = |entry| row(app, entry, &figures, &axis);
        entries.into_iter().map(row).collect_view()
    };
    move || {
        if !has_pairs.get() {
            return placeholder("There is nothing to compare until the graph has two vertices.");
        }
        view! {
            <div class="lead">
                <p class="small" id="compared" aria-live="polite">{summary}</p>
                {action}
            </div>
            <table class="compare" hidden=is_empty>
                <thead>
                    <tr>
                        <th>"Method"</th>
                        <th colspan="2">{move || numbers.notation().heading()}</th>
                        <th class="number">"Edges"</th>
                        <th class="number" hidden=move || !has_costs(app)>"Cost"</th>
                        <th class="number time">"Time"</th>
                        <th>"Guarantee"</th>
                    </tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        }
        .into_any()
    }
}

/// Whether new edges have costs.
fn has_costs(app: App) -> bool {
    let problem = app.unbudgeted.read();
    problem.settings.candidates_have_costs() || problem.network.is_on_globe()
}

/// Whether the plan is within the budget. A bicriteria algorithm's need not be.
fn fits(app: App, outcome: &Outcome) -> bool {
    app.problem.read().fits(&pairs_of(&outcome.added))
}

fn row(app: App, entry: Entry, figures: &Figures, axis: &Axis) -> AnyView {
    let remark = match entry.state {
        RunState::Done {
            outcome,
            milliseconds,
        } => return result_row(app, entry.method, outcome, milliseconds, figures, axis),
        RunState::Waiting => "Waiting".to_owned(),
        RunState::Running => "Running…".to_owned(),
        RunState::Refused(reason) => reason,
    };
    view! {
        <tr><th scope="row">{entry.method.name}</th><td colspan="6" class="small">{remark}</td></tr>
    }
    .into_any()
}

fn result_row(
    app: App,
    method: AlgorithmInfo,
    outcome: Shared<Outcome>,
    milliseconds: f64,
    figures: &Figures,
    axis: &Axis,
) -> AnyView {
    let reach = figures.show(outcome.after.estimate, fits(app, &outcome));
    let [width_before, width_after] = [outcome.before.estimate, reach.estimate]
        .map(|reach| format!("width:{:.1}%", axis.percent(reach.log10())));
    let edge_count = outcome.added.len();
    let cost = outcome
        .spent
        .map(|it| app.problem.read().settings.written_cost(it));
    let time = if milliseconds < 1000.0 {
        format!("{milliseconds:.0} ms")
    } else {
        format!("{:.1} s", milliseconds / 1000.0)
    };
    let proofs_stand = !figures.is_ceiling_withdrawn();
    let guarantee = match &outcome.guarantee {
        _ if proofs_stand && outcome.optimal => "optimal".into_any(),
        _ if proofs_stand && outcome.best_with_pins => "the best that keeps your pins".into_any(),
        Some(guarantee) => {
            let bound = formula(&guarantee.latex);
            view! { <span title=guarantee.text.clone()>{bound}</span> }.into_any()
        }
        None => "none".into_any(),
    };
    let own_outcome = Some(outcome.clone());
    let is_current = move || (app.outcome.get() == own_outcome).then_some("true");
    let take_plan = move |_| {
        app.running.set(None);
        app.stage.reset();
        app.edit("choose a method's plan", |document| {
            document.options.algorithm.clone_from(&method.id);
            document.adopt(outcome.clone());
        });
    };
    view! {
        <tr class="choosable" aria-current=is_current on:click=take_plan>
            <th scope="row"><button class="link">{method.name}</button></th>
            <td class="bars">
                <div class="meter">
                    <i class="after" style=width_after></i><i class="before" style=width_before></i>
                </div>
            </td>
            <td>{checked_reading(reach)}</td>
            <td class="number">{edge_count}</td>
            <td class="number cost" hidden=!has_costs(app)>{cost}</td>
            <td class="number time">{time}</td>
            <td class="promise">{guarantee}</td>
        </tr>
    }
    .into_any()
}
