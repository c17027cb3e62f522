//! The formats by name.

use serde::{Deserialize, Serialize};

/// A way to write down a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    EdgeList,
    Csv,
    Tsv,
    AdjList,
    Matrix,
    Xlsx,
    GraphMl,
    Gexf,
    Gml,
    Dot,
    Pajek,
    Mtx,
    Json,
    Sif,
    Tgf,
    Project,
}

/// Each format's id, its name and its extensions, the usual one first. The order is the enum's.
const NAMES: [(Format, &str, &str, &[&str]); 16] = [
    (Format::EdgeList, "edgelist", "Edge list", &["edges", "edgelist", "el", "ncol", "konect"]),
    (Format::Csv, "csv", "CSV", &["csv"]),
    (Format::Tsv, "tsv", "TSV", &["tsv", "tab"]),
    (Format::AdjList, "adjlist", "Adjacency list", &["adjlist"]),
    (Format::Matrix, "matrix", "Adjacency matrix", &["matrix"]),
    (Format::Xlsx, "xlsx", "Excel workbook", &["xlsx", "xlsm"]),
    (Format::GraphMl, "graphml", "GraphML", &["graphml", "graphmlz"]),
    (Format::Gexf, "gexf", "GEXF", &["gexf"]),
    (Format::Gml, "gml", "GML", &["gml"]),
    (Format::Dot, "dot", "DOT", &["dot", "gv"]),
    (Format::Pajek, "pajek", "Pajek", &["net", "paj", "pajek"]),
    (Format::Mtx, "mtx", "Matrix Market", &["mtx", "mm"]),
    (Format::Json, "json", "JSON", &["json", "cyjs", "jsonl", "ndjson"]),
    (Format::Sif, "sif", "SIF", &["sif"]),
    (Format::Tgf, "tgf", "TGF", &["tgf"]),
    (Format::Project, "project", "Reachlab project", &["reachlab"]),
];

impl Format {
    pub fn all() -> impl Iterator<Item = Self> {
        NAMES.iter().map(|entry| entry.0)
    }

    /// The word for it on the command line and in JSON.
    pub fn id(self) -> &'static str {
        NAMES[self as usize].1
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize].2
    }

    pub fn extension(self) -> &'static str {
        NAMES[self as usize].3[0]
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::all().find(|format| format.id() == id)
    }

    /// The format that a file's extension suggests.
    pub fn from_file_name(name: &str) -> Option<Self> {
        let extension = name.rsplit_once('.')?.1.to_ascii_lowercase();
        NAMES.iter().find(|entry| entry.3.contains(&extension.as_str())).map(|entry| entry.0)
    }
}
