//! Beside the graph during playback: the pseudocode with its line lit, the step's chart, and the guarantee.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::augment::{Chart, Outcome};
use reachlab::internal::text::{Notation, counted, percent};

use super::nothing_yet;
use crate::state::{App, Numbers, use_app, use_numbers};
use crate::ui::{Axis, Line, Plot, formula, prose, reading};
use crate::words::capitalised;

/// The symbols that pseudocode and guarantees use without saying what they are: how each starts, and its meaning.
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
    let used: Vec<&str> = SYMBOLS
        .iter()
        .filter(|symbol| latex.contains(symbol.0))
        .map(|symbol| symbol.1)
        .collect();
    (!used.is_empty())
        .then(|| view! { <p class="symbols">{prose::line(&(used.join("; ") + "."))}</p> })
        .into_any()
}

#[component]
pub fn Steps() -> impl IntoView {
    let app = use_app();
    let numbers = use_numbers();
    let id = Memo::new(move |_| {
        app.outcome.get().map_or_else(
            || app.options.read().algorithm.clone(),
            |run| run.algorithm.clone(),
        )
    });
    let lit = Memo::new(move |_| app.outcome.get()?.steps.get(app.stage.step.get()?)?.line);
    // A chart stays up through the steps that have none of their own.
    let chart = Memo::new(move |_| {
        let outcome = app.outcome.get()?;
        let so_far = outcome
            .steps
            .iter()
            .take(app.stage.step.get().map_or(usize::MAX, |index| index + 1));
        so_far.rev().find_map(|step| step.scene.chart.clone())
    });
    let has_charts = move || {
        app.outcome
            .get()
            .is_some_and(|run| run.steps.iter().any(|step| step.scene.chart.is_some()))
    };
    Effect::new(move || {
        lit.with(|_| ());
        request_animation_frame(|| keep_lit_line_in_view().unwrap_or_default());
    });
    let line = move |(index, text): (usize, String)| {
        let indent = text.len() - text.trim_start().len();
        view! {
            <li aria-current=move || (lit.get() == Some(index)).then_some("step")>
                <span style=format!("padding-left:{}em", indent as f64 / 2.0)>{prose::line(text.trim_start())}</span>
            </li>
        }
    };
    let promise = move || {
        app.outcome.get().map_or_else(
            || nothing_yet("It appears here after Improve."),
            |run| guarantee(app, numbers, &run),
        )
    };
    let plot = move || {
        chart
            .get()
            .map_or_else(|| nothing_yet("A chart comes at a later step."), plotted)
    };
    let code = move || {
        app.method(&id.get()).map(|card| {
            let key = symbol_key(&card.pseudocode.concat());
            view! {
                <h3>{card.name}</h3>
                <ol class="pseudocode">{card.pseudocode.into_iter().enumerate().map(line).collect_view()}</ol>
                {key}
            }
        })
    };
    view! {
        <div class="steps">
            <section id="code" class="scrolls" tabindex="0" aria-label="Pseudocode">{code}</section>
            <section class="charted" hidden=move || !has_charts()>{plot}</section>
            <section id="guarantee" class="scrolls" tabindex="0" aria-label="Guarantee">
                <h3>"Guarantee"</h3>
                {promise}
            </section>
        </div>
    }
}

/// Scrolls the pseudocode, and nothing around it, until the lit line shows.
fn keep_lit_line_in_view() -> Option<()> {
    let code = document().get_element_by_id("code")?;
    let line = code
        .query_selector("[aria-current]")
        .ok()??
        .get_bounding_client_rect();
    let frame = code.get_bounding_client_rect();
    code.scroll_by_with_x_and_y(
        0.0,
        (line.bottom() - frame.bottom()).max(0.0) + (line.top() - frame.top()).min(0.0),
    );
    Some(())
}

fn guarantee(app: App, numbers: Numbers, outcome: &Outcome) -> AnyView {
    let promise = match &outcome.guarantee {
        Some(guarantee) => {
            view! { <p class="bound">{formula(&guarantee.latex)}</p><p>{guarantee.text.clone()}</p>{symbol_key(&guarantee.latex)} }.into_any()
        }
        None if outcome.optimal => view! { <p>"No plan within the budget does better."</p> }.into_any(),
        None if app.method(&outcome.algorithm).is_some_and(|card| card.has_modes) => {
            view! { <p>"No theorem covers this run."</p> }.into_any()
        }
        None => view! { <p>"None: this run promises nothing."</p> }.into_any(),
    };
    let reach = numbers.capped(outcome.after.estimate, outcome.added.len());
    let label = format!(
        "{} with {}",
        if numbers.notation() == Notation::Failure {
            "Failure"
        } else {
            "Reached"
        },
        counted(outcome.added.len(), "edge")
    );
    view! { {promise} <p class="row"><span>{label}</span>{reading(Some(reach), false)}</p> }
        .into_any()
}

fn plotted(chart: Chart) -> AnyView {
    let (title, key, plot) = match chart {
        Chart::Guesses { label, tried, kept } => (
            label.clone(),
            "● met  ○ missed  ┄ kept",
            guesses(&label, &tried, kept),
        ),
        Chart::Series {
            label,
            values,
            goal,
        } => (
            label.clone(),
            goal.map_or("", |_| "┄ goal"),
            series(&label, &values, goal),
        ),
    };
    view! { <h3>{capitalised(&title)}<span class="key">{key}</span></h3>{plot.view()} }.into_any()
}

fn guesses(label: &str, tried: &[(f64, bool)], kept: Option<usize>) -> Plot {
    let those = |wanted: Option<bool>| {
        let numbered = tried
            .iter()
            .zip(1u32..)
            .filter(|((_, worked), _)| wanted.is_none_or(|wanted| wanted == *worked));
        numbered
            .map(|(&(guess, _), number)| (f64::from(number), guess))
            .collect()
    };
    let said = |&(guess, worked): &(f64, bool)| {
        format!(
            "{} {}",
            percent(guess * LN_10),
            if worked { "met" } else { "missed" }
        )
    };
    let last = tried.len().max(5);
    let level = kept
        .iter()
        .flat_map(|&kept| [1.0, last as f64].map(|number| (number, tried[kept].0)))
        .collect();
    Plot {
        description: format!(
            "{label}: {}",
            tried.iter().map(said).collect::<Vec<_>>().join(", ")
        ),
        across: Axis::counting(1, last),
        across_label: "trial",
        up: Axis::chances(tried.iter().map(|guess| guess.0)),
        lines: [
            ("trail", None),
            ("dots", Some(true)),
            ("hollow", Some(false)),
        ]
        .into_iter()
        .map(|(class, which)| Line {
            class,
            points: those(which),
        })
        .chain([Line {
            class: "limit",
            points: level,
        }])
        .collect(),
    }
}

fn series(label: &str, values: &[f64], goal: Option<f64>) -> Plot {
    let short = |value: f64| {
        if value == 0.0 || (1e-3..1e6).contains(&value.abs()) {
            ((value * 1e4).round() / 1e4).to_string()
        } else {
            format!("{value:.1e}")
        }
    };
    let all = || {
        values
            .iter()
            .copied()
            .chain(goal)
            .filter(|value| value.is_finite())
    };
    let points: Vec<(f64, f64)> = (0u32..)
        .map(f64::from)
        .zip(values.iter().copied())
        .filter(|point| point.1.is_finite())
        .collect();
    let last = values.len().saturating_sub(1).max(3);
    let mut lines = vec![Line {
        class: "limit",
        points: goal
            .iter()
            .flat_map(|&goal| [(0.0, goal), (last as f64, goal)])
            .collect(),
    }];
    lines.extend((points.len() <= 30).then(|| Line {
        class: "dots",
        points: points.clone(),
    }));
    lines.push(Line {
        class: "main",
        points,
    });
    Plot {
        description: format!(
            "{label}: {}",
            values
                .iter()
                .map(|&value| short(value))
                .collect::<Vec<_>>()
                .join(", ")
        ),
        across: Axis::counting(0, last),
        across_label: "round",
        up: Axis::linear(
            all().fold(0.0, f64::min),
            1.1 * all().fold(0.0, f64::max),
            0.0,
            short,
        ),
        lines,
    }
}
