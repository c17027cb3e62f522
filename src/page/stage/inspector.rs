//! The card that describes the picked vertex or pair, and edits it.

use leptos::prelude::*;
use reachlab::internal::graph::{Attribute, Probability, VertexId, settings};
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::percent;

use crate::model::{Edit, Pair, Tool};
use crate::panel::length_field;
use crate::state::{App, Numbers, use_app, use_explaining, use_numbers};
use crate::ui::{
    Icon, button, field, icon_button, latest_reading, probability_box, reading, text_box,
};
use crate::workers::Query;

/// What a pair of vertices is to the document.
#[derive(Clone, Copy, PartialEq)]
enum PairKind {
    ExistingEdge,
    AddedEdge,
    NotJoined,
}

#[component]
pub fn Inspector() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let stage = app.stage;
    let inspected = Memo::new(move |_| {
        // With any other tool than Explore, one picked vertex is the first end of an edge.
        let is_mid_gesture = stage.on_tap.read().is_some()
            || (stage.tool.get() != Tool::Explore && stage.picked_pair().is_none());
        if is_mid_gesture || !stage.show_answers.get() || stage.worlds.read().is_some() {
            Vec::new()
        } else {
            stage.picked.get()
        }
    });
    move || {
        let (title, body) = match inspected.get()[..] {
            [vertex] => (
                Signal::derive(move || app.name(vertex)),
                vertex_card(app, numbers, vertex),
            ),
            [u, v] => (
                Signal::derive(move || app.names((u, v))),
                pair_card(app, numbers, (u, v)),
            ),
            _ => return None,
        };
        Some(view! {
            <div class="inspector" role="group" aria-label="Picked">
                <header>
                    <h3>{title}</h3>
                    {icon_button(Icon::Close, "Let go", move || stage.picked.set(Vec::new()))}
                </header>
                {body}
            </div>
        })
    }
}

fn row(label: Signal<String>, value: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    view! { <p class="row"><span>{label}</span>{value}</p> }.into_any()
}

/// One label for a proximity, and another for when it is written as a failure.
fn label(numbers: Numbers, for_proximity: &str, for_failure: &str) -> Signal<String> {
    let for_proximity = for_proximity.to_owned();
    let for_failure = for_failure.to_owned();
    Signal::derive(move || numbers.in_notation(&for_proximity, &for_failure).clone())
}

/// What the file says of the vertex or the link at `index`. A value that repeats `title` is left
/// out.
fn attribute_list(attributes: &[Attribute], index: usize, title: &str) -> Option<AnyView> {
    let entry = |attribute: &Attribute| {
        let value = attribute.get(index).filter(|&value| value != title)?;
        Some(view! { <dt>{attribute.name.clone()}</dt><dd>{value.to_owned()}</dd> }.into_any())
    };
    let entries: Vec<AnyView> = attributes.iter().filter_map(entry).collect();
    if entries.is_empty() {
        return None;
    }
    let list = view! {
        <div class="attributes" tabindex="0" role="group" aria-label="From the file">
            <dl>{entries}</dl>
        </div>
    };
    Some(list.into_any())
}

fn vertex_card(app: App, numbers: Numbers, vertex: VertexId) -> AnyView {
    let least_proximity = move || {
        let query = numbers.shown_measurement();
        let estimate =
            query.latest(|measurement| measurement.vertices.get(vertex.index()).copied());
        latest_reading(estimate.map(|estimate| estimate.written_as(numbers.notation())))
    };
    let hovered = Memo::new(move |_| app.stage.hover.get().filter(|&other| other != vertex));
    let proximity_to_hovered = move || {
        let Some(other) = hovered.get() else {
            let hint = "Pick another vertex to see their proximity.";
            return view! { <p class="row small">{hint}</p> }.into_any();
        };
        let name = app.name(other);
        let label = label(
            numbers,
            &format!("To {name}"),
            &format!("Failure to {name}"),
        );
        let proximity = move || numbers.from_focus.fresh()?.get(other.index()).copied();
        row(label, move || {
            reading(proximity().map(|it| it.written_as(numbers.notation())))
        })
    };
    let attributes = move || {
        let network = app.network.get();
        attribute_list(
            &network.vertex_attributes,
            vertex.index(),
            &app.name(vertex),
        )
    };
    let name = Signal::derive(move || app.name(vertex));
    let rename = Callback::new(move |name: String| {
        let label = Some(name.trim().to_owned()).filter(|name| !name.is_empty());
        app.edit("rename", |document| {
            document.network.edit().vertices[vertex.index()].label = label;
        });
        Ok(())
    });
    let source_button = move || {
        let is_source = app.unbudgeted.read().settings.sources.contains(&vertex);
        let label = if is_source {
            "Not a source"
        } else {
            "Make a source"
        };
        button("", label, move || app.apply(Edit::ToggleSource(vertex)))
    };
    let remove = move || app.apply(Edit::RemoveVertex(vertex));
    view! {
        {row(label(numbers, "Reached at worst", "Cut off at worst"), least_proximity)}
        {proximity_to_hovered}
        {attributes}
        <div class="edits" hidden=move || app.is_guided()>
            {field("vertex-name", "Name", text_box("vertex-name", None, name, rename))}
            <div class="buttons">{source_button}{button("", "Remove", remove)}</div>
        </div>
    }
    .into_any()
}

fn pair_card(app: App, numbers: Numbers, pair: Pair) -> AnyView {
    let explaining = use_explaining();
    let worth = move || {
        explaining.picked_edge.get()?;
        let text = match (
            explaining.worth(),
            explaining.of_picked_edge.status.error.get(),
        ) {
            (Some(worth), _) => worth.sentence(&|it| app.pair_name(it), numbers.notation()),
            (None, Some(error)) => error,
            (None, None) => "Working out whom it helps…".to_owned(),
        };
        Some(view! { <p id="worth">{text}</p> })
    };
    let proximity_row = move |label: Signal<String>, query: Query<Estimate>| {
        row(label, move || match query.status.error.get() {
            Some(error) => view! { <span class="fault">{error}</span> }.into_any(),
            None => reading(query.fresh().map(|it| it.written_as(numbers.notation()))),
        })
    };
    let has_added_edges = Memo::new(move |_| !app.stage.added.read().is_empty());
    let with_added_edges = move || proximity_row("With added edges".into(), numbers.pair_after);

    let link_probability = Memo::new(move |_| {
        let problem = app.unbudgeted.read();
        let index = problem.link_index(pair)?;
        Some(problem.network.probabilities(&problem.settings)[index])
    });
    let probability_from_length = move || {
        let problem = app.unbudgeted.get();
        let (label, probability) = match link_probability.get() {
            Some(_) if problem.settings.faults.is_none() => return None,
            Some(probability) => ("From its length, it works".to_owned(), probability),
            None => {
                let offer = problem.quote(pair)?;
                let price = problem.settings.written_offer(&offer)?;
                (format!("As a new edge: {price}"), offer.edge.probability)
            }
        };
        Some(row(label.into(), move || {
            percent(probability.get().ln()).into_any()
        }))
    };
    let attributes = move || {
        let problem = app.unbudgeted.read();
        attribute_list(
            &problem.network.link_attributes,
            problem.link_index(pair)?,
            "",
        )
    };
    view! {
        <div aria-live="polite">
            {worth}
            {proximity_row(label(numbers, "Proximity", "Failure"), numbers.pair_before)}
            {move || has_added_edges.get().then(with_added_edges)}
        </div>
        {probability_from_length}
        {attributes}
        <div class="edits buttons" hidden=move || app.is_guided()>
            {pair_controls(app, pair, link_probability)}
        </div>
    }
    .into_any()
}

fn pair_controls(app: App, pair: Pair, link_probability: Memo<Option<Probability>>) -> AnyView {
    let kind = Memo::new(move |_| {
        if link_probability.get().is_some() {
            PairKind::ExistingEdge
        } else if app.document.read().is_planned(pair) {
            PairKind::AddedEdge
        } else {
            PairKind::NotJoined
        }
    });
    let is_by_length = Memo::new(move |_| app.unbudgeted.read().settings.faults.is_some());
    let set_probability = Callback::new(move |probability: Option<Probability>| {
        if let Some(probability) = probability {
            app.edit("edge probability", |document| {
                document.set_probability(pair, probability)
            });
        }
    });
    let edit_button = move |label, edit| button("", label, move || app.apply(edit));
    let controls = move || match kind.get() {
        PairKind::ExistingEdge => {
            let value = if is_by_length.get() {
                length_field(app, "edge-length", pair)
            } else {
                let id = "edge-probability";
                let probability = link_probability.into();
                let control = probability_box(id, &settings::ALPHA, probability, set_probability);
                field(id, "This edge's probability", control)
            };
            vec![
                value,
                edit_button("Remove the edge", Edit::RemoveEdge(pair)),
            ]
        }
        PairKind::AddedEdge => vec![edit_button("Take out of the plan", Edit::RemoveEdge(pair))],
        PairKind::NotJoined => vec![
            edit_button("Pin in the plan", Edit::Pin(pair)),
            edit_button("Join", Edit::AddLink(pair)),
        ],
    };
    controls.into_any()
}
