//! Reads `content.xml` of an OpenDocument spreadsheet.
//!
//! We parse it ourselves because calamine gives only the values, and we also need percentages,
//! merged cells, and ids as they are shown.

use std::collections::HashSet;

use super::builder::{MAX_SHEETS, WorkbookBuilder};
use super::number_format::percentage;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::{UNCALCULATED, parse_number};
use crate::formats::xml::{Element, Xml};

/// A run of spaces is stored as a count, and is expanded to at most this many.
const MAX_SPACES: u32 = 20;

struct Parser<'a> {
    builder: &'a mut WorkbookBuilder,
    /// The names of the styles that hide a sheet.
    hiding_styles: HashSet<String>,
    /// The index of the next row of the current sheet.
    row: u32,
    is_spreadsheet: bool,
}

pub fn read(content: &[u8], builder: &mut WorkbookBuilder) -> Result<()> {
    let text = String::from_utf8_lossy(content);
    let mut parser = Parser {
        builder,
        hiding_styles: HashSet::new(),
        row: 0,
        is_spreadsheet: false,
    };
    // A line of the XML would mean nothing to the user, so errors lose theirs.
    parser
        .read_children(&mut Xml::new(&text), "")
        .map_err(|error| FormatError {
            line: None,
            ..error
        })?;
    if parser.is_spreadsheet {
        Ok(())
    } else {
        Err(FormatError::new(
            "this OpenDocument file is not a spreadsheet",
        ))
    }
}

/// The repeat count in the attribute `name`, which is at least 1.
fn repeat_count(element: &Element, name: &str) -> u32 {
    element.number(name).map_or(1, |count| count as u32).max(1)
}

impl Parser<'_> {
    /// Reads the children of the open element, whose name attribute is `parent`.
    fn read_children(&mut self, xml: &mut Xml<'_>, parent: &str) -> Result<()> {
        while let Some(element) = xml.child()? {
            let name = element.get("name").unwrap_or_default();
            self.is_spreadsheet |= element.name == "spreadsheet";
            match element.name.as_str() {
                "table" if self.builder.sheets.len() >= MAX_SHEETS => xml.skip()?,
                "table" => {
                    self.row = 0;
                    self.read_children(xml, name)?;
                    let is_hidden = element
                        .get("style-name")
                        .is_some_and(|style| self.hiding_styles.contains(style));
                    self.builder.end_sheet(name.to_owned(), is_hidden)?;
                }
                "table-row" => {
                    self.read_row(xml, repeat_count(&element, "number-rows-repeated"))?
                }
                "table-properties" if element.get("display") == Some("false") => {
                    self.hiding_styles.insert(parent.to_owned());
                    xml.skip()?;
                }
                _ => self.read_children(xml, name)?,
            }
        }
        Ok(())
    }

    /// Reads a row that stands for `repeats` equal rows.
    fn read_row(&mut self, xml: &mut Xml<'_>, repeats: u32) -> Result<()> {
        let end_row = self.row.saturating_add(repeats);
        let mut first_column = 0_u32;
        while let Some(cell) = xml.child()? {
            let text = cell_text(xml, &cell)?;
            let end_column =
                first_column.saturating_add(repeat_count(&cell, "number-columns-repeated"));
            if cell.name == "table-cell" && !text.is_empty() {
                for row in self.row..end_row {
                    for column in first_column..end_column {
                        self.builder.push((row, column), &text)?;
                    }
                }
                let rows_below = repeat_count(&cell, "number-rows-spanned") - 1;
                if rows_below > 0 {
                    let last_row = self.row.saturating_add(rows_below);
                    self.builder
                        .merged
                        .push(((self.row, first_column), last_row));
                }
            }
            first_column = end_column;
        }
        self.row = end_row;
        Ok(())
    }
}

/// A cell's stored value, or the text that it shows where that says more.
fn cell_text(xml: &mut Xml<'_>, cell: &Element) -> Result<String> {
    let mut paragraphs = Vec::new();
    while let Some(child) = xml.child()? {
        if child.name == "p" {
            paragraphs.push(paragraph(xml)?)
        } else {
            xml.skip()?
        }
    }
    let shown = paragraphs.join("\n");
    let is_padded = shown.starts_with('0')
        && shown
            .chars()
            .all(|character| character.is_ascii_digit() || character == '-');
    let stored = ["date-value", "boolean-value", "string-value"]
        .into_iter()
        .find_map(|name| cell.get(name));
    Ok(match (cell.number("value"), stored) {
        (Some(fraction), _) if cell.get("value-type") == Some("percentage") => percentage(fraction),
        // The percent sign is literal text after the number.
        (Some(number), _)
            if shown.ends_with('%')
                && cell.get("value-type") == Some("float")
                && is_shown_as(number, &shown) =>
        {
            format!("{number}%")
        }
        (Some(number), _) if !is_padded || number.fract() != 0.0 => number.to_string(),
        (None, Some(moment)) if cell.get("date-value").is_some() => {
            moment.trim_end_matches("T00:00:00").replace('T', " ")
        }
        (None, Some(stored)) if !stored.is_empty() => stored.to_owned(),
        (None, None) if paragraphs.is_empty() && cell.get("formula").is_some() => {
            UNCALCULATED.to_owned()
        }
        _ => shown,
    })
}

/// Whether `shown` is `stored` itself, perhaps rounded, and not a hundred times as much.
fn is_shown_as(stored: f64, shown: &str) -> bool {
    parse_number(shown)
        .is_some_and(|fraction| (fraction * 100.0 - stored).abs() < (fraction - stored).abs())
}

fn paragraph(xml: &mut Xml<'_>) -> Result<String> {
    xml.mixed_text(|xml, inner| match inner.name.as_str() {
        "s" | "tab" | "line-break" => xml
            .skip()
            .map(|()| " ".repeat(repeat_count(&inner, "c").min(MAX_SPACES) as usize)),
        _ => paragraph(xml),
    })
}
