//! What an import did: the counts, and each thing that it guessed, merged or skipped.

use serde::{Deserialize, Serialize};

use super::format::Format;
use super::options::{Mapping, Medium};
use crate::text::counted;

/// One of the [`ImportOptions`](crate::formats::ImportOptions), named as the way to overrule a
/// guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Choice {
    Format,
    Ends,
    Weight,
    Mapping,
    Repeats,
    Header,
    Separator,
    Encoding,
    Part,
    VertexTable,
    Label,
    /// The uniform probability, which is a setting of the problem and not an import option.
    Alpha,
}

/// One sentence of a report.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    /// Whether the file could as well mean something else, so that the user should look.
    pub doubtful: bool,
    /// The option with which the user can overrule what the note describes.
    pub choice: Option<Choice>,
}

/// How a file was read, and what else could be chosen.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub format: Option<Format>,
    /// Every file, archive member and sheet, where there are several.
    pub parts: Vec<String>,
    pub part: Option<String>,
    /// An edge table's column names, or "column 1" and so on.
    pub columns: Vec<String>,
    pub header: bool,
    /// The positions in `columns` of the two ends.
    pub ends: Option<(usize, usize)>,
    /// The columns or attributes that hold numbers.
    pub weights: Vec<String>,
    pub weight: Option<String>,
    pub mapping: Option<Mapping>,
    pub divisor: Option<f64>,
    /// The columns or attributes that could be the vertices' labels.
    pub labels: Vec<String>,
    /// How many edges repeated an earlier one.
    pub repeats: usize,
    /// The first rows of an edge table, or else the first lines of the file as rows of one cell.
    pub sample: Vec<Vec<String>>,
}

/// The report on an import.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub format: Format,
    pub vertices: usize,
    pub edges: usize,
    pub components: usize,
    pub notes: Vec<Note>,
    pub reading: Reading,
}

impl Report {
    /// The format and the counts: "GML: 34 vertices, 78 edges, 1 component".
    pub fn summary(&self) -> String {
        let counts = [
            (self.vertices, "vertex"),
            (self.edges, "edge"),
            (self.components, "component"),
        ];
        format!(
            "{}: {}",
            self.format.name(),
            counts.map(|(count, noun)| counted(count, noun)).join(", ")
        )
    }

    /// Whether any note asks the user to look.
    pub fn is_doubtful(&self) -> bool {
        self.notes.iter().any(|note| note.doubtful)
    }
}

/// Collects the notes and the reading while an import runs.
#[derive(Clone, Debug, Default)]
pub struct ImportLog {
    pub medium: Medium,
    pub notes: Vec<Note>,
    pub reading: Reading,
}

impl ImportLog {
    /// Records something that was done.
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(Note {
            text: text.into(),
            doubtful: false,
            choice: None,
        });
    }

    /// Records something that was done, with the option that would change it.
    pub fn note_with_choice(&mut self, choice: Choice, text: impl Into<String>) {
        self.notes.push(Note {
            text: text.into(),
            doubtful: false,
            choice: Some(choice),
        });
    }

    /// Records a guess that may be wrong, which the user is asked to check.
    pub fn note_doubt(&mut self, choice: impl Into<Option<Choice>>, text: impl Into<String>) {
        self.notes.push(Note {
            text: text.into(),
            doubtful: true,
            choice: choice.into(),
        });
    }
}

/// Counts how often something happened, and remembers the line on which it first did.
#[derive(Clone, Copy, Debug, Default)]
pub struct Occurrences {
    pub count: usize,
    first_line: u32,
}

impl Occurrences {
    pub fn add(&mut self, line: u32) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    /// "1 loop (line 7)" or "3 loops (the first on line 7)". It is `None` if there were none.
    pub fn phrase(self, noun: &str) -> Option<String> {
        self.phrase_for(Medium::File, noun)
    }

    /// Like [`Self::phrase`], with the word that `medium` has for a line.
    pub fn phrase_for(self, medium: Medium, noun: &str) -> Option<String> {
        let which = if self.count == 1 { "" } else { "the first on " };
        (self.count > 0).then(|| {
            format!(
                "{} ({which}{} {})",
                counted(self.count, noun),
                medium.line_noun(),
                self.first_line
            )
        })
    }
}
