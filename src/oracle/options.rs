//! How the oracle should answer.

use serde::{Deserialize, Serialize};

/// Which estimators may be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    /// Exact wherever that is cheap, block by block; sampling for the rest.
    #[default]
    Auto,
    /// Exact, or a refusal.
    Exact,
    /// No exact solver.
    Sampled,
}

/// How much work to spend. It is counted in operations, never in seconds, so one seed gives one answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Effort {
    /// Intervals of ±5% and a short search.
    Quick,
    /// Intervals of ±2%.
    #[default]
    Standard,
    /// Intervals of ±0.5% and a long search.
    Thorough,
}

impl Effort {
    /// The one of three values that goes with this effort.
    pub(crate) fn pick<T>(self, quick: T, standard: T, thorough: T) -> T {
        match self {
            Self::Quick => quick,
            Self::Standard => standard,
            Self::Thorough => thorough,
        }
    }
}

/// Everything besides the graph that decides the oracle's answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct OracleOptions {
    pub method: Method,
    pub effort: Effort,
    /// Wherever the oracle samples, draw exactly this many plain worlds.
    pub worlds: Option<u32>,
    /// The page keeps seeds below 2⁵³, so that JavaScript holds them exactly.
    pub seed: u64,
}
