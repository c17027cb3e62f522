//! Estimates as text. The `text` module does the writing.

use std::fmt;

use super::Estimate;
use crate::text::{Interval, Notation};

impl From<Estimate> for Interval {
    fn from(estimate: Estimate) -> Self {
        Self::new(
            estimate.ln,
            (!estimate.is_exact()).then_some([estimate.ln_low, estimate.ln_high]),
        )
    }
}

impl Estimate {
    /// The value alone, as a percentage where that is readable: `38.2%` or `3×10⁻⁷`.
    pub fn headline(&self) -> String {
        Interval::from(*self).headline()
    }

    /// What goes under [`Estimate::headline`]: `exact`, or `37.7% to 38.4%`.
    pub fn interval(&self) -> String {
        Interval::from(*self).range()
    }

    /// Ready to be written in this notation.
    pub fn written_as(&self, notation: Notation) -> Interval {
        Interval::from(*self).written_as(notation)
    }
}

/// `0.168125 (exact)`, or `0.382 (0.377 to 0.387)`.
impl fmt::Display for Estimate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.written_as(Notation::Decimal).fmt(formatter)
    }
}
