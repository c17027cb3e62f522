//! Which attribute holds the weights, and what they are.

use super::fields::{EdgeField, EdgeValue};
use crate::formats::Mapping;
use crate::formats::error::{FormatError, Result};
use crate::formats::import::report::{Choice, Reading};
use crate::formats::lexical::cell::{Spelling, is_missing};
use crate::formats::lexical::quoting::{quoted, quoted_list};
use crate::formats::lexical::vocabulary::{
    Meaning, among, is_availability, is_statistic, is_unnamed, key, meaning, says_failure,
    says_percent,
};

pub(super) fn is_probability(value: f64) -> bool {
    value > 0.0 && value <= 1.0
}

pub(super) fn is_tries(value: f64) -> bool {
    value.fract() == 0.0 && (1.0..=f64::from(u32::MAX)).contains(&value)
}

pub(super) fn is_count(field: &EdgeField, edges: usize) -> bool {
    field.words == 0 && !field.entries.is_empty() && field.values(edges).all(is_tries)
}

pub(super) fn is_numeric(field: &EdgeField, edges: usize) -> bool {
    field.values(edges).next().is_some() && field.entries.len() >= field.words
}

/// Ones alone are how tools write an unweighted graph.
pub(super) fn looks_like_probabilities(field: &EdgeField, edges: usize) -> bool {
    let mut values = field.values(edges);
    is_numeric(field, edges)
        && values.clone().all(is_probability)
        && (values.any(|value| value < 1.0) || field.has_spelling(Spelling::Percent))
}

/// Whether `entry` could be a chance of failure in `field`.
pub(super) fn is_failure(entry: EdgeValue, field: &EdgeField) -> bool {
    let is_in_percent = || entry.spelling != Spelling::Percent && says_percent(&field.name);
    (0.0..1.0).contains(&entry.value) || (0.0..100.0).contains(&entry.value) && is_in_percent()
}

pub(super) fn looks_like_failures(field: &EdgeField, edges: usize) -> bool {
    says_failure(&field.name)
        && field.words == 0
        && field.values(edges).next().is_some()
        && field
            .default
            .is_none_or(|value| (0.0..1.0).contains(&value))
        && field.entries.iter().all(|&entry| is_failure(entry, field))
}

/// Whether `field` is called `p`, and holds values below the usual level of significance that differ by orders.
pub(super) fn looks_like_p_values(field: &EdgeField, edges: usize) -> bool {
    let least = field.values(edges).fold(1.0, f64::min);
    let most = field.values(edges).fold(0.0, f64::max);
    key(&field.name) == "p" && most <= 0.05 && least * 30.0 <= most
}

/// An attribute named as a probability; else one whose values could be; else any weight, to offer the mappings on.
pub(super) fn choose(fields: &[EdgeField], edges: usize) -> Option<&EdgeField> {
    let ranked = fields.iter().filter_map(|field| {
        let meaning = meaning(&field.name);
        let is_one_word = field.name.chars().all(char::is_alphabetic);
        let rank = match meaning {
            Meaning::NoWeight => return None,
            _ if abbreviates_text(field) => return None,
            Meaning::Probability | Meaning::Failure if is_numeric(field, edges) => 0,
            // A text such as "probability_source" only speaks of probabilities.
            Meaning::Probability | Meaning::Failure
                if field.words > 0 && (is_one_word || !field.entries.is_empty()) =>
            {
                1
            }
            _ if is_in_thousandths(field, edges) => 1,
            _ if looks_like_probabilities(field, edges) => 2,
            _ if is_numeric(field, edges) && field.name != "label" => 3,
            _ => return None,
        };
        Some((
            (
                rank,
                meaning,
                !is_plain(field),
                !could_be_probability(&field.name),
            ),
            field,
        ))
    });
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, field)| field)
}

/// Whether a name such as `p` or `Pr` stands over words alone, and so is short for something other than a probability.
pub(super) fn abbreviates_text(field: &EdgeField) -> bool {
    let is_word =
        |(_, text): &(u32, String)| text.starts_with(char::is_alphabetic) && !is_missing(text);
    among(&key(&field.name), "p pr")
        && field.entries.is_empty()
        && field.first_word.as_ref().is_some_and(is_word)
}

/// Whether its name has no further word, so that it goes before others of its meaning.
pub(super) fn is_plain(field: &EdgeField) -> bool {
    matches!(
        key(&field.name).as_str(),
        "probability" | "prob" | "weight" | "combinedscore"
    )
}

/// Whether numbers in (0, 1] may be taken for probabilities under this name. A drawing's label can hold anything.
pub(super) fn could_be_probability(name: &str) -> bool {
    meaning(name) <= Meaning::Weight || is_unnamed(name) || key(name) == "label"
}

/// STRING's downloads give each score as a whole number up to 1,000.
fn is_in_thousandths(field: &EdgeField, edges: usize) -> bool {
    key(&field.name) == "combinedscore"
        && is_count(field, edges)
        && field.values(edges).all(|value| value <= 1000.0)
        && field.values(edges).any(|value| value > 1.0)
}

/// The attribute beside `field` that gives its name another sense: a statistic beside `p`, or `beta` beside `alpha`.
pub(super) fn rival_sense<'a>(field: &EdgeField, fields: &'a [EdgeField]) -> Option<&'a EdgeField> {
    let has_fractions =
        |other: &EdgeField| other.entries.iter().any(|entry| entry.value.fract() != 0.0);
    // In reliability, q is 1 − p.
    let is_complement = |other: &EdgeField| {
        key(&other.name) == "q"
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
    match key(&field.name).as_str() {
        "p" | "pr" => fields.iter().find(|other| {
            (is_statistic(&other.name) || is_signed_weight(other))
                && has_fractions(other)
                && !is_complement(other)
        }),
        "alpha" => fields.iter().find(|other| key(&other.name) == "beta"),
        _ => None,
    }
}

/// What the name and the values say. With `is_named` the user chose the attribute, so its values are enough.
pub(super) fn natural_mapping(field: &EdgeField, edges: usize, is_named: bool) -> Mapping {
    let is_in_percent = || {
        let above_one = field.values(edges).filter(|&value| value > 1.0).count();
        is_availability(&field.name) && above_one * 2 > field.values(edges).count()
    };
    match meaning(&field.name) {
        Meaning::Probability if says_percent(&field.name) || is_in_percent() => Mapping::Percent,
        Meaning::Probability => Mapping::Probability,
        Meaning::Failure => Mapping::Failure,
        _ if is_named && looks_like_failures(field, edges) => Mapping::Failure,
        _ if says_failure(&field.name) => Mapping::Uniform,
        _ if is_in_thousandths(field, edges) => Mapping::Divided,
        _ if looks_like_probabilities(field, edges)
            && (is_named || could_be_probability(&field.name)) =>
        {
            Mapping::Probability
        }
        _ => Mapping::Uniform,
    }
}

/// What to divide by where the user does not say: the least power of ten that no value exceeds.
pub(super) fn natural_divisor(field: &EdgeField, edges: usize) -> f64 {
    let largest = if is_in_thousandths(field, edges) {
        1000.0
    } else {
        field.values(edges).fold(1.0, f64::max)
    };
    std::iter::successors(Some(1.0), |power| Some(power * 10.0))
        .find(|&power| power >= largest)
        .unwrap_or(largest)
}

/// The attribute that the user named, or numbered as a column.
pub(super) fn asked_for<'a>(
    fields: &'a [EdgeField],
    name: &str,
    reading: &Reading,
) -> Result<&'a EdgeField> {
    let by_name = |name: &str| fields.iter().find(|field| field.name == name);
    let by_key = || fields.iter().find(|field| key(&field.name) == key(name));
    let by_number = || {
        by_name(
            reading
                .columns
                .get(name.parse::<usize>().ok()?.checked_sub(1)?)?,
        )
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
            FormatError::new(message).choose(Choice::Weight)
        })
}
