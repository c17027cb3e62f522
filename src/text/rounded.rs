//! A probability rounded to a decimal digit, and its digits in each notation.

use std::f64::consts::{LN_2, LN_10, LOG10_E};

use super::Notation;

/// Below 10 to this power, a probability is written with a power of ten.
pub const SMALL: f64 = -3.0;
/// With a failure below 10 to this power, the nines are too many to count by eye, and it reads "1 − 2×10⁻⁷".
const MANY_NINES: f64 = -5.0;
/// What is within this share of a last digit of a round number is that number, whichever way it is to be rounded.
pub const HAIR: f64 = 1e-5;

#[derive(Clone, Copy, PartialEq)]
pub enum Towards {
    Nearest,
    Zero,
    One,
}

/// A probability by the smaller of itself and its failure, which is the one whose digits matter.
#[derive(Clone, Copy)]
pub struct Side {
    pub is_failure: bool,
    /// To base 10; −∞ for a probability of exactly 0 or 1.
    pub log10: f64,
}

impl Side {
    /// For the probability with logarithm `ln` to base e.
    pub fn of(ln: f64, notation: Notation) -> Self {
        let is_failure =
            notation == Notation::Failure || (ln > -LN_2 && notation != Notation::Power);
        Self::given(ln, is_failure)
    }

    pub fn given(ln: f64, is_failure: bool) -> Self {
        Self {
            is_failure,
            log10: if is_failure {
                libm::log10(-libm::expm1(ln.min(0.0)) + 0.0)
            } else {
                ln.min(0.0) * LOG10_E
            },
        }
    }

    /// The power of ten of its first digit.
    pub fn first(self) -> f64 {
        libm::floor(self.log10 + HAIR / 10.0)
    }

    /// The power of ten of its last digit, if it is given `digits` of them. A plain probability counts its digits from
    /// the first nine, but always shows some of its failure.
    pub fn last(self, digits: f64, notation: Notation) -> f64 {
        let own = self.first() + 1.0 - digits;
        match notation {
            Notation::Percent | Notation::Decimal if self.is_failure => {
                (-digits).min(self.first() + 1.0 - (digits - 1.0).clamp(1.0, 3.0))
            }
            _ => own,
        }
    }

    /// Rounded to a multiple of 10^`last`, but never to 0.
    pub fn rounded(self, last: f64, towards: Towards) -> Rounded {
        if self.log10 == f64::NEG_INFINITY {
            return Rounded {
                is_failure: self.is_failure,
                units: 0.0,
                last: 0.0,
            };
        }
        let last = last.min(self.first());
        let units = libm::exp10(self.log10 - last);
        let units = match towards {
            Towards::Nearest => libm::round(units),
            _ if (towards == Towards::One) != self.is_failure => libm::ceil(units - HAIR),
            _ => libm::floor(units + HAIR),
        };
        // Rounding up to a power of ten must not add a digit that is not known.
        let carries = last < SMALL && units >= libm::exp10(self.first() + 1.0 - last) - 0.5;
        let (units, last) = if carries {
            (units / 10.0, last + 1.0)
        } else {
            (units, last)
        };
        Rounded {
            is_failure: self.is_failure,
            units,
            last,
        }
    }
}

/// `units` · 10^`last`, or 1 less that.
#[derive(Clone, Copy)]
pub struct Rounded {
    is_failure: bool,
    units: f64,
    last: f64,
}

impl Rounded {
    fn log10_of_side(self) -> f64 {
        libm::log10(self.units) + self.last
    }

    /// The logarithm to base e of the probability that a reader takes it for.
    pub fn ln(self) -> f64 {
        if self.is_failure {
            libm::log1p(-libm::exp10(self.log10_of_side()).min(1.0))
        } else {
            self.log10_of_side() * LN_10
        }
    }

    /// Without the zeros that end it.
    pub fn trimmed(mut self) -> Self {
        while self.units > 0.0 && self.units % 10.0 == 0.0 && self.last < 0.0 {
            self.units = self.units / 10.0;
            self.last = self.last + 1.0;
        }
        self
    }

    pub fn written(self, notation: Notation) -> String {
        let (shift, sign) = if notation == Notation::Percent {
            (2.0, "%")
        } else {
            (0.0, "")
        };
        let size = self.log10_of_side() + HAIR / 10.0;
        let plain = |value: f64| {
            format!(
                "{:.*}{sign}",
                (-self.last - shift).max(0.0) as usize,
                value * libm::exp10(shift)
            )
        };
        let side = self.units * libm::exp10(self.last);
        match notation {
            Notation::Failure | Notation::Power if self.units == 0.0 || size >= 0.0 => {
                format!("{side:.0}")
            }
            Notation::Failure | Notation::Power => self.with_power(),
            _ if self.is_failure && self.units > 0.0 && size < MANY_NINES => {
                format!("1 − {}", self.with_power())
            }
            _ if self.is_failure => plain(1.0 - side),
            _ if self.units > 0.0 && size < SMALL => self.with_power(),
            _ => plain(side),
        }
    }

    fn with_power(self) -> String {
        const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
        let digits = format!("{:.0}", self.units);
        let exponent = (self.last as i64 + digits.len() as i64 - 1).to_string();
        let exponent: String = exponent
            .chars()
            .map(|sign| {
                sign.to_digit(10)
                    .map_or('⁻', |digit| DIGITS[digit as usize])
            })
            .collect();
        let (first, rest) = digits.split_at(1);
        format!(
            "{first}{}{rest}×10{exponent}",
            if rest.is_empty() { "" } else { "." }
        )
    }
}
