//! What an import is given.

use serde::{Deserialize, Serialize};

use crate::formats::Format;

/// A dropped file, pasted text or standard input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SourceFile {
    /// Its extension is a hint, and messages name it. It may be empty.
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    #[serde(skip)]
    pub medium: Medium,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes: bytes.into(),
            medium: Medium::File,
        }
    }
}

/// What the user gave, so that messages can speak of that and not of the text that was made of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Medium {
    #[default]
    File,
    /// A program's own edges, written out one a line from the first line on.
    List,
    /// The same, where the attribute `probability` stands for the third item of each edge.
    Triples,
}

impl Medium {
    /// What the whole is called.
    pub(crate) fn noun(self) -> &'static str {
        if self == Self::File {
            "file"
        } else {
            "network"
        }
    }

    /// What a line is called.
    pub(crate) fn line(self) -> &'static str {
        if self == Self::File { "line" } else { "edge" }
    }
}

/// How weights become probabilities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mapping {
    Uniform,
    Probability,
    Percent,
    Tries,
    Scaled,
    Failure,
    Divided,
}

impl Mapping {
    pub const ALL: [Self; 7] = [
        Self::Uniform,
        Self::Probability,
        Self::Percent,
        Self::Tries,
        Self::Scaled,
        Self::Failure,
        Self::Divided,
    ];

    /// The word for it on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::Probability => "probability",
            Self::Percent => "percent",
            Self::Tries => "tries",
            Self::Scaled => "scaled",
            Self::Failure => "failure",
            Self::Divided => "divided",
        }
    }

    /// What it does, in a few words.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Uniform => "Ignored: one probability for all edges",
            Self::Probability => "Probabilities, as they are",
            Self::Percent => "Percentages: 80 is 0.8",
            Self::Tries => "Counts of independent tries",
            Self::Scaled => "Scaled so that the largest is 1",
            Self::Failure => "Chances of failure: 0.1 is 0.9",
            Self::Divided => "Divided by a number",
        }
    }
}

/// The user's say in how a file is read. Whatever is `None` is detected.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ImportOptions {
    pub format: Option<Format>,
    /// A table's two columns of vertices, each by name or by number from 1.
    pub ends: Option<(String, String)>,
    /// The column or attribute that holds the weights.
    pub weight: Option<String>,
    pub mapping: Option<Mapping>,
    /// What [`Mapping::Divided`] divides by. It implies that mapping, which else takes the next power of ten.
    pub divisor: Option<f64>,
    /// The column or attribute that holds the vertices' labels.
    pub label: Option<String>,
    /// Count a repeated edge as several independent links, in place of keeping it once.
    pub independent_repeats: bool,
    /// Whether a table's first row names its columns.
    pub header: Option<bool>,
    /// What parts a table's cells: an ASCII character, where a space stands for any run of blanks.
    pub separator: Option<char>,
    /// A WHATWG label, such as `windows-1251`.
    pub encoding: Option<String>,
    /// The file, archive member or sheet that holds the edges.
    pub part: Option<String>,
    /// The name of the file that is the vertex table.
    pub vertex_table: Option<String>,
}
