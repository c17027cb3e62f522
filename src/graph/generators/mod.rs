//! Ready-made networks: real ones, the usual families and the paper's constructions.
//!
//! Each [`Generator`] lists its parameters as data. The page draws its forms from them, and the
//! command line its list.

mod builder;
mod constructions;
mod error;
mod generator;
mod parameters;
mod random;
mod real;
mod reductions;
mod regular;

use serde::{Deserialize, Serialize};

pub use builder::Generated;
pub use constructions::star_of;
pub use error::GenerateError;
pub use generator::{Category, Generator};
use parameters::Values;
pub use parameters::{Parameter, Range};
pub use reductions::SetCover;

/// Every generator, in the order in which they are offered.
pub static GENERATORS: &[&Generator] = &[
    &real::KARATE,
    &real::FLORENTINE,
    &real::LES_MISERABLES,
    &real::RENATER,
    &real::GEANT,
    &real::RENATER_IN_KM,
    &regular::PATH,
    &regular::CYCLE,
    &regular::STAR,
    &regular::TREE,
    &regular::GRID,
    &regular::LADDER,
    &regular::BARBELL,
    &regular::RING_OF_CLIQUES,
    &random::ERDOS_RENYI,
    &random::SMALL_WORLD,
    &random::PREFERENTIAL,
    &random::GEOMETRIC,
    &constructions::SPIDER,
    &constructions::THREE_LEGS,
    &constructions::SUBDIVIDED_STAR,
    &constructions::STAR_OF_SOLUTION,
    &reductions::SET_COVER,
    &reductions::SET_COVER_SOURCE,
];

/// A generator's id and the values to give it, as the user typed them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Recipe {
    pub generator: String,
    /// Parameter ids with their values. The others take their defaults.
    pub values: Vec<(String, String)>,
    pub seed: u64,
}

impl Generator {
    /// The generator with this id.
    pub fn find(id: &str) -> Result<&'static Self, GenerateError> {
        let found = GENERATORS.iter().find(|generator| generator.id == id);
        found.copied().ok_or_else(|| {
            let known: Vec<&str> = GENERATORS.iter().map(|generator| generator.id).collect();
            GenerateError::UnknownGenerator {
                id: id.to_owned(),
                known: known.join(", "),
            }
        })
    }
}

impl Recipe {
    /// The generator with this id, at its defaults.
    pub fn new(generator: &str) -> Self {
        Self {
            generator: generator.to_owned(),
            ..Self::default()
        }
    }

    /// The same recipe with one parameter set.
    pub fn with(mut self, parameter: &str, value: impl ToString) -> Self {
        self.values.push((parameter.to_owned(), value.to_string()));
        self
    }

    /// Checks the values and builds the network, which is always connected.
    pub fn generate(&self) -> Result<Generated, GenerateError> {
        let generator = Generator::find(&self.generator)?;
        let values = Values::new(generator.id, generator.parameters, &self.values, self.seed)?;
        (generator.build)(&values)
    }
}
