//! Why a file could not be read.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Choice, Medium, Reading};

pub(super) type Result<T, E = FormatError> = std::result::Result<T, E>;

/// A fault in a file, with its place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FormatError {
    pub message: String,
    pub file: Option<String>,
    /// The line, or the row of a sheet, from 1.
    pub line: Option<u32>,
    #[serde(skip)]
    pub medium: Medium,
    /// The option that may get the file read.
    pub choice: Option<Choice>,
    /// Whether the file could be read, but in no way that is convincing, so that the user has to choose.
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
            ..Self::new(message).choose(choice)
        }
    }

    pub(super) fn on_line(self, line: u32) -> Self {
        Self {
            line: self.line.or(Some(line)),
            ..self
        }
    }

    pub(super) fn in_file(self, name: &str) -> Self {
        Self {
            file: self
                .file
                .or_else(|| (!name.is_empty()).then(|| name.to_owned())),
            ..self
        }
    }

    /// The fault in a source of this name and medium, unless it is known to be in another.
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

    pub(super) fn choose(self, choice: Choice) -> Self {
        Self {
            choice: Some(choice),
            ..self
        }
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.medium.line();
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
