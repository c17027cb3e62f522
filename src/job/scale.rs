//! The colour scale of the vertices, for the page and for exported pictures alike.

use std::f64::consts::LN_10;

use crate::text::Notation;

/// A scale that spans more powers of ten than this is logarithmic.
pub const MAX_LINEAR_DECADES: f64 = 1.7;
/// Failures that differ by fewer nines than this count as all alike.
const MIN_SPAN_IN_NINES: f64 = 0.01;
/// Probabilities that differ by fewer powers of ten than this count as all alike.
const MIN_SPAN_IN_DECADES: f64 = 1e-6;

/// The nines of a probability p, which are −log₁₀(1 − p), given log₁₀ p.
pub fn nines_of_log10(log10: f64) -> f64 {
    // Adding 0.0 turns −0.0 into 0.0.
    let failure = -libm::expm1(log10.min(0.0) * LN_10) + 0.0;
    -libm::log10(failure)
}

/// A range of probabilities. They are all given as logarithms to base 10.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    low: f64,
    high: f64,
    pub logarithmic: bool,
    /// With [`Notation::Failure`], equal steps along the scale are equal steps in nines.
    pub notation: Notation,
}

impl Scale {
    /// A scale for `shown` that also covers `others`, so that before and after can share one.
    pub fn covering(shown: &[f64], others: &[f64]) -> Self {
        // Exactly 0 and exactly 1 are left out. A source reaches itself for certain, and that would
        // use up most of the scale.
        let all = shown.iter().chain(others).copied();
        let values: Vec<f64> = all.filter(|it| it.is_finite() && *it < 0.0).collect();
        let low = values.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let high = values.iter().copied().reduce(f64::max).unwrap_or(0.0);

        let is_near_one = |it: &&f64| Notation::for_reaches([*it * LN_10]) == Notation::Failure;
        if 3 * values.iter().filter(is_near_one).count() > values.len() {
            return Self::in_nines(low, high);
        }

        let logarithmic = high - low > MAX_LINEAR_DECADES;
        let starts_at_zero = !logarithmic
            && (high - low < MIN_SPAN_IN_DECADES || shown.contains(&f64::NEG_INFINITY));
        Self {
            low: if starts_at_zero {
                f64::NEG_INFINITY
            } else {
                low
            },
            high,
            logarithmic,
            notation: Notation::for_reaches([low * LN_10]),
        }
    }

    /// The scale that is used where more than a third of the values are close to 1.
    fn in_nines(mut low: f64, high: f64) -> Self {
        if nines_of_log10(high) - nines_of_log10(low) < MIN_SPAN_IN_NINES {
            // The values are all alike, so they go at the good end of a scale that starts at ten
            // times their failure.
            let tenfold_failure = (-10.0 * libm::expm1(high * LN_10)).min(0.5);
            low = libm::log1p(-tenfold_failure) / LN_10;
        }
        Self {
            low,
            high,
            logarithmic: true,
            notation: Notation::Failure,
        }
    }

    /// Maps `value` to the axis along which the scale is evenly spaced.
    fn coordinate(&self, value: f64) -> f64 {
        match self.notation {
            Notation::Failure => nines_of_log10(value),
            _ if self.logarithmic => value,
            // Dividing by the highest value keeps tiny probabilities from underflowing.
            _ => libm::exp10(value - self.high),
        }
    }

    /// How far up the scale `value` is, from 0 to 1.
    pub fn position_of(&self, value: f64) -> f64 {
        let start = self.coordinate(self.low);
        let span = self.coordinate(self.high) - start;
        ((self.coordinate(value) - start) / span).clamp(0.0, 1.0)
    }

    /// The value at this `position` along the scale, from 0 to 1.
    pub fn value_at(&self, position: f64) -> f64 {
        let coordinate =
            self.coordinate(self.low) * (1.0 - position) + self.coordinate(self.high) * position;
        match self.notation {
            Notation::Failure => libm::log1p(-libm::exp10(-coordinate)) / LN_10,
            _ if self.logarithmic => coordinate,
            _ => self.high + libm::log10(coordinate),
        }
    }

    /// The labels of its worst and its best end.
    pub fn ends(&self) -> [String; 2] {
        [self.low, self.high].map(|end| self.notation.write_roughly(end * LN_10))
    }

    /// What the colours show, for messages from `origin`, such as "its worst partner".
    pub fn title(&self, origin: &str) -> String {
        match self.notation {
            Notation::Failure => format!("Chance of being cut off from {origin}"),
            _ => format!("Chance of a message from {origin}"),
        }
    }
}
