//! The attributes of the edges, as texts to keep and as numbers from which the weight is chosen.

use std::collections::HashMap;

use super::attributes::{BYTES_PER_VALUE, MAX_ATTRIBUTES, RawColumn};
use crate::formats::lexical::cell::{Spelling, is_missing, spelled_number, trim};
use crate::formats::lexical::quoting::excerpt;
use crate::formats::lexical::vocabulary::{Meaning, meaning};
use crate::formats::limits::MAX_BYTES;

/// Past this many attributes, only those with a telling name are taken.
const MAX_PLAIN_FIELDS: usize = MAX_ATTRIBUTES - 20;

#[derive(Clone, Copy)]
pub(super) struct EdgeValue {
    pub edge: u32,
    pub value: f64,
    pub spelling: Spelling,
}

#[derive(Clone, Copy)]
pub enum LengthUnit {
    Kilometre,
    Metre,
    Foot,
    Mile,
}

/// One attribute.
#[derive(Default)]
pub(super) struct EdgeField {
    pub name: String,
    /// What the user knows it as, if not by its name.
    pub alias: Option<&'static str>,
    pub entries: Vec<EdgeValue>,
    /// The value of the edges that have none.
    pub default: Option<f64>,
    /// How many values are not numbers, and the first with its edge.
    pub words: usize,
    pub first_word: Option<(u32, String)>,
    /// How many values say "true", and how many "false".
    pub yeses: usize,
    pub noes: usize,
    /// Whether some edge has several values, as over time.
    pub varies: bool,
    /// Whether a word such as `NaN` stands for no value. Where the name promises a probability, it is a fault.
    allows_missing: bool,
    /// The edges that have such a word, to which the default does not apply.
    pub missing: Vec<u32>,
    pub texts: RawColumn,
}

#[derive(Default)]
pub struct EdgeFields {
    pub(super) all: Vec<EdgeField>,
    index: HashMap<String, usize>,
    /// The size of all that was given, which a short file can make large by giving one value to many.
    pub(super) bytes: u64,
    pub has_too_many: bool,
}

impl EdgeFields {
    /// The number of the attribute with this name, for [`EdgeFields::put`].
    pub fn slot(&mut self, name: &str) -> Option<usize> {
        if let Some(&slot) = self.index.get(name) {
            return Some(slot);
        }
        let count = self.all.len();
        if count >= MAX_ATTRIBUTES || count >= MAX_PLAIN_FIELDS && meaning(name) > Meaning::Weight {
            self.has_too_many = true;
            return None;
        }
        self.index.insert(name.to_owned(), count);
        self.all.push(EdgeField {
            name: name.to_owned(),
            allows_missing: meaning(name) > Meaning::Failure,
            ..EdgeField::default()
        });
        Some(count)
    }

    pub fn set(&mut self, edge: u32, name: &str, text: &str) {
        let slot = self.slot(name);
        self.put(edge, slot, text);
    }

    /// Gives `edge` a value, unless `text` is blank. Of several values in a row for one edge, the first is kept.
    pub fn put(&mut self, edge: u32, slot: Option<usize>, text: &str) {
        self.bytes += if text.is_empty() {
            0
        } else {
            text.len() as u64 + BYTES_PER_VALUE
        };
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
        let Some((value, spelling)) = spelled_number(text) else {
            if field.allows_missing && is_missing(text) {
                return field.missing.push(edge);
            }
            field.noes += usize::from(text.eq_ignore_ascii_case("false"));
            field.words += 1;
            field.yeses += usize::from(text.eq_ignore_ascii_case("true"));
            field
                .first_word
                .get_or_insert_with(|| (edge, excerpt(text, 60)));
            return;
        };
        match field.entries.last() {
            Some(last) if last.edge == edge => field.varies |= last.value != value,
            _ => field.entries.push(EdgeValue {
                edge,
                value,
                spelling,
            }),
        }
    }

    /// Gives `edge` a length in `unit`, under a name that says the unit. Feet and miles are also given in metric.
    pub fn set_length(&mut self, edge: u32, text: &str, unit: Option<LengthUnit>) {
        let (name, metric) = match unit {
            None => ("length", None),
            Some(LengthUnit::Kilometre) => ("km", None),
            Some(LengthUnit::Metre) => ("length_m", None),
            Some(LengthUnit::Foot) => ("length_ft", Some(("length_m", 0.3048))),
            Some(LengthUnit::Mile) => ("length_mi", Some(("km", 1.609_344))),
        };
        self.set(edge, name, text);
        if let (Some((name, factor)), Some((length, _))) = (metric, spelled_number(text)) {
            self.set(
                edge,
                name,
                &((length * factor * 1e6).round() / 1e6).to_string(),
            );
        }
    }

    pub fn set_default(&mut self, name: &str, text: &str) {
        if let Some(slot) = self.slot(name) {
            self.all[slot].default = spelled_number(trim(text)).map(|(value, _)| value);
            trim(text).clone_into(&mut self.all[slot].texts.default);
        }
    }

    /// Gives the format's own default to an attribute that some edges have, unless the file set another.
    pub fn imply_default(&mut self, name: &str, value: f64) {
        if let Some(&slot) = self.index.get(name) {
            self.all[slot].default.get_or_insert(value);
        }
    }
}

impl EdgeField {
    /// Takes the comma in 1,234 to part thousands, unless other values have a decimal comma or all are 1,000.
    pub fn settle_commas(&mut self) {
        let is_decimal = self
            .entries
            .iter()
            .any(|entry| entry.spelling == Spelling::DecimalComma)
            || self.entries.iter().all(|entry| entry.value == 1.0);
        for entry in self
            .entries
            .iter_mut()
            .filter(|entry| entry.spelling == Spelling::EitherComma)
        {
            if is_decimal {
                entry.spelling = Spelling::DecimalComma;
            } else {
                entry.value = (entry.value * 1000.0).round();
            }
        }
    }

    /// Every value that some edge has, among `edges` edges.
    pub fn values(&self, edges: usize) -> impl Iterator<Item = f64> + Clone + '_ {
        let default = self
            .default
            .filter(|_| self.entries.len() + self.words + self.missing.len() < edges);
        self.entries.iter().map(|entry| entry.value).chain(default)
    }

    pub fn has_spelling(&self, spelling: Spelling) -> bool {
        self.entries.iter().any(|entry| entry.spelling == spelling)
    }
}
