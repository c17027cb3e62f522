//! The lines under the headline: the ceiling, the worst pair, and why a disconnected graph has a
//! reach of 0.

use leptos::prelude::*;
use reachlab::internal::augment::{Ceiling, Mark, Scene};
use reachlab::internal::job::Request;
use reachlab::internal::oracle::Method;
use reachlab::internal::text::counted;
use wasm_bindgen_futures::spawn_local;

use crate::model::{Aim, Optimality, Shared};
use crate::state::{App, CameraMove, Numbers};
use crate::ui::button;
use crate::workers::{Query, ask, content};

pub fn ceiling(app: App, numbers: Numbers) -> impl IntoView {
    let figures = numbers.figures;
    let ceiling = Memo::new(move |_| figures.read().standing_ceiling().cloned());
    let line = Memo::new(move |_| figures.read().ceiling_line(&app.problem.read().settings));
    let is_hidden = move || app.problem.read().settings.budget == 0 || line.read().is_none();
    let reason = move || match ceiling.get() {
        Some(ceiling) => Some(ceiling.reason),
        None => numbers.ceiling.status.error.get(),
    };
    let is_open = RwSignal::new(false);
    mark_weak_spots(app, ceiling, is_open);
    let on_toggle = move |event| {
        let details = event_target::<web_sys::Element>(&event);
        is_open.set(details.has_attribute("open"));
    };
    let notes = Memo::new(move |_| {
        if app.is_replacing_plan.get() {
            return Vec::new();
        }
        figures.read().notes()
    });
    let note = move |text: String| {
        let is_fault = move || figures.read().is_ceiling_withdrawn();
        view! { <p class="small ceiling-note" class:fault=is_fault>{text}</p> }
    };
    view! {
        <details
            id="ceiling"
            class="fact"
            prop:open=move || is_open.get()
            hidden=is_hidden
            on:toggle=on_toggle
        >
            <summary>{move || line.get()}</summary>
            <p class="small">{reason}</p>
        </details>
        {move || notes.get().into_iter().map(note).collect_view()}
        {prove_button(app, numbers)}
    }
}

/// While the ceiling's reason is open, marks the weak spots that it speaks of.
fn mark_weak_spots(app: App, ceiling: Memo<Option<Ceiling>>, is_open: RwSignal<bool>) {
    Effect::new(move |was_marking: Option<bool>| {
        let weak_spots = match ceiling.get() {
            // A lesson has its own use for the overlay.
            Some(ceiling) if is_open.get() && !app.is_guided() => ceiling.weak,
            _ => Vec::new(),
        };
        let is_marking = !weak_spots.is_empty();
        if is_marking {
            let scene = Scene::default().marking(weak_spots, Mark::Weak);
            app.stage.overlay.set(Some(Shared::new(scene)));
        } else if was_marking == Some(true) {
            app.stage.overlay.set(None);
        }
        is_marking
    });
}

/// Offers a proof, if the plan is not known to be optimal and the method `optimal` takes the
/// problem.
fn prove_button(app: App, numbers: Numbers) -> AnyView {
    let is_worth_proving = Memo::new(move |_| {
        let figures = numbers.figures.read();
        let was_tried = app
            .outcome
            .get()
            .is_some_and(|run| run.algorithm == "optimal");
        let is_idle = !app.is_running.get() && !app.is_guided();
        let has_candidate = !app.plan.read().is_empty() && figures.plan_fits;
        is_idle
            && has_candidate
            && figures.optimality == Optimality::Unproved
            && !figures.is_ceiling_withdrawn()
            && !was_tried
            && app.oracle.get().method != Method::Sampled
    });
    let request = move || {
        if !is_worth_proving.get() {
            return None;
        }
        Some(Request::Refusal {
            problem_data: app.problem_data()?,
            options: app.options.read().for_proving(Vec::new()),
        })
    };
    let refusal = Query::deferred(request, content!(Refusal));
    let is_offered = Memo::new(move |_| {
        is_worth_proving.get() && refusal.fresh().is_some_and(|refusal| refusal.is_none())
    });
    let offer = move || button("link prove", "Prove it", move || app.start_run(Aim::Prove));
    (move || is_offered.get().then(offer)).into_any()
}

pub fn worst_pair(app: App, numbers: Numbers) -> impl IntoView {
    let link_to_pair = move |(source, vertex)| {
        // A source that stands for all the sources is not a vertex to pick.
        let ends = if app.unbudgeted.read().settings.merges_sources() {
            vec![vertex]
        } else {
            vec![source, vertex]
        };
        let names = format!("{} and {}", app.pair_name(source), app.name(vertex));
        button("link", names, move || {
            app.stage.picked.set(ends.clone());
            app.stage.move_camera(CameraMove::Fit);
        })
    };
    // The headline stays with the plan while the graph shows something else.
    let label = match app.stage.added.get() {
        shown if shown == app.plan.get() || app.is_replacing_plan.get() => "Worst pair: ",
        shown if shown.is_empty() => "Worst pair before: ",
        _ => "Worst pair with the edges shown: ",
    };
    let pair = match numbers.worst_pair() {
        Some(pair) => link_to_pair(pair),
        None => "…".into_any(),
    };
    let has_no_pair = app.network.read().vertices.len() < 2;
    view! { <p class="fact" id="worst-pair" hidden=has_no_pair>{label}{pair}</p> }
}

/// Says why a disconnected graph has a reach of 0, and offers the two remedies.
pub fn components(app: App, numbers: Numbers) -> impl IntoView {
    let count = Memo::new(move |_| {
        let after = numbers.figures.read().reach_after();
        let plan_connects = after.is_some_and(|reach| reach.estimate.ln().is_finite());
        match numbers.before.fresh() {
            Some(measurement) if !plan_connects => measurement.components,
            _ => 1,
        }
    });
    let keep_largest = move || spawn_local(keep_largest_component(app));
    let join = move || {
        let edges_needed = count.get_untracked() - 1;
        app.edit("budget", |document| {
            document.set_budget(document.settings.budget.max(edges_needed));
        });
        app.start_run(Aim::Improve);
    };
    move || {
        let count = Some(count.get()).filter(|&count| count > 1)?;
        let text = format!("The graph is in {count} pieces, so some pair is never connected.");
        let join_label = match app.unbudgeted.read().settings.spend {
            Some(_) => "Join them within the sum".to_owned(),
            None => format!("Join them with {}", counted(count - 1, "edge")),
        };
        Some(view! {
            <div class="note" id="pieces">
                <p>{text}</p>
                <div class="buttons" hidden=move || app.is_guided()>
                    {button("", "Keep the largest", keep_largest)}
                    {button("", join_label, join)}
                </div>
            </div>
        })
    }
}

async fn keep_largest_component(app: App) {
    let network = app.network.get_untracked();
    let Some(problem_data) = untrack(|| app.unbudgeted_data()) else {
        return;
    };
    let request = Request::LargestComponent { problem_data };
    match ask(request, content!(LargestComponent)).await {
        Ok(_) if app.network.get_untracked() != network => {}
        Ok(kept) => {
            app.edit("keep the largest piece", |document| {
                document.keep_vertices(|vertex| kept.binary_search(&vertex).is_ok());
            });
            app.stage.move_camera(CameraMove::Fit);
        }
        Err(message) => app.warn(message),
    }
}
