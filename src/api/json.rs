//! Figures as JSON. Scripts depend on these keys.

use serde_json::{Value, json};

use crate::augment::BoundKind;
use crate::oracle::{Estimate, failure_at};

/// An estimate with its interval and its failure. The logarithm of exactly 0 comes out as `null`.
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

/// 1 − p with all its digits, given the natural logarithm of p.
pub fn failure(ln: f64) -> f64 {
    failure_at(ln.abs())
}

/// The word for `kind`, as serde spells it.
pub fn bound_kind(kind: BoundKind) -> String {
    json!(kind).as_str().unwrap_or_default().to_owned()
}
