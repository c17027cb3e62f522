//! Writing a project's graph, tables and picture.

pub(super) mod attributes;
mod figure;
mod geometry;
pub(super) mod graph;
pub(super) mod overlay;
pub(super) mod palette;
mod svg;
mod tables;
mod tex;
mod tikz;

pub use figure::Picture;
pub use svg::svg;
pub use tables::{Column, plan_csv, vertices_csv};
pub use tikz::tikz;

use super::error::{FormatError, Result};
use super::{Format, Project, syntaxes};
use crate::formats::export::graph::ExportGraph;

/// The project's graph with its plan laid over it and marked, in one of [`Format::writable`].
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
