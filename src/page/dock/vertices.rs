//! How well each vertex is reached, before and after, as a table that can be sorted.

use leptos::prelude::*;
use reachlab::internal::graph::VertexId;
use reachlab::internal::oracle::{Estimate, Measurement};
use reachlab::internal::text::{counted, gain, grouped, ln_gain};

use crate::model::{Latest, degrees};
use crate::state::{App, CameraMove, Numbers, use_app, use_numbers};
use crate::ui::{button, latest_reading};
use crate::workers::Query;

/// How many rows are shown at first, and how many more at each request.
const PAGE_SIZE: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Name,
    Degree,
    Before,
    After,
    Gain,
}

const COLUMNS: [(Column, &str); 5] = [
    (Column::Name, "Vertex"),
    (Column::Degree, "Edges"),
    (Column::Before, "Before"),
    (Column::After, "After"),
    (Column::Gain, "Gain"),
];
const COLUMNS_WITHOUT_PLAN: usize = 3;

#[derive(Clone, Copy)]
struct Sorting {
    column: Column,
    is_ascending: bool,
}

impl Sorting {
    /// Pressing the same heading again reverses the order. Gains start with the largest.
    fn after_pressing(self, column: Column) -> Self {
        let is_ascending = if self.column == column {
            !self.is_ascending
        } else {
            column != Column::Gain
        };
        Self {
            column,
            is_ascending,
        }
    }
}

fn sorted_vertices(app: App, numbers: Numbers, degrees: &[usize], sorting: Sorting) -> Vec<usize> {
    let network = app.network.get();
    let logarithms = |query: Query<Measurement>| match query.value.get() {
        Some(measurement) => measurement.vertices.iter().map(Estimate::ln).collect(),
        None => Vec::new(),
    };
    let keys: Vec<f64> = match sorting.column {
        // Names that are numbers come first, in numerical order.
        Column::Name => {
            let names = network.vertices.iter().map(|vertex| vertex.name());
            names
                .map(|it| it.parse().unwrap_or(f64::INFINITY))
                .collect()
        }
        Column::Degree => degrees.iter().map(|&degree| degree as f64).collect(),
        Column::Before => logarithms(numbers.before),
        Column::After => logarithms(numbers.after),
        Column::Gain => {
            let notation = numbers.notation();
            let pairs = std::iter::zip(logarithms(numbers.before), logarithms(numbers.after));
            pairs
                .map(|(before, after)| ln_gain(before, after, notation))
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
        let (a, b) = if sorting.is_ascending { (a, b) } else { (b, a) };
        key(a).total_cmp(&key(b)).then_with(|| name(a).cmp(name(b)))
    });
    order
}

#[component]
pub fn Vertices() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let sorting = RwSignal::new(Sorting {
        column: Column::Before,
        is_ascending: true,
    });
    let shown_count = RwSignal::new(PAGE_SIZE);
    let degrees = Memo::new(move |_| degrees(&app.network.read()));
    let order = Memo::new(move |_| sorted_vertices(app, numbers, &degrees.read(), sorting.get()));
    let has_plan = Memo::new(move |_| !app.plan.read().is_empty());
    let heading = move |&(column, title): &(Column, &'static str)| {
        let direction = move || match sorting.get() {
            sorting if sorting.column != column => None,
            sorting if sorting.is_ascending => Some("ascending"),
            _ => Some("descending"),
        };
        let sort = move || sorting.update(|sorting| *sorting = sorting.after_pressing(column));
        view! { <th aria-sort=direction>{button("sort", title, sort)}</th> }
    };
    let headings = move || {
        let count = if has_plan.get() {
            COLUMNS.len()
        } else {
            COLUMNS_WITHOUT_PLAN
        };
        COLUMNS[..count].iter().map(heading).collect_view()
    };
    let rows = move || {
        let degrees = degrees.read();
        let row = |&vertex: &usize| row(app, numbers, vertex, degrees[vertex], has_plan);
        order
            .read()
            .iter()
            .take(shown_count.get())
            .map(row)
            .collect_view()
    };
    let show_more = move || {
        let shown = shown_count.get();
        let total = order.read().len();
        let label = format!(
            "Show more ({} of {})",
            grouped(shown),
            counted(total, "vertex")
        );
        (shown < total).then(|| button("", label, move || *shown_count.write() += PAGE_SIZE))
    };
    let caption = move || {
        let event = numbers.in_notation("a message", "being cut off");
        let origin = app.unbudgeted.read().settings.written_origin();
        format!("Each vertex's chance of {event} from {origin}.")
    };
    view! {
        <div class="lead">
            <p class="small">{caption}</p>
        </div>
        <table id="vertices">
            <thead><tr>{headings}</tr></thead>
            <tbody>{rows}</tbody>
        </table>
        {show_more}
    }
}

fn row(app: App, numbers: Numbers, index: usize, degree: usize, has_plan: Memo<bool>) -> AnyView {
    let vertex = VertexId::new(index);
    let pick = move |_| {
        app.stage.picked.set(vec![vertex]);
        app.stage.move_camera(CameraMove::Reveal(vertex));
    };
    let notation = numbers.notation();
    let [before, after] = [numbers.before, numbers.after]
        .map(|query| query.latest(|measurement| measurement.vertices.get(index).copied()));
    let cell = |estimate: Latest<Estimate>| {
        view! { <td>{latest_reading(estimate.map(|it| it.written_as(notation)))}</td> }
    };
    let factor = match (before, after) {
        (Latest::Fresh(before), Latest::Fresh(after)) => gain(before.ln(), after.ln(), notation),
        _ => String::new(),
    };
    view! {
        <tr class="choosable" on:click=pick>
            <th scope="row"><button class="link">{app.name(vertex)}</button></th>
            <td>{degree}</td>
            {cell(before)}
            {has_plan.get().then(|| view! { {cell(after)} <td>{factor}</td> })}
        </tr>
    }
    .into_any()
}
