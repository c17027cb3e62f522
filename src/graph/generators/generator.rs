//! What the catalogue says about a generator.

use super::builder::Generated;
use super::error::GenerateError;
use super::parameters::{Parameter, Values};

/// The group that a generator is shown in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    Real,
    Regular,
    /// These, and only these, depend on the seed.
    Random,
    Paper,
}

impl Category {
    pub const ALL: [Self; 4] = [Self::Real, Self::Regular, Self::Random, Self::Paper];

    pub fn title(self) -> &'static str {
        match self {
            Self::Real => "Real networks",
            Self::Regular => "Shapes",
            Self::Random => "Random graphs",
            Self::Paper => "From the paper",
        }
    }
}

/// An entry of the catalogue.
#[derive(Debug)]
pub struct Generator {
    pub id: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub category: Category,
    /// The source of a real network.
    pub credit: Option<&'static str>,
    pub parameters: &'static [Parameter],
    pub(super) build: fn(&Values<'_>) -> Result<Generated, GenerateError>,
}
