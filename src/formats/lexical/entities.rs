//! Decodes character references such as `&amp;` and `&#233;`, which XML, GML and DOT labels use.

use std::borrow::Cow;

/// The names of the characters from U+00A0 to U+00FF.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
    reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
    frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave \
    Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml \
    divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// The character that `&name;` stands for.
fn referenced_char(name: &str) -> Option<char> {
    char::from_u32(code_point(name)?)
}

fn code_point(name: &str) -> Option<u32> {
    Some(match name.strip_prefix('#') {
        Some(hex) if hex.starts_with(['x', 'X']) => u32::from_str_radix(&hex[1..], 16).ok()?,
        Some(decimal) => decimal.parse().ok()?,
        None => match name {
            "amp" => '&'.into(),
            "lt" => '<'.into(),
            "gt" => '>'.into(),
            "quot" => '"'.into(),
            "apos" => '\''.into(),
            _ => 0xa0 + LATIN_1.split(' ').position(|known| known == name)? as u32,
        },
    })
}

/// Replaces each reference. An `&` that starts none stays as it is.
pub fn decode(text: &str) -> Cow<'_, str> {
    // Each part after the first is what follows one `&`.
    let mut parts = text.split('&').peekable();
    let first = parts.next().unwrap_or_default();
    if first.len() == text.len() {
        return Cow::Borrowed(text);
    }
    let mut decoded = first.to_owned();
    while let Some(part) = parts.next() {
        let mut reference = part
            .split_once(';')
            .and_then(|(name, rest)| Some((referenced_char(name)?, rest)));
        // Java writes a character past U+FFFF as its two halves in UTF-16.
        if reference.is_none()
            && let Some(joined) = parts.peek().and_then(|next| surrogate_pair(part, next))
        {
            reference = Some(joined);
            parts.next();
        }
        let (character, rest) = reference.unwrap_or(('&', part));
        decoded.push(character);
        decoded.push_str(rest);
    }
    Cow::Owned(decoded)
}

/// The character whose two UTF-16 surrogates `first` and `second` refer to, and the text after it.
fn surrogate_pair<'a>(first: &str, second: &'a str) -> Option<(char, &'a str)> {
    let unit = |name: &str| u16::try_from(code_point(name)?).ok();
    let (name, rest) = second.split_once(';')?;
    let surrogates = [unit(first.strip_suffix(';')?)?, unit(name)?];
    let decoded = char::decode_utf16(surrogates).next()?.ok()?;
    Some((decoded, rest))
}
