//! A screen's question, whose right answer is computed.

use serde::{Deserialize, Serialize};

use crate::graph::VertexId;

/// A question with a few choices.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Prediction {
    pub question: String,
    pub choices: Vec<String>,
    /// The position of the right choice.
    pub right: usize,
    /// For each choice, what to tap on the graph to give it: an edge, or a vertex twice. It may be
    /// empty.
    #[serde(with = "crate::packed")]
    pub targets: Vec<(VertexId, VertexId)>,
}

impl Prediction {
    /// The right choice is the first of those with the highest score.
    pub(super) fn highest(
        question: impl Into<String>,
        scored: impl IntoIterator<Item = (String, f64)>,
    ) -> Self {
        let (choices, scores): (Vec<String>, Vec<f64>) = scored.into_iter().unzip();
        let right = (0..scores.len())
            .min_by(|&a, &b| scores[b].total_cmp(&scores[a]))
            .unwrap_or(0);
        Self {
            question: question.into(),
            choices,
            right,
            targets: Vec::new(),
        }
    }

    /// Lets the student choose by tapping these edges or vertices, one for each choice.
    pub(super) fn by_tapping(
        self,
        targets: impl IntoIterator<Item = (VertexId, VertexId)>,
    ) -> Self {
        Self {
            targets: targets.into_iter().collect(),
            ..self
        }
    }

    /// The right choice is the one whose number is nearest to `truth`.
    pub(super) fn nearest<const N: usize>(
        question: impl Into<String>,
        truth: f64,
        choices: [(&str, f64); N],
    ) -> Self {
        Self::highest(
            question,
            choices.map(|(choice, value)| (choice.to_owned(), -(value - truth).abs())),
        )
    }

    /// The choices are for `value` being below, equal to and above `other`.
    pub(super) fn comparing(
        question: impl Into<String>,
        value: f64,
        other: f64,
        choices: [&str; 3],
    ) -> Self {
        let sign = if (value - other).abs() <= 1e-9 * other.abs() {
            0.0
        } else {
            (value - other).signum()
        };
        Self::nearest(
            question,
            sign,
            [(choices[0], -1.0), (choices[1], 0.0), (choices[2], 1.0)],
        )
    }

    /// The choices are `truth` and the `distractors`, in rising order, each once.
    pub(super) fn among(
        question: impl Into<String>,
        truth: f64,
        distractors: &[f64],
        write: fn(f64) -> String,
    ) -> Self {
        let mut values = [distractors, &[truth]].concat();
        values.sort_by(f64::total_cmp);
        let mut choices: Vec<String> = values.into_iter().map(write).collect();
        choices.dedup();
        let right = choices
            .iter()
            .position(|choice| *choice == write(truth))
            .unwrap_or(0);
        Self {
            question: question.into(),
            choices,
            right,
            targets: Vec::new(),
        }
    }
}
