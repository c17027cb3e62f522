//! Small random problems from the whole space that `Problem` can hold, with their optimum by enumeration.

use rand::Rng;
use reachlab::internal::graph::{Attribute, Edge, GraphData, Link, OPEN_BUDGET, Problem, Settings};

use crate::common::*;
use crate::support::affordable_plans;

pub struct Case {
    /// Its place in the run, to name it in a failure and to seed the methods.
    pub number: usize,
    pub problem: Problem,
    /// A plan that no other within the budget beats.
    pub best_plan: Vec<Edge>,
    /// The logarithm to base e of that plan's reach, from going through every world.
    pub ln_optimum: f64,
}

impl Case {
    pub fn random(number: usize, random: &mut impl Rng) -> Self {
        let (network, settings) = random_question(random);
        let problem = Problem::new(&network, &settings).unwrap();
        // The exact solver only picks the plan, since it is quicker. `estimators` holds it against enumeration.
        let (_, best_plan) = affordable_plans(&problem)
            .into_iter()
            .map(|plan| (exact_estimate(&problem, &plan).ln(), plan))
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap();
        let ln_optimum =
            enumerated_ln_reach(&problem.graph().with_edges(&best_plan), problem.sources());
        Self {
            number,
            problem,
            best_plan,
            ln_optimum,
        }
    }
}

/// Draws each part of the problem on its own: the range of the probabilities, the demand, the candidates and the budget.
pub fn random_question(random: &mut impl Rng) -> (GraphData, Settings) {
    let mut network = random_network(random, 7, 2, false);
    let vertex_count = network.vertices.len();
    let rescale: fn(f64) -> f64 = match random.random_range(0..4u32) {
        0 => |value| value / 500.0,
        1 => |value| 1.0 - (1.0 - value) / 500.0,
        _ => |value| value,
    };
    for link in &mut network.links {
        link.probability = link.probability.map(|own| p(rescale(own.get())));
    }
    let mut settings = Settings {
        sources: random_sources(random, vertex_count),
        any_source: random.random_bool(0.5),
        alpha: random
            .random_bool(0.4)
            .then(|| p(rescale(random.random_range(0.1..0.9)))),
        new_alpha: random
            .random_bool(0.5)
            .then(|| p(rescale(random.random_range(0.1..1.0)))),
        budget: random.random_range(0..=2u32) as usize,
        ..Settings::default()
    };
    let has_costs = random.random_bool(0.3);
    if has_costs || random.random_bool(0.25) {
        for link in complete(vertex_count).links {
            let probability = random
                .random_bool(0.5)
                .then(|| p(rescale(random.random_range(0.1..1.0))));
            if random.random_bool(0.5) {
                settings.candidates.push(Link {
                    probability,
                    ..link
                });
            }
        }
        settings.only_candidates = has_costs || random.random_bool(0.5);
    }
    if has_costs {
        let costs: Vec<String> = settings
            .candidates
            .iter()
            .map(|_| random.random_range(2..9u32).to_string())
            .collect();
        settings.candidate_attributes =
            vec![Attribute::new("cost", costs.iter().map(String::as_str))];
        settings.spend = Some(f64::from(random.random_range(2..12u32)));
        settings.budget = [2, OPEN_BUDGET][random.random_range(0..2u32) as usize];
    }
    (network, settings)
}
