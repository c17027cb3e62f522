//! An estimate as text, with only the digits that are known.

use std::fmt;

use super::rounded::{Magnitude, Rounded, Towards};
use super::{Notation, downtime, grouped, nines};

/// How many digits an exact value gets in a headline.
const HEADLINE_DIGITS: f64 = 3.0;
/// How many it gets when it is written in full.
const FULL_DIGITS: f64 = 6.0;
/// A logarithm above its ceiling by no more than this fraction differs only by floating-point
/// error.
const CEILING_TOLERANCE: f64 = 1e-9;

/// A probability and its interval, ready to be written. All are logarithms to base e.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub ln: f64,
    ends: Option<[f64; 2]>,
    ln_ceiling: f64,
    notation: Notation,
}

impl Interval {
    /// `ends` is `None` for an exact value.
    pub fn new(ln: f64, ends: Option<[f64; 2]>) -> Self {
        Self {
            ln,
            ends,
            ln_ceiling: 0.0,
            notation: Notation::Percent,
        }
    }

    pub fn written_as(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// The same, to be written beside a ceiling. A value or an end that is not above the ceiling is
    /// never rounded up past it. One that really is above it is written as it is: only
    /// `augment::cross_check` may reconcile an estimate with a ceiling.
    pub fn under(self, ln_ceiling: f64) -> Self {
        Self { ln_ceiling, ..self }
    }

    /// `rounded`, which stands for `ln`, or the written ceiling if only rounding took it past that.
    fn without_overshoot(&self, ln: f64, rounded: Rounded) -> Rounded {
        let ceiling = self
            .notation
            .to_digits(self.ln_ceiling, HEADLINE_DIGITS, Towards::One);
        let is_really_above = ln > self.ln_ceiling * (1.0 - CEILING_TOLERANCE);
        let reads_as_above = rounded.ln() > ceiling.ln() * (1.0 - 1e-12);
        if reads_as_above && !is_really_above {
            ceiling
        } else {
            rounded
        }
    }

    /// The place of the last digit to show, which is the first one in doubt.
    fn last_place(&self, max_digits: f64) -> f64 {
        let magnitude = Magnitude::new(self.ln, self.notation);
        let finest_place = magnitude.last_place(max_digits, self.notation);
        let Some([low, high]) = self.ends else {
            return finest_place;
        };
        let relative_error = (magnitude.ratio_at(low) - magnitude.ratio_at(high)).abs() / 2.0;
        let log10_error = magnitude.log10 + libm::log10(relative_error.clamp(1e-9, 10.0));
        let place = libm::floor(log10_error).clamp(finest_place, magnitude.first_place());
        // Too few digits may round the value out of its interval.
        let ln_rounded = magnitude.rounded(place, Towards::Nearest).ln();
        if (low * (1.0 + 1e-12)..=high * (1.0 - 1e-12)).contains(&ln_rounded) {
            place
        } else {
            (place - 1.0).max(finest_place)
        }
    }

    fn rounded(&self, max_digits: f64) -> Rounded {
        let magnitude = Magnitude::new(self.ln, self.notation);
        let last_place = if magnitude.log10.is_finite() {
            self.last_place(max_digits)
        } else {
            0.0
        };
        let mut rounded = magnitude.rounded(last_place, Towards::Nearest);
        // The trailing zeros of an estimate show how well it is known, so those stay.
        if self.ends.is_none() {
            rounded = rounded.trimmed();
        }
        self.without_overshoot(self.ln, rounded)
    }

    /// An end of the interval, rounded outwards. One that is far from the value gets one digit.
    fn written_end(&self, ln: f64, towards: Towards) -> String {
        let end = Magnitude::new(ln, self.notation);
        let value = Magnitude::new(self.ln, self.notation);
        let is_near = value.log10.is_finite() && (end.log10 - value.log10).abs() < 1.0;
        let last_place = if is_near {
            self.last_place(FULL_DIGITS)
                .min(end.last_place(2.0, self.notation))
        } else {
            end.first_place()
        };
        self.without_overshoot(ln, end.rounded(last_place, towards))
            .written(self.notation)
    }

    fn written_value(&self, max_digits: f64) -> String {
        match self.ends {
            // An estimate that never saw one of the two outcomes knows only a bound.
            Some([low, _]) if self.ln >= 0.0 => {
                let sign = self.notation.choose('>', '<');
                format!("{sign}{}", self.written_end(low, Towards::Zero))
            }
            Some([_, high]) if self.ln == f64::NEG_INFINITY => {
                let sign = self.notation.choose('<', '>');
                format!("{sign}{}", self.written_end(high, Towards::One))
            }
            _ => self.rounded(max_digits).written(self.notation),
        }
    }

    /// The value alone: `38.2%` or `3×10⁻⁷`.
    pub fn headline(&self) -> String {
        self.written_value(HEADLINE_DIGITS)
    }

    /// The value alone, with up to six digits.
    pub fn in_full(&self) -> String {
        self.written_value(FULL_DIGITS)
    }

    /// The value for a sentence that has no room for the interval: `38.2%` if it is exact, and
    /// otherwise `about 38%`, or a bound such as `>99.9%`.
    pub fn in_words(&self) -> String {
        let is_point_estimate = self.ends.is_some() && self.ln < 0.0 && self.ln.is_finite();
        let hedge = if is_point_estimate { "about " } else { "" };
        format!("{hedge}{}", self.headline())
    }

    /// What goes under [`Interval::headline`]: `exact`, or `37.7% to 38.4%`.
    pub fn range(&self) -> String {
        let Some([low, high]) = self.ends else {
            return "exact".to_owned();
        };
        let low = self.written_end(low, Towards::Zero);
        let high = self.written_end(high, Towards::One);
        if self.notation == Notation::Failure {
            format!("{high} to {low}")
        } else {
            format!("{low} to {high}")
        }
    }

    /// A small probability in plain words, `1 in 3 million`. It is the reciprocal of the headline,
    /// so there is none where the headline is a failure.
    pub fn odds(&self) -> Option<String> {
        let log10_count = -self.rounded(HEADLINE_DIGITS).ln() / std::f64::consts::LN_10;
        let order = libm::floor(log10_count + 1e-9);
        if self.notation == Notation::Failure || !(2.0..15.0).contains(&order) {
            return None;
        }
        let step = libm::exp10(order - 1.0);
        let count = libm::round(libm::exp10(log10_count) / step) * step;
        let units = [(1e12, " trillion"), (1e9, " billion"), (1e6, " million")];
        Some(match units.iter().find(|(unit, _)| count >= *unit) {
            Some((unit, word)) => format!("1 in {}{word}", libm::round(10.0 * count / unit) / 10.0),
            None => format!("1 in {}", grouped(libm::round(count) as usize)),
        })
    }

    /// The failure as an engineer gives it, unless it is 0 or 1: `3.7 nines` and `1.8 hours a
    /// year`.
    pub fn availability(&self) -> Option<[String; 2]> {
        let rounded = self.written_as(Notation::Failure).rounded(HEADLINE_DIGITS);
        let failure = -libm::expm1(rounded.ln());
        (self.ln < 0.0 && self.ln.is_finite()).then(|| [nines(failure), downtime(failure)])
    }
}

/// `0.168125 (exact)`, or `0.382 (0.377 to 0.387)`.
impl fmt::Display for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{} ({})", self.in_full(), self.range()))
    }
}
