//! The list of puzzles, and a teacher's own challenge.

use leptos::prelude::*;
use reachlab::internal::classroom::Difficulty;
use reachlab::internal::formats::{Challenge, Project};
use reachlab::internal::text::counted;

use crate::files::Inbox;
use crate::state::{App, Document, use_app};
use crate::ui::{Dialog, button, checkbox};
use crate::{files, lessons};

#[component]
pub fn Menu() -> impl IntoView {
    let app = use_app();
    let inbox = expect_context::<Inbox>();
    let syllabus = lessons::syllabus();
    let open = Callback::new(move |id| super::open_puzzle(app, inbox, id));
    let collect = move || {
        app.dialog.set(None);
        inbox.is_open.set(true);
    };
    view! {
        <Dialog title="Challenge" class="wide course puzzles">
            <div class="lead intro">
                <p>"Place the edges yourself. In these puzzles the obvious move is never the best one."</p>
                <div class="buttons">
                    {button("", "Set your own", move || app.show_dialog(move || own(app)))}
                    {button("", "Collect answers", collect)}
                </div>
            </div>
            {another(app, inbox)}
            {move || syllabus.value.get().map(|all| lessons::cards(&all.puzzles, "edge", open))}
        </Dialog>
    }
}

/// A button for a fresh puzzle of each difficulty, and a box for its seed.
fn another(app: App, inbox: Inbox) -> AnyView {
    let typed = StoredValue::new(String::new());
    let is_wrong = RwSignal::new(false);
    let offer = move |difficulty: Difficulty| {
        let label = format!(
            "{}, {}",
            difficulty.name(),
            counted(difficulty.budget(), "edge")
        );
        button("", label, move || {
            match Some(typed.read_value().trim())
                .filter(|text| !text.is_empty())
                .map(str::parse)
                .transpose()
            {
                Ok(seed) => super::open_fresh(app, inbox, difficulty, seed),
                Err(_) => is_wrong.set(true),
            }
        })
    };
    view! {
        <div class="another buttons" role="group" aria-label="Another one">
            <b>"Another one"</b>
            {Difficulty::ALL.map(offer)}
            <input type="text" inputmode="numeric" aria-label="Seed" placeholder="Any seed" on:input=move |event| typed.set_value(event_target_value(&event)) />
            <p class="fault" role="alert" hidden=move || !is_wrong.get()>"A seed is a whole number. Leave it empty for any."</p>
        </div>
    }
    .into_any()
}

/// `document` as `challenge`: nothing in it gives a plan away.
fn set(document: &Document, title: &str, challenge: Challenge) -> Document {
    let title = Some(title.trim())
        .filter(|title| !title.is_empty())
        .unwrap_or(&document.title)
        .to_owned();
    let mut set = Document {
        title,
        plan: Vec::new(),
        solved: None,
        challenge: Some(challenge),
        ..document.clone()
    };
    set.options.pinned.clear();
    set
}

fn own(app: App) -> impl IntoView {
    let document = StoredValue::new(app.document.get_untracked());
    let (graph, budget, vertices, asked) = document.with_value(|now| {
        (
            now.title.clone(),
            now.settings.budget,
            now.network.vertices.len(),
            now.challenge.clone(),
        )
    });
    let edges = document.read_value().settings.written_budget();
    let title = RwSignal::new(graph.clone());
    let hides_best = RwSignal::new(asked.as_ref().is_some_and(|set| set.hides_best));
    let prompt = RwSignal::new(asked.map_or_else(
        || format!("Add {edges} so that the reach is as high as you can make it."),
        |set| set.prompt,
    ));
    let challenge = move || {
        let challenge = Challenge {
            prompt: prompt.get(),
            hides_best: hides_best.get(),
            ..Challenge::default()
        };
        set(&document.read_value(), &title.read(), challenge)
    };
    let links = move || files::link_and_snippet(&Project::from(&challenge()));
    let try_it = move || {
        app.dialog.set(None);
        app.open(untrack(challenge));
    };
    let body = if budget == 0 || vertices < 3 {
        view! { <p>"A challenge is made from the open graph. Give it at least three vertices and one edge to add, and come back."</p> }.into_any()
    } else {
        view! {
            <p>{format!("Students get “{graph}” with its probabilities and sources, and {edges} to place. They answer with a {} of their own.", files::link_word())}</p>
            <label class="typing">
                "Title"
                <input id="title" type="text" autocomplete="off" value=title.get_untracked() on:input=move |event| title.set(event_target_value(&event)) />
            </label>
            <label class="typing">
                "What to tell them"
                <textarea id="prompt" rows="3" on:input=move |event| prompt.set(event_target_value(&event))>{prompt.get_untracked()}</textarea>
            </label>
            <div>
                {checkbox("Hide the best plan", hides_best.into(), Callback::new(move |hides| hides_best.set(hides)))}
                <p class="small">
                    "Students still see their score. The graph is in their browser, so a determined student can still compute the best plan: do not use this as an exam."
                </p>
            </div>
            {links}
            <div class="buttons end">{button("", "Try it yourself", try_it)}</div>
        }
        .into_any()
    };
    view! { <Dialog title="Set a challenge" class="setting">{body}</Dialog> }
}
