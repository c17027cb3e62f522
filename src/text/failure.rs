//! A failure in an engineer's words, and what a plan gains.

use super::{Notation, grouped};

/// The units of a year's downtime, each with its seconds.
const UNITS: [(&str, f64); 4] = [
    ("day", 86_400.0),
    ("hour", 3600.0),
    ("minute", 60.0),
    ("second", 1.0),
];
const YEAR: f64 = 365.0 * 86_400.0;

/// `3.7 nines`. It is rounded down, so that five nines are really five.
pub fn nines(failure: f64) -> String {
    let count = libm::floor(1e-6 - 10.0 * libm::log10(failure)) / 10.0;
    format!("{count} nine{}", if count == 1.0 { "" } else { "s" })
}

/// How long in a year a pair with this failure is apart: `1.8 hours a year`.
pub fn downtime(failure: f64) -> String {
    let seconds = failure * YEAR;
    // Up to an hour and a half reads better in minutes, and likewise for the others.
    let Some((unit, size)) = UNITS.iter().find(|(_, size)| seconds >= 1.5 * size) else {
        return if seconds < 0.001 {
            "under 1 ms a year".to_owned()
        } else {
            format!("{} ms a year", two_digits(1000.0 * seconds))
        };
    };
    format!("{} {unit}s a year", two_digits(seconds / size))
}

fn two_digits(number: f64) -> String {
    if number < 9.95 {
        return (libm::round(10.0 * number) / 10.0).to_string();
    }
    let step = libm::exp10((libm::floor(libm::log10(number)) - 1.0).max(0.0));
    grouped((libm::round(number / step) * step) as usize)
}

/// The logarithm of the factor by which a probability rises, or with [`Notation::Failure`] by which its failure falls.
pub fn ln_gain(before: f64, after: f64, notation: Notation) -> f64 {
    match notation {
        _ if before == after => 0.0,
        Notation::Failure => libm::log((libm::expm1(before) / libm::expm1(after)).abs()),
        _ => after - before,
    }
}

/// By what factor a probability rises, `× 2.3`, or its failure falls, `÷ 1,700`. Both are logarithms to base e.
pub fn gain(before: f64, after: f64, notation: Notation) -> String {
    let sign = if notation == Notation::Failure {
        '÷'
    } else {
        '×'
    };
    let ln_factor = ln_gain(before, after, notation);
    let powers = ln_factor / std::f64::consts::LN_10;
    match powers {
        _ if before == after => format!("{sign} 1"),
        _ if before == f64::NEG_INFINITY => "now reached".to_owned(),
        _ if after >= 0.0 && !powers.is_finite() => "now certain".to_owned(),
        6.0.. => format!("{powers:.0} powers of ten"),
        _ => format!("{sign} {}", two_digits(libm::exp(ln_factor))),
    }
}
