//! A probability and how well it is known.

use serde::{Deserialize, Serialize};

use crate::graph::VertexId;
use crate::oracle::methods::wide_float::LEAST_FAILURE;
use crate::oracle::structure::factor::Factor;
use crate::oracle::structure::subgraph::{failure_at, length_at};
use crate::packed::{packed_enum, packed_struct};

/// How many standard errors make a 95% interval. It is a little over 1.96, since sampling stops when the interval
/// looks tight.
pub const Z: f64 = 2.1;

/// How far rounding may have moved a computed distance or logarithm: a hair of the proximity or of its failure,
/// whichever is smaller. Two that are this close count as equal.
pub fn rounding(distance: f64) -> f64 {
    if distance.is_finite() {
        1e-10 * distance.abs().min(1.0) + 1e-14 * distance.abs()
    } else {
        0.0
    }
}

/// The ends of Wilson's interval for a share of `hits` among `worlds`.
pub fn wilson(hits: f64, worlds: f64) -> (f64, f64) {
    let margin = Z * libm::sqrt(hits * (worlds - hits) / worlds + Z * Z / 4.0);
    let end = |side: f64| ((hits + Z * Z / 2.0 + side * margin) / (worlds + Z * Z)).clamp(0.0, 1.0);
    // Next to either end Wilson's interval is too short, so it is stretched there.
    let stretch = |count: f64| {
        if (1.0..4.0).contains(&count) {
            1.0 + 0.5 / (count + 3.0)
        } else {
            1.0
        }
    };
    (
        end(-stretch(hits)),
        if hits < worlds {
            end(stretch(worlds - hits))
        } else {
            1.0
        },
    )
}

/// Where a number comes from.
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

    pub(crate) fn within(ln: f64, ln_low: f64, ln_high: f64, basis: Basis) -> Self {
        let ln = ln.min(0.0);
        Self {
            ln,
            ln_low: ln_low.min(ln),
            ln_high: ln_high.clamp(ln, 0.0),
            basis,
        }
    }

    /// The proximity with this failure, between the failures `least` and `most`.
    pub(crate) fn of_failure(failure: f64, least: f64, most: f64, basis: Basis) -> Self {
        let ln = |failure: f64| {
            if failure < LEAST_FAILURE {
                0.0
            } else {
                -length_at(failure.min(1.0))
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

    /// Cut down to what sure bounds allow, less a hair for their rounding.
    pub(crate) fn clamped(self, ln_low: f64, ln_high: f64) -> Self {
        let low = ln_low.min(ln_high);
        let high = ln_high;
        let floor = low - rounding(low);
        let roof = high + rounding(high);
        Self::within(
            self.ln.clamp(low, high),
            self.ln_low.clamp(floor, roof).min(high - rounding(high)),
            self.ln_high.clamp(floor, roof),
            self.basis,
        )
    }

    /// Whether this is exact, and as high as the ceiling with this logarithm to base e.
    pub fn meets_ceiling(&self, ln_ceiling: f64) -> bool {
        self.is_exact() && self.ln + 3.0 * rounding(self.ln) >= ln_ceiling
    }

    /// Whichever of two estimates of one number says more.
    pub(crate) fn or_narrower(self, other: Self) -> Self {
        let width = |estimate: &Self| estimate.ln_high - estimate.ln_low;
        let (best, rest) = if width(&other) < width(&self) {
            (other, self)
        } else {
            (self, other)
        };
        // One that has only bounds may still know an end better.
        if rest.basis == Basis::Bounds && !best.is_exact() {
            best.clamped(rest.ln_low, rest.ln_high)
        } else {
            best
        }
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
        if matches!(self.basis, Basis::Exact | Basis::Bounds) || self.ln == f64::NEG_INFINITY {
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

    /// The longer half of the interval, as about a share of the value or of the failure, whichever is smaller.
    pub(crate) fn spread(&self) -> f64 {
        if self.is_exact() {
            return 0.0;
        }
        if self.ln < -std::f64::consts::LN_2 {
            return (self.ln - self.ln_low).max(self.ln_high - self.ln);
        }
        let failure = self.failure().max(LEAST_FAILURE);
        (self.failure_high() - failure).max(failure - self.failure_low()) / failure
    }

    /// About how many worlds would bring this estimate from `worlds` worlds to a spread of `tolerance`.
    pub(crate) fn worlds_for(&self, worlds: usize, tolerance: f64) -> usize {
        if self.basis == Basis::Bounds {
            return usize::MAX;
        }
        let ratio = self.spread() / tolerance;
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

    /// 1 less the best guess, with all its digits however close to 1 that is.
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

/// Independent errors add as squares; those of bounds simply add.
impl Factor for Estimate {
    fn of_distance(distance: f64) -> Self {
        if distance > 0.0 && distance < LEAST_FAILURE {
            return Self::of_failure(0.0, 0.0, LEAST_FAILURE, Basis::Bounds);
        }
        Self::exactly(0.0 - distance)
    }

    fn then(self, other: Self) -> Self {
        let ln = self.ln + other.ln;
        let basis = self.basis.max(other.basis);
        if self.is_exact() || other.is_exact() || basis == Basis::Bounds || ln == f64::NEG_INFINITY
        {
            return Self {
                ln,
                ln_low: self.ln_low + other.ln_low,
                ln_high: self.ln_high + other.ln_high,
                basis,
            };
        }
        let down = libm::hypot(self.ln - self.ln_low, other.ln - other.ln_low);
        let up = libm::hypot(self.ln_high - self.ln, other.ln_high - other.ln);
        Self::within(ln, ln - down, ln + up, basis)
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
    /// Each vertex's least proximity to a source. Among many sources, only the worst-placed ones are tried.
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
