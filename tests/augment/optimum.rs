//! The exhaustive search, against one that prunes nothing and enumerates every world.

use reachlab::internal::augment::{AugmentError, AugmentOptions, improve, optimal};
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{Edge, Problem};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::support::{
    ProblemShape, assert_at_least, assert_equal, enumerate, generated, least_proximity, optimum,
    random_problem, reach, run_algorithm,
};

fn best_by_enumeration(
    problem: &Problem,
    added: &[Edge],
    rest: &[Edge],
    reach: &dyn Fn(&[Edge]) -> f64,
) -> f64 {
    if added.len() == problem.max_edges() || rest.is_empty() {
        return reach(added);
    }
    let with = |index: usize| {
        best_by_enumeration(
            problem,
            &[added, &rest[index..=index]].concat(),
            &rest[index + 1..],
            reach,
        )
    };
    (0..rest.len()).map(with).fold(0.0, f64::max)
}

#[test]
fn it_matches_enumeration() {
    for seed in 0..90 {
        let problem = random_problem(
            seed,
            ProblemShape {
                vertices: (4, 7),
                max_extra_edges: 2,
                budget: (1, 3),
                least_probability: (0.01, 0.7),
            },
        );
        let enumerated_reach = |added: &[Edge]| {
            least_proximity(
                &enumerate(&problem.graph().with_edges(added)),
                problem.sources(),
            )
        };
        let (added, best) = optimum(&problem);
        assert_equal(
            best,
            best_by_enumeration(
                &problem,
                &[],
                &problem.all_candidates().collect::<Vec<_>>(),
                &enumerated_reach,
            ),
            seed,
        );
        assert_equal(best, enumerated_reach(&added), seed);
    }
}

#[test]
fn pruning_loses_nothing_on_larger_graphs() {
    for seed in 0..18 {
        let problem = random_problem(
            seed,
            ProblemShape {
                vertices: (9, 11),
                max_extra_edges: 8,
                budget: (2, 2),
                least_probability: (0.05, 0.5),
            },
        );
        let all: Vec<Edge> = problem.all_candidates().collect();
        assert_equal(
            optimum(&problem).1,
            best_by_enumeration(&problem, &[], &all, &|added| reach(&problem, added)),
            seed,
        );
    }
}

#[test]
fn it_takes_twelve_vertices_at_three_edges_and_sixty_at_one() {
    let twelve = |degree| {
        generated(
            Recipe::new("erdos-renyi")
                .with("vertices", 12)
                .with("degree", degree),
            0.5,
            3,
        )
    };
    let sixty = [
        Recipe::new("path").with("vertices", 60),
        Recipe::new("ladder").with("rungs", 30),
    ];
    for problem in [1, 4, 7]
        .map(twelve)
        .into_iter()
        .chain(sixty.map(|recipe| generated(recipe, 0.6, 1)))
    {
        let found = run_algorithm(&problem, "optimal", false).unwrap();
        assert!(found.optimal, "{} edges", problem.graph().edges().len());
        let chord = run_algorithm(&problem, "bc-chord", false).unwrap();
        assert_at_least(
            reach(&problem, &found.added),
            reach(&problem, &chord.added),
            (),
        );
    }
}

#[test]
fn it_refuses_what_is_past_its_limits() {
    let problem = generated(Recipe::new("karate"), 0.4, 3);
    let options = AugmentOptions::default().for_comparing("optimal");
    let error = improve(&problem, &options, &mut |_| {
        panic!("the refusal must come before any work")
    })
    .unwrap_err();
    assert!(
        matches!(&error, AugmentError::Refused { reason, .. } if reason.contains("18,663,281")),
        "{error}"
    );
    assert!(optimal::solve(&problem, &[], 100_000_000).is_none());
    assert!(optimal::solve(&problem.with_max_edges(1), &[], 100_000_000).is_some());
}

#[test]
fn a_sampled_search_is_not_called_optimal() {
    let wide = generated(
        Recipe::new("erdos-renyi")
            .with("vertices", 30)
            .with("degree", 12),
        0.15,
        1,
    );
    let found = run_algorithm(&wide, "optimal", false).unwrap();
    assert!(!found.optimal && found.added.len() == 1 && found.notes[0].contains("sampled"));
}
