//! The inputs of an import: the files, and the user's options for reading them.

use serde::{Deserialize, Serialize};

use super::format::Format;

/// A dropped file, pasted text or standard input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SourceFile {
    /// The name that messages use, which may be empty. Its extension is a hint at the format.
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

/// What the user really gave. A list of edges from a program is turned into text to be read, and
/// messages should speak of the list and its edges, not of a file and its lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Medium {
    #[default]
    File,
    /// A program's own edges, written out one per line, starting on the first line.
    List,
    /// Like `List`, where the attribute `probability` stands for the third item of each edge.
    Triples,
}

impl Medium {
    /// What messages call the whole input.
    pub(crate) fn noun(self) -> &'static str {
        if self == Self::File {
            "file"
        } else {
            "network"
        }
    }

    /// What messages call one line of the input.
    pub(crate) fn line_noun(self) -> &'static str {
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

/// The user's choices for reading a file. Whatever is `None` is detected.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ImportOptions {
    pub format: Option<Format>,
    /// A table's two columns of vertices, each by name or by number from 1.
    pub ends: Option<(String, String)>,
    /// The column or attribute that holds the weights.
    pub weight: Option<String>,
    pub mapping: Option<Mapping>,
    /// The divisor of [`Mapping::Divided`]. Setting it implies that mapping. Without it, the
    /// mapping divides by the next power of ten.
    pub divisor: Option<f64>,
    /// The column or attribute that holds the vertices' labels.
    pub label: Option<String>,
    /// Count a repeated edge as several independent links, in place of keeping it once.
    pub independent_repeats: bool,
    /// Whether a table's first row names its columns.
    pub header: Option<bool>,
    /// The ASCII character that separates a table's cells. A space stands for any run of
    /// whitespace.
    pub separator: Option<char>,
    /// The WHATWG label of the text encoding, such as `windows-1251`.
    pub encoding: Option<String>,
    /// The file, archive member or sheet that holds the edges.
    pub part: Option<String>,
    /// The name of the file that is the vertex table.
    pub vertex_table: Option<String>,
}
