//! The records of Excel's binary format, BIFF, and the numbers and strings in them.

use encoding_rs::Encoding;

use crate::formats::containers::workbook::builder::damaged;
use crate::formats::error::{FormatError, Result};

/// A record that holds what did not fit in the one before it.
const CONTINUE: u16 = 0x3c;

fn cut_short() -> FormatError {
    damaged("a record is cut short")
}

/// The first record of `stream`: its kind, its content, and what follows it.
fn split(stream: &[u8]) -> Option<(u16, &[u8], &[u8])> {
    let (&[a, b, c, d], rest) = stream.split_first_chunk()?;
    let (content, rest) = rest.split_at_checked(u16::from_le_bytes([c, d]).into())?;
    Some((u16::from_le_bytes([a, b]), content, rest))
}

/// A cursor in a record. Reading runs on into any records that continue it.
pub struct Record<'a> {
    pub kind: u16,
    content: &'a [u8],
    after: &'a [u8],
}

impl<'a> Record<'a> {
    /// Takes the first record from `stream`, and advances past it.
    pub fn take(stream: &mut &'a [u8]) -> Result<Self> {
        let (kind, content, after) = split(stream).ok_or_else(cut_short)?;
        *stream = after;
        Ok(Self {
            kind,
            content,
            after,
        })
    }

    /// How many bytes are left, without those of any continuation.
    pub fn remaining(&self) -> usize {
        self.content.len()
    }

    /// Whether there is more to read. At the end of a record it enters the continuation.
    pub fn has_more(&mut self) -> bool {
        while self.content.is_empty()
            && let Some((CONTINUE, content, after)) = split(self.after)
        {
            self.content = content;
            self.after = after;
        }
        !self.content.is_empty()
    }

    /// Takes at least one byte and at most `max_bytes`, without crossing into another record.
    fn piece(&mut self, max_bytes: usize) -> Result<&'a [u8]> {
        if !self.has_more() {
            return Err(cut_short());
        }
        let piece;
        (piece, self.content) = self.content.split_at(max_bytes.min(self.content.len()));
        Ok(piece)
    }

    pub fn skip(&mut self, mut count: usize) -> Result<()> {
        while count > 0 {
            count -= self.piece(count)?.len();
        }
        Ok(())
    }

    pub fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            *byte = self.piece(1)?[0];
        }
        Ok(bytes)
    }

    pub fn u8(&mut self) -> Result<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Result<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Result<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// An RK number, in four bytes. Bit 1 says whether the upper 30 bits are an integer or the top
    /// of a float, and bit 0 whether to divide by 100.
    pub fn short_number(&mut self) -> Result<f64> {
        let bits = self.u32()?;
        let number = if bits & 2 == 0 {
            f64::from_bits(u64::from(bits & !3) << 32)
        } else {
            f64::from(bits.cast_signed() >> 2)
        };
        Ok(if bits & 1 == 0 {
            number
        } else {
            number / 100.0
        })
    }

    /// A string of `length` units. Before Excel 97 they are bytes in a `code_page`.
    pub fn string(
        &mut self,
        length: usize,
        code_page: Option<&'static Encoding>,
    ) -> Result<String> {
        if let Some(encoding) = code_page {
            let bytes = (0..length).map(|_| self.u8()).collect::<Result<Vec<_>>>()?;
            return Ok(encoding.decode_without_bom_handling(&bytes).0.into_owned());
        }
        if length == 0 && self.content.is_empty() {
            return Ok(String::new());
        }
        // The flags say whether units are two bytes wide (1), and whether phonetic text (4) or runs
        // of formatting (8) follow the string.
        let mut flags = self.u8()?;
        let format_runs = if flags & 8 == 0 { 0 } else { self.u16()? };
        let phonetic_bytes = if flags & 4 == 0 { 0 } else { self.u32()? };
        let mut units = Vec::new();
        while units.len() < length {
            // Each continuation says anew whether a unit has one byte or two.
            if self.content.is_empty() {
                flags = self.u8()?;
            }
            units.push(if flags & 1 == 0 {
                self.u8()?.into()
            } else {
                self.u16()?
            });
        }
        self.skip(4 * usize::from(format_runs))?;
        self.skip(phonetic_bytes as usize)?;
        Ok(String::from_utf16_lossy(&units))
    }
}
