//! One check of every registered algorithm, in each mode, on named and degenerate problems.

use reachlab::internal::augment::{
    ALGORITHMS, Algorithm, AugmentError, AugmentOptions, Chart, Family, Outcome, Progress, improve,
};
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{GraphData, Link, Problem, Settings, VertexId};
use reachlab::internal::oracle::{Effort, OracleOptions};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::support::{generated, modes, p};

/// Runs and checks every algorithm. Returns each that ran, whether as proved, and its outcome.
fn check(name: &str, problem: &Problem) -> Vec<(&'static Algorithm, bool, Outcome)> {
    let mut outcomes = Vec::new();
    for &algorithm in ALGORITHMS {
        for &as_proved in modes(algorithm) {
            let oracle = OracleOptions {
                effort: Effort::Quick,
                ..OracleOptions::default()
            };
            let options = AugmentOptions {
                algorithm: algorithm.id.to_owned(),
                as_proved,
                oracle,
                ..AugmentOptions::default()
            };
            let context = format!("{} on {name}, as proved {as_proved}", algorithm.id);
            let mut check_progress = |progress: Progress| {
                assert!((0.0..=1.0).contains(&progress.fraction), "{context}");
            };
            match improve(problem, &options, &mut check_progress) {
                Ok(outcome) => {
                    check_plan(problem, &outcome, as_proved, &context);
                    check_steps(problem, algorithm, &outcome, &context);
                    outcomes.push((algorithm, as_proved, outcome));
                }
                Err(AugmentError::Refused { reason, .. }) => {
                    let other = ALGORITHMS
                        .iter()
                        .any(|other| other.id != algorithm.id && reason.contains(other.id));
                    assert!(
                        other || reason.contains("full budget"),
                        "{context} names no way out: {reason}"
                    );
                }
                Err(error) => panic!("{context}: {error}"),
            }
        }
    }
    outcomes
}

fn check_plan(problem: &Problem, outcome: &Outcome, as_proved: bool, context: &str) {
    problem
        .graph()
        .check_new(&outcome.added)
        .unwrap_or_else(|error| panic!("{context}: {error}"));
    for edge in &outcome.added {
        assert_eq!(problem.candidate(edge.u, edge.v), Some(*edge), "{context}");
    }
    let joining = problem.graph().components().len() - 1;
    match &outcome.guarantee {
        Some(guarantee) => assert!(
            outcome.added.len() <= guarantee.edge_limit.saturating_add(joining),
            "{context}"
        ),
        None => assert!(
            outcome.added.len() <= problem.max_edges() || problem.is_restricted(),
            "{context}"
        ),
    }
    assert!(
        as_proved || outcome.added.len() <= problem.max_edges(),
        "{context}"
    );
    assert!(
        outcome.after.estimate.high() >= outcome.before.estimate.low() * (1.0 - 1e-9),
        "{context}"
    );
    if as_proved && outcome.added.is_empty() && problem.max_edges() > 0 {
        assert!(
            !outcome.notes.is_empty(),
            "{context} adds nothing and does not say why"
        );
    }
}

fn check_steps(problem: &Problem, algorithm: &Algorithm, outcome: &Outcome, context: &str) {
    assert_eq!(
        outcome
            .steps
            .last()
            .map_or(&[][..], |step| &step.scene.added),
        outcome.added,
        "{context}"
    );
    for step in &outcome.steps {
        assert!(
            step.line
                .is_none_or(|line| line < algorithm.pseudocode.len()),
            "{context}"
        );
        let is_well_formed =
            step.text.ends_with('.') && !step.text.contains("NaN") && !step.text.contains("inf ");
        assert!(is_well_formed, "{context}: {}", step.text);
        let marks = step.scene.marks.iter();
        let lines = step.scene.lines.iter();
        let mut drawn = marks
            .map(|mark| mark.0)
            .chain(lines.flat_map(|line| [line.0, line.1]));
        assert!(
            drawn.all(|vertex| problem.graph().check_vertex(vertex).is_ok()),
            "{context}"
        );
        if let Some(Chart::Series { values, .. }) = &step.scene.chart {
            assert!(values.iter().all(|value| value.is_finite()), "{context}");
        }
    }
}

fn numbered(count: usize, pairs: &[(usize, usize)], settings: Settings) -> Problem {
    Problem::new(
        &GraphData::numbered(count, pairs.iter().copied()),
        &settings,
    )
    .unwrap()
}

fn budget(budget: usize) -> Settings {
    Settings {
        budget,
        ..Settings::default()
    }
}

const PATH: [(usize, usize); 7] = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 7)];

#[test]
fn named_graphs() {
    for (id, alpha, budget) in [
        ("florentine", 0.6, 2),
        ("subdivided-star", 0.2, 2),
        ("spider", 0.3, 5),
        ("barbell", 0.5, 2),
    ] {
        for (algorithm, as_proved, outcome) in check(id, &generated(Recipe::new(id), alpha, budget))
        {
            assert!(
                as_proved || !outcome.added.is_empty(),
                "{} adds nothing to {id}",
                algorithm.id
            );
        }
    }
    // The hub of a star has every edge already, so the rules that add edges at it must say why they
    // add none.
    for (algorithm, _, outcome) in check("a star", &generated(Recipe::new("star"), 0.5, 3)) {
        assert!(
            !outcome.added.is_empty() || !outcome.notes.is_empty(),
            "{}",
            algorithm.id
        );
    }
    check(
        "a wide graph",
        &generated(
            Recipe::new("erdos-renyi")
                .with("vertices", 110)
                .with("degree", 5),
            0.4,
            3,
        ),
    );
}

#[test]
fn nothing_to_add() {
    let complete = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
    let cases = [
        ("one vertex", numbered(1, &[], budget(2))),
        ("a complete graph", numbered(4, &complete, budget(2))),
        ("no budget", numbered(8, &PATH, budget(0))),
        ("too many components", numbered(5, &[(0, 1)], budget(2))),
    ];
    for (name, problem) in cases {
        let outcomes = check(name, &problem);
        assert!(
            outcomes.len() >= ALGORITHMS.len()
                && outcomes
                    .iter()
                    .all(|(.., outcome)| outcome.added.is_empty()),
            "{name}"
        );
    }
}

#[test]
fn more_budget_than_missing_edges() {
    for size in [7, 1_000_000, u32::MAX as usize] {
        for (algorithm, _, outcome) in
            check("a huge budget", &numbered(5, &PATH[..4], budget(size)))
        {
            assert!(
                !["optimal", "bc-chord", "random"].contains(&algorithm.id)
                    || outcome.added.len() == 6
            );
        }
    }
    check("one missing edge", &numbered(3, &PATH[..2], budget(1)));
}

#[test]
fn extreme_probabilities() {
    for (alpha, new_alpha) in [
        (1.0, 1.0),
        (1.0, 0.1),
        (0.1, 1.0),
        (1e-200, 1e-200),
        (0.999_999, 0.999_999),
    ] {
        let settings = Settings {
            alpha: Some(p(alpha)),
            new_alpha: Some(p(new_alpha)),
            ..budget(2)
        };
        check(
            &format!("α {alpha} and {new_alpha}"),
            &numbered(8, &PATH, settings),
        );
    }
}

#[test]
fn disconnected_graphs_are_joined() {
    let pieces = [(0, 1), (1, 2), (2, 3), (4, 5), (5, 6)];
    for (name, problem) in [
        ("three pieces", numbered(8, &pieces, budget(3))),
        ("two lone vertices", numbered(2, &[], budget(1))),
    ] {
        for (algorithm, _, outcome) in check(name, &problem) {
            assert!(
                outcome.after.estimate.value() > 0.0,
                "{} leaves {name} apart",
                algorithm.id
            );
        }
    }
}

#[test]
fn one_source_and_some() {
    for sources in [vec![0], vec![3], vec![1, 7]] {
        let settings = Settings {
            sources: sources.into_iter().map(VertexId::new).collect(),
            alpha: Some(p(0.2)),
            ..budget(2)
        };
        let ran: Vec<&str> = check("a path", &numbered(8, &PATH, settings))
            .iter()
            .map(|(algorithm, ..)| algorithm.id)
            .collect();
        let refused: Vec<&str> = ALGORITHMS
            .iter()
            .map(|algorithm| algorithm.id)
            .filter(|id| !ran.contains(id))
            .collect();
        assert_eq!(refused, ["farthest-first", "k-center"]);
    }
}

#[test]
fn listed_pairs_only() {
    let pair = |u, v, probability| Link {
        probability,
        ..Link::new(VertexId::new(u), VertexId::new(v))
    };
    let candidates = vec![
        pair(0, 6, Some(p(0.9))),
        pair(2, 7, None),
        pair(1, 3, Some(p(0.1))),
        pair(0, 1, None),
    ];
    let problem = numbered(
        8,
        &PATH,
        Settings {
            candidates,
            only_candidates: true,
            ..budget(2)
        },
    );
    for (algorithm, as_proved, outcome) in check("listed pairs", &problem) {
        assert!(
            outcome.guarantee.is_none() && (as_proved || !outcome.added.is_empty()),
            "{}",
            algorithm.id
        );
        let says_so = outcome
            .notes
            .iter()
            .any(|note| note.contains("theorems no longer apply"));
        assert!(
            says_so || algorithm.family != Family::Paper,
            "{}",
            algorithm.id
        );
    }
}
