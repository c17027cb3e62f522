//! The content of an OpenDocument spreadsheet.
//!
//! calamine gives only its values, and the percentages, merged cells and ids as they are shown matter too.

use std::collections::HashSet;

use super::{MAX_SHEETS, Position, WorkbookBuilder, percentage};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::{UNCALCULATED, number};
use crate::formats::syntaxes::xml::{Element, Xml};

/// The longest run of spaces that is spelled out.
const MAX_SPACES: u32 = 20;

struct Parser<'a> {
    builder: &'a mut WorkbookBuilder,
    /// The names of the styles that hide a sheet.
    hiding: HashSet<String>,
    row: u32,
    is_spreadsheet: bool,
}

pub fn read(content: &[u8], builder: &mut WorkbookBuilder) -> Result<()> {
    let text = String::from_utf8_lossy(content);
    let mut parser = Parser {
        builder,
        hiding: HashSet::new(),
        row: 0,
        is_spreadsheet: false,
    };
    // A line of the content is no row of a sheet.
    parser
        .children(&mut Xml::new(&text), "")
        .map_err(|error| FormatError {
            line: None,
            ..error
        })?;
    if parser.is_spreadsheet {
        Ok(())
    } else {
        Err(FormatError::new("this OpenDocument file is no spreadsheet"))
    }
}

fn count(element: &Element, name: &str) -> u32 {
    element.number(name).map_or(1, |count| count as u32).max(1)
}

impl Parser<'_> {
    /// Reads the children of the open element, whose name attribute is `parent`.
    fn children(&mut self, xml: &mut Xml<'_>, parent: &str) -> Result<()> {
        while let Some(element) = xml.child()? {
            let name = element.get("name").unwrap_or_default();
            self.is_spreadsheet |= element.name == "spreadsheet";
            match element.name.as_str() {
                "table" if self.builder.sheets.len() >= MAX_SHEETS => xml.skip()?,
                "table" => {
                    self.row = 0;
                    self.children(xml, name)?;
                    let is_hidden = element
                        .get("style-name")
                        .is_some_and(|style| self.hiding.contains(style));
                    self.builder.end_sheet(name.to_owned(), is_hidden)?;
                }
                "table-row" => self.row(xml, count(&element, "number-rows-repeated"))?,
                "table-properties" if element.get("display") == Some("false") => {
                    self.hiding.insert(parent.to_owned());
                    xml.skip()?;
                }
                _ => self.children(xml, name)?,
            }
        }
        Ok(())
    }

    fn row(&mut self, xml: &mut Xml<'_>, rows: u32) -> Result<()> {
        let mut column = 0_u32;
        let end = self.row.saturating_add(rows);
        while let Some(cell) = xml.child()? {
            let text = text(xml, &cell)?;
            let next = column.saturating_add(count(&cell, "number-columns-repeated"));
            if cell.name == "table-cell" && !text.is_empty() {
                let mut places =
                    (self.row..end).flat_map(|row| (column..next).map(move |column| (row, column)));
                places.try_for_each(|place: Position| self.builder.push(place, &text))?;
                let below = count(&cell, "number-rows-spanned") - 1;
                self.builder.merged.extend(
                    (below > 0).then(|| ((self.row, column), self.row.saturating_add(below))),
                );
            }
            column = next;
        }
        self.row = end;
        Ok(())
    }
}

fn text(xml: &mut Xml<'_>, cell: &Element) -> Result<String> {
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
            .all(|sign| sign.is_ascii_digit() || sign == '-');
    let stored = ["date-value", "boolean-value", "string-value"]
        .into_iter()
        .find_map(|name| cell.get(name));
    Ok(match (cell.number("value"), stored) {
        (Some(share), _) if cell.get("value-type") == Some("percentage") => percentage(share),
        // A percent sign that is only written after the number.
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
    number(shown).is_some_and(|share| (share * 100.0 - stored).abs() < (share - stored).abs())
}

fn paragraph(xml: &mut Xml<'_>) -> Result<String> {
    xml.mixed_text(|xml, inner| match inner.name.as_str() {
        "s" | "tab" | "line-break" => xml
            .skip()
            .map(|()| " ".repeat(count(&inner, "c").min(MAX_SPACES) as usize)),
        _ => paragraph(xml),
    })
}
