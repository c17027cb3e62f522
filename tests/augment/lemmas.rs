//! The paper's lemmas, by exact computation on seeded graphs.

use rand::Rng;
use reachlab::internal::augment::{Chart, Mark};
use reachlab::internal::graph::generators::star_of;
use reachlab::internal::graph::{Edge, Graph, Problem, Sources, VertexId};
use reachlab::internal::oracle::Seed;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::support::*;

const SMALL: ProblemShape = ProblemShape {
    vertices: (5, 8),
    max_extra_edges: 3,
    budget: (1, 3),
    least_probability: (0.02, 0.6),
};
const LONG: ProblemShape = ProblemShape {
    vertices: (12, 16),
    max_extra_edges: 1,
    budget: (1, 2),
    least_probability: (0.01, 0.1),
};

fn ends(added: &[Edge]) -> impl Iterator<Item = VertexId> + '_ {
    added.iter().flat_map(|edge| [edge.u, edge.v])
}

fn star(problem: &Problem, added: &[Edge], hub: VertexId) -> Vec<Edge> {
    candidate_edges(
        problem,
        &star_of(
            problem.graph(),
            &added.iter().map(Edge::pair).collect::<Vec<_>>(),
            hub,
        ),
    )
}

#[test]
fn ball_growing() {
    for seed in 0..150 {
        let problem = random_problem(seed, SMALL);
        let added = random_plan(&problem, seed);
        let before = enumerate(problem.graph());
        let after = enumerate(&problem.graph().with_edges(&added));
        let factor = 2.0 * added.len() as f64 * problem.probability_range().1;
        for (before, after) in before.iter().zip(&after) {
            let nearest = ends(&added)
                .map(|end| before[end.index()])
                .fold(0.0, f64::max);
            before
                .iter()
                .zip(after)
                .for_each(|(old, &new)| assert_at_least(old + nearest * factor, new, seed));
        }
    }
}

/// The simple paths from the last vertex of `walked` to `to`, each as its vertices and its edges'
/// bits.
fn simple_paths(graph: &Graph, walked: &[(usize, u32)], to: usize) -> Vec<Vec<(usize, u32)>> {
    let (last, _) = walked[walked.len() - 1];
    if last == to {
        return vec![walked.to_vec()];
    }
    let onward = graph
        .adjacency()
        .arcs(last)
        .filter(|(next, _)| walked.iter().all(|(seen, _)| seen != next));
    onward
        .flat_map(|(next, edge)| simple_paths(graph, &[walked, &[(next, 1 << edge)]].concat(), to))
        .collect()
}

#[test]
fn splitting() {
    let mut strict = 0;
    for seed in 0..200 {
        let problem = random_problem(
            seed,
            ProblemShape {
                max_extra_edges: 5,
                ..SMALL
            },
        );
        let mut random = Seed::new(seed).rng();
        let graph = problem.graph();
        let last = problem.graph().vertex_count() - 1;
        let middle = 1 + below(&mut random, last - 1);
        let halves = |path: &Vec<(usize, u32)>| {
            let (first, second) =
                path.split_at(path.iter().position(|&(vertex, _)| vertex == middle)? + 1);
            Some(
                [&path[..], first, second].map(|part| part.iter().map(|(_, bit)| bit).sum::<u32>()),
            )
        };
        // The lemma is about any set of paths through the middle vertex, so some seeds leave a few
        // out.
        let all = simple_paths(graph, &[(0, 0)], last);
        let paths: Vec<[u32; 3]> = all
            .iter()
            .filter_map(halves)
            .filter(|_| seed % 2 == 0 || random.random())
            .collect();
        let [whole, first, second] = [0, 1, 2].map(|part| {
            let holding = worlds(graph)
                .filter(|(world, _)| paths.iter().any(|path| path[part] & !world == 0));
            holding.map(|(_, weight)| weight).sum::<f64>()
        });
        assert_at_least(first * second, whole, seed);
        strict += usize::from(first * second > 1.01 * whole);
    }
    assert!(strict >= 30, "only {strict} cases had paths that overlap");
}

#[test]
fn the_star_lemma() {
    for seed in 0..90 {
        let problem = random_problem(seed, LONG);
        let k = problem.max_edges() as f64;
        let (weakest, _) = problem.probability_range();
        let (added, best) = optimum(&problem);
        let floor = best * weakest * weakest / (12.0 * k * k);
        let before = exact_proximities(problem.graph());
        for hub in ends(&added) {
            let after =
                exact_proximities(&problem.graph().with_edges(&star(&problem, &added, hub)));
            assert_at_least(least_proximity(&after, problem.sources()), floor, seed);
            // With the splitting lemma, its second half says that the hub alone accounts for each
            // active pair.
            for source in problem
                .sources()
                .list(problem.graph())
                .into_iter()
                .map(VertexId::index)
            {
                for vertex in (0..before.len()).filter(|&vertex| before[source][vertex] < floor) {
                    assert_at_least(
                        after[hub.index()][source] * after[hub.index()][vertex],
                        floor,
                        seed,
                    );
                }
            }
        }
    }
}

#[test]
fn the_single_source_star_lemma() {
    for seed in (1..240).step_by(3) {
        let problem = random_problem(seed, LONG);
        let k = problem.max_edges() as f64;
        let (weakest, strongest) = problem.probability_range();
        for added in [optimum(&problem).0, random_plan(&problem, seed)] {
            let floor = reach(&problem, &added) * weakest / ((2.0 * k + 2.0) * strongest);
            assert_at_least(
                reach(
                    &problem,
                    &star(&problem, &added, problem.sources().single().unwrap()),
                ),
                floor,
                seed,
            );
        }
    }
}

#[test]
fn gains_on_a_star_are_submodular() {
    for seed in 0..60 {
        let problem = random_problem(
            seed,
            ProblemShape {
                vertices: (7, 8),
                max_extra_edges: 1,
                ..SMALL
            },
        );
        let hub = VertexId::new(below(&mut Seed::new(seed).rng(), 7));
        let spokes: Vec<Edge> = problem
            .graph()
            .vertex_ids()
            .filter_map(|end| problem.candidate(hub, end))
            .take(4)
            .collect();
        let row = |set: usize| {
            let added: Vec<Edge> = (0..spokes.len())
                .filter(|bit| set >> bit & 1 == 1)
                .map(|bit| spokes[bit])
                .collect();
            enumerate(&problem.graph().with_edges(&added)).swap_remove(hub.index())
        };
        let rows: Vec<Vec<f64>> = (0..1 << spokes.len()).map(row).collect();
        for (a, b) in (0..rows.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            for vertex in problem.graph().vertex_ids() {
                let at = |set: usize| rows[set][vertex.index()];
                assert_at_least(at(a) * at(b), at(a | b) * at(a & b), seed);
                assert_at_least(at(a | b), at(a), seed);
            }
        }
    }
}

/// Ψ of Algorithm 2 with the star `added`, straight from its definition.
fn potential(
    problem: &Problem,
    before: &[Vec<f64>],
    hub: VertexId,
    added: &[Edge],
    target: f64,
) -> f64 {
    let row = exact_proximities(&problem.graph().with_edges(added)).swap_remove(hub.index());
    let sources = problem
        .sources()
        .list(problem.graph())
        .into_iter()
        .map(VertexId::index);
    let active = sources
        .flat_map(|i| (0..row.len()).map(move |j| (i, j)))
        .filter(|&(i, j)| before[i][j] < target * (1.0 - RELATIVE_TOLERANCE));
    active
        .map(|(i, j)| (target / (row[i] * row[j])).ln().max(0.0))
        .sum()
}

/// The edge at the hub that lowers Ψ most, and Ψ with it.
fn greedy_edge(
    problem: &Problem,
    before: &[Vec<f64>],
    hub: VertexId,
    added: &[Edge],
    target: f64,
) -> (Edge, f64) {
    let open = problem
        .graph()
        .vertex_ids()
        .filter_map(|end| problem.candidate(hub, end))
        .filter(|edge| !added.contains(edge));
    let evaluated = open.map(|edge| {
        (
            edge,
            potential(problem, before, hub, &[added, &[edge]].concat(), target),
        )
    });
    evaluated.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

#[test]
fn the_potential_declines() {
    let mut rounds = 0;
    for seed in 0..60 {
        let problem = random_problem(seed, LONG);
        let k = problem.max_edges() as f64;
        let before = exact_proximities(problem.graph());
        let (best_plan, best) = optimum(&problem);
        let hub = best_plan[0].u;
        let target = best * problem.probability_range().0.powi(2) / (12.0 * k * k);
        let mut added = Vec::new();
        let mut now = potential(&problem, &before, hub, &[], target);
        while now > 0.0 {
            let (edge, next) = greedy_edge(&problem, &before, hub, &added, target);
            assert_at_least(now * (1.0 - 0.5 / k), next, seed);
            added.push(edge);
            now = next;
            rounds += 1;
        }
    }
    assert!(rounds >= 15, "only {rounds} rounds were checked");
}

#[test]
fn star_greedy_follows_that_potential() {
    let mut rounds = 0;
    for seed in 0..30 {
        let problem = random_problem(seed, LONG);
        let k = problem.max_edges() as f64;
        let before = exact_proximities(problem.graph());
        let plan = run_algorithm(&problem, "star-greedy", true).unwrap();
        let guess = plan
            .steps
            .iter()
            .rev()
            .find_map(|step| match &step.scene.chart {
                Some(Chart::Guesses { tried, .. }) => tried
                    .iter()
                    .rfind(|(_, works)| *works)
                    .map(|(guess, _)| 10f64.powf(*guess)),
                _ => None,
            });
        let target = guess.unwrap() * problem.probability_range().0.powi(2) / (12.0 * k * k);
        let last = &plan.steps.last().unwrap().scene;
        let hub = last
            .marks
            .iter()
            .find(|(_, mark)| *mark == Mark::Hub)
            .unwrap()
            .0;
        let Some(Chart::Series { values, .. }) = &last.chart else {
            panic!("no potential was recorded")
        };
        for round in 0..plan.added.len() {
            let (_, lowest) = greedy_edge(&problem, &before, hub, &plan.added[..round], target);
            assert!(
                (values[round + 1] - lowest).abs() < 1e-7,
                "seed {seed}: {} against {lowest}",
                values[round + 1]
            );
            rounds += 1;
        }
    }
    assert!(rounds >= 30, "only {rounds} rounds were checked");
}

/// The size of the largest set of vertices whose proximities are all below `threshold`.
fn largest_independent_set(table: &[Vec<f64>], among: &[usize], threshold: f64) -> usize {
    let with = |index: usize| {
        let far: Vec<usize> = among[index + 1..]
            .iter()
            .copied()
            .filter(|&v| table[among[index]][v] < threshold)
            .collect();
        1 + largest_independent_set(table, &far, threshold)
    };
    (0..among.len()).map(with).max().unwrap_or(0)
}

#[test]
fn there_is_room_for_few_centres() {
    let mut near_the_bound = 0;
    for seed in (0..180).step_by(3) {
        let problem = random_problem(seed, LONG);
        assert_eq!(*problem.sources(), Sources::All);
        let table = exact_proximities(problem.graph());
        let k = problem.max_edges();
        let best = optimum(&problem).1;
        let independent_count = |threshold| {
            largest_independent_set(&table, &(0..table.len()).collect::<Vec<_>>(), threshold)
        };
        assert!(
            independent_count(best / (4 * k * k) as f64) <= 2 * k + 1,
            "{seed}"
        );
        assert!(
            independent_count(best / 3f64.powi(k as i32)) <= k + 1,
            "{seed}"
        );
        near_the_bound += usize::from(independent_count(best / (4 * k * k) as f64) > k);
    }
    assert!(
        near_the_bound >= 15,
        "only {near_the_bound} cases came near the bound"
    );
}
