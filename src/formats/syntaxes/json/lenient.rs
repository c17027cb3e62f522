//! Repairs text that is nearly JSON: comments, trailing commas, Python's literals and JavaScript's
//! bare keys.

use crate::formats::error::Result;
use crate::formats::limits::check_nesting;

/// The length of the string at the start of `text`, with both its quotes, or of all `text` if it
/// does not end.
fn string_length(text: &[u8]) -> usize {
    let mut at = 1;
    while at < text.len() && text[at] != text[0] {
        at += 1 + usize::from(text[at] == b'\\');
    }
    text.len().min(at + 1)
}

/// Refuses brackets that nest past the limit, before any parser meets them.
pub fn check_depth(text: &str) -> Result<()> {
    let bytes = text.as_bytes();
    let mut at = 0;
    let mut depth = 0_usize;
    while at < bytes.len() {
        match bytes[at] {
            b'"' => at += string_length(&bytes[at..]) - 1,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        check_nesting(depth)?;
        at += 1;
    }
    Ok(())
}

/// `text` without the whitespace and comments at its start.
pub fn skip_comments(mut text: &str) -> &str {
    loop {
        // In a sequence of JSON texts (RFC 7464), a record separator stands before each.
        text = text
            .trim_start_matches(|character: char| character.is_whitespace() || character == '\x1e');
        let closer = match text.as_bytes() {
            [b'/', b'*', ..] => "*/",
            [b'/', b'/', ..] => "\n",
            _ => return text,
        };
        text = text[2..].split_once(closer).map_or("", |(_, rest)| rest);
    }
}

/// Rewrites `text` as JSON, token by token. Every line keeps its number, so that errors point to
/// the right place.
pub fn repair(text: &str) -> String {
    let mut json = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let blank_length = rest.len() - skip_comments(rest).len();
        let is_word = |character: char| character.is_alphanumeric() || "_$.+-".contains(character);
        let length = match first {
            _ if blank_length > 0 => blank_length,
            '"' | '\'' => rest.ceil_char_boundary(string_length(rest.as_bytes())),
            _ if is_word(first) => rest
                .find(|character| !is_word(character))
                .unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        match token {
            _ if blank_length > 0 => json.extend(token.matches('\n').chain([" "])),
            "," if skip_comments(rest).starts_with([']', '}', ')']) => {}
            ";" if skip_comments(rest).is_empty() => {}
            "(" => json.push('['),
            ")" => json.push(']'),
            _ if first == '\'' => {
                let inner = token[1..].strip_suffix('\'').unwrap_or(&token[1..]);
                let escaped = inner
                    .replace("\\'", "'")
                    .replace("\\\"", "\"")
                    .replace('"', "\\\"");
                json.extend(["\"", &escaped, "\""]);
            }
            _ if is_word(first) && skip_comments(rest).starts_with(':') => {
                json.extend(["\"", token, "\""])
            }
            "NaN" | "nan" | "Infinity" | "-Infinity" | "inf" => json.extend(["\"", token, "\""]),
            "True" | "False" | "TRUE" | "FALSE" => json.push_str(&token.to_ascii_lowercase()),
            "None" | "undefined" => json.push_str("null"),
            _ => json.push_str(token),
        }
    }
    json
}
