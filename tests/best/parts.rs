//! A run that is spread over workers gives what one thread does.

use reachlab::internal::augment::{
    AugmentError, AugmentOptions, Outcome, Replayed, improve, improve_in_parts,
};
use reachlab::internal::graph::generators::Recipe;
use reachlab::internal::graph::{Problem, Settings};
use reachlab::internal::oracle::{Effort, Method};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::support::*;

/// Works on the least urgent part first, each in a replay of its own. Also gives the most parts that were wanted at once.
fn spread(problem: &Problem, options: &AugmentOptions) -> Result<(Outcome, usize), AugmentError> {
    let mut finished = Vec::new();
    let mut widest = 0;
    loop {
        let wanted = match improve_in_parts(problem, options, &finished, None, &mut |_| {})? {
            Replayed::Outcome(outcome) => return Ok((*outcome, widest)),
            Replayed::Wants(wanted) => wanted,
            Replayed::Finished(part) => panic!("{} was not asked for", part.name),
        };
        widest = widest.max(wanted.len());
        let asked = wanted.last().unwrap();
        match improve_in_parts(problem, options, &finished, Some(asked), &mut |_| {})? {
            Replayed::Finished(part) if part.name == *asked => finished.push(part),
            other => panic!("{asked} gave {other:?}"),
        }
    }
}

#[test]
fn the_outcome_is_the_same_to_the_bit() {
    let backbone = Recipe::new("renater-km").generate().unwrap();
    let with_sum = Problem::new(
        &backbone.network,
        &Settings {
            spend: Some(300.0),
            ..backbone.settings
        },
    )
    .unwrap();
    let cases = [
        (
            uniform(&grid(4, 4), 0.5, 3),
            options("best", Effort::Standard, Method::Sampled),
            5,
        ),
        (
            uniform(&grid(9, 5), 0.5, 4),
            AugmentOptions {
                pinned: vec![(id(20), id(22))],
                ..quick()
            },
            2,
        ),
        (uniform(&path(90), 0.3, 3), quick(), 2),
        (
            uniform(&path(5), 0.5, 1),
            options("best", Effort::Quick, Method::Exact),
            1,
        ),
        (uniform(&path(5), 0.5, 0), quick(), 1),
        (with_sum, quick(), 2),
    ];
    for (problem, options, side_by_side) in cases {
        let (outcome, widest) = spread(&problem, &options).unwrap();
        assert_eq!(outcome, improve(&problem, &options, &mut |_| {}).unwrap());
        assert!(widest >= side_by_side, "{widest} parts at once");
    }
}

#[test]
fn a_refusal_is_the_same() {
    let problem = uniform(&complete(40), 0.1, 1);
    let exactly = options("best", Effort::Quick, Method::Exact);
    assert_eq!(
        spread(&problem, &exactly).unwrap_err(),
        improve(&problem, &exactly, &mut |_| {}).unwrap_err()
    );
}
