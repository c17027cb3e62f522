//! Seeded problems, and short ways to run the algorithms on them.

use rand::Rng;
use rand::seq::SliceRandom;
use reachlab::internal::augment::{AugmentOptions, Plan, Run, algorithm, optimal};
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{
    Edge, Graph, GraphData, Link, Problem, Settings, Sources, VertexId,
};
use reachlab::internal::oracle::{Method, OracleOptions, SearchOracle, Seed};

use crate::common::is_close;
pub use crate::common::{by, enumerate, exact_reach as reach, p, worlds};

/// Equalities and inequalities hold up to this share.
pub const ROUNDING: f64 = 1e-9;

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
pub struct Shape {
    pub vertices: (usize, usize),
    /// The most edges beyond those of a tree.
    pub extra: usize,
    pub budget: (usize, usize),
    /// Probabilities lie between a floor drawn from this range and three times that floor.
    pub floor: (f64, f64),
}

/// A path, a spider or a stringy tree, with a few more edges. Seeds take turns at all, one and some sources, and at
/// equal and unequal probabilities.
pub fn drawn(seed: u64, shape: Shape) -> Problem {
    let mut random = Seed::new(seed).named("case").rng();
    let count = shape.vertices.0 + below(&mut random, shape.vertices.1 - shape.vertices.0 + 1);
    let kind = below(&mut random, 3);
    let legs = 3 + below(&mut random, 2);
    let parent = |vertex: usize| match kind {
        0 => vertex - 1,
        1 => vertex.saturating_sub(legs),
        _ => vertex - 1 - below(&mut random, vertex.min(3)),
    };
    let mut pairs: Vec<(usize, usize)> = (1..count).map(parent).zip(1..count).collect();
    let mut others: Vec<_> = (0..count)
        .flat_map(|v| (0..v).map(move |u| (u, v)))
        .filter(|p| !pairs.contains(p))
        .collect();
    others.shuffle(&mut random);
    pairs.extend(
        others.drain(..below(&mut random, shape.extra + 1).min(others.len().saturating_sub(1))),
    );
    let floor = random.random_range(shape.floor.0..shape.floor.1);
    let spread = (seed / 3 % 2 * 2) as f64;
    let sources = (0..[0, 1, 3][(seed % 3) as usize])
        .map(|_| VertexId::new(below(&mut random, count)))
        .collect();
    let budget = shape.budget.0 + below(&mut random, shape.budget.1 - shape.budget.0 + 1);
    let [mut network, offers] = [pairs, others].map(|pairs| GraphData::numbered(count, pairs));
    let mut priced = |link: &Link| Link {
        probability: Some(p((floor * (1.0 + spread * random.random::<f64>())).min(1.0))),
        ..*link
    };
    network.links = network.links.iter().map(&mut priced).collect();
    let candidates = offers.links.iter().map(priced).collect();
    let settings = Settings {
        new_alpha: Some(p(floor)),
        sources,
        budget,
        candidates,
        ..Settings::default()
    };
    Problem::new(&network, &settings).unwrap()
}

pub fn least(table: &[Vec<f64>], sources: &Sources) -> f64 {
    let rows = table
        .iter()
        .enumerate()
        .filter(|(source, _)| sources.contains(VertexId::new(*source)));
    rows.flat_map(|(_, row)| row).copied().fold(1.0, f64::min)
}

/// The proximity of every pair, by the exact oracle.
pub fn solved(graph: &Graph) -> Vec<Vec<f64>> {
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

/// Runs an algorithm alone on a connected problem, unless it refuses.
pub fn plan_with(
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
    Some(
        (algorithm.run)(&mut Run {
            problem,
            search_oracle: &search_oracle,
            options: &options,
            parts: reachlab::internal::augment::Parts::Here,
            progress: &mut |_| {},
        })
        .unwrap(),
    )
}

pub fn plan(problem: &Problem, id: &str, as_proved: bool) -> Option<Plan> {
    plan_with(problem, id, as_proved, OracleOptions::default())
}

pub fn priced(problem: &Problem, pairs: &[(VertexId, VertexId)]) -> Vec<Edge> {
    pairs
        .iter()
        .map(|&(u, v)| problem.candidate(u, v).unwrap())
        .collect()
}

/// A full budget of edges drawn at random.
pub fn any_plan(problem: &Problem, seed: u64) -> Vec<Edge> {
    let mut all: Vec<Edge> = problem.all_candidates().collect();
    all.shuffle(&mut Seed::new(seed).named("plan").rng());
    all.truncate(problem.max_edges());
    all
}

#[track_caller]
pub fn assert_at_least(value: f64, floor: f64, context: impl std::fmt::Debug) {
    assert!(
        value >= floor * (1.0 - ROUNDING),
        "{value:e} is below {floor:e}: {context:?}"
    );
}

#[track_caller]
pub fn assert_equal(value: f64, expected: f64, context: impl std::fmt::Debug) {
    assert!(
        is_close(value, expected, ROUNDING),
        "{value:e} is not {expected:e}: {context:?}"
    );
}
