//! Finds projects in any text or file: saved projects, and links in mail, chat logs, web pages and
//! sheets.

use super::link::LINK_PREFIX;
use super::work::Project;
use crate::formats::containers::archive::{Member, Unpacker};
use crate::formats::containers::encoding::decode;
use crate::formats::containers::workbook::sheets;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::quoting::excerpt;
use crate::formats::options::SourceFile;
use crate::formats::report::ImportLog;

/// The ways to write the `=` after the key: in quoted-printable mail, as it is, and percent-encoded
/// in a link within a link.
const EQUALS_SIGNS: [&str; 4] = ["=3D", "=", "%3D", "%3d"];
/// How zlib's header starts in base 64.
const ZLIB_HEADER_DIGITS: &str = "eJ";
/// No link has more base-64 digits than this, which bounds the text that is read for one.
const MAX_LINK_DIGITS: usize = 64_000;
/// The most characters of [`FoundProject::lead_in`].
const MAX_LEAD_IN_LENGTH: usize = 60;
/// Text with more bytes of other words than this is data, and not a message with a link.
const MAX_MESSAGE_LENGTH: usize = 400;

pub struct FoundProject {
    /// The file, and the line if it holds more than one project.
    pub place: String,
    /// The words before the link on its line, which often say whose it is.
    pub lead_in: String,
    pub project: Result<Project>,
}

/// Every project in `files`, in order. A file that holds none, or cannot be read, gives one entry
/// that says so.
pub fn find_projects(files: &[SourceFile]) -> Vec<FoundProject> {
    let failure = |name: &str, error| FoundProject {
        place: name.to_owned(),
        lead_in: String::new(),
        project: Err(error),
    };
    let mut found = Vec::new();
    for file in files {
        let count_before = found.len();
        let mut unpacker = Unpacker::default();
        if let Err(error) = unpacker.add(&file.name, &file.bytes) {
            found.push(failure(&file.name, error));
        }
        for member in &unpacker.members {
            // A word processor's file is a zip of many XML parts, most of which hold no text.
            let is_document_part = (member.name != file.name && member.name.ends_with(".xml"))
                || member.name.ends_with(".rels");
            match projects_in_member(member) {
                Ok(projects) => found.extend(projects),
                Err(_) if is_document_part => {}
                Err(error) => found.push(failure(&member.name, error)),
            }
        }
        if found.len() == count_before {
            found.push(failure(&file.name, no_link_error()));
        }
    }
    found
}

fn no_link_error() -> FormatError {
    FormatError::new("it holds no link to an answer")
}

/// The projects in one unpacked file. Finding none is an error.
fn projects_in_member(member: &Member<'_>) -> Result<Vec<FoundProject>> {
    let projects = projects_in_text(&member.name, &text_of(member)?);
    if projects.is_empty() {
        return Err(no_link_error());
    }
    Ok(projects)
}

/// A share link in some text, not yet decoded.
struct FoundLink {
    fragment: String,
    line: usize,
    lead_in: String,
}

/// The share link that `text` is, or the only one in a short message. A link in a file's comment
/// does not count.
pub fn lone_link(text: &str) -> Option<String> {
    let (before, _) = text.split_once(LINK_PREFIX)?;
    let whole = text.trim();
    let address = before.trim_start();
    let is_address = address.is_empty() || address.contains('#') && address.ends_with(['#', '&']);
    if is_address && !address.contains('\n') && !whole.contains([' ', '\t', ',']) {
        return Some(whole.to_owned());
    }
    let words = text
        .split_whitespace()
        .filter(|word| !word.contains(LINK_PREFIX));
    let is_comment = before
        .rsplit('\n')
        .next()
        .is_some_and(|line| line.starts_with(['#', '%', '/', '<', '{']));
    if text.len() > MAX_LINK_DIGITS + MAX_MESSAGE_LENGTH
        || is_comment
        || words.map(str::len).sum::<usize>() > MAX_MESSAGE_LENGTH
    {
        return None;
    }
    let [link] = <[FoundLink; 1]>::try_from(find_links(text)).ok()?;
    Some(link.fragment)
}

/// A file's text. For a workbook, that is a line for each row of each sheet.
fn text_of(member: &Member<'_>) -> Result<String> {
    let Some(format) = member.workbook else {
        return Ok(decode(&member.bytes, None, &mut ImportLog::default())?.into_owned());
    };
    let sheets = sheets(&member.bytes, format)?;
    let rows = sheets.iter().flat_map(|sheet| sheet.grid.rows(0));
    Ok(rows
        .map(|row| row.cells().collect::<Vec<_>>().join(", ") + "\n")
        .collect())
}

fn projects_in_text(name: &str, text: &str) -> Vec<FoundProject> {
    if text.trim_start().starts_with('{') && text.contains("\"reachlab\"") {
        return vec![FoundProject {
            place: name.to_owned(),
            lead_in: String::new(),
            project: Project::from_json(text),
        }];
    }
    let links = find_links(text);
    let is_only_link = links.len() == 1;
    let decode_link = |link: FoundLink| {
        let place = if is_only_link {
            name.to_owned()
        } else {
            format!("{name}, line {}", link.line)
        };
        Some(FoundProject {
            place,
            lead_in: link.lead_in,
            project: Project::from_fragment(&link.fragment)?,
        })
    };
    links.into_iter().filter_map(decode_link).collect()
}

fn find_links(text: &str) -> Vec<FoundLink> {
    // Quoted-printable mail breaks a long line anywhere, and marks the break with an equals sign.
    let is_quoted_printable = text.contains("=3D");
    let text = if is_quoted_printable {
        &text.replace("=\r\n", "").replace("=\n", "")
    } else {
        text
    };
    let link_key = LINK_PREFIX.trim_end_matches('=');
    let mut found = Vec::new();
    let mut line = 1;
    let mut previous_start = 0;
    for (start, _) in text.match_indices(link_key) {
        let rest = &text[start + link_key.len()..];
        let Some(rest) = EQUALS_SIGNS
            .iter()
            .find_map(|character| rest.strip_prefix(character))
        else {
            continue;
        };
        if !base64_digits(rest)
            .take(ZLIB_HEADER_DIGITS.len())
            .eq(ZLIB_HEADER_DIGITS.chars())
        {
            continue;
        }
        // A zlib stream marks its own end, so it does no harm to take too many digits, or to pad
        // the last group of four.
        let mut packed: String = base64_digits(rest)
            .take(MAX_LINK_DIGITS)
            .chain("AAA".chars())
            .collect();
        packed.truncate(packed.len() / 4 * 4);
        line += text[previous_start..start].matches('\n').count();
        // Only the first link on a line has a lead-in.
        let before = text[previous_start..start]
            .rsplit('\n')
            .next()
            .filter(|before| previous_start == 0 || before.len() < start - previous_start);
        found.push(FoundLink {
            fragment: format!("{LINK_PREFIX}{packed}"),
            line,
            lead_in: lead_in(before.unwrap_or_default()),
        });
        previous_start = start;
    }
    found
}

/// The digits of base 64 that `text` starts with, across the line breaks and quotation marks that
/// mail puts in.
fn base64_digits(text: &str) -> impl Iterator<Item = char> {
    let is_digit =
        |character: &char| character.is_ascii_alphanumeric() || matches!(character, '-' | '_');
    let lines = text
        .split_inclusive('\n')
        .map(|line| line.trim_start_matches(['>', ' ', '\t']));
    lines
        .flat_map(str::chars)
        .filter(|character| !matches!(character, '\r' | '\n'))
        .take_while(is_digit)
}

/// The words in `before` that precede the link's address. Markup gives none.
fn lead_in(before: &str) -> String {
    let words = before
        .split("http")
        .next()
        .filter(|words| !words.contains(['<', '#']))
        .unwrap_or_default();
    excerpt(
        words.trim_matches(|character: char| !character.is_alphanumeric()),
        MAX_LEAD_IN_LENGTH,
    )
}
