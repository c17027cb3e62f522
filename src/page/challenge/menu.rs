//! The list of puzzles, and a teacher's own challenge.

use leptos::prelude::*;
use reachlab::internal::classroom::Difficulty;
use reachlab::internal::formats::{Challenge, Project};
use reachlab::internal::graph::settings;
use reachlab::internal::text::counted;

use super::puzzles::{open_generated_puzzle, open_puzzle};
use crate::files::Inbox;
use crate::model::Document;
use crate::state::{App, use_app};
use crate::ui::{Dialog, button, checkbox};
use crate::{files, lessons};

#[component]
pub fn Menu() -> impl IntoView {
    let app = use_app();
    let inbox = expect_context::<Inbox>();
    let syllabus = lessons::syllabus();
    let open = Callback::new(move |id| open_puzzle(app, inbox, id));
    let set_own = move || app.show_dialog(move || own_challenge(app));
    let collect = move || {
        app.dialog.set(None);
        inbox.is_open.set(true);
    };
    view! {
        <Dialog title="Challenge" class="wide course puzzles">
            <div class="lead intro">
                <p>
                    "Place the edges yourself. "
                    "In these puzzles the obvious move is never the best one."
                </p>
                <div class="buttons">
                    {button("", "Set your own", set_own)}
                    {button("", "Collect answers", collect)}
                </div>
            </div>
            {generated_puzzles(app, inbox)}
            {move || syllabus.value.get().map(|all| lessons::cards(&all.puzzles, "edge", open))}
        </Dialog>
    }
}

/// A button for a generated puzzle of each difficulty, and a box for its seed.
fn generated_puzzles(app: App, inbox: Inbox) -> AnyView {
    let typed_seed = StoredValue::new(String::new());
    let is_seed_wrong = RwSignal::new(false);
    let offer = move |difficulty: Difficulty| {
        let label = format!(
            "{}, {}",
            difficulty.name(),
            counted(difficulty.budget(), "edge")
        );
        button("", label, move || {
            let seed = match typed_seed.get_value().trim() {
                "" => Ok(None),
                text => settings::SEED.parse_whole(text).map(Some),
            };
            match seed {
                Ok(seed) => open_generated_puzzle(app, inbox, difficulty, seed),
                Err(_) => is_seed_wrong.set(true),
            }
        })
    };
    view! {
        <div class="another buttons" role="group" aria-label="Another one">
            <b>"Another one"</b>
            {Difficulty::ALL.map(offer)}
            <input
                type="text"
                inputmode="numeric"
                aria-label="Seed"
                placeholder="Any seed"
                on:input=move |event| typed_seed.set_value(event_target_value(&event))
            />
            <p class="fault" role="alert" hidden=move || !is_seed_wrong.get()>
                "A seed is a whole number. Leave it empty for any."
            </p>
        </div>
    }
    .into_any()
}

/// The dialog in which a teacher makes a challenge of the open graph.
fn own_challenge(app: App) -> impl IntoView {
    let document = app.document.get_untracked();
    let body = if document.settings.budget == 0 || document.network.vertices.len() < 3 {
        let text = "A challenge is made from the open graph. Give it at least three vertices and \
                    one edge to add, and come back.";
        view! { <p>{text}</p> }.into_any()
    } else {
        challenge_form(app, document)
    };
    view! { <Dialog title="Set a challenge" class="setting">{body}</Dialog> }
}

fn challenge_form(app: App, document: Document) -> AnyView {
    let budget = document.settings.written_budget();
    let introduction = format!(
        "Students get “{}” with its probabilities and sources, and {budget} to place. They answer \
         with a {} of their own.",
        document.title,
        files::link_word()
    );
    let earlier = document.challenge.clone().unwrap_or_else(|| Challenge {
        prompt: format!("Add {budget} so that the reach is as high as you can make it."),
        ..Challenge::default()
    });
    let title = RwSignal::new(document.title.clone());
    let prompt = RwSignal::new(earlier.prompt);
    let hides_best = RwSignal::new(earlier.hides_best);
    let set_hides_best = Callback::new(move |hides| hides_best.set(hides));
    let challenge = Signal::derive(move || {
        let challenge = Challenge {
            prompt: prompt.get(),
            hides_best: hides_best.get(),
            ..Challenge::default()
        };
        document.as_challenge(&title.read(), challenge)
    });
    let try_it = move || {
        let challenge = challenge.get_untracked();
        app.dialog.set(None);
        app.open(challenge);
    };
    view! {
        <p>{introduction}</p>
        <label class="typing">
            "Title"
            <input id="title" type="text" autocomplete="off" bind:value=title />
        </label>
        <label class="typing">
            "What to tell them"
            <textarea id="prompt" rows="3" bind:value=prompt></textarea>
        </label>
        <div>
            {checkbox("Hide the best plan", hides_best.into(), set_hides_best)}
            <p class="small">
                "Students still see their score. The graph is in their browser, so a determined "
                "student can still compute the best plan: do not use this as an exam."
            </p>
        </div>
        {move || files::link_and_snippet(&Project::from(&challenge.get()))}
        <div class="buttons end">{button("", "Try it yourself", try_it)}</div>
    }
    .into_any()
}
