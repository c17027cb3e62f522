//! A project and its measurements as a file, for the page and the command line alike.

use serde::{Deserialize, Serialize};

use super::report::{self, Findings};
use crate::augment::Step;
use crate::formats::{self, Column, Format, FormatError, Picture, Project};
use crate::oracle::{Estimate, Measurement};
use crate::text::Notation;

/// Something that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Export {
    /// The graph with its plan, or the whole project.
    Graph(Format),
    Plan,
    Vertices,
    Svg,
    Tikz,
    /// One HTML page with the picture and the plan's explanation.
    Report,
}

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

impl Export {
    pub fn all() -> impl Iterator<Item = Self> {
        Format::writable().map(Self::Graph).chain([
            Self::Plan,
            Self::Vertices,
            Self::Svg,
            Self::Tikz,
            Self::Report,
        ])
    }

    /// The word for it on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Graph(format) => format.id(),
            Self::Plan => "plan",
            Self::Vertices => "vertices",
            Self::Svg => "svg",
            Self::Tikz => "tikz",
            Self::Report => "report",
        }
    }

    /// How its file's name ends.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Graph(format) => format.extension(),
            Self::Plan => "plan.csv",
            Self::Vertices => "vertices.csv",
            Self::Svg => "svg",
            Self::Tikz => "tex",
            Self::Report => "html",
        }
    }

    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Tikz)
    }

    pub fn needs_layout(self) -> bool {
        self.is_picture() || self == Self::Report
    }

    pub fn needs_measuring(self) -> bool {
        self.needs_layout() || self == Self::Vertices
    }

    pub fn write(self, project: &Project, measured: &Measured) -> Result<String, FormatError> {
        Ok(match self {
            Self::Graph(format) => formats::write(project, format)?,
            Self::Plan => formats::plan_csv(project),
            Self::Vertices => formats::vertices_csv(project, &measured.columns()),
            Self::Svg => formats::svg(project, &measured.picture(project)),
            Self::Tikz => formats::tikz(project, &measured.picture(project)),
            Self::Report => {
                // The report's own text says all that the caption would.
                let picture = Picture {
                    caption: String::new(),
                    ..measured.picture_of_plan(project)
                };
                report::write(project, measured, &formats::svg(project, &picture))?
            }
        })
    }
}

impl Measured {
    /// Each vertex's least proximity to a source, with its interval and its logarithm, and then its failure.
    fn columns(&self) -> Vec<Column> {
        type Part = (&'static str, fn(&Estimate) -> f64);
        const PROXIMITY: &[Part] = &[
            ("", Estimate::value),
            ("_low", Estimate::low),
            ("_high", Estimate::high),
            ("_log10", Estimate::log10),
        ];
        const FAILURE: &[Part] = &[
            ("_failure", Estimate::failure),
            ("_failure_low", Estimate::failure_low),
            ("_failure_high", Estimate::failure_high),
        ];
        let known = [("before", &self.before), ("after", &self.after)]
            .into_iter()
            .filter_map(|(when, it)| Some((when, it.as_ref()?)));
        let columns = |parts: &'static [Part]| {
            known.clone().flat_map(move |(when, measurement)| {
                parts.iter().map(move |&(part, value)| Column {
                    name: format!("{when}{part}"),
                    values: measurement.vertices.iter().map(value).collect(),
                })
            })
        };
        columns(PROXIMITY).chain(columns(FAILURE)).collect()
    }

    pub(super) fn notation(&self) -> Notation {
        Notation::for_reaches(
            self.before
                .iter()
                .chain(&self.after)
                .map(|side| side.reach.estimate.ln()),
        )
    }
}
