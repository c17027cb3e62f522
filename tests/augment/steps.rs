//! The steps of every algorithm describe the run that gave its plan, in pictures that can be read.

use reachlab::internal::augment::{ALGORITHMS, Chart, Family, Mark, Plan, Step, step_numbers};
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{Edge, Problem, VertexId};
use reachlab::internal::oracle::{Effort, OracleOptions};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::support::{
    ProblemShape, assert_at_least, generated, modes, random_problem, reach, run_with_oracle,
};

/// The words of a sentence that are probabilities.
fn probabilities(text: &str) -> Vec<&str> {
    let words = text
        .split(' ')
        .map(|word| word.trim_end_matches([',', '.', ':']));
    words
        .filter(|word| word.ends_with('%') || word.contains("×10"))
        .collect()
}

fn hub(step: &Step) -> Option<VertexId> {
    step.scene
        .marks
        .iter()
        .find(|mark| mark.1 == Mark::Hub)
        .map(|mark| mark.0)
}

/// Each edge is named by the step that adds it, and no step adds an edge that the plan lacks.
fn check_edges(problem: &Problem, plan: &Plan, context: &str) {
    let name = |edge: &Edge| {
        format!(
            "{}–{}",
            problem.graph().name(edge.u),
            problem.graph().name(edge.v)
        )
    };
    let mut so_far = 0;
    for step in plan.steps.iter().filter(|step| !step.is_detail) {
        let added = &step.scene.added;
        assert!(
            added.len() >= so_far && plan.added.starts_with(added),
            "{context}: {}",
            step.text
        );
        let new = &added[so_far..];
        let is_counted = step.text.contains(&format!("{} edges", new.len()));
        assert!(
            is_counted || new.iter().all(|edge| step.text.contains(&name(edge))),
            "{context}: {}",
            step.text
        );
        so_far = added.len();
    }
}

/// The search is the first step, it shows the trial that the plan came from, and the rest of the
/// run is that trial.
fn check_search(problem: &Problem, plan: &Plan, as_proved: bool, is_small: bool, context: &str) {
    let Some(Chart::Guesses { tried, kept, .. }) = &plan.steps[0].scene.chart else {
        return;
    };
    let summary = &plan.steps[0];
    let trials = &plan.steps[1..=tried.len()];
    let run = &plan.steps[1 + tried.len()..];
    assert!(
        !summary.is_detail && trials.iter().all(|step| step.is_detail) && !run[0].is_detail,
        "{context}"
    );
    assert!(run.iter().all(|step| step.line != Some(0)), "{context}");
    let works = tried[kept.unwrap()].1;
    let kept = &trials[kept.unwrap()];
    assert_eq!(kept.scene.added, plan.added, "{context}");
    assert_eq!(
        trials
            .iter()
            .filter(|step| step.text.contains("is kept"))
            .collect::<Vec<_>>(),
        [kept],
        "{context}"
    );
    assert!(
        !kept.text.contains("Try lower") && (works || !as_proved),
        "{context}: {}",
        kept.text
    );
    let threshold = probabilities(&run[0].text)[0];
    for step in [summary, kept] {
        assert!(
            probabilities(&step.text).contains(&threshold),
            "{context}: {threshold} is not in {}",
            step.text
        );
    }
    if !works && !plan.added.is_empty() {
        let ending = &run[run.len() - 1].text;
        assert!(
            ending.contains("not met") || ending.contains("no further edge"),
            "{context}: {ending}"
        );
    }
    if let Some(named) = hub(summary) {
        assert!(
            summary
                .text
                .contains(&format!("the hub {}", problem.graph().name(named))),
            "{context}"
        );
        assert!(
            run.iter()
                .chain([kept])
                .all(|step| hub(step) == Some(named)),
            "{context}"
        );
        assert!(
            plan.added
                .iter()
                .all(|edge| edge.u == named || edge.v == named),
            "{context}"
        );
    }
    for trial in trials.iter().filter(|_| is_small && !as_proved) {
        assert_at_least(
            reach(problem, &plan.added),
            reach(problem, &trial.scene.added),
            (context, &trial.text),
        );
    }
}

fn check(name: &str, problem: &Problem, is_small: bool) -> usize {
    let mut searches = 0;
    for algorithm in ALGORITHMS
        .iter()
        .filter(|algorithm| is_small || !["optimal", "witness-3"].contains(&algorithm.id))
    {
        for &as_proved in modes(algorithm) {
            let oracle = OracleOptions {
                effort: Effort::Quick,
                ..OracleOptions::default()
            };
            let Some(plan) = run_with_oracle(problem, algorithm.id, as_proved, oracle) else {
                continue;
            };
            let context = format!("{} on {name}, as proved {as_proved}", algorithm.id);
            let last = plan.steps.last().unwrap();
            assert!(
                last.scene.added == plan.added && !last.is_detail && !plan.steps[0].is_detail,
                "{context}"
            );
            for step in &plan.steps {
                assert!(!step.text.contains(" 0 edges"), "{context}: {}", step.text);
                // A forest has fewer lines than centres, and does not tangle.
                assert!(
                    step.scene.lines.len() <= step.scene.marks.len().max(19),
                    "{context}: {}",
                    step.text
                );
            }
            if algorithm.family != Family::Search && last.line.is_some() {
                check_edges(problem, &plan, &context);
            }
            check_search(problem, &plan, as_proved, is_small, &context);
            searches += usize::from(plan.steps.get(1).is_some_and(|step| step.is_detail));
        }
    }
    searches
}

#[test]
fn on_the_examples() {
    for (id, alpha, budget) in [
        ("grid", 0.55, 2),
        ("renater", 0.8, 3),
        ("florentine", 0.6, 2),
        ("karate", 0.4, 3),
    ] {
        assert_eq!(
            check(id, &generated(Recipe::new(id), alpha, budget), false),
            6,
            "{id}"
        );
    }
}

#[test]
fn on_drawn_problems() {
    let shape = ProblemShape {
        vertices: (7, 10),
        max_extra_edges: 2,
        budget: (1, 3),
        least_probability: (0.05, 0.3),
    };
    let searches: usize = (0..12)
        .map(|seed| check(&format!("seed {seed}"), &random_problem(seed, shape), true))
        .sum();
    assert!(searches >= 72, "only {searches} searches were checked");
}

#[test]
fn many_centres_are_one_step() {
    let problem = generated(Recipe::new("karate"), 0.4, 3);
    let steps = run_with_oracle(&problem, "ball-packing", false, OracleOptions::default())
        .unwrap()
        .steps;
    assert!(steps.iter().filter(|step| !step.is_detail).count() <= 11);
    assert_eq!(step_numbers(&steps)[..3], ["1", "1.1", "1.2"]);
}

#[test]
fn pseudocode_keeps_its_symbols_in_formulas() {
    for line in ALGORITHMS.iter().flat_map(|algorithm| algorithm.pseudocode) {
        let is_plain = |words: &str| words.is_ascii() && !words.contains(['_', '\\', '^']);
        assert!(
            line.matches('$').count() % 2 == 0 && line.split('$').step_by(2).all(is_plain),
            "{line}"
        );
    }
}
