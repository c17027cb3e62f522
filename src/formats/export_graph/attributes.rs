//! The attributes as a writer needs them: each with a type, and with a name that clashes with no
//! other.

use std::collections::HashSet;

use crate::formats::lexical::vocabulary::name_key;
use crate::graph::Attribute;

/// The narrowest type that fits all the values of an attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ValueType {
    Integer,
    Real,
    Boolean,
    Text,
}

pub struct ExportAttribute<'a> {
    pub name: String,
    pub value_type: ValueType,
    attribute: &'a Attribute,
}

impl ValueType {
    /// A value counts as a number only if JSON would write it that way, so that `007` and `1,5`
    /// stay text.
    fn of(attribute: &Attribute) -> Self {
        let all = |fits: fn(&str) -> bool| {
            attribute
                .values()
                .all(|value| value.is_empty() || fits(value))
        };
        let is_real = |value: &str| {
            let loses_digits = value.len() > 15 && !value.contains(['.', 'e', 'E']);
            !loses_digits && value.trim() == value && serde_json::from_str::<f64>(value).is_ok()
        };
        let is_integer = |value: &str| {
            value
                .parse::<i64>()
                .is_ok_and(|number| number.to_string() == value)
        };
        if all(is_integer) {
            Self::Integer
        } else if all(is_real) {
            Self::Real
        } else if all(|value| matches!(value, "true" | "false")) {
            Self::Boolean
        } else {
            Self::Text
        }
    }

    /// Its name in GraphML and GEXF.
    pub fn xml_name(self) -> &'static str {
        match self {
            Self::Integer => "long",
            Self::Real => "double",
            Self::Boolean => "boolean",
            Self::Text => "string",
        }
    }
}

impl<'a> ExportAttribute<'a> {
    /// Prepares `attributes` for writing. `spell` adapts a name to the format's syntax. A name then
    /// gets a suffix such as `_1` if it is empty, is taken, or is one that the writer reserves.
    pub fn all(
        attributes: &'a [Attribute],
        spell: fn(&str) -> String,
        is_reserved: impl Fn(&str) -> bool,
    ) -> Vec<Self> {
        let mut taken = HashSet::new();
        let export = |attribute: &'a Attribute| {
            let stem = spell(&attribute.name);
            let mut name = stem.clone();
            let mut suffix = 0;
            while name.is_empty()
                || suffix == 0 && is_reserved(&name_key(&name))
                || !taken.insert(name.clone())
            {
                suffix += 1;
                name = format!("{stem}_{suffix}");
            }
            Self {
                name,
                value_type: ValueType::of(attribute),
                attribute,
            }
        };
        attributes.iter().map(export).collect()
    }

    /// The value for the vertex or the link at `index`.
    pub fn get(&self, index: usize) -> Option<&'a str> {
        self.attribute.get(index)
    }
}

/// The attributes that have a value at `index`, each with its position and that value.
pub fn values_at<'a>(
    attributes: &'a [ExportAttribute<'a>],
    index: usize,
) -> impl Iterator<Item = (usize, &'a ExportAttribute<'a>, &'a str)> {
    attributes
        .iter()
        .enumerate()
        .filter_map(move |(position, attribute)| Some((position, attribute, attribute.get(index)?)))
}
