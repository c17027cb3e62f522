//! The kept attributes as a writer needs them: with names that clash with nothing, and with a type.

use std::collections::HashSet;

use crate::formats::lexical::vocabulary::key;
use crate::graph::Attribute;

/// What all the values of an attribute are.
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
    /// A number counts only as JSON would write it, so that `007` and `1,5` stay as they are.
    fn of(attribute: &Attribute) -> Self {
        let all = |is: fn(&str) -> bool| {
            attribute
                .values()
                .all(|value| value.is_empty() || is(value))
        };
        let is_real = |value: &str| {
            let loses_digits = value.len() > 15 && !value.contains(['.', 'e', 'E']);
            !loses_digits && value.trim() == value && serde_json::from_str::<f64>(value).is_ok()
        };
        if all(|value| {
            value
                .parse::<i64>()
                .is_ok_and(|number| number.to_string() == value)
        }) {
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
    /// Each name is put as `spell` has it, and gets a number if the writer has a use of its own for that key.
    pub fn all(
        attributes: &'a [Attribute],
        spell: fn(&str) -> String,
        is_reserved: &dyn Fn(&str) -> bool,
    ) -> Vec<Self> {
        let mut taken = HashSet::new();
        let export = |attribute: &'a Attribute| {
            let stem = spell(&attribute.name);
            let mut name = stem.clone();
            let mut number = 0;
            while name.is_empty()
                || number == 0 && is_reserved(&key(&name))
                || !taken.insert(name.clone())
            {
                number += 1;
                name = format!("{stem}_{number}");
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
    pub fn get(&self, index: impl Into<Option<usize>>) -> Option<&'a str> {
        self.attribute.get(index.into()?)
    }
}

/// The attributes that have a value at `index`, each with its position and that value.
pub fn values_at<'a>(
    attributes: &'a [ExportAttribute<'a>],
    index: impl Into<Option<usize>>,
) -> impl Iterator<Item = (usize, &'a ExportAttribute<'a>, &'a str)> {
    let index = index.into();
    attributes
        .iter()
        .enumerate()
        .filter_map(move |(position, attribute)| Some((position, attribute, attribute.get(index)?)))
}
