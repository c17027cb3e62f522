//! Why a file could not be read.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::options::Medium;
use super::report::{Choice, Reading};

pub(super) type Result<T, E = FormatError> = std::result::Result<T, E>;

/// Why a file was refused, and where in it the problem lies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FormatError {
    pub message: String,
    pub file: Option<String>,
    /// The line, or the row of a sheet, counted from 1.
    pub line: Option<u32>,
    #[serde(skip)]
    pub medium: Medium,
    /// The import option that the user could set to get the file read.
    pub choice: Option<Choice>,
    /// Whether the file has several possible readings and none is convincing, so that the user has
    /// to choose.
    pub is_ambiguous: bool,
    /// How the file was being read, so that the user can choose otherwise.
    pub reading: Box<Reading>,
}

impl FormatError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            file: None,
            line: None,
            medium: Medium::File,
            choice: None,
            is_ambiguous: false,
            reading: Box::default(),
        }
    }

    pub(super) fn at(line: u32, message: impl Into<String>) -> Self {
        Self::new(message).on_line(line)
    }

    pub(super) fn ambiguous(choice: Choice, message: impl Into<String>) -> Self {
        Self {
            is_ambiguous: true,
            ..Self::new(message).with_choice(choice)
        }
    }

    /// Adds the line, unless a more precise one is known already.
    pub(super) fn on_line(self, line: u32) -> Self {
        Self {
            line: self.line.or(Some(line)),
            ..self
        }
    }

    /// Adds the file's name, unless one is known already or `name` is empty.
    pub(super) fn in_file(self, name: &str) -> Self {
        Self {
            file: self
                .file
                .or_else(|| (!name.is_empty()).then(|| name.to_owned())),
            ..self
        }
    }

    /// Adds the source's name and medium, unless the error already names another file.
    pub(super) fn in_source(self, name: &str, medium: Medium) -> Self {
        if self.file.is_some() {
            self
        } else {
            Self {
                medium,
                ..self.in_file(name)
            }
        }
    }

    /// Points the user to the option that may get the file read.
    pub(super) fn with_choice(self, choice: Choice) -> Self {
        Self {
            choice: Some(choice),
            ..self
        }
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.medium.line_noun();
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(formatter, "{file}, {unit} {line}: ")?,
            (Some(file), None) => write!(formatter, "{file}: ")?,
            (None, Some(line)) => write!(formatter, "{unit} {line}: ")?,
            (None, None) => {}
        }
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for FormatError {}
