//! The plan as a list: each added edge, what would be lost without it, and a pin.

use leptos::prelude::*;
use reachlab::internal::job::Request;
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::{amount, counted};

use crate::state::{App, Numbers, Pair, Target, pairs_of, use_app, use_numbers};
use crate::ui::{Icon, button, icon_button, status_line};
use crate::workers::{Query, content};

/// Each edge's loss takes a measurement. Past this much work, counted in edges of the graph, it waits to be asked for.
const UNASKED_WORK: usize = 4000;
/// How many edges are listed at first, and how many more at each request.
const PAGE: usize = 60;

#[component]
pub fn Plan() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let pairs = Memo::new(move |_| pairs_of(&app.plan.read()));
    let asked_for = RwSignal::new(None);
    let listed = RwSignal::new(PAGE);
    let wanted = Memo::new(move |_| {
        let cheap = pairs.read().len() * app.network.read().links.len() <= UNASKED_WORK;
        let asked = asked_for.with(|asked| *asked == Some((app.graph.get(), pairs.get())));
        !pairs.read().is_empty() && app.running.with(Option::is_none) && (cheap || asked)
    });
    let request = move || {
        let problem_data = wanted.get().then(|| app.problem_without_budget())??;
        Some(Request::Losses {
            problem_data,
            added: app.plan.get(),
            oracle: app.oracle.get(),
        })
    };
    let losses = Query::patient(request, content!(Losses));
    let ask = move || asked_for.set(untrack(|| Some((app.graph.get(), pairs.get()))));
    let outdated = move || app.outcome.get().is_none() && app.document.read().solved.is_some();
    let worth = move || {
        if wanted.get() {
            view! { <span class="small">{numbers.notation().heading().to_lowercase()}" without it"</span> }.into_any()
        } else {
            button("link", "What is each worth?", ask)
        }
    };
    let more = move || {
        (pairs.read().len() > listed.get())
            .then(|| button("link", "List more", move || *listed.write() += PAGE))
    };
    let note = |note: String| view! { <p class="note">{note}</p> };
    let rows = move || {
        pairs
            .get()
            .into_iter()
            .enumerate()
            .take(listed.get())
            .map(|(at, pair)| row(app, numbers, losses, at, pair))
            .collect_view()
    };
    view! {
        <section class="plan" aria-label="Plan" hidden=move || app.running.with(Option::is_some)>
            {move || app.outcome.get().map(|outcome| outcome.notes.iter().cloned().map(note).collect_view())}
            <div hidden=move || pairs.read().is_empty()>
                <header>
                    <h2>{move || format!("Plan: {}", counted(pairs.read().len(), "edge"))}</h2>
                    {worth}
                </header>
                <ol id="plan">{rows}</ol>
                {move || total(app)}
                {more}
                <div class="slot">{status_line("Measuring each edge's worth", losses.status)}</div>
                <p class="small" id="outdated" hidden=move || !outdated()>
                    "Things have changed since this plan was chosen. Improve looks for a new one."
                </p>
            </div>
        </section>
    }
}

/// What the plan costs in all, against the sum to spend.
fn total(app: App) -> Option<AnyView> {
    let cost = app.plan_cost.read();
    let shared_problem = app.shared_problem.read();
    let total = cost.total?;
    let settings = &shared_problem.settings;
    let against = match settings.spend {
        Some(sum) if cost.is_over => format!(
            ", which is {} over the budget",
            settings.written_cost(total - sum)
        ),
        Some(sum) => format!(" of {}", settings.written_cost(sum)),
        None => String::new(),
    };
    let km = cost
        .offers
        .iter()
        .map(|offer| offer.km)
        .sum::<Option<f64>>()
        .filter(|_| !settings.costs_are_km());
    let km = km
        .map(|km| format!(" · {} km", amount(km)))
        .unwrap_or_default();
    let text = format!("In all: {}{against}{km}", settings.written_cost(total));
    Some(view! { <p id="spent" class:fault=cost.is_over>{text}</p> }.into_any())
}

fn row(
    app: App,
    numbers: Numbers,
    losses: Query<Vec<Estimate>>,
    index: usize,
    pair: Pair,
) -> impl IntoView {
    let names = format!("{} – {}", app.name(pair.0), app.name(pair.1));
    let pinned = move || app.document.read().is_pinned(pair);
    let toggle = move |_| {
        if untrack(pinned) {
            app.edit("unpin edge", |document| document.unpin(pair))
        } else {
            app.pin(pair)
        }
    };
    let without = move || {
        losses
            .fresh()
            .and_then(|losses| Some(numbers.capped(*losses.get(index)?, losses.len() - 1)))
    };
    let price = move || {
        let text = app
            .graph
            .read()
            .settings
            .written_offer(app.plan_cost.read().offers.get(index)?)?;
        Some(view! { <span class="price small">{text}</span> })
    };
    view! {
        <li>
            <span class="badge" class:pinned=pinned aria-hidden="true">"+"{index + 1}</span>
            {button("link ends", names.clone(), move || app.stage.picked.set(vec![pair.0, pair.1]))}
            <span class="loss" title=move || without().map(|reach| reach.range())>
                {move || without().map(|reach| reach.headline())}
            </span>
            <button
                class="icon"
                aria-label=format!("Pin {names}")
                title="Keep this edge when improving"
                aria-pressed=move || pinned().to_string()
                on:click=toggle
            >
                {Icon::Pin.view()}
            </button>
            {icon_button(Icon::Close, format!("Remove {names}"), move || app.erase(Target::Edge(pair)))}
            {price}
        </li>
    }
}
