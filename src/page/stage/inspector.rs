//! The card that describes the picked vertex or pair, and edits it.

use leptos::prelude::*;
use reachlab::internal::graph::{Attribute, VertexId};
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::{Notation, percent};

use crate::panel::length_field;
use crate::state::{
    App, Numbers, Pair, SharedProblem, Target, Tool, same_pair, use_app, use_explaining,
    use_numbers,
};
use crate::ui::{Icon, button, field, icon_button, probability_field, reading, typed};

#[component]
pub fn Inspector() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let stage = app.stage;
    let picked = Memo::new(move |_| {
        let mid_gesture = stage.on_tap.with(Option::is_some)
            || (stage.tool.get() != Tool::Explore && stage.pair().is_none());
        if mid_gesture || !stage.show_answers.get() || stage.flipped.with(Option::is_some) {
            Vec::new()
        } else {
            stage.picked.get()
        }
    });
    move || {
        let (title, body) = match picked.get()[..] {
            [vertex] => (
                Signal::derive(move || app.name(vertex)),
                of_vertex(app, numbers, vertex),
            ),
            [u, v] => (
                Signal::derive(move || app.names((u, v))),
                of_pair(app, numbers, (u, v)),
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

/// An estimate in the page's notation.
fn figure(numbers: Numbers, estimate: Option<Estimate>, stale: bool) -> AnyView {
    reading(
        estimate.map(|estimate| estimate.written_as(numbers.notation())),
        stale,
    )
}

/// One label for a proximity, and another where it is written as its failure.
fn label(numbers: Numbers, proximity: &str, failure: &str) -> Signal<String> {
    let labels = [proximity, failure].map(str::to_owned);
    Signal::derive(move || labels[usize::from(numbers.notation() == Notation::Failure)].clone())
}

/// What the file says of the vertex or the link at `index`, but for `title`, which is shown already.
fn attributes(attributes: &[Attribute], index: Option<usize>, title: &str) -> Option<AnyView> {
    let entry = |attribute: &Attribute| {
        let value = attribute.get(index?).filter(|&value| value != title)?;
        Some(view! { <dt>{attribute.name.clone()}</dt><dd>{value.to_owned()}</dd> }.into_any())
    };
    let entries: Vec<AnyView> = attributes.iter().filter_map(entry).collect();
    let list = |entries| view! { <div class="attributes" tabindex="0" role="group" aria-label="From the file"><dl>{entries}</dl></div> };
    (!entries.is_empty()).then(|| list(entries).into_any())
}

fn of_vertex(app: App, numbers: Numbers, vertex: VertexId) -> AnyView {
    let level = move || {
        let query = numbers.on_show();
        figure(
            numbers,
            query
                .value
                .get()
                .and_then(|measured| measured.vertices.get(vertex.index()).copied()),
            query.stale(),
        )
    };
    let other = Memo::new(move |_| app.stage.hover.get().filter(|&other| other != vertex));
    let to_other = move || match other.get() {
        Some(other) => row(
            label(
                numbers,
                &format!("To {}", app.name(other)),
                &format!("Failure to {}", app.name(other)),
            ),
            move || {
                figure(
                    numbers,
                    numbers
                        .row
                        .fresh()
                        .and_then(|row| row.get(other.index()).copied()),
                    false,
                )
            },
        ),
        None => view! { <p class="row small">"Pick another vertex to see their proximity."</p> }
            .into_any(),
    };
    let rename = move |name: String| {
        let label = Some(name.trim().to_owned()).filter(|name| !name.is_empty());
        app.edit("rename", |document| {
            document.network.edit().vertices[vertex.index()].label = label
        });
        Ok(())
    };
    let name = typed(
        "vertex-name",
        Signal::derive(move || app.name(vertex)),
        Callback::new(rename),
    );
    let source = move || {
        let label = if app.graph.read().settings.sources.contains(&vertex) {
            "Not a source"
        } else {
            "Make a source"
        };
        button("", label, move || {
            app.edit("sources", |document| document.toggle_source(vertex))
        })
    };
    let kept = move || {
        attributes(
            &app.network.read().vertex_attributes,
            Some(vertex.index()),
            &app.name(vertex),
        )
    };
    view! {
        {row(label(numbers, "Reached at worst", "Cut off at worst"), level)}
        {to_other}
        {kept}
        <div class="edits" hidden=move || app.is_guided()>
            {field("vertex-name", "Name", name)}
            <div class="buttons">{source}{button("", "Remove", move || app.erase(Target::Vertex(vertex)))}</div>
        </div>
    }
    .into_any()
}

fn of_pair(app: App, numbers: Numbers, pair: Pair) -> AnyView {
    let with_plan = Memo::new(move |_| !app.stage.added.read().is_empty());
    let proximity = move |index: usize, of_proximity: &str, of_failure: &str| {
        let query = numbers.pair[index];
        row(
            label(numbers, of_proximity, of_failure),
            move || match query.status.error.get() {
                Some(error) => view! { <span class="fault">{error}</span> }.into_any(),
                None => figure(numbers, query.fresh().map(|estimate| *estimate), false),
            },
        )
    };
    let link = Memo::new(move |_| {
        let SharedProblem { network, settings } = &*app.graph.read();
        let row = network
            .links
            .iter()
            .position(|link| same_pair((link.u, link.v), pair))?;
        Some(network.probabilities(settings)[row])
    });
    let by_length = Memo::new(move |_| app.graph.read().settings.faults.is_some());
    let works = move || {
        let (label, probability) = match link.get() {
            Some(probability) => (
                "From its length, it works".to_owned(),
                by_length.get().then_some(probability)?,
            ),
            None => {
                let graph = app.graph.read();
                let offer = graph.quote(pair)?;
                (
                    format!("As a new edge: {}", graph.settings.written_offer(&offer)?),
                    offer.edge.probability,
                )
            }
        };
        Some(row(label.into(), move || {
            percent(probability.get().ln()).into_any()
        }))
    };
    let kind = Memo::new(move |_| (link.get().is_some(), app.document.read().is_planned(pair)));
    let set = move |probability: Option<_>| {
        if let Some(probability) = probability {
            app.edit("edge probability", |document| {
                document.set_probability(pair, probability)
            });
        }
    };
    let remove = move |label| button("", label, move || app.erase(Target::Edge(pair)));
    let edits = move || match kind.get() {
        (true, _) if by_length.get() => vec![
            length_field(app, "edge-length", pair),
            remove("Remove the edge"),
        ],
        (true, _) => vec![
            field(
                "edge-probability",
                "This edge's probability",
                probability_field("edge-probability", link.into(), Callback::new(set)),
            ),
            remove("Remove the edge"),
        ],
        (false, true) => vec![remove("Take out of the plan")],
        (false, false) => vec![
            button("", "Pin in the plan", move || app.pin(pair)),
            button("", "Join", move || {
                app.edit("add edge", |document| document.join(pair))
            }),
        ],
    };
    let kept = move || {
        let network = app.network.read();
        attributes(
            &network.link_attributes,
            network
                .links
                .iter()
                .position(|link| same_pair((link.u, link.v), pair)),
            "",
        )
    };
    let explaining = use_explaining();
    let worth = move || {
        let sentence = explaining
            .worth()
            .map(|worth| worth.sentence(&|vertex| app.pair_name(vertex), numbers.notation()));
        let text = sentence
            .or(explaining.of_picked_edge.status.error.get())
            .unwrap_or("Working out whom it helps…".to_owned());
        explaining
            .picked_edge
            .get()
            .map(|_| view! { <p id="worth">{text}</p> })
    };
    view! {
        <div aria-live="polite">
            {worth}
            {proximity(0, "Proximity", "Failure")}
            {move || with_plan.get().then(|| proximity(1, "With added edges", "With added edges"))}
        </div>
        {works}
        {kept}
        <div class="edits buttons" hidden=move || app.is_guided()>{edits}</div>
    }
    .into_any()
}
