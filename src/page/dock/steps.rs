//! Beside the graph during playback: the pseudocode with its current line, the step's chart, and
//! the guarantee.

use leptos::prelude::*;
use reachlab::internal::augment::Outcome;
use reachlab::internal::text::counted;

use super::step_charts::chart_view;
use crate::model::Optimality;
use crate::state::{App, Numbers, use_app, use_numbers};
use crate::ui::{formula, placeholder, prose, reading};

/// The symbols that pseudocode and guarantees use without defining them. Each entry has the LaTeX
/// by which the symbol is recognised, and its meaning.
const SYMBOLS: [(&str, &str); 6] = [
    ("P(", "$P$ is proximity"),
    (r"\beta \ge", r"$\beta$ is the reach"),
    ("$k", "$k$ is the budget"),
    (
        r"\alpha_{\min}",
        r"$\alpha_{\min}$ is the least probability of any edge",
    ),
    (r"\alpha_{\max}", r"$\alpha_{\max}$ is the greatest"),
    (
        r"\varepsilon",
        r"$\varepsilon$ is a small tolerance: guesses are a factor $1+\varepsilon$ apart",
    ),
];

/// What the symbols in `latex` stand for.
fn symbol_key(latex: &str) -> AnyView {
    let meanings: Vec<&str> = SYMBOLS
        .iter()
        .filter(|(symbol, _)| latex.contains(symbol))
        .map(|&(_, meaning)| meaning)
        .collect();
    if meanings.is_empty() {
        return ().into_any();
    }
    let sentence = meanings.join("; ") + ".";
    view! { <p class="symbols">{prose::line(&sentence)}</p> }.into_any()
}

#[component]
pub fn Steps() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    // A chart stays up through the steps that have none of their own.
    let latest_chart = Memo::new(move |_| {
        let outcome = app.outcome.get()?;
        let played_count = app.stage.step.get().map_or(usize::MAX, |index| index + 1);
        let played = outcome.steps.iter().take(played_count);
        played.rev().find_map(|step| step.scene.chart.clone())
    });
    let has_charts = move || match app.outcome.get() {
        Some(outcome) => outcome.steps.iter().any(|step| step.scene.chart.is_some()),
        None => false,
    };
    let chart = move || match latest_chart.get() {
        Some(chart) => chart_view(chart),
        None => placeholder("A chart comes at a later step."),
    };
    let guarantee = move || match app.outcome.get() {
        Some(outcome) => guarantee(app, numbers, &outcome),
        None => placeholder("It appears here after Improve."),
    };
    view! {
        <div class="steps">
            <section id="code" class="scrolls" tabindex="0" aria-label="Pseudocode">
                {pseudocode(app)}
            </section>
            <section class="charted" hidden=move || !has_charts()>{chart}</section>
            <section id="guarantee" class="scrolls" tabindex="0" aria-label="Guarantee">
                <h3>"Guarantee"</h3>
                {guarantee}
            </section>
        </div>
    }
}

/// The pseudocode of the method that made the plan, or else of the chosen one.
fn pseudocode(app: App) -> impl IntoView {
    let method_id = Memo::new(move |_| match app.outcome.get() {
        Some(outcome) => outcome.algorithm.clone(),
        None => app.options.read().algorithm.clone(),
    });
    let current_line =
        Memo::new(move |_| app.outcome.get()?.steps.get(app.stage.step.get()?)?.line);
    Effect::new(move || {
        current_line.with(|_| ());
        request_animation_frame(|| scroll_to_current_line().unwrap_or_default());
    });
    let line = move |(index, text): (usize, String)| {
        let leading_spaces = text.len() - text.trim_start().len();
        let indent = format!("padding-left:{}em", leading_spaces as f64 / 2.0);
        view! {
            <li aria-current=move || (current_line.get() == Some(index)).then_some("step")>
                <span style=indent>{prose::line(text.trim_start())}</span>
            </li>
        }
    };
    move || {
        let method = app.method(&method_id.get())?;
        let key = symbol_key(&method.pseudocode.concat());
        let lines = method.pseudocode.into_iter().enumerate().map(line);
        Some(view! {
            <h3>{method.name}</h3>
            <ol class="pseudocode">{lines.collect_view()}</ol>
            {key}
        })
    }
}

/// Scrolls the pseudocode, and nothing around it, until the current line shows.
fn scroll_to_current_line() -> Option<()> {
    let code = document().get_element_by_id("code")?;
    let line = code.query_selector("[aria-current]").ok()??;
    let line = line.get_bounding_client_rect();
    let frame = code.get_bounding_client_rect();
    let overhang_below = (line.bottom() - frame.bottom()).max(0.0);
    let overhang_above = (frame.top() - line.top()).max(0.0);
    code.scroll_by_with_x_and_y(0.0, overhang_below - overhang_above);
    Some(())
}

fn guarantee(app: App, numbers: Numbers, outcome: &Outcome) -> AnyView {
    let figures = numbers.figures.get();
    let promise = if let Some(guarantee) = &outcome.guarantee {
        view! {
            <p class="bound">{formula(&guarantee.latex)}</p>
            <p>{guarantee.text.clone()}</p>
            {symbol_key(&guarantee.latex)}
        }
        .into_any()
    } else {
        let has_theorem = app
            .method(&outcome.algorithm)
            .is_some_and(|it| it.has_modes);
        let text = match figures.optimality {
            Optimality::Optimal => "No plan within the budget does better.",
            Optimality::BestWithPins => "No plan that keeps your pins does better.",
            Optimality::Unproved if has_theorem => "No theorem covers this run.",
            Optimality::Unproved => "None: this run promises nothing.",
        };
        view! { <p>{text}</p> }.into_any()
    };
    let label = format!(
        "{} with {}",
        numbers.in_notation("Reached", "Failure"),
        counted(outcome.added.len(), "edge")
    );
    let reach = reading(figures.after.fresh().map(|reach| reach.written));
    view! { {promise} <p class="row"><span>{label}</span>{reach}</p> }.into_any()
}
