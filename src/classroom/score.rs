//! A plan's score: its gain in reach, as a share of the best plan's.

use std::f64::consts::LN_10;

use crate::oracle::Estimate;

/// Logarithms that differ by less than this share are equal. It is relative, so it also holds near
/// a reach of 1.
const RELATIVE_TOLERANCE: f64 = 1e-9;
/// A plan that falls short never rounds up to full marks.
const MAX_PARTIAL_SCORE: f64 = 0.99;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Score {
    /// Above the best plan that a search found.
    Beats,
    /// As good, as far as can be measured.
    Matches,
    /// This share of the gain, from 0 to 0.99.
    Short(f64),
}

impl Score {
    /// Scores the reach `own`, given the reach `before` any plan and that of the `best` plan.
    pub fn new(before: Estimate, own: Estimate, best: Estimate) -> Self {
        let (own_low, own_high) = own.log10_interval();
        let (best_low, best_high) = best.log10_interval();
        // How far a reach lies below the best, as a share of it. A reach itself can be too near 0
        // or 1 for a float.
        let shortfall =
            |estimate: Estimate| -libm::expm1((estimate.log10() - best.log10()) * LN_10);
        if own_low > best_high * (1.0 - RELATIVE_TOLERANCE) {
            Self::Beats
        } else if own_high >= best_low * (1.0 + RELATIVE_TOLERANCE) {
            Self::Matches
        } else if shortfall(before) > 0.0 {
            Self::Short((1.0 - shortfall(own) / shortfall(before)).clamp(0.0, MAX_PARTIAL_SCORE))
        } else {
            Self::Short(0.0)
        }
    }

    /// From 0 to 100.
    pub fn points(self) -> u32 {
        if let Self::Short(share) = self {
            libm::round(100.0 * share) as u32
        } else {
            100
        }
    }
}
