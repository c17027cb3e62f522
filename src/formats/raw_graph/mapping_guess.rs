//! Chooses the mapping of the weights where the user names none, and reports any reason to doubt
//! it.

use super::RawGraph;
use super::fields::{EdgeField, EdgeValue};
use super::weight_choice::{
    contradicting_field, has_standard_name, is_numeric, looks_like_p_values,
    looks_like_probabilities, natural_mapping,
};
use super::weight_notes::sentence_subject;
use crate::formats::lexical::cell::NumberStyle;
use crate::formats::lexical::vocabulary::{
    Meaning, is_failure_word, is_unnamed, meaning, mentions_percent, name_key,
};
use crate::formats::options::Mapping;
use crate::formats::report::Choice;

/// With more unnamed numeric columns than this, as in the output of BLAST, one of them is likely to
/// lie in (0, 1] by chance.
const MAX_UNNAMED_COLUMNS: usize = 4;

impl RawGraph {
    /// The mapping for `field`, which is one of `fields`. `is_chosen` says that the user chose the
    /// field. If the weights are left unused, the log says why.
    pub(super) fn guess_mapping(
        &mut self,
        field: &EdgeField,
        fields: &[EdgeField],
        is_chosen: bool,
    ) -> Mapping {
        let edge_count = self.edges.len();
        let mapping = natural_mapping(field, edge_count, is_chosen);
        if !is_chosen && !self.accept_guessed_field(field, fields, mapping) {
            return Mapping::Uniform;
        }
        match mapping {
            Mapping::Uniform if is_chosen => self.explain_unused(field),
            Mapping::Uniform => self.explain_uniform(field),
            Mapping::Probability if !is_chosen => self.doubt_probabilities(field, fields),
            Mapping::Percent => self.doubt_percentages(field),
            Mapping::Failure
                if meaning(&field.name) != Meaning::Failure && !is_failure_word(&field.name) =>
            {
                let subject = sentence_subject(field);
                let text = format!(
                    "{subject} is read as the chance that an edge fails, by its name alone."
                );
                self.log.note_doubt(Choice::Mapping, text);
            }
            _ => {}
        }
        mapping
    }

    /// Checks a field that we chose ourselves against the others, and returns whether to use it.
    fn accept_guessed_field(
        &mut self,
        field: &EdgeField,
        fields: &[EdgeField],
        mapping: Mapping,
    ) -> bool {
        let edge_count = self.edges.len();
        let subject = sentence_subject(field);
        if let Some(other) = contradicting_field(field, fields) {
            self.explain_contradiction(field, other);
            return false;
        }
        if let Some(other) = equally_good_field(field, fields, mapping, edge_count) {
            let other = sentence_subject(other);
            let text = format!(
                "{subject} is taken for the probabilities, though {other} could give them as well."
            );
            self.log.note_doubt(Choice::Weight, text);
        }
        let unnamed = fields
            .iter()
            .filter(|other| is_unnamed(&other.name) && is_numeric(other, edge_count));
        if mapping == Mapping::Probability
            && is_unnamed(&field.name)
            && unnamed.count() > MAX_UNNAMED_COLUMNS
        {
            let text = format!(
                "{subject} lies in (0, 1], but so many columns have no name that it is not taken \
                 for the probabilities."
            );
            self.log.note_doubt(Choice::Weight, text);
            return false;
        }
        true
    }

    /// Warns if a field that we took for probabilities could be something else.
    fn doubt_probabilities(&mut self, field: &EdgeField, fields: &[EdgeField]) {
        let edge_count = self.edges.len();
        let in_range = fields
            .iter()
            .filter(|other| looks_like_probabilities(other, edge_count));
        if is_unnamed(&field.name) && in_range.count() > 1 {
            self.log.note_doubt(
                Choice::Weight,
                "Several columns without a name lie in (0, 1], and the first is used.",
            );
        } else if looks_like_p_values(field, edge_count) {
            let subject = sentence_subject(field);
            let text = format!(
                "{subject} is small throughout, as the p-values of tests are, which are not \
                 probabilities of edges."
            );
            self.log.note_doubt(Choice::Mapping, text);
        }
    }

    /// Warns if values that are read as percentages could be fractions of 1.
    fn doubt_percentages(&mut self, field: &EdgeField) {
        let subject = sentence_subject(field);
        let could_be_fraction =
            |entry: &EdgeValue| entry.value <= 1.0 && entry.style != NumberStyle::Percent;
        if mentions_percent(&field.name) {
            let never_exceeds_one = field.values(self.edges.len()).all(|value| value <= 1.0);
            if never_exceeds_one && !field.has_style(NumberStyle::Percent) {
                let text = format!(
                    "{subject} never exceeds 1. It is read in percent, as its name says: 0.9 is \
                     0.9%."
                );
                self.log.note_doubt(Choice::Mapping, text);
            }
        } else if field.entries.iter().any(could_be_fraction) {
            let text = format!(
                "{subject} has values of at most 1 among its percentages: 0.9 is read as 0.9%."
            );
            self.log.note_doubt(Choice::Mapping, text);
        }
    }
}

/// Another field whose name and values make it as good a source of probabilities as `field`.
fn equally_good_field<'a>(
    field: &EdgeField,
    fields: &'a [EdgeField],
    mapping: Mapping,
    edge_count: usize,
) -> Option<&'a EdgeField> {
    let own_meaning = meaning(&field.name);
    let mut alike = fields.iter().filter(|other| {
        other.name != field.name
            && meaning(&other.name) == own_meaning
            && is_numeric(other, edge_count)
    });
    match own_meaning {
        Meaning::Probability | Meaning::Failure if !has_standard_name(field) => alike.next(),
        // The STRING database lists the parts of its combined score beside it.
        Meaning::Weight
            if mapping == Mapping::Probability && name_key(&field.name) != "combinedscore" =>
        {
            alike.find(|other| looks_like_probabilities(other, edge_count))
        }
        _ => None,
    }
}
