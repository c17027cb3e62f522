//! A small line chart that fills its box. Its lines are stretched SVG and its labels are HTML, so text keeps its size.

use std::f64::consts::LN_10;
use std::fmt::Write;

use leptos::prelude::*;
use reachlab::internal::job::{WIDEST_LINEAR, failure_power};
use reachlab::internal::text::{Notation, grouped, percent};

/// A range of values and the labelled ticks along it.
#[derive(Clone)]
pub struct Axis {
    low: f64,
    high: f64,
    ticks: Vec<(f64, String)>,
    /// From a value as it is given to its place between `low` and `high`.
    along: fn(f64) -> f64,
}

impl Axis {
    /// From `low` to `high`, with ticks at round numbers that are at least `finest` apart.
    pub fn linear(low: f64, high: f64, finest: f64, label: impl Fn(f64) -> String) -> Self {
        let high = if high > low {
            high
        } else {
            low + finest.max(1e-3 * low.abs()).max(1e-9)
        };
        let rough = ((high - low) / 5.0).max(finest);
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|digit| digit * power)
            .find(|&step| step >= rough);
        let step = step.unwrap_or(10.0 * power);
        let multiples = (low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64;
        let ticks = multiples
            .take(12)
            .map(|multiple| multiple as f64 * step)
            .map(|at| (at, label(at)))
            .collect();
        Self {
            low,
            high,
            ticks,
            along: |value| value,
        }
    }

    pub fn counting(low: usize, high: usize) -> Self {
        Self::linear(low as f64, high as f64, 1.0, |count| {
            grouped(count as usize)
        })
    }

    /// For probabilities, given as logarithms to base 10: from 0 up, or in powers of ten where they span many. Where
    /// they are nearly 1, the ticks are their failures.
    pub fn chances(values: impl Iterator<Item = f64> + Clone) -> Self {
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
        let doubtful = finite
            .filter(|&value| value < 0.0)
            .reduce(f64::max)
            .unwrap_or(f64::NEG_INFINITY);
        if notation == Notation::Failure && doubtful.is_finite() {
            let low = failure_power(low).floor();
            let high = (failure_power(doubtful) + 0.01).ceil();
            let label = |nines: f64| Notation::Failure.write(libm::log1p(-libm::exp10(-nines)));
            return Self {
                along: failure_power,
                ..Self::linear(low, high, 1.0, label)
            };
        }
        if high - low > WIDEST_LINEAR || high < -3.0 {
            return Self::linear(low.floor(), high.ceil(), 1.0, |power| {
                Notation::for_reaches([low * LN_10]).write(power * LN_10)
            });
        }
        let top = (1.12 * libm::exp10(high)).min(1.0);
        Self {
            along: libm::exp10,
            ..Self::linear(0.0, top, 0.0, |share| percent(share.ln()))
        }
    }

    fn place(&self, value: f64) -> f64 {
        (100.0 * (value - self.low) / (self.high - self.low)).clamp(0.0, 100.0)
    }

    /// How far along `value` is, from 0 to 100.
    pub fn percent(&self, value: f64) -> f64 {
        self.place((self.along)(value))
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
    pub across: Axis,
    pub across_label: &'static str,
    pub up: Axis,
    pub lines: Vec<Line>,
}

impl Plot {
    pub fn view(self) -> AnyView {
        let Self {
            description,
            across,
            across_label,
            up,
            lines,
        } = self;
        let spot = |&(x, y): &(f64, f64)| (across.percent(x), 100.0 - up.percent(y));
        let (dotted, drawn): (Vec<_>, Vec<_>) = lines
            .iter()
            .partition(|line| matches!(line.class, "dots" | "hollow"));
        let path = |line: &&Line| {
            let mut corners = String::new();
            for (x, y) in line.points.iter().map(spot) {
                write!(corners, "{x:.2},{y:.2} ").ok();
            }
            view! { <polyline class=line.class points=corners /> }
        };
        let dots = dotted
            .iter()
            .flat_map(|line| line.points.iter().map(spot).map(|at| (line.class, at)));
        let dots =
            dots.map(|(class, (x, y))| (class, format!("left:{x:.2}%;top:{y:.2}%"), String::new()));
        let rows = up.ticks.iter().map(|(at, text)| {
            (
                "gridline",
                format!("bottom:{:.2}%", up.place(*at)),
                text.clone(),
            )
        });
        let columns = across.ticks.iter().map(|(at, text)| {
            (
                "tick",
                format!("left:{:.2}%", across.place(*at)),
                text.clone(),
            )
        });
        let piece = |(class, style, text): (&'static str, String, String)| {
            view! { <i class=class style=style><span>{text}</span></i> }
        };
        view! {
            <div class="plot" role="img" aria-label=description>
                <div class="area">
                    {rows.chain(columns).chain(dots).map(piece).collect_view()}
                    <svg viewBox="0 0 100 100" preserveAspectRatio="none">{drawn.iter().map(path).collect_view()}</svg>
                </div>
                <span class="across">{across_label}</span>
            </div>
        }
        .into_any()
    }
}
