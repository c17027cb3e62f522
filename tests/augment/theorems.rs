//! Every theorem's bound, written out here, against the true optimum.

use std::collections::BTreeMap;

use reachlab::internal::augment::Chart;
use reachlab::internal::graph::{Edge, Problem, Sources};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::support::{
    Shape, assert_at_least, assert_equal, drawn, least, optimum, plan, reach, solved,
};

/// Long and thin with weak edges: on other graphs the bounds hold before any edge is added.
const LONG: Shape = Shape {
    vertices: (12, 17),
    extra: 1,
    budget: (1, 2),
    floor: (0.01, 0.1),
};
const EPSILON: f64 = 0.1;

/// The theorem that applies, the reach that it promises, and its edge count where that is not O(log n).
fn theorem(id: &str, problem: &Problem, best: f64) -> (&'static str, f64, Option<usize>) {
    let budget = problem.max_edges();
    let (least, most) = problem.probability_range();
    let slack = 1.0 + EPSILON;
    let k = budget as f64;
    let one = problem.sources().single().is_some();
    let one_source = best.powi(4) * least.powi(2) / ((2.0 * k + 2.0) * slack).powi(4);
    match id {
        "k-center" => (
            "k-center",
            best.powi(4) * least.powi(2) / (1.0 + 2.0 * k * most).powi(4),
            Some(2 * budget - 1),
        ),
        "farthest-first" => {
            let second = best.powi(4) * least.powi(2) / 16f64.powf(k + 1.0);
            (
                "farthest-first",
                ((best * least).powi(2) / 9f64.powf(k)).max(second),
                Some(budget),
            )
        }
        "ball-packing" if *problem.sources() == Sources::All => (
            "ball-packing, all",
            (best * least / (4.0 * k * k * slack)).powi(4),
            Some(budget - 1),
        ),
        "ball-packing" if one => ("ball-packing, one", one_source, Some(budget)),
        "ball-packing" => ("ball-packing, some", one_source.powi(2), Some(budget)),
        "star-greedy" => (
            "star-greedy",
            best * least.powf(2.0 + EPSILON) / (12.0 * k * k * slack),
            None,
        ),
        "witness-1" if one => (
            "witness-1, one",
            best * least / ((2.0 * k + 2.0) * slack),
            None,
        ),
        "witness-1" => ("witness-1", best * least / (12.0 * k * k * slack), None),
        "witness-3" if budget == 1 => ("witness-3, one edge", best, Some(1)),
        "witness-3" => (
            "witness-3",
            best * (least / most).powi(2) / (3.0 * k.powi(4) * slack),
            None,
        ),
        _ => unreachable!(),
    }
}

/// The exact reach of a plan. One of witnesses can be nearly a complete graph, too wide to solve: there, each pair gets
/// only its direct edge and its paths of two edges, which share no edge, or else the best that a few of the edges give.
fn surely_reached(problem: &Problem, added: &[Edge]) -> f64 {
    if added.len() <= 2 * problem.graph().vertex_count() {
        return reach(problem, added);
    }
    let few = solved(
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
    least(&table, problem.sources())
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

    fn hold(&mut self, ids: &[&str], problem: &Problem, best: f64, seed: u64) {
        for &id in ids {
            let Some(proved) = plan(problem, id, true) else {
                continue;
            };
            let (name, floor, edges) = theorem(id, problem, best);
            let guarantee = proved.guarantee.as_ref().unwrap();
            assert_at_least(surely_reached(problem, &proved.added), floor, (name, seed));
            assert_equal(
                10f64.powf(guarantee.log10_floor(best.log10())),
                floor,
                (name, seed),
            );
            assert!(
                proved.added.len() <= guarantee.edge_limit
                    && edges.is_none_or(|edges| edges == guarantee.edge_limit)
            );
            // This is what the searches rest on. For ball packing it is the claim of at most 2k + 1 centres.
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

            let full = plan(problem, id, false).unwrap();
            assert!(full.added.len() <= problem.max_edges());
            let keeps =
                ["ball-packing", "farthest-first"].contains(&id) || name == "witness-3, one edge";
            assert_eq!(full.guarantee.is_some(), keeps, "{name}");
            assert_at_least(
                reach(problem, &full.added),
                if keeps { floor } else { 0.0 },
                (name, seed),
            );
            assert_at_least(best, reach(problem, &full.added), (name, seed));
        }
    }

    /// Checks that in at least `share` of each theorem's cases, the bound fails until edges are added.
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
        let problem = drawn(seed, LONG);
        let ids = ["star-greedy", "witness-1", "witness-3"];
        tally.hold(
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
        let problem = drawn(
            seed,
            Shape {
                budget: (1, 3),
                vertices: (9, 13),
                floor: (0.02, 0.6),
                ..LONG
            },
        );
        tally.hold(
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

/// A bound of β*⁴ or β*⁸ is above the bare reach only when k edges shorten the graph fourfold or eightfold, and then
/// there are too many plans to try. Any plan's reach is at most β*, so the bound on that plan must hold as well.
#[test]
fn the_polynomial_bounds_hold_where_edges_are_needed() {
    let mut tally = Tally::default();
    for seed in 0..36 {
        let shape = Shape {
            vertices: (150, 220),
            extra: 0,
            budget: (10, 14),
            floor: (0.02, 0.1),
        };
        let problem = drawn(seed, shape);
        let plans = ["bc-chord", "bc-one", "ball-packing"]
            .map(|id| plan(&problem, id, false).unwrap().added);
        let known = plans
            .iter()
            .map(|added| reach(&problem, added))
            .fold(0.0, f64::max);
        for id in ["k-center", "farthest-first", "ball-packing"] {
            let Some(proved) = plan(&problem, id, true) else {
                continue;
            };
            let (name, floor, edges) = theorem(id, &problem, known);
            assert_at_least(reach(&problem, &proved.added), floor, (name, seed));
            assert!(Some(proved.added.len()) <= edges);
            tally.count(name, &problem, floor);
        }
    }
    tally.assert_edges_were_needed(5, 0.25);
}
