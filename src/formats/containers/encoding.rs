//! Decodes bytes into text whose lines end in `\n`.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::quoting::quoted;
use crate::formats::report::{Choice, ImportLog};
use crate::text::counted;

/// The magic bytes of binary files that we do not read, each with its advice to the user.
const BINARY_SIGNATURES: &[(&[u8], &str)] = &[
    (b"\x89HDF", "this is an HDF5 file; save the edges as CSV"),
    (
        b"SQLite format",
        "this is an SQLite database or a GeoPackage; save the edges as CSV or GeoJSON",
    ),
    (
        b"\0\0\x27\x0a",
        "this is a shapefile; save the lines as GeoJSON",
    ),
    (b"\x93NUMPY", "this is a NumPy array; save it as CSV"),
    (
        b"MATLAB 5.0",
        "this is a MATLAB data file; save the edges as CSV, or the case as .m",
    ),
    (
        b"RDX3\nX",
        "this is an R data file; save the graph as GraphML or CSV",
    ),
    (
        b"X\n\0\0\0",
        "this is an R data file; save the graph as GraphML or CSV",
    ),
    (
        b"\x80\x04\x95",
        "this is a Python pickle; save the graph as GraphML or CSV",
    ),
    (
        b"\x80\x05\x95",
        "this is a Python pickle; save the graph as GraphML or CSV",
    ),
    (b"7z\xbc\xaf", "this is a 7-Zip archive; unpack it first"),
    (b"Rar!\x1a", "this is a RAR archive; unpack it first"),
    (b"%PDF-", "this is a PDF document, not a graph file"),
    (b"\x89PNG", "this is a picture, not a graph file"),
    (b"\xff\xd8\xff", "this is a picture, not a graph file"),
    (b"PAR1\x15", "this is a Parquet file; save it as CSV"),
    (b"{\\rtf", "this is rich text; save it as plain text"),
];

/// Decodes `bytes`, ends every line with `\n`, and removes a Markdown code fence around the whole.
/// `label` names the encoding, if the user chose one.
pub fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    log: &mut ImportLog,
) -> Result<Cow<'a, str>> {
    if let Some((_, advice)) = BINARY_SIGNATURES
        .iter()
        .find(|(magic, _)| bytes.starts_with(magic))
    {
        return Err(FormatError::new(*advice));
    }
    let mut text = match label {
        Some(label) => decode_as(bytes, label)?,
        None => detect_and_decode(bytes, log),
    };
    if looks_binary(&text) {
        return Err(FormatError::new(
            "this is not a text file, nor a workbook or an archive that can be read",
        ));
    }
    if text.contains('\r') {
        text = Cow::Owned(
            text.replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', "\n"),
        );
    }
    // Strip a byte-order mark that decoding left, and the end-of-file mark of DOS.
    if text.starts_with('\u{feff}') || text.ends_with(['\x1a', '\0']) {
        text = Cow::Owned(
            text.trim_start_matches('\u{feff}')
                .trim_end_matches(['\x1a', '\0'])
                .to_owned(),
        );
    }
    if let Some(inner) = strip_code_fence(&text) {
        log.note("Skipped the code fence around the text.");
        text = Cow::Owned(inner);
    }
    Ok(text)
}

/// Whether more than 4% of the start of `text` are control characters that text files do not use.
fn looks_binary(text: &str) -> bool {
    let head = &text.as_bytes()[..text.len().min(4096)];
    let controls = head
        .iter()
        .filter(|&&byte| byte < 32 && !b"\t\n\r\x0c\x1b\x1e".contains(&byte))
        .count();
    controls > 2 && controls * 25 > head.len()
}

/// Decodes `bytes` in the encoding that the user named. An invalid byte is an error.
fn decode_as<'a>(bytes: &'a [u8], label: &str) -> Result<Cow<'a, str>> {
    let encoding_error = |message: String| FormatError::new(message).with_choice(Choice::Encoding);
    let label = if label.eq_ignore_ascii_case("latin-1") {
        "latin1"
    } else {
        label
    };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| encoding_error(format!("there is no encoding named {}", quoted(label))))?;
    let (text, used, has_errors) = encoding.decode(bytes);
    if has_errors {
        let line = text
            .split('\u{fffd}')
            .next()
            .unwrap_or_default()
            .split('\n')
            .count();
        return Err(
            encoding_error(format!("the text is not valid {}", used.name())).on_line(line as u32),
        );
    }
    Ok(text)
}

/// Decodes by the best evidence: a byte-order mark, the zeros of UTF-16, valid UTF-8, a declaration
/// in the text, and last a statistical guess.
fn detect_and_decode<'a>(bytes: &'a [u8], log: &mut ImportLog) -> Cow<'a, str> {
    if let Some(text) = decode_utf_32(bytes) {
        log.note("Read as UTF-32 text.");
        return Cow::Owned(text);
    }
    let byte_order_mark = Encoding::for_bom(bytes);
    let body = &bytes[byte_order_mark.map_or(0, |(_, length)| length)..];
    let known = byte_order_mark
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf_16(body));
    let encoding = match (known, std::str::from_utf8(body)) {
        (Some(encoding), _) if encoding != UTF_8 => encoding,
        (_, Ok(text)) => return Cow::Borrowed(text),
        _ if known.is_some() || is_mostly_utf_8(body) => {
            return Cow::Owned(repair_utf_8(body, log));
        }
        _ => match declared_encoding(body) {
            Some(encoding) => encoding,
            None => return guess_legacy_encoding(body, log),
        },
    };
    log.note(format!("Read as {} text.", encoding.name()));
    encoding.decode_without_bom_handling(body).0
}

/// Guesses a code page from a megabyte around the first byte outside ASCII, and shows the user a
/// word to check.
fn guess_legacy_encoding<'a>(bytes: &'a [u8], log: &mut ImportLog) -> Cow<'a, str> {
    let start = bytes
        .iter()
        .position(|byte| !byte.is_ascii())
        .unwrap_or(0)
        .saturating_sub(16);
    let end = bytes.len().min(start + (1 << 20));
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    let encoding = detector.guess(None, Utf8Detection::Deny);
    let text = encoding.decode_without_bom_handling(bytes).0;
    let mut words =
        text.split(|character: char| character.is_ascii() && !character.is_ascii_alphanumeric());
    let example = quoted(words.find(|word| !word.is_ascii()).unwrap_or_default());
    let name = encoding.name();
    log.note_doubt(
        Choice::Encoding,
        format!("The text is not UTF-8. It was taken for {name}, which gives {example}."),
    );
    text
}

/// Decodes UTF-32, which is recognised only by its byte-order mark.
fn decode_utf_32(bytes: &[u8]) -> Option<String> {
    let (units, _) = bytes.as_chunks::<4>();
    let to_code_point = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    units[1..]
        .iter()
        .map(|&unit| char::from_u32(to_code_point(unit)))
        .collect()
}

/// Recognises UTF-16 without a byte-order mark. Its ASCII characters, such as separators and line
/// ends, all have a zero byte on the same side.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let [even, odd] = [0, 1].map(|side| units.iter().filter(|unit| unit[side] == 0).count());
    let is_common =
        |zeros: usize, other: usize| zeros >= 3 && zeros * 4 > units.len() && other * 8 < zeros;
    is_common(odd, even)
        .then_some(UTF_16LE)
        .or(is_common(even, odd).then_some(UTF_16BE))
}

/// Whether valid UTF-8 characters outside ASCII are at least as many as invalid bytes.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let mut valid_characters = 0;
    let mut invalid_bytes = 0;
    for chunk in bytes.utf8_chunks() {
        valid_characters += chunk
            .valid()
            .chars()
            .filter(|character| !character.is_ascii())
            .count();
        invalid_bytes += chunk.invalid().len();
    }
    valid_characters >= invalid_bytes
}

/// Decodes UTF-8 in which some bytes are invalid, reading those as windows-1252.
fn repair_utf_8(bytes: &[u8], log: &mut ImportLog) -> String {
    let mut text = String::with_capacity(bytes.len());
    let mut invalid_bytes = 0;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        invalid_bytes += chunk.invalid().len();
    }
    log.note_doubt(
        Choice::Encoding,
        format!(
            "The text is UTF-8 except for {}, read as windows-1252.",
            counted(invalid_bytes, "byte")
        ),
    );
    text
}

/// The legacy encoding that an XML declaration or a DOT attribute names.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let keyword = if head.trim_start().starts_with("<?xml") {
        "encoding"
    } else {
        "charset"
    };
    let (_, after_keyword) = head.split_once(keyword)?;
    let value = after_keyword.trim_start().strip_prefix('=')?;
    let value = value.trim_start().trim_start_matches(['"', '\'']);
    let label = value
        .split(['"', '\'', ';', ']', ',', ' ', '\r', '\n'])
        .next()?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

/// The text inside a Markdown code fence, with empty lines in the fence's place so that line
/// numbers stay right.
fn strip_code_fence(text: &str) -> Option<String> {
    let (_, rest) = text.trim_start().strip_prefix("```")?.split_once('\n')?;
    let skipped = text[..text.len() - rest.len()].matches('\n').count();
    Some("\n".repeat(skipped) + rest.trim_end().strip_suffix("```").unwrap_or(rest))
}
