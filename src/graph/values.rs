//! The two checked scalars: a vertex's number and a probability.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::GraphError;
use crate::packed::Packed;

/// The probability of an edge when neither its file nor the user gives one.
pub const DEFAULT_ALPHA: Probability = Probability::HALF;

/// A vertex's position in its graph's list of vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct VertexId(u32);

impl VertexId {
    /// The vertex at this position.
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The position.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The chance that an edge works: above 0 and at most 1.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Probability(f64);

impl Probability {
    /// A fair coin.
    pub const HALF: Self = Self(0.5);

    /// An edge that cannot fail.
    pub const SURE: Self = Self(1.0);

    /// Checks that `value` lies in (0, 1].
    pub fn new(value: f64) -> Result<Self, GraphError> {
        if value > 0.0 && value <= 1.0 {
            Ok(Self(value))
        } else {
            Err(GraphError::NotAProbability(value.to_string()))
        }
    }

    /// The number itself.
    pub const fn get(self) -> f64 {
        self.0
    }

    /// The chance that at least one of `tries` independent copies works: 1 − (1 − p)ᵗʳⁱᵉˢ. An edge
    /// that can fail is never rounded to 1.
    pub(crate) fn with_tries(self, tries: u32) -> Self {
        if tries <= 1 {
            return self;
        }
        let ln_all_fail = f64::from(tries) * libm::log1p(-self.0);
        let any_works = -libm::expm1(ln_all_fail);
        let highest_allowed = self.0.max(1.0f64.next_down());
        Self(any_works.clamp(self.0, highest_allowed))
    }

    /// The edge's length in the implied metric: −ln of the probability.
    pub(crate) fn distance(self) -> f64 {
        // Subtracting from 0 gives a sure edge the length 0, where negating would give −0.
        0.0 - libm::log(self.0)
    }
}

impl TryFrom<f64> for Probability {
    type Error = GraphError;

    fn try_from(value: f64) -> Result<Self, GraphError> {
        Self::new(value)
    }
}

impl From<Probability> for f64 {
    fn from(probability: Probability) -> f64 {
        probability.0
    }
}

/// A percentage as a fraction. The decimal point is moved in the text, since a division could round
/// 33.3% to another number than 0.333.
pub(crate) fn percent_to_fraction(value: f64) -> f64 {
    format!("{value}e-2").parse().unwrap_or(value / 100.0)
}

/// Reads `0.4` or `40%`.
impl FromStr for Probability {
    type Err = GraphError;

    fn from_str(text: &str) -> Result<Self, GraphError> {
        let text = text.trim();
        let number = match text.strip_suffix('%') {
            Some(digits) => digits.trim().parse().map(percent_to_fraction),
            None => text.parse(),
        };
        number
            .ok()
            .and_then(|number| Self::new(number).ok())
            .ok_or_else(|| GraphError::NotAProbability(text.to_owned()))
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl Packed for VertexId {
    fn pack(&self, bytes: &mut Vec<u8>) {
        self.0.pack(bytes);
    }

    fn unpack(bytes: &mut &[u8]) -> Option<Self> {
        u32::unpack(bytes).map(Self)
    }
}

impl Packed for Probability {
    fn pack(&self, bytes: &mut Vec<u8>) {
        self.0.pack(bytes);
    }

    fn unpack(bytes: &mut &[u8]) -> Option<Self> {
        Self::new(f64::unpack(bytes)?).ok()
    }
}
