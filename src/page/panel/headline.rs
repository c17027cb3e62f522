//! The headline: the reach before and after, against the ceiling.

use leptos::prelude::*;
use reachlab::internal::text::{Interval, Notation};

use super::explanation::{former_pair, no_gain};
use super::facts::{ceiling, components, worst_pair};
use super::meter::meter;
use crate::model::{Latest, ShownReach};
use crate::state::{App, Numbers, use_app, use_numbers};
use crate::ui::latest_reading;

/// A figure with more characters than this is set in smaller type.
const MAX_SHORT_FIGURE_LENGTH: usize = 6;

#[component]
pub fn Headline() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let figures = numbers.figures;
    let written = |reach: &Latest<ShownReach>| reach.map(|reach| reach.written);
    let before = Memo::new(move |_| written(&figures.read().before));
    let after = Memo::new(move |_| {
        if app.is_replacing_plan.get() {
            Latest::Stale(None)
        } else {
            written(&figures.read().after)
        }
    });
    let has_after = Memo::new(move |_| after.get() != Latest::Absent);
    let is_busy = Memo::new(move |_| {
        let is_measuring = numbers.before.is_busy() || numbers.after.is_busy();
        app.is_running.get() || (app.outcome.read().is_none() && is_measuring)
    });
    let error = Memo::new(move |_| {
        let error_before = numbers.before.status.error.get();
        error_before.or(numbers.after.status.error.get())
    });
    let is_hidden = move || app.network.read().vertices.is_empty() || error.read().is_some();
    let is_long = move || {
        let too_long =
            |figure: &Interval| figure.headline().chars().count() > MAX_SHORT_FIGURE_LENGTH;
        before.get().value().is_some_and(too_long) || after.get().value().is_some_and(too_long)
    };
    let in_words = move || {
        let sentence = figures.read().in_words();
        sentence.filter(|_| !app.is_replacing_plan.get())
    };
    let caption_before = Signal::derive(move || if has_after.get() { "Before" } else { "Now" });
    let side_after = move || {
        view! {
            <span class="arrow" role="img" aria-label="becomes">"→"</span>
            {side(numbers, "after", Signal::stored("After"), after)}
        }
    };
    let bar = move || meter(before.get(), after.get(), &figures.read(), is_busy.get());
    view! {
        <section class="figure" aria-label="Reach" data-busy=move || is_busy.get().to_string()>
            {introduction(app, numbers)}
            <div hidden=is_hidden>
                <div class="headline" class:long=is_long>
                    {side(numbers, "before", caption_before, before)}
                    {move || has_after.get().then(side_after)}
                </div>
                <p class="small" id="in-words">{in_words}</p>
                {bar}
                {ceiling(app, numbers)}
                {move || worst_pair(app, numbers)}
                {former_pair(app, numbers)}
                {components(app, numbers)}
                {no_gain(app, numbers)}
            </div>
            {move || error.get().map(|error| view! { <p class="fault" role="alert">{error}</p> })}
        </section>
    }
}

/// Says what the reach means for these sources, and what the task is.
fn introduction(app: App, numbers: Numbers) -> impl IntoView {
    let event = move || {
        let settings = &app.unbudgeted.read().settings;
        match settings.sources[..] {
            [] => "the worst-placed pair of vertices is still connected.".to_owned(),
            [source] => {
                let source = app.name(source);
                format!("a message from {source} gets to the worst-placed vertex.")
            }
            _ if settings.any_source => {
                "at least one source gets a message to the worst-placed vertex.".to_owned()
            }
            _ => "a message gets from a source to a vertex, for the worst-placed such pair.".into(),
        }
    };
    let about_failure = move || {
        let sentence = " Here that is nearly certain, so the figures give the failure: the chance \
                        that it does not happen.";
        numbers.in_notation(None, Some(sentence))
    };
    let task = move || {
        let settings = &app.problem.read().settings;
        if settings.budget == 0 || app.is_guided() {
            return None;
        }
        let budget = settings.written_budget();
        Some(format!(" The task: add {budget} to raise the reach most."))
    };
    view! {
        <p class="meaning">
            "Each edge works only some of the time. The "<b>"reach"</b>" is the chance that "{event}
            {about_failure}
            <span id="task">{task}</span>
        </p>
    }
}

/// One of the two figures. A failure is also given as nines and as downtime.
fn side(
    numbers: Numbers,
    id: &'static str,
    caption: Signal<&'static str>,
    reach: Memo<Latest<Interval>>,
) -> AnyView {
    let caption = move || match numbers.notation() {
        Notation::Failure => format!("Failure {}", caption.get().to_lowercase()),
        _ => caption.get().to_owned(),
    };
    let availability = move || {
        if numbers.notation() != Notation::Failure {
            return None;
        }
        let [nines, downtime] = reach.get().value()?.availability()?;
        Some(view! {
            <p class="availability"><span>{nines}</span><span>"down "{downtime}</span></p>
        })
    };
    view! {
        <div>
            <p class="when">{caption}</p>
            <span id=id>{move || latest_reading(reach.get())}</span>
            {availability}
        </div>
    }
    .into_any()
}
