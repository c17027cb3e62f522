//! Results as JSON. Scripts depend on these keys.

use std::f64::consts::LN_10;

use serde_json::{Value, json};

pub use crate::api::json::{bound_kind, estimate, failure};
use crate::api::{CurvePoint, Edge, Plan};

/// It has `km` and `cost` only where they are known.
fn edge(edge: &Edge) -> Value {
    let (source, target) = edge.ends();
    let mut value = json!({"source": source, "target": target, "probability": edge.probability()});
    if let Some(km) = edge.km() {
        value["km"] = json!(km);
    }
    if let Some(cost) = edge.cost() {
        value["cost"] = json!(cost);
    }
    value
}

pub fn plan(plan: &Plan) -> Value {
    let outcome = &plan.outcome;
    let added = plan.added().iter().enumerate().map(|(index, added)| {
        let mut value = edge(added);
        value["tie_breaker"] = json!(plan.tie_breakers().contains(&index));
        value
    });
    let guarantee = outcome.guarantee.as_ref().map(|guarantee| {
        json!({
            "text": guarantee.text,
            "exponent": guarantee.exponent,
            "log10_factor": guarantee.log10_factor,
            "edge_limit": guarantee.edge_limit,
        })
    });
    json!({
        "algorithm": plan.algorithm(),
        "added": Value::from_iter(added),
        "spent": plan.spent(),
        "before": estimate(&outcome.before.estimate),
        "after": estimate(&outcome.after.estimate),
        "ceiling": libm::exp(outcome.ceiling.ln),
        "ceiling_log10": outcome.ceiling.ln / LN_10,
        "ceiling_failure": failure(outcome.ceiling.ln),
        "ceiling_kind": plan.ceiling_kind(),
        "ceiling_reason": plan.ceiling_reason(),
        "worst_pair": plan.after().worst_pair(),
        "optimal": plan.is_optimal(),
        "best_with_pins": plan.is_best_with_pins(),
        "target_met": plan.target_met(),
        "least_edges": plan.least_edges(),
        "least_cost": plan.least_cost(),
        "guarantee": guarantee,
        "notes": plan.notes(),
    })
}

pub fn curve_point(point: &CurvePoint) -> Value {
    let core = &point.core;
    json!({
        "k": core.budget,
        "spend": core.spend,
        "spent": core.spent,
        "reach": estimate(&core.reach),
        "ceiling": libm::exp(core.ln_ceiling),
        "ceiling_log10": core.ln_ceiling / LN_10,
        "ceiling_failure": failure(core.ln_ceiling),
        "added": Value::from_iter(point.added().iter().map(edge)),
    })
}
