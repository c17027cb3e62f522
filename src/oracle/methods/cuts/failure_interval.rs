//! A failure, 1 − proximity, with its interval.

use crate::oracle::estimate::{Basis, Estimate, RawEstimate};

/// All four numbers are plain chances.
#[derive(Clone, Copy, Default)]
pub struct FailureInterval {
    pub value: f64,
    /// How far the interval reaches below and above the value.
    pub below: f64,
    pub above: f64,
    /// The part of `above` that allows for cuts that were not listed. The rest is sampling error.
    pub allowance: f64,
}

impl FailureInterval {
    pub fn low(&self) -> f64 {
        self.value - self.below
    }

    pub fn high(&self) -> f64 {
        self.value + self.above
    }

    /// The longer side, as a share of the value or of `floor`, whichever is larger.
    pub fn relative_margin(&self, floor: f64) -> f64 {
        self.below.max(self.above) / self.value.max(floor).max(f64::MIN_POSITIVE)
    }

    /// Raises the upper end by an allowance for cuts that were not listed.
    pub fn plus_allowance(self, allowance: f64) -> Self {
        Self {
            above: self.above + allowance,
            allowance: self.allowance + allowance,
            ..self
        }
    }

    /// The proximity that has this failure.
    pub fn proximity(self) -> RawEstimate {
        let up_to = |high: f64| Estimate::of_failure(self.value, self.low(), high, Basis::Rare);
        let sampling_error = (self.above - self.allowance).max(0.0);
        RawEstimate::from(up_to(self.value + sampling_error))
            .allowing_down_to(up_to(self.high()).ln_low)
    }
}
