//! What the report and the errors say about the weights.

use super::fields::{EdgeField, EdgeValue};
use super::weight_choice::{
    could_be_probability, is_failure, is_probability, looks_like_failures, looks_like_probabilities,
};
use super::{RawEdge, RawGraph};
use crate::formats::error::FormatError;
use crate::formats::lexical::cell::{NumberStyle, UNCALCULATED, UNCALCULATED_ADVICE};
use crate::formats::lexical::quoting::{excerpt, quoted};
use crate::formats::lexical::vocabulary::{
    Meaning, is_unnamed, meaning, mentions_failure, mentions_hazard, mentions_score,
};
use crate::formats::options::Mapping;
use crate::formats::report::{Choice, Occurrences};

const OTHER_MAPPINGS: &str =
    "Weights can be mapped: as percent, as counts of tries, divided, or scaled to the largest.";

impl RawGraph {
    /// An edge as messages name it: `a – b`.
    fn ends_text(&self, edge: u32) -> String {
        let RawEdge { u, v, .. } = self.edges[edge as usize];
        [u, v]
            .map(|end| excerpt(&self.vertices[end as usize].id, 30))
            .join(" – ")
    }

    /// Where an edge is listed: `line 7`.
    fn location_text(&self, edge: u32) -> String {
        format!(
            "{} {}",
            self.log.medium.line_noun(),
            self.edges[edge as usize].line
        )
    }

    /// The error for a `value` of `edge` that `mapping` cannot turn into a probability.
    pub(super) fn bad_value_error(
        &self,
        edge: u32,
        value: &str,
        field: &EdgeField,
        mapping: Mapping,
    ) -> FormatError {
        let ends_text = self.ends_text(edge);
        let line = self.edges[edge as usize].line;
        if value == UNCALCULATED {
            return FormatError::at(
                line,
                format!(
                    "in {}, the edge {ends_text} has {UNCALCULATED_ADVICE}",
                    field_title(field)
                ),
            );
        }
        let value = quoted(value);
        let valid_values = self.valid_values(mapping);
        // Every mapping but this one would fail on a column that holds only words.
        let advice = if field.entries.is_empty() && field.word_count > 0 {
            "; to ignore it, choose the mapping \"uniform\""
        } else {
            ""
        };
        let message = format!(
            "the edge {ends_text} has {value} in {}, which is not {valid_values}{advice}",
            field_title(field)
        );
        FormatError::at(line, message).with_choice(Choice::Mapping)
    }

    /// The values that `mapping` accepts, in words.
    fn valid_values(&self, mapping: Mapping) -> String {
        let valid_values = match mapping {
            Mapping::Divided => {
                return format!("a number above 0 and at most {}", self.divisor_text());
            }
            Mapping::Percent => "a percentage above 0 and at most 100",
            Mapping::Tries => "a whole number of tries, from 1",
            Mapping::Scaled => "a number above 0",
            Mapping::Failure => "a chance of failure, from 0 and below 1",
            _ => "a probability above 0 and at most 1",
        };
        valid_values.to_owned()
    }

    /// Reports how `field` gave the probabilities. `is_chosen` says that the user chose the
    /// attribute or the mapping, and `missing` counts the edges without a value.
    pub(super) fn explain_mapping(
        &mut self,
        field: &EdgeField,
        mapping: Mapping,
        is_chosen: bool,
        missing: Occurrences,
    ) {
        let is_guess = !is_chosen && !meaning(&field.name).is_chance();
        let role = match mapping {
            Mapping::Percent => "gives the probabilities, in percent",
            Mapping::Divided => &format!(
                "gives the probabilities, divided by {}",
                self.divisor_text()
            ),
            Mapping::Tries => "counts each edge's independent tries",
            Mapping::Scaled => "gives the probabilities, scaled so that the largest is 1",
            Mapping::Failure => {
                "gives the chances of failure, so each probability is 1 minus its value"
            }
            _ if is_guess => "is taken for the probabilities, since all its values lie in (0, 1]",
            _ => "gives the probabilities",
        };
        let text = format!("{} {role}.", sentence_subject(field));

        let has_doubtful_name = is_guess
            && (meaning(&field.name) == Meaning::Unknown && !is_unnamed(&field.name)
                || mentions_score(&field.name));
        if has_doubtful_name
            || !is_chosen && mapping == Mapping::Failure && mentions_hazard(&field.name)
        {
            self.log.note_doubt(Choice::Mapping, text);
        } else if is_guess || !is_chosen && mapping == Mapping::Failure {
            self.log.note_with_choice(Choice::Mapping, text);
        } else {
            self.log.note(text);
        }

        if matches!(
            mapping,
            Mapping::Percent | Mapping::Divided | Mapping::Scaled
        ) && mentions_failure(&field.name)
        {
            let text = format!(
                "{} is named as a failure, but is read as the chance that an edge works.",
                sentence_subject(field)
            );
            self.log.note_doubt(Choice::Mapping, text);
        }
        self.explain_values(field, missing);
    }

    /// Reports what was assumed about single values of `field`.
    fn explain_values(&mut self, field: &EdgeField, missing: Occurrences) {
        if field.has_style(NumberStyle::DecimalComma) {
            self.log
                .note("Read the commas in numbers as decimal points.");
        }
        if field.has_style(NumberStyle::AmbiguousComma) {
            self.log.note_doubt(
                None,
                "Read numbers like 1,234 as thousands, though the comma could be a decimal point.",
            );
        }
        if field.varies {
            self.log.note_doubt(
                None,
                format!(
                    "Some edges have several values of {}; the first is used.",
                    field_title(field)
                ),
            );
        }
        if let Some(edges) = missing.phrase_for(self.log.medium, "edge") {
            self.log.note_doubt(
                None,
                format!(
                    "{} has no value for {edges}; the uniform probability applies.",
                    sentence_subject(field)
                ),
            );
        }
    }

    /// Reports an attribute that could have been the weights, by its general name or its lack of
    /// one, but mostly holds words.
    pub(super) fn explain_words(&mut self, fields: &[EdgeField]) {
        let could_be_weights = |field: &&EdgeField| {
            meaning(&field.name) == Meaning::Weight
                || is_numbered(field) && !field.entries.is_empty()
        };
        self.explain_text(fields.iter().filter(could_be_weights));
    }

    /// Reports that the first of `fields` that holds text is ignored.
    pub(super) fn explain_text<'a>(&mut self, mut fields: impl Iterator<Item = &'a EdgeField>) {
        if let Some((field, (edge, word))) =
            fields.find_map(|field| Some((field, field.first_word.as_ref()?)))
        {
            let subject = sentence_subject(field);
            let word = quoted(word);
            let location_text = self.location_text(*edge);
            self.log.note_doubt(
                None,
                format!(
                    "{subject} is ignored, since it holds text such as {word} on {location_text}."
                ),
            );
        }
    }

    fn divisor_text(&self) -> String {
        number_text(self.log.reading.divisor.unwrap_or(1.0))
    }

    /// Reports that `field` is not used, because `other` gives its name another sense.
    pub(super) fn explain_contradiction(&mut self, field: &EdgeField, other: &EdgeField) {
        let sense = if meaning(&field.name) == Meaning::Probability {
            "the p-value of a test"
        } else {
            "a model's parameter"
        };
        let text = format!(
            "{} stands beside {}, so it may be {sense}. It is not taken for the probabilities.",
            sentence_subject(field),
            field_title(other)
        );
        self.log.note_doubt(Choice::Weight, text);
    }

    /// Reports why the attribute that the user chose gives no probabilities.
    pub(super) fn explain_unused(&mut self, field: &EdgeField) {
        let is_about_failure = mentions_failure(&field.name);
        let fits = |entry: EdgeValue| {
            if is_about_failure {
                is_failure(entry, field)
            } else {
                is_probability(entry.value)
            }
        };
        let bad_number = field
            .entries
            .iter()
            .find(|&&entry| !fits(entry))
            .map(|&entry| (entry.edge, value_text(entry)));
        let reason = match bad_number.or_else(|| field.first_word.clone()) {
            Some((edge, value)) => {
                let mapping = if is_about_failure {
                    Mapping::Failure
                } else {
                    Mapping::Probability
                };
                let ends_text = self.ends_text(edge);
                let location_text = self.location_text(edge);
                let value = quoted(&value);
                let valid_values = self.valid_values(mapping);
                format!(
                    "the edge {ends_text} ({location_text}) has {value}, which is not \
                     {valid_values}"
                )
            }
            None if field.entries.is_empty() => "no edge has a value of its own".to_owned(),
            None if field.entries.iter().all(|entry| entry.value == 1.0) => {
                "it is 1 throughout, as in an unweighted graph".to_owned()
            }
            None => "its default value is not a probability".to_owned(),
        };
        let never_works = if is_about_failure { 1.0 } else { 0.0 };
        let is_never_working = |entry: &EdgeValue| entry.value == never_works;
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
        self.log.note_doubt(
            Choice::Mapping,
            format!(
                "{} is not used, since {reason}.{advice} {OTHER_MAPPINGS}",
                sentence_subject(field)
            ),
        );
    }

    /// Reports why the likeliest attribute gives no probabilities.
    pub(super) fn explain_uniform(&mut self, field: &EdgeField) {
        let count = self.edges.len();
        let is_about_failure =
            looks_like_failures(field, count) && field.values(count).any(|value| value > 0.0);
        // The values would do, but the name does not allow it.
        if !could_be_probability(&field.name)
            && (is_about_failure || looks_like_probabilities(field, count))
        {
            let remark = if is_about_failure {
                "is not used. If it holds chances of failure, choose it as the weight, with the \
                 mapping \"failure\""
            } else {
                "lies in (0, 1], but its name is not that of a probability, so it is not taken \
                 for one"
            };
            let text = format!("{} {remark}.", sentence_subject(field));
            if meaning(&field.name) == Meaning::Unknown {
                self.log.note_doubt(Choice::Weight, text);
            } else {
                self.log.note_with_choice(Choice::Weight, text);
            }
            return;
        }
        // Among many columns that are only kept, there is no reason to single one out.
        if !could_be_probability(&field.name)
            && (self.log.reading.weights.len() > 1 || meaning(&field.name) == Meaning::Quantity)
        {
            return;
        }

        // The name would do, but the values do not.
        let values = field.values(self.edges.len());
        let smallest = values.clone().fold(f64::MAX, f64::min);
        let largest = values.fold(f64::MIN, f64::max);
        let outside: Vec<&EdgeValue> = field
            .entries
            .iter()
            .filter(|entry| !is_probability(entry.value))
            .collect();
        let consequence = "so every edge takes the uniform probability";
        let subject = sentence_subject(field);
        if (smallest, largest) == (1.0, 1.0) {
            self.log.note_with_choice(
                Choice::Mapping,
                format!("{subject} is 1 throughout, as in an unweighted graph, {consequence}."),
            );
        } else if let Some(first) = outside.first().filter(|_| {
            could_be_probability(&field.name) && is_nearly_probabilities(field, outside.len())
        }) {
            let value = value_text(**first);
            let location_text = self.location_text(first.edge);
            let text = format!(
                "{subject} looks like probabilities, but {value} on {location_text} is not in (0, \
                 1], {consequence}."
            );
            self.log.note_doubt(Choice::Mapping, text);
        } else {
            let values = if smallest == largest {
                format!(
                    "has only the value {}, which is not a probability",
                    number_text(largest)
                )
            } else {
                format!(
                    "holds weights from {} to {}, which are not probabilities",
                    number_text(smallest),
                    number_text(largest)
                )
            };
            self.log.note_with_choice(
                Choice::Mapping,
                format!("{subject} {values}, {consequence}. {OTHER_MAPPINGS}"),
            );
        }
    }
}

/// Whether values in (0, 1) outnumber the `outside` ones at least two to one.
fn is_nearly_probabilities(field: &EdgeField, outside: usize) -> bool {
    field
        .entries
        .iter()
        .filter(|entry| entry.value > 0.0 && entry.value < 1.0)
        .count()
        >= outside * 2
}

/// Whether the attribute is a column without a name, which we call `column 3` or the like.
fn is_numbered(field: &EdgeField) -> bool {
    field
        .name
        .strip_prefix("column ")
        .is_some_and(|number| number.parse::<u32>().is_ok())
}

/// What messages call the attribute, if that is a phrase of ours and so takes no quotes.
fn unquoted_title(field: &EdgeField) -> Option<&str> {
    field.alias.or(is_numbered(field).then_some(&field.name))
}

fn field_title(field: &EdgeField) -> String {
    unquoted_title(field).map_or_else(|| quoted(&field.name), str::to_owned)
}

/// Like [`field_title`], for the start of a sentence.
pub(super) fn sentence_subject(field: &EdgeField) -> String {
    unquoted_title(field).map_or_else(
        || quoted(&field.name),
        |words| words[..1].to_uppercase() + &words[1..],
    )
}

/// A number for a message, with an exponent only if it is very large or very small.
fn number_text(value: f64) -> String {
    if value == 0.0 || (1e-6..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// A value for a message, with its percent sign if it had one.
pub(super) fn value_text(entry: EdgeValue) -> String {
    match entry.style {
        NumberStyle::Percent => format!("{}%", number_text((entry.value * 1e8).round() / 1e6)),
        _ => number_text(entry.value),
    }
}
