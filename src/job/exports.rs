//! A project and its measurements as a file, for the page and the command line alike.

use serde::{Deserialize, Serialize};

use super::measured::Measured;
use super::{picture, report};
use crate::formats::{self, Format, FormatError, Project};

/// A kind of file that can be written.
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

    /// Whether the file shows figures, so that the graph must be measured first.
    pub fn needs_measuring(self) -> bool {
        self.needs_layout() || self == Self::Vertices
    }

    /// The text of the file.
    pub fn write(self, project: &Project, measured: &Measured) -> Result<String, FormatError> {
        Ok(match self {
            Self::Graph(format) => formats::write(project, format)?,
            Self::Plan => formats::plan_csv(project),
            Self::Vertices => formats::vertices_csv(project, &measured.columns()),
            Self::Svg => formats::svg(project, &picture::captioned(project, measured)),
            Self::Tikz => formats::tikz(project, &picture::captioned(project, measured)),
            Self::Report => report::write(project, measured)?,
        })
    }
}
