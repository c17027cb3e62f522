//! The reach at each budget, with the ceiling: what one more edge buys.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::augment::CurvePoint;
use reachlab::internal::graph::Settings;
use reachlab::internal::job::Request;
use reachlab::internal::text::{Notation, amount, counted};

use super::nothing_yet;
use crate::state::{App, pairs_of, use_app};
use crate::ui::{Axis, Line, Plot, button, reading, status_line};
use crate::workers::{Query, content};

#[component]
pub fn Budget() -> impl IntoView {
    let app = use_app();
    let setting = move || (app.shared_problem.get(), app.options.get());
    // A large graph's curve is long work, so it is not begun again at every edit.
    let asked_for = RwSignal::new(Some(untrack(setting)));
    let stopped = RwSignal::new(false);
    let wanted = Memo::new(move |_| {
        !stopped.get() && (!app.is_large() || asked_for.get() == Some(setting()))
    });
    let possible = Memo::new(move |_| {
        app.shared_problem.with(|now| {
            now.settings.budget > 0
                && now.settings.spend != Some(0.0)
                && now.network.vertices.len() > 1
        })
    });
    let request = move || {
        let problem_data = (wanted.get() && possible.get()).then(|| app.problem_data())??;
        Some(Request::Curve {
            problem_data,
            options: app.options.get(),
        })
    };
    let curve = Query::patient(request, content!(Curve));
    let start = move || {
        stopped.set(false);
        asked_for.set(Some(untrack(setting)));
    };
    let busy = Memo::new(move |_| curve.busy());
    let extent = move || {
        format!(
            "A plan for each budget up to {}",
            match &app.shared_problem.read().settings {
                settings @ Settings {
                    spend: Some(sum), ..
                } => settings.written_cost(*sum),
                settings => settings.written_budget(),
            }
        )
    };
    let action = move || {
        if busy.get() {
            button("", "Stop drawing", move || stopped.set(true))
        } else {
            button("primary", "Draw the curve", start)
        }
    };
    move || match curve.fresh() {
        _ if !possible.get() => {
            nothing_yet("Set a budget above 0, on a graph with two vertices or more.")
        }
        Some(points) => {
            let notation = Notation::for_reaches(points.iter().map(|point| point.reach.ln()));
            let heading = notation.heading();
            let bound = notation.bound_heading();
            // Many sums buy the same plan, which is listed under the least of them.
            let mut listed: Vec<&CurvePoint> = points.iter().collect();
            listed.dedup_by(|next, kept| next.spend.is_some() && next.added == kept.added);
            let key = format!("━ {heading}   ┄ {bound}").to_lowercase();
            view! {
                <div class="split reversed">
                    <section class="charted">
                        <h3>{heading}" by budget"<span class="key">{key}</span></h3>
                        {plot(&points, notation, app.graph.read().settings.costs_are_km()).view()}
                    </section>
                    <section class="scrolls" tabindex="0" aria-label="The chart as a table">
                        <table id="curve">
                            <thead><tr><th>"Budget"</th><th>{heading}</th><th class="number">{bound}</th></tr></thead>
                            <tbody>{listed.iter().map(|point| row(app, point, notation)).collect_view()}</tbody>
                        </table>
                    </section>
                </div>
            }
            .into_any()
        }
        None => view! {
            <div class="lead">
                <p class="small">{extent}</p>
                {action}
            </div>
            {status_line("Drawing the curve", curve.status)}
        }
        .into_any(),
    }
}

fn row(app: App, point: &CurvePoint, notation: Notation) -> impl IntoView + use<> {
    let pairs = pairs_of(&point.added);
    let own = pairs.clone();
    let show = move |_| {
        app.stage.rest();
        app.edit("choose a budget's plan", |document| {
            (document.plan, document.solved) = (pairs.clone(), None)
        });
    };
    // Rounded up, a ceiling that is met would seem to leave room.
    let is_met = point.reach.meets_ceiling(point.ln_ceiling);
    let ceiling = if is_met {
        "reached".to_owned()
    } else {
        notation.write_at_most(point.ln_ceiling)
    };
    let written = |cost: f64| app.graph.read().settings.written_cost(cost);
    let edges = counted(point.budget, "edge");
    let sum = point.spend.map(written);
    let bought = point
        .spend
        .and(point.spent)
        .filter(|_| point.budget > 0)
        .map(|spent| format!(" {edges}, {}", written(spent)));
    view! {
        <tr class="choosable" aria-current=move || (app.document.read().plan == own).then_some("true") on:click=show>
            <th scope="row"><button class="link">{sum.unwrap_or(edges)}</button><span class="small">{bought}</span></th>
            <td>{reading(Some(point.reach.written_as(notation).under(point.ln_ceiling)), false)}</td>
            <td class="number">{ceiling}</td>
        </tr>
    }
}

fn plot(points: &[CurvePoint], notation: Notation, costs_are_km: bool) -> Plot {
    let along = |value: fn(&CurvePoint) -> f64| {
        points
            .iter()
            .map(|point| (point.spend.unwrap_or(point.budget as f64), value(point)))
            .collect::<Vec<_>>()
    };
    let reach = along(|point| point.reach.log10());
    let ceiling = along(|point| point.ln_ceiling / LN_10);
    let mut band = along(|point| point.reach.log10_interval().0);
    band.extend(
        along(|point| point.reach.log10_interval().1)
            .into_iter()
            .rev(),
    );
    let (across, across_label) = match points.last().and_then(|point| point.spend) {
        Some(sum) => (
            Axis::linear(0.0, sum, 0.0, amount),
            if costs_are_km {
                "km to build"
            } else {
                "sum to spend"
            },
        ),
        None => (
            Axis::counting(0, points.last().map_or(1, |point| point.budget)),
            "edges added",
        ),
    };
    Plot {
        description:
            "The reach and the ceiling at each budget. The table beside it has the figures."
                .to_owned(),
        across,
        across_label,
        up: Axis::in_notation(reach.iter().chain(&ceiling).map(|point| point.1), notation),
        lines: vec![
            Line {
                class: "band",
                points: band,
            },
            Line {
                class: "limit",
                points: ceiling,
            },
            Line {
                class: "dots",
                points: if reach.len() <= 30 {
                    reach.clone()
                } else {
                    Vec::new()
                },
            },
            Line {
                class: "main",
                points: reach,
            },
        ],
    }
}
