//! Plans that tie, and plans that gain only if they lift several pairs at once.

use std::cmp::Ordering;

use rand::Rng;
use reachlab::internal::augment::AugmentOptions;
use reachlab::internal::graph::{Edge, GraphData, Problem, Settings, VertexId};
use reachlab::internal::oracle::{self, Effort, Method, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::support::*;

fn from_hub(alpha: f64, budget: usize) -> Settings {
    Settings {
        alpha: Some(p(alpha)),
        sources: vec![id(0)],
        budget,
        ..Settings::default()
    }
}

/// A bushy tree, in which many pairs tie if all edges have one probability.
fn bushy_tree(random: &mut impl Rng, vertex_count: usize) -> GraphData {
    let mut tree = star(vertex_count - 1);
    for link in tree.links.iter_mut().skip(1) {
        if random.random_bool(0.15) {
            link.u = id(1);
        }
    }
    tree
}

/// Every vertex, the hub alone, or a few vertices.
fn sources_around_hub(random: &mut impl Rng, vertex_count: usize) -> Vec<VertexId> {
    if random.random_bool(0.5) {
        vec![id(0)]
    } else {
        random_sources(random, vertex_count)
    }
}

/// The proximities of all the pairs that count, each once and the worst first, by enumeration.
fn sorted_proximities(problem: &Problem, plan: &[Edge]) -> Vec<f64> {
    let table = enumerate(&problem.graph().with_edges(plan));
    let counts = |&(u, v): &(usize, usize)| {
        problem.sources().contains(id(u)) || problem.sources().contains(id(v))
    };
    let pairs = (0..table.len()).flat_map(|v| (0..v).map(move |u| (u, v)));
    let mut proximities: Vec<f64> = pairs.filter(counts).map(|(u, v)| table[u][v]).collect();
    proximities.sort_by(f64::total_cmp);
    proximities
}

fn leximin(a: &[f64], b: &[f64]) -> Ordering {
    let difference = a.iter().zip(b).find(|(a, b)| !is_close(**a, **b, 1e-9));
    difference.map_or(Ordering::Equal, |(a, b)| a.total_cmp(b))
}

fn touched_vertex_count(plan: &[Edge]) -> usize {
    plan.iter()
        .flat_map(|edge| [edge.u, edge.v])
        .collect::<std::collections::BTreeSet<_>>()
        .len()
}

#[test]
fn spare_edges_give_the_leximin_optimum_and_are_named() {
    let mut random = Seed::new(61).rng();
    let mut spare_count = 0;
    for case in 0..60 {
        let vertex_count = random.random_range(6..=7u32) as usize;
        let network = bushy_tree(&mut random, vertex_count);
        let settings = Settings {
            alpha: Some(p([0.1, 0.5, 0.95][case % 3])),
            sources: sources_around_hub(&mut random, vertex_count),
            budget: [1, 2, 2, 3][case / 3 % 4],
            ..Settings::default()
        };
        let problem = Problem::new(&network, &settings).unwrap();
        let best = full_plans(&problem)
            .iter()
            .map(|plan| sorted_proximities(&problem, plan))
            .max_by(|a, b| leximin(a, b))
            .unwrap();
        let outcome = run(
            &problem,
            &options(
                ["best", "optimal"][case % 2],
                Effort::Standard,
                Method::Auto,
            ),
        );
        assert_eq!(
            leximin(&sorted_proximities(&problem, &outcome.added), &best),
            Ordering::Equal,
            "case {case}"
        );

        // The reach holds without all the tie breakers, and then needs each of the other edges.
        let positions = 0..outcome.added.len();
        let needed: Vec<Edge> = positions
            .filter(|position| !outcome.tie_breakers.contains(position))
            .map(|position| outcome.added[position])
            .collect();
        assert_close(sorted_proximities(&problem, &needed)[0], best[0], 1e-9);
        for position in 0..needed.len() {
            let others = [&needed[..position], &needed[position + 1..]].concat();
            assert!(
                sorted_proximities(&problem, &others)[0] < best[0] * (1.0 - 1e-12),
                "case {case}"
            );
        }
        let is_named = outcome
            .notes
            .iter()
            .any(|note| note.starts_with("The reach is the same without"));
        assert_eq!(is_named, !outcome.tie_breakers.is_empty());
        spare_count += outcome.tie_breakers.len();
    }
    assert!(spare_count > 20, "{spare_count}");
}

#[test]
fn where_no_plan_gains_the_edges_lift_as_many_leaves_as_they_can() {
    let cases = [
        (Problem::new(&star(5), &from_hub(0.5, 2)).unwrap(), 2),
        (uniform(&star(12), 0.05, 5), 5),
        (uniform(&star(60), 0.5, 12), 12),
        (uniform(&star(60), 0.9999, 12), 12),
        (Problem::new(&star(300), &from_hub(0.002, 40)).unwrap(), 40),
    ];
    for (problem, budget) in cases {
        let outcome = run(&problem, &quick());
        assert_eq!(
            touched_vertex_count(&outcome.added),
            2 * budget,
            "{:?}",
            pairs(&outcome.added)
        );
        assert_eq!(outcome.tie_breakers, (0..budget).collect::<Vec<_>>());
    }
}

#[test]
fn tie_breakers_are_counted_after_the_pins() {
    let problem = Problem::new(&star(7), &from_hub(0.5, 3)).unwrap();
    let outcome = run(&problem, &pinning(&[(1, 2)]));
    assert_eq!(
        (touched_vertex_count(&outcome.added), outcome.tie_breakers),
        (6, vec![1, 2])
    );
}

#[test]
fn within_a_sum_the_cheapest_optimum_wins() {
    let fork = GraphData::numbered(5, [(0, 1), (0, 2), (0, 3), (1, 4)]);
    let settings = Settings {
        sources: vec![id(0)],
        ..priced(0.5, &[(0, 4, 1.0), (1, 2, 9.0)], Some(10.0))
    };
    assert_eq!(
        pairs(&run(&Problem::new(&fork, &settings).unwrap(), &quick()).added),
        [(0, 4)]
    );

    let mut random = Seed::new(62).rng();
    let mut saving_count = 0;
    for case in 0..160 {
        let vertex_count = random.random_range(6..=7u32) as usize;
        let network = bushy_tree(&mut random, vertex_count);
        let mut prices = Vec::new();
        for (u, v) in pairs(
            &uniform(&network, 0.5, 0)
                .all_candidates()
                .collect::<Vec<_>>(),
        ) {
            let cost = f64::from(random.random_range(0..9u32));
            prices.extend((prices.len() < 8 && random.random_bool(0.6)).then_some((u, v, cost)));
        }
        let sum = f64::from(random.random_range(8..25u32));
        let settings = Settings {
            sources: sources_around_hub(&mut random, vertex_count),
            ..priced([0.1, 0.5, 0.95][case % 3], &prices, Some(sum))
        };
        let problem = Problem::new(&network, &settings).unwrap();
        let plans = affordable_plans(&problem);
        let optimum = best_of(&problem, plans.clone()).ln();
        let is_optimal =
            |plan: &[Edge]| is_close(exact_estimate(&problem, plan).ln(), optimum, 1e-10);
        let costs: Vec<f64> = plans
            .iter()
            .filter(|plan| is_optimal(plan))
            .map(|plan| problem.cost(plan).unwrap())
            .collect();
        let least_cost = costs.iter().copied().fold(f64::INFINITY, f64::min);

        let outcome = run(
            &problem,
            &options(
                ["best", "optimal"][case % 2],
                Effort::Standard,
                Method::Auto,
            ),
        );
        assert!(outcome.optimal && is_optimal(&outcome.added), "case {case}");
        assert_eq!(outcome.spent, Some(least_cost), "case {case}");
        for position in 0..outcome.added.len() {
            let others = [&outcome.added[..position], &outcome.added[position + 1..]].concat();
            assert!(!is_optimal(&others), "case {case} has an idle edge");
        }
        saving_count += usize::from(costs.iter().any(|&cost| cost > least_cost));
    }
    assert!(saving_count > 20, "{saving_count}");
}

/// Every pair of leaves, each for a cost of 1.
fn leaf_pairs(leaves: usize) -> Vec<(usize, usize, f64)> {
    (2..=leaves)
        .flat_map(|v| (1..v).map(move |u| (u, v, 1.0)))
        .collect()
}

#[test]
fn a_sum_that_cannot_raise_the_reach_is_not_spent() {
    let problem = Problem::new(&star(30), &priced(0.5, &leaf_pairs(30), Some(9.0))).unwrap();
    for algorithm in ["best", "gain-per-cost"] {
        let outcome = run(&problem, &options(algorithm, Effort::Quick, Method::Auto));
        assert_eq!(
            (outcome.added.len(), outcome.spent),
            (0, Some(0.0)),
            "{algorithm}"
        );
        assert!(!outcome.notes.is_empty(), "{algorithm} does not say why");
    }
}

#[test]
fn it_gains_where_only_a_second_longer_route_helps() {
    for (leaves, budget, alpha) in [
        (8, 6, 0.002),
        (8, 4, 1e-6),
        (41, 21, 0.002),
        (400, 200, 0.01),
    ] {
        let settings = Settings {
            new_alpha: Some(p(0.5)),
            ..from_hub(alpha, budget)
        };
        let outcome = run(&Problem::new(&star(leaves), &settings).unwrap(), &quick());
        let paired_off = alpha + (1.0 - alpha) * 0.5 * alpha;
        assert!(
            outcome.after.estimate.value() >= paired_off * (1.0 - 1e-9),
            "{leaves} leaves: {:?}",
            outcome.after
        );
    }
    for (leaves, sum, alpha) in [(8, 5.0, 0.02), (8, 5.0, 1e-5), (24, 12.0, 0.02)] {
        let problem = Problem::new(
            &star(leaves),
            &priced(alpha, &leaf_pairs(leaves), Some(sum)),
        )
        .unwrap();
        let outcome = run(&problem, &quick());
        assert!(
            outcome.after.estimate.value() > alpha * alpha * (1.0 + alpha / 2.0),
            "{leaves} leaves: {:?}",
            outcome.after
        );
    }
}

/// The leaves of a star can all be lifted only by the one perfect matching, which is hidden among
/// other pairs. There are too many plans to try them all.
#[test]
fn it_gains_where_only_one_plan_does() {
    let mut random = Seed::new(63).rng();
    for case in 0..12 {
        let half = 8;
        // The pairs form a triangular bipartite graph, whose diagonal is its only perfect matching.
        let mut prices = Vec::new();
        for (row, column) in (0..half).flat_map(|row| (0..=row).map(move |column| (row, column))) {
            prices.extend((row == column || random.random_bool(0.7)).then_some((
                half - row,
                half + 1 + column,
                1.0,
            )));
        }
        let sum = (case % 2 == 0).then_some(half as f64);
        let mut settings = Settings {
            sources: vec![id(0)],
            ..priced([0.001, 0.5, 0.999][case % 3], &prices, sum)
        };
        settings.budget = half;
        let problem = Problem::new(&star(2 * half), &settings).unwrap();
        let outcome = run(&problem, &AugmentOptions::default());
        assert_eq!(
            touched_vertex_count(&outcome.added),
            2 * half,
            "case {case}"
        );
        let after = oracle::reach(
            &problem.graph().with_edges(&outcome.added),
            problem.sources(),
            &by(Method::Exact),
        )
        .unwrap();
        assert!(
            after.estimate.ln() > outcome.before.estimate.ln(),
            "case {case}"
        );
    }
}
