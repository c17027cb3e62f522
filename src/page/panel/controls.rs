//! The four settings that everyone needs, those that the graph gives a use, and Improve.

use leptos::prelude::*;
use reachlab::internal::augment::{AlgorithmInfo, Family};
use reachlab::internal::graph::{DEFAULT_ALPHA, OPEN_BUDGET, Probability, VertexId};
use reachlab::internal::text::{counted, grouped};

use super::lengths;
use crate::state::{App, Tool, use_app};
use crate::ui::{
    Choice, Icon, button, checkbox, field, icon_button, menu, probability_field, progress_bar,
    typed,
};

const MOST_EDGES: usize = 100_000;
/// The last stops of the probability's slider, where real links are.
const NINES: [f64; 10] = [
    0.995, 0.998, 0.999, 0.9995, 0.9998, 0.9999, 0.99995, 0.99998, 0.99999, 1.0,
];
/// The sources that get a chip of their own; the rest are counted.
const SOURCES_LISTED: usize = 8;

#[component]
pub fn Controls() -> impl IntoView {
    let app = use_app();
    let running = Memo::new(move |_| app.running.with(Option::is_some));
    let fraction = Signal::derive(move || {
        app.running
            .with(|running| running.as_ref().map_or(1.0, |run| run.fraction))
    });
    let doing = move || {
        app.running
            .with(|running| running.as_ref().map(|running| running.stage.clone()))
    };
    let by_length = Memo::new(move |_| app.graph.read().settings.faults.is_some());
    view! {
        <section class="controls" aria-label="Settings">
            {move || (!by_length.get()).then(|| probability(app))}
            {move || app.has_lengths.get().then(|| vec![lengths::faults(app), lengths::bad_length(app)])}
            {sources(app)}
            {move || app.has_lengths.get().then(|| lengths::spend(app))}
            {budget(app)}
            {method(app)}
            <button
                id="improve"
                class:primary=move || !running.get()
                disabled=move || app.network.read().vertices.len() < 2
                on:click=move |_| if running.get_untracked() { app.stop() } else { app.improve() }
            >
                {move || if running.get() { "Stop" } else { "Improve" }}
            </button>
            {move || running.get().then(|| view! {
                <div class="running">{progress_bar("Progress", fraction)}<p class="small">{doing}</p></div>
            })}
        </section>
    }
}

/// The probability at a place on the slider. Up to 0.99 the two are the same, and each further step is one of [`NINES`].
fn at_place(place: f64) -> f64 {
    ((100.0 * place).round() as usize)
        .checked_sub(100)
        .map_or(place, |step| NINES[step.min(NINES.len() - 1)])
}

fn place_of(alpha: f64) -> f64 {
    NINES
        .iter()
        .rposition(|&stop| stop <= alpha)
        .map_or(alpha.min(0.99), |step| (100 + step) as f64 / 100.0)
}

fn probability(app: App) -> impl IntoView {
    let has_own = Memo::new(move |_| app.network.read().has_probabilities());
    let alpha = Memo::new(move |_| {
        app.graph
            .read()
            .settings
            .alpha
            .or((!has_own.get()).then_some(DEFAULT_ALPHA))
    });
    let set = move |alpha: Option<Probability>| {
        app.edit("edge probability", |document| {
            document.settings.alpha = alpha
        })
    };
    let slide = move |event| {
        let alpha = event_target_value(&event)
            .parse()
            .ok()
            .and_then(|place| Probability::new(at_place(place)).ok());
        app.slide("edge probability", |document| {
            document.settings.alpha = alpha
        });
    };
    let own = move || {
        has_own.get().then(|| match alpha.get() {
            Some(_) => button("link aside", "Use each edge's own again", move || set(None)),
            None => {
                view! { <p class="aside small">"Each edge has its own. Set one here for all."</p> }
                    .into_any()
            }
        })
    };
    let control = view! {
        <input
            type="range"
            aria-label="Slide the probability of every edge"
            min="0.01"
            max="1.09"
            step="0.01"
            class:unset=move || alpha.get().is_none()
            prop:value=move || place_of(alpha.get().unwrap_or(DEFAULT_ALPHA).get())
            aria-valuetext=move || alpha.get().unwrap_or(DEFAULT_ALPHA).to_string()
            on:input=slide
        />
        {probability_field("alpha", alpha.into(), Callback::new(set))}
        {own}
        {super::spread::choices(app)}
    };
    field("alpha", "Edge probability", control.into_any())
}

fn sources(app: App) -> impl IntoView {
    let sources = Memo::new(move |_| app.graph.read().settings.sources.clone());
    let choices = move || {
        let count = sources.read().len();
        let chosen = (count > 0).then(|| Choice::new("some", counted(count, "vertex")));
        chosen
            .into_iter()
            .chain([
                Choice::new("all", "Everyone"),
                Choice::new("pick", "Pick on the graph…"),
            ])
            .collect()
    };
    let chosen = move || match (sources.read().len(), app.stage.tool.get()) {
        (0, Tool::Sources) => "pick".to_owned(),
        (0, _) => "all".to_owned(),
        _ => "some".to_owned(),
    };
    let choose = move |value: String| {
        if value == "all" {
            app.edit("sources", |document| document.settings.sources.clear());
        }
        app.choose_tool(if value == "pick" {
            Tool::Sources
        } else {
            Tool::Explore
        });
    };
    let chip = move |&source: &VertexId| {
        let remove = move || app.edit("sources", |document| document.toggle_source(source));
        let label = format!("Remove source {}", app.name(source));
        view! { <li><span>{app.name(source)}</span>{icon_button(Icon::Close, label, remove)}</li> }
    };
    let any_source = Signal::derive(move || app.graph.read().settings.any_source);
    let set_any = Callback::new(move |any| {
        app.edit("any source", |document| document.settings.any_source = any)
    });
    let has_several = Memo::new(move |_| sources.read().len() > 1);
    let control = view! {
        {menu("sources", Signal::derive(choices), Signal::derive(chosen), Callback::new(choose))}
        <ul class="chips aside">{move || sources.read().iter().take(SOURCES_LISTED).map(chip).collect_view()}</ul>
        {move || has_several.get().then(|| checkbox("Any one source will do", any_source, set_any))}
    };
    field("sources", "Sources", control.into_any())
}

fn budget(app: App) -> impl IntoView {
    let budget = move || app.shared_problem.read().settings.budget;
    let nudge = move |by: isize| {
        app.slide("budget", |document| {
            let from = Some(document.settings.budget).filter(|&budget| budget != OPEN_BUDGET);
            document.set_budget(
                from.unwrap_or(document.plan.len())
                    .saturating_add_signed(by)
                    .min(MOST_EDGES),
            )
        });
    };
    let has_sum = move || app.graph.read_untracked().settings.spend.is_some();
    let shown = move || {
        if budget() == OPEN_BUDGET {
            "any".to_owned()
        } else {
            budget().to_string()
        }
    };
    let accept = move |text: String| match text.trim().parse() {
        _ if has_sum() && ["", "any"].contains(&text.trim()) => {
            app.edit("budget", |document| document.set_budget(OPEN_BUDGET));
            Ok(())
        }
        Ok(budget @ ..=MOST_EDGES) => {
            app.edit("budget", |document| document.set_budget(budget));
            Ok(())
        }
        _ => Err(format!(
            "\"{text}\" is not a whole number from 0 to {}.",
            grouped(MOST_EDGES)
        )),
    };
    let control = view! {
        {icon_button(Icon::Minus, "One edge fewer", move || nudge(-1))}
        {typed("budget", Signal::derive(shown), Callback::new(accept))}
        {icon_button(Icon::Plus, "One edge more", move || nudge(1))}
    };
    field("budget", "Edges to add", control.into_any())
}

fn method(app: App) -> impl IntoView {
    let choice = |card: &AlgorithmInfo| {
        let group = match card.family {
            Family::Search => "Search",
            Family::Paper => "From the paper",
            Family::Heuristic => "Heuristics",
        };
        Choice {
            group,
            ..Choice::new(&card.id, &card.name)
        }
    };
    let choices = move || {
        app.methods
            .value
            .get()
            .iter()
            .flat_map(|cards| cards.iter().map(choice))
            .collect()
    };
    let chosen = Signal::derive(move || app.options.read().algorithm.clone());
    let choose = move |id: String| app.edit("method", |document| document.options.algorithm = id);
    let summary = move || {
        let card = app.method(&chosen.get()).filter(|card| card.id != "best")?;
        let is_unfit = !card.takes_costs && app.graph.read().settings.spend.is_some();
        let text = if is_unfit {
            "This method counts edges, and cannot keep to a sum.".to_owned()
        } else {
            card.summary
        };
        Some(view! { <p class="aside small">{text}</p> })
    };
    let control = view! { {menu("method", Signal::derive(choices), chosen, Callback::new(choose))} {summary} };
    field("method", "Method", control.into_any())
}
