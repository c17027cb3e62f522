//! A probability and how well it is known.

mod display;
mod raw;
mod wilson;

pub use raw::{RawEstimate, finish_row};
pub use wilson::{Z_SCORE, wilson};

use serde::{Deserialize, Serialize};

use crate::graph::VertexId;
use crate::oracle::distance::{LEAST_FAILURE, distance_at, failure_at, rounding_margin};
use crate::packed::{packed_enum, packed_struct};

/// Where a number comes from, ordered from the most certain kind to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Basis {
    /// Computed, up to rounding.
    Exact,
    /// Counted in plain worlds.
    Sampled,
    /// From an estimator for rare events: a rare connection, or a rare failure.
    Rare,
    /// A guess between sure bounds.
    Bounds,
}

/// A probability with its 95% interval, kept in logarithms so that 10⁻⁶⁰⁰ is not 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub(crate) ln: f64,
    pub(crate) ln_low: f64,
    pub(crate) ln_high: f64,
    pub(crate) basis: Basis,
}

impl Estimate {
    pub(crate) const ZERO: Self = Self::exactly(f64::NEG_INFINITY);
    pub(crate) const ONE: Self = Self::exactly(0.0);

    pub(crate) const fn exactly(ln: f64) -> Self {
        let ln = ln.min(0.0);
        Self {
            ln,
            ln_low: ln,
            ln_high: ln,
            basis: Basis::Exact,
        }
    }

    /// An estimate from three logarithms. The interval is stretched, if need be, to hold the value.
    pub(crate) fn within(ln: f64, ln_low: f64, ln_high: f64, basis: Basis) -> Self {
        let ln = ln.min(0.0);
        Self {
            ln,
            ln_low: ln_low.min(ln),
            ln_high: ln_high.clamp(ln, 0.0),
            basis,
        }
    }

    /// The exact proximity at this distance. A failure too small to hold is given as a bound.
    pub(crate) fn of_distance(distance: f64) -> Self {
        if distance > 0.0 && distance < LEAST_FAILURE {
            return Self::of_failure(0.0, 0.0, LEAST_FAILURE, Basis::Bounds);
        }
        Self::exactly(0.0 - distance)
    }

    /// The proximity with this failure, which lies between the failures `least` and `most`.
    pub(crate) fn of_failure(failure: f64, least: f64, most: f64, basis: Basis) -> Self {
        let ln = |failure: f64| {
            if failure < LEAST_FAILURE {
                0.0
            } else {
                -distance_at(failure.min(1.0))
            }
        };
        Self::within(
            ln(failure.min(1.0 - f64::EPSILON)),
            ln(most.max(LEAST_FAILURE)),
            ln(least),
            basis,
        )
    }

    /// The share of `hits` among `worlds`, with Wilson's interval.
    pub(crate) fn of_count(hits: u64, worlds: u64) -> Self {
        let (low, high) = wilson(hits as f64, worlds as f64);
        Self::within(
            libm::log(hits as f64 / worlds as f64),
            libm::log(low),
            libm::log(high),
            Basis::Sampled,
        )
    }

    /// Cut to sure bounds on the logarithm, leaving a margin for their rounding. The result must
    /// not be combined with other estimates: see [`RawEstimate`].
    fn clamped(self, ln_least: f64, ln_most: f64) -> Self {
        let low = ln_least.min(ln_most);
        let high = ln_most;
        let lowest_end = low - rounding_margin(low);
        let highest_end = high + rounding_margin(high);
        Self::within(
            self.ln.clamp(low, high),
            self.ln_low
                .clamp(lowest_end, highest_end)
                .min(high - rounding_margin(high)),
            self.ln_high.clamp(lowest_end, highest_end),
            self.basis,
        )
    }

    /// Whether this is exact, and as high as the ceiling with this logarithm to base e.
    pub fn meets_ceiling(&self, ln_ceiling: f64) -> bool {
        self.is_exact() && self.ln + 3.0 * rounding_margin(self.ln) >= ln_ceiling
    }

    /// Cut down to the ceiling with this logarithm to base e. An exact value stays as it is.
    pub fn clamp_to_upper_bound(self, ln_ceiling: f64) -> Self {
        if self.is_exact() {
            self
        } else {
            self.clamped(f64::NEG_INFINITY, ln_ceiling)
        }
    }

    /// With a sampled interval `factor` times as wide. Bounds stay as they are.
    pub(crate) fn widened(self, factor: f64) -> Self {
        if !self.has_sampling_error() {
            return self;
        }
        let stretch = |end: f64| self.ln + factor * (end - self.ln);
        Self::within(
            self.ln,
            stretch(self.ln_low),
            stretch(self.ln_high),
            self.basis,
        )
    }

    /// Whether the interval shows a sampling error around a positive value, rather than bounds.
    pub(crate) fn has_sampling_error(&self) -> bool {
        matches!(self.basis, Basis::Sampled | Basis::Rare) && self.ln > f64::NEG_INFINITY
    }

    /// How far the interval reaches below the value, in logarithms.
    pub(crate) fn lower_side(&self) -> f64 {
        self.ln - self.ln_low
    }

    /// How far the interval reaches above the value, in logarithms.
    pub(crate) fn upper_side(&self) -> f64 {
        self.ln_high - self.ln
    }

    /// The width of the whole interval, in logarithms.
    pub(crate) fn width(&self) -> f64 {
        self.ln_high - self.ln_low
    }

    /// The longer side of the interval, roughly as a share of the value or of the failure,
    /// whichever is smaller. This is what a tolerance limits.
    pub(crate) fn relative_margin(&self) -> f64 {
        if self.is_exact() {
            return 0.0;
        }
        if self.ln < -std::f64::consts::LN_2 {
            return self.lower_side().max(self.upper_side());
        }
        let failure = self.failure().max(LEAST_FAILURE);
        (self.failure_high() - failure).max(failure - self.failure_low()) / failure
    }

    /// About how many worlds would give a relative margin of `tolerance`, given that this estimate
    /// came from `worlds` worlds.
    pub(crate) fn worlds_needed(&self, worlds: usize, tolerance: f64) -> usize {
        if self.basis == Basis::Bounds {
            return usize::MAX;
        }
        let ratio = self.relative_margin() / tolerance;
        (1.05 * worlds as f64 * ratio * ratio) as usize
    }

    /// The best guess. Below 10⁻³⁰⁸ it underflows: use [`Estimate::log10`] there.
    pub fn value(&self) -> f64 {
        libm::exp(self.ln)
    }

    /// The lower end of the 95% interval.
    pub fn low(&self) -> f64 {
        libm::exp(self.ln_low)
    }

    /// The upper end of the 95% interval.
    pub fn high(&self) -> f64 {
        libm::exp(self.ln_high)
    }

    /// One minus the best guess, with all of its digits however close to 1 the guess is.
    pub fn failure(&self) -> f64 {
        failure_at(-self.ln).abs()
    }

    /// The lower end of the failure's 95% interval.
    pub fn failure_low(&self) -> f64 {
        failure_at(-self.ln_high).abs()
    }

    /// The upper end of the failure's 95% interval.
    pub fn failure_high(&self) -> f64 {
        failure_at(-self.ln_low).abs()
    }

    /// The logarithm to base e of the best guess; −∞ for exactly 0.
    pub fn ln(&self) -> f64 {
        self.ln
    }

    /// The logarithm to base 10 of the best guess; −∞ for exactly 0.
    pub fn log10(&self) -> f64 {
        self.ln / std::f64::consts::LN_10
    }

    /// The interval in logarithms to base 10.
    pub fn log10_interval(&self) -> (f64, f64) {
        (
            self.ln_low / std::f64::consts::LN_10,
            self.ln_high / std::f64::consts::LN_10,
        )
    }

    /// Whether the value was computed rather than estimated.
    pub fn is_exact(&self) -> bool {
        self.basis == Basis::Exact
    }
}

/// The least proximity from a source to a vertex, and a pair that has it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reach {
    pub estimate: Estimate,
    /// A source, then a vertex. In a graph of one vertex, that vertex twice.
    pub worst_pair: (VertexId, VertexId),
}

/// The reach, with a figure for each vertex.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    pub reach: Reach,
    /// Each vertex's least proximity to a source. Among many sources, only the worst-placed ones
    /// are tried.
    #[serde(with = "crate::packed")]
    pub vertices: Vec<Estimate>,
    /// How many connected components there are. With more than one, the reach is exactly 0.
    pub components: usize,
}

packed_enum!(Basis {
    Exact,
    Sampled,
    Rare,
    Bounds
});
packed_struct!(Estimate {
    ln,
    ln_low,
    ln_high,
    basis
});
packed_struct!(Reach {
    estimate,
    worst_pair
});
