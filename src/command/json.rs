//! Results as JSON. Scripts depend on these keys.

use std::f64::consts::LN_10;

use crate::augment::Outcome;
use crate::graph::{Edge, Problem as CheckedProblem};
use crate::oracle::Reach;
use serde_json::{Value, json};

use crate::Problem;
pub use crate::api::json::{estimate, failure};

pub fn worst_pair(problem: &Problem, reach: &Reach) -> Value {
    json!([
        problem.id(reach.worst_pair.0),
        problem.id(reach.worst_pair.1)
    ])
}

/// Each has `km` and `cost` where they are known.
pub fn edges(problem: &Problem, checked: &CheckedProblem, edges: &[Edge]) -> Value {
    let edge = |edge: &Edge| {
        let mut value = json!({"source": problem.id(edge.u), "target": problem.id(edge.v), "probability": edge.probability});
        let offer = checked.quote(edge.u, edge.v);
        for (key, amount) in [
            ("km", offer.and_then(|offer| offer.km)),
            ("cost", offer.and_then(|offer| offer.cost)),
        ] {
            amount
                .into_iter()
                .for_each(|amount| value[key] = json!(amount));
        }
        value
    };
    edges.iter().map(edge).collect()
}

pub fn outcome(problem: &Problem, checked: &CheckedProblem, outcome: &Outcome) -> Value {
    let guarantee = outcome.guarantee.as_ref().map(|guarantee| {
        json!({
            "text": guarantee.text,
            "exponent": guarantee.exponent,
            "log10_factor": guarantee.log10_factor,
            "edge_limit": guarantee.edge_limit,
        })
    });
    json!({
        "algorithm": outcome.algorithm,
        "added": edges(problem, checked, &outcome.added),
        "spent": outcome.spent,
        "before": estimate(&outcome.before.estimate),
        "after": estimate(&outcome.after.estimate),
        "ceiling": libm::exp(outcome.ceiling.ln),
        "ceiling_log10": outcome.ceiling.ln / LN_10,
        "ceiling_failure": failure(outcome.ceiling.ln),
        "ceiling_reason": outcome.ceiling.reason,
        "worst_pair": worst_pair(problem, &outcome.after),
        "optimal": outcome.optimal,
        "best_with_pins": outcome.best_with_pins,
        "target_met": outcome.target_met,
        "guarantee": guarantee,
        "notes": outcome.notes,
    })
}
