//! A small line chart that fills its box. Its lines are stretched SVG and its labels are HTML, so
//! text keeps its size.

use std::f64::consts::LN_10;
use std::fmt::Write;

use leptos::prelude::*;
use reachlab::internal::job::{MAX_LINEAR_DECADES, nines_of_log10};
use reachlab::internal::text::{Notation, grouped, percent};

/// A range of values and the labelled ticks along it.
#[derive(Clone)]
pub struct Axis {
    low: f64,
    high: f64,
    ticks: Vec<(f64, String)>,
    /// Maps a value as it is given to the units of `low` and `high`.
    transform: fn(f64) -> f64,
}

impl Axis {
    /// From `low` to `high`, with about five ticks at round numbers at least `min_step` apart.
    pub fn linear(low: f64, high: f64, min_step: f64, label: impl Fn(f64) -> String) -> Self {
        const MAX_TICKS: usize = 12;
        let high = if high > low {
            high
        } else {
            low + min_step.max(1e-3 * low.abs()).max(1e-9)
        };
        // The step is rounded up to 1, 2 or 5 times a power of ten.
        let rough_step = ((high - low) / 5.0).max(min_step);
        let power = 10f64.powf(rough_step.log10().floor());
        let round_steps = [power, 2.0 * power, 5.0 * power];
        let step = round_steps.into_iter().find(|&step| step >= rough_step);
        let step = step.unwrap_or(10.0 * power);
        let first_multiple = (low / step - 1e-9).ceil() as i64;
        let last_multiple = (high / step + 1e-9).floor() as i64;
        let ticks = (first_multiple..=last_multiple)
            .take(MAX_TICKS)
            .map(|multiple| multiple as f64 * step)
            .map(|position| (position, label(position)))
            .collect();
        Self {
            low,
            high,
            ticks,
            transform: |value| value,
        }
    }

    /// An axis of whole numbers.
    pub fn counting(low: usize, high: usize) -> Self {
        Self::linear(low as f64, high as f64, 1.0, |count| {
            grouped(count as usize)
        })
    }

    /// For probabilities, given as logarithms to base 10: from 0 up, or in powers of ten where they
    /// span many. Where they are nearly 1, the ticks are their failures.
    pub fn probabilities(values: impl Iterator<Item = f64> + Clone) -> Self {
        Self::in_notation(
            values.clone(),
            Notation::for_reaches(values.map(|value| value * LN_10)),
        )
    }

    /// The same, where the figures beside it have settled the notation.
    pub fn in_notation(values: impl Iterator<Item = f64> + Clone, notation: Notation) -> Self {
        let finite = values.filter(|value| value.is_finite());
        let low = finite.clone().fold(0.0, f64::min);
        let high = finite.clone().reduce(f64::max).unwrap_or(0.0);
        // A certainty has no place among failures, so the scale is chosen without it.
        let highest_uncertain = finite
            .filter(|&value| value < 0.0)
            .reduce(f64::max)
            .unwrap_or(f64::NEG_INFINITY);
        if notation == Notation::Failure && highest_uncertain.is_finite() {
            let low = nines_of_log10(low).floor();
            let high = (nines_of_log10(highest_uncertain) + 0.01).ceil();
            let label = |nines: f64| Notation::Failure.write(libm::log1p(-libm::exp10(-nines)));
            return Self {
                transform: nines_of_log10,
                ..Self::linear(low, high, 1.0, label)
            };
        }
        if high - low > MAX_LINEAR_DECADES || high < -3.0 {
            return Self::linear(low.floor(), high.ceil(), 1.0, |power| {
                Notation::for_reaches([low * LN_10]).write(power * LN_10)
            });
        }
        let top = (1.12 * libm::exp10(high)).min(1.0);
        Self {
            transform: libm::exp10,
            ..Self::linear(0.0, top, 0.0, |share| percent(share.ln()))
        }
    }

    fn tick_percent(&self, value: f64) -> f64 {
        (100.0 * (value - self.low) / (self.high - self.low)).clamp(0.0, 100.0)
    }

    /// How far along `value` is, from 0 to 100.
    pub fn percent(&self, value: f64) -> f64 {
        self.tick_percent((self.transform)(value))
    }
}

/// A series. Its class says how it is drawn: `main`, `limit`, `trail`, `band`, `dots` or `hollow`.
pub struct Line {
    pub class: &'static str,
    pub points: Vec<(f64, f64)>,
}

pub struct Plot {
    /// What a screen reader says in the chart's place.
    pub description: String,
    pub x_axis: Axis,
    pub x_label: &'static str,
    pub y_axis: Axis,
    pub lines: Vec<Line>,
}

impl Line {
    /// Marks each of `points` with a dot, unless they are so many that the dots would merge.
    pub fn dots_if_few(points: &[(f64, f64)]) -> Self {
        const MAX_DOTS: usize = 30;
        let shown = if points.len() <= MAX_DOTS {
            points
        } else {
            &[]
        };
        Self::new("dots", shown.to_vec())
    }

    pub fn new(class: &'static str, points: Vec<(f64, f64)>) -> Self {
        Self { class, points }
    }
}

impl Plot {
    pub fn view(self) -> AnyView {
        // Gridlines, ticks and dots are HTML elements that are placed by percentages.
        let marker = |class: &'static str, style: String, text: &str| {
            let text = text.to_owned();
            view! { <i class=class style=style><span>{text}</span></i> }
        };
        let mut markers = Vec::new();
        for (position, label) in &self.y_axis.ticks {
            let style = format!("bottom:{:.2}%", self.y_axis.tick_percent(*position));
            markers.push(marker("gridline", style, label));
        }
        for (position, label) in &self.x_axis.ticks {
            let style = format!("left:{:.2}%", self.x_axis.tick_percent(*position));
            markers.push(marker("tick", style, label));
        }

        let from_top_left =
            |&(x, y): &(f64, f64)| (self.x_axis.percent(x), 100.0 - self.y_axis.percent(y));
        let mut polylines = Vec::new();
        for line in &self.lines {
            let points = line.points.iter().map(from_top_left);
            let class = line.class;
            if matches!(class, "dots" | "hollow") {
                for (x, y) in points {
                    markers.push(marker(class, format!("left:{x:.2}%;top:{y:.2}%"), ""));
                }
            } else {
                let mut corners = String::new();
                for (x, y) in points {
                    write!(corners, "{x:.2},{y:.2} ").ok();
                }
                polylines.push(view! { <polyline class=class points=corners /> });
            }
        }
        view! {
            <div class="plot" role="img" aria-label=self.description>
                <div class="area">
                    {markers}
                    <svg viewBox="0 0 100 100" preserveAspectRatio="none">{polylines}</svg>
                </div>
                <span class="across">{self.x_label}</span>
            </div>
        }
        .into_any()
    }
}
