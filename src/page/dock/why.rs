//! Why each edge is in the plan, and which existing edges hold the reach down.

use leptos::prelude::*;
use reachlab::internal::augment::{LineKind, Mark, Scene};
use reachlab::internal::explain::{Bottleneck, Bottlenecks, Question};
use reachlab::internal::graph::Edge;

use super::nothing_yet;
use crate::shared::Shared;
use crate::state::{App, Numbers, same_pair, use_app, use_explaining, use_numbers};
use crate::ui::{button, status_line};

/// How many edges are explained at first, and how many more at each request.
const PAGE: usize = 20;

#[component]
pub fn Why() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    view! {
        <div class="split why">
            <section aria-label="Why each edge"><h3>"Why each edge"</h3>{worths(app, numbers)}</section>
            <section aria-label="What holds the reach down">
                <h3>"What holds the reach down"</h3>
                {bottlenecks(app, numbers)}
            </section>
        </div>
    }
}

/// A row of a table, which picks `edge` on the graph.
fn row(app: App, edge: &Edge, number: AnyView, text: String) -> AnyView {
    let (u, v) = (edge.u, edge.v);
    let pick = move |_| {
        app.stage.rest();
        app.stage.picked.set(vec![u, v]);
    };
    let is_picked = move || {
        app.stage
            .pair()
            .is_some_and(|pair| same_pair(pair, (u, v)))
            .then_some("true")
    };
    view! {
        <tr class="choosable" aria-current=is_picked on:click=pick>
            <td>{number}</td>
            <th scope="row"><button class="link">{format!("{} – {}", app.name(u), app.name(v))}</button></th>
            <td>{text}</td>
        </tr>
    }
    .into_any()
}

fn worths(app: App, numbers: Numbers) -> AnyView {
    let listed = RwSignal::new(PAGE);
    let query = app.explanation(move || {
        (!app.plan.read().is_empty()).then(|| Question {
            worths: 0..listed.get(),
            ..Question::default()
        })
    });
    let rows = move || {
        let explanation = query.fresh();
        let notation = numbers.notation();
        let explained = |(index, edge): (usize, &Edge)| {
            let worth = explanation
                .as_ref()
                .and_then(|explanation| explanation.worths.get(index));
            let sentence = worth.map_or("…".to_owned(), |worth| {
                worth.sentence(&|vertex| app.pair_name(vertex), notation)
            });
            row(
                app,
                edge,
                view! { <span class="badge">"+"{index + 1}</span> }.into_any(),
                sentence,
            )
        };
        app.plan
            .read()
            .iter()
            .enumerate()
            .take(listed.get())
            .map(explained)
            .collect_view()
    };
    let rest = move || match app.plan.read().len() {
        0 if app.outcome.get().is_some() => Some(nothing_yet("The plan adds no edge.")),
        0 => Some(nothing_yet("There is no plan yet. Press Improve.")),
        count => (count > listed.get())
            .then(|| button("", "Explain more", move || *listed.write() += PAGE)),
    };
    view! { <table id="worths"><tbody>{rows}</tbody></table> {rest} {status_line("Explaining each edge", query.status)} }
        .into_any()
}

fn bottlenecks(app: App, numbers: Numbers) -> AnyView {
    let reaches = use_explaining().reaches;
    let overlay = app.stage.overlay;
    let query = app.explanation(move || {
        Some(Question {
            bottlenecks: Some(reaches.get()?[1]),
            ..Question::default()
        })
    });
    let found = Memo::new(move |_| query.fresh()?.bottlenecks.clone());
    // They are marked unless the graph is busy with an added edge.
    let picked_edge = use_explaining().picked_edge;
    Effect::new(move || {
        let scene = found
            .get()
            .filter(|_| picked_edge.get().is_none() && app.stage.show_plan.get())
            .map(|found| {
                let (u, v) = found.reach.worst_pair;
                let lines = found.ranked.iter().map(|it| (it.edge.u, it.edge.v));
                Scene::default()
                    .marking([u, v], Mark::Worst)
                    .with_lines(lines, LineKind::Bottleneck)
            });
        overlay.set(
            scene
                .filter(|scene| !scene.lines.is_empty())
                .map(Shared::new),
        );
    });
    on_cleanup(move || {
        if !untrack(|| app.is_guided()) {
            overlay.set(None);
        }
    });
    let list = move || {
        let found = found.get()?;
        let notation = numbers.notation();
        let ranked = |(it, rank): (&Bottleneck, u32)| {
            row(app, &it.edge, rank.into_any(), it.figure(notation))
        };
        Some(view! {
            <p class="small">{found.sentence(&|vertex| app.pair_name(vertex), notation)}</p>
            <table id="bottlenecks" hidden=found.ranked.is_empty()>
                <thead><tr><th>"Rank"</th><th>"Edge"</th><th>{Bottlenecks::heading(notation)}</th></tr></thead>
                <tbody>{found.ranked.iter().zip(1..).map(ranked).collect_view()}</tbody>
            </table>
        })
    };
    view! { {list} {status_line("Ranking the existing edges", query.status)} }.into_any()
}
