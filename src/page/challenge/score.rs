//! A student's plan against `best`, the optimum and the ceiling. It is always computed here, never
//! read from a link.

use leptos::prelude::*;
use reachlab::internal::augment::{AugmentOptions, BoundKind, Outcome, Scene};
use reachlab::internal::classroom;
use reachlab::internal::job::Request;
use reachlab::internal::oracle::Estimate;

use crate::model::{Shared, pairs_of};
use crate::state::{App, Numbers, use_app, use_numbers};
use crate::ui::{checked_reading, reading, status_line};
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

/// The plan that others are scored against: the optimum where it can be proved, and else that of
/// `best`.
#[derive(Clone, Copy)]
pub struct Reference {
    pub best: Query<Outcome>,
    exhaustive: Query<Outcome>,
    optimum: Memo<Option<Shared<Outcome>>>,
    pub run: Memo<Option<Shared<Outcome>>>,
}

impl Reference {
    /// The search starts when `is_wanted` first holds, and its result is kept from then on.
    pub fn new(app: App, is_wanted: Memo<bool>) -> Self {
        let was_ever_wanted =
            Memo::new(move |earlier: Option<&bool>| is_wanted.get() || earlier == Some(&true));
        let default_options = move || AugmentOptions {
            oracle: app.oracle.get(),
            ..AugmentOptions::default()
        };
        let best = run(
            app,
            Memo::new(move |_| was_ever_wanted.get().then(default_options)),
        );
        let proof = move |_: Option<&_>| {
            let unproved = best.fresh().filter(|best| !best.optimal)?;
            Some(default_options().for_proving(pairs_of(&unproved.added)))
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

    pub fn is_busy(self) -> bool {
        self.best.is_busy() || self.exhaustive.is_busy()
    }
}

#[component]
pub fn Score(is_scored: Memo<bool>, hides_best: Signal<bool>) -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let reference = Reference::new(app, is_scored);
    numbers.check_against_ceiling("score", move || {
        let runs = [reference.best.fresh(), reference.optimum.get()];
        runs.iter()
            .flatten()
            .map(|run| run.after.estimate)
            .collect()
    });
    let own_reach = move || {
        let has_plan = !app.plan.read().is_empty();
        let query = if has_plan {
            numbers.after
        } else {
            numbers.before
        };
        Some(query.fresh()?.reach.estimate)
    };
    let verdict = move || {
        let run = reference.run.get().filter(|_| is_scored.get())?;
        let is_proved = run.optimal && !numbers.figures.read().is_ceiling_withdrawn();
        Some(verdict(
            run.before.estimate,
            own_reach()?,
            run.after.estimate,
            is_proved,
        ))
    };
    let plan_switch = move |label: &'static str, shows_best: bool| {
        let show = move |_| {
            let best = reference.run.get().filter(|_| shows_best);
            app.stage
                .overlay
                .set(best.map(|run| Shared::new(Scene::of(&run.added))));
        };
        let is_pressed = move || (app.stage.overlay.read().is_some() == shows_best).to_string();
        let is_disabled = move || reference.run.read().is_none();
        view! { <button aria-pressed=is_pressed disabled=is_disabled on:click=show>{label}</button> }
    };
    Effect::new(move || {
        if !is_scored.get() {
            app.stage.overlay.set(None);
        }
    });
    let is_busy = move || reference.is_busy().to_string();
    view! {
        <div id="score" hidden=move || !is_scored.get() data-busy=is_busy>
            <p class="verdict" aria-live="polite">{verdict}</p>
            {status_line("Looking for the best plan", reference.best.status)}
            <table class="figures">
                <caption>{move || numbers.notation().heading()}</caption>
                <tbody>{move || rows(numbers, reference, own_reach())}</tbody>
            </table>
            <div class="segments" role="group" aria-label="Show on the graph" hidden=hides_best>
                {plan_switch("Your plan", false)}
                {plan_switch("The best plan", true)}
            </div>
        </div>
    }
}

fn rows(numbers: Numbers, reference: Reference, own_reach: Option<Estimate>) -> Vec<AnyView> {
    let figures = numbers.figures.get();
    let row = |label: &'static str, value: AnyView| {
        view! { <tr><th scope="row">{label}</th><td class="number">{value}</td></tr> }.into_any()
    };
    // The rules of a challenge keep every plan here within the budget.
    let figure = |reach: Option<Estimate>| match reach {
        Some(reach) => checked_reading(figures.show(reach, true)),
        None => reading(None),
    };
    let figure_of_run = |run: Option<Shared<Outcome>>| figure(run.map(|run| run.after.estimate));
    let optimum = match reference.optimum.get() {
        None if !reference.is_busy() => "too large to find".into_any(),
        run => figure_of_run(run),
    };
    let mut rows = vec![
        row("Your plan", figure(own_reach)),
        row("The method “Best”", figure_of_run(reference.best.fresh())),
        row("The optimum", optimum),
    ];
    let bound = match &figures.ceiling {
        None => "…".to_owned(),
        Some(ceiling) if matches!(ceiling.kind, BoundKind::Trivial | BoundKind::Withdrawn) => {
            return rows;
        }
        Some(ceiling) => figures.notation.write_at_most(ceiling.ln),
    };
    let label = numbers.in_notation(
        "A quick proof: no plan beats",
        "A quick proof: no plan goes below",
    );
    rows.push(row(label, view! { <b>{bound}</b> }.into_any()));
    rows
}

/// The share of the best plan's gain that the student's has, and what to say of it.
fn verdict(before: Estimate, own: Estimate, best: Estimate, is_proved_optimal: bool) -> AnyView {
    let score = classroom::Score::new(before, own, best);
    let words = match score {
        classroom::Score::Beats => "You beat the best plan that the search found.",
        classroom::Score::Matches if is_proved_optimal && own.is_exact() => {
            "Optimal. No plan does better."
        }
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
