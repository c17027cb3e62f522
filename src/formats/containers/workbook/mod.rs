//! Reads a workbook as a grid for each sheet. A cell's text is what the sheet shows wherever that
//! affects its meaning, as for a percentage, a date, or the zeros before an id.

mod builder;
mod number_format;
mod open_document;
mod xls;
mod xlsx;

pub use self::builder::Sheet;
use self::builder::WorkbookBuilder;
use crate::formats::error::Result;
use crate::formats::format::Format;

/// Every sheet that has cells.
pub fn sheets(bytes: &[u8], format: Format) -> Result<Vec<Sheet>> {
    let mut builder = WorkbookBuilder::default();
    match format {
        Format::XLS => xls::read(bytes, &mut builder)?,
        Format::ODS => open_document::read(bytes, &mut builder)?,
        _ => xlsx::read(bytes, &mut builder)?,
    }
    Ok(builder.sheets)
}
