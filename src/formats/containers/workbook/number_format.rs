//! Excel's number formats, as far as they affect what a number means.

use calamine::{ExcelDateTime, ExcelDateTimeType};

/// The longest format code that Excel allows, in characters.
const MAX_CODE_LENGTH: usize = 255;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum NumberFormat {
    #[default]
    Plain,
    /// 0.5 is shown as 50%.
    Percentage,
    /// The percent sign is literal text after the number, so 0.5 is shown as 0.5%.
    PercentSign,
    /// A pattern of zeros and hyphens, as in `000-00`.
    Padded(String),
    Date,
}

impl NumberFormat {
    /// One of the formats that a workbook names only by a number.
    pub fn built_in(id: u32) -> Self {
        match id {
            9 | 10 => Self::Percentage,
            14..=22 | 27..=36 | 45 | 47 | 50..=58 => Self::Date,
            _ => Self::Plain,
        }
    }

    /// The format of a positive number under a code such as `0.0%;[Red]-0.0%`.
    pub fn from_code(code: &str) -> Self {
        // Split the code's first section into formatting symbols and literal text.
        let mut symbols = String::new();
        let mut literals = String::new();
        let mut characters = code.chars().take(MAX_CODE_LENGTH);
        let mut is_duration = false;
        while let Some(character) = characters.next().filter(|&character| character != ';') {
            match character {
                '"' => literals.extend(characters.by_ref().take_while(|&next| next != '"')),
                '\\' => match characters.next() {
                    Some('-') => symbols.push('-'),
                    next => literals.extend(next),
                },
                // The next character only sets padding.
                '_' | '*' => drop(characters.next()),
                // A colour, a condition or a locale; or `[h]`, the hours that have passed.
                '[' => {
                    let inner: String = characters
                        .by_ref()
                        .take_while(|&next| next != ']')
                        .collect();
                    is_duration |= inner.chars().all(|unit| "hmsHMS".contains(unit));
                }
                _ => symbols.push(character.to_ascii_lowercase()),
            }
        }

        if symbols.contains('%') {
            Self::Percentage
        } else if literals.trim() == "%" {
            Self::PercentSign
        } else if symbols.starts_with("00")
            && literals.is_empty()
            && symbols.chars().all(|symbol| "0-".contains(symbol))
        {
            Self::Padded(symbols)
        } else if !is_duration
            && symbols.contains(['d', 'm', 'y', 'h', 's'])
            && !symbols.contains(['#', '?', 'n'])
        {
            Self::Date
        } else {
            Self::Plain
        }
    }

    /// `number` as the sheet shows it. With `is_1904`, the workbook counts its days from 1904 and
    /// not from 1900.
    pub fn show(&self, number: f64, is_1904: bool) -> String {
        match self {
            Self::Plain => number.to_string(),
            Self::Percentage => percentage(number),
            Self::PercentSign => format!("{number}%"),
            Self::Padded(pattern) => padded(number, pattern),
            Self::Date => date(&ExcelDateTime::new(
                number,
                ExcelDateTimeType::DateTime,
                is_1904,
            )),
        }
    }
}

/// `fraction` as a percentage with all its digits. The point is moved in the decimal text, since
/// multiplying by 100 would add rounding error.
pub fn percentage(fraction: f64) -> String {
    let percent = format!("{fraction}e2").parse().unwrap_or(fraction * 100.0);
    format!("{percent}%")
}

/// Fills the zeros of `pattern` with the digits of `number`, if it is whole and fits.
fn padded(number: f64, pattern: &str) -> String {
    let width = pattern.matches('0').count();
    let digits = format!("{number:0width$}");
    if number < 0.0 || number.fract() != 0.0 || digits.len() != width {
        return number.to_string();
    }
    let mut digits = digits.chars();
    pattern
        .chars()
        .filter_map(|symbol| {
            if symbol == '0' {
                digits.next()
            } else {
                Some(symbol)
            }
        })
        .collect()
}

/// A date, a time of day, or both, as in ISO 8601.
pub fn date(moment: &ExcelDateTime) -> String {
    // The serial number of 31 December 9999.
    const LAST_DAY: f64 = 2_958_465.0;
    let days = moment.as_f64();
    if moment.is_duration() || !(0.0..=LAST_DAY).contains(&days) {
        return days.to_string();
    }
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    let time = format!("{hour:02}:{minute:02}:{second:02}");
    match (days < 1.0, days.fract() == 0.0) {
        (true, _) => time,
        (_, true) => date,
        _ => format!("{date} {time}"),
    }
}
