//! Figures and progress on the page.

use leptos::prelude::*;
use reachlab::internal::text::Interval;

use crate::model::{Latest, ShownReach};
use crate::workers::Status;

/// A probability with its interval, or a placeholder while it is being measured.
pub fn reading(estimate: Option<Interval>) -> AnyView {
    latest_reading(estimate.map_or(Latest::Absent, Latest::Fresh))
}

/// Like [`reading`], but a stale figure is greyed out and says so.
pub fn latest_reading(estimate: Latest<Interval>) -> AnyView {
    let headline = estimate.value().map_or("–".to_owned(), Interval::headline);
    let detail = match estimate {
        Latest::Fresh(estimate) => estimate.range(),
        Latest::Stale(Some(_)) => "updating…".to_owned(),
        _ => "measuring…".to_owned(),
    };
    view! {
        <span class="reading" class:stale=estimate.fresh().is_none()>
            <b>{headline}</b>" "<small>{detail}</small>
        </span>
    }
    .into_any()
}

/// A reach that was held against the ceiling, with the note on it if there is one.
pub fn checked_reading(reach: ShownReach) -> AnyView {
    let note = reach
        .note
        .map(|note| view! { <p class="small lowered">{note}</p> });
    (reading(Some(reach.written)), note).into_any()
}

/// What an area says while it has nothing to show.
pub fn placeholder(text: &'static str) -> AnyView {
    view! { <p class="nothing">{text}</p> }.into_any()
}

pub fn progress_bar(label: &'static str, fraction: Signal<f64>) -> AnyView {
    // An empty bar would not look like one.
    let value = move || fraction.get().clamp(0.02, 1.0);
    view! { <progress aria-label=label max="1" value=value></progress> }.into_any()
}

/// A query's progress while it runs, and its error if it fails.
pub fn status_line(label: &'static str, status: Status) -> AnyView {
    let is_busy = Memo::new(move |_| status.progress.read().is_some());
    let fraction = Signal::derive(move || status.progress.get().unwrap_or(1.0));
    view! {
        {move || is_busy.get().then(|| progress_bar(label, fraction))}
        {move || status.error.get().map(|error| view! { <p class="fault">{error}</p> })}
    }
    .into_any()
}
