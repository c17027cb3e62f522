//! The charts that an algorithm's steps carry.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::augment::Chart;
use reachlab::internal::text::percent;

use crate::model::words::capitalised;
use crate::ui::{Axis, Line, Plot};

/// The chart under its title and key.
pub fn chart_view(chart: Chart) -> AnyView {
    let (title, key, plot) = match &chart {
        Chart::Guesses { label, tried, kept } => (
            label,
            "● met  ○ missed  ┄ kept",
            guesses(label, tried, *kept),
        ),
        Chart::Series {
            label,
            values,
            goal,
        } => (
            label,
            goal.map_or("", |_| "┄ goal"),
            series(label, values, *goal),
        ),
    };
    view! { <h3>{capitalised(title)}<span class="key">{key}</span></h3>{plot.view()} }.into_any()
}

/// A search for a threshold. Each trial is a guess, as a logarithm to base 10, and whether it was
/// met.
fn guesses(label: &str, trials: &[(f64, bool)], kept: Option<usize>) -> Plot {
    let mut all = Vec::new();
    let mut met = Vec::new();
    let mut missed = Vec::new();
    let mut descriptions = Vec::new();
    for (index, &(guess, was_met)) in trials.iter().enumerate() {
        let point = ((index + 1) as f64, guess);
        let (points, result) = if was_met {
            (&mut met, "met")
        } else {
            (&mut missed, "missed")
        };
        all.push(point);
        points.push(point);
        descriptions.push(format!("{} {result}", percent(guess * LN_10)));
    }
    let last_trial = trials.len().max(5);
    let kept_level = match kept.map(|index| trials[index]) {
        Some((guess, _)) => vec![(1.0, guess), (last_trial as f64, guess)],
        None => Vec::new(),
    };
    Plot {
        description: format!("{label}: {}", descriptions.join(", ")),
        x_axis: Axis::counting(1, last_trial),
        x_label: "trial",
        y_axis: Axis::probabilities(trials.iter().map(|&(guess, _)| guess)),
        lines: vec![
            Line::new("trail", all),
            Line::new("dots", met),
            Line::new("hollow", missed),
            Line::new("limit", kept_level),
        ],
    }
}

/// One value for each round, such as a potential, and the goal that it has to meet.
fn series(label: &str, values: &[f64], goal: Option<f64>) -> Plot {
    let points: Vec<(f64, f64)> = (0u32..)
        .map(f64::from)
        .zip(values.iter().copied())
        .filter(|(_, value)| value.is_finite())
        .collect();
    let last_round = values.len().saturating_sub(1).max(3);
    let goal_level = goal.map_or(Vec::new(), |goal| {
        vec![(0.0, goal), (last_round as f64, goal)]
    });
    let heights = values
        .iter()
        .copied()
        .chain(goal)
        .filter(|it| it.is_finite());
    let lowest = heights.clone().fold(0.0, f64::min);
    let highest = heights.fold(0.0, f64::max);
    let descriptions: Vec<String> = values.iter().copied().map(written_briefly).collect();
    Plot {
        description: format!("{label}: {}", descriptions.join(", ")),
        x_axis: Axis::counting(0, last_round),
        x_label: "round",
        y_axis: Axis::linear(lowest, 1.1 * highest, 0.0, written_briefly),
        lines: vec![
            Line::new("limit", goal_level),
            Line::dots_if_few(&points),
            Line::new("main", points),
        ],
    }
}

fn written_briefly(value: f64) -> String {
    if value == 0.0 || (1e-3..1e6).contains(&value.abs()) {
        ((value * 1e4).round() / 1e4).to_string()
    } else {
        format!("{value:.1e}")
    }
}
