//! Placing the edges.

use leptos::prelude::*;
use reachlab::internal::classroom::Difficulty;
use reachlab::internal::formats::{Answer, Project};
use reachlab::internal::graph::VertexId;
use reachlab::internal::text::counted;

use super::score::Score;
use crate::files::Inbox;
use crate::header::guide_header;
use crate::panel::Figure;
use crate::state::{App, Document, Pair, Target, same_pair};
use crate::ui::{Icon, button, icon_button, scroll_to};
use crate::{files, lessons};

pub fn panel(app: App, inbox: Inbox) -> AnyView {
    let task = Memo::new(move |_| app.document.read().challenge.clone().unwrap_or_default());
    let plan = Memo::new(move |_| app.document.read().plan.clone());
    let budget = Memo::new(move |_| app.shared_problem.read().settings.budget);
    // The plan that was handed in. Changing it takes the score down again.
    let handed_in = RwSignal::new(None);
    let scored = Memo::new(move |_| handed_in.get() == Some(plan.get()));
    Effect::new(move || {
        untrack(|| app.amend(keep_to_the_rules));
        handed_in.set(
            task.get_untracked()
                .answer
                .map(|_| app.document.read_untracked().plan.clone()),
        );
        app.stage.rest();
        app.stage.on_tap.set(Some(Callback::new(move |target| {
            untrack(|| tap(app, target))
        })));
    });
    on_cleanup(move || {
        app.stage.on_tap.set(None);
        app.stage.overlay.set(None);
        app.stage.rest();
    });
    let hint = move || match (
        first_end(app),
        budget.get().saturating_sub(plan.get().len()),
    ) {
        (Some(from), _) => format!(
            "Now pick the other end of the edge from {}.",
            app.name(from)
        ),
        (None, 0) => "All placed. Take one out to try it elsewhere.".to_owned(),
        (None, _) if app.graph.read().settings.spend.is_some() => {
            let settings = &app.shared_problem.read().settings;
            let left =
                settings.spend.unwrap_or_default() - app.plan_cost.read().total.unwrap_or_default();
            format!(
                "Pick two vertices to join them. You have {} left.",
                settings.written_cost(left.max(0.0))
            )
        }
        (None, left) => format!(
            "Pick two vertices to join them. You have {} left.",
            counted(left, "edge")
        ),
    };
    let edge = move |(pair, number): (Pair, u32)| {
        let ends = format!("{} – {}", app.name(pair.0), app.name(pair.1));
        let price = app
            .graph
            .with(|graph| graph.settings.written_offer(&graph.quote(pair)?));
        let remove = icon_button(Icon::Close, format!("Take out {ends}"), move || {
            toggle(app, pair)
        });
        view! { <li><span class="badge">"+"{number}</span><span class="ends">{ends}</span><span class="small">{price}</span>{remove}</li> }
    };
    let author = move || {
        let student = task.get().answer?.student;
        Some(
            view! { <p class="note" id="author">"An answer from "<b>{if student.is_empty() { "a student".to_owned() } else { student }}</b></p> },
        )
    };
    let leave = move || app.edit("leave the challenge", |document| document.challenge = None);
    let hand_in = move |_| {
        handed_in.set(Some(plan.get_untracked()));
        request_animation_frame(|| scroll_to("score"));
    };
    view! {
        <aside class="guide challenge" aria-label="Challenge">
            <section class="setup">
                {guide_header(app, "Challenge".into(), "Leave the challenge", Callback::new(move |()| leave()))}
                <h2>{move || app.document.read().title.clone()}</h2>
                <p class="prompt">{move || task.get().prompt}</p>
                {author}
            </section>
            <section class="asking">
                <div class="placed">
                    <p id="placing" aria-live="polite">{hint}</p>
                    <ol id="plan">{move || plan.get().into_iter().zip(1..).map(edge).collect_view()}</ol>
                </div>
                <Figure />
                <Score scored hides_best=Signal::derive(move || task.read().hides_best) />
                {move || scored.get().then(|| answer_link(app))}
                <p class="small">"Teaching? "{button("link", "Collect answers", move || inbox.is_open.set(true))}</p>
                <p class="small credit">{move || app.document.read().about.clone()}</p>
            </section>
            <nav aria-label="Onward">
                <button id="hand-in" class="primary" disabled=move || plan.read().is_empty() hidden=scored on:click=hand_in>
                    "Score my plan"
                </button>
                {move || scored.get().then(|| onward(app, inbox, leave))}
            </nav>
        </aside>
    }
    .into_any()
}

/// Takes an answer's edges as the plan. A link can say anything, so only new, distinct edges within the budget stay.
fn keep_to_the_rules(document: &mut Document) {
    let answer = document
        .challenge
        .as_ref()
        .and_then(|challenge| challenge.answer.as_ref());
    let offered = document
        .shared_problem()
        .priced(answer.map_or(&document.plan, |answer| &answer.edges));
    document.plan.clear();
    for edge in offered {
        if document.plan.len() < document.settings.budget && !document.is_planned((edge.u, edge.v))
        {
            document.plan.push((edge.u, edge.v));
            if document.shared_problem().cost(&document.plan).is_over {
                document.plan.pop();
            }
        }
    }
    document.options.pinned.clear();
}

/// The vertex from which an edge is being drawn. A picked pair is only on show.
fn first_end(app: App) -> Option<VertexId> {
    app.stage.picked.with(|picked| {
        if let [first] = picked[..] {
            Some(first)
        } else {
            None
        }
    })
}

fn tap(app: App, target: Target) {
    let Target::Vertex(vertex) = target else {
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

/// Places the edge between `pair`, or takes it out if it is placed, or says why neither can be done.
fn toggle(app: App, pair: Pair) {
    if !app.allows(pair) {
        return;
    }
    let document = app.document.get_untracked();
    let placed = document.is_planned(pair);
    if !placed && document.plan.len() >= document.settings.budget {
        return app.notify("The budget is spent. Take an edge out first.");
    }
    let shared_problem = document.shared_problem();
    if !placed
        && shared_problem
            .cost(&[&document.plan[..], &[pair]].concat())
            .is_over
    {
        let cost = document
            .settings
            .written_cost(shared_problem.cost(&[pair]).total.unwrap_or_default());
        return app.notify(format!(
            "That edge costs {cost}, which is more than you have left."
        ));
    }
    app.edit(
        if placed {
            "take out an edge"
        } else {
            "place an edge"
        },
        |document| {
            document.plan.retain(|&other| !same_pair(other, pair));
            document.plan.extend((!placed).then_some(pair));
            document
                .challenge
                .iter_mut()
                .for_each(|challenge| challenge.answer = None);
        },
    );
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
                <input id="student" type="text" autocomplete="name" on:input=move |event| student.set(event_target_value(&event)) />
            </label>
            {link}
        </details>
    }
    .into_any()
}

fn onward(app: App, inbox: Inbox, leave: impl Fn() + Send + Sync + 'static) -> AnyView {
    let syllabus = lessons::syllabus();
    let (puzzle, budget) = app.document.with_untracked(|now| {
        (
            now.challenge
                .as_ref()
                .and_then(|challenge| challenge.puzzle.clone()),
            now.settings.budget,
        )
    });
    let alike = Difficulty::ALL.into_iter().find(|difficulty| {
        puzzle.is_some()
            && app.graph.read_untracked().settings.spend.is_none()
            && difficulty.budget() == budget
    });
    let another = alike.map(|alike| {
        button("", "Another one", move || {
            super::open_fresh(app, inbox, alike, None)
        })
    });
    let next = move || {
        let all = syllabus.value.get()?;
        let title = app.document.read().title.clone();
        let id = all
            .puzzles
            .iter()
            .skip_while(|puzzle| puzzle.title != title)
            .nth(1)?
            .id
            .clone();
        Some(button("primary", "Next puzzle", move || {
            super::open_puzzle(app, inbox, id.clone())
        }))
    };
    (button("", "To the sandbox", leave), another, next).into_any()
}
