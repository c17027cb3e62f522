//! The transport for a run's steps: a cursor over them, and the sentence of the one that it is on.

use leptos::prelude::*;
use reachlab::internal::augment::step_numbers;
use reachlab::internal::text::counted;

use crate::state::use_app;
use crate::ui::{Icon, button};
use crate::workers::{Task, sleep};

/// A step stays up for a moment, and then for as long as its sentence takes to read.
const PAUSE_MS: u64 = 900;
const MS_A_LETTER: u64 = 22;

#[component]
pub fn Player() -> impl IntoView {
    let app = use_app();
    let step = app.stage.step;
    let playing = RwSignal::new(false);
    let outcome = Memo::new(move |_| {
        app.outcome
            .get()
            .filter(|_| app.running.with(Option::is_none))
    });
    let is_detail = Memo::new(move |_| -> Vec<bool> {
        outcome
            .get()
            .iter()
            .flat_map(|outcome| &outcome.steps)
            .map(|step| step.is_detail)
            .collect()
    });
    let parent = move |index: usize| {
        is_detail
            .read()
            .iter()
            .take(index + 1)
            .rposition(|&is_detail| !is_detail)
    };
    // The step whose details are played too.
    let opened = RwSignal::new(None);
    Effect::new(move || outcome.with(|_| opened.set(None)));
    let playlist = Memo::new(move |_| -> Vec<usize> {
        (0..is_detail.read().len())
            .filter(|&index| !is_detail.read()[index] || parent(index) == opened.get())
            .collect()
    });
    let count = Memo::new(move |_| playlist.read().len());
    let place = Memo::new(move |_| playlist.read().binary_search(&step.get()?).ok());
    let text = Memo::new(move |_| Some(outcome.get()?.steps.get(step.get()?)?.text.clone()));
    let show = move |place: usize| {
        app.stage.picked.set(Vec::new());
        step.set(
            playlist.with_untracked(|playlist| playlist.get(place).or(playlist.last()).copied()),
        );
    };
    Effect::new(move |_: Option<Option<Task>>| {
        let next = place
            .get()
            .map(|place| place + 1)
            .filter(|&next| playing.get() && next < count.get());
        let Some(next) = next else {
            if playing.get_untracked() {
                playing.set(false);
            }
            return None;
        };
        let wait =
            PAUSE_MS + MS_A_LETTER * text.get_untracked().map_or(0, |text| text.len() as u64);
        Some(Task::spawn(async move {
            sleep(wait).await;
            show(next);
        }))
    });
    let play = move |_| {
        if place
            .get_untracked()
            .is_none_or(|place| place + 1 == count.get_untracked())
        {
            show(0);
        }
        playing.update(|playing| *playing = !*playing);
    };
    let idle = move || count.get() == 0;
    let jump = move |id: &'static str,
                     icon: Icon,
                     label: &'static str,
                     to: fn(Option<usize>) -> usize| {
        let go = move |_| {
            playing.set(false);
            show(to(place.get_untracked()));
        };
        view! {
            <button id=id class="icon" aria-label=label title=label disabled=idle on:click=go>{icon.view()}</button>
        }
    };
    let previous = |at: Option<usize>| at.map_or(usize::MAX, |at| at.saturating_sub(1));
    let verb = move || if playing.get() { "Pause" } else { "Play" };
    let numbers = Memo::new(move |_| {
        outcome
            .get()
            .map(|outcome| step_numbers(&outcome.steps))
            .unwrap_or_default()
    });
    let position = move || {
        let outer = is_detail
            .read()
            .iter()
            .filter(|&&is_detail| !is_detail)
            .count();
        match step
            .get()
            .and_then(|index| numbers.read().get(index).cloned())
        {
            Some(number) => format!("Step {number} of {outer}"),
            None if idle() => "No steps".to_owned(),
            None => counted(outer, "step"),
        }
    };
    let current = Memo::new(move |_| parent(step.get()?));
    let details = Memo::new(move |_| {
        current.get().map_or(0, |index| {
            is_detail
                .read()
                .iter()
                .skip(index + 1)
                .take_while(|&&is_detail| is_detail)
                .count()
        })
    });
    let is_open = move || current.get().is_some() && current.get() == opened.get();
    let toggle = move |_| {
        let (current, was_open) = untrack(|| (current.get(), is_open()));
        playing.set(false);
        opened.set(current.filter(|_| !was_open));
        step.set(current.map(|index| index + usize::from(!was_open)));
    };
    let running = move || app.running.with(Option::is_some);
    let retraceable = Memo::new(move |_| {
        !running()
            && app
                .document
                .with(|document| document.solved.is_none() && !document.plan.is_empty())
    });
    let sentence = move || {
        text.get().unwrap_or_else(|| {
            match outcome
                .get()
                .and_then(|outcome| app.method(&outcome.algorithm))
            {
                Some(card) if !idle() => {
                    format!("Play to watch how “{}” chose these edges.", card.name)
                }
                Some(_) => "This run had nothing to choose.".to_owned(),
                None if running() => "The steps come when the run ends.".to_owned(),
                None if retraceable.get() => "This plan came without its steps.".to_owned(),
                None => "Press Improve, then watch how the edges were chosen.".to_owned(),
            }
        })
    };
    view! {
        <div class="player" role="group" aria-label="Step player">
            <div class="transport">
                {jump("first-step", Icon::First, "First step", |_| 0)}
                {jump("previous-step", Icon::Previous, "Previous step", previous)}
                <button id="play" class="icon" aria-label=verb disabled=idle on:click=play>
                    {move || if playing.get() { Icon::Pause } else { Icon::Play }.view()}
                </button>
                {jump("next-step", Icon::Next, "Next step", |at| at.map_or(0, |at| at + 1))}
                {jump("last-step", Icon::Last, "Last step", |_| usize::MAX)}
            </div>
            <div class="scrubber">
                <span id="position">{position}</span>
                <input
                    type="range"
                    aria-label="Step"
                    aria-valuetext=position
                    min="0"
                    max=move || count.get().saturating_sub(1)
                    disabled=idle
                    class:unset=move || step.get().is_none()
                    prop:value=move || place.get().unwrap_or(0)
                    on:input=move |event| {
                        playing.set(false);
                        show(event_target_value(&event).parse().unwrap_or(0));
                    }
                />
            </div>
            <p id="sentence" class:idle=move || step.get().is_none() aria-live="polite">{sentence}</p>
            <button id="details" class="quiet" hidden=move || details.get() == 0 aria-expanded=move || is_open().to_string() on:click=toggle>
                {move || if is_open() { "Close these steps".to_owned() } else { format!("Open its {}", counted(details.get(), "step")) }}
            </button>
            {move || retraceable.get().then(|| button("", "Run again for the steps", move || app.retrace()))}
        </div>
    }
}
