//! The colour scale of the vertices, for the page and for exported pictures alike.

/// A scale that spans more powers of ten than this is logarithmic.
pub const WIDEST_LINEAR: f64 = 1.7;

/// A range of probabilities. They are all given as logarithms to base 10.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
}

impl Scale {
    /// A scale for `shown` that also covers `others`, so that before and after can share one.
    pub fn covering(shown: &[f64], others: &[f64]) -> Self {
        // A source's own certainty would use up most of the scale.
        let telling = || shown.iter().chain(others).copied().filter(|value| value.is_finite() && *value < 0.0);
        let (low, high) = (telling().reduce(f64::min).unwrap_or(0.0), telling().reduce(f64::max).unwrap_or(0.0));
        let logarithmic = high - low > WIDEST_LINEAR;
        let from_zero = !logarithmic && (high - low < 1e-6 || shown.contains(&f64::NEG_INFINITY));
        Self { low: if from_zero { f64::NEG_INFINITY } else { low }, high, logarithmic }
    }

    /// How far up the scale `value` is, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let place = |value: f64| if self.logarithmic { value } else { libm::exp10(value - self.high) };
        ((place(value) - place(self.low)) / (place(self.high) - place(self.low))).clamp(0.0, 1.0)
    }
}
