//! Every theorem's bound, written out here, against the true optimum.

use std::collections::BTreeMap;

use reachlab::internal::augment::Chart;
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{Edge, Problem, Sources};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::support::{
    ProblemShape, assert_at_least, assert_equal, exact_proximities, generated, least_proximity,
    optimum, random_problem, reach, run_algorithm,
};

/// Long and thin with weak edges: on other graphs the bounds hold before any edge is added.
const LONG: ProblemShape = ProblemShape {
    vertices: (12, 17),
    max_extra_edges: 1,
    budget: (1, 2),
    least_probability: (0.01, 0.1),
};
const EPSILON: f64 = 0.1;

/// What a theorem promises for one problem.
struct Promise {
    /// Which theorem it is.
    name: &'static str,
    reach: f64,
    /// The number of edges, unless that has a factor O(log n).
    edge_limit: Option<usize>,
}

/// The promise of algorithm `id` as proved, where the optimum is `best`.
fn promise(id: &str, problem: &Problem, best: f64) -> Promise {
    let budget = problem.max_edges();
    let (alpha_min, alpha_max) = problem.probability_range();
    let slack = 1.0 + EPSILON;
    let k = budget as f64;
    let has_one_source = problem.sources().single().is_some();
    let one_source_balls = best.powi(4) * alpha_min.powi(2) / ((2.0 * k + 2.0) * slack).powi(4);
    let promise = |name, edge_limit, reach| Promise {
        name,
        reach,
        edge_limit,
    };
    match id {
        "k-center" => {
            let reach = best.powi(4) * alpha_min.powi(2) / (1.0 + 2.0 * k * alpha_max).powi(4);
            promise("k-center", Some(2 * budget - 1), reach)
        }
        "farthest-first" => {
            let first = (best * alpha_min).powi(2) / 9f64.powf(k);
            let second = best.powi(4) * alpha_min.powi(2) / 16f64.powf(k + 1.0);
            promise("farthest-first", Some(budget), first.max(second))
        }
        "ball-packing" if *problem.sources() == Sources::All => {
            let reach = (best * alpha_min / (4.0 * k * k * slack)).powi(4);
            promise("ball-packing, all", Some(budget - 1), reach)
        }
        "ball-packing" if has_one_source => {
            promise("ball-packing, one", Some(budget), one_source_balls)
        }
        "ball-packing" => promise("ball-packing, some", Some(budget), one_source_balls.powi(2)),
        "star-greedy" => {
            let reach = best * alpha_min.powf(2.0 + EPSILON) / (12.0 * k * k * slack);
            promise("star-greedy", None, reach)
        }
        "witness-1" if has_one_source => {
            let reach = best * alpha_min / ((2.0 * k + 2.0) * slack);
            promise("witness-1, one", None, reach)
        }
        "witness-1" => promise("witness-1", None, best * alpha_min / (12.0 * k * k * slack)),
        "witness-3" if budget == 1 => promise("witness-3, one edge", Some(1), best),
        "witness-3" => {
            let reach = best * (alpha_min / alpha_max).powi(2) / (3.0 * k.powi(4) * slack);
            promise("witness-3", None, reach)
        }
        _ => unreachable!(),
    }
}

/// The exact reach of a plan, or a lower bound on it. A plan of witnesses can be nearly a complete
/// graph, which is too wide to solve. Each pair then gets the better of two bounds: its
/// edge-disjoint paths of one and two edges, and its exact proximity with only the first n new
/// edges.
fn reach_lower_bound(problem: &Problem, added: &[Edge]) -> f64 {
    if added.len() <= 2 * problem.graph().vertex_count() {
        return reach(problem, added);
    }
    let few = exact_proximities(
        &problem
            .graph()
            .with_edges(&added[..problem.graph().vertex_count()]),
    );
    let mut direct = vec![vec![0.0; few.len()]; few.len()];
    for edge in problem.graph().with_edges(added).edges() {
        let (u, v) = edge.ends();
        (direct[u][v], direct[v][u]) = (edge.probability.get(), edge.probability.get());
    }
    let short = |u: usize, v: usize| {
        let all_fail: f64 = (0..few.len())
            .map(|middle| 1.0 - direct[u][middle] * direct[middle][v])
            .product();
        few[u][v].max(1.0 - (1.0 - direct[u][v]) * all_fail)
    };
    let table: Vec<Vec<f64>> = (0..few.len())
        .map(|u| (0..few.len()).map(|v| short(u, v)).collect())
        .collect();
    least_proximity(&table, problem.sources())
}

/// For each theorem, how many cases there were, and how many would have failed without any edge.
#[derive(Default)]
struct Tally(BTreeMap<&'static str, [usize; 2]>);

impl Tally {
    fn count(&mut self, name: &'static str, problem: &Problem, floor: f64) {
        let [cases, needed] = self.0.entry(name).or_default();
        *cases += 1;
        *needed += usize::from(reach(problem, &[]) < floor);
    }

    /// Runs each algorithm in both modes, and checks its guarantee against the optimum `best`.
    fn check(&mut self, ids: &[&str], problem: &Problem, best: f64, seed: u64) {
        for &id in ids {
            let Some(proved) = run_algorithm(problem, id, true) else {
                continue;
            };
            let Promise {
                name,
                reach: floor,
                edge_limit,
            } = promise(id, problem, best);
            let guarantee = proved.guarantee.as_ref().unwrap();
            assert_at_least(
                reach_lower_bound(problem, &proved.added),
                floor,
                (name, seed),
            );
            assert_equal(
                10f64.powf(guarantee.log10_floor(best.log10())),
                floor,
                (name, seed),
            );
            assert!(
                proved.added.len() <= guarantee.edge_limit
                    && edge_limit.is_none_or(|limit| limit == guarantee.edge_limit)
            );
            // This is what the searches rest on. For ball packing it is the claim of at most 2k + 1
            // centres.
            for step in &proved.steps {
                if let Some(Chart::Guesses { tried, .. }) = &step.scene.chart {
                    assert!(
                        tried
                            .iter()
                            .all(|&(guess, works)| works || guess > best.log10() - 1e-9),
                        "{name} {seed}"
                    );
                }
            }
            self.count(name, problem, floor);

            let full = run_algorithm(problem, id, false).unwrap();
            assert!(full.added.len() <= problem.max_edges());
            let keeps_guarantee =
                ["ball-packing", "farthest-first"].contains(&id) || name == "witness-3, one edge";
            assert_eq!(full.guarantee.is_some(), keeps_guarantee, "{name}");
            assert_at_least(
                reach(problem, &full.added),
                if keeps_guarantee { floor } else { 0.0 },
                (name, seed),
            );
            assert_at_least(best, reach(problem, &full.added), (name, seed));
        }
    }

    /// Checks that in at least `share` of each theorem's cases, the bound fails until edges are
    /// added.
    fn assert_edges_were_needed(&self, theorems: usize, share: f64) {
        assert_eq!(self.0.len(), theorems, "{:?}", self.0);
        assert!(
            self.0
                .values()
                .all(|&[cases, needed]| needed as f64 >= share * cases as f64),
            "{:?}",
            self.0
        );
    }
}

#[test]
fn the_linear_bounds_hold() {
    let mut tally = Tally::default();
    for seed in 0..48 {
        let problem = random_problem(seed, LONG);
        let ids = ["star-greedy", "witness-1", "witness-3"];
        tally.check(
            &ids[..if seed < 24 { 3 } else { 2 }],
            &problem,
            optimum(&problem).1,
            seed,
        );
    }
    tally.assert_edges_were_needed(5, 0.25);
}

#[test]
fn the_polynomial_bounds_hold() {
    let mut tally = Tally::default();
    for seed in 0..120 {
        let problem = random_problem(
            seed,
            ProblemShape {
                budget: (1, 3),
                vertices: (9, 13),
                least_probability: (0.02, 0.6),
                ..LONG
            },
        );
        tally.check(
            &["k-center", "farthest-first", "ball-packing"],
            &problem,
            optimum(&problem).1,
            seed,
        );
    }
    assert_eq!(tally.0.len(), 5);
    assert!(
        tally.0.values().all(|&[cases, _]| cases >= 30),
        "{:?}",
        tally.0
    );
}

/// A bound of β*⁴ or β*⁸ is above the bare reach only when k edges shorten the graph fourfold or
/// eightfold, and then there are too many plans to try. Any plan's reach is at most β*, so the
/// bound on that plan must hold as well.
#[test]
fn the_polynomial_bounds_hold_where_edges_are_needed() {
    let mut tally = Tally::default();
    for seed in 0..36 {
        let shape = ProblemShape {
            vertices: (150, 220),
            max_extra_edges: 0,
            budget: (10, 14),
            least_probability: (0.02, 0.1),
        };
        let problem = random_problem(seed, shape);
        let plans = ["bc-chord", "bc-one", "ball-packing"]
            .map(|id| run_algorithm(&problem, id, false).unwrap().added);
        let known = plans
            .iter()
            .map(|added| reach(&problem, added))
            .fold(0.0, f64::max);
        for id in ["k-center", "farthest-first", "ball-packing"] {
            let Some(proved) = run_algorithm(&problem, id, true) else {
                continue;
            };
            let Promise {
                name,
                reach: floor,
                edge_limit,
            } = promise(id, &problem, known);
            assert_at_least(reach(&problem, &proved.added), floor, (name, seed));
            assert!(Some(proved.added.len()) <= edge_limit);
            tally.count(name, &problem, floor);
        }
    }
    tally.assert_edges_were_needed(5, 0.25);
}

/// The driver refuses these algorithms a sum to spend, so only a direct run gets this far.
#[test]
fn no_guarantee_is_given_within_a_sum_to_spend() {
    let backbone = generated(Recipe::new("geant"), 0.8, 2);
    for id in [
        "ball-packing",
        "farthest-first",
        "k-center",
        "star-greedy",
        "witness-1",
        "witness-3",
    ] {
        let guarantee = |problem: &Problem| run_algorithm(problem, id, true).unwrap().guarantee;
        assert!(guarantee(&backbone).is_some(), "{id}");
        assert!(guarantee(&backbone.with_max_cost(5000.0)).is_none(), "{id}");
    }
}

#[test]
fn a_single_edge_that_was_chosen_by_sampling_is_not_guaranteed_to_be_the_best() {
    let dense = Recipe::new("erdos-renyi")
        .with("vertices", 30)
        .with("degree", 12);
    let plan = run_algorithm(&generated(dense, 0.15, 1), "witness-3", true).unwrap();
    assert!(plan.added.len() == 1 && !plan.optimal && plan.guarantee.is_none());
}
