//! What the headline needs beside it: the worst pair from before, and a word on a plan that does not help.

use leptos::prelude::*;
use reachlab::internal::explain::{Question, verdict};
use reachlab::internal::text::{Notation, counted};

use crate::state::{App, CameraMove, Numbers, pairs_of, use_explaining};
use crate::ui::{button, status_line};

/// The pair that was worst before the plan, and how it stands now.
pub fn former_pair(app: App, numbers: Numbers) -> impl IntoView {
    let pair = use_explaining().former_pair;
    let proximity = app.proximity(move || Some((pair.get()?, app.plan.get())));
    let now = move || {
        let notation = numbers.notation();
        let proximity = proximity.fresh()?;
        let verb = if notation == Notation::Failure {
            "failing"
        } else {
            "at"
        };
        Some(format!(
            ", now {verb} {}",
            proximity.written_as(notation).headline()
        ))
    };
    move || {
        let (u, v) = pair.get()?;
        let pick = move || {
            app.stage.picked.set(vec![u, v]);
            app.stage.move_camera(CameraMove::Fit);
        };
        Some(
            view! { <p class="fact" id="former-pair">"It was "{button("link", format!("{} and {}", app.pair_name(u), app.name(v)), pick)}{now}</p> },
        )
    }
}

/// That the plan does not help, why not, and the plan that would.
pub fn no_gain(app: App, numbers: Numbers) -> impl IntoView {
    let reaches = use_explaining().reaches;
    // A graph in pieces has a note of its own.
    let said = Memo::new(move |_| {
        let [before, after] = reaches
            .get()
            .filter(|_| app.has_plan() && !app.is_guided())?;
        verdict(before.estimate, after.estimate).filter(|_| after.estimate.ln().is_finite())
    });
    let query = app.explanation(move || {
        Some(Question {
            no_gain: Some(said.get().and(reaches.get())?),
            ..Question::default()
        })
    });
    let why = move || {
        let no_gain = query.fresh()?.no_gain.clone()?;
        let text = format!(
            "{} {}",
            no_gain.reason,
            no_gain.offer(app.plan.read().len(), numbers.notation())
        );
        let take = no_gain.remedy.map(|remedy| {
            let pairs = pairs_of(&remedy.added);
            button(
                "",
                format!("Take the plan of {}", counted(pairs.len(), "edge")),
                move || {
                    app.stage.rest();
                    app.edit("take a plan that helps", |document| {
                        document.settings.budget = document.settings.budget.max(pairs.len());
                        document.settings.spend = document
                            .settings
                            .spend
                            .map(|sum| sum.max(remedy.cost.unwrap_or(0.0)));
                        (document.plan, document.solved) = (pairs.clone(), None);
                    });
                },
            )
        });
        Some(view! { <p>{text}</p><div class="buttons">{take}</div> })
    };
    move || {
        let status = status_line("Looking for a budget that helps", query.status);
        said.get().map(
            |said| view! { <div class="note" id="no-gain"><p><b>{said}</b></p>{why}{status}</div> },
        )
    }
}
