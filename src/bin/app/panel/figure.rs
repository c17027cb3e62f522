//! The headline: the reach before and after, against the ceiling.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::augment::{Mark, Scene};
use reachlab::internal::graph::counted;
use reachlab::internal::job::Request;
use reachlab::internal::oracle::{Estimate, percent};
use wasm_bindgen_futures::spawn_local;

use crate::shared::Shared;
use crate::state::{App, Numbers, Steer, use_app, use_numbers};
use crate::ui::{button, reading};
use crate::workers::{ask, content};

/// Below this logarithm to base 10, a linear meter would look empty.
const SMALLEST_LINEAR: f64 = -1.7;

#[component]
pub fn Figure() -> impl IntoView {
    let (app, numbers) = (use_app(), use_numbers());
    let blank = Memo::new(move |_| app.network.read().vertices.is_empty());
    let running = Memo::new(move |_| app.running.with(Option::is_some));
    let unsolved = move || app.outcome.with(Option::is_none);
    let before =
        Memo::new(move |_| (numbers.reach_before().map(|reach| reach.estimate), unsolved() && numbers.before.stale()));
    let after = Memo::new(move |_| match numbers.reach_after() {
        _ if running.get() => Some((None, true)),
        None if !numbers.after.stale() => None,
        reach => Some((reach.map(|reach| reach.estimate), unsolved() && numbers.after.stale())),
    });
    let busy = move || running.get() || (unsolved() && (numbers.before.busy() || numbers.after.busy()));
    let fault = Memo::new(move |_| numbers.before.status.error.get().or(numbers.after.status.error.get()));
    let odds = move || {
        let fresh = [Some(before.get()), after.get()].into_iter().flatten().filter(|side| !side.1);
        let odds: Vec<String> = fresh.map_while(|side| side.0?.odds()).collect();
        (!odds.is_empty()).then(|| format!("That is {}.", odds.join(" before, and then ")))
    };
    let long = move || {
        [Some(before.get()), after.get()]
            .iter()
            .flatten()
            .filter_map(|side| side.0)
            .any(|side| side.headline().chars().count() > 6)
    };
    let meaning = move || match app.graph.read().settings.sources[..] {
        [] => "the worst-placed pair of vertices is still connected.".to_owned(),
        [source] => format!("a message from {} gets to the worst-placed vertex.", app.name(source)),
        _ => "a message gets from a source to a vertex, for the worst-placed such pair.".to_owned(),
    };
    view! {
        <section class="figure" aria-label="Reach" data-busy=move || busy().to_string()>
            <p class="meaning">
                "Each edge works only some of the time. The "<b>"reach"</b>" is the chance that "{meaning}
            </p>
            <div hidden=move || blank.get() || fault.with(Option::is_some)>
                <div class="headline" class:long=long>
                    <span id="before">{move || reading(before.get().0, before.get().1)}</span>
                    {move || after.get().map(|(estimate, stale)| view! {
                        <span class="arrow" role="img" aria-label="becomes">"→"</span>
                        <span id="after">{reading(estimate, stale)}</span>
                    })}
                </div>
                <p class="small">{odds}</p>
                {move || meter(before.get().0, after.get().and_then(|side| side.0), numbers, busy())}
                {ceiling(app, numbers)}
                {move || worst_pair(app, numbers)}
                {pieces(app, numbers)}
            </div>
            {move || fault.get().map(|fault| view! { <p class="fault" role="alert">{fault}</p> })}
        </section>
    }
}

/// A bar from 0 to 1: the reach before, what the plan adds, and, hatched, what no plan can have.
fn meter(before: Option<Estimate>, after: Option<Estimate>, numbers: Numbers, stale: bool) -> impl IntoView {
    let [before, after] = [before, after].map(|side| side.map_or(f64::NEG_INFINITY, |estimate| estimate.log10()));
    let ceiling = numbers.ceiling().filter(|_| !numbers.ceiling.stale()).map_or(0.0, |ceiling| ceiling.ln / LN_10);
    let best = before.max(after);
    let floor =
        (best.is_finite() && best < SMALLEST_LINEAR).then(|| 1.25 * if before.is_finite() { before } else { after });
    let place = |log10: f64| 100.0 * floor.map_or(10f64.powf(log10), |floor| (1.0 - log10 / floor).max(0.0));
    view! {
        <div class="meter" class:stale=stale aria-hidden="true" title=floor.map(|_| "On a logarithmic scale")>
            <i class="beyond" style=format!("width:{:.2}%", 100.0 - place(ceiling))></i>
            <i class="after" style=format!("width:{:.2}%", place(after))></i>
            <i class="before" style=format!("width:{:.2}%", place(before))></i>
        </div>
    }
}

fn ceiling(app: App, numbers: Numbers) -> impl IntoView {
    let known = Memo::new(move |_| numbers.ceiling().filter(|_| !numbers.ceiling.stale()));
    let summary = move || {
        let edges = counted(app.question.read().settings.budget, "edge");
        match known.get() {
            _ if app.outcome.get().is_some_and(|outcome| outcome.optimal) => {
                format!("Optimal: no plan of {edges} does better")
            }
            Some(ceiling) => format!("Ceiling: no plan of {edges} beats {}", percent(ceiling.ln)),
            None => "Ceiling: …".to_owned(),
        }
    };
    // While the reason is open, the weak spots that it speaks of are marked. A lesson keeps the overlay to itself.
    let open = RwSignal::new(false);
    Effect::new(move |marked: Option<bool>| {
        let ceiling = known.get().filter(|ceiling| open.get() && !ceiling.weak.is_empty() && !app.is_guided());
        let marks = ceiling.map(|ceiling| ceiling.weak.iter().map(|&vertex| (vertex, Mark::Weak)).collect());
        let marking = marks.is_some();
        if marking || marked == Some(true) {
            app.stage.overlay.set(marks.map(|marks| Shared::new(Scene { marks, ..Scene::default() })));
        }
        marking
    });
    let reason = move || known.get().map(|ceiling| ceiling.reason).or(numbers.ceiling.status.error.get());
    let toggle = move |event| open.set(event_target::<web_sys::Element>(&event).has_attribute("open"));
    view! {
        <details id="ceiling" class="fact" hidden=move || app.question.read().settings.budget == 0 on:toggle=toggle>
            <summary>{summary}</summary>
            <p class="small">{reason}</p>
        </details>
    }
}

fn worst_pair(app: App, numbers: Numbers) -> impl IntoView {
    let pick = move |(u, v)| {
        button("link", app.names((u, v)), move || {
            app.stage.picked.set(vec![u, v]);
            app.stage.steer(Steer::Fit);
        })
    };
    let pair = numbers.worst_pair().map_or_else(|| "…".into_any(), pick);
    view! { <p class="fact" id="worst-pair" hidden={app.network.read().vertices.len() < 2}>"Worst pair: "{pair}</p> }
}

/// Why the reach of a disconnected graph is 0, and the two ways on.
fn pieces(app: App, numbers: Numbers) -> impl IntoView {
    let count = Memo::new(move |_| {
        let joined = numbers.reach_after().is_some_and(|reach| reach.estimate.log10().is_finite());
        numbers.before.fresh().filter(|_| !joined).map_or(1, |measured| measured.components)
    });
    let keep_largest = move || {
        let (asked, problem) = untrack(|| (app.network.get(), app.graph_problem()));
        let Some(problem) = problem else { return };
        spawn_local(async move {
            match ask(Request::LargestComponent { problem }, content!(LargestComponent)).await {
                Ok(kept) if app.network.get_untracked() == asked => {
                    app.edit("keep the largest piece", |document| {
                        document.keep_vertices(|vertex| kept.binary_search(&vertex).is_ok());
                    });
                    app.stage.steer(Steer::Fit);
                }
                Ok(_) => {}
                Err(message) => app.warn(message),
            }
        });
    };
    let join = move || {
        app.edit("budget", |document| document.set_budget(document.settings.budget.max(count.get_untracked() - 1)));
        app.improve();
    };
    move || {
        (count.get() > 1).then(|| {
            view! {
                <div class="note" id="pieces">
                    <p>{format!("The graph is in {} pieces, so some pair is never connected.", count.get())}</p>
                    <div class="buttons" hidden=move || app.is_guided()>
                        {button("", "Keep the largest", keep_largest)}
                        {button("", format!("Join them with {}", counted(count.get() - 1, "edge")), join)}
                    </div>
                </div>
            }
        })
    }
}
