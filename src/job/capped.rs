//! A reach beside the ceiling that holds for it. However the two are rounded, the reach never reads as the higher.

use std::f64::consts::{LN_10, LOG10_E};

use crate::oracle::{Estimate, percent};

/// The share of a last digit that is put down to floating point, and not rounded up.
const HAIR: f64 = 1e-5;

/// The ceiling with logarithm `ln` to base e, written as [`percent`] writes it, but rounded up.
pub fn ceiling_percent(ln: f64) -> String {
    let (value, log10) = (libm::exp(ln), ln * LOG10_E);
    if value == 1.0 || !ln.is_finite() {
        return percent(ln);
    }
    if value > 0.999 {
        let decimals = (-libm::floor(libm::log10(1.0 - value))).clamp(3.0, 12.0);
        let units = libm::ceil(value * libm::exp10(decimals) - HAIR);
        return format!("{}%", units / libm::exp10(decimals - 2.0));
    }
    let last_digit = libm::floor(log10) - 2.0;
    let units = libm::ceil(libm::exp10(log10 - last_digit) - HAIR);
    percent(libm::log(units + HAIR) + last_digit * LN_10)
}

/// An estimate, as the page writes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Capped {
    pub estimate: Estimate,
    ln_ceiling: f64,
}

impl Capped {
    /// `estimate`, cut down to the ceiling with this logarithm to base e.
    pub fn new(estimate: Estimate, ln_ceiling: f64) -> Self {
        let estimate = if estimate.is_exact() { estimate } else { estimate.clamped(f64::NEG_INFINITY, ln_ceiling) };
        Self { estimate, ln_ceiling }
    }

    /// [`Estimate::headline`], or the ceiling where that would be rounded past it.
    pub fn headline(&self) -> String {
        self.at_most_ceiling(&self.estimate.headline())
    }

    /// The same for each end of [`Estimate::interval`].
    pub fn interval(&self) -> String {
        self.estimate.interval().split(" to ").map(|end| self.at_most_ceiling(end)).collect::<Vec<_>>().join(" to ")
    }

    fn at_most_ceiling(&self, text: &str) -> String {
        let ceiling = ceiling_percent(self.ln_ceiling);
        if log10_of(text) > log10_of(&ceiling) { ceiling } else { text.to_owned() }
    }
}

/// For a probability that no ceiling speaks of.
impl From<Estimate> for Capped {
    fn from(estimate: Estimate) -> Self {
        Self { estimate, ln_ceiling: 0.0 }
    }
}

/// What a reader takes `≈100%`, `38.2%`, `3×10⁻⁷` or `10⁻⁷` for, as a logarithm to base 10. A word gives `None`.
fn log10_of(text: &str) -> Option<f64> {
    let text = text.trim_start_matches('≈');
    let Some((mantissa, power)) = text.split_once("10⁻") else {
        return Some(libm::log10(text.strip_suffix('%')?.parse().ok()?) - 2.0);
    };
    let digit = |sign: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == sign);
    let power = power.chars().try_fold(0.0, |power, sign| Some(10.0 * power + digit(sign)? as f64))?;
    Some(libm::log10(mantissa.trim_end_matches('×').parse().unwrap_or(1.0)) - power)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::oracle::Basis;

    fn sampled(value: f64, low: f64, high: f64) -> Estimate {
        Estimate::within(libm::log(value), libm::log(low), libm::log(high), Basis::Sampled)
    }

    #[test]
    fn a_ceiling_is_rounded_up_unless_it_is_round() {
        let cases = [
            (0.0, "0%"),
            (3.171e-7, "3.18×10⁻⁷"),
            (9.991e-4, "0.1%"),
            (0.001, "0.1%"),
            (0.0999001, "10%"),
            (0.25, "25%"),
            (0.40901, "41%"),
            (0.99612, "99.7%"),
            (0.999, "99.9%"),
            (0.99931, "99.94%"),
            (0.9999, "99.99%"),
            (0.9999951, "99.9996%"),
            (1.0, "100%"),
        ];
        for (ceiling, text) in cases {
            assert_eq!(ceiling_percent(libm::log(ceiling)), text, "{ceiling}");
        }
        assert_eq!(ceiling_percent(libm::log(1.234) - 600.0 * LN_10), "1.24×10⁻⁶⁰⁰");
    }

    #[test]
    fn no_estimate_reads_as_more_than_its_ceiling() {
        let cases = [
            (sampled(0.9971, 0.9952, 0.9984), 0.996, "99.6%", "99.6%"),
            (sampled(0.998, 0.97, 1.0), 0.996, "99.6%", "99.6%"),
            (sampled(0.408, 0.37, 0.44), 0.4085, "40.9%", "40.9%"),
            (sampled(0.38, 0.35, 0.44), 0.4085, "38%", "40.9%"),
            (sampled(6.6e-10, 4e-10, 9e-10), 6.71e-10, "6.71×10⁻¹⁰", "6.7×10⁻¹⁰"),
            (sampled(0.302, 0.28, 0.32), 0.9, "30%", "32%"),
        ];
        for (estimate, ceiling, headline, high) in cases {
            let capped = Capped::new(estimate, libm::log(ceiling));
            assert_eq!(capped.headline(), headline);
            let interval = capped.interval();
            let end = log10_of(interval.split(" to ").last().unwrap()).unwrap();
            assert!(end <= libm::log10(ceiling) + 0.002 && (end - log10_of(high).unwrap()).abs() < 0.02, "{interval}");
            assert!(end <= log10_of(&ceiling_percent(libm::log(ceiling))).unwrap(), "{interval}");
        }
        assert_eq!(Capped::new(Estimate::exactly(libm::log(0.25)), libm::log(0.25)).interval(), "exact");
    }
}
