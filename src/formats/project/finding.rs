//! Finding projects in any text or file: links in mail, chat logs, web pages and sheets, and saved projects.

use super::link::LINK_PREFIX;
use super::work::Project;
use crate::formats::SourceFile;
use crate::formats::containers::archive::{Member, Unpacker};
use crate::formats::containers::encoding::decode;
use crate::formats::containers::workbook::sheets;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::ImportLog;
use crate::formats::lexical::quoting::excerpt;

/// How the `=` after the key may be written: as it is, in a link within a link, and in mail.
const EQUALS_SIGNS: [&str; 4] = ["=3D", "=", "%3D", "%3d"];
/// How zlib's header starts in base 64.
const PACKED_START: &str = "eJ";
/// No link is longer, so the text after one need not be read for ever.
const MOST_DIGITS: usize = 64_000;
const LONGEST_LEAD_IN: usize = 60;
/// Text with more letters than this beside its link is taken for data.
const LONGEST_MESSAGE: usize = 400;

pub struct FoundProject {
    /// The file, and the line if it holds more than one project.
    pub place: String,
    /// The words before the link on its line, which often say whose it is.
    pub lead_in: String,
    pub project: Result<Project>,
}

/// Every project in `files`, in order. A file that holds none, or cannot be read, gives one entry that says so.
pub fn find_projects(files: &[SourceFile]) -> Vec<FoundProject> {
    let fault = |name: &str, error| FoundProject {
        place: name.to_owned(),
        lead_in: String::new(),
        project: Err(error),
    };
    let nothing = || FormatError::new("it holds no link to an answer");
    let mut found = Vec::new();
    for file in files {
        let mut unpacker = Unpacker::default();
        let known = found.len();
        found.extend(
            unpacker
                .add(&file.name, &file.bytes)
                .err()
                .map(|error| fault(&file.name, error)),
        );
        for member in &unpacker.members {
            let own = text_of(member).map(|text| in_text(&member.name, &text));
            match own.and_then(|own| {
                if own.is_empty() {
                    Err(nothing())
                } else {
                    Ok(own)
                }
            }) {
                Ok(own) => found.extend(own),
                // Most parts of a word processor's file hold no text.
                Err(_)
                    if member.name != file.name && member.name.ends_with(".xml")
                        || member.name.ends_with(".rels") => {}
                Err(error) => found.push(fault(&member.name, error)),
            }
        }
        if found.len() == known {
            found.push(fault(&file.name, nothing()));
        }
    }
    found
}

/// A share link in some text, not yet decoded.
struct FoundLink {
    fragment: String,
    line: usize,
    lead_in: String,
}

/// The share link that `text` is, or the only one in a short message. A link in a file's comment does not count.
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
    if text.len() > MOST_DIGITS + LONGEST_MESSAGE
        || is_comment
        || words.map(str::len).sum::<usize>() > LONGEST_MESSAGE
    {
        return None;
    }
    <[FoundLink; 1]>::try_from(links(text))
        .ok()
        .map(|[link]| link.fragment)
}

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

fn in_text(name: &str, text: &str) -> Vec<FoundProject> {
    if text.trim_start().starts_with('{') && text.contains("\"reachlab\"") {
        return vec![FoundProject {
            place: name.to_owned(),
            lead_in: String::new(),
            project: Project::from_json(text),
        }];
    }
    let links = links(text);
    let is_alone = links.len() == 1;
    let decoded = |FoundLink {
                       fragment,
                       line,
                       lead_in,
                   }| {
        let place = if is_alone {
            name.to_owned()
        } else {
            format!("{name}, line {line}")
        };
        Some(FoundProject {
            place,
            lead_in,
            project: Project::from_fragment(&fragment)?,
        })
    };
    links.into_iter().filter_map(decoded).collect()
}

fn links(text: &str) -> Vec<FoundLink> {
    // Mail breaks a long line anywhere, with an equals sign.
    let is_quoted_printable = text.contains("=3D");
    let text = if is_quoted_printable {
        &text.replace("=\r\n", "").replace("=\n", "")
    } else {
        text
    };
    let key = LINK_PREFIX.trim_end_matches('=');
    let mut found = Vec::new();
    let mut line = 1;
    let mut read = 0;
    for (start, _) in text.match_indices(key) {
        let rest = &text[start + key.len()..];
        let Some(rest) = EQUALS_SIGNS.iter().find_map(|sign| rest.strip_prefix(sign)) else {
            continue;
        };
        if !digits(rest)
            .take(PACKED_START.len())
            .eq(PACKED_START.chars())
        {
            continue;
        }
        // The stream marks its own end, so it does no harm to take too much, and to fill up its last group of digits.
        let mut packed: String = digits(rest)
            .take(MOST_DIGITS)
            .chain("AAA".chars())
            .collect();
        packed.truncate(packed.len() / 4 * 4);
        line += text[read..start].matches('\n').count();
        let before = text[read..start]
            .rsplit('\n')
            .next()
            .filter(|before| read == 0 || before.len() < start - read);
        found.push(FoundLink {
            fragment: format!("{LINK_PREFIX}{packed}"),
            line,
            lead_in: lead_in(before.unwrap_or_default()),
        });
        read = start;
    }
    found
}

/// The digits of base 64 that `text` starts with, across the line breaks and quotation marks that mail puts in.
fn digits(text: &str) -> impl Iterator<Item = char> {
    let is_digit = |sign: &char| sign.is_ascii_alphanumeric() || matches!(sign, '-' | '_');
    let lines = text
        .split_inclusive('\n')
        .map(|line| line.trim_start_matches(['>', ' ', '\t']));
    lines
        .flat_map(str::chars)
        .filter(|sign| !matches!(sign, '\r' | '\n'))
        .take_while(is_digit)
}

/// The words of `before` that are no part of the link's address, unless they are markup.
fn lead_in(before: &str) -> String {
    let words = before
        .split("http")
        .next()
        .filter(|words| !words.contains(['<', '#']))
        .unwrap_or_default();
    excerpt(
        words.trim_matches(|sign: char| !sign.is_alphanumeric()),
        LONGEST_LEAD_IN,
    )
}
