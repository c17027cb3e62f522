//! Two remarks under the headline: the pair that used to be worst, and a plan that does not help.

use leptos::prelude::*;
use reachlab::internal::explain::{NoGain, Question, verdict};
use reachlab::internal::text::counted;

use crate::model::pairs_of;
use crate::state::{App, CameraMove, Numbers, use_explaining};
use crate::ui::{button, status_line};

/// The pair that was worst before the plan, and how it stands now.
pub fn former_pair(app: App, numbers: Numbers) -> impl IntoView {
    let pair = use_explaining().former_pair;
    let proximity = app.proximity(move || Some((pair.get()?, app.plan.get())));
    let standing_now = move || {
        let figure = proximity.fresh()?.written_as(numbers.notation()).headline();
        let verb = numbers.in_notation("at", "failing");
        Some(format!(", now {verb} {figure}"))
    };
    move || {
        let (u, v) = pair.get()?;
        let names = format!("{} and {}", app.pair_name(u), app.name(v));
        let link = button("link", names, move || {
            app.stage.picked.set(vec![u, v]);
            app.stage.move_camera(CameraMove::Fit);
        });
        Some(view! { <p class="fact" id="former-pair">"It was "{link}{standing_now}</p> })
    }
}

/// Says that the plan does not help and why not, and offers a plan that would.
pub fn no_gain(app: App, numbers: Numbers) -> impl IntoView {
    let reaches = use_explaining().reaches;
    let verdict = Memo::new(move |_| {
        let [before, after] = reaches.get()?;
        // A graph that is still disconnected has a note of its own.
        let is_connected = after.estimate.ln().is_finite();
        if !app.has_plan() || app.is_guided() || !is_connected {
            return None;
        }
        verdict(before.estimate, after.estimate)
    });
    let query = app.explanation(move || {
        verdict.get()?;
        // The remedy can withdraw the ceiling, so the question must not depend on that.
        let [before, after] = numbers.figures.read().measured;
        Some(Question {
            no_gain: Some([before?, after?]),
            ..Question::default()
        })
    });
    let no_gain = move || query.fresh()?.no_gain.clone();
    numbers.check_against_ceiling("remedy", move || {
        let remedy = no_gain().and_then(|no_gain| no_gain.remedy);
        let within_budget = remedy.filter(|it| app.problem.read().fits(&pairs_of(&it.added)));
        within_budget.iter().map(|remedy| remedy.reach).collect()
    });
    move || {
        let verdict = verdict.get()?;
        Some(view! {
            <div class="note" id="no-gain">
                <p><b>{verdict}</b></p>
                {move || no_gain().map(|no_gain| reason_and_remedy(app, numbers, no_gain))}
                {status_line("Looking for a budget that helps", query.status)}
            </div>
        })
    }
}

fn reason_and_remedy(app: App, numbers: Numbers, mut no_gain: NoGain) -> AnyView {
    // The remedy may be another plan within the same budget, to which the ceiling applies.
    let mut note = None;
    if let Some(remedy) = &mut no_gain.remedy {
        let fits = app.problem.read().fits(&pairs_of(&remedy.added));
        let shown = numbers.figures.read().show(remedy.reach, fits);
        remedy.reach = shown.estimate;
        note = shown.note.map(|note| format!(" {note}"));
    }
    let offer = no_gain.offer(app.plan.read().len(), numbers.notation());
    let text = format!("{} {offer}{}", no_gain.reason, note.unwrap_or_default());
    let take_button = no_gain.remedy.map(|remedy| {
        let label = format!("Take the plan of {}", counted(remedy.added.len(), "edge"));
        button("", label, move || {
            app.stage.reset();
            app.edit("take a plan that helps", |document| {
                document.set_plan_raising_budget(pairs_of(&remedy.added), remedy.cost);
            });
        })
    });
    view! { <p>{text}</p><div class="buttons">{take_button}</div> }.into_any()
}
