//! The bounds of branch and bound where they cut closest: with the second-best plan to beat.

use rand::Rng;
use reachlab::internal::augment::{AugmentOptions, improve, optimal};
use reachlab::internal::graph::{Edge, Problem};
use reachlab::internal::oracle::{Effort, Method, Seed};

use crate::common::*;
use crate::scopes::random_question;
use crate::support::*;

#[test]
fn the_optimum_is_found_from_the_runner_up_and_no_ceiling_on_the_way_is_below_it() {
    let mut random = Seed::new(71).rng();
    let mut tried_count = 0;
    let mut ceiling_count = 0;
    for case in 0..900 {
        let (network, mut settings) = random_question(&mut random);
        match &mut settings.spend {
            Some(sum) => *sum += 4.0,
            None => settings.budget = random.random_range(1..=3u32) as usize,
        }
        let problem = Problem::new(&network, &settings).unwrap();
        let plans = if settings.spend.is_some() {
            affordable_plans(&problem)
        } else {
            full_plans(&problem)
        };
        if plans.len() > 500 {
            continue;
        }
        let mut ranked: Vec<(f64, Vec<Edge>)> = plans
            .into_iter()
            .map(|plan| (exact_estimate(&problem, &plan).ln(), plan))
            .collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let ln_optimum = ranked[0].0;
        let tolerance = 1e-8 * ln_optimum.abs().min(1.0);
        let Some((_, runner_up)) = ranked
            .iter()
            .find(|(ln, _)| *ln < ln_optimum - 10.0 * tolerance)
        else {
            continue;
        };

        let found = optimal::solve(&problem, runner_up, u64::MAX).unwrap();
        assert!(
            (-found.distance - ln_optimum).abs() <= tolerance,
            "case {case}"
        );
        let start = runner_up.iter().map(Edge::pair).collect();
        let options = AugmentOptions {
            start,
            ..options("optimal", Effort::Standard, Method::Auto)
        };
        improve(&problem, &options, &mut |update| {
            if let Some(ln_ceiling) = update.ln_ceiling {
                assert!(ln_ceiling >= ln_optimum - tolerance, "case {case}");
                ceiling_count += 1;
            }
        })
        .unwrap();
        tried_count += 1;
    }
    assert!(
        tried_count > 300 && ceiling_count > 100,
        "{tried_count} and {ceiling_count}"
    );
}
