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

#[derive(IntoPyObject)]
struct Edge {
    source: String,
    target: String,
    probability: f64,
    km: Option<f64>,
    cost: Option<f64>,
    tie_breaker: bool,
}

/// `tie_breakers` are positions in `edges`.
fn edges(edges: &[reachlab::Edge], tie_breakers: &[usize]) -> Vec<Edge> {
    let convert = |(position, edge): (usize, &reachlab::Edge)| {
        let (source, target) = edge.ends();
        Edge {
            source: source.to_owned(),
            target: target.to_owned(),
            probability: edge.probability(),
            km: edge.km(),
            cost: edge.cost(),
            tie_breaker: tie_breakers.contains(&position),
        }
    };
    edges.iter().enumerate().map(convert).collect()
}

#[derive(IntoPyObject)]
pub struct Plan {
    algorithm: String,
    added: Vec<Edge>,
    before: Reach,
    after: Reach,
    ceiling: Estimate,
    ceiling_kind: String,
    ceiling_reason: String,
    optimal: bool,
    best_with_pins: bool,
    target_met: Option<bool>,
    least_edges: Option<usize>,
    least_cost: Option<f64>,
    spent: Option<f64>,
    guarantee: Option<String>,
    notes: Vec<String>,
}

impl From<&reachlab::Plan> for Plan {
    fn from(plan: &reachlab::Plan) -> Self {
        Self {
            algorithm: plan.algorithm().to_owned(),
            added: edges(plan.added(), plan.tie_breakers()),
            before: plan.before().into(),
            after: plan.after().into(),
            ceiling: plan.ceiling().into(),
            ceiling_kind: plan.ceiling_kind(),
            ceiling_reason: plan.ceiling_reason().to_owned(),
            optimal: plan.is_optimal(),
            best_with_pins: plan.is_best_with_pins(),
            target_met: plan.target_met(),
            least_edges: plan.least_edges(),
            least_cost: plan.least_cost(),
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
        Self {
            k: point.edges(),
            spend: point.spend(),
            added: edges(point.added(), &[]),
            reach: point.reach().into(),
            ceiling: point.ceiling().into(),
        }
    }
}
