//! The edges' attributes. Each is kept both as text, for the network, and as numbers, from which
//! the weight is chosen.

use std::collections::HashMap;

use super::attributes::{BYTES_PER_VALUE, MAX_ATTRIBUTES, RawColumn};
use crate::formats::lexical::cell::{NumberStyle, is_missing, parse_styled_number, trim};
use crate::formats::lexical::quoting::excerpt;
use crate::formats::lexical::vocabulary::meaning;
use crate::formats::limits::MAX_BYTES;

/// Past this many attributes, a new one is kept only if it is named as a weight or a probability.
const MAX_ORDINARY_FIELDS: usize = MAX_ATTRIBUTES - 20;

/// The number that one edge has for an attribute.
#[derive(Clone, Copy)]
pub(super) struct EdgeValue {
    pub edge: u32,
    pub value: f64,
    pub style: NumberStyle,
}

#[derive(Clone, Copy)]
pub enum LengthUnit {
    Kilometre,
    Metre,
    Foot,
    Mile,
}

/// One attribute of the edges.
#[derive(Default)]
pub(super) struct EdgeField {
    pub name: String,
    /// What messages call it in place of its name, if the user never saw that name.
    pub alias: Option<&'static str>,
    /// The values that are numbers.
    pub entries: Vec<EdgeValue>,
    /// The value of every edge that was given none.
    pub default: Option<f64>,
    /// How many values are not numbers.
    pub word_count: usize,
    /// The first of those, with its edge.
    pub first_word: Option<(u32, String)>,
    /// How many of those are "true".
    pub true_count: usize,
    /// How many of those are "false".
    pub false_count: usize,
    /// Whether some edge has several different values, as in a graph that changes over time.
    pub varies: bool,
    /// Whether a word such as `NaN` counts as no value. Under the name of a probability it does
    /// not, and is an error.
    allows_missing: bool,
    /// The edges that have such a word, to which the default does not apply.
    pub missing: Vec<u32>,
    /// All the values as they were written.
    pub texts: RawColumn,
}

#[derive(Default)]
pub struct EdgeFields {
    pub(super) all: Vec<EdgeField>,
    index: HashMap<String, usize>,
    /// The total size of the values given. A short file can make this large by giving one value to
    /// many edges.
    pub(super) bytes: u64,
    pub has_too_many: bool,
}

impl EdgeFields {
    /// The index of the attribute with this name, for [`EdgeFields::set_by_slot`]. It is added if
    /// it is new, and is `None` if there are too many.
    pub fn slot(&mut self, name: &str) -> Option<usize> {
        if let Some(&slot) = self.index.get(name) {
            return Some(slot);
        }
        let count = self.all.len();
        if count >= MAX_ATTRIBUTES
            || count >= MAX_ORDINARY_FIELDS && !meaning(name).is_chance_or_weight()
        {
            self.has_too_many = true;
            return None;
        }
        self.index.insert(name.to_owned(), count);
        self.all.push(EdgeField {
            name: name.to_owned(),
            allows_missing: !meaning(name).is_chance(),
            ..EdgeField::default()
        });
        Some(count)
    }

    pub fn set(&mut self, edge: u32, name: &str, text: &str) {
        let slot = self.slot(name);
        self.set_by_slot(edge, slot, text);
    }

    /// Gives `edge` a value, unless `text` is blank. Of several values in a row for one edge, the
    /// first is kept.
    pub fn set_by_slot(&mut self, edge: u32, slot: Option<usize>, text: &str) {
        if !text.is_empty() {
            self.bytes += text.len() as u64 + BYTES_PER_VALUE;
        }
        let Some(slot) = slot.filter(|_| self.bytes <= MAX_BYTES as u64) else {
            return;
        };
        let field = &mut self.all[slot];
        let text = trim(text);
        if text.is_empty() {
            return;
        }
        if field.entries.last().is_none_or(|last| last.edge != edge) {
            field.texts.push(edge, text);
        }
        let Some((value, style)) = parse_styled_number(text) else {
            if field.allows_missing && is_missing(text) {
                field.missing.push(edge);
                return;
            }
            field.false_count += usize::from(text.eq_ignore_ascii_case("false"));
            field.word_count += 1;
            field.true_count += usize::from(text.eq_ignore_ascii_case("true"));
            field
                .first_word
                .get_or_insert_with(|| (edge, excerpt(text, 60)));
            return;
        };
        match field.entries.last() {
            Some(last) if last.edge == edge => field.varies |= last.value != value,
            _ => field.entries.push(EdgeValue { edge, value, style }),
        }
    }

    /// Gives `edge` a length in `unit`, under a name that states the unit. Feet are also converted
    /// to metres, and miles to kilometres.
    pub fn set_length(&mut self, edge: u32, text: &str, unit: Option<LengthUnit>) {
        let (name, metric) = match unit {
            None => ("length", None),
            Some(LengthUnit::Kilometre) => ("km", None),
            Some(LengthUnit::Metre) => ("length_m", None),
            Some(LengthUnit::Foot) => ("length_ft", Some(("length_m", 0.3048))),
            Some(LengthUnit::Mile) => ("length_mi", Some(("km", 1.609_344))),
        };
        self.set(edge, name, text);
        if let (Some((name, factor)), Some((length, _))) = (metric, parse_styled_number(text)) {
            let converted = (length * factor * 1e6).round() / 1e6;
            self.set(edge, name, &converted.to_string());
        }
    }

    pub fn set_default(&mut self, name: &str, text: &str) {
        if let Some(slot) = self.slot(name) {
            self.all[slot].default = parse_styled_number(trim(text)).map(|(value, _)| value);
            trim(text).clone_into(&mut self.all[slot].texts.default);
        }
    }

    /// Gives an attribute the default that the format's specification sets, if some edge has the
    /// attribute and the file set no default.
    pub fn imply_default(&mut self, name: &str, value: f64) {
        if let Some(&slot) = self.index.get(name) {
            self.all[slot].default.get_or_insert(value);
        }
    }
}

impl EdgeField {
    /// Decides what the comma in values such as 1,234 means. It separates thousands, unless another
    /// value has a decimal comma or all values are 1,000.
    pub fn resolve_ambiguous_commas(&mut self) {
        let is_decimal = self
            .entries
            .iter()
            .any(|entry| entry.style == NumberStyle::DecimalComma)
            || self.entries.iter().all(|entry| entry.value == 1.0);
        for entry in self
            .entries
            .iter_mut()
            .filter(|entry| entry.style == NumberStyle::AmbiguousComma)
        {
            if is_decimal {
                entry.style = NumberStyle::DecimalComma;
            } else {
                entry.value = (entry.value * 1000.0).round();
            }
        }
    }

    /// Every number that some edge has. That includes the default, if it applies to any of the
    /// `edge_count` edges.
    pub fn values(&self, edge_count: usize) -> impl Iterator<Item = f64> + Clone + '_ {
        let default = self
            .default
            .filter(|_| self.entries.len() + self.word_count + self.missing.len() < edge_count);
        self.entries.iter().map(|entry| entry.value).chain(default)
    }

    /// Whether every value is 0, 1, true or false.
    pub fn is_boolean(&self, edge_count: usize) -> bool {
        self.word_count == self.true_count + self.false_count
            && self
                .values(edge_count)
                .all(|value| value == 0.0 || value == 1.0)
    }

    pub fn has_style(&self, style: NumberStyle) -> bool {
        self.entries.iter().any(|entry| entry.style == style)
    }
}
