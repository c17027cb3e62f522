//! A probability rounded to a decimal digit, and its digits in each notation.
//!
//! A digit's *place* is its power of ten: the 8 of 0.382 has place −2.

use std::f64::consts::{LN_2, LN_10, LOG10_E};

use super::Notation;

/// Below 10 to this power, a probability is written with a power of ten.
pub const SCIENTIFIC_BELOW_LOG10: f64 = -3.0;
/// With a failure below 10 to this power, the nines are too many to count by eye, and the
/// probability is written as "1 − 2×10⁻⁷".
const MANY_NINES_BELOW_LOG10: f64 = -5.0;
/// A value within this fraction of a last digit of a round number is taken for that number,
/// whichever way it is to be rounded. This absorbs floating-point error.
const DIGIT_TOLERANCE: f64 = 1e-5;
/// The same tolerance for a logarithm to base 10.
const LOG10_TOLERANCE: f64 = DIGIT_TOLERANCE / 10.0;

/// The direction in which a probability is rounded.
#[derive(Clone, Copy, PartialEq)]
pub enum Towards {
    Nearest,
    Zero,
    One,
}

/// The size of a probability or of its failure, whichever has the digits that are to be written.
#[derive(Clone, Copy)]
pub struct Magnitude {
    pub is_failure: bool,
    /// The logarithm to base 10, which is −∞ for a probability of exactly 0 or 1.
    pub log10: f64,
}

impl Magnitude {
    /// The magnitude that `notation` writes for the probability with logarithm `ln` to base e.
    pub fn new(ln: f64, notation: Notation) -> Self {
        let proximity = Self::of_proximity(ln);
        let failure = Self::of_failure(ln);
        // A quantity that would round to 1 is written as 1 less its complement.
        let is_tiny = |it: Self| it.log10 + LOG10_TOLERANCE < SCIENTIFIC_BELOW_LOG10;
        let writes_failure = match notation {
            Notation::Percent | Notation::Decimal => ln > -LN_2,
            Notation::Power => is_tiny(failure),
            Notation::Failure => !is_tiny(proximity),
        };
        if writes_failure { failure } else { proximity }
    }

    fn of_proximity(ln: f64) -> Self {
        Self {
            is_failure: false,
            log10: ln.min(0.0) * LOG10_E,
        }
    }

    fn of_failure(ln: f64) -> Self {
        Self {
            is_failure: true,
            // Adding 0 turns −0 into 0.
            log10: libm::log10(-libm::expm1(ln.min(0.0)) + 0.0),
        }
    }

    /// How many times larger the same quantity is for the probability with logarithm `ln`.
    pub fn ratio_at(self, ln: f64) -> f64 {
        let other = if self.is_failure {
            Self::of_failure(ln)
        } else {
            Self::of_proximity(ln)
        };
        libm::exp10(other.log10 - self.log10)
    }

    /// The place of the first significant digit.
    pub fn first_place(self) -> f64 {
        libm::floor(self.log10 + LOG10_TOLERANCE)
    }

    /// The place of the last of `digits` digits. A plain probability near 1 counts its digits from
    /// the first nine, but always shows some digits of its failure.
    pub fn last_place(self, digits: f64, notation: Notation) -> f64 {
        match notation {
            Notation::Percent | Notation::Decimal if self.is_failure => {
                let failure_digits = (digits - 1.0).clamp(1.0, 3.0);
                (-digits).min(self.first_place() + 1.0 - failure_digits)
            }
            _ => self.first_place() + 1.0 - digits,
        }
    }

    /// Rounded to a multiple of 10^`last_place`, but never to 0.
    pub fn rounded(self, last_place: f64, towards: Towards) -> Rounded {
        let mut rounded = Rounded {
            is_failure: self.is_failure,
            units: 0.0,
            last_place: 0.0,
        };
        if self.log10 == f64::NEG_INFINITY {
            return rounded;
        }
        rounded.last_place = last_place.min(self.first_place());
        let units = libm::exp10(self.log10 - rounded.last_place);
        let rounds_up = (towards == Towards::One) != self.is_failure;
        rounded.units = match towards {
            Towards::Nearest => libm::round(units),
            _ if rounds_up => libm::ceil(units - DIGIT_TOLERANCE),
            _ => libm::floor(units + DIGIT_TOLERANCE),
        };
        // Rounding up to a power of ten must not add a digit that is not known.
        let next_power = libm::exp10(self.first_place() + 1.0 - rounded.last_place);
        if rounded.last_place < SCIENTIFIC_BELOW_LOG10 && rounded.units >= next_power - 0.5 {
            rounded.drop_last_digit();
        }
        rounded
    }
}

/// The probability `units` · 10^`last_place`, or 1 less that if the digits are those of a failure.
#[derive(Clone, Copy)]
pub struct Rounded {
    is_failure: bool,
    units: f64,
    last_place: f64,
}

impl Rounded {
    fn log10_magnitude(self) -> f64 {
        libm::log10(self.units) + self.last_place
    }

    fn drop_last_digit(&mut self) {
        self.units /= 10.0;
        self.last_place += 1.0;
    }

    /// The logarithm to base e of the probability that a reader takes it for.
    pub fn ln(self) -> f64 {
        if self.is_failure {
            libm::log1p(-libm::exp10(self.log10_magnitude()).min(1.0))
        } else {
            self.log10_magnitude() * LN_10
        }
    }

    /// The same number without trailing zeros.
    pub fn trimmed(mut self) -> Self {
        while self.units > 0.0 && self.units % 10.0 == 0.0 && self.last_place < 0.0 {
            self.drop_last_digit();
        }
        self
    }

    pub fn written(self, notation: Notation) -> String {
        let magnitude = self.units * libm::exp10(self.last_place);
        let log10 = self.log10_magnitude() + LOG10_TOLERANCE;
        // Whether the digits are those of 1 less the quantity that is to be written.
        let is_complement = self.is_failure != (notation == Notation::Failure);
        let value = if is_complement {
            1.0 - magnitude
        } else {
            magnitude
        };
        let is_scientific = match notation {
            _ if self.units == 0.0 => false,
            Notation::Failure | Notation::Power => log10 < 0.0,
            _ if is_complement => log10 < MANY_NINES_BELOW_LOG10,
            _ => log10 < SCIENTIFIC_BELOW_LOG10,
        };
        let decimals = |shift: f64| (-self.last_place - shift).max(0.0) as usize;
        match notation {
            _ if is_scientific && is_complement => format!("1 − {}", self.scientific()),
            _ if is_scientific => self.scientific(),
            Notation::Failure | Notation::Power => format!("{value:.0}"),
            Notation::Percent => format!("{:.*}%", decimals(2.0), value * 100.0),
            Notation::Decimal => format!("{:.*}", decimals(0.0), value),
        }
    }

    /// The magnitude as `3.82×10⁻¹`.
    fn scientific(self) -> String {
        const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
        let superscript = |symbol: char| match symbol.to_digit(10) {
            Some(digit) => SUPERSCRIPTS[digit as usize],
            None => '⁻',
        };
        let digits = format!("{:.0}", self.units);
        let exponent = self.last_place as i64 + digits.len() as i64 - 1;
        let exponent: String = exponent.to_string().chars().map(superscript).collect();
        let (first, rest) = digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        format!("{first}{point}{rest}×10{exponent}")
    }
}
