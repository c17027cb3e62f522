//! Excel's number formats, as far as they bear on what a number means.

use calamine::{ExcelDateTime, ExcelDateTimeType};

use super::percentage;

/// The longest code that Excel allows.
const MAX_CODE: usize = 255;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum NumberFormat {
    #[default]
    Plain,
    /// 0.5 is shown as 50%.
    Percentage,
    /// The sign is only written after the number, so 0.5 is shown as 0.5%.
    PercentSign,
    /// Zeros and hyphens, as in `000-00`.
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
        let mut signs = String::new();
        let mut literals = String::new();
        let mut letters = code.chars().take(MAX_CODE);
        let mut is_duration = false;
        while let Some(letter) = letters.next().filter(|&letter| letter != ';') {
            match letter {
                '"' => literals.extend(letters.by_ref().take_while(|&next| next != '"')),
                '\\' => match letters.next() {
                    Some('-') => signs.push('-'),
                    next => literals.extend(next),
                },
                // The next character only makes room.
                '_' | '*' => drop(letters.next()),
                // A colour, a condition or a locale; or `[h]`, the hours that have passed.
                '[' => {
                    let inner: String = letters.by_ref().take_while(|&next| next != ']').collect();
                    is_duration |= inner.chars().all(|unit| "hmsHMS".contains(unit));
                }
                _ => signs.push(letter.to_ascii_lowercase()),
            }
        }
        if signs.contains('%') {
            Self::Percentage
        } else if literals.trim() == "%" {
            Self::PercentSign
        } else if signs.starts_with("00")
            && literals.is_empty()
            && signs.chars().all(|sign| "0-".contains(sign))
        {
            Self::Padded(signs)
        } else if !is_duration
            && signs.contains(['d', 'm', 'y', 'h', 's'])
            && !signs.contains(['#', '?', 'n'])
        {
            Self::Date
        } else {
            Self::Plain
        }
    }

    /// With `is_1904`, the workbook counts its days from that year.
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

fn padded(number: f64, pattern: &str) -> String {
    let width = pattern.matches('0').count();
    let digits = format!("{number:0width$}");
    if number < 0.0 || number.fract() != 0.0 || digits.len() != width {
        return number.to_string();
    }
    let mut digits = digits.chars();
    pattern
        .chars()
        .filter_map(|sign| {
            if sign == '0' {
                digits.next()
            } else {
                Some(sign)
            }
        })
        .collect()
}

/// As in ISO 8601.
pub fn date(moment: &ExcelDateTime) -> String {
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
