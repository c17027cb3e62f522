//! The probability that a link's length gives it.

use serde::{Deserialize, Serialize};

use super::Probability;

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
    pub const LONG_HAUL_FIBRE: Self = Self {
        per_1000km: 2.0,
        repair_hours: 12.0,
    };

    /// The share of the time that a link of this length works. This is the steady-state
    /// availability 1 / (1 + MTTR / MTBF), from the mean times to repair and between failures.
    pub fn probability(self, km: f64) -> Probability {
        let faults_a_year = self.per_1000km * km / 1000.0;
        let downtime_per_uptime = faults_a_year * self.repair_hours / HOURS_A_YEAR;
        let availability = (1.0 / (1.0 + downtime_per_uptime)).max(f64::MIN_POSITIVE);
        // Only a negative rate or time can leave the range, and `Problem::new` refuses those.
        Probability::new(availability).unwrap_or(Probability::HALF)
    }
}
