//! From bytes to text with plain line ends.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, ImportLog};
use crate::formats::lexical::quoting::quoted;
use crate::text::counted;

/// Files that are not text, by their first bytes, and what to do about them.
const BINARY: &[(&[u8], &str)] = &[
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

/// Decodes `bytes`, ends every line with `\n`, and blanks a Markdown fence round the whole.
pub fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    log: &mut ImportLog,
) -> Result<Cow<'a, str>> {
    if let Some((_, advice)) = BINARY.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(FormatError::new(*advice));
    }
    let mut text = match label {
        Some(label) => decode_as(bytes, label)?,
        None => detect(bytes, log),
    };
    let head = &text.as_bytes()[..text.len().min(4096)];
    let controls = head
        .iter()
        .filter(|&&byte| byte < 32 && !b"\t\n\r\x0c\x1b\x1e".contains(&byte))
        .count();
    if controls > 2 && controls * 25 > head.len() {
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
    // Files joined end to end keep their byte-order marks, and DOS ends a file with a mark of its own.
    if text.starts_with('\u{feff}') || text.ends_with(['\x1a', '\0']) {
        text = Cow::Owned(
            text.trim_start_matches('\u{feff}')
                .trim_end_matches(['\x1a', '\0'])
                .to_owned(),
        );
    }
    if let Some(inner) = unfenced(&text) {
        log.tell("Skipped the code fence round the text.");
        text = Cow::Owned(inner);
    }
    Ok(text)
}

fn decode_as<'a>(bytes: &'a [u8], label: &str) -> Result<Cow<'a, str>> {
    let fault = |message: String| FormatError::new(message).choose(Choice::Encoding);
    let label = if label.eq_ignore_ascii_case("latin-1") {
        "latin1"
    } else {
        label
    };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| fault(format!("there is no encoding named {}", quoted(label))))?;
    let (text, used, has_errors) = encoding.decode(bytes);
    if has_errors {
        let line = text
            .split('\u{fffd}')
            .next()
            .unwrap_or_default()
            .split('\n')
            .count();
        return Err(fault(format!("the text is not valid {}", used.name())).on_line(line as u32));
    }
    Ok(text)
}

fn detect<'a>(bytes: &'a [u8], log: &mut ImportLog) -> Cow<'a, str> {
    if let Some(text) = utf_32(bytes) {
        log.tell("Read as UTF-32 text.");
        return Cow::Owned(text);
    }
    let mark = Encoding::for_bom(bytes);
    let body = &bytes[mark.map_or(0, |(_, length)| length)..];
    let known = mark
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf_16(body));
    let encoding = match (known, std::str::from_utf8(body)) {
        (Some(encoding), _) if encoding != UTF_8 => encoding,
        (_, Ok(text)) => return Cow::Borrowed(text),
        _ if known.is_some() || is_mostly_utf_8(body) => return Cow::Owned(mend_utf_8(body, log)),
        _ => match declared(body) {
            Some(encoding) => encoding,
            None => return guess(body, log),
        },
    };
    log.tell(format!("Read as {} text.", encoding.name()));
    encoding.decode_without_bom_handling(body).0
}

fn guess<'a>(bytes: &'a [u8], log: &mut ImportLog) -> Cow<'a, str> {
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
    let mut words = text.split(|letter: char| letter.is_ascii() && !letter.is_ascii_alphanumeric());
    let example = quoted(words.find(|word| !word.is_ascii()).unwrap_or_default());
    let name = encoding.name();
    log.doubt(
        Choice::Encoding,
        format!("The text is not UTF-8. It was taken for {name}, which gives {example}."),
    );
    text
}

fn utf_32(bytes: &[u8]) -> Option<String> {
    let (units, _) = bytes.as_chunks::<4>();
    let number = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    units[1..]
        .iter()
        .map(|&unit| char::from_u32(number(unit)))
        .collect()
}

/// In UTF-16, every separator and line end has a zero byte on the same side.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let [even, odd] = [0, 1].map(|side| units.iter().filter(|unit| unit[side] == 0).count());
    let is_common =
        |zeros: usize, other: usize| zeros >= 3 && zeros * 4 > units.len() && other * 8 < zeros;
    is_common(odd, even)
        .then_some(UTF_16LE)
        .or(is_common(even, odd).then_some(UTF_16BE))
}

fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let mut good = 0;
    let mut bad = 0;
    for chunk in bytes.utf8_chunks() {
        good += chunk
            .valid()
            .chars()
            .filter(|letter| !letter.is_ascii())
            .count();
        bad += chunk.invalid().len();
    }
    good >= bad
}

fn mend_utf_8(bytes: &[u8], log: &mut ImportLog) -> String {
    let mut text = String::with_capacity(bytes.len());
    let mut strays = 0;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        strays += chunk.invalid().len();
    }
    log.doubt(
        Choice::Encoding,
        format!(
            "The text is UTF-8 but for {}, read as windows-1252.",
            counted(strays, "byte")
        ),
    );
    text
}

/// The legacy encoding that an XML declaration or a DOT attribute names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let key = if head.trim_start().starts_with("<?xml") {
        "encoding"
    } else {
        "charset"
    };
    let value = head
        .split_once(key)?
        .1
        .trim_start()
        .strip_prefix('=')?
        .trim_start()
        .trim_start_matches(['"', '\'']);
    let label = value
        .split(['"', '\'', ';', ']', ',', ' ', '\r', '\n'])
        .next()?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|it| it.is_ascii_compatible() && *it != UTF_8)
}

fn unfenced(text: &str) -> Option<String> {
    let (_, rest) = text.trim_start().strip_prefix("```")?.split_once('\n')?;
    let skipped = text[..text.len() - rest.len()].matches('\n').count();
    Some("\n".repeat(skipped) + rest.trim_end().strip_suffix("```").unwrap_or(rest))
}
