//! A probability as text: never 0 for something possible, and never 1 for something that can fail.

use std::f64::consts::LN_10;

use super::rounded::{Magnitude, Rounded, SCIENTIFIC_BELOW_LOG10, Towards};

/// Below this failure, the failure says more to a reader than the reach does.
const FAILURE_NOTATION_BELOW: f64 = 0.01;

/// How probabilities are written. All are given as logarithms to base e.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// `38.2%`, or at the extremes `3×10⁻⁷` and `1 − 3×10⁻⁷`.
    #[default]
    Percent,
    /// The same with `0.382`.
    Decimal,
    /// `3.82×10⁻¹`.
    Power,
    /// The chance of the opposite: `3×10⁻⁷` for 0.9999997. A heading must say so.
    Failure,
}

impl Notation {
    /// One notation for reaches that stand together: their failures if one is above 99%, powers of
    /// ten if one is tiny.
    pub fn for_reaches(lns: impl IntoIterator<Item = f64>) -> Self {
        let mut lowest = 0.0f64;
        let mut highest = f64::NEG_INFINITY;
        // A reach of exactly 0 or 1 reads well in any notation.
        for ln in lns.into_iter().filter(|&ln| ln.is_finite() && ln < 0.0) {
            lowest = lowest.min(ln);
            highest = highest.max(ln);
        }
        if -libm::expm1(highest) < FAILURE_NOTATION_BELOW * (1.0 - 1e-9) {
            Self::Failure
        } else if lowest < SCIENTIFIC_BELOW_LOG10 * LN_10 - 1e-9 {
            Self::Power
        } else {
            Self::Percent
        }
    }

    /// The same, but with decimals in place of percentages.
    pub fn or_decimal(self) -> Self {
        if self == Self::Percent {
            Self::Decimal
        } else {
            self
        }
    }

    /// Picks the wording that fits the figures of this notation.
    pub fn choose<T>(self, for_proximities: T, for_failures: T) -> T {
        if self == Self::Failure {
            for_failures
        } else {
            for_proximities
        }
    }

    /// What a reach is called in this notation.
    pub fn heading(self) -> &'static str {
        self.choose("Reach", "Failure")
    }

    /// What the ceiling is called: a ceiling on the reach is a floor under the failure.
    pub fn bound_heading(self) -> &'static str {
        self.choose("Ceiling", "Floor")
    }

    /// The probability with logarithm `ln`, to three digits.
    pub fn write(self, ln: f64) -> String {
        self.to_digits(ln, 3.0, Towards::Nearest).written(self)
    }

    /// The same to two digits, for the end of a scale or a figure that is only roughly known.
    pub fn write_roughly(self, ln: f64) -> String {
        self.to_digits(ln, 2.0, Towards::Nearest).written(self)
    }

    /// An upper bound, rounded up so that it never reads as less than what it bounds.
    pub fn write_at_most(self, ln: f64) -> String {
        self.to_digits(ln, 3.0, Towards::One).written(self)
    }

    /// A lower bound, rounded down so that it never reads as more than what it bounds.
    pub fn write_at_least(self, ln: f64) -> String {
        self.to_digits(ln, 3.0, Towards::Zero).written(self)
    }

    pub(super) fn to_digits(self, ln: f64, digits: f64, towards: Towards) -> Rounded {
        let magnitude = Magnitude::new(ln, self);
        let last_place = magnitude.last_place(digits, self);
        magnitude.rounded(last_place, towards).trimmed()
    }
}

/// The probability with logarithm `ln` to base e, to three digits: `0.382` or `3.17×10⁻⁷`.
pub fn chance(ln: f64) -> String {
    Notation::Decimal.write(ln)
}

/// The same as a percentage, where that is readable: `38.2%` or `3.17×10⁻⁷`.
pub fn percent(ln: f64) -> String {
    Notation::Percent.write(ln)
}
