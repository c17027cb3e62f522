//! An estimate as text, with only the digits that are known.

use std::fmt;

use super::rounded::{Rounded, Side, Towards};
use super::{Notation, downtime, nines};

/// How many digits an exact value gets in a headline, and in full.
const HEADLINE_DIGITS: f64 = 3.0;
const FULL_DIGITS: f64 = 6.0;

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

    /// Beside a ceiling that holds for it. However the two are rounded, it never reads as the higher.
    pub fn under(self, ln_ceiling: f64) -> Self {
        match self.ends {
            None => Self { ln_ceiling, ..self },
            Some(ends) => Self {
                ln: self.ln.min(ln_ceiling),
                ends: Some(ends.map(|end| end.min(ln_ceiling))),
                ln_ceiling,
                ..self
            },
        }
    }

    fn capped(&self, rounded: Rounded) -> Rounded {
        let ceiling = self
            .notation
            .to_digits(self.ln_ceiling, HEADLINE_DIGITS, Towards::One);
        if rounded.ln() > ceiling.ln() * (1.0 - 1e-12) {
            ceiling
        } else {
            rounded
        }
    }

    /// The power of ten of the last digit to show, which is the first one in doubt.
    fn last(&self, most_digits: f64) -> f64 {
        let side = Side::of(self.ln, self.notation);
        let Some(ends) = self.ends else {
            return side.last(most_digits, self.notation);
        };
        let [first, second] =
            ends.map(|end| libm::exp10(Side::given(end, side.is_failure).log10 - side.log10));
        let doubt =
            libm::floor(side.log10 + libm::log10(((first - second).abs() / 2.0).clamp(1e-9, 10.0)));
        let last = doubt.clamp(side.last(most_digits, self.notation), side.first());
        // Too few digits may round the value out of its interval.
        let is_inside = (ends[0] * (1.0 + 1e-12)..=ends[1] * (1.0 - 1e-12))
            .contains(&side.rounded(last, Towards::Nearest).ln());
        if is_inside {
            last
        } else {
            (last - 1.0).max(side.last(most_digits, self.notation))
        }
    }

    fn rounded(&self, most_digits: f64) -> Rounded {
        let side = Side::of(self.ln, self.notation);
        let rounded = side.rounded(
            if side.log10.is_finite() {
                self.last(most_digits)
            } else {
                0.0
            },
            Towards::Nearest,
        );
        self.capped(if self.ends.is_none() {
            rounded.trimmed()
        } else {
            rounded
        })
    }

    /// An end of the interval, rounded outwards.
    fn end(&self, ln: f64, towards: Towards) -> String {
        let side = Side::of(ln, self.notation);
        let own = Side::of(self.ln, self.notation);
        let is_near = own.log10.is_finite() && (side.log10 - own.log10).abs() < 1.0;
        let last = if is_near {
            self.last(FULL_DIGITS).min(side.last(2.0, self.notation))
        } else {
            side.first()
        };
        self.capped(side.rounded(last, towards))
            .written(self.notation)
    }

    fn value(&self, most_digits: f64) -> String {
        let sign = |above: bool| {
            if above == (self.notation == Notation::Failure) {
                '<'
            } else {
                '>'
            }
        };
        match self.ends {
            // An estimate that never saw one of the two outcomes knows only a bound.
            Some([low, _]) if self.ln >= 0.0 => {
                format!("{}{}", sign(true), self.end(low, Towards::Zero))
            }
            Some([_, high]) if self.ln == f64::NEG_INFINITY => {
                format!("{}{}", sign(false), self.end(high, Towards::One))
            }
            _ => self.rounded(most_digits).written(self.notation),
        }
    }

    /// The value alone: `38.2%` or `3×10⁻⁷`.
    pub fn headline(&self) -> String {
        self.value(HEADLINE_DIGITS)
    }

    /// What goes under [`Interval::headline`]: `exact`, or `37.7% to 38.4%`.
    pub fn range(&self) -> String {
        let Some([low, high]) = self.ends else {
            return "exact".to_owned();
        };
        let low = self.end(low, Towards::Zero);
        let high = self.end(high, Towards::One);
        if self.notation == Notation::Failure {
            format!("{high} to {low}")
        } else {
            format!("{low} to {high}")
        }
    }

    /// A small value in plain words, `1 in 3 million`, where it has such a reading. It is the headline turned over.
    pub fn odds(&self) -> Option<String> {
        let size = -self.rounded(HEADLINE_DIGITS).ln() / std::f64::consts::LN_10;
        if !(2.0..15.0).contains(&(size + 1e-9)) {
            return None;
        }
        let step = libm::exp10(libm::floor(size + 1e-9) - 1.0);
        let count = libm::round(libm::exp10(size) / step) * step;
        let units = [(1e12, " trillion"), (1e9, " billion"), (1e6, " million")];
        Some(match units.iter().find(|(unit, _)| count >= *unit) {
            Some((unit, word)) => format!("1 in {}{word}", libm::round(10.0 * count / unit) / 10.0),
            None => format!("1 in {}", super::grouped(libm::round(count) as usize)),
        })
    }

    /// The failure as an engineer gives it, unless it is 0 or 1: `3.7 nines` and `1.8 hours a year`.
    pub fn availability(&self) -> Option<[String; 2]> {
        let failure = -libm::expm1(
            self.written_as(Notation::Failure)
                .rounded(HEADLINE_DIGITS)
                .ln(),
        );
        (self.ln < 0.0 && self.ln.is_finite()).then(|| [nines(failure), downtime(failure)])
    }
}

/// `0.168125 (exact)`, or `0.382 (0.377 to 0.387)`.
impl fmt::Display for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{} ({})", self.value(FULL_DIGITS), self.range()))
    }
}
