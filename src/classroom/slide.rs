//! One screen of a lesson: what it says, what it asks, and what it then reveals.
//!
//! In its texts, a blank line separates paragraphs, `**stars**` make bold and `$dollars$` hold
//! LaTeX. They never quote what a user typed.

use serde::{Deserialize, Serialize};

use super::{Exhibit, Prediction};
use crate::oracle::Estimate;
use crate::text::{Notation, percent};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slide {
    pub title: String,
    pub text: String,
    /// The label and the content of a box that the student may type into.
    pub typed: Option<(String, String)>,
    pub exhibit: Exhibit,
    pub prediction: Prediction,
    /// The rest is shown once the student has predicted.
    pub figures: Vec<Figure>,
    pub explanation: String,
    pub revealed: Exhibit,
}

impl Slide {
    /// Writes all the proximities of its table with powers of ten if one needs them, so that they
    /// can be compared.
    pub(super) fn in_one_notation(mut self) -> Self {
        let estimates = self.figures.iter().filter_map(|figure| figure.estimate);
        if Notation::for_reaches(estimates.map(|estimate| estimate.ln())) != Notation::Power {
            return self;
        }
        for figure in &mut self.figures {
            if let Some(estimate) = figure.estimate {
                let written = estimate.written_as(Notation::Power);
                figure.value = written.headline();
                figure.interval = (!estimate.is_exact()).then(|| written.range());
            }
        }
        self
    }
}

/// A row of the table that a slide reveals.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub label: String,
    pub value: String,
    /// An interval, where the value is an estimate.
    pub interval: Option<String>,
    /// The estimate that the value and the interval are written from, where the value is a
    /// proximity.
    #[serde(skip)]
    estimate: Option<Estimate>,
}

impl Figure {
    pub(super) fn new(label: impl Into<String>, value: impl ToString) -> Self {
        Self {
            label: label.into(),
            value: value.to_string(),
            interval: None,
            estimate: None,
        }
    }

    pub(super) fn of(label: impl Into<String>, estimate: Estimate) -> Self {
        Self {
            estimate: Some(estimate),
            interval: (!estimate.is_exact()).then(|| estimate.interval()),
            ..Self::new(label, estimate.headline())
        }
    }
}

/// A probability as text.
pub fn written_probability(probability: f64) -> String {
    percent(libm::log(probability))
}

/// A count as text.
pub fn written_count(count: f64) -> String {
    format!("{count:.0}")
}

/// A factor as text: `×1.38`, `×27.4`.
pub fn written_factor(factor: f64) -> String {
    let decimals = match factor {
        ..10.0 => 2,
        10.0..100.0 => 1,
        _ => 0,
    };
    format!("×{factor:.decimals$}")
}
