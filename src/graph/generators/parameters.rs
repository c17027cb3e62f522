//! A generator's parameters, and the check of what the user typed for them.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::error::GenerateError;

/// One field of a generator's form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub id: &'static str,
    pub label: &'static str,
    pub range: Range,
    /// The default value, as the user would type it.
    pub default: &'static str,
}

/// What a parameter accepts. Both ends are included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Range {
    Count {
        min: usize,
        max: usize,
    },
    Real {
        min: f64,
        max: f64,
    },
    /// Groups of names, with semicolons or line ends between the groups.
    Groups,
}

impl Parameter {
    pub(super) const fn count(
        id: &'static str,
        label: &'static str,
        (min, max): (usize, usize),
        default: &'static str,
    ) -> Self {
        Self {
            id,
            label,
            range: Range::Count { min, max },
            default,
        }
    }

    pub(super) const fn real(
        id: &'static str,
        label: &'static str,
        (min, max): (f64, f64),
        default: &'static str,
    ) -> Self {
        Self {
            id,
            label,
            range: Range::Real { min, max },
            default,
        }
    }

    /// Checks that `text` is in this parameter's range.
    fn check(&self, text: &str) -> Result<(), GenerateError> {
        let number = number_in(text);
        let is_whole = number.fract() == 0.0;
        let expected = match self.range {
            Range::Count { min, max }
                if !is_whole || !(min as f64..=max as f64).contains(&number) =>
            {
                format!("a whole number from {min} to {max}")
            }
            Range::Real { min, max } if !(min..=max).contains(&number) => {
                format!("a number from {min} to {max}")
            }
            _ => return Ok(()),
        };
        Err(GenerateError::BadValue {
            parameter: self.id,
            reason: format!("must be {expected}, not \"{text}\""),
        })
    }
}

/// The number that `text` holds, or else NaN, which is in no range.
fn number_in(text: &str) -> f64 {
    text.trim().parse().unwrap_or(f64::NAN)
}

/// A checked value for each of a generator's parameters, and the seed.
pub(super) struct Values<'a> {
    texts_by_id: BTreeMap<&'static str, &'a str>,
    seed: u64,
}

impl<'a> Values<'a> {
    /// Checks the `given` ids and values against the `parameters` of the generator with the id
    /// `generator`. If a parameter is given twice, the later value counts.
    pub fn new(
        generator: &'static str,
        parameters: &[Parameter],
        given: &'a [(String, String)],
        seed: u64,
    ) -> Result<Self, GenerateError> {
        let known: Vec<&str> = parameters.iter().map(|parameter| parameter.id).collect();
        if let Some((id, _)) = given.iter().find(|(id, _)| !known.contains(&id.as_str())) {
            let known = if known.is_empty() {
                "none".to_owned()
            } else {
                known.join(", ")
            };
            return Err(GenerateError::UnknownParameter {
                generator,
                id: id.clone(),
                known,
            });
        }
        let mut texts_by_id = BTreeMap::new();
        for parameter in parameters {
            let typed = given.iter().rfind(|(id, _)| id == parameter.id);
            let text = typed.map_or(parameter.default, |(_, text)| text.as_str());
            parameter.check(text)?;
            texts_by_id.insert(parameter.id, text);
        }
        Ok(Self { texts_by_id, seed })
    }

    /// The value of the parameter with this id, which the generator must have declared.
    pub fn text(&self, id: &str) -> &'a str {
        self.texts_by_id[id]
    }

    pub fn real(&self, id: &str) -> f64 {
        number_in(self.text(id))
    }

    pub fn count(&self, id: &str) -> usize {
        self.real(id) as usize
    }

    pub fn rng(&self) -> Xoshiro256PlusPlus {
        Xoshiro256PlusPlus::seed_from_u64(self.seed)
    }
}

/// Splits `a b; {c, d}` into groups of names, and drops the empty groups.
pub(super) fn split_into_groups(text: &str) -> Vec<Vec<&str>> {
    text.split([';', '\n', '}'])
        .map(names_in)
        .filter(|names| !names.is_empty())
        .collect()
}

fn names_in(group: &str) -> Vec<&str> {
    let is_separator = |it: char| it.is_whitespace() || matches!(it, ',' | '{');
    let names = group.split(is_separator);
    names.filter(|name| !name.is_empty()).collect()
}
