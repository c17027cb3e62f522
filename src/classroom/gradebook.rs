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
const SPREADSHEET_DIGITS: usize = 15;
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

/// A header, and a row for each grade.
pub fn gradebook(grades: &[Grade]) -> String {
    // Without quotes, a spreadsheet that is set to semicolons would cut a name in two, and could
    // run the second part.
    let mut writer = WriterBuilder::new()
        .quote_style(QuoteStyle::NonNumeric)
        .from_writer(Vec::new());
    let header = HEADER.map(str::to_owned);
    for record in std::iter::once(header).chain(grades.iter().map(Grade::record)) {
        writer.write_record(record).expect("writing to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("writing to memory")).into_owned()
}

impl Grade {
    /// The cells under [`HEADER`].
    fn record(&self) -> [String; 8] {
        let [score, reach, low, high] = match self.result {
            Some((points, reach)) => [
                points.to_string(),
                format!("{:?}", reach.value()),
                format!("{:?}", reach.low()),
                format!("{:?}", reach.high()),
            ],
            None => Default::default(),
        };
        let [student, plan, flag, from] =
            [&self.student, &self.plan, &self.flag, &self.from].map(|text| text_cell(text));
        [student, score, reach, low, high, plan, flag, from]
    }
}

/// `text` after an apostrophe, if a spreadsheet would otherwise run it, or rewrite it as a number,
/// a date or a truth value. A student number that it would keep as it is gets no apostrophe, so
/// that a gradebook can match it.
fn text_cell(text: &str) -> String {
    let text = text.replace(char::is_control, " ").trim().to_owned();
    let lowercase = text.to_lowercase();
    let is_formula = text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let is_truth_value = lowercase == "true" || lowercase == "false";
    let is_rewritten = looks_like_number_or_date(&lowercase) && !is_plain_integer(&text);
    if is_formula || is_truth_value || is_rewritten {
        format!("'{text}")
    } else {
        text
    }
}

/// Whether it has a digit, and no words other than months, "am", "pm" and the "e" of an exponent.
fn looks_like_number_or_date(lowercase: &str) -> bool {
    let is_month =
        |word: &str| word.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(word));
    // The dash in an edge's name, "0–2", counts as a word, since no spreadsheet reads it as a date.
    let mut words = lowercase
        .split(|letter: char| !letter.is_alphabetic() && letter != '–')
        .filter(|word| !word.is_empty());
    lowercase.contains(char::is_numeric)
        && words.all(|word| is_month(word) || ["e", "am", "pm"].contains(&word))
}

/// Whether a spreadsheet reads it as a number and shows the same digits.
fn is_plain_integer(text: &str) -> bool {
    text.len() <= SPREADSHEET_DIGITS
        && !text.starts_with('0')
        && text.bytes().all(|byte| byte.is_ascii_digit())
}
