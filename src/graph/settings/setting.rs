//! The declaration of one setting, and the checks that follow from it.

use super::data::Settings;
use super::range::{Range, Value};
use crate::graph::Probability;

/// Everything that the front ends need to know about a setting.
#[derive(Debug)]
pub struct Setting {
    /// Python's keyword and the library's method. The flag is the same with `-` for `_`.
    pub name: &'static str,
    /// What stands for the value in the command line's help, such as `KM`.
    pub placeholder: &'static str,
    pub range: Range,
    pub default: DefaultValue,
    /// Sentences without the last full stop. Other settings are named in backticks.
    pub help: &'static str,
    pub section: Section,
    pub stage: Stage,
    pub conflicts: &'static [Conflict],
    pub need: Option<Need>,
    pub field: Field,
}

/// What holds where a setting is not given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DefaultValue {
    /// The setting is off, or sets no limit.
    None,
    Number(f64),
    Word(&'static str),
    /// It depends on the network or on other settings, as these words say.
    Described(&'static str),
}

/// The heading under which help lists a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Network,
    LengthsAndCosts,
    Plan,
    Precision,
    Running,
}

impl Section {
    pub fn heading(self) -> &'static str {
        match self {
            Self::Network => "The network",
            Self::LengthsAndCosts => "Lengths and costs",
            Self::Plan => "The plan",
            Self::Precision => "Precision",
            Self::Running => "Running",
        }
    }
}

/// The first stage of the work that uses a setting. A command or a function takes the settings of
/// its own stage and of all earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Any work at all.
    Running,
    /// Choosing which vertices to keep.
    Selecting,
    /// Giving the existing edges their probabilities.
    Weighting,
    /// Measuring a proximity or the reach.
    Measuring,
    /// Searching for plans, with one algorithm or with all.
    Searching,
    /// Searching for one plan with one algorithm.
    Improving,
}

/// What happens when a setting is given together with another.
#[derive(Clone, Copy, Debug)]
pub enum Conflict {
    /// The other is used and this one is not, with a warning.
    YieldsTo(&'static Setting),
    /// The two are refused.
    Excludes(&'static Setting),
}

/// Something without which a setting means nothing. A saved project may supply it.
#[derive(Clone, Copy, Debug)]
pub struct Need {
    /// What is needed and how to give it, as words to follow "needs".
    pub what: &'static str,
    pub is_met: fn(&Settings) -> bool,
    /// Whether the setting is refused without it. Otherwise there is a warning.
    pub is_required: bool,
}

/// How a setting's value is kept in [`Settings`].
#[derive(Clone, Copy, Debug)]
pub enum Field {
    Probability(fn(&mut Settings, Probability)),
    /// A plain number may be out of range in a stored project, so `Problem::new` reads it back and
    /// checks it.
    Number {
        get: fn(&Settings) -> Option<f64>,
        set: fn(&mut Settings, f64),
    },
    Switch(fn(&mut Settings, bool)),
    Name(fn(&mut Settings, String)),
    /// The setting steers the search, or cannot be applied without the network. The library's
    /// `overriding.rs` or `budget.rs` applies it.
    Elsewhere,
}

/// Why settings are refused. The message names each setting in backticks.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SettingError {
    #[error("`{name}` must be {range}, not {given}")]
    OutOfRange {
        name: &'static str,
        range: Range,
        given: String,
    },
    #[error("give `{0}` or `{1}`, not both")]
    Excluded(&'static str, &'static str),
    #[error("`{name}` needs {what}")]
    UnmetNeed {
        name: &'static str,
        what: &'static str,
    },
}

impl Setting {
    /// Checks that `value` is in this setting's range.
    pub fn check(&self, value: &Value) -> Result<(), SettingError> {
        if self.range.contains(value) {
            Ok(())
        } else {
            Err(self.out_of_range(value.to_string()))
        }
    }

    /// The same for a setting whose range is a probability or a number.
    pub fn check_number(&self, number: f64) -> Result<(), SettingError> {
        self.check(&Value::Number(number))
    }

    /// The same for a setting whose range is a probability, with the result as one.
    pub fn check_probability(&self, number: f64) -> Result<Probability, SettingError> {
        Probability::new(number).map_err(|_| self.out_of_range(number.to_string()))
    }

    /// The error for a value outside the range, which the user wrote as `given`.
    pub fn out_of_range(&self, given: String) -> SettingError {
        SettingError::OutOfRange {
            name: self.name,
            range: self.range,
            given,
        }
    }

    /// Reads and checks what the user typed. The error does not name the setting, since it is
    /// shown beside the field or the flag.
    pub fn parse(&self, text: &str) -> Result<Value, String> {
        self.range.parse(text).ok_or_else(|| self.unreadable(text))
    }

    /// The same for a setting whose range is a probability or a number.
    pub fn parse_number(&self, text: &str) -> Result<f64, String> {
        match self.parse(text)? {
            Value::Number(number) => Ok(number),
            _ => Err(self.unreadable(text)),
        }
    }

    /// The same for a setting whose range is a whole number.
    pub fn parse_whole(&self, text: &str) -> Result<u64, String> {
        match self.parse(text)? {
            Value::Whole(number) => Ok(number),
            _ => Err(self.unreadable(text)),
        }
    }

    fn unreadable(&self, text: &str) -> String {
        format!("\"{}\" is not {}", text.trim(), self.range)
    }

    /// The default as help shows it, if there is one to show.
    pub fn written_default(&self) -> Option<String> {
        match self.default {
            DefaultValue::None => None,
            DefaultValue::Number(number) => Some(number.to_string()),
            DefaultValue::Word(words) | DefaultValue::Described(words) => Some(words.to_owned()),
        }
    }
}
