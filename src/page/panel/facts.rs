//! The lines under the headline: the ceiling, the worst pair, and why a graph in pieces has no reach.

use leptos::prelude::*;
use reachlab::internal::augment::{Mark, Scene};
use reachlab::internal::job::Request;
use reachlab::internal::oracle::Method;
use reachlab::internal::text::{Notation, counted};
use wasm_bindgen_futures::spawn_local;

use crate::shared::Shared;
use crate::state::{App, CameraMove, Numbers};
use crate::ui::button;
use crate::workers::{Query, ask, content};

pub fn ceiling(app: App, numbers: Numbers) -> impl IntoView {
    let known = Memo::new(move |_| numbers.ceiling());
    let summary = move || {
        let edges = app.shared_problem.read().settings.written_budget();
        let notation = numbers.notation();
        match known.get() {
            _ if numbers.is_optimal() => {
                format!("Optimal: no plan of {edges} does better")
            }
            _ if app
                .outcome
                .get()
                .is_some_and(|outcome| outcome.best_with_pins) =>
            {
                format!("The best plan of {edges} that keeps your pins")
            }
            Some(ceiling) if ceiling.ln == 0.0 => {
                format!("{}: none is known", notation.bound_heading())
            }
            Some(ceiling) if notation == Notation::Failure => {
                format!(
                    "Floor: no plan of {edges} fails less than {}",
                    notation.write_at_most(ceiling.ln)
                )
            }
            Some(ceiling) => format!(
                "Ceiling: no plan of {edges} beats {}",
                notation.write_at_most(ceiling.ln)
            ),
            None => format!("{}: …", notation.bound_heading()),
        }
    };
    // While the reason is open, the weak spots that it speaks of are marked. A lesson keeps the overlay to itself.
    let open = RwSignal::new(false);
    Effect::new(move |marked: Option<bool>| {
        let ceiling = known
            .get()
            .filter(|ceiling| open.get() && !ceiling.weak.is_empty() && !app.is_guided());
        let marks = ceiling.map(|ceiling| {
            ceiling
                .weak
                .iter()
                .map(|&vertex| (vertex, Mark::Weak))
                .collect()
        });
        let marking = marks.is_some();
        if marking || marked == Some(true) {
            app.stage.overlay.set(marks.map(|marks| {
                Shared::new(Scene {
                    marks,
                    ..Scene::default()
                })
            }));
        }
        marking
    });
    let reason = move || {
        known
            .get()
            .map(|ceiling| ceiling.reason)
            .or(numbers.ceiling.status.error.get())
    };
    let toggle =
        move |event| open.set(event_target::<web_sys::Element>(&event).has_attribute("open"));
    view! {
        <details id="ceiling" class="fact" prop:open=move || open.get() hidden=move || app.shared_problem.read().settings.budget == 0 on:toggle=toggle>
            <summary>{summary}</summary>
            <p class="small">{reason}</p>
        </details>
        {prove_it(app, numbers)}
    }
}

/// Offers to prove the plan optimal, where it is not known to be and the method `optimal` takes the problem.
fn prove_it(app: App, numbers: Numbers) -> AnyView {
    let is_open = Memo::new(move |_| {
        let is_tried = numbers.is_optimal()
            || app
                .outcome
                .get()
                .is_some_and(|run| run.best_with_pins || run.algorithm == "optimal");
        let edges = app.plan.read().len();
        let is_idle = app.running.with(Option::is_none) && !app.is_guided();
        is_idle
            && edges > 0
            && numbers.fits(edges)
            && !is_tried
            && app.oracle.get().method != Method::Sampled
    });
    let request = move || {
        let problem_data = is_open.get().then(|| app.problem_data())??;
        Some(Request::Refusal {
            problem_data,
            options: app.options.read().for_proving(Vec::new()),
        })
    };
    let refusal = Query::patient(request, content!(Refusal));
    let is_offered = Memo::new(move |_| {
        is_open.get() && refusal.fresh().is_some_and(|refusal| refusal.is_none())
    });
    (move || {
        is_offered
            .get()
            .then(|| button("link prove", "Prove it", move || app.prove()))
    })
    .into_any()
}

pub fn worst_pair(app: App, numbers: Numbers) -> impl IntoView {
    let pick = move |(u, v)| {
        let is_any = app.graph.read().settings.merges_sources();
        let names = format!("{} and {}", app.pair_name(u), app.name(v));
        button("link", names, move || {
            app.stage
                .picked
                .set(if is_any { vec![v] } else { vec![u, v] });
            app.stage.move_camera(CameraMove::Fit);
        })
    };
    // The headline stays with the plan while the graph shows something else.
    let label = match app.stage.added.get() {
        shown if shown == app.plan.get() || app.is_replacing_plan() => "Worst pair: ",
        shown if shown.is_empty() => "Worst pair before: ",
        _ => "Worst pair with the edges shown: ",
    };
    let pair = numbers.worst_pair().map_or_else(|| "…".into_any(), pick);
    view! { <p class="fact" id="worst-pair" hidden={app.network.read().vertices.len() < 2}>{label}{pair}</p> }
}

/// Why the reach of a disconnected graph is 0, and the two ways on.
pub fn pieces(app: App, numbers: Numbers) -> impl IntoView {
    let count = Memo::new(move |_| {
        let joined = numbers
            .reach_after()
            .is_some_and(|reach| reach.estimate.log10().is_finite());
        numbers
            .before
            .fresh()
            .filter(|_| !joined)
            .map_or(1, |measured| measured.components)
    });
    let keep_largest = move || {
        let (asked, problem_data) = untrack(|| (app.network.get(), app.problem_without_budget()));
        let Some(problem_data) = problem_data else {
            return;
        };
        spawn_local(async move {
            match ask(
                Request::LargestComponent { problem_data },
                content!(LargestComponent),
            )
            .await
            {
                Ok(kept) if app.network.get_untracked() == asked => {
                    app.edit("keep the largest piece", |document| {
                        document.keep_vertices(|vertex| kept.binary_search(&vertex).is_ok());
                    });
                    app.stage.move_camera(CameraMove::Fit);
                }
                Ok(_) => {}
                Err(message) => app.warn(message),
            }
        });
    };
    let join = move || {
        app.edit("budget", |document| {
            document.set_budget(document.settings.budget.max(count.get_untracked() - 1))
        });
        app.improve();
    };
    let joining = move || match app.graph.read().settings.spend {
        Some(_) => "Join them within the sum".to_owned(),
        None => format!("Join them with {}", counted(count.get() - 1, "edge")),
    };
    move || {
        (count.get() > 1).then(|| {
            view! {
                <div class="note" id="pieces">
                    <p>{format!("The graph is in {} pieces, so some pair is never connected.", count.get())}</p>
                    <div class="buttons" hidden=move || app.is_guided()>
                        {button("", "Keep the largest", keep_largest)}
                        {button("", joining(), join)}
                    </div>
                </div>
            }
        })
    }
}
