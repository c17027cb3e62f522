//! Numbers and progress on the page.

use leptos::prelude::*;
use reachlab::internal::text::Interval;

use crate::workers::Status;

/// A probability with its interval, or a placeholder while there is none. A stale one is greyed out and says so.
pub fn reading(estimate: Option<impl Into<Interval>>, stale: bool) -> AnyView {
    written_reading(estimate.map(Into::into), stale)
}

fn written_reading(estimate: Option<Interval>, stale: bool) -> AnyView {
    let detail = match estimate {
        Some(estimate) if !stale => estimate.range(),
        Some(_) => "updating…".to_owned(),
        None => "measuring…".to_owned(),
    };
    let waiting = stale || estimate.is_none();
    view! {
        <span class="reading" class:stale=waiting>
            <b>{estimate.map_or("–".to_owned(), |estimate| estimate.headline())}</b>
            " "
            <small>{detail}</small>
        </span>
    }
    .into_any()
}

pub fn progress_bar(label: &'static str, fraction: Signal<f64>) -> AnyView {
    view! { <progress aria-label=label max="1" value=move || fraction.get().clamp(0.02, 1.0)></progress> }.into_any()
}

/// A query's progress while it runs, and its error if it fails.
pub fn status_line(label: &'static str, status: Status) -> AnyView {
    let busy = Memo::new(move |_| status.progress.with(Option::is_some));
    view! {
        {move || busy.get().then(|| progress_bar(label, Signal::derive(move || status.progress.get().unwrap_or(1.0))))}
        {move || status.error.get().map(|error| view! { <p class="fault">{error}</p> })}
    }
    .into_any()
}
