//! Escapes users' text for the files that we write.

use std::borrow::Cow;

/// `text` with a visible symbol for each control character that XML, DOT or CSV could not carry.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_forbidden = |character: char| {
        character < ' ' && !matches!(character, '\n' | '\t')
            || matches!(character, '\u{fffe}' | '\u{ffff}')
    };
    // Unicode's control pictures start at U+2400, in the order of the control characters.
    let symbol = |character: char| {
        char::from_u32(0x2400 + u32::from(character))
            .filter(|_| character < ' ')
            .unwrap_or('\u{fffd}')
    };
    if text.contains(is_forbidden) {
        text.chars()
            .map(|character| {
                if is_forbidden(character) {
                    symbol(character)
                } else {
                    character
                }
            })
            .collect()
    } else {
        text.into()
    }
}

/// Escapes `text` for an XML attribute or element.
pub fn xml_text(text: &str) -> String {
    quick_xml::escape::escape(printable(text))
        .replace('\n', "&#10;")
        .replace('\t', "&#9;")
}
