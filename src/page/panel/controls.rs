//! The four settings that everyone needs, those for lengths where the graph has some, and Improve.

use leptos::prelude::*;
use reachlab::internal::augment::{AlgorithmInfo, Family};
use reachlab::internal::graph::{DEFAULT_ALPHA, OPEN_BUDGET, Probability, VertexId};
use reachlab::internal::text::counted;

use super::{lengths, spread};
use crate::model::{Aim, Edit, Tool, fields};
use crate::state::{App, use_app};
use crate::ui::{
    Choice, Icon, button, checkbox, field, icon_button, menu, number_box, progress_bar,
};

/// The stops of the probability's slider beyond 0.99, where real links are.
const HIGH_STOPS: [f64; 10] = [
    0.995, 0.998, 0.999, 0.9995, 0.9998, 0.9999, 0.99995, 0.99998, 0.99999, 1.0,
];
/// How many sources get a chip of their own. The rest are only counted.
const MAX_SOURCE_CHIPS: usize = 8;

#[component]
pub fn Controls() -> impl IntoView {
    let app = use_app();
    let is_running = app.is_running;
    let is_by_length = Memo::new(move |_| app.unbudgeted.read().settings.faults.is_some());
    let fault_model = move || vec![lengths::faults(app), lengths::bad_length(app)];
    let start_or_stop = move |_| {
        if is_running.get_untracked() {
            app.stop_run();
        } else {
            app.start_run(Aim::Improve);
        }
    };
    view! {
        <section class="controls" aria-label="Settings">
            {move || (!is_by_length.get()).then(|| probability(app))}
            {move || app.has_lengths.get().then(fault_model)}
            {sources(app)}
            {move || app.has_lengths.get().then(|| lengths::spend(app))}
            {budget(app)}
            {method(app)}
            <button
                id="improve"
                class:primary=move || !is_running.get()
                disabled=move || app.network.read().vertices.len() < 2
                on:click=start_or_stop
            >
                {move || if is_running.get() { "Stop" } else { "Improve" }}
            </button>
            {move || is_running.get().then(|| progress(app))}
        </section>
    }
}

fn progress(app: App) -> impl IntoView {
    let fraction = Signal::derive(move || match &*app.running.read() {
        Some(running) => running.run.fraction,
        None => 1.0,
    });
    let activity = move || Some(app.running.read().as_ref()?.run.activity.clone());
    view! {
        <div class="running">
            {progress_bar("Progress", fraction)}
            <p class="small">{activity}</p>
        </div>
    }
}

/// Up to 0.99 a position on the slider is its probability. Each further hundredth is a high stop.
fn probability_at(position: f64) -> f64 {
    let hundredths = (100.0 * position).round() as usize;
    match hundredths.checked_sub(100) {
        Some(stop) => HIGH_STOPS[stop.min(HIGH_STOPS.len() - 1)],
        None => position,
    }
}

fn slider_position(probability: f64) -> f64 {
    match HIGH_STOPS.iter().rposition(|&stop| stop <= probability) {
        Some(stop) => (100 + stop) as f64 / 100.0,
        None => probability.min(0.99),
    }
}

fn probability(app: App) -> impl IntoView {
    let edges_have_own = Memo::new(move |_| app.network.read().has_probabilities());
    let uniform = Memo::new(move |_| fields::uniform_probability(&app.document.read()));
    let on_slider = move || uniform.get().unwrap_or(DEFAULT_ALPHA);
    let slide = move |event| {
        let position = event_target_value(&event).parse().ok();
        let alpha = position.and_then(|position| Probability::new(probability_at(position)).ok());
        app.edit_merging("edge probability", |document| {
            document.settings.alpha = alpha
        });
    };
    let use_own = move || {
        app.edit("edge probability", |document| {
            document.settings.alpha = None
        })
    };
    let about_own = move || match uniform.get() {
        Some(_) => button("link aside", "Use each edge's own again", use_own),
        None => {
            let text = "Each edge has its own. Set one here for all.";
            view! { <p class="aside small">{text}</p> }.into_any()
        }
    };
    let number = fields::ALPHA;
    let control = view! {
        <input
            type="range"
            aria-label="Slide the probability of every edge"
            min="0.01"
            max="1.09"
            step="0.01"
            class:unset=move || uniform.get().is_none()
            prop:value=move || slider_position(on_slider().get())
            aria-valuetext=move || on_slider().to_string()
            on:input=slide
        />
        {number_box(number)}
        {move || edges_have_own.get().then(about_own)}
        {spread::choices(app)}
    };
    field(number.id(), number.label, control.into_any())
}

fn sources(app: App) -> impl IntoView {
    let sources = Memo::new(move |_| app.unbudgeted.read().settings.sources.clone());
    let choices = Signal::derive(move || {
        let mut choices = Vec::new();
        let count = sources.read().len();
        if count > 0 {
            choices.push(Choice::new("some", counted(count, "vertex")));
        }
        choices.push(Choice::new("all", "Everyone"));
        choices.push(Choice::new("pick", "Pick on the graph…"));
        choices
    });
    let chosen = Signal::derive(move || match (sources.read().len(), app.stage.tool.get()) {
        (0, Tool::Sources) => "pick".to_owned(),
        (0, _) => "all".to_owned(),
        _ => "some".to_owned(),
    });
    let choose = Callback::new(move |value: String| {
        if value == "all" {
            app.edit("sources", |document| document.settings.sources.clear());
        }
        app.choose_tool(match value.as_str() {
            "pick" => Tool::Sources,
            _ => Tool::Explore,
        });
    });
    let chip = move |&source: &VertexId| {
        let name = app.name(source);
        let remove = move || app.apply(Edit::ToggleSource(source));
        let remove_button = icon_button(Icon::Close, format!("Remove source {name}"), remove);
        view! { <li><span>{name}</span>{remove_button}</li> }
    };
    let chips = move || {
        sources
            .read()
            .iter()
            .take(MAX_SOURCE_CHIPS)
            .map(chip)
            .collect_view()
    };
    let any_source = Signal::derive(move || app.unbudgeted.read().settings.any_source);
    let set_any_source = Callback::new(move |is_on| {
        app.edit("any source", |document| {
            document.settings.any_source = is_on
        });
    });
    let has_several = Memo::new(move |_| sources.read().len() > 1);
    let any_source_box = move || checkbox("Any one source will do", any_source, set_any_source);
    let control = view! {
        {menu("sources", choices, chosen, choose)}
        <ul class="chips aside">{chips}</ul>
        {move || has_several.get().then(any_source_box)}
    };
    field("sources", "Sources", control.into_any())
}

fn budget(app: App) -> impl IntoView {
    let step_by = move |change: isize| {
        app.edit_merging("budget", |document| {
            let current = match document.settings.budget {
                OPEN_BUDGET => document.plan.len(),
                budget => budget,
            };
            document.set_budget(current.saturating_add_signed(change));
        });
    };
    let number = fields::BUDGET;
    let control = view! {
        {icon_button(Icon::Minus, "One edge fewer", move || step_by(-1))}
        {number_box(number)}
        {icon_button(Icon::Plus, "One edge more", move || step_by(1))}
    };
    field(number.id(), number.label, control.into_any())
}

fn method(app: App) -> impl IntoView {
    let choice = |method: &AlgorithmInfo| Choice {
        group: match method.family {
            Family::Search => "Search",
            Family::Paper => "From the paper",
            Family::Heuristic => "Heuristics",
        },
        ..Choice::new(&method.id, &method.name)
    };
    let choices = Signal::derive(move || {
        let methods = app.methods.value.get().unwrap_or_default();
        methods.iter().map(choice).collect()
    });
    let chosen = Signal::derive(move || app.options.read().algorithm.clone());
    let choose = Callback::new(move |id: String| {
        app.edit("method", |document| document.options.algorithm = id);
    });
    let summary = move || {
        let method = app.method(&chosen.get()).filter(|it| it.id != "best")?;
        let has_sum = app.unbudgeted.read().settings.spend.is_some();
        let text = if has_sum && !method.takes_costs {
            "This method counts edges, and cannot keep to a sum.".to_owned()
        } else {
            method.summary
        };
        Some(view! { <p class="aside small">{text}</p> })
    };
    let control = view! { {menu("method", choices, chosen, choose)} {summary} };
    field("method", "Method", control.into_any())
}
