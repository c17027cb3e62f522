//! Writing a project's graph, tables and picture.

mod figure;
mod geometry;
mod sheet;
mod svg;
mod tables;
mod tikz;

pub use figure::Picture;
pub(super) use figure::{ACCENT, hex};
pub(super) use sheet::{Sheet, printable, xml_text};
pub use svg::svg;
pub use tables::{Column, plan_csv, vertices_csv};
pub use tikz::tikz;

use super::error::{FormatError, Result};
use super::{Format, Project, dot, gexf, gml, graphml, json};

/// The formats that [`write`] writes.
pub const WRITABLE: [Format; 8] = [
    Format::Csv,
    Format::GraphMl,
    Format::Gexf,
    Format::Gml,
    Format::Dot,
    Format::Json,
    Format::EdgeList,
    Format::Project,
];

/// The project's graph with its plan laid over it and marked.
pub fn write(project: &Project, format: Format) -> Result<String> {
    let sheet = Sheet::new(project);
    let writer = match format {
        Format::GraphMl => graphml::write,
        Format::Gexf => gexf::write,
        Format::Gml => gml::write,
        Format::Dot => dot::write,
        Format::Json => json::write,
        Format::Csv => return Ok(tables::edges_csv(&sheet)),
        Format::EdgeList => return tables::edge_list(&sheet),
        Format::Project => return Ok(project.to_json() + "\n"),
        _ => return Err(FormatError::new(format!("{} can be read but not written", format.name()))),
    };
    let mut text = String::new();
    writer(&sheet, &mut text).expect("writing to memory cannot fail");
    Ok(text)
}
