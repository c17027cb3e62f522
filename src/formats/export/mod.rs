//! Writing a project's graph, tables and picture.

mod figure;
mod geometry;
mod svg;
mod tables;
mod tikz;

pub use figure::Picture;
pub use svg::svg;
pub use tables::{Column, plan_csv, vertices_csv};
pub use tikz::tikz;

use super::error::{FormatError, Result};
use super::sheet::Sheet;
use super::{Format, Project, syntaxes};

/// The project's graph with its plan laid over it and marked, in one of [`Format::writable`].
pub fn write(project: &Project, format: Format) -> Result<String> {
    let sheet = Sheet::new(project);
    match format {
        Format::CSV => Ok(tables::edges_csv(&sheet)),
        Format::EDGE_LIST => tables::edge_list(&sheet),
        Format::PROJECT => Ok(project.to_json() + "\n"),
        _ => {
            let writer = syntaxes::find(format).and_then(|syntax| syntax.write);
            let writer =
                writer.ok_or_else(|| FormatError::new(format!("{} can be read but not written", format.name())))?;
            let mut text = String::new();
            writer(&sheet, &mut text).expect("writing to memory cannot fail");
            Ok(text)
        }
    }
}
