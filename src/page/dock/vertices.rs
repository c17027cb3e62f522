//! How well each vertex is reached, before and after, as a table that can be sorted.

use leptos::prelude::*;
use reachlab::internal::graph::VertexId;
use reachlab::internal::oracle::{Estimate, Measurement};
use reachlab::internal::text::{Notation, counted, gain, grouped, ln_gain};

use crate::state::{App, CameraMove, Numbers, degrees, use_app, use_numbers};
use crate::ui::{button, reading};
use crate::workers::Query;

/// How many rows are shown at first, and how many more at each request.
const PAGE: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Name,
    Edges,
    Before,
    After,
    Gain,
}

const COLUMNS: [(Column, &str); 5] = [
    (Column::Name, "Vertex"),
    (Column::Edges, "Edges"),
    (Column::Before, "Before"),
    (Column::After, "After"),
    (Column::Gain, "Gain"),
];

fn level(query: Query<Measurement>, vertex: usize) -> Option<Estimate> {
    query.value.read().as_ref()?.vertices.get(vertex).copied()
}

fn sorted(
    app: App,
    numbers: Numbers,
    degrees: &[usize],
    (column, rising): (Column, bool),
) -> Vec<usize> {
    let network = app.network.get();
    let logarithms = |query: Query<Measurement>| -> Vec<f64> {
        query
            .value
            .get()
            .map(|measured| measured.vertices.iter().map(Estimate::ln).collect())
            .unwrap_or_default()
    };
    let before = logarithms(numbers.before);
    let after = logarithms(numbers.after);
    let keys: Vec<f64> = match column {
        // Names that are numbers come first, in the order of numbers.
        Column::Name => network
            .vertices
            .iter()
            .map(|vertex| vertex.name().parse().unwrap_or(f64::INFINITY))
            .collect(),
        Column::Edges => degrees.iter().map(|&degree| degree as f64).collect(),
        Column::Before => before,
        Column::After => after,
        Column::Gain => {
            let notation = numbers.notation();
            before
                .iter()
                .zip(&after)
                .map(|(&before, &after)| ln_gain(before, after, notation))
                .collect()
        }
    };
    let key = |vertex: usize| keys.get(vertex).copied().unwrap_or(0.0);
    let name = |vertex: usize| {
        network.vertices[vertex]
            .name()
            .chars()
            .flat_map(char::to_lowercase)
    };
    let mut order: Vec<usize> = (0..network.vertices.len()).collect();
    order.sort_by(|&a, &b| {
        let (a, b) = if rising { (a, b) } else { (b, a) };
        key(a).total_cmp(&key(b)).then_with(|| name(a).cmp(name(b)))
    });
    order
}

#[component]
pub fn Vertices() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let sorting = RwSignal::new((Column::Before, true));
    let shown = RwSignal::new(PAGE);
    let degrees = Memo::new(move |_| degrees(&app.network.read()));
    let order = Memo::new(move |_| sorted(app, numbers, &degrees.read(), sorting.get()));
    let planned = Memo::new(move |_| !app.plan.read().is_empty());
    let heading = move |&(column, title): &(Column, &'static str)| {
        let way = move || {
            Some(sorting.get())
                .filter(|now| now.0 == column)
                .map(|now| if now.1 { "ascending" } else { "descending" })
        };
        let sort = move || {
            sorting.update(|now| {
                *now = (
                    column,
                    if now.0 == column {
                        !now.1
                    } else {
                        column != Column::Gain
                    },
                )
            })
        };
        view! { <th aria-sort=way>{button("sort", title, sort)}</th> }
    };
    let headings = move || {
        COLUMNS[..if planned.get() { 5 } else { 3 }]
            .iter()
            .map(heading)
            .collect_view()
    };
    let rows = move || {
        let degrees = degrees.read();
        let planned = planned.get();
        order
            .read()
            .iter()
            .take(shown.get())
            .map(|&vertex| row(app, numbers, vertex, degrees[vertex], planned))
            .collect_view()
    };
    let more = move || {
        let shown_now = shown.get();
        let all = order.read().len();
        let label = format!(
            "Show more ({} of {})",
            grouped(shown_now),
            counted(all, "vertex")
        );
        (shown_now < all).then(|| button("", label, move || *shown.write() += PAGE))
    };
    let meaning = move || {
        let what = if numbers.notation() == Notation::Failure {
            "being cut off"
        } else {
            "a message"
        };
        format!(
            "Each vertex's chance of {what} from {}.",
            app.graph.read().settings.written_origin()
        )
    };
    view! {
        <div class="lead">
            <p class="small">{meaning}</p>
        </div>
        <table id="vertices">
            <thead><tr>{headings}</tr></thead>
            <tbody>{rows}</tbody>
        </table>
        {more}
    }
}

fn row(app: App, numbers: Numbers, vertex: usize, degree: usize, planned: bool) -> impl IntoView {
    let id = VertexId::new(vertex);
    let pick = move |_| {
        app.stage.picked.set(vec![id]);
        app.stage.move_camera(CameraMove::Reveal(id));
    };
    let notation = numbers.notation();
    let cell = |query: Query<Measurement>| {
        view! { <td>{reading(level(query, vertex).map(|own| own.written_as(notation)), query.stale())}</td> }
    };
    let factor = match (level(numbers.before, vertex), level(numbers.after, vertex)) {
        (Some(before), Some(after)) if !numbers.before.stale() && !numbers.after.stale() => {
            gain(before.ln(), after.ln(), notation)
        }
        _ => String::new(),
    };
    view! {
        <tr class="choosable" on:click=pick>
            <th scope="row"><button class="link">{app.name(id)}</button></th>
            <td>{degree}</td>
            {cell(numbers.before)}
            {planned.then(|| view! { {cell(numbers.after)} <td>{factor}</td> })}
        </tr>
    }
}
