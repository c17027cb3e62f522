//! A generator's parameters, and the check of what the user typed for them.

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::error::GenerateError;

/// One field of a generator's form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub id: &'static str,
    pub label: &'static str,
    pub range: Range,
    /// As the user would type it.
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

    fn check(&self, text: &str) -> Result<f64, GenerateError> {
        let number = text.trim().parse::<f64>().unwrap_or(f64::NAN);
        let wanted = match self.range {
            Range::Count { min, max }
                if number.fract() != 0.0 || !(min as f64..=max as f64).contains(&number) =>
            {
                format!("a whole number from {min} to {max}")
            }
            Range::Real { min, max } if !(min..=max).contains(&number) => {
                format!("a number from {min} to {max}")
            }
            _ => return Ok(number),
        };
        Err(GenerateError::BadValue {
            parameter: self.id,
            reason: format!("must be {wanted}, not \"{text}\""),
        })
    }
}

/// Checked values, in the order of the generator's parameters.
pub(super) struct Values<'a> {
    checked: Vec<(f64, &'a str)>,
    seed: u64,
}

impl<'a> Values<'a> {
    /// Checks what is `given` for the `parameters` of the generator with the id `generator`.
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
        let checked = parameters.iter().map(|parameter| {
            let value = given.iter().rfind(|(id, _)| id == parameter.id);
            let text = value.map_or(parameter.default, |(_, text)| text.as_str());
            Ok((parameter.check(text)?, text))
        });
        Ok(Self {
            checked: checked.collect::<Result<_, _>>()?,
            seed,
        })
    }

    pub fn count(&self, position: usize) -> usize {
        self.checked[position].0 as usize
    }

    pub fn real(&self, position: usize) -> f64 {
        self.checked[position].0
    }

    pub fn text(&self, position: usize) -> &'a str {
        self.checked[position].1
    }

    pub fn random(&self) -> Xoshiro256PlusPlus {
        Xoshiro256PlusPlus::seed_from_u64(self.seed)
    }
}

/// Splits `a b; {c, d}` into groups of names, and drops the empty groups.
pub(super) fn groups(text: &str) -> Vec<Vec<&str>> {
    let between_names = |sign: char| sign.is_whitespace() || matches!(sign, ',' | '{');
    text.split([';', '\n', '}'])
        .map(|group| {
            group
                .split(between_names)
                .filter(|name| !name.is_empty())
                .collect::<Vec<_>>()
        })
        .filter(|group| !group.is_empty())
        .collect()
}
