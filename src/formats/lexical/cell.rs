//! Names and numbers as people type them.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::graph::percent_to_fraction;

/// Strips whitespace, and the invisible characters that copying and pasting leaves behind.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|character: char| {
        character.is_whitespace()
            || matches!(
                character,
                '\0' | '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}'
            )
    })
}

/// Gives one spelling to names that look the same: trimmed, with ordinary spaces, and in Unicode's
/// composed form (NFC).
pub fn normalize_name(name: &str) -> Cow<'_, str> {
    let name = trim(name);
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    let ordinary_space = |character| match character {
        '\u{a0}' | '\u{202f}' => ' ',
        other => other,
    };
    Cow::Owned(name.nfc().map(ordinary_space).collect())
}

/// Whether a spreadsheet would run `text` as a formula, ignoring any leading apostrophes.
fn is_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.starts_with(['=', '+', '-', '@']) && !bare.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Whether `name` must be enclosed in apostrophes to survive being read back. It must if
/// [`normalize_name`] would change it, or if it already looks like an enclosed name.
fn needs_wrapping(mut name: &str) -> bool {
    while let Some(inner) = name
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
    {
        name = inner;
    }
    name.is_empty() || normalize_name(name) != name || is_formula(name) && name.ends_with('\'')
}

/// Writes a name as a cell that no spreadsheet runs as a formula, and that [`unescape_cell`] reads
/// back exactly.
pub fn escape_cell(name: &str) -> Cow<'_, str> {
    if needs_wrapping(name) {
        Cow::Owned(format!("'{name}'"))
    } else if is_formula(name) {
        Cow::Owned(format!("'{name}"))
    } else {
        Cow::Borrowed(name)
    }
}

/// The name in a trimmed cell. This is the inverse of [`escape_cell`].
pub fn unescape_cell(cell: &str) -> Cow<'_, str> {
    let Some(rest) = cell.strip_prefix('\'') else {
        return normalize_name(cell);
    };
    match rest
        .strip_suffix('\'')
        .filter(|inner| needs_wrapping(inner))
    {
        Some(inner) => Cow::Borrowed(inner),
        None if is_formula(rest) => normalize_name(rest),
        None => normalize_name(cell),
    }
}

/// How a number was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberStyle {
    Plain,
    /// With a percent sign. The parsed value is already divided by 100.
    Percent,
    DecimalComma,
    /// Like 1,234, where the comma could be a decimal point or separate thousands. The parsed value
    /// takes it as a decimal point.
    AmbiguousComma,
}

/// Parses a finite number as people write it: `0.5`, `5e-1`, `0,5`, `50 %`, `1,234.5`, `1.234,5` or
/// `1 234`. Full-width digits are accepted.
pub fn parse_styled_number(text: &str) -> Option<(f64, NumberStyle)> {
    let parse_finite = |digits: &str| digits.parse::<f64>().ok().filter(|value| value.is_finite());
    if let Some(value) = parse_finite(text) {
        return Some((value, NumberStyle::Plain));
    }
    if text.is_empty()
        || text.len() > 64
        || text.starts_with(|character: char| character.is_ascii_alphabetic())
    {
        return None;
    }
    // NFKC turns full-width digits and signs into ASCII.
    let plain: String = trim(text)
        .nfkc()
        .map(|character| if character == '−' { '-' } else { character })
        .collect();
    let percent = plain.strip_suffix('%').map(str::trim_end);
    let digits = percent.unwrap_or(&plain);

    // A comma is the decimal point if it follows every dot, or is the only separator.
    let point = match (digits.rfind(','), digits.rfind('.')) {
        (Some(comma), Some(dot)) if comma > dot => ',',
        (Some(_), None) if digits.matches(',').count() == 1 => ',',
        _ => '.',
    };
    let (whole, fraction) = digits
        .split_once(point)
        .map_or((digits, None), |(whole, rest)| (whole, Some(rest)));

    // Any separators in the whole part must group its digits by thousands.
    let groups: Vec<&str> = whole.split([',', '.', ' ', '\'']).collect();
    let leading_digits = groups[0].trim_start_matches(['-', '+']).as_bytes();
    let could_lead_thousands =
        leading_digits.len() <= 3 && matches!(leading_digits.first(), Some(b'1'..=b'9'));
    let is_grouped_by_thousands =
        could_lead_thousands && groups[1..].iter().all(|group| group.len() == 3);
    if groups.len() > 1 && !is_grouped_by_thousands {
        return None;
    }

    let mut canonical = groups.concat();
    if let Some(fraction) = fraction {
        canonical.extend([".", fraction]);
    }
    let value = parse_finite(&canonical)?;
    let could_be_thousands = could_lead_thousands
        && groups.len() == 1
        && fraction.is_some_and(|digits| digits.len() == 3);
    Some(match point {
        _ if percent.is_some() => (percent_to_fraction(value), NumberStyle::Percent),
        ',' if could_be_thousands => (value, NumberStyle::AmbiguousComma),
        ',' => (value, NumberStyle::DecimalComma),
        _ => (value, NumberStyle::Plain),
    })
}

/// Like [`parse_styled_number`], without the style.
pub fn parse_number(text: &str) -> Option<f64> {
    parse_styled_number(text).map(|(value, _)| value)
}

pub fn is_number(text: &str) -> bool {
    parse_styled_number(text).is_some()
}

/// Whether `text` is what a program writes where a computation gave no finite number.
pub fn is_placeholder(text: &str) -> bool {
    const WORDS: [&str; 9] = [
        "na", "n/a", "#n/a", "nan", "null", "none", "inf", "infinity", "#div/0!",
    ];
    WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Whether `text` says that there is no value.
pub fn is_missing(text: &str) -> bool {
    ["na", "n/a", "nan", "null", "none", "-"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word))
}

/// Whether `text` starts as a date or a time of day does: `2024-03-01`, `1/3/2024`, `12:30`.
pub fn is_date_or_time(text: &str) -> bool {
    let first_word = text.split([' ', 'T']).next().unwrap_or_default();
    // The number of digits in each field, if the fields hold nothing else.
    let field_lengths = |separator: char| -> Option<Vec<usize>> {
        let digit_count = |field: &str| {
            field
                .bytes()
                .all(|byte| byte.is_ascii_digit())
                .then_some(field.len())
        };
        first_word
            .split(separator)
            .take(4)
            .map(digit_count)
            .collect()
    };
    let is_date = |separator| {
        matches!(
            field_lengths(separator).as_deref(),
            Some([4, 2, 2] | [1 | 2, 1 | 2, 4])
        )
    };
    let is_time = || matches!(field_lengths(':').as_deref(), Some([2, 2] | [1 | 2, 2, 2]));
    ['-', '/', '.'].into_iter().any(is_date) || is_time()
}

/// The text that we put in a sheet's cell for a formula whose value the workbook does not store.
pub const UNCALCULATED: &str = "#UNCALCULATED";

/// What to do about [`UNCALCULATED`].
pub const UNCALCULATED_ADVICE: &str =
    "a formula with no stored value. Open the workbook in a spreadsheet program and save it again";
