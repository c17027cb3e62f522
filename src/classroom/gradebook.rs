//! A class's scores as CSV, for a gradebook.

use csv::{QuoteStyle, WriterBuilder};
use serde::{Deserialize, Serialize};

use crate::oracle::Estimate;

const HEADER: [&str; 8] = [
    "name",
    "score",
    "reach",
    "reach_low",
    "reach_high",
    "plan",
    "flag",
    "from",
];
/// A spreadsheet keeps this many digits of a number.
const MOST_DIGITS: usize = 15;
const MONTHS: &str =
    "january february march april may june july august september october november december";

/// One row of the gradebook.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    pub student: String,
    /// The points out of 100 and the plan's reach, unless the answer is not scored.
    pub result: Option<(u32, Estimate)>,
    pub plan: String,
    pub flag: String,
    pub from: String,
}

pub fn gradebook(grades: &[Grade]) -> String {
    // Without quotes, a spreadsheet that is set to semicolons would cut a name in two, and could run the second part.
    let mut writer = WriterBuilder::new()
        .quote_style(QuoteStyle::NonNumeric)
        .from_writer(Vec::new());
    let row = |Grade {
                   student,
                   result,
                   plan,
                   flag,
                   from,
               }: &Grade| {
        let [score, reach, low, high] = result.map_or_else(Default::default, |(points, reach)| {
            let [value, low, high] =
                [reach.value(), reach.low(), reach.high()].map(|value| format!("{value:?}"));
            [points.to_string(), value, low, high]
        });
        [
            as_text(student),
            score,
            reach,
            low,
            high,
            as_text(plan),
            as_text(flag),
            as_text(from),
        ]
    };
    for record in std::iter::once(HEADER.map(str::to_owned)).chain(grades.iter().map(row)) {
        writer.write_record(record).expect("memory takes all");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes all")).into_owned()
}

/// `text` after an apostrophe, if a spreadsheet would otherwise run it, or rewrite it as a number, a date or a truth
/// value. A student number that it would keep as it is stays bare, so that a gradebook can match it.
fn as_text(text: &str) -> String {
    let text = text.replace(char::is_control, " ").trim().to_owned();
    let lower = text.to_lowercase();
    let is_kept = text.len() <= MOST_DIGITS
        && !text.starts_with('0')
        && text.bytes().all(|sign| sign.is_ascii_digit());
    let is_month =
        |word: &str| word.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(word));
    let mut words = lower
        .split(|letter: char| !letter.is_alphabetic() && letter != '–')
        .filter(|word| !word.is_empty());
    let is_value = text.contains(char::is_numeric)
        && words.all(|word| is_month(word) || ["e", "am", "pm"].contains(&word));
    let is_formula = text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula || is_value && !is_kept || lower == "true" || lower == "false" {
        format!("'{text}")
    } else {
        text
    }
}
