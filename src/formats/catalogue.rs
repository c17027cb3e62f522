//! All the formats, and finding one by its id or by a file's name.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use super::Format;
use super::syntaxes::SYNTAXES;

/// The formats that are rows of cells, and whether each is written.
const TABLES: [(Format, bool); 9] = [
    (Format::EDGE_LIST, true),
    (Format::CSV, true),
    (Format::TSV, false),
    (Format::ADJ_LIST, false),
    (Format::MATRIX, false),
    (Format::SIF, false),
    (Format::XLSX, false),
    (Format::XLS, false),
    (Format::ODS, false),
];

/// The tables, the syntaxes, then the project. It is made at compile time, so that the page can list the formats
/// without linking their readers.
static ALL: [(Format, bool); TABLES.len() + SYNTAXES.len() + 1] = {
    let mut all = [(Format::PROJECT, true); _];
    let mut index = 0;
    while index < TABLES.len() + SYNTAXES.len() {
        all[index] = match index.checked_sub(TABLES.len()) {
            None => TABLES[index],
            Some(syntax) => (SYNTAXES[syntax].format, SYNTAXES[syntax].write.is_some()),
        };
        index += 1;
    }
    all
};

impl Format {
    pub fn all() -> impl Iterator<Item = Self> {
        ALL.iter().map(|&(format, _)| format)
    }

    /// The formats that are written as well as read.
    pub fn writable() -> impl Iterator<Item = Self> {
        ALL.iter()
            .filter(|(_, is_written)| *is_written)
            .map(|&(format, _)| format)
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::all().find(|format| format.id() == id)
    }

    /// The format that a file's extension suggests.
    pub fn from_file_name(name: &str) -> Option<Self> {
        let extension = name.rsplit_once('.')?.1.to_ascii_lowercase();
        Self::all().find(|format| format.extensions.contains(&extension.as_str()))
    }

    /// Whether it is rows of cells, so that columns, a header and a separator can be chosen.
    pub fn is_table(self) -> bool {
        TABLES.iter().any(|&(table, _)| table == self)
    }
}

impl<'de> Deserialize<'de> for Format {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = String::deserialize(deserializer)?;
        Self::from_id(&id).ok_or_else(|| D::Error::custom(format!("there is no format \"{id}\"")))
    }
}
