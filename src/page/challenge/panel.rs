//! The panel in which a student places the edges.

use leptos::prelude::*;
use reachlab::internal::classroom::Difficulty;
use reachlab::internal::formats::{Answer, Project};
use reachlab::internal::graph::VertexId;
use reachlab::internal::text::counted;

use super::puzzles::{open_generated_puzzle, open_puzzle};
use super::score::Score;
use crate::files::Inbox;
use crate::guide::guide_header;
use crate::model::{Document, Pair, TapTarget};
use crate::panel::Headline;
use crate::state::App;
use crate::ui::{Icon, button, icon_button, scroll_to};
use crate::{files, lessons};

pub fn panel(app: App, inbox: Inbox) -> AnyView {
    let challenge = Memo::new(move |_| app.document.read().challenge.clone().unwrap_or_default());
    let plan = Memo::new(move |_| app.document.read().plan.clone());
    // Changing the plan after it has been handed in takes the score down again.
    let handed_in = RwSignal::new(None);
    let is_scored = Memo::new(move |_| handed_in.get() == Some(plan.get()));
    Effect::new(move || {
        untrack(|| app.amend(Document::enforce_challenge_rules));
        if challenge.get_untracked().answer.is_some() {
            handed_in.set(Some(plan.get_untracked()));
        }
        let on_tap = Callback::new(move |target| untrack(|| tap(app, target)));
        app.stage.reset();
        app.stage.on_tap.set(Some(on_tap));
    });
    on_cleanup(move || {
        app.stage.on_tap.set(None);
        app.stage.overlay.set(None);
        app.stage.reset();
    });

    let placed_edges = move || {
        let numbered = plan.get().into_iter().zip(1..);
        numbered
            .map(|(pair, number)| placed_edge(app, pair, number))
            .collect_view()
    };
    let author = move || {
        let name = challenge.get().answer?.student;
        let name = if name.is_empty() {
            "a student".to_owned()
        } else {
            name
        };
        Some(view! { <p class="note" id="author">"An answer from "<b>{name}</b></p> })
    };
    let hides_best = Signal::derive(move || challenge.read().hides_best);
    let leave = move || app.edit("leave the challenge", |document| document.challenge = None);
    let collect = move || inbox.is_open.set(true);
    let hand_in = move |_| {
        handed_in.set(Some(plan.get_untracked()));
        request_animation_frame(|| scroll_to("score"));
    };
    view! {
        <aside class="guide challenge" aria-label="Challenge">
            <section class="setup">
                {guide_header(app, "Challenge".into(), "Leave the challenge", leave)}
                <h2>{move || app.document.read().title.clone()}</h2>
                <p class="prompt">{move || challenge.get().prompt}</p>
                {author}
            </section>
            <section class="asking">
                <div class="placed">
                    <p id="placing" aria-live="polite">{move || hint(app)}</p>
                    <ol id="plan">{placed_edges}</ol>
                </div>
                <Headline />
                <Score is_scored hides_best />
                {move || is_scored.get().then(|| answer_link(app))}
                <p class="small">"Teaching? "{button("link", "Collect answers", collect)}</p>
                <p class="small credit">{move || app.document.read().about.clone()}</p>
            </section>
            <nav aria-label="Onward">
                <button
                    id="hand-in"
                    class="primary"
                    disabled=move || plan.read().is_empty()
                    hidden=is_scored
                    on:click=hand_in
                >
                    "Score my plan"
                </button>
                {move || is_scored.get().then(|| next_steps(app, inbox, leave))}
            </nav>
        </aside>
    }
    .into_any()
}

/// What the student should do next.
fn hint(app: App) -> String {
    if let Some(vertex) = first_end(app) {
        return format!(
            "Now pick the other end of the edge from {}.",
            app.name(vertex)
        );
    }
    let settings = app.problem.get().settings;
    let edges_left = settings.budget.saturating_sub(app.plan.read().len());
    if edges_left == 0 {
        return "All placed. Take one out to try it elsewhere.".to_owned();
    }
    let left = match settings.spend {
        Some(sum) => {
            let spent = app.plan_cost.read().total.unwrap_or_default();
            settings.written_cost((sum - spent).max(0.0))
        }
        None => counted(edges_left, "edge"),
    };
    format!("Pick two vertices to join them. You have {left} left.")
}

fn placed_edge(app: App, pair: Pair, number: u32) -> AnyView {
    let name = app.edge_name(pair);
    let problem = app.unbudgeted.get();
    let price = problem
        .quote(pair)
        .and_then(|it| problem.settings.written_offer(&it));
    let remove = icon_button(Icon::Close, format!("Take out {name}"), move || {
        toggle(app, pair)
    });
    view! {
        <li>
            <span class="badge">"+"{number}</span>
            <span class="ends">{name}</span>
            <span class="small">{price}</span>
            {remove}
        </li>
    }
    .into_any()
}

/// The vertex from which an edge is being drawn. There is none while two are picked.
fn first_end(app: App) -> Option<VertexId> {
    app.stage.picked.with(|picked| {
        if let [first] = picked[..] {
            Some(first)
        } else {
            None
        }
    })
}

fn tap(app: App, target: TapTarget) {
    let TapTarget::Vertex(vertex) = target else {
        return;
    };
    app.stage.overlay.set(None);
    let first = first_end(app);
    app.stage.picked.set(if first.is_none() {
        vec![vertex]
    } else {
        Vec::new()
    });
    if let Some(first) = first.filter(|&first| first != vertex) {
        toggle(app, (first, vertex));
    }
}

/// Places the edge between `pair`, or takes it out if it is placed, or says why neither can be
/// done.
fn toggle(app: App, pair: Pair) {
    let document = app.document.get_untracked();
    let step_name = if document.is_planned(pair) {
        "take out an edge"
    } else if let Some(objection) = document.objection_to_placing(pair) {
        return app.notify(objection);
    } else {
        "place an edge"
    };
    app.edit(step_name, |document| document.toggle_placed(pair));
}

fn answer_link(app: App) -> AnyView {
    let student = RwSignal::new(String::new());
    let link = move || {
        let mut project = Project::from(&*app.document.read());
        let answer = Answer {
            student: student.get().trim().to_owned(),
            edges: app.document.read().plan.clone(),
        };
        project.challenge.get_or_insert_default().answer = Some(answer);
        files::link_box(&project)
    };
    view! {
        <details id="answering" class="answering" on:toggle=|_| scroll_to("answering")>
            <summary>{format!("Send this answer as a {}", files::link_word())}</summary>
            <label class="typing">
                "Your name, if you like"
                <input id="student" type="text" autocomplete="name" bind:value=student />
            </label>
            {link}
        </details>
    }
    .into_any()
}

/// The buttons that follow the score.
fn next_steps(app: App, inbox: Inbox, leave: impl Fn() + Send + Sync + 'static) -> AnyView {
    // A puzzle with a budget of edges can be followed by a generated one of the same size.
    let document = app.document.get_untracked();
    let is_puzzle = document.challenge.is_some_and(|it| it.puzzle.is_some());
    let same_difficulty = Difficulty::ALL
        .into_iter()
        .find(|difficulty| difficulty.budget() == document.settings.budget)
        .filter(|_| is_puzzle && document.settings.spend.is_none());
    let another = same_difficulty.map(|difficulty| {
        button("", "Another one", move || {
            open_generated_puzzle(app, inbox, difficulty, None)
        })
    });
    let syllabus = lessons::syllabus();
    let next = move || {
        let puzzles = &syllabus.value.get()?.puzzles;
        let title = app.document.read().title.clone();
        let index = puzzles.iter().position(|puzzle| puzzle.title == title)?;
        let id = puzzles.get(index + 1)?.id.clone();
        Some(button("primary", "Next puzzle", move || {
            open_puzzle(app, inbox, id.clone())
        }))
    };
    (button("", "To the sandbox", leave), another, next).into_any()
}
