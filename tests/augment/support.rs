//! Seeded problems, and short ways to run the algorithms on them.

use rand::Rng;
use rand::seq::SliceRandom;
use reachlab::internal::augment::{
    Algorithm, AugmentOptions, Parts, Plan, Run, algorithm, optimal,
};
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{Edge, Graph, GraphData, Problem, Settings, Sources, VertexId};
use reachlab::internal::oracle::{Method, OracleOptions, SearchOracle, Seed};

use crate::common::is_close;
pub use crate::common::{by, enumerate, exact_reach as reach, p, worlds};

/// Equalities and inequalities hold up to this relative error.
pub const RELATIVE_TOLERANCE: f64 = 1e-9;

pub fn below(random: &mut impl Rng, count: usize) -> usize {
    random.random_range(0..count as u32) as usize
}

pub fn generated(recipe: Recipe, alpha: f64, budget: usize) -> Problem {
    let generated = recipe.generate().unwrap();
    Problem::new(
        &generated.network,
        &Settings {
            alpha: Some(p(alpha)),
            budget,
            ..generated.settings
        },
    )
    .unwrap()
}

/// What kind of problem to draw.
#[derive(Clone, Copy)]
pub struct ProblemShape {
    pub vertices: (usize, usize),
    /// The most edges beyond those of a tree.
    pub max_extra_edges: usize,
    pub budget: (usize, usize),
    /// Probabilities lie between a least value drawn from this range and three times that value.
    pub least_probability: (f64, f64),
}

/// A path, a spider or a tree with long branches, with a few more edges. Seeds take turns at all,
/// one and some sources, and at equal and unequal probabilities.
pub fn random_problem(seed: u64, shape: ProblemShape) -> Problem {
    let mut random = Seed::new(seed).named("case").rng();
    let count = between(&mut random, shape.vertices);

    // Draw the tree, and move a few of the other pairs into it.
    let kind = below(&mut random, 3);
    let legs = 3 + below(&mut random, 2);
    let parent = |vertex: usize| match kind {
        0 => vertex - 1,
        1 => vertex.saturating_sub(legs),
        _ => vertex - 1 - below(&mut random, vertex.min(3)),
    };
    let mut edges: Vec<(usize, usize)> = (1..count).map(parent).zip(1..count).collect();
    let mut non_edges: Vec<_> = (0..count)
        .flat_map(|v| (0..v).map(move |u| (u, v)))
        .filter(|pair| !edges.contains(pair))
        .collect();
    non_edges.shuffle(&mut random);
    let extra_count = between(&mut random, (0, shape.max_extra_edges));
    edges.extend(non_edges.drain(..extra_count.min(non_edges.len().saturating_sub(1))));

    // Draw the settings, and then a probability for each edge and each candidate.
    let least = random.random_range(shape.least_probability.0..shape.least_probability.1);
    let spread = [0.0, 2.0][(seed / 3 % 2) as usize];
    let source_count = [0, 1, 3][(seed % 3) as usize];
    let sources = (0..source_count)
        .map(|_| VertexId::new(below(&mut random, count)))
        .collect();
    let budget = between(&mut random, shape.budget);
    let mut network = GraphData::numbered(count, edges);
    let mut candidates = GraphData::numbered(count, non_edges).links;
    for link in network.links.iter_mut().chain(&mut candidates) {
        let probability = least * (1.0 + spread * random.random::<f64>());
        link.probability = Some(p(probability.min(1.0)));
    }
    let settings = Settings {
        new_alpha: Some(p(least)),
        sources,
        budget,
        candidates,
        ..Settings::default()
    };
    Problem::new(&network, &settings).unwrap()
}

/// A number from `low` to `high`, both included.
fn between(random: &mut impl Rng, (low, high): (usize, usize)) -> usize {
    low + below(random, high - low + 1)
}

/// The reach, from a table of all pairs' proximities.
pub fn least_proximity(table: &[Vec<f64>], sources: &Sources) -> f64 {
    let rows = table
        .iter()
        .enumerate()
        .filter(|(source, _)| sources.contains(VertexId::new(*source)));
    rows.flat_map(|(_, row)| row).copied().fold(1.0, f64::min)
}

/// The proximity of every pair, by the exact oracle.
pub fn exact_proximities(graph: &Graph) -> Vec<Vec<f64>> {
    let search_oracle = SearchOracle::new(graph, &by(Method::Exact));
    assert!(search_oracle.is_exact());
    graph
        .vertex_ids()
        .map(|source| {
            search_oracle
                .row(source)
                .iter()
                .map(|distance| (-distance).exp())
                .collect()
        })
        .collect()
}

/// An optimal plan and its reach.
pub fn optimum(problem: &Problem) -> (Vec<Edge>, f64) {
    let optimum = optimal::solve(problem, &[], u64::MAX).unwrap();
    (optimum.added, (-optimum.distance).exp())
}

/// The values of `as_proved` that give different runs of `algorithm`.
pub fn modes(algorithm: &Algorithm) -> &'static [bool] {
    if algorithm.has_modes {
        &[false, true]
    } else {
        &[false]
    }
}

/// Runs an algorithm alone on a connected problem, unless it refuses.
pub fn run_with_oracle(
    problem: &Problem,
    id: &str,
    as_proved: bool,
    oracle: OracleOptions,
) -> Option<Plan> {
    let algorithm = algorithm(id).unwrap();
    let options = AugmentOptions {
        as_proved,
        oracle,
        ..AugmentOptions::default()
    };
    if (algorithm.refusal)(problem, &options).is_some() {
        return None;
    }
    let search_oracle = SearchOracle::new(problem.graph(), &oracle);
    let mut run = Run {
        problem,
        search_oracle: &search_oracle,
        options: &options,
        parts: Parts::Here,
        progress: &mut |_| {},
    };
    Some((algorithm.run)(&mut run).unwrap())
}

pub fn run_algorithm(problem: &Problem, id: &str, as_proved: bool) -> Option<Plan> {
    run_with_oracle(problem, id, as_proved, OracleOptions::default())
}

/// The new edges between `pairs`.
pub fn candidate_edges(problem: &Problem, pairs: &[(VertexId, VertexId)]) -> Vec<Edge> {
    pairs
        .iter()
        .map(|&(u, v)| problem.candidate(u, v).unwrap())
        .collect()
}

/// A full budget of edges drawn at random.
pub fn random_plan(problem: &Problem, seed: u64) -> Vec<Edge> {
    let mut all: Vec<Edge> = problem.all_candidates().collect();
    all.shuffle(&mut Seed::new(seed).named("plan").rng());
    all.truncate(problem.max_edges());
    all
}

#[track_caller]
pub fn assert_at_least(value: f64, floor: f64, context: impl std::fmt::Debug) {
    assert!(
        value >= floor * (1.0 - RELATIVE_TOLERANCE),
        "{value:e} is below {floor:e}: {context:?}"
    );
}

#[track_caller]
pub fn assert_equal(value: f64, expected: f64, context: impl std::fmt::Debug) {
    assert!(
        is_close(value, expected, RELATIVE_TOLERANCE),
        "{value:e} is not {expected:e}: {context:?}"
    );
}
