//! From files to a network and a report.

use serde::{Deserialize, Serialize};

use super::error::{FormatError, Result};
use super::{Format, ImportOptions, Project, Reading, Report, SourceFile};
use crate::graph::{Link, Network, Vertex, VertexId};

/// A network that was read, and the account of how.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Import {
    pub network: Network,
    pub report: Report,
    /// The rest of the work, if the file was a saved project.
    pub project: Option<Box<Project>>,
}

/// Reads the graph in `files`.
pub fn read(files: &[SourceFile], _options: &ImportOptions) -> Result<Import> {
    let file = files.first().ok_or_else(|| FormatError::new("there is no file"))?;
    let mut network = Network::default();
    let (mut ids, mut seen) = (std::collections::HashMap::new(), std::collections::HashSet::new());
    let text = String::from_utf8_lossy(&file.bytes);
    for (line, number) in text.lines().zip(1..) {
        let cells: Vec<&str> = line.split([',', ' ', '\t']).filter(|cell| !cell.is_empty()).collect();
        if cells.is_empty() || line.starts_with(['#', '%']) || cells[0].eq_ignore_ascii_case("source") {
            continue;
        }
        let fault = |message: String| FormatError::at(number, message).in_file(&file.name);
        let [u, v, ..] = cells[..] else { return Err(fault("an edge needs two vertices".to_owned())) };
        let [u, v] = [u, v].map(|id| {
            *ids.entry(id).or_insert_with(|| {
                network.vertices.push(Vertex::new(id));
                VertexId::new(network.vertices.len() - 1)
            })
        });
        let probability =
            cells.get(2).map(|cell| cell.parse()).transpose().map_err(|error| fault(format!("{error}")))?;
        if u != v && seen.insert((u.min(v), u.max(v))) {
            network.links.push(Link { probability, ..Link::new(u, v) });
        }
    }
    let (vertices, edges, components) = (network.vertices.len(), network.links.len(), network.components().len());
    let report = Report {
        format: Format::EdgeList,
        vertices,
        edges,
        components,
        notes: Vec::new(),
        reading: Reading::default(),
    };
    Ok(Import { network, report, project: None })
}
