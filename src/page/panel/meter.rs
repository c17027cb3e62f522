//! The bar under the headline: the reach before, what the plan adds, and what no plan can have.

use std::f64::consts::LN_10;

use leptos::prelude::*;
use reachlab::internal::job::nines_of_log10;
use reachlab::internal::text::{Interval, Notation};

use crate::model::{Figures, Latest};

/// Below this reach, given as its logarithm to base 10, a linear bar would look empty.
const MIN_LINEAR_LOG10: f64 = -1.7;

/// How probabilities are placed along the bar. All are given as logarithms to base 10.
enum Scale {
    Linear,
    Logarithmic { left_end: f64 },
    Nines { right_end: f64 },
}

impl Scale {
    fn new(before: f64, after: f64, ceiling: f64, notation: Notation) -> Self {
        let highest = before.max(after);
        if notation == Notation::Failure {
            let nines = [before, after, ceiling].map(nines_of_log10);
            let finite = nines.into_iter().filter(|nines| nines.is_finite());
            Self::Nines {
                right_end: finite.fold(0.0, f64::max).floor() + 1.0,
            }
        } else if highest.is_finite() && highest < MIN_LINEAR_LOG10 {
            // The bar starts somewhat below the lower reach, so that this too can be seen.
            let lowest = if before.is_finite() { before } else { after };
            Self::Logarithmic {
                left_end: 1.25 * lowest,
            }
        } else {
            Self::Linear
        }
    }

    fn percent(&self, log10: f64) -> f64 {
        let share = match self {
            Self::Linear => libm::exp10(log10),
            Self::Logarithmic { left_end } => (1.0 - log10 / left_end).max(0.0),
            Self::Nines { right_end } => (nines_of_log10(log10) / right_end).clamp(0.0, 1.0),
        };
        100.0 * share
    }

    fn tooltip(&self) -> Option<String> {
        match self {
            Self::Linear => None,
            Self::Logarithmic { .. } => Some("On a logarithmic scale".to_owned()),
            Self::Nines { right_end } => Some(format!("From 0 to {right_end} nines")),
        }
    }
}

pub fn meter(
    before: Latest<Interval>,
    after: Latest<Interval>,
    figures: &Figures,
    is_stale: bool,
) -> AnyView {
    let [before, after] = [before, after].map(|reach| match reach.value() {
        Some(reach) => reach.ln / LN_10,
        None => f64::NEG_INFINITY,
    });
    // Without a ceiling nothing is hatched, as for a ceiling of 1.
    let ceiling = figures.standing_ceiling().map_or(0.0, |it| it.ln / LN_10);
    let scale = Scale::new(before, after, ceiling, figures.notation);
    let width = |percent: f64| format!("width:{percent:.2}%");
    view! {
        <div class="meter" class:stale=is_stale aria-hidden="true" title=scale.tooltip()>
            <i class="beyond" style=width(100.0 - scale.percent(ceiling))></i>
            <i class="after" style=width(scale.percent(after))></i>
            <i class="before" style=width(scale.percent(before))></i>
        </div>
    }
    .into_any()
}
