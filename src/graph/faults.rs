//! The probability that a link's length gives it.

use serde::{Deserialize, Serialize};

use super::error::not_negative;
use super::{GraphError, Probability};

const HOURS_A_YEAR: f64 = 8760.0;

/// How often links are cut and how long a repair takes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Faults {
    /// Faults a year for each 1,000 km.
    pub per_1000km: f64,
    pub repair_hours: f64,
}

impl Faults {
    /// A rough figure for long-haul fibre, with the repair time that planning tools assume.
    pub const USUAL: Self = Self {
        per_1000km: 2.0,
        repair_hours: 12.0,
    };

    pub(super) fn check(self) -> Result<Self, GraphError> {
        not_negative("the number of faults for each 1,000 km", self.per_1000km)?;
        not_negative("the time for a repair", self.repair_hours)?;
        Ok(self)
    }

    /// The share of the time that a link of this length works.
    pub fn probability(self, km: f64) -> Probability {
        let downtime = self.per_1000km * km / 1000.0 * self.repair_hours / HOURS_A_YEAR;
        Probability::new((1.0 / (1.0 + downtime)).max(f64::MIN_POSITIVE))
            .unwrap_or(Probability::HALF)
    }
}
