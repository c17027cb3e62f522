//! Why each edge is in the plan, and which existing edges hold the reach down.

use leptos::prelude::*;
use reachlab::internal::augment::{LineKind, Mark, Scene};
use reachlab::internal::explain::{Bottleneck, Bottlenecks, Question};
use reachlab::internal::graph::Edge;

use crate::model::{Shared, same_pair};
use crate::state::{App, Numbers, use_app, use_explaining, use_numbers};
use crate::ui::{button, placeholder, status_line};

/// How many edges are explained at first, and how many more at each request.
const PAGE_SIZE: usize = 20;

#[component]
pub fn Why() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    view! {
        <div class="split why">
            <section aria-label="Why each edge">
                <h3>"Why each edge"</h3>
                {worths(app, numbers)}
            </section>
            <section aria-label="What holds the reach down">
                <h3>"What holds the reach down"</h3>
                {bottlenecks(app, numbers)}
            </section>
        </div>
    }
}

/// A row of a table. Choosing it picks `edge` on the graph.
fn row(app: App, edge: &Edge, number: AnyView, text: String) -> AnyView {
    let (u, v) = (edge.u, edge.v);
    let pick = move |_| {
        app.stage.reset();
        app.stage.picked.set(vec![u, v]);
    };
    let is_picked = move || same_pair(app.stage.picked_pair()?, (u, v)).then_some("true");
    view! {
        <tr class="choosable" aria-current=is_picked on:click=pick>
            <td>{number}</td>
            <th scope="row"><button class="link">{app.edge_name((u, v))}</button></th>
            <td>{text}</td>
        </tr>
    }
    .into_any()
}

fn worths(app: App, numbers: Numbers) -> AnyView {
    let listed_count = RwSignal::new(PAGE_SIZE);
    let query = app.explanation(move || {
        (!app.plan.read().is_empty()).then(|| Question {
            worths: 0..listed_count.get(),
            ..Question::default()
        })
    });
    let rows = move || {
        let explanation = query.fresh();
        let notation = numbers.notation();
        let explained = |(index, edge): (usize, &Edge)| {
            let sentence = match explanation.as_ref().and_then(|it| it.worths.get(index)) {
                Some(worth) => worth.sentence(&|vertex| app.pair_name(vertex), notation),
                None => "…".to_owned(),
            };
            let badge = view! { <span class="badge">"+"{index + 1}</span> };
            row(app, edge, badge.into_any(), sentence)
        };
        let plan = app.plan.get();
        let listed = plan.iter().take(listed_count.get());
        listed.enumerate().map(explained).collect_view()
    };
    let explain_more = move || *listed_count.write() += PAGE_SIZE;
    let footer = move || match app.plan.read().len() {
        0 if app.outcome.get().is_some() => Some(placeholder("The plan adds no edge.")),
        0 => Some(placeholder("There is no plan yet. Press Improve.")),
        count => (count > listed_count.get()).then(|| button("", "Explain more", explain_more)),
    };
    view! {
        <table id="worths"><tbody>{rows}</tbody></table>
        {footer}
        {status_line("Explaining each edge", query.status)}
    }
    .into_any()
}

fn bottlenecks(app: App, numbers: Numbers) -> AnyView {
    let reaches = use_explaining().reaches;
    let query = app.explanation(move || {
        let [_, after] = reaches.get()?;
        Some(Question {
            bottlenecks: Some(after),
            ..Question::default()
        })
    });
    let bottlenecks = Memo::new(move |_| query.fresh()?.bottlenecks.clone());
    mark_on_graph(app, bottlenecks);
    let list = move || {
        let bottlenecks = bottlenecks.get()?;
        let notation = numbers.notation();
        let ranked_row = |(bottleneck, rank): (&Bottleneck, u32)| {
            row(
                app,
                &bottleneck.edge,
                rank.into_any(),
                bottleneck.figure(notation),
            )
        };
        Some(view! {
            <p class="small">{bottlenecks.sentence(&|vertex| app.pair_name(vertex), notation)}</p>
            <table id="bottlenecks" hidden=bottlenecks.ranked.is_empty()>
                <thead>
                    <tr><th>"Rank"</th><th>"Edge"</th><th>{Bottlenecks::heading(notation)}</th></tr>
                </thead>
                <tbody>{bottlenecks.ranked.iter().zip(1..).map(ranked_row).collect_view()}</tbody>
            </table>
        })
    };
    view! { {list} {status_line("Ranking the existing edges", query.status)} }.into_any()
}

/// Marks the bottlenecks while the tab is open, unless the graph is explaining an added edge.
fn mark_on_graph(app: App, bottlenecks: Memo<Option<Bottlenecks>>) {
    let picked_edge = use_explaining().picked_edge;
    let scene = move || {
        let bottlenecks = bottlenecks.get().filter(|it| !it.ranked.is_empty())?;
        if picked_edge.get().is_some() || !app.stage.show_plan.get() {
            return None;
        }
        let (u, v) = bottlenecks.reach.worst_pair;
        let edges = bottlenecks.ranked.iter().map(|it| (it.edge.u, it.edge.v));
        let scene = Scene::default().marking([u, v], Mark::Worst);
        Some(Shared::new(scene.with_lines(edges, LineKind::Bottleneck)))
    };
    Effect::new(move || app.stage.overlay.set(scene()));
    on_cleanup(move || {
        // A lesson that has replaced the dock has its own overlay.
        if !untrack(|| app.is_guided()) {
            app.stage.overlay.set(None);
        }
    });
}
