//! Names and numbers as people type them.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::graph::hundredth;

/// Strips blanks, and the invisible marks that copying leaves.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|letter: char| {
        letter.is_whitespace()
            || matches!(
                letter,
                '\0' | '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}'
            )
    })
}

/// One spelling for names that look the same: trimmed, with plain spaces and composed accents.
pub fn clean(name: &str) -> Cow<'_, str> {
    let name = trim(name);
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    Cow::Owned(
        name.nfc()
            .map(|letter| {
                if matches!(letter, '\u{a0}' | '\u{202f}') {
                    ' '
                } else {
                    letter
                }
            })
            .collect(),
    )
}

/// Whether a spreadsheet would run `text`, or would if the apostrophes before it were gone.
fn is_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.starts_with(['=', '+', '-', '@']) && !bare.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Whether `name` would lose something to [`clean`], or looks like such a name in apostrophes.
fn needs_wrapping(mut name: &str) -> bool {
    while let Some(inner) = name
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
    {
        name = inner;
    }
    name.is_empty() || clean(name) != name || is_formula(name) && name.ends_with('\'')
}

/// A name as a cell that no spreadsheet runs and that [`unguard`] reads back exactly.
pub fn guard(name: &str) -> Cow<'_, str> {
    if needs_wrapping(name) {
        Cow::Owned(format!("'{name}'"))
    } else if is_formula(name) {
        Cow::Owned(format!("'{name}"))
    } else {
        Cow::Borrowed(name)
    }
}

/// The name in a trimmed cell.
pub fn unguard(cell: &str) -> Cow<'_, str> {
    let Some(rest) = cell.strip_prefix('\'') else {
        return clean(cell);
    };
    match rest
        .strip_suffix('\'')
        .filter(|inner| needs_wrapping(inner))
    {
        Some(inner) => Cow::Borrowed(inner),
        None if is_formula(rest) => clean(rest),
        None => clean(cell),
    }
}

/// How a number was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Plain,
    /// With a percent sign. The value is divided already.
    Percent,
    DecimalComma,
    /// Like 1,234, where the comma may as well part thousands. The value takes it as decimal.
    EitherComma,
}

/// Reads a finite number: `0.5`, `5e-1`, `0,5`, `50 %`, `1,234.5`, `1.234,5`, `1 234`, in digits of either width.
pub fn spelled_number(text: &str) -> Option<(f64, Spelling)> {
    let finite = |digits: &str| digits.parse::<f64>().ok().filter(|value| value.is_finite());
    if let Some(value) = finite(text) {
        return Some((value, Spelling::Plain));
    }
    if text.is_empty()
        || text.len() > 64
        || text.starts_with(|letter: char| letter.is_ascii_alphabetic())
    {
        return None;
    }
    let plain: String = trim(text)
        .nfkc()
        .map(|letter| if letter == '−' { '-' } else { letter })
        .collect();
    let percent = plain.strip_suffix('%').map(str::trim_end);
    let digits = percent.unwrap_or(&plain);
    let point = match (digits.rfind(','), digits.rfind('.')) {
        (Some(comma), Some(dot)) if comma > dot => ',',
        (Some(_), None) if digits.matches(',').count() == 1 => ',',
        _ => '.',
    };
    let (whole, fraction) = digits
        .split_once(point)
        .map_or((digits, None), |(whole, rest)| (whole, Some(rest)));
    let groups: Vec<&str> = whole.split([',', '.', ' ', '\'']).collect();
    let leads = matches!(groups[0].trim_start_matches(['-', '+']).as_bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 3);
    if groups.len() > 1 && !(leads && groups[1..].iter().all(|group| group.len() == 3)) {
        return None;
    }
    let value =
        finite(&(groups.concat() + &fraction.map(|rest| format!(".{rest}")).unwrap_or_default()))?;
    Some(match point {
        _ if percent.is_some() => (hundredth(value), Spelling::Percent),
        ',' if leads && groups.len() == 1 && fraction.is_some_and(|it| it.len() == 3) => {
            (value, Spelling::EitherComma)
        }
        ',' => (value, Spelling::DecimalComma),
        _ => (value, Spelling::Plain),
    })
}

pub fn number(text: &str) -> Option<f64> {
    spelled_number(text).map(|(value, _)| value)
}

pub fn is_number(text: &str) -> bool {
    spelled_number(text).is_some()
}

/// Whether `text` is what programs write in place of a number that they lack.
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
    let first = text.split([' ', 'T']).next().unwrap_or_default();
    let lengths = |mark: char| -> Option<Vec<usize>> {
        first
            .split(mark)
            .take(4)
            .map(|part| {
                part.bytes()
                    .all(|it| it.is_ascii_digit())
                    .then_some(part.len())
            })
            .collect()
    };
    ['-', '/', '.'].into_iter().any(|mark| {
        matches!(
            lengths(mark).as_deref(),
            Some([4, 2, 2] | [1 | 2, 1 | 2, 4])
        )
    }) || matches!(lengths(':').as_deref(), Some([2, 2] | [1 | 2, 2, 2]))
}

/// What stands in a sheet's cell for a formula whose value the workbook does not hold.
pub const UNCALCULATED: &str = "#UNCALCULATED";

/// What to do about [`UNCALCULATED`].
pub const UNCALCULATED_ADVICE: &str =
    "a formula with no stored value. Open the workbook in a spreadsheet program and save it again";
