//! Turns the weights into probabilities.

use super::RawGraph;
use super::fields::{EdgeField, EdgeValue};
use super::weight_choice::{
    abbreviates_text, choose_field, find_named_field, is_count, is_numeric, is_tries,
    natural_divisor,
};
use super::weight_notes::{sentence_subject, value_text};
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::cell::NumberStyle;
use crate::formats::lexical::vocabulary::{mentions_percent, name_key};
use crate::formats::options::{ImportOptions, Mapping, Medium};
use crate::formats::report::{Choice, Occurrences};
use crate::graph::{Probability, percent_to_fraction};
use crate::text::counted;

/// How likely a listed edge is to work.
#[derive(Clone, Copy)]
pub(super) struct Chance {
    /// The probability of one try, or `None` for the uniform probability.
    pub probability: Option<Probability>,
    /// The number of independent tries, any of which is enough.
    pub tries: u32,
}

impl Chance {
    const UNIFORM: Self = Self {
        probability: None,
        tries: 1,
    };
}

impl RawGraph {
    /// The chance of each listed edge, or `None` where the row turns out to be no edge.
    ///
    /// It removes the attributes that only repeat what the chances now hold.
    pub(super) fn chances(&mut self, options: &ImportOptions) -> Result<Vec<Option<Chance>>> {
        let edge_count = self.edges.len();
        let mut fields = std::mem::take(&mut self.edge_fields.all);
        for field in &mut fields {
            field.resolve_ambiguous_commas();
            if self.log.medium == Medium::Triples && field.name == "probability" {
                field.alias = Some("the third item");
            }
        }
        let numeric = fields.iter().filter(|field| is_numeric(field, edge_count));
        self.log.reading.weights = numeric.map(|field| field.name.clone()).collect();

        // Find the rows that are not edges.
        let mut chances = vec![Some(Chance::UNIFORM); edge_count];
        for edge in self.drop_zero_entries(&mut fields, options) {
            chances[edge as usize] = None;
        }
        self.doubt_absent_edges(&fields);

        // Our own exports have the attributes `added` and `tries`.
        let named = |name: &str| fields.iter().find(|field| name_key(&field.name) == name);
        let added = named("added").filter(|field| field.is_boolean(edge_count));
        let tries =
            named("tries").filter(|field| options.weight.is_none() && is_count(field, edge_count));
        if let Some(added) = added {
            self.report_added_edges(added);
        }

        // Choose the weight, and map it to probabilities.
        let chosen_mapping = options
            .mapping
            .or(options.divisor.map(|_| Mapping::Divided));
        let weight = match &options.weight {
            Some(name) => Some(find_named_field(&fields, name, &self.log.reading)?),
            None if chosen_mapping.is_some() => choose_field(&fields, edge_count).or(tries),
            None if self.has_no_weights => None,
            None => choose_field(&fields, edge_count),
        };
        match (weight, chosen_mapping) {
            (Some(field), _) => {
                let mapping = chosen_mapping.unwrap_or_else(|| {
                    self.guess_mapping(field, &fields, options.weight.is_some())
                });
                self.log.reading.weight = Some(field.name.clone());
                self.log.reading.mapping = Some(mapping);
                if mapping != Mapping::Uniform {
                    let missing =
                        self.apply_mapping(field, mapping, options.divisor, &mut chances)?;
                    let is_chosen = chosen_mapping.is_some() || options.weight.is_some();
                    self.explain_mapping(field, mapping, is_chosen, missing);
                }
            }
            (None, None) => self.explain_words(&fields),
            (None, Some(Mapping::Uniform)) => {}
            (None, Some(_)) => {
                return Err(FormatError::new("the edges have no weights to map")
                    .with_choice(Choice::Mapping));
            }
        }
        let is_unweighted = self
            .log
            .reading
            .mapping
            .is_none_or(|mapping| mapping == Mapping::Uniform);
        if is_unweighted && chosen_mapping.is_none() && options.weight.is_none() {
            self.explain_text(fields.iter().filter(|field| abbreviates_text(field)));
        }

        // A column of tries applies on top of the probabilities, unless the user chose a mapping.
        let tries = tries.filter(|_| chosen_mapping.is_none());
        if let Some(tries) = tries {
            self.apply_tries(tries, &mut chances);
        }

        let redundant_weight = weight.filter(|field| self.is_weight_redundant(field));
        let redundant: Vec<String> = [redundant_weight, added, tries]
            .into_iter()
            .flatten()
            .map(|field| field.name.clone())
            .collect();
        fields.retain(|field| !redundant.contains(&field.name));
        self.edge_fields.all = fields;
        Ok(chances)
    }

    /// Reports that the edges which an export marked as added are now ordinary edges.
    fn report_added_edges(&mut self, added: &EdgeField) {
        let ones = added.values(self.edges.len()).filter(|&value| value == 1.0);
        let count = added.true_count + ones.count();
        if count > 0 {
            let edges = counted(count, "edge");
            self.log
                .note(format!("Read {edges} marked as added like any other."));
        }
    }

    fn apply_tries(&mut self, tries: &EdgeField, chances: &mut [Option<Chance>]) {
        for entry in &tries.entries {
            if let Some(chance) = &mut chances[entry.edge as usize] {
                chance.tries = entry.value as u32;
            }
        }
        let subject = sentence_subject(tries);
        self.log.note_with_choice(
            Choice::Mapping,
            format!("{subject} counts each edge's independent tries."),
        );
    }

    /// Whether the weight says nothing that the links do not, so that it need not be kept as an
    /// attribute.
    fn is_weight_redundant(&self, field: &EdgeField) -> bool {
        match self.log.reading.mapping {
            Some(Mapping::Probability | Mapping::Percent | Mapping::Failure) => true,
            // The ones of an adjacency matrix only say that there is an edge.
            Some(Mapping::Uniform) => {
                !self.is_edge_table
                    && self.allows_both_directions
                    && field.values(self.edges.len()).all(|value| value == 1.0)
            }
            _ => name_key(&field.name) == "tries",
        }
    }

    /// Fills `chances` from `field`, and returns the edges that have no value.
    fn apply_mapping(
        &mut self,
        field: &EdgeField,
        mapping: Mapping,
        divisor: Option<f64>,
        chances: &mut [Option<Chance>],
    ) -> Result<Occurrences> {
        let edge_count = chances.len();
        let largest = field.values(edge_count).fold(0.0, f64::max);
        let divisor = divisor.unwrap_or_else(|| natural_divisor(field, edge_count));
        self.log.reading.divisor = (mapping == Mapping::Divided).then_some(divisor);
        let is_percent = mapping == Mapping::Percent
            || mapping == Mapping::Failure && mentions_percent(&field.name);
        let to_chance = |entry: EdgeValue| {
            let value = entry.value;
            let fraction = if is_percent && entry.style != NumberStyle::Percent {
                percent_to_fraction(value)
            } else {
                value
            };
            let probability = match mapping {
                Mapping::Tries => {
                    return is_tries(value).then_some(Chance {
                        probability: None,
                        tries: value as u32,
                    });
                }
                Mapping::Scaled if value <= 0.0 => return None,
                Mapping::Scaled => value / largest,
                Mapping::Divided => value / divisor,
                Mapping::Failure => complement(fraction),
                _ => fraction,
            };
            Some(Chance {
                probability: Some(Probability::new(probability).ok()?),
                tries: 1,
            })
        };

        // Each edge has its own value, or else the default, unless it is marked as missing.
        let by_default = |edge| {
            field.default.map(|value| EdgeValue {
                edge,
                value,
                style: NumberStyle::Plain,
            })
        };
        let mut given: Vec<Option<EdgeValue>> = (0..edge_count as u32).map(by_default).collect();
        for &edge in &field.missing {
            given[edge as usize] = None;
        }
        for &entry in &field.entries {
            given[entry.edge as usize] = Some(entry);
        }

        // Convert in the file's order, so that an error names the first bad value.
        let mut missing = Occurrences::default();
        for ((edge, entry), chance) in (0..).zip(given).zip(chances) {
            let Some(chance) = chance else { continue };
            if let Some((_, word)) = field
                .first_word
                .as_ref()
                .filter(|(word_edge, _)| *word_edge == edge)
            {
                return Err(self.bad_value_error(edge, word, field, mapping));
            }
            match entry {
                Some(entry) => {
                    *chance = to_chance(entry).ok_or_else(|| {
                        self.bad_value_error(edge, &value_text(entry), field, mapping)
                    })?
                }
                None => missing.add(self.edges[edge as usize].line),
            }
        }
        Ok(missing)
    }
}

/// 1 − `fraction`, rounded to 15 decimals, since in binary arithmetic 1 − 0.9 is less than 0.1.
fn complement(fraction: f64) -> f64 {
    let rounded = ((1.0 - fraction) * 1e15).round() / 1e15;
    if rounded > 0.0 {
        rounded
    } else {
        1.0 - fraction
    }
}
