//! The values that a setting can take.

use std::fmt;

use crate::graph::Probability;
use crate::text::grouped;

/// A setting's value. It may lie outside the setting's [`Range`] until it has been checked.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Whole(u64),
    Switch(bool),
    Text(String),
    /// Vertices, each by its id or label.
    Vertices(Vec<String>),
    /// Pairs of vertices, each end by its id or label.
    Pairs(Vec<[String; 2]>),
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Whole(number) => number.fmt(formatter),
            Self::Switch(is_on) => is_on.fmt(formatter),
            Self::Text(text) => text.fmt(formatter),
            Self::Vertices(names) => write!(formatter, "{names:?}"),
            Self::Pairs(pairs) => write!(formatter, "{pairs:?}"),
        }
    }
}

/// One of the words that a [`Range::OneOf`] allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    pub word: &'static str,
    pub help: &'static str,
}

/// The values that a setting accepts. It displays as words that can follow "must be".
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Range {
    /// A number above 0 and at most 1. As text it may be a percentage.
    Probability,
    /// A finite number between these two, inclusive. `most` may be infinite.
    Number {
        least: f64,
        most: f64,
    },
    /// A whole number between these two, inclusive.
    Whole {
        least: u64,
        most: u64,
    },
    /// On or off.
    Switch,
    OneOf(&'static [Choice]),
    /// A name, which is looked up where it is used.
    Name,
    Vertices,
    Pairs,
    /// A table in a file. Each front end reads the file in its own way, so this has no [`Value`].
    Table,
}

impl Range {
    /// Any finite number that is not negative.
    pub const NOT_NEGATIVE: Self = Self::Number {
        least: 0.0,
        most: f64::INFINITY,
    };

    /// Whether `value` is of the right type and within the limits. NaN is in no range.
    pub fn contains(self, value: &Value) -> bool {
        match (self, value) {
            (Self::Probability, Value::Number(number)) => Probability::new(*number).is_ok(),
            (Self::Number { least, most }, Value::Number(number)) => {
                number.is_finite() && (least..=most).contains(number)
            }
            (Self::Whole { least, most }, Value::Whole(number)) => (least..=most).contains(number),
            (Self::OneOf(choices), Value::Text(word)) => {
                choices.iter().any(|choice| choice.word == word)
            }
            (Self::Switch, Value::Switch(_))
            | (Self::Name, Value::Text(_))
            | (Self::Vertices, Value::Vertices(_))
            | (Self::Pairs, Value::Pairs(_)) => true,
            _ => false,
        }
    }

    /// The value in this range that `text` spells, if there is one. Lists have no such spelling.
    pub(super) fn parse(self, text: &str) -> Option<Value> {
        let value = match self {
            Self::Probability => Value::Number(text.parse::<Probability>().ok()?.get()),
            Self::Number { .. } => Value::Number(text.trim().parse().ok()?),
            Self::Whole { .. } => Value::Whole(text.trim().parse().ok()?),
            Self::Switch => Value::Switch(text.trim().parse().ok()?),
            Self::OneOf(_) | Self::Name => Value::Text(text.to_owned()),
            Self::Vertices | Self::Pairs | Self::Table => return None,
        };
        self.contains(&value).then_some(value)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = match *self {
            Self::Probability => "a probability above 0 and at most 1, as in 0.4 or 40%".to_owned(),
            Self::Number { least, most } if most.is_infinite() => {
                format!("a number from {least} up")
            }
            Self::Number { least, most } => format!("a number from {least} to {most}"),
            Self::Whole { least, most } => {
                let most = match most {
                    u64::MAX => "2⁶⁴ − 1".to_owned(),
                    _ => usize::try_from(most).map_or_else(|_| most.to_string(), grouped),
                };
                format!("a whole number from {least} to {most}")
            }
            Self::Switch => "true or false".to_owned(),
            Self::OneOf(choices) => {
                let quoted = choices.iter().map(|choice| format!("'{}'", choice.word));
                format!("one of {}", Vec::from_iter(quoted).join(", "))
            }
            Self::Name => "a name".to_owned(),
            Self::Vertices => "a list of vertices".to_owned(),
            Self::Pairs => "a list of pairs of vertices".to_owned(),
            Self::Table => "a table".to_owned(),
        };
        formatter.write_str(&words)
    }
}
