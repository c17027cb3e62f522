//! A failure in an engineer's words (nines and downtime), and the factor that a plan gains.

use super::{Notation, grouped};

/// The units in which downtime is given, the largest first, each with its length in seconds.
const TIME_UNITS: [(&str, f64); 4] = [
    ("day", 86_400.0),
    ("hour", 3600.0),
    ("minute", 60.0),
    ("second", 1.0),
];
const SECONDS_PER_YEAR: f64 = 365.0 * 86_400.0;

/// `3.7 nines`. It is rounded down, so that five nines are really five.
pub fn nines(failure: f64) -> String {
    // The small addend keeps a failure of exactly 10⁻⁵ from falling to 4.9 by rounding error.
    let count = libm::floor(1e-6 - 10.0 * libm::log10(failure)) / 10.0;
    format!("{count} nine{}", if count == 1.0 { "" } else { "s" })
}

/// For how long in a year a pair with this failure is disconnected: `1.8 hours a year`.
pub fn downtime(failure: f64) -> String {
    let seconds = failure * SECONDS_PER_YEAR;
    // Up to an hour and a half reads better in minutes, and likewise for the other units.
    let unit = TIME_UNITS
        .iter()
        .find(|(_, length)| seconds >= 1.5 * length);
    match unit {
        Some((unit, length)) => format!("{} {unit}s a year", two_digits(seconds / length)),
        None if seconds < 0.001 => "under 1 ms a year".to_owned(),
        None => format!("{} ms a year", two_digits(1000.0 * seconds)),
    }
}

fn two_digits(number: f64) -> String {
    if number < 9.95 {
        return (libm::round(10.0 * number) / 10.0).to_string();
    }
    let step = libm::exp10((libm::floor(libm::log10(number)) - 1.0).max(0.0));
    grouped((libm::round(number / step) * step) as usize)
}

/// The logarithm of the factor by which a probability rises, or with [`Notation::Failure`] by which
/// its failure falls. Both probabilities are given as logarithms to base e.
pub fn ln_gain(before: f64, after: f64, notation: Notation) -> f64 {
    match notation {
        _ if before == after => 0.0,
        Notation::Failure => libm::log((libm::expm1(before) / libm::expm1(after)).abs()),
        _ => after - before,
    }
}

/// The factor by which a probability rises, `× 2.3`, or its failure falls, `÷ 1,700`. Both
/// probabilities are given as logarithms to base e.
pub fn gain(before: f64, after: f64, notation: Notation) -> String {
    let sign = notation.choose('×', '÷');
    let ln_factor = ln_gain(before, after, notation);
    let powers_of_ten = ln_factor / std::f64::consts::LN_10;
    match powers_of_ten {
        _ if before == after => format!("{sign} 1"),
        _ if before == f64::NEG_INFINITY => "now reached".to_owned(),
        _ if after >= 0.0 && !powers_of_ten.is_finite() => "now certain".to_owned(),
        6.0.. => format!("{powers_of_ten:.0} powers of ten"),
        _ => format!("{sign} {}", written_factor(libm::exp(ln_factor))),
    }
}

/// A factor to two digits. Near 1 it gets more, since "× 1" would deny a rise that the three digits
/// of the figures beside it show.
fn written_factor(factor: f64) -> String {
    match (factor - 1.0).abs() {
        0.0005..0.005 => format!("{factor:.3}"),
        0.005..0.05 => format!("{factor:.2}"),
        _ => two_digits(factor),
    }
}
