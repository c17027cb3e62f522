//! Figures as JSON. Scripts depend on these keys.

use serde_json::{Value, json};

use crate::oracle::{Estimate, failure_at};

/// The logarithms of exactly 0 come out as `null`.
pub fn estimate(estimate: &Estimate) -> Value {
    let (log10_low, log10_high) = estimate.log10_interval();
    json!({
        "value": estimate.value(),
        "low": estimate.low(),
        "high": estimate.high(),
        "log10": estimate.log10(),
        "exact": estimate.is_exact(),
        "log10_low": log10_low,
        "log10_high": log10_high,
        "failure": estimate.failure(),
        "failure_low": estimate.failure_low(),
        "failure_high": estimate.failure_high(),
    })
}

/// The failure that goes with the logarithm `ln` to base e.
pub fn failure(ln: f64) -> f64 {
    failure_at(ln.abs())
}
