//! Decides which attribute holds the weights, and what its numbers mean.

use super::fields::{EdgeField, EdgeValue};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::{NumberStyle, is_missing};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::lexical::vocabulary::{
    Meaning, is_availability, is_in_list, is_statistic, is_unnamed, meaning, mentions_failure,
    mentions_percent, name_key,
};
use crate::formats::options::Mapping;
use crate::formats::report::{Choice, Reading};

pub(super) fn is_probability(value: f64) -> bool {
    value > 0.0 && value <= 1.0
}

/// Whether `value` can be a number of independent tries.
pub(super) fn is_tries(value: f64) -> bool {
    value.fract() == 0.0 && (1.0..=f64::from(u32::MAX)).contains(&value)
}

/// Whether every value can be a number of tries.
pub(super) fn is_count(field: &EdgeField, edge_count: usize) -> bool {
    field.word_count == 0 && !field.entries.is_empty() && field.values(edge_count).all(is_tries)
}

/// Whether at least half of the values are numbers.
pub(super) fn is_numeric(field: &EdgeField, edge_count: usize) -> bool {
    field.values(edge_count).next().is_some() && field.entries.len() >= field.word_count
}

/// Whether all values lie in (0, 1]. A column of ones does not count, since that is how tools write
/// an unweighted graph.
pub(super) fn looks_like_probabilities(field: &EdgeField, edge_count: usize) -> bool {
    let mut values = field.values(edge_count);
    is_numeric(field, edge_count)
        && values.clone().all(is_probability)
        && (values.any(|value| value < 1.0) || field.has_style(NumberStyle::Percent))
}

/// Whether `entry` could be a chance of failure in `field`.
pub(super) fn is_failure(entry: EdgeValue, field: &EdgeField) -> bool {
    let is_in_percent = || entry.style != NumberStyle::Percent && mentions_percent(&field.name);
    (0.0..1.0).contains(&entry.value) || (0.0..100.0).contains(&entry.value) && is_in_percent()
}

pub(super) fn looks_like_failures(field: &EdgeField, edge_count: usize) -> bool {
    mentions_failure(&field.name)
        && field.word_count == 0
        && field.values(edge_count).next().is_some()
        && field
            .default
            .is_none_or(|value| (0.0..1.0).contains(&value))
        && field.entries.iter().all(|&entry| is_failure(entry, field))
}

/// Whether `field` is called `p`, and holds values that are all significant at the 5% level and
/// differ by a factor of 30 or more.
pub(super) fn looks_like_p_values(field: &EdgeField, edge_count: usize) -> bool {
    let smallest = field.values(edge_count).fold(1.0, f64::min);
    let largest = field.values(edge_count).fold(0.0, f64::max);
    name_key(&field.name) == "p" && largest <= 0.05 && smallest * 30.0 <= largest
}

/// Why an attribute could hold the weights, with the strongest reason first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// It is named as a probability and holds numbers.
    NameAndNumbers,
    /// Its name marks it, but its values need a mapping or will be refused.
    NameOnly,
    /// Its values lie in (0, 1].
    Range,
    /// It merely holds numbers. It is chosen so that the mappings can be offered on it.
    Numbers,
}

fn evidence(field: &EdgeField, edge_count: usize) -> Option<Evidence> {
    let meaning = meaning(&field.name);
    if meaning == Meaning::NoWeight || abbreviates_text(field) {
        return None;
    }
    // Words under `probability` are bad values, while words under `probability_source` are just
    // text about probabilities.
    let is_one_word = field.name.chars().all(char::is_alphabetic);
    let has_bad_values = field.word_count > 0 && (is_one_word || !field.entries.is_empty());
    if meaning.is_chance() && is_numeric(field, edge_count) {
        Some(Evidence::NameAndNumbers)
    } else if (meaning.is_chance() && has_bad_values) || is_in_thousandths(field, edge_count) {
        Some(Evidence::NameOnly)
    } else if looks_like_probabilities(field, edge_count) {
        Some(Evidence::Range)
    } else if is_numeric(field, edge_count) && field.name != "label" {
        Some(Evidence::Numbers)
    } else {
        None
    }
}

/// The attribute with the strongest [`Evidence`]. Ties go to the better name, then to the first.
pub(super) fn choose_field(fields: &[EdgeField], edge_count: usize) -> Option<&EdgeField> {
    let rank = |field: &EdgeField| {
        Some((
            evidence(field, edge_count)?,
            meaning(&field.name),
            !has_standard_name(field),
            !could_be_probability(&field.name),
        ))
    };
    let ranked = fields
        .iter()
        .filter_map(|field| Some((rank(field)?, field)));
    ranked
        .min_by(|(one, _), (other, _)| one.cmp(other))
        .map(|(_, field)| field)
}

/// Whether a column named `p` or `Pr` holds only words, so that its name is short for something
/// other than a probability.
pub(super) fn abbreviates_text(field: &EdgeField) -> bool {
    let is_word =
        |(_, text): &(u32, String)| text.starts_with(char::is_alphabetic) && !is_missing(text);
    is_in_list(&name_key(&field.name), "p pr")
        && field.entries.is_empty()
        && field.first_word.as_ref().is_some_and(is_word)
}

/// Whether the name is the usual one with no qualifier, which is preferred to others of its
/// meaning.
pub(super) fn has_standard_name(field: &EdgeField) -> bool {
    matches!(
        name_key(&field.name).as_str(),
        "probability" | "prob" | "weight" | "combinedscore"
    )
}

/// Whether numbers in (0, 1] may be taken for probabilities under this name. `label` counts, since
/// drawing programs keep weights there.
pub(super) fn could_be_probability(name: &str) -> bool {
    meaning(name).is_chance_or_weight() || is_unnamed(name) || name_key(name) == "label"
}

/// Whether this is the score of the STRING database, whose downloads give it as a whole number up
/// to 1,000.
fn is_in_thousandths(field: &EdgeField, edge_count: usize) -> bool {
    name_key(&field.name) == "combinedscore"
        && is_count(field, edge_count)
        && field.values(edge_count).all(|value| value <= 1000.0)
        && field.values(edge_count).any(|value| value > 1.0)
}

/// The attribute that gives the name of `field` another sense: a test statistic beside `p`, or
/// `beta` beside `alpha`.
pub(super) fn contradicting_field<'a>(
    field: &EdgeField,
    fields: &'a [EdgeField],
) -> Option<&'a EdgeField> {
    let has_fractions =
        |other: &EdgeField| other.entries.iter().any(|entry| entry.value.fract() != 0.0);
    // In reliability, q is 1 − p.
    let is_complement = |other: &EdgeField| {
        name_key(&other.name) == "q"
            && field
                .entries
                .iter()
                .zip(&other.entries)
                .all(|(p, q)| (p.value + q.value - 1.0).abs() < 1e-6)
    };
    let is_signed_weight = |other: &EdgeField| {
        meaning(&other.name) == Meaning::Weight
            && other.entries.iter().any(|entry| entry.value < 0.0)
    };
    match name_key(&field.name).as_str() {
        "p" | "pr" => fields.iter().find(|other| {
            (is_statistic(&other.name) || is_signed_weight(other))
                && has_fractions(other)
                && !is_complement(other)
        }),
        "alpha" => fields.iter().find(|other| name_key(&other.name) == "beta"),
        _ => None,
    }
}

/// The mapping that the name and the values suggest. If the user chose the attribute (`is_chosen`),
/// suitable values are enough, whatever the name.
pub(super) fn natural_mapping(field: &EdgeField, edge_count: usize, is_chosen: bool) -> Mapping {
    let is_in_percent = || {
        let above_one = field
            .values(edge_count)
            .filter(|&value| value > 1.0)
            .count();
        is_availability(&field.name) && above_one * 2 > field.values(edge_count).count()
    };
    match meaning(&field.name) {
        Meaning::Probability if mentions_percent(&field.name) || is_in_percent() => {
            Mapping::Percent
        }
        Meaning::Probability => Mapping::Probability,
        Meaning::Failure => Mapping::Failure,
        _ if is_chosen && looks_like_failures(field, edge_count) => Mapping::Failure,
        _ if mentions_failure(&field.name) => Mapping::Uniform,
        _ if is_in_thousandths(field, edge_count) => Mapping::Divided,
        _ if looks_like_probabilities(field, edge_count)
            && (is_chosen || could_be_probability(&field.name)) =>
        {
            Mapping::Probability
        }
        _ => Mapping::Uniform,
    }
}

/// The divisor to use if the user gives none: the smallest power of ten that no value exceeds.
pub(super) fn natural_divisor(field: &EdgeField, edge_count: usize) -> f64 {
    let largest = if is_in_thousandths(field, edge_count) {
        1000.0
    } else {
        field.values(edge_count).fold(1.0, f64::max)
    };
    std::iter::successors(Some(1.0), |power| Some(power * 10.0))
        .find(|&power| power >= largest)
        .unwrap_or(largest)
}

/// The attribute that the user gave by name or by column number.
pub(super) fn find_named_field<'a>(
    fields: &'a [EdgeField],
    name: &str,
    reading: &Reading,
) -> Result<&'a EdgeField> {
    let by_name = |name: &str| fields.iter().find(|field| field.name == name);
    let by_key = || {
        fields
            .iter()
            .find(|field| name_key(&field.name) == name_key(name))
    };
    let by_number = || {
        let column = name.parse::<usize>().ok()?.checked_sub(1)?;
        by_name(reading.columns.get(column)?)
    };
    by_name(name)
        .or_else(by_key)
        .or_else(by_number)
        .ok_or_else(|| {
            let known = &reading.weights;
            let known = if known.is_empty() {
                "none".to_owned()
            } else {
                quoted_list(known)
            };
            let message = format!(
                "the edges have no weight named {}; those with numbers: {known}",
                quoted(name)
            );
            FormatError::new(message).with_choice(Choice::Weight)
        })
}
