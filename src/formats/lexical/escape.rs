//! Users' text as a written file can carry it.

use std::borrow::Cow;

/// `text` with a visible symbol for each control character that XML, DOT or CSV could not carry.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unfit = |letter: char| {
        letter < ' ' && !matches!(letter, '\n' | '\t') || matches!(letter, '\u{fffe}' | '\u{ffff}')
    };
    let symbol = |letter: char| {
        char::from_u32(0x2400 + u32::from(letter))
            .filter(|_| letter < ' ')
            .unwrap_or('\u{fffd}')
    };
    if text.contains(is_unfit) {
        text.chars()
            .map(|it| if is_unfit(it) { symbol(it) } else { it })
            .collect()
    } else {
        text.into()
    }
}

/// `text` as it may stand in an XML attribute or element.
pub fn xml_text(text: &str) -> String {
    quick_xml::escape::escape(printable(text))
        .replace('\n', "&#10;")
        .replace('\t', "&#9;")
}
