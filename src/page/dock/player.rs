//! The player for a run's steps: a cursor over them, and the sentence of the current one.
//!
//! A step may have details, such as the trials of a search for a threshold. They follow it in the
//! list of steps, and are played only while that step is expanded.

use leptos::prelude::*;
use reachlab::internal::augment::{Outcome, step_numbers};
use reachlab::internal::text::counted;

use crate::model::{Aim, Shared};
use crate::state::{App, use_app};
use crate::ui::{Icon, button};
use crate::workers::{Task, sleep};

/// A step stays up for this long, and then for as long as its sentence takes to read.
const STEP_PAUSE_MS: u64 = 900;
const READING_MS_PER_LETTER: u64 = 22;

#[derive(Clone, Copy)]
struct Playback {
    app: App,
    outcome: Memo<Option<Shared<Outcome>>>,
    is_playing: RwSignal<bool>,
    /// For each step, whether it is a detail.
    is_detail: Memo<Vec<bool>>,
    /// The step whose details are played too.
    expanded: RwSignal<Option<usize>>,
    /// The indices of the steps that are played.
    playlist: Memo<Vec<usize>>,
    /// The position of the current step in the playlist.
    position: Memo<Option<usize>>,
}

/// The step at `index`, or if that is a detail, the step that it belongs to.
fn main_step(is_detail: &[bool], index: usize) -> Option<usize> {
    let mut up_to_index = is_detail.iter().take(index + 1);
    up_to_index.rposition(|&is_detail| !is_detail)
}

impl Playback {
    fn new(app: App) -> Self {
        let outcome = Memo::new(move |_| app.outcome.get().filter(|_| !app.is_running.get()));
        let is_detail = Memo::new(move |_| match outcome.get() {
            Some(outcome) => outcome.steps.iter().map(|step| step.is_detail).collect(),
            None => Vec::new(),
        });
        let expanded = RwSignal::new(None);
        Effect::new(move || outcome.with(|_| expanded.set(None)));
        let playlist = Memo::new(move |_| -> Vec<usize> {
            let is_detail = is_detail.read();
            let expanded = expanded.get();
            let is_played =
                |&index: &usize| !is_detail[index] || main_step(&is_detail, index) == expanded;
            (0..is_detail.len()).filter(is_played).collect()
        });
        let position = move || playlist.read().binary_search(&app.stage.step.get()?).ok();
        let playback = Self {
            app,
            outcome,
            is_playing: RwSignal::new(false),
            is_detail,
            expanded,
            playlist,
            position: Memo::new(move |_| position()),
        };
        // The effect keeps its task until it runs again, so any move cancels the pending advance.
        Effect::new(move |_: Option<Option<Task>>| playback.schedule_next_step());
        playback
    }

    fn step_count(self) -> usize {
        self.playlist.read().len()
    }

    fn step_text(self) -> Option<String> {
        let outcome = self.outcome.get()?;
        Some(outcome.steps.get(self.app.stage.step.get()?)?.text.clone())
    }

    /// Shows the step at this position in the playlist, or the last one if there is none.
    fn show(self, position: usize) {
        let playlist = self.playlist.get_untracked();
        let step = playlist.get(position).or(playlist.last()).copied();
        self.app.stage.picked.set(Vec::new());
        self.app.stage.step.set(step);
    }

    fn pause_at(self, position: usize) {
        self.is_playing.set(false);
        self.show(position);
    }

    fn schedule_next_step(self) -> Option<Task> {
        let next = self.position.get().map(|position| position + 1);
        let Some(next) = next.filter(|&next| self.is_playing.get() && next < self.step_count())
        else {
            if self.is_playing.get_untracked() {
                self.is_playing.set(false);
            }
            return None;
        };
        let letters = untrack(|| self.step_text()).map_or(0, |text| text.len() as u64);
        Some(Task::spawn(async move {
            sleep(STEP_PAUSE_MS + READING_MS_PER_LETTER * letters).await;
            self.show(next);
        }))
    }

    fn play_or_pause(self) {
        let position = self.position.get_untracked();
        if position.is_none_or(|position| position + 1 == untrack(|| self.step_count())) {
            self.show(0);
        }
        self.is_playing
            .update(|is_playing| *is_playing = !*is_playing);
    }

    /// `Step 2.1 of 5`, where 5 counts only the main steps.
    fn position_label(self) -> String {
        let main_count = self.is_detail.read().iter().filter(|&&it| !it).count();
        let number = || {
            let numbers = step_numbers(&self.outcome.get()?.steps);
            numbers.into_iter().nth(self.app.stage.step.get()?)
        };
        match number() {
            Some(number) => format!("Step {number} of {main_count}"),
            None if self.step_count() == 0 => "No steps".to_owned(),
            None => counted(main_count, "step"),
        }
    }
}

#[component]
pub fn Player() -> impl IntoView {
    let app = use_app();
    let playback = Playback::new(app);
    let has_no_steps = Memo::new(move |_| playback.step_count() == 0);
    let is_idle = move || app.stage.step.get().is_none();
    let position_label = Memo::new(move |_| playback.position_label());
    let scrub = move |event| playback.pause_at(event_target_value(&event).parse().unwrap_or(0));
    let can_recover_steps = Memo::new(move |_| {
        let document = app.document.read();
        !app.is_running.get() && document.last_run.is_none() && !document.plan.is_empty()
    });
    let sentence = Memo::new(move |_| {
        if let Some(text) = playback.step_text() {
            return text;
        }
        match playback
            .outcome
            .get()
            .and_then(|it| app.method(&it.algorithm))
        {
            Some(_) if has_no_steps.get() => "This run had nothing to choose.".to_owned(),
            Some(method) => format!("Play to watch how “{}” chose these edges.", method.name),
            None if app.is_running.get() => "The steps come when the run ends.".to_owned(),
            None if can_recover_steps.get() => "This plan came without its steps.".to_owned(),
            None => "Press Improve, then watch how the edges were chosen.".to_owned(),
        }
    });
    let recover_button = move || {
        let recover = move || app.start_run(Aim::RecoverSteps);
        button("", "Run again for the steps", recover)
    };
    view! {
        <div class="player" role="group" aria-label="Step player">
            {transport(playback, has_no_steps)}
            <div class="scrubber">
                <span id="position">{position_label}</span>
                <input
                    type="range"
                    aria-label="Step"
                    aria-valuetext=position_label
                    min="0"
                    max=move || playback.step_count().saturating_sub(1)
                    disabled=has_no_steps
                    class:unset=is_idle
                    prop:value=move || playback.position.get().unwrap_or(0)
                    on:input=scrub
                />
            </div>
            <p id="sentence" class:idle=is_idle aria-live="polite">{sentence}</p>
            {details_button(playback)}
            {move || can_recover_steps.get().then(recover_button)}
        </div>
    }
}

fn transport(playback: Playback, is_disabled: Memo<bool>) -> AnyView {
    const LAST: usize = usize::MAX;
    type Destination = fn(Option<usize>) -> usize;
    let jump = move |id: &'static str, icon: Icon, label: &'static str, to: Destination| {
        let go = move |_| playback.pause_at(to(playback.position.get_untracked()));
        view! {
            <button id=id class="icon" aria-label=label title=label disabled=is_disabled on:click=go>
                {icon.view()}
            </button>
        }
    };
    let previous: Destination = |position| position.map_or(LAST, |it| it.saturating_sub(1));
    let next: Destination = |position| position.map_or(0, |it| it + 1);
    let is_playing = playback.is_playing;
    view! {
        <div class="transport">
            {jump("first-step", Icon::First, "First step", |_| 0)}
            {jump("previous-step", Icon::Previous, "Previous step", previous)}
            <button
                id="play"
                class="icon"
                aria-label=move || if is_playing.get() { "Pause" } else { "Play" }
                disabled=is_disabled
                on:click=move |_| playback.play_or_pause()
            >
                {move || if is_playing.get() { Icon::Pause } else { Icon::Play }.view()}
            </button>
            {jump("next-step", Icon::Next, "Next step", next)}
            {jump("last-step", Icon::Last, "Last step", |_| LAST)}
        </div>
    }
    .into_any()
}

/// Expands or collapses the details of the current step.
fn details_button(playback: Playback) -> AnyView {
    let step = playback.app.stage.step;
    let current = Memo::new(move |_| main_step(&playback.is_detail.read(), step.get()?));
    let detail_count = Memo::new(move |_| {
        let Some(index) = current.get() else {
            return 0;
        };
        let is_detail = playback.is_detail.read();
        is_detail
            .iter()
            .skip(index + 1)
            .take_while(|&&it| it)
            .count()
    });
    let is_expanded = move || current.get().is_some() && current.get() == playback.expanded.get();
    let toggle = move |_| {
        let current = current.get_untracked();
        playback.is_playing.set(false);
        if untrack(is_expanded) {
            playback.expanded.set(None);
            step.set(current);
        } else {
            playback.expanded.set(current);
            step.set(current.map(|index| index + 1));
        }
    };
    let label = move || {
        if is_expanded() {
            "Close these steps".to_owned()
        } else {
            format!("Open its {}", counted(detail_count.get(), "step"))
        }
    };
    view! {
        <button
            id="details"
            class="quiet"
            hidden=move || detail_count.get() == 0
            aria-expanded=move || is_expanded().to_string()
            on:click=toggle
        >
            {label}
        </button>
    }
    .into_any()
}
