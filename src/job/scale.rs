//! The colour scale of the vertices, for the page and for exported pictures alike.

use std::f64::consts::LN_10;

use crate::text::Notation;

/// A scale that spans more powers of ten than this is logarithmic.
pub const WIDEST_LINEAR: f64 = 1.7;

/// How many powers of ten below 1 the failure is, for a probability with this logarithm to base 10: its nines.
pub fn failure_power(log10: f64) -> f64 {
    -libm::log10(-libm::expm1(log10.min(0.0) * LN_10) + 0.0)
}

/// A range of probabilities. They are all given as logarithms to base 10.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    low: f64,
    high: f64,
    pub logarithmic: bool,
    /// With [`Notation::Failure`], it is even in the nines.
    pub notation: Notation,
}

impl Scale {
    /// A scale for `shown` that also covers `others`, so that before and after can share one.
    pub fn covering(shown: &[f64], others: &[f64]) -> Self {
        // A source's own certainty would use up most of the scale.
        let telling = || {
            shown
                .iter()
                .chain(others)
                .copied()
                .filter(|value| value.is_finite() && *value < 0.0)
        };
        let low = telling().reduce(f64::min).unwrap_or(0.0);
        let high = telling().reduce(f64::max).unwrap_or(0.0);
        let seldom_fail = telling()
            .filter(|value| Notation::for_reaches([value * LN_10]) == Notation::Failure)
            .count();
        if 3 * seldom_fail > telling().count() {
            // Where all are alike, they are at the good end of a scale that starts at ten times their failure.
            let tenfold = libm::log1p((10.0 * libm::expm1(high * LN_10)).max(-0.5)) / LN_10;
            let low = if failure_power(high) - failure_power(low) < 0.01 {
                tenfold
            } else {
                low
            };
            return Self {
                low,
                high,
                logarithmic: true,
                notation: Notation::Failure,
            };
        }
        let logarithmic = high - low > WIDEST_LINEAR;
        let from_zero = !logarithmic && (high - low < 1e-6 || shown.contains(&f64::NEG_INFINITY));
        let notation = Notation::for_reaches([low * LN_10]);
        Self {
            low: if from_zero { f64::NEG_INFINITY } else { low },
            high,
            logarithmic,
            notation,
        }
    }

    /// How far up the scale `value` is, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let place = |value: f64| match self.notation {
            Notation::Failure => failure_power(value),
            _ if self.logarithmic => value,
            _ => libm::exp10(value - self.high),
        };
        ((place(value) - place(self.low)) / (place(self.high) - place(self.low))).clamp(0.0, 1.0)
    }

    /// The value that is `share` of the way up the scale.
    pub fn value_at(&self, share: f64) -> f64 {
        let mix =
            |place: &dyn Fn(f64) -> f64| place(self.low) * (1.0 - share) + place(self.high) * share;
        match self.notation {
            Notation::Failure => libm::log1p(-libm::exp10(-mix(&failure_power))) / LN_10,
            _ if self.logarithmic => mix(&|value| value),
            _ => self.high + libm::log10(mix(&|value| libm::exp10(value - self.high))),
        }
    }

    /// What its worst and its best end stand for.
    pub fn ends(&self) -> [String; 2] {
        [self.low, self.high].map(|end| self.notation.write_roughly(end * LN_10))
    }

    /// What the colours show, for messages from `origin`, such as "its worst partner".
    pub fn title(&self, origin: &str) -> String {
        let what = if self.notation == Notation::Failure {
            "being cut off"
        } else {
            "a message"
        };
        format!("Chance of {what} from {origin}")
    }
}
