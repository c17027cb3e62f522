//! Conversions between the ways in which a proximity R is held.
//!
//! A *distance* is −ln R, as in the paper, and a *failure* is 1 − R. Each conversion keeps its
//! relative precision both near R = 0 and near R = 1.

/// Failures are held as plain `f64`s, so one below this is known only to be below it.
pub const LEAST_FAILURE: f64 = 1e-300;

/// The failure at this distance.
pub fn failure_at(distance: f64) -> f64 {
    -libm::expm1(-distance)
}

/// The distance at this failure.
pub fn distance_at(failure: f64) -> f64 {
    -libm::log1p(-failure)
}

/// The log-odds ln(R / (1 − R)), given ln R. It tells gains apart near 0 and near 1 alike.
pub fn ln_odds(ln: f64) -> f64 {
    ln - libm::log(-libm::expm1(ln) + 0.0)
}

/// The inverse of [`ln_odds`]: ln R, given the log-odds.
pub fn ln_at_odds(ln_odds: f64) -> f64 {
    ln_odds.min(0.0) - libm::log1p(libm::exp(-ln_odds.abs()))
}

/// The distance of one edge that works when either of two independent edges does.
pub fn in_parallel(first: f64, second: f64) -> f64 {
    let near = first.min(second);
    let far = first.max(second);
    if far == f64::INFINITY {
        return near;
    }
    if near > 0.0 && near < 0.5 {
        // A product of failures that underflows must not make the edge certain.
        let failure = (failure_at(near) * failure_at(far)).max(f64::MIN_POSITIVE);
        return distance_at(failure);
    }
    (near - libm::log1p(libm::exp(near - far) * failure_at(near))).max(0.0)
}

/// How far floating-point rounding may have moved a computed distance or logarithm. It is about
/// 10⁻¹⁰ of the proximity or of its failure, whichever is smaller. Two values that are this close
/// count as equal.
pub fn rounding_margin(distance: f64) -> f64 {
    if distance.is_finite() {
        1e-10 * distance.abs().min(1.0) + 1e-14 * distance.abs()
    } else {
        0.0
    }
}

/// A key by which distances can be ordered in a heap. Floats that are not negative sort as their
/// bits do, and `f64::from_bits` gives the distance back.
pub fn heap_key(distance: f64) -> u64 {
    distance.abs().to_bits()
}
