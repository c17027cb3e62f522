//! The headline: the reach before and after, against the ceiling.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::job::failure_power;
use reachlab::internal::oracle::{Measurement, Reach};
use reachlab::internal::text::{Interval, Notation, gain};

use super::explanation::{former_pair, no_gain};
use super::facts::{ceiling, pieces, worst_pair};
use crate::state::{Numbers, use_app, use_numbers};
use crate::ui::reading;
use crate::workers::Query;

/// Below this logarithm to base 10, a linear meter would look empty.
const SMALLEST_LINEAR: f64 = -1.7;

#[component]
pub fn Figure() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let blank = Memo::new(move |_| app.network.read().vertices.is_empty());
    let running = Memo::new(move |_| app.running.with(Option::is_some));
    let unsolved = move || app.outcome.with(Option::is_none);
    let side = move |reach: Option<Reach>, edges: usize, query: Query<Measurement>| {
        let stale = unsolved() && query.stale();
        (
            reach.map(|reach| {
                if stale {
                    reach.estimate.written_as(numbers.notation())
                } else {
                    numbers.capped(reach.estimate, edges)
                }
            }),
            stale,
        )
    };
    let before = Memo::new(move |_| side(numbers.reach_before(), 0, numbers.before));
    let after = Memo::new(move |_| match numbers.reach_after() {
        _ if app.is_replacing_plan() => Some((None, true)),
        None if !numbers.after.stale() => None,
        reach => Some(side(reach, app.plan.read().len(), numbers.after)),
    });
    let busy =
        move || running.get() || (unsolved() && (numbers.before.busy() || numbers.after.busy()));
    let fault = Memo::new(move |_| {
        numbers
            .before
            .status
            .error
            .get()
            .or(numbers.after.status.error.get())
    });
    let odds = move || {
        let fresh = [Some(before.get()), after.get()]
            .into_iter()
            .flatten()
            .filter(|side| !side.1);
        let odds: Vec<String> = fresh.map_while(|side| side.0?.odds()).collect();
        let which = if odds.len() == 1 && after.get().is_some() {
            " before"
        } else {
            ""
        };
        (!odds.is_empty()).then(|| format!("That is {}{which}.", odds.join(" before, and then ")))
    };
    let of_failure = Memo::new(move |_| numbers.notation() == Notation::Failure);
    let factor = move || {
        let ((Some(before), false), (Some(after), false)) = (before.get(), after.get()?) else {
            return None;
        };
        let factor = gain(before.ln, after.ln, Notation::Failure);
        let times = factor
            .strip_prefix("÷ ")
            .filter(|&times| of_failure.get() && after.ln > before.ln && times != "1")?;
        Some(format!(
            "The worst pair is cut off {times} times less often."
        ))
    };
    let when = move |when: &str| {
        if of_failure.get() {
            format!("Failure {}", when.to_lowercase())
        } else {
            when.to_owned()
        }
    };
    let long = move || {
        [Some(before.get()), after.get()]
            .iter()
            .flatten()
            .filter_map(|side| side.0)
            .any(|side| side.headline().chars().count() > 6)
    };
    let meaning = move || match app.graph.read().settings.sources[..] {
        [] => "the worst-placed pair of vertices is still connected.".to_owned(),
        [source] => format!(
            "a message from {} gets to the worst-placed vertex.",
            app.name(source)
        ),
        _ if app.graph.read().settings.any_source => {
            "at least one source gets a message to the worst-placed vertex.".to_owned()
        }
        _ => "a message gets from a source to a vertex, for the worst-placed such pair.".to_owned(),
    };
    let task = move || {
        let settings = &app.shared_problem.read().settings;
        (settings.budget > 0 && !app.is_guided()).then(|| {
            format!(
                " The task: add {} to raise the reach most.",
                settings.written_budget()
            )
        })
    };
    view! {
        <section class="figure" aria-label="Reach" data-busy=move || busy().to_string()>
            <p class="meaning">
                "Each edge works only some of the time. The "<b>"reach"</b>" is the chance that "{meaning}
                {move || of_failure.get().then_some(" Here that is nearly certain, so the figures give the failure: the chance that it is not.")}
                <span id="task">{task}</span>
            </p>
            <div hidden=move || blank.get() || fault.with(Option::is_some)>
                <div class="headline" class:long=long>
                    <div>
                        <p class="when">{move || when(if after.read().is_some() { "Before" } else { "Now" })}</p>
                        <span id="before">{move || reading(before.get().0, before.get().1)}</span>
                        {move || availability(before.get().0.filter(|_| of_failure.get()))}
                    </div>
                    {move || after.get().map(|(estimate, stale)| view! {
                        <span class="arrow" role="img" aria-label="becomes">"→"</span>
                        <div>
                            <p class="when">{when("After")}</p>
                            <span id="after">{reading(estimate, stale)}</span>
                            {availability(estimate.filter(|_| of_failure.get()))}
                        </div>
                    })}
                </div>
                <p class="small" id="in-words">{move || if of_failure.get() { factor() } else { odds() }}</p>
                {move || meter(before.get().0, after.get().and_then(|side| side.0), numbers, busy())}
                {ceiling(app, numbers)}
                {move || worst_pair(app, numbers)}
                {former_pair(app, numbers)}
                {pieces(app, numbers)}
                {no_gain(app, numbers)}
            </div>
            {move || fault.get().map(|fault| view! { <p class="fault" role="alert">{fault}</p> })}
        </section>
    }
}

/// A failure as nines and as downtime.
fn availability(reach: Option<Interval>) -> impl IntoView {
    reach
        .and_then(|reach| reach.availability())
        .map(|[nines, downtime]| {
            view! { <p class="availability"><span>{nines}</span><span>"down "{downtime}</span></p> }
        })
}

/// A bar from 0 to 1: the reach before, what the plan adds, and, hatched, what no plan can have. Near 1 it counts nines.
fn meter(
    before: Option<Interval>,
    after: Option<Interval>,
    numbers: Numbers,
    stale: bool,
) -> impl IntoView {
    let [before, after] =
        [before, after].map(|side| side.map_or(f64::NEG_INFINITY, |side| side.ln / LN_10));
    let ceiling = numbers.ceiling().map_or(0.0, |ceiling| ceiling.ln / LN_10);
    let best = before.max(after);
    let floor = (best.is_finite() && best < SMALLEST_LINEAR)
        .then(|| 1.25 * if before.is_finite() { before } else { after });
    let most_nines = (numbers.notation() == Notation::Failure).then(|| {
        let nines = [before, after, ceiling]
            .map(failure_power)
            .into_iter()
            .filter(|nines| nines.is_finite());
        nines.fold(0.0, f64::max).floor() + 1.0
    });
    let place = |log10: f64| match (most_nines, floor) {
        (Some(most), _) => 100.0 * (failure_power(log10) / most).clamp(0.0, 1.0),
        (_, Some(floor)) => 100.0 * (1.0 - log10 / floor).max(0.0),
        _ => 100.0 * libm::exp10(log10),
    };
    let scale = most_nines
        .map(|most| format!("From 0 to {most} nines"))
        .or(floor.map(|_| "On a logarithmic scale".to_owned()));
    view! {
        <div class="meter" class:stale=stale aria-hidden="true" title=scale>
            <i class="beyond" style=format!("width:{:.2}%", 100.0 - place(ceiling))></i>
            <i class="after" style=format!("width:{:.2}%", place(after))></i>
            <i class="before" style=format!("width:{:.2}%", place(before))></i>
        </div>
    }
}
