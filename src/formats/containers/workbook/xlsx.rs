//! Reads Excel's workbooks since 2007, through calamine.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, SheetVisible, Xlsx, XlsxError};
use zip::ZipArchive;

use super::builder::{MAX_SHEETS, WorkbookBuilder, damaged};
use super::number_format::{NumberFormat, date};
use crate::formats::error::Result;
use crate::formats::lexical::cell::UNCALCULATED;
use crate::formats::xml::Xml;

pub fn read(bytes: &[u8], builder: &mut WorkbookBuilder) -> Result<()> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut formats = HashMap::new();
    let awaits_calculation = awaits_calculation(bytes).unwrap_or(false);
    for sheet in Vec::from_iter(workbook.sheets_metadata().iter().take(MAX_SHEETS).cloned()) {
        // First pass: the values, as their number formats show them.
        let mut cells = match workbook.worksheet_cells_reader(&sheet.name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(damaged)?,
        };
        let mut may_lack_values = false;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let format = formats.entry(style).or_insert_with(|| {
                let stated = cells
                    .styles()
                    .get(style)
                    .and_then(|style| style.number_format.as_ref());
                stated.map_or(NumberFormat::Plain, |format| {
                    NumberFormat::from_code(&format.format_code)
                })
            });
            let value = cell.get_value();
            may_lack_values |=
                *value == DataRef::Empty || awaits_calculation && *value == DataRef::Float(0.0);
            builder.push(
                cell.get_position(),
                &cell_text(value.clone().into(), format),
            )?;
        }
        drop(cells);

        // Second pass, only if needed: find the formulas that have no real value.
        if may_lack_values {
            let mut cells = workbook
                .worksheet_cells_reader(&sheet.name)
                .map_err(damaged)?;
            while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
                if cell.formula.is_some() && cell.value == DataRef::Empty {
                    builder.push(cell.pos, UNCALCULATED)?;
                } else if cell.formula.is_some() && awaits_calculation {
                    builder.add_unchecked_formula(cell.pos, cell.value == DataRef::Float(0.0));
                }
            }
        }
        let regions = workbook
            .merge_cells_by_sheet_name(&sheet.name)
            .map_err(damaged)?;
        builder
            .merged
            .extend(regions.iter().map(|region| (region.start, region.end.0)));
        builder.end_sheet(sheet.name, sheet.visible != SheetVisible::Visible)?;
    }
    Ok(())
}

/// Whether the workbook asks to be calculated when it is opened, as those written by a library do.
fn awaits_calculation(bytes: &[u8]) -> Option<bool> {
    let mut text = String::new();
    ZipArchive::new(Cursor::new(bytes))
        .ok()?
        .by_name("xl/workbook.xml")
        .ok()?
        .read_to_string(&mut text)
        .ok()?;
    let mut xml = Xml::open(&text, "workbook").ok()?;
    loop {
        let element = xml.child().ok()??;
        if element.name == "calcpr" {
            return Some(matches!(element.get("fullcalconload")?, "1" | "true"));
        }
        xml.skip().ok()?;
    }
}

fn cell_text(value: Data, format: &NumberFormat) -> String {
    match value {
        Data::DateTime(moment) => date(&moment),
        // calamine has already converted the numbers that are dates.
        Data::Int(number) if *format != NumberFormat::Date => format.show(number as f64, false),
        Data::Float(number) if *format != NumberFormat::Date => format.show(number, false),
        value => value.to_string(),
    }
}
