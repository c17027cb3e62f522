//! A student's plan against `best`, the optimum and the ceiling. It is always computed here, never read from a link.

use leptos::prelude::*;
use reachlab::internal::augment::{AugmentOptions, Outcome, Scene};
use reachlab::internal::classroom;
use reachlab::internal::job::Request;
use reachlab::internal::oracle::Estimate;
use reachlab::internal::text::Notation;

use crate::shared::Shared;
use crate::state::{App, pairs_of, use_app, use_numbers};
use crate::ui::{reading, status_line};
use crate::workers::{Query, content};

/// A run on the challenge, once there are `options` for it.
fn run(app: App, options: Memo<Option<AugmentOptions>>) -> Query<Outcome> {
    let request = move || {
        Some(Request::Improve {
            options: options.get()?,
            problem_data: app.problem_data()?,
        })
    };
    Query::new(request, content!(*Improve))
}

/// The plan that others are scored against: the optimum where it can be proved, and else that of `best`.
#[derive(Clone, Copy)]
pub struct Reference {
    pub best: Query<Outcome>,
    exhaustive: Query<Outcome>,
    optimum: Memo<Option<Shared<Outcome>>>,
    pub run: Memo<Option<Shared<Outcome>>>,
}

impl Reference {
    pub fn new(app: App, wanted: Memo<bool>) -> Self {
        let ever_wanted =
            Memo::new(move |before: Option<&bool>| wanted.get() || before == Some(&true));
        let plain = move || AugmentOptions {
            oracle: app.oracle.get(),
            ..AugmentOptions::default()
        };
        let best = run(app, Memo::new(move |_| ever_wanted.get().then(plain)));
        let proof = move |_: Option<&_>| {
            Some(plain().for_proving(pairs_of(&best.fresh().filter(|best| !best.optimal)?.added)))
        };
        let exhaustive = run(app, Memo::new(proof));
        let optimum = Memo::new(move |_| {
            [best, exhaustive]
                .iter()
                .find_map(|query| query.fresh().filter(|run| run.optimal))
        });
        Self {
            best,
            exhaustive,
            optimum,
            run: Memo::new(move |_| optimum.get().or_else(|| best.fresh())),
        }
    }

    pub fn busy(self) -> bool {
        self.best.busy() || self.exhaustive.busy()
    }
}

#[component]
pub fn Score(scored: Memo<bool>, hides_best: Signal<bool>) -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let Reference {
        best,
        exhaustive,
        optimum,
        run: reference,
    } = Reference::new(app, scored);
    let own = move || {
        if app.plan.read().is_empty() {
            numbers.before
        } else {
            numbers.after
        }
        .fresh()
        .map(|own| own.reach.estimate)
    };
    let verdict = move || {
        let run = reference.get()?;
        let own = own()?;
        Some(verdict(
            run.before.estimate,
            own,
            run.after.estimate,
            run.optimal,
        ))
    };
    let row = |label: &'static str, value: AnyView| view! { <tr><th scope="row">{label}</th><td class="number">{value}</td></tr> };
    let within_budget =
        move |reach: Option<Estimate>| reading(reach.map(|reach| numbers.capped(reach, 0)), false);
    let of_run =
        move |run: Option<Shared<Outcome>>| within_budget(run.map(|run| run.after.estimate));
    let rows = move || {
        let optimum = match optimum.get() {
            None if !best.busy() && !exhaustive.busy() => "too large to find".into_any(),
            run => of_run(run),
        };
        let notation = numbers.notation();
        let ceiling = numbers.ceiling().map_or("…".to_owned(), |ceiling| {
            notation.write_at_most(ceiling.ln)
        });
        [
            row("Your plan", within_budget(own())),
            row("The method “Best”", of_run(best.fresh())),
            row("The optimum", optimum),
            row(
                if notation == Notation::Failure {
                    "A quick proof: no plan goes below"
                } else {
                    "A quick proof: no plan beats"
                },
                view! { <b>{ceiling}</b> }.into_any(),
            ),
        ]
    };
    let side = move |label: &'static str, theirs: bool| {
        let show = move |_| {
            app.stage.overlay.set(
                reference
                    .get()
                    .filter(|_| theirs)
                    .map(|run| Shared::new(Scene::of(&run.added))),
            )
        };
        let pressed = move || (app.stage.overlay.with(Option::is_some) == theirs).to_string();
        view! { <button aria-pressed=pressed disabled=move || reference.read().is_none() on:click=show>{label}</button> }
    };
    Effect::new(move |_| (!scored.get()).then(|| app.stage.overlay.set(None)));
    view! {
        <div id="score" hidden=move || !scored.get() data-busy=move || (best.busy() || exhaustive.busy()).to_string()>
            <p class="verdict" aria-live="polite">{move || scored.get().then(verdict)}</p>
            {status_line("Looking for the best plan", best.status)}
            <table class="figures"><caption>{move || numbers.notation().heading()}</caption><tbody>{rows}</tbody></table>
            <div class="segments" role="group" aria-label="Show on the graph" hidden=hides_best>{side("Your plan", false)}{side("The best plan", true)}</div>
        </div>
    }
}

/// The share of the best plan's gain that the student's has, and what to say of it.
fn verdict(before: Estimate, own: Estimate, best: Estimate, optimal: bool) -> AnyView {
    let score = classroom::Score::new(before, own, best);
    let words = match score {
        classroom::Score::Beats => "You beat the best plan that the search found.",
        classroom::Score::Matches if optimal && own.is_exact() => "Optimal. No plan does better.",
        classroom::Score::Matches => "As good as the best plan found, as far as can be measured.",
        classroom::Score::Short(0.9..) => {
            "of the best plan's gain. Very close: try moving one end."
        }
        classroom::Score::Short(0.005..) => "of the best plan's gain. Who is worst off now?",
        classroom::Score::Short(_) => {
            "of the best plan's gain. Some pair is as badly off as before."
        }
    };
    view! { <b>{format!("{}%", score.points())}</b>" "<span>{words}</span> }.into_any()
}
