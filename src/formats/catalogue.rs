//! The list of all formats, and looking one up by its id or by a file's name.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use super::format::Format;
use super::syntaxes::SYNTAXES;

#[derive(Clone, Copy)]
struct Entry {
    format: Format,
    is_writable: bool,
}

impl Entry {
    const fn read_only(format: Format) -> Self {
        Self {
            format,
            is_writable: false,
        }
    }

    const fn writable(format: Format) -> Self {
        Self {
            format,
            is_writable: true,
        }
    }
}

/// The formats that are rows of cells.
const TABLES: [Entry; 9] = [
    Entry::writable(Format::EDGE_LIST),
    Entry::writable(Format::CSV),
    Entry::read_only(Format::TSV),
    Entry::read_only(Format::ADJ_LIST),
    Entry::read_only(Format::MATRIX),
    Entry::read_only(Format::SIF),
    Entry::read_only(Format::XLSX),
    Entry::read_only(Format::XLS),
    Entry::read_only(Format::ODS),
];

/// The tables, then the syntaxes, then the project.
///
/// The list is built at compile time. Walking `SYNTAXES` at run time would link every reader into
/// the page, which only needs their names and leaves the reading to a worker.
static ALL: [Entry; TABLES.len() + SYNTAXES.len() + 1] = {
    let mut all = [Entry::writable(Format::PROJECT); _];
    let mut index = 0;
    while index < TABLES.len() {
        all[index] = TABLES[index];
        index += 1;
    }
    let mut index = 0;
    while index < SYNTAXES.len() {
        all[TABLES.len() + index] = Entry {
            format: SYNTAXES[index].format,
            is_writable: SYNTAXES[index].write.is_some(),
        };
        index += 1;
    }
    all
};

impl Format {
    pub fn all() -> impl Iterator<Item = Self> {
        ALL.iter().map(|entry| entry.format)
    }

    /// The formats that are written as well as read.
    pub fn writable() -> impl Iterator<Item = Self> {
        ALL.iter()
            .filter(|entry| entry.is_writable)
            .map(|entry| entry.format)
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
        TABLES.iter().any(|entry| entry.format == self)
    }
}

impl<'de> Deserialize<'de> for Format {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = String::deserialize(deserializer)?;
        Self::from_id(&id).ok_or_else(|| D::Error::custom(format!("there is no format \"{id}\"")))
    }
}
