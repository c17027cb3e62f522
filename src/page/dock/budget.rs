//! The reach at each budget, with the ceiling: what one more edge buys.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::augment::CurvePoint;
use reachlab::internal::job::Request;
use reachlab::internal::text::amount;

use crate::model::{BudgetCurve, CurveRow};
use crate::state::{App, use_app, use_numbers};
use crate::ui::{Axis, Line, Plot, button, checked_reading, placeholder, status_line};
use crate::workers::{Query, content};

#[component]
pub fn Budget() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let question = move || (app.problem.get(), app.options.get());
    let asked_question = RwSignal::new(untrack(question));
    let is_stopped = RwSignal::new(false);
    // A large graph's curve is long work, so it is not begun again at every edit.
    let is_wanted = Memo::new(move |_| {
        !is_stopped.get() && (!app.is_large() || asked_question.get() == question())
    });
    let is_possible = Memo::new(move |_| {
        let problem = app.problem.read();
        problem.settings.budget > 0
            && problem.settings.spend != Some(0.0)
            && problem.network.vertices.len() > 1
    });
    let request = move || {
        if !is_wanted.get() || !is_possible.get() {
            return None;
        }
        Some(Request::Curve {
            problem_data: app.problem_data()?,
            options: app.options.get(),
        })
    };
    let points = Query::deferred(request, content!(Curve));
    numbers.check_against_ceiling("curve", move || {
        let max_edges = app.problem.read().settings.budget;
        let points = points.fresh().unwrap_or_default();
        let within_budget = |point: &&CurvePoint| point.added.len() <= max_edges;
        points
            .iter()
            .filter(within_budget)
            .map(|it| it.reach)
            .collect()
    });
    let curve = Memo::new(move |_| {
        let is_withdrawn = numbers.figures.read().is_ceiling_withdrawn();
        let settings = &app.problem.read().settings;
        Some(BudgetCurve::new(&points.fresh()?, settings, is_withdrawn))
    });

    let start = move || {
        is_stopped.set(false);
        asked_question.set(untrack(question));
    };
    let is_busy = Memo::new(move |_| points.is_busy());
    let action = move || {
        if is_busy.get() {
            button("", "Stop drawing", move || is_stopped.set(true))
        } else {
            button("primary", "Draw the curve", start)
        }
    };
    let extent = move || {
        let settings = &app.problem.read().settings;
        let last = match settings.spend {
            Some(sum) => settings.written_cost(sum),
            None => settings.written_budget(),
        };
        if app.options.read().pinned.is_empty() {
            format!("A plan for each budget up to {last}")
        } else {
            format!("A plan for each budget that affords your pins, up to {last}")
        }
    };
    move || match curve.get() {
        _ if !is_possible.get() => {
            placeholder("Set a budget above 0, on a graph with two vertices or more.")
        }
        Some(curve) => chart_and_table(app, &curve),
        None => view! {
            <div class="lead">
                <p class="small">{extent}</p>
                {action}
            </div>
            {status_line("Drawing the curve", points.status)}
        }
        .into_any(),
    }
}

fn chart_and_table(app: App, curve: &BudgetCurve) -> AnyView {
    let heading = curve.notation.heading();
    let bound = curve.notation.bound_heading();
    let key = if curve.is_ceiling_withdrawn {
        format!("━ {heading}")
    } else {
        format!("━ {heading}   ┄ {bound}")
    };
    let costs_are_km = app.unbudgeted.read().settings.costs_are_km();
    let rows = curve.table_rows().into_iter();
    let rows = rows.map(|it| row(app, it.clone())).collect_view();
    let note = |note: &String| view! { <p class="small">{note.clone()}</p> };
    let notes = curve.notes.iter().map(note).collect_view();
    view! {
        <div class="split reversed">
            <section class="charted">
                <h3>{heading}" by budget"<span class="key">{key.to_lowercase()}</span></h3>
                {plot(curve, costs_are_km).view()}
            </section>
            <section class="scrolls" tabindex="0" aria-label="The chart as a table">
                {notes}
                <table id="curve">
                    <thead>
                        <tr><th>"Budget"</th><th>{heading}</th><th class="number">{bound}</th></tr>
                    </thead>
                    <tbody>{rows}</tbody>
                </table>
            </section>
        </div>
    }
    .into_any()
}

fn row(app: App, row: CurveRow) -> AnyView {
    let plan = row.plan.clone();
    let is_current = move || (app.document.read().plan == plan).then_some("true");
    let plan = row.plan;
    let take_plan = move |_| {
        app.stage.reset();
        app.edit("choose a budget's plan", |document| {
            document.set_plan(plan.clone())
        });
    };
    let purchase = row.purchase.map(|purchase| format!(" {purchase}"));
    view! {
        <tr class="choosable" aria-current=is_current on:click=take_plan>
            <th scope="row">
                <button class="link">{row.label}</button><span class="small">{purchase}</span>
            </th>
            <td>{checked_reading(row.reach)}</td>
            <td class="number">{row.ceiling_label}</td>
        </tr>
    }
    .into_any()
}

fn plot(curve: &BudgetCurve, costs_are_km: bool) -> Plot {
    let mut reach = Vec::new();
    let mut ceiling = Vec::new();
    let mut lower_edge = Vec::new();
    let mut upper_edge = Vec::new();
    for row in &curve.rows {
        let (low, high) = row.reach.estimate.log10_interval();
        reach.push((row.budget, row.reach.estimate.log10()));
        lower_edge.push((row.budget, low));
        upper_edge.push((row.budget, high));
        ceiling.extend(row.ln_ceiling.map(|ln| (row.budget, ln / LN_10)));
    }
    // The intervals are one polygon: out along their lower ends, and back along their upper ends.
    let band = lower_edge.into_iter().chain(upper_edge.into_iter().rev());

    let (first, last) = curve.budget_range().into_inner();
    let (x_axis, x_label) = match (curve.is_by_cost, costs_are_km) {
        (true, true) => (Axis::linear(first, last, 0.0, amount), "km to build"),
        (true, false) => (Axis::linear(first, last, 0.0, amount), "sum to spend"),
        (false, _) => (Axis::counting(first as usize, last as usize), "edges added"),
    };
    let heights = reach.iter().chain(&ceiling).map(|&(_, height)| height);
    Plot {
        description: format!(
            "The {} and the {} at each budget. The table beside it has the figures.",
            curve.notation.heading().to_lowercase(),
            curve.notation.bound_heading().to_lowercase()
        ),
        x_axis,
        x_label,
        y_axis: Axis::in_notation(heights, curve.notation),
        lines: vec![
            Line::new("band", band.collect()),
            Line::new("limit", ceiling),
            Line::dots_if_few(&reach),
            Line::new("main", reach),
        ],
    }
}
