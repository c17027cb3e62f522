//! The plan as a list: each added edge, what would be lost without it, and a pin.

use leptos::prelude::*;
use reachlab::internal::job::Request;
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::{amount, counted};

use crate::model::{Edit, Pair, ShownReach, pairs_of};
use crate::state::{App, Numbers, use_app, use_numbers};
use crate::ui::{Icon, button, icon_button, status_line};
use crate::workers::{Query, content};

/// Each edge's loss takes a measurement. If the plan's edges times the graph's exceed this, the
/// losses wait to be asked for.
const MAX_AUTOMATIC_WORK: usize = 4000;
/// How many edges are listed at first, and how many more at each request.
const PAGE_SIZE: usize = 60;

#[component]
pub fn Plan() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let pairs = Memo::new(move |_| pairs_of(&app.plan.read()));
    let listed_count = RwSignal::new(PAGE_SIZE);

    let question = move || (app.unbudgeted.get(), pairs.get());
    let asked_question = RwSignal::new(None);
    let wants_losses = Memo::new(move |_| {
        let edge_count = pairs.read().len();
        let work = edge_count.saturating_mul(app.network.read().links.len());
        let was_asked = asked_question.get() == Some(question());
        edge_count > 0 && !app.is_running.get() && (work <= MAX_AUTOMATIC_WORK || was_asked)
    });
    let request = move || {
        if !wants_losses.get() {
            return None;
        }
        Some(Request::Losses {
            problem_data: app.unbudgeted_data()?,
            added: app.plan.get(),
            oracle: app.oracle.get(),
        })
    };
    let losses = Query::deferred(request, content!(Losses));
    let shown_losses = checked_losses(app, numbers, losses);
    let loss_heading = move || {
        if wants_losses.get() {
            let figure = numbers.notation().heading().to_lowercase();
            view! { <span class="small">{figure}" without it"</span> }.into_any()
        } else {
            let ask = move || asked_question.set(Some(untrack(question)));
            button("link", "What is each worth?", ask)
        }
    };
    let lowered_losses = move || {
        let count = shown_losses
            .read()
            .iter()
            .filter(|it| it.note.is_some())
            .count();
        let bound = numbers.notation().bound_heading().to_lowercase();
        let text = format!(
            "* The estimate passed the {bound} by no more than its own error, so the {bound} is \
             shown in its place."
        );
        (count > 0).then(|| view! { <p class="small">{text}</p> })
    };

    let rows = move || {
        let listed = pairs.get().into_iter().take(listed_count.get());
        let row = |(index, pair)| row(app, numbers, shown_losses, index, pair);
        listed.enumerate().map(row).collect_view()
    };
    let list_more = move || {
        let show_more = move || *listed_count.write() += PAGE_SIZE;
        (pairs.read().len() > listed_count.get()).then(|| button("link", "List more", show_more))
    };
    let run_notes = move || {
        let mut notes = app.outcome.get()?.notes.clone();
        let under_headline = numbers.figures.read().notes();
        notes.retain(|note| !under_headline.contains(note));
        let note = |note: String| view! { <p class="note">{note}</p> };
        Some(notes.into_iter().map(note).collect_view())
    };
    let is_current = move || !app.document.read().is_plan_outdated();
    view! {
        <section class="plan" aria-label="Plan" hidden=app.is_running>
            {run_notes}
            <div hidden=move || pairs.read().is_empty()>
                <header>
                    <h2>{move || format!("Plan: {}", counted(pairs.read().len(), "edge"))}</h2>
                    {loss_heading}
                </header>
                <ol id="plan">{rows}</ol>
                {move || total_cost(app)}
                {lowered_losses}
                {list_more}
                <div class="slot">{status_line("Measuring each edge's worth", losses.status)}</div>
                <p class="small" id="outdated" hidden=is_current>
                    "Things have changed since this plan was chosen. Improve looks for a new one."
                </p>
            </div>
        </section>
    }
}

/// The reach without each edge of the plan, held against the ceiling where that applies.
fn checked_losses(
    app: App,
    numbers: Numbers,
    losses: Query<Vec<Estimate>>,
) -> Memo<Vec<ShownReach>> {
    let smaller_plans_fit = Memo::new(move |_| {
        let edge_count = app.plan.read().len().saturating_sub(1);
        edge_count <= app.problem.read().settings.budget && !app.plan_cost.read().is_over_budget
    });
    let reaches = move || losses.fresh().map_or(Vec::new(), |losses| losses.to_vec());
    numbers.check_against_ceiling("losses", move || {
        if smaller_plans_fit.get() {
            reaches()
        } else {
            Vec::new()
        }
    });
    Memo::new(move |_| {
        let figures = numbers.figures.read();
        let show = |reach| figures.show(reach, smaller_plans_fit.get());
        reaches().into_iter().map(show).collect()
    })
}

/// What the plan costs in all, against the sum to spend.
fn total_cost(app: App) -> Option<AnyView> {
    let cost = app.plan_cost.get();
    let settings = &app.problem.read().settings;
    let total = cost.total?;
    let mut text = format!("In all: {}", settings.written_cost(total));
    match settings.spend {
        Some(sum) if cost.is_over_budget => {
            let excess = settings.written_cost(total - sum);
            text += &format!(", which is {excess} over the budget");
        }
        Some(sum) => text += &format!(" of {}", settings.written_cost(sum)),
        None => {}
    }
    let total_km: Option<f64> = cost.offers.iter().map(|offer| offer.km).sum();
    if let Some(km) = total_km.filter(|_| !settings.costs_are_km()) {
        text += &format!(" · {} km", amount(km));
    }
    Some(view! { <p id="spent" class:fault=cost.is_over_budget>{text}</p> }.into_any())
}

fn row(
    app: App,
    numbers: Numbers,
    losses: Memo<Vec<ShownReach>>,
    index: usize,
    pair: Pair,
) -> impl IntoView {
    let name = app.edge_name(pair);
    let is_pinned = move || app.document.read().is_pinned(pair);
    let toggle_pin = move |_| {
        app.apply(if untrack(is_pinned) {
            Edit::Unpin(pair)
        } else {
            Edit::Pin(pair)
        });
    };
    let pick = move || app.stage.picked.set(vec![pair.0, pair.1]);
    let remove = move || app.apply(Edit::RemoveEdge(pair));
    let loss = move || {
        let reach = losses.read().get(index)?.clone();
        let footnote_mark = if reach.note.is_some() { "*" } else { "" };
        Some(reach.written.headline() + footnote_mark)
    };
    let loss_tooltip = move || {
        let reach = losses.read().get(index)?.clone();
        Some(reach.note.unwrap_or_else(|| reach.written.range()))
    };
    let price = move || {
        let cost = app.plan_cost.read();
        let text = app
            .unbudgeted
            .read()
            .settings
            .written_offer(cost.offers.get(index)?)?;
        Some(view! { <span class="price small">{text}</span> })
    };
    let purpose = move || {
        let is_tie_breaker = numbers.figures.read().tie_breakers.contains(&index);
        is_tie_breaker
            .then(|| view! { <span class="purpose small">"only helps the next-worst pairs"</span> })
    };
    view! {
        <li>
            <span class="badge" class:pinned=is_pinned aria-hidden="true">"+"{index + 1}</span>
            {button("link ends", name.clone(), pick)}
            <span class="loss" title=loss_tooltip>{loss}</span>
            <button
                class="icon"
                aria-label=format!("Pin {name}")
                title="Keep this edge when improving"
                aria-pressed=move || is_pinned().to_string()
                on:click=toggle_pin
            >
                {Icon::Pin.view()}
            </button>
            {icon_button(Icon::Close, format!("Remove {name}"), remove)}
            {price}
            {purpose}
        </li>
    }
}
