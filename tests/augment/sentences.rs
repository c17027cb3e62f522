//! The figures in the algorithms' sentences are true, near a reach of 1 and when sampled too.

use reachlab::internal::augment::{Chart, Plan};
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{Problem, Settings};
use reachlab::internal::oracle::Method;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::{id, path};
use crate::support::{by, generated, p, run_algorithm, run_with_oracle};

fn path_problem(vertex_count: usize, alpha: f64, budget: usize) -> Problem {
    generated(
        Recipe::new("path").with("vertices", vertex_count),
        alpha,
        budget,
    )
}

#[track_caller]
fn assert_says(plan: &Plan, words: &str) {
    let texts: Vec<&str> = plan.steps.iter().map(|step| step.text.as_str()).collect();
    assert!(texts.iter().any(|text| text.contains(words)), "{texts:#?}");
}

#[test]
fn a_tiny_potential_is_not_written_as_zero() {
    let problem = path_problem(9, 0.999_999, 2);
    let plan = run_algorithm(&problem, "star-greedy", false).unwrap();
    // The loop stops at ε · (−ln α)³.
    assert_says(&plan, "The loop stops at 1×10⁻¹⁹ or less.");
    for step in &plan.steps {
        let zeros = ["most: from 0 ", "still 0,", "Ψ at 0.", "potential at 0. "];
        assert!(
            zeros.iter().all(|zero| !step.text.contains(zero)),
            "{}",
            step.text
        );
    }
}

#[test]
fn the_chart_of_a_reach_near_one_shows_its_nines() {
    let plan = run_algorithm(&path_problem(3, 0.999_95, 1), "bc-chord", false).unwrap();
    let Some(Chart::Series { label, values, .. }) = &plan.steps.last().unwrap().scene.chart else {
        panic!("the last step has no chart")
    };
    // The ends of the path fail with about 2q, and a pair in the triangle with about 2q².
    assert_eq!(label, "Reach, in nines");
    assert!((values[0] - 4.0).abs() < 1e-3 && (values[1] + 5e-9f64.log10()).abs() < 1e-3);
}

#[test]
fn a_figure_before_or_more_is_rounded_down() {
    // The centres are the middle and the ends, so the radius is one edge.
    let plan = run_algorithm(&path_problem(7, 0.3879, 2), "farthest-first", true).unwrap();
    assert_says(&plan, "every vertex has proximity 38.7% or more");
    // The factor is α² / 9² = 0.0018576…
    assert!(plan.guarantee.unwrap().text.contains("at least 0.00185 ×"));
}

#[test]
fn only_a_sampled_figure_is_hedged() {
    let problem = generated(Recipe::new("florentine"), 0.6, 2);
    for id in [
        "bc-chord",
        "bc-one",
        "infl",
        "farthest-first",
        "ball-packing",
        "witness-1",
    ] {
        for method in [Method::Exact, Method::Sampled] {
            let plan = run_with_oracle(&problem, id, false, by(method)).unwrap();
            let is_hedged = plan.steps.iter().any(|step| step.text.contains("about "));
            assert_eq!(is_hedged, method == Method::Sampled, "{id}");
        }
    }
}

#[test]
fn where_any_source_will_do_a_proximity_is_to_the_sources() {
    let settings = Settings {
        sources: vec![id(0), id(4)],
        any_source: true,
        alpha: Some(p(0.5)),
        budget: 1,
        ..Settings::default()
    };
    let problem = Problem::new(&path(4), &settings).unwrap();
    // The middle vertex has a route of two edges to each source, which gives 43.75%.
    let plan = run_algorithm(&problem, "bc-chord", false).unwrap();
    assert_says(
        &plan,
        "The farthest pair is the sources and 2, with proximity 43.",
    );
}
