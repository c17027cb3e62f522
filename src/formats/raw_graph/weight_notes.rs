//! What the report and the errors say about the weights.

use super::fields::{EdgeField, EdgeValue};
use super::weight_choice::{
    could_be_probability, is_failure, is_probability, looks_like_failures, looks_like_probabilities,
};
use super::{RawEdge, RawGraph};
use crate::formats::Mapping;
use crate::formats::error::FormatError;
use crate::formats::import::report::{Choice, Occurrences};
use crate::formats::lexical::cell::{Spelling, UNCALCULATED, UNCALCULATED_ADVICE};
use crate::formats::lexical::quoting::{excerpt, quoted};
use crate::formats::lexical::vocabulary::{
    Meaning, is_unnamed, meaning, says_failure, says_hazard, says_score,
};

const OTHER_MAPPINGS: &str =
    "Weights can be mapped: as percent, as counts of tries, divided, or scaled to the largest.";

impl RawGraph {
    fn ends(&self, edge: u32) -> String {
        let RawEdge { u, v, .. } = self.edges[edge as usize];
        [u, v]
            .map(|end| excerpt(&self.vertices[end as usize].id, 30))
            .join(" – ")
    }

    /// Where an edge is listed: `line 7`.
    fn place(&self, edge: u32) -> String {
        format!(
            "{} {}",
            self.log.medium.line(),
            self.edges[edge as usize].line
        )
    }

    pub(super) fn bad_value(
        &self,
        edge: u32,
        value: &str,
        field: &EdgeField,
        mapping: Mapping,
    ) -> FormatError {
        let ends = self.ends(edge);
        let line = self.edges[edge as usize].line;
        if value == UNCALCULATED {
            return FormatError::at(
                line,
                format!(
                    "in {}, the edge {ends} has {UNCALCULATED_ADVICE}",
                    title(field)
                ),
            );
        }
        let value = quoted(value);
        let rule = self.rule(mapping);
        // No other mapping gets past a column of words.
        let advice = if field.entries.is_empty() && field.words > 0 {
            "; to do without it, choose the mapping \"uniform\""
        } else {
            ""
        };
        let message = format!(
            "the edge {ends} has {value} in {}, which is not {rule}{advice}",
            title(field)
        );
        FormatError::at(line, message).choose(Choice::Mapping)
    }

    /// What `mapping` takes.
    fn rule(&self, mapping: Mapping) -> String {
        let rule = match mapping {
            Mapping::Divided => return format!("a number above 0 and at most {}", self.divisor()),
            Mapping::Percent => "a percentage above 0 and at most 100",
            Mapping::Tries => "a whole number of tries, from 1",
            Mapping::Scaled => "a number above 0",
            Mapping::Failure => "a chance of failure, from 0 and below 1",
            _ => "a probability above 0 and at most 1",
        };
        rule.to_owned()
    }

    pub(super) fn explain(
        &mut self,
        field: &EdgeField,
        mapping: Mapping,
        was_asked: bool,
        missing: Occurrences,
    ) {
        let is_guess = !was_asked && meaning(&field.name) > Meaning::Failure;
        let role = match mapping {
            Mapping::Percent => "gives the probabilities, in percent",
            Mapping::Divided => &format!("gives the probabilities, divided by {}", self.divisor()),
            Mapping::Tries => "counts each edge's independent tries",
            Mapping::Scaled => "gives the probabilities, scaled so that the largest is 1",
            Mapping::Failure => {
                "gives the chances of failure, so each probability is 1 minus its value"
            }
            _ if is_guess => "is taken for the probabilities, since all its values lie in (0, 1]",
            _ => "gives the probabilities",
        };
        let text = format!("{} {role}.", subject(field));
        let is_odd_name = is_guess
            && (meaning(&field.name) == Meaning::Unknown && !is_unnamed(&field.name)
                || says_score(&field.name));
        if is_odd_name || !was_asked && mapping == Mapping::Failure && says_hazard(&field.name) {
            self.log.doubt(Choice::Mapping, text);
        } else if is_guess || !was_asked && mapping == Mapping::Failure {
            self.log.offer(Choice::Mapping, text);
        } else {
            self.log.tell(text);
        }
        if matches!(
            mapping,
            Mapping::Percent | Mapping::Divided | Mapping::Scaled
        ) && says_failure(&field.name)
        {
            let text = format!(
                "{} speaks of failure, but is read as the chance that an edge works.",
                subject(field)
            );
            self.log.doubt(Choice::Mapping, text);
        }
        if field.has_spelling(Spelling::DecimalComma) {
            self.log
                .tell("Read the commas in numbers as decimal points.");
        }
        if field.has_spelling(Spelling::EitherComma) {
            self.log.doubt(
                None,
                "Read numbers like 1,234 as thousands, though the comma could be a decimal point.",
            );
        }
        if field.varies {
            self.log.doubt(
                None,
                format!(
                    "Some edges have several values of {}; the first is used.",
                    title(field)
                ),
            );
        }
        if let Some(edges) = missing.phrase_for(self.log.medium, "edge") {
            self.log.doubt(
                None,
                format!(
                    "{} has no value for {edges}; the uniform probability applies.",
                    subject(field)
                ),
            );
        }
    }

    /// Says so where what could be the weights, under a general name or none, are mostly words.
    pub(super) fn explain_words(&mut self, fields: &[EdgeField]) {
        let could_weigh = |field: &&EdgeField| {
            meaning(&field.name) == Meaning::Weight
                || is_numbered(field) && !field.entries.is_empty()
        };
        self.explain_text(fields.iter().filter(could_weigh));
    }

    /// Says that the first of `fields` that holds text is ignored.
    pub(super) fn explain_text<'a>(&mut self, mut fields: impl Iterator<Item = &'a EdgeField>) {
        if let Some((field, (edge, word))) =
            fields.find_map(|it| Some((it, it.first_word.as_ref()?)))
        {
            let subject = subject(field);
            let word = quoted(word);
            let place = self.place(*edge);
            self.log.doubt(
                None,
                format!("{subject} is ignored, since it holds text such as {word} on {place}."),
            );
        }
    }

    fn divisor(&self) -> String {
        short(self.log.reading.divisor.unwrap_or(1.0))
    }

    pub(super) fn explain_rival(&mut self, field: &EdgeField, other: &EdgeField) {
        let sense = if meaning(&field.name) == Meaning::Probability {
            "the p-value of a test"
        } else {
            "a model's parameter"
        };
        let text = format!(
            "{} stands beside {}, so it may be {sense}. It is not taken for the probabilities.",
            subject(field),
            title(other)
        );
        self.log.doubt(Choice::Weight, text);
    }

    /// Says why the attribute that the user named gives no probabilities.
    pub(super) fn explain_unused(&mut self, field: &EdgeField) {
        let is_of_failure = says_failure(&field.name);
        let fits = |entry: EdgeValue| {
            if is_of_failure {
                is_failure(entry, field)
            } else {
                is_probability(entry.value)
            }
        };
        let number = field
            .entries
            .iter()
            .find(|&&entry| !fits(entry))
            .map(|&entry| (entry.edge, spelled(entry)));
        let reason = match number.or_else(|| field.first_word.clone()) {
            Some((edge, value)) => {
                let mapping = if is_of_failure {
                    Mapping::Failure
                } else {
                    Mapping::Probability
                };
                let ends = self.ends(edge);
                let place = self.place(edge);
                let value = quoted(&value);
                let rule = self.rule(mapping);
                format!("the edge {ends} ({place}) has {value}, which is not {rule}")
            }
            None if field.entries.is_empty() => "no edge has a value of its own".to_owned(),
            None if field.entries.iter().all(|entry| entry.value == 1.0) => {
                "it is 1 throughout, as in an unweighted graph".to_owned()
            }
            None => "its default value is no probability".to_owned(),
        };
        let is_never_working =
            |entry: &EdgeValue| entry.value == f64::from(u8::from(is_of_failure));
        let advice = if field
            .entries
            .iter()
            .filter(|&&entry| !fits(entry))
            .any(is_never_working)
        {
            " Leave out an edge that never works."
        } else {
            ""
        };
        self.log.doubt(
            Choice::Mapping,
            format!(
                "{} is not used, since {reason}.{advice} {OTHER_MAPPINGS}",
                subject(field)
            ),
        );
    }

    /// Says why the likeliest attribute gives no probabilities.
    pub(super) fn explain_uniform(&mut self, field: &EdgeField) {
        let count = self.edges.len();
        let is_of_failure =
            looks_like_failures(field, count) && field.values(count).any(|value| value > 0.0);
        if !could_be_probability(&field.name)
            && (is_of_failure || looks_like_probabilities(field, count))
        {
            let remark = if is_of_failure {
                "is not used. If it holds chances of failure, choose it as the weight, with the mapping \"failure\""
            } else {
                "lies in (0, 1], but its name is not that of a probability, so it is not taken for one"
            };
            let text = format!("{} {remark}.", subject(field));
            return if meaning(&field.name) == Meaning::Unknown {
                self.log.doubt(Choice::Weight, text)
            } else {
                self.log.offer(Choice::Weight, text)
            };
        }
        // Among many columns that are only kept, there is no reason to single one out.
        if !could_be_probability(&field.name)
            && (self.log.reading.weights.len() > 1 || meaning(&field.name) == Meaning::Quantity)
        {
            return;
        }
        let values = field.values(self.edges.len());
        let least = values.clone().fold(f64::MAX, f64::min);
        let most = values.fold(f64::MIN, f64::max);
        let outside: Vec<&EdgeValue> = field
            .entries
            .iter()
            .filter(|entry| !is_probability(entry.value))
            .collect();
        let unused = "so every edge takes the uniform probability";
        let subject = subject(field);
        if (least, most) == (1.0, 1.0) {
            self.log.offer(
                Choice::Mapping,
                format!("{subject} is 1 throughout, as in an unweighted graph, {unused}."),
            );
        } else if let Some(first) = outside.first().filter(|_| {
            could_be_probability(&field.name) && is_nearly_probabilities(field, outside.len())
        }) {
            let value = spelled(**first);
            let place = self.place(first.edge);
            let text = format!(
                "{subject} looks like probabilities, but {value} on {place} is not in (0, 1], {unused}."
            );
            self.log.doubt(Choice::Mapping, text);
        } else {
            let values = if least == most {
                format!(
                    "has only the value {}, which is not a probability",
                    short(most)
                )
            } else {
                format!(
                    "holds weights from {} to {}, which are not probabilities",
                    short(least),
                    short(most)
                )
            };
            self.log.offer(
                Choice::Mapping,
                format!("{subject} {values}, {unused}. {OTHER_MAPPINGS}"),
            );
        }
    }
}

fn is_nearly_probabilities(field: &EdgeField, outside: usize) -> bool {
    field
        .entries
        .iter()
        .filter(|entry| entry.value > 0.0 && entry.value < 1.0)
        .count()
        >= outside * 2
}

fn is_numbered(field: &EdgeField) -> bool {
    field
        .name
        .strip_prefix("column ")
        .is_some_and(|number| number.parse::<u32>().is_ok())
}

/// What the user knows it as, unless that is a name to put in quotes.
fn description(field: &EdgeField) -> Option<&str> {
    field.alias.or(is_numbered(field).then_some(&field.name))
}

fn title(field: &EdgeField) -> String {
    description(field).map_or_else(|| quoted(&field.name), str::to_owned)
}

/// The title at the start of a sentence.
pub(super) fn subject(field: &EdgeField) -> String {
    description(field).map_or_else(
        || quoted(&field.name),
        |words| words[..1].to_uppercase() + &words[1..],
    )
}

fn short(value: f64) -> String {
    if value == 0.0 || (1e-6..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

pub(super) fn spelled(entry: EdgeValue) -> String {
    match entry.spelling {
        Spelling::Percent => format!("{}%", short((entry.value * 1e8).round() / 1e6)),
        _ => short(entry.value),
    }
}
