//! An estimate that can still be combined with others.
//!
//! Sampling errors, allowances and sure bounds each combine in their own way, so they are kept
//! apart until the last step. An interval that has been cut at a sure bound no longer shows its
//! standard error. If two such intervals were combined as if they did, the result would move off
//! the bound, and would miss a truth that lies just beside it.

use super::{Basis, Estimate};
use crate::oracle::structure::factor::Factor;

/// An interval from sampling, together with the sure bounds that have not yet been applied to it.
#[derive(Clone, Copy, Debug)]
pub struct RawEstimate {
    /// The interval as sampling gave it. It may reach beyond the sure bounds.
    pub unclamped: Estimate,
    /// How much of the lower side, in logarithms, allows for a systematic error. Allowances all
    /// err in the same direction, so they add up in full.
    allowance: f64,
    /// The square of the margin that the sampling error alone would give, in logarithms.
    squared_margin: f64,
    /// Sure bounds on the logarithm of the proximity.
    ln_least: f64,
    ln_most: f64,
}

impl From<Estimate> for RawEstimate {
    /// If the result is to be multiplied, `estimate` must not have been clamped to a bound.
    fn from(estimate: Estimate) -> Self {
        let (ln_least, ln_most) = if estimate.has_sampling_error() {
            (f64::NEG_INFINITY, 0.0)
        } else {
            (estimate.ln_low, estimate.ln_high)
        };
        // Wilson's interval for a small count is lopsided, but the product of its two sides is
        // still close to the square of the plain margin.
        let sides = estimate.lower_side() * estimate.upper_side();
        Self {
            unclamped: estimate,
            allowance: 0.0,
            squared_margin: if sides.is_finite() { sides } else { 0.0 },
            ln_least,
            ln_most,
        }
    }
}

impl RawEstimate {
    /// The estimate to report: the interval, cut to the sure bounds.
    pub fn finish(self) -> Estimate {
        let interval = self.unclamped;
        if interval.ln_low < self.ln_least || interval.ln_high > self.ln_most {
            interval.clamped(self.ln_least, self.ln_most)
        } else {
            interval
        }
    }

    /// Records that the logarithm of the proximity is surely between `ln_least` and `ln_most`.
    pub fn bounded(self, ln_least: f64, ln_most: f64) -> Self {
        Self {
            ln_least: self.ln_least.max(ln_least),
            ln_most: self.ln_most.min(ln_most),
            ..self
        }
    }

    /// Takes over the sure bounds of another estimate of the same proximity.
    pub fn with_bounds_of(self, other: Self) -> Self {
        self.bounded(other.ln_least, other.ln_most)
    }

    /// Moves the lower end down to `ln_low`, to allow for an error that sampling does not show.
    pub fn allowing_down_to(self, ln_low: f64) -> Self {
        if ln_low >= self.unclamped.ln_low {
            return self;
        }
        let basis = if ln_low == f64::NEG_INFINITY {
            Basis::Bounds
        } else {
            self.unclamped.basis
        };
        Self {
            allowance: self.allowance + (self.unclamped.ln_low - ln_low),
            unclamped: Estimate {
                ln_low,
                basis,
                ..self.unclamped
            },
            ..self
        }
    }

    /// The finished estimate, with a sampling error `factor` times as large.
    pub fn finish_widened(self, factor: f64) -> Estimate {
        Self {
            unclamped: self.unclamped.widened(factor),
            ..self
        }
        .finish()
    }

    /// Whichever of two estimates of one proximity has the narrower interval.
    pub fn or_narrower(self, other: Self) -> Self {
        let (narrower, wider) = if other.finish().width() < self.finish().width() {
            (other, self.finish())
        } else {
            (self, other.finish())
        };
        // An estimate that has only bounds may still know one end better.
        if wider.basis == Basis::Bounds && !narrower.unclamped.is_exact() {
            narrower.bounded(wider.ln_low, wider.ln_high)
        } else {
            narrower
        }
    }
}

/// Independent sampling errors add in quadrature. Allowances and bounds add in full.
impl Factor for RawEstimate {
    fn of_distance(distance: f64) -> Self {
        Estimate::of_distance(distance).into()
    }

    fn times(self, other: Self) -> Self {
        let first = self.unclamped;
        let second = other.unclamped;
        let ln = first.ln + second.ln;
        let basis = first.basis.max(second.basis);
        let allowance = self.allowance + other.allowance;
        let squared_margin = self.squared_margin + other.squared_margin;

        let unclamped = if first.has_sampling_error() && second.has_sampling_error() {
            // A sum of many small counts is nearly normal, so neither side of its interval may be
            // shorter than the plain margin, however short that side is in each factor.
            let margin = libm::sqrt(squared_margin);
            let lower_side = libm::hypot(
                first.lower_side() - self.allowance,
                second.lower_side() - other.allowance,
            );
            let upper_side = libm::hypot(first.upper_side(), second.upper_side());
            let ln_low = ln - lower_side.max(margin) - allowance;
            Estimate::within(ln, ln_low, ln + upper_side.max(margin), basis)
        } else {
            Estimate {
                ln,
                ln_low: first.ln_low + second.ln_low,
                ln_high: first.ln_high + second.ln_high,
                basis,
            }
        };
        Self {
            unclamped,
            allowance,
            squared_margin,
            ln_least: self.ln_least + other.ln_least,
            ln_most: self.ln_most + other.ln_most,
        }
    }
}

/// Finishes each entry of a row.
pub fn finish_row(row: &[RawEstimate]) -> Vec<Estimate> {
    row.iter().map(|entry| entry.finish()).collect()
}
