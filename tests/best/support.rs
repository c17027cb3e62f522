//! Random problems, and their optimum by trying every plan.

use rand::Rng;
use reachlab::internal::augment::{AugmentOptions, Outcome, improve};
use reachlab::internal::graph::{Attribute, Edge, GraphData, Link, OPEN_BUDGET, Problem, Settings};
use reachlab::internal::oracle::{Effort, Estimate, Method, OracleOptions};

use crate::common::*;

pub fn uniform(network: &GraphData, alpha: f64, budget: usize) -> Problem {
    Problem::new(
        network,
        &Settings {
            alpha: Some(p(alpha)),
            budget,
            ..Settings::default()
        },
    )
    .unwrap()
}

pub fn options(algorithm: &str, effort: Effort, method: Method) -> AugmentOptions {
    AugmentOptions {
        algorithm: algorithm.to_owned(),
        oracle: OracleOptions {
            effort,
            ..by(method)
        },
        ..AugmentOptions::default()
    }
}

pub fn quick() -> AugmentOptions {
    options("best", Effort::Quick, Method::Auto)
}

pub fn run(problem: &Problem, options: &AugmentOptions) -> Outcome {
    let outcome = improve(problem, options, &mut |_| {}).unwrap();
    problem.graph().check_new(&outcome.added).unwrap();
    assert!(outcome.added.len() <= problem.max_edges());
    assert!(
        outcome
            .added
            .iter()
            .all(|edge| problem.candidate(edge.u, edge.v) == Some(*edge))
    );
    outcome
}

/// With every kind of source set; one in three has listed pairs, and half of those allow no others.
pub fn random_problem(random: &mut impl Rng, most: u32, extra: u32, budget: usize) -> Problem {
    let network = random_network(random, most, extra, false);
    let count = network.vertices.len() as u32;
    let listed = if random.random_bool(1.0 / 3.0) {
        count
    } else {
        0
    };
    let candidates = (0..listed).map(|_| {
        let v = random.random_range(1..count);
        let link = Link::new(id(random.random_range(0..v) as usize), id(v as usize));
        Link {
            probability: Some(p(random.random_range(0.1..1.0))),
            ..link
        }
    });
    let settings = Settings {
        candidates: candidates.collect(),
        only_candidates: listed > 0 && random.random_bool(0.5),
        sources: random_sources(random, count as usize),
        new_alpha: Some(p(random.random_range(0.1..1.0))),
        budget,
        ..Settings::default()
    };
    Problem::new(&network, &settings).unwrap()
}

/// Every plan that spends the budget.
pub fn full_plans(problem: &Problem) -> Vec<Vec<Edge>> {
    let candidates: Vec<Edge> = problem.all_candidates().collect();
    let mut pending = vec![(Vec::new(), 0)];
    let mut plans = Vec::new();
    while let Some((plan, next)) = pending.pop() {
        if plan.len() == problem.max_edges().min(candidates.len()) {
            plans.push(plan);
        } else {
            pending.extend(
                (next..candidates.len())
                    .map(|index| ([&plan[..], &candidates[index..=index]].concat(), index + 1)),
            );
        }
    }
    plans
}

/// The highest exact reach that one of `plans` gives.
pub fn best_of(problem: &Problem, plans: impl IntoIterator<Item = Vec<Edge>>) -> Estimate {
    plans
        .into_iter()
        .map(|plan| exact_estimate(problem, &plan))
        .max_by(|a, b| a.ln().total_cmp(&b.ln()))
        .unwrap()
}

pub fn optimum(problem: &Problem) -> f64 {
    best_of(problem, full_plans(problem)).value()
}

/// Every plan that is within both the number of edges and the sum to spend.
pub fn affordable_plans(problem: &Problem) -> Vec<Vec<Edge>> {
    let mut plans = vec![Vec::new()];
    for edge in problem.all_candidates() {
        let longer: Vec<Vec<Edge>> = plans
            .iter()
            .map(|plan| [&plan[..], &[edge]].concat())
            .filter(|plan| problem.fits(plan))
            .collect();
        plans.extend(longer);
    }
    plans
}

/// A hub, vertex 0, with this many leaves.
pub fn star(leaves: usize) -> GraphData {
    GraphData::numbered(leaves + 1, (1..=leaves).map(|leaf| (0, leaf)))
}

/// Settings in which only the pairs of `prices` may be added, each for its cost, within `sum` if given.
pub fn priced(alpha: f64, prices: &[(usize, usize, f64)], sum: Option<f64>) -> Settings {
    let costs: Vec<String> = prices.iter().map(|price| price.2.to_string()).collect();
    Settings {
        alpha: Some(p(alpha)),
        candidates: prices
            .iter()
            .map(|&(u, v, _)| Link::new(id(u), id(v)))
            .collect(),
        candidate_attributes: vec![Attribute::new("cost", costs.iter().map(String::as_str))],
        only_candidates: true,
        spend: sum,
        budget: OPEN_BUDGET,
        ..Settings::default()
    }
}

pub fn pinning(pins: &[(usize, usize)]) -> AugmentOptions {
    AugmentOptions {
        pinned: pins.iter().map(|&(u, v)| (id(u), id(v))).collect(),
        ..quick()
    }
}

/// The plan's edges as pairs of numbers, in order.
pub fn pairs(plan: &[Edge]) -> Vec<(usize, usize)> {
    let mut pairs: Vec<_> = plan
        .iter()
        .map(|edge| (edge.pair().0.index(), edge.pair().1.index()))
        .collect();
    pairs.sort_unstable();
    pairs
}
