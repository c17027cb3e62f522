//! The id, name and extensions of a file format.

use serde::{Serialize, Serializer};

/// A file format for graphs.
///
/// The table formats and the project are defined here. Each format with a syntax of its own is
/// defined in its module under `syntaxes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    id: &'static str,
    name: &'static str,
    /// The file extensions, with the usual one first.
    pub(super) extensions: &'static [&'static str],
}

impl Format {
    pub const EDGE_LIST: Self = Self::new(
        "edgelist",
        "Edge list",
        &["edges", "edgelist", "el", "ncol", "konect"],
    );
    pub const CSV: Self = Self::new("csv", "CSV", &["csv"]);
    pub(super) const TSV: Self = Self::new("tsv", "TSV", &["tsv", "tab"]);
    pub(super) const ADJ_LIST: Self = Self::new("adjlist", "Adjacency list", &["adjlist"]);
    pub(super) const MATRIX: Self = Self::new("matrix", "Adjacency matrix", &["matrix"]);
    pub(super) const SIF: Self = Self::new("sif", "SIF", &["sif"]);
    pub const XLSX: Self = Self::new("xlsx", "Excel workbook", &["xlsx", "xlsm"]);
    pub(super) const XLS: Self = Self::new("xls", "Excel 97 workbook", &["xls"]);
    pub(super) const ODS: Self = Self::new("ods", "OpenDocument spreadsheet", &["ods"]);
    pub const PROJECT: Self = Self::new("project", "Reachlab project", &["reachlab"]);

    pub(super) const fn new(
        id: &'static str,
        name: &'static str,
        extensions: &'static [&'static str],
    ) -> Self {
        Self {
            id,
            name,
            extensions,
        }
    }

    /// The word for it on the command line and in JSON.
    pub fn id(self) -> &'static str {
        self.id
    }

    pub fn name(self) -> &'static str {
        self.name
    }

    pub fn is_workbook(self) -> bool {
        matches!(self, Self::XLSX | Self::XLS | Self::ODS)
    }

    pub fn extension(self) -> &'static str {
        self.extensions[0]
    }
}

impl Serialize for Format {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.id)
    }
}
