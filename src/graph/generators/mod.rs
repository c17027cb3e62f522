//! Ready-made networks: real ones, the usual families and the paper's constructions.
//!
//! Each [`Generator`] lists its parameters as data, and the page and the command line draw their forms from that.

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
pub use generator::{Generator, Shelf};
use parameters::Values;
pub use parameters::{Parameter, Range};
pub use reductions::SetCover;

/// Every generator, in the order in which they are offered.
static BUILDABLE: &[&Generator] = &[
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

/// The same to be listed and described. They are copied at compile time without their code and their data, which the
/// page would otherwise link. [`Recipe::generate`] builds one.
pub static GENERATORS: [Generator; BUILDABLE.len()] = {
    const fn described(index: usize) -> Generator {
        Generator {
            build: |_| unreachable!(),
            ..*BUILDABLE[index]
        }
    }
    let mut all = [const { described(0) }; BUILDABLE.len()];
    let mut index = 0;
    while index < all.len() {
        all[index] = described(index);
        index += 1;
    }
    all
};

/// A generator's id and the values to give it, as the user typed them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Recipe {
    pub generator: String,
    /// Parameter ids with their values. The others take their defaults.
    pub values: Vec<(String, String)>,
    pub seed: u64,
}

impl Generator {
    fn build_with(
        &self,
        values: &[(String, String)],
        seed: u64,
    ) -> Result<Generated, GenerateError> {
        (self.build)(&Values::new(self.id, self.parameters, values, seed)?)
    }

    /// The generator with this id.
    pub fn find(id: &str) -> Result<&'static Self, GenerateError> {
        Ok(&GENERATORS[Self::position(id)?])
    }

    fn position(id: &str) -> Result<usize, GenerateError> {
        GENERATORS
            .iter()
            .position(|generator| generator.id == id)
            .ok_or_else(|| {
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
        BUILDABLE[Generator::position(&self.generator)?].build_with(&self.values, self.seed)
    }
}
