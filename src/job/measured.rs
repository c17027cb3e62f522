//! The figures that an exported file shows.

use serde::{Deserialize, Serialize};

use crate::augment::{Ceiling, Step};
use crate::explain::Explanation;
use crate::formats::Column;
use crate::oracle::{Estimate, Measurement};
use crate::text::Notation;

/// The measurements of a project's graph without its plan and with it, as far as they are known.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    pub before: Option<Measurement>,
    pub after: Option<Measurement>,
    /// The step that a picture is to show. The project's plan is then the edges of that step.
    #[serde(with = "crate::packed")]
    pub step: Option<Step>,
    /// What only a report needs.
    pub findings: Option<Findings>,
}

/// What a report has besides the project and its measurements.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub explanation: Explanation,
    pub ceiling: Ceiling,
    /// The words of the command that repeats the report.
    pub command: Vec<String>,
    /// What that command needs, in a sentence.
    pub command_needs: String,
}

/// The ending of a column's name, and the number that the column takes from each estimate.
type ColumnKind = (&'static str, fn(&Estimate) -> f64);

const PROXIMITY_COLUMNS: &[ColumnKind] = &[
    ("", Estimate::value),
    ("_low", Estimate::low),
    ("_high", Estimate::high),
    ("_log10", Estimate::log10),
];
const FAILURE_COLUMNS: &[ColumnKind] = &[
    ("_failure", Estimate::failure),
    ("_failure_low", Estimate::failure_low),
    ("_failure_high", Estimate::failure_high),
];

impl Measured {
    /// The columns of the table of vertices: each vertex's least proximity to a source, before
    /// and after the plan, and then its failure before and after.
    pub(super) fn columns(&self) -> Vec<Column> {
        let mut columns = Vec::new();
        for kinds in [PROXIMITY_COLUMNS, FAILURE_COLUMNS] {
            for (when, measurement) in [("before", &self.before), ("after", &self.after)] {
                let Some(measurement) = measurement else {
                    continue;
                };
                columns.extend(kinds.iter().map(|&(ending, number)| Column {
                    name: format!("{when}{ending}"),
                    values: measurement.vertices.iter().map(number).collect(),
                }));
            }
        }
        columns
    }

    /// The one notation for the reaches before and after.
    pub(super) fn notation(&self) -> Notation {
        let measurements = self.before.iter().chain(&self.after);
        Notation::for_reaches(measurements.map(|it| it.reach.estimate.ln()))
    }
}
