//! Writes a project's graph in a chosen format, and its plan and vertices as tables.

mod tables;

pub use tables::{Column, plan_csv, vertices_csv};

use super::error::{FormatError, Result};
use super::export_graph::ExportGraph;
use super::format::Format;
use super::project::Project;
use super::syntaxes;

/// Writes the project's graph in one of [`Format::writable`], with the plan's edges marked as
/// added.
pub fn write(project: &Project, format: Format) -> Result<String> {
    let graph = ExportGraph::new(project).with_amounts();
    match format {
        Format::CSV => Ok(tables::edges_csv(&graph)),
        Format::EDGE_LIST => tables::edge_list(&graph),
        Format::PROJECT => Ok(project.to_json() + "\n"),
        _ => {
            let writer = syntaxes::find(format).and_then(|syntax| syntax.write);
            let writer = writer.ok_or_else(|| {
                FormatError::new(format!("{} can be read but not written", format.name()))
            })?;
            let mut text = String::new();
            writer(&graph, &mut text).expect("writing to memory cannot fail");
            Ok(text)
        }
    }
}
