//! One screen of a lesson: what it says, what it asks, and what it then reveals.
//!
//! In its texts, a blank line parts paragraphs, `**stars**` make bold and `$dollars$` hold LaTeX. They never quote
//! what a user typed.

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
    /// With powers of ten for all the proximities of its table if one needs them, so that they can be compared.
    pub(super) fn in_one_notation(mut self) -> Self {
        let notation = Notation::for_reaches(
            self.figures
                .iter()
                .filter_map(|figure| Some(figure.estimate?.ln())),
        );
        for figure in self
            .figures
            .iter_mut()
            .filter(|_| notation == Notation::Power)
        {
            if let Some(written) = figure
                .estimate
                .map(|estimate| estimate.written_as(notation))
            {
                (figure.value, figure.interval) = (
                    written.headline(),
                    figure.interval.take().map(|_| written.range()),
                );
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
    /// What those two are written from, where the value is a proximity.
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
pub fn share(probability: f64) -> String {
    percent(libm::log(probability))
}

/// A count as text.
pub fn whole(count: f64) -> String {
    format!("{count:.0}")
}

/// A factor as text: `×1.38`, `×27.4`.
pub fn times(factor: f64) -> String {
    format!(
        "×{factor:.*}",
        usize::from(factor < 10.0) + usize::from(factor < 100.0)
    )
}
