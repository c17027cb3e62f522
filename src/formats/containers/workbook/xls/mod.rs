//! Reads Excel's workbooks from version 5 to 2003, whose formats are BIFF5 and BIFF8.
//!
//! We parse them ourselves because calamine leaves out their number formats, and panics on some
//! damaged records.

mod records;

use std::collections::HashMap;
use std::io::{Cursor, Read};

use encoding_rs::{Encoding, WINDOWS_1252};
use records::Record;

use super::builder::{MAX_SHEETS, Position, WorkbookBuilder, damaged};
use super::number_format::NumberFormat;
use crate::formats::error::{FormatError, Result};

// The kinds of record that are read. The specification, MS-XLS, calls a style XF and a short number
// RK.
const BEGIN: u16 = 0x809;
const END: u16 = 0x0a;
const PASSWORD: u16 = 0x2f;
const CODE_PAGE: u16 = 0x42;
const DATE_SYSTEM: u16 = 0x22;
const FORMAT: u16 = 0x41e;
const STYLE: u16 = 0xe0;
const SHEET: u16 = 0x85;
const SHARED_STRINGS: u16 = 0xfc;
const CALCULATED_BY: u16 = 0x1c1;
const NUMBER: u16 = 0x203;
const SHORT_NUMBER: u16 = 0x27e;
const SHORT_NUMBERS: u16 = 0xbd;
const LABEL: u16 = 0x204;
const RICH_LABEL: u16 = 0xd6;
const SHARED_LABEL: u16 = 0xfd;
const BOOLEAN_OR_ERROR: u16 = 0x205;
const FORMULA: u16 = 0x06;
const FORMULA_STRING: u16 = 0x207;
const MERGED_CELLS: u16 = 0xe5;

/// The version of Excel 5 and 95, whose strings are in a code page.
const BIFF_5: u16 = 0x500;

struct SheetEntry {
    name: String,
    /// Where the sheet's records start in the stream, in bytes.
    offset: usize,
    is_hidden: bool,
}

/// The records before the first sheet, which apply to all sheets.
#[derive(Default)]
struct Globals {
    /// The code page of the strings. Without one, they are Unicode.
    code_page: Option<&'static Encoding>,
    is_1904: bool,
    /// Whether a spreadsheet program has calculated the formulas.
    is_calculated: bool,
    /// The number format of each style.
    styles: Vec<NumberFormat>,
    strings: Vec<String>,
    sheets: Vec<SheetEntry>,
}

fn unreadable() -> FormatError {
    FormatError::new(
        "this Office file is damaged, has a password or is not a workbook; save the table as xlsx \
         or CSV",
    )
}

pub fn read(bytes: &[u8], builder: &mut WorkbookBuilder) -> Result<()> {
    let stream = workbook_stream(bytes).ok_or_else(unreadable)?;
    let globals = Globals::read(&stream, builder)?;
    // Sheets that overlap could make a small file take quadratic time, so together they may take no
    // more than the whole stream.
    let mut unread = stream.len();
    for sheet in &globals.sheets {
        let mut rest = stream.get(sheet.offset..).unwrap_or_default();
        globals.read_sheet(&mut rest, builder)?;
        unread = unread
            .checked_sub(stream.len() - sheet.offset - rest.len())
            .ok_or_else(|| damaged("its sheets overlap"))?;
        builder.end_sheet(sheet.name.clone(), sheet.is_hidden)?;
    }
    Ok(())
}

/// The stream of records inside the OLE compound file.
fn workbook_stream(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let mut stream = Vec::new();
    let name = ["Workbook", "Book"]
        .into_iter()
        .find(|name| file.is_stream(name))?;
    file.open_stream(name)
        .ok()?
        .take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .ok()?;
    Some(stream)
}

impl Globals {
    fn read(mut stream: &[u8], builder: &mut WorkbookBuilder) -> Result<Self> {
        let mut globals = Self::default();
        let mut custom_formats = HashMap::new();
        let mut format_ids = Vec::new();
        loop {
            let mut record = Record::take(&mut stream)?;
            match record.kind {
                END => break,
                PASSWORD => return Err(unreadable()),
                BEGIN => globals.code_page = (record.u16()? == BIFF_5).then_some(WINDOWS_1252),
                CODE_PAGE if globals.code_page.is_some() => {
                    globals.code_page = Some(encoding(record.u16()?)?)
                }
                DATE_SYSTEM => globals.is_1904 = record.u16()? == 1,
                CALCULATED_BY => globals.is_calculated = true,
                FORMAT => {
                    let id = record.u16()?;
                    let length = if globals.code_page.is_some() {
                        record.u8()?.into()
                    } else {
                        record.u16()?
                    };
                    let code = record.string(length.into(), globals.code_page)?;
                    custom_formats.insert(id, NumberFormat::from_code(&code));
                }
                // A cell gives its style in two bytes, so later styles cannot be used.
                STYLE if format_ids.len() <= u16::MAX.into() => {
                    record.skip(2)?;
                    format_ids.push(record.u16()?);
                }
                SHEET if globals.sheets.len() < MAX_SHEETS => {
                    let offset = record.u32()? as usize;
                    let [visibility, kind, length] = record.bytes()?;
                    let name = record
                        .string(length.into(), globals.code_page)?
                        .replace('\0', "");
                    // The other kinds are charts and macros.
                    if kind == 0 {
                        let is_hidden = visibility & 3 != 0;
                        globals.sheets.push(SheetEntry {
                            name,
                            offset,
                            is_hidden,
                        });
                    }
                }
                SHARED_STRINGS => {
                    // Skip the counts of strings, which some programs get wrong.
                    record.skip(8)?;
                    while record.has_more() {
                        let text = globals.long_string(&mut record)?;
                        builder.count_cell(&text)?;
                        globals.strings.push(text);
                    }
                }
                _ => {}
            }
        }
        let format = |id: u16| {
            custom_formats
                .get(&id)
                .cloned()
                .unwrap_or_else(|| NumberFormat::built_in(id.into()))
        };
        Ok(Self {
            styles: format_ids.into_iter().map(format).collect(),
            ..globals
        })
    }

    /// A string with a two-byte length before it.
    fn long_string(&self, record: &mut Record<'_>) -> Result<String> {
        let length = record.u16()?;
        record.string(length.into(), self.code_page)
    }

    fn format_number(&self, style: u16, number: f64) -> String {
        let format = self.styles.get(usize::from(style));
        format
            .unwrap_or(&NumberFormat::Plain)
            .show(number, self.is_1904)
    }

    /// Reads one sheet from the front of `stream`, and advances past it.
    fn read_sheet(&self, stream: &mut &[u8], builder: &mut WorkbookBuilder) -> Result<()> {
        if Record::take(stream)?.kind != BEGIN {
            return Err(damaged("a sheet is not where the list of sheets has it"));
        }
        // A chart lies inside its sheet, and has cells of its own.
        let mut depth = 1_usize;
        let mut last_formula = None;
        while depth > 0 {
            let mut record = Record::take(stream)?;
            match record.kind {
                BEGIN => depth += 1,
                END => depth -= 1,
                _ if depth > 1 => {}
                FORMULA => last_formula = Some(self.read_cells(&mut record, builder)?),
                FORMULA_STRING => {
                    let text = self.long_string(&mut record)?;
                    if let Some(position) = last_formula.take() {
                        builder.push(position, &text)?;
                    }
                }
                NUMBER | SHORT_NUMBER | SHORT_NUMBERS | LABEL | RICH_LABEL | SHARED_LABEL
                | BOOLEAN_OR_ERROR => {
                    self.read_cells(&mut record, builder)?;
                }
                MERGED_CELLS => {
                    for _ in 0..record.u16()? {
                        let [top, bottom, left, _] =
                            [record.u16()?, record.u16()?, record.u16()?, record.u16()?]
                                .map(u32::from);
                        builder.merged.push(((top, left), bottom));
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads a record of one cell or of a run of numbers, and returns the position of its first
    /// cell.
    fn read_cells(
        &self,
        record: &mut Record<'_>,
        builder: &mut WorkbookBuilder,
    ) -> Result<Position> {
        let position = (record.u16()?.into(), record.u16()?.into());
        let style = record.u16()?;
        let text = match record.kind {
            NUMBER => self.format_number(style, f64::from_le_bytes(record.bytes()?)),
            SHORT_NUMBER | SHORT_NUMBERS => self.format_number(style, record.short_number()?),
            SHARED_LABEL => self
                .strings
                .get(record.u32()? as usize)
                .cloned()
                .ok_or_else(|| damaged("a cell's text is missing"))?,
            BOOLEAN_OR_ERROR => boolean_or_error(record.bytes()?),
            FORMULA => {
                // The result is a float, unless it ends in two bytes 0xff. Its first byte is then
                // the type: 0 string, 1 boolean, 2 error, 3 blank.
                let value: [u8; 8] = record.bytes()?;
                if !self.is_calculated {
                    builder.add_unchecked_formula(
                        position,
                        matches!(value, [3, .., 0xff, 0xff] | [0, 0, 0, 0, 0, 0, 0, 0]),
                    );
                }
                match value {
                    [kind @ (1 | 2), _, code, .., 0xff, 0xff] => boolean_or_error([code, kind - 1]),
                    // A string, which is empty or has a record of its own.
                    [.., 0xff, 0xff] => String::new(),
                    _ => self.format_number(style, f64::from_le_bytes(value)),
                }
            }
            _ => self.long_string(record)?,
        };
        builder.push(position, &text)?;
        if record.kind == SHORT_NUMBERS {
            // Each further cell is a style and a number, in six bytes.
            for column in (position.1 + 1..).take(record.remaining() / 6) {
                builder.push(
                    (position.0, column),
                    &self.format_number(record.u16()?, record.short_number()?),
                )?;
            }
        }
        Ok(position)
    }
}

fn encoding(code_page: u16) -> Result<&'static Encoding> {
    let label = match code_page {
        932 => "shift_jis",
        936 => "gbk",
        949 => "euc-kr",
        950 => "big5",
        866 => "ibm866",
        10000 | 32768 => "macintosh",
        367 | 1200 | 32769 => "windows-1252",
        65001 => "utf-8",
        _ => &format!("windows-{code_page}"),
    };
    Encoding::for_label(label.as_bytes()).ok_or_else(|| {
        damaged(format!(
            "its code page {code_page} is not known; save the table as xlsx or CSV"
        ))
    })
}

fn boolean_or_error([code, is_error]: [u8; 2]) -> String {
    let text = match (is_error != 0, code) {
        (false, 0) => "false",
        (false, _) => "true",
        (_, 0x00) => "#NULL!",
        (_, 0x07) => "#DIV/0!",
        (_, 0x0f) => "#VALUE!",
        (_, 0x17) => "#REF!",
        (_, 0x1d) => "#NAME?",
        (_, 0x24) => "#NUM!",
        _ => "#N/A",
    };
    text.to_owned()
}
