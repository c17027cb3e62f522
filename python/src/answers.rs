//! The library's answers as dictionaries, whose keys are the fields of the package's classes.

use pyo3::prelude::*;

#[derive(IntoPyObject)]
pub struct Estimate {
    value: f64,
    low: f64,
    high: f64,
    failure: f64,
    failure_low: f64,
    failure_high: f64,
    log10: f64,
    exact: bool,
    text: String,
}

impl From<reachlab::Estimate> for Estimate {
    fn from(estimate: reachlab::Estimate) -> Self {
        Self {
            value: estimate.value(),
            low: estimate.low(),
            high: estimate.high(),
            failure: estimate.failure(),
            failure_low: estimate.failure_low(),
            failure_high: estimate.failure_high(),
            log10: estimate.log10(),
            exact: estimate.is_exact(),
            text: estimate.to_string(),
        }
    }
}

#[derive(IntoPyObject)]
pub struct Reach {
    estimate: Estimate,
    worst_pair: (String, String),
}

impl From<&reachlab::Reach> for Reach {
    fn from(reach: &reachlab::Reach) -> Self {
        let (source, target) = reach.worst_pair();
        Self {
            estimate: reach.estimate().into(),
            worst_pair: (source.to_owned(), target.to_owned()),
        }
    }
}

/// The ends, the probability, the length and the cost.
type Edge = (String, String, f64, Option<f64>, Option<f64>);

fn edges(edges: &[reachlab::Edge]) -> Vec<Edge> {
    edges
        .iter()
        .map(|it| {
            (
                it.ends().0.to_owned(),
                it.ends().1.to_owned(),
                it.probability(),
                it.km(),
                it.cost(),
            )
        })
        .collect()
}

#[derive(IntoPyObject)]
pub struct Plan {
    algorithm: String,
    added: Vec<Edge>,
    before: Reach,
    after: Reach,
    ceiling: Estimate,
    ceiling_reason: String,
    optimal: bool,
    best_with_pins: bool,
    target_met: Option<bool>,
    spent: Option<f64>,
    guarantee: Option<String>,
    notes: Vec<String>,
}

impl From<&reachlab::Plan> for Plan {
    fn from(plan: &reachlab::Plan) -> Self {
        Self {
            algorithm: plan.algorithm().to_owned(),
            added: edges(plan.added()),
            before: plan.before().into(),
            after: plan.after().into(),
            ceiling: plan.ceiling().into(),
            ceiling_reason: plan.ceiling_reason().to_owned(),
            optimal: plan.is_optimal(),
            best_with_pins: plan.is_best_with_pins(),
            target_met: plan.target_met(),
            spent: plan.spent(),
            guarantee: plan.guarantee().map(str::to_owned),
            notes: plan.notes().to_vec(),
        }
    }
}

#[derive(IntoPyObject)]
pub struct CurvePoint {
    k: usize,
    spend: Option<f64>,
    added: Vec<Edge>,
    reach: Estimate,
    ceiling: Estimate,
}

impl From<&reachlab::CurvePoint> for CurvePoint {
    fn from(point: &reachlab::CurvePoint) -> Self {
        let reach = point.reach().into();
        let ceiling = point.ceiling().into();
        Self {
            k: point.edges(),
            spend: point.spend(),
            added: edges(point.added()),
            reach,
            ceiling,
        }
    }
}
