//! That each algorithm does what its name says, and explains itself.

use reachlab::internal::augment::{LineKind, Mark};
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{Edge, Problem, VertexId};
use reachlab::internal::oracle::OracleOptions;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::support::*;

const SHAPE: ProblemShape = ProblemShape {
    vertices: (9, 10),
    max_extra_edges: 2,
    budget: (2, 2),
    least_probability: (0.2, 0.3),
};

/// Calls `check` with the problem, the edges so far and the next edge, for every edge of many
/// plans.
fn for_each_added_edge(id: &str, check: impl Fn(&Problem, &[Edge], Edge)) {
    for seed in (0..60).step_by(3) {
        let problem = random_problem(seed, SHAPE);
        let added = run_algorithm(&problem, id, false).unwrap().added;
        assert_eq!(added.len(), 2, "{id}");
        (0..added.len()).for_each(|count| check(&problem, &added[..count], added[count]));
    }
}

fn checked_hub(problem: &Problem, edge: Edge) -> usize {
    let worst: Vec<f64> = enumerate(problem.graph())
        .iter()
        .map(|row| row.iter().copied().fold(1.0, f64::min))
        .collect();
    assert_equal(
        worst[edge.u.index()],
        worst.iter().copied().fold(0.0, f64::max),
        "the hub",
    );
    edge.u.index()
}

#[test]
fn chords_join_the_farthest_open_pair() {
    for_each_added_edge("bc-chord", |problem, before, edge| {
        let rest = problem.after(before);
        let table = enumerate(&problem.graph().with_edges(before));
        let of = |edge: Edge| table[edge.u.index()][edge.v.index()];
        assert_equal(
            of(edge),
            rest.all_candidates().map(of).fold(1.0, f64::min),
            "bc-chord",
        );
    });
    for_each_added_edge("diam-chord", |problem, before, edge| {
        let rest = problem.after(before);
        let hops = |edge: Edge| rest.graph().adjacency().hops(edge.u.index())[edge.v.index()];
        assert_eq!(Some(hops(edge)), rest.all_candidates().map(hops).max());
    });
}

#[test]
fn spokes_join_the_right_vertex_to_the_hub() {
    for_each_added_edge("infl", |problem, before, edge| {
        let rest = problem.after(before);
        let table = enumerate(&problem.graph().with_edges(before));
        let hub = checked_hub(problem, edge);
        let sum = |vertex: VertexId| table[vertex.index()].iter().sum::<f64>();
        let open = rest
            .graph()
            .vertex_ids()
            .filter(|&vertex| rest.candidate(VertexId::new(hub), vertex).is_some());
        assert_equal(sum(edge.v), open.map(sum).fold(f64::MAX, f64::min), "infl");
    });
    for id in ["bc-one", "bc-both"] {
        for_each_added_edge(id, |problem, before, edge| {
            checked_hub(problem, edge);
            if before.is_empty() {
                let table = enumerate(problem.graph());
                assert_equal(
                    table[edge.v.index()].iter().copied().fold(1.0, f64::min),
                    least_proximity(&table, problem.sources()),
                    id,
                );
            }
        });
    }
    let both = run_algorithm(
        &generated(Recipe::new("path").with("vertices", 9), 0.5, 2),
        "diam-both",
        false,
    )
    .unwrap()
    .added;
    assert_eq!(
        both.iter()
            .map(Edge::ends)
            .collect::<std::collections::BTreeSet<_>>(),
        [(4, 0), (4, 8)].into()
    );
}

#[test]
fn random_pairs_follow_the_seed() {
    let problem = generated(Recipe::new("karate"), 0.4, 5);
    let of = |seed| {
        run_with_oracle(
            &problem,
            "random",
            false,
            OracleOptions {
                seed,
                ..OracleOptions::default()
            },
        )
        .unwrap()
        .added
    };
    assert_eq!(of(1), of(1));
    assert_ne!(of(1), of(2));
}

#[test]
fn as_proved_says_why_it_adds_nothing() {
    let problem = generated(Recipe::new("florentine"), 0.8, 3);
    for id in ["ball-packing", "star-greedy", "witness-1", "witness-3"] {
        let plan = run_algorithm(&problem, id, true).unwrap();
        assert!(plan.added.is_empty() && plan.guarantee.is_some(), "{id}");
        assert!(
            plan.notes[0].starts_with("As proved, nothing is added")
                && plan.notes[0].matches('%').count() == 2,
            "{:?}",
            plan.notes
        );
    }
}

#[test]
fn ball_packing_draws_a_cover_and_a_properly_coloured_forest() {
    let problem = generated(Recipe::new("cycle").with("vertices", 40), 0.5, 4);
    let steps = run_algorithm(&problem, "ball-packing", false)
        .unwrap()
        .steps;
    let scene = &steps
        .iter()
        .find(|step| step.line == Some(6))
        .unwrap()
        .scene;
    let colour = |vertex| {
        scene
            .marks
            .iter()
            .find(|(marked, _)| *marked == vertex)
            .unwrap()
            .1
    };
    let balls = &steps
        .iter()
        .find(|step| step.line == Some(4))
        .unwrap()
        .scene
        .balls;
    assert_eq!(
        balls.iter().map(|ball| ball.members.len()).sum::<usize>(),
        40
    );
    assert_eq!(scene.lines.len() + 1, balls.len());
    assert!(
        scene
            .lines
            .iter()
            .all(|&(u, v, kind)| kind == LineKind::Forest && colour(u) != colour(v))
    );
    assert!(
        2 * scene
            .marks
            .iter()
            .filter(|(_, mark)| *mark == Mark::Chosen)
            .count()
            <= balls.len()
    );
}
