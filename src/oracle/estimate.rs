//! A probability and how well it is known.

use serde::{Deserialize, Serialize};

use crate::graph::VertexId;

/// Where a number comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Basis {
    /// Computed, up to rounding.
    Exact,
    /// Counted in plain worlds.
    Sampled,
    /// From the rare-event estimator.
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
        Self { ln, ln_low: ln, ln_high: ln, basis: Basis::Exact }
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

    /// The logarithm to base 10 of the best guess; −∞ for exactly 0.
    pub fn log10(&self) -> f64 {
        self.ln / std::f64::consts::LN_10
    }

    /// The interval in logarithms to base 10.
    pub fn log10_interval(&self) -> (f64, f64) {
        (self.ln_low / std::f64::consts::LN_10, self.ln_high / std::f64::consts::LN_10)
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
    /// Each vertex's least proximity to a source. Among many sources, only the worst-placed ones are tried.
    pub vertices: Vec<Estimate>,
    /// How many connected components there are. With more than one, the reach is exactly 0.
    pub components: usize,
}
