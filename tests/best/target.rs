//! The least budget for a target, and pairs that have no cost.

use rand::Rng;
use reachlab::internal::augment::{AugmentOptions, LeastBudget, improve, meet_target};
use reachlab::internal::graph::{Coordinates, Edge, OPEN_BUDGET, Problem, Settings};
use reachlab::internal::oracle::{Effort, Method, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::support::*;

#[test]
fn a_target_gets_the_fewest_edges_and_a_proof() {
    let problem = uniform(&path(6), 0.7, 0);
    for budget in 0..4 {
        let target = 0.99 * optimum(&problem.with_max_edges(budget));
        let outcome = meet_target(&problem, target, &quick(), &mut |_| {}).unwrap();
        assert_eq!(
            (outcome.added.len(), outcome.least_budget),
            (budget, Some(LeastBudget::Edges(budget)))
        );
        assert!(outcome.notes[0].ends_with("No smaller plan can."));
    }
    let refusal = meet_target(&problem, 0.9999, &quick(), &mut |_| {}).unwrap_err();
    assert!(refusal.to_string().starts_with("no plan of up to 15 edges"));
}

#[test]
fn a_costly_pin_is_no_lower_bound() {
    let problem =
        Problem::new(&path(3), &priced(0.5, &[(0, 2, 100.0), (0, 3, 1.0)], None)).unwrap();
    for (target, cost) in [(0.4, 101.0), (0.3, 100.0)] {
        let outcome = meet_target(&problem, target, &pinning(&[(0, 2)]), &mut |_| {}).unwrap();
        assert_eq!(
            (outcome.spent, outcome.least_budget),
            (Some(cost), Some(LeastBudget::Cost(1.0)))
        );
        assert!(
            outcome.notes[0].ends_with("at least a cost of 1, pinned or not."),
            "{:?}",
            outcome.notes
        );
    }
}

#[test]
fn no_plan_needs_less_than_the_stated_least() {
    let mut random = Seed::new(52).rng();
    let mut proved_count = 0;
    for case in 0..60 {
        let network = random_network(&mut random, 6, 1, true);
        let all = uniform(&network, 0.5, 0);
        let prices: Vec<_> = pairs(&all.all_candidates().take(7).collect::<Vec<_>>())
            .into_iter()
            .map(|(u, v)| (u, v, f64::from(random.random_range(1..400u32)) / 7.0))
            .collect();
        if prices.is_empty() {
            continue;
        }
        let mut settings = priced([0.05, 0.5, 0.99][case % 3], &prices, None);
        let has_costs = case % 2 == 0;
        if !has_costs {
            settings.candidate_attributes.clear();
        }
        let problem = Problem::new(&network, &settings).unwrap();
        let size = |plan: &[Edge]| {
            if has_costs {
                problem.cost(plan).unwrap()
            } else {
                plan.len() as f64
            }
        };
        let plans = affordable_plans(&problem);
        let some_plan = &plans[random.random_range(0..plans.len() as u32) as usize];
        let ln_target = exact_estimate(&problem, some_plan).ln() * (1.0 + 1e-6);
        let reaching = plans
            .iter()
            .filter(|plan| exact_estimate(&problem, plan).ln() >= ln_target);
        let true_least = reaching
            .map(|plan| size(plan))
            .fold(f64::INFINITY, f64::min);

        // Without the exact solver, the ceiling is the only proof.
        let method = if case % 5 == 0 {
            Method::Sampled
        } else {
            Method::Auto
        };
        let pinned = if random.random_bool(0.5) {
            vec![(id(prices[0].0), id(prices[0].1))]
        } else {
            Vec::new()
        };
        let options = AugmentOptions {
            pinned,
            ..options("best", Effort::Quick, method)
        };
        let Ok(outcome) = meet_target(&problem, ln_target.exp(), &options, &mut |_| {}) else {
            assert_eq!(method, Method::Sampled, "case {case}");
            continue;
        };
        let stated = match outcome.least_budget.unwrap() {
            LeastBudget::Edges(count) if !has_costs => count as f64,
            LeastBudget::Cost(cost) if has_costs => cost,
            other => panic!("case {case}: {other:?}"),
        };
        assert!(
            stated <= true_least * (1.0 + 1e-9),
            "case {case}: {stated} against {true_least}"
        );
        if outcome.notes[0].ends_with("plan can.") {
            assert!(
                size(&outcome.added) <= true_least * (1.0 + 1e-9),
                "case {case}"
            );
            proved_count += 1;
        }
    }
    assert!(proved_count >= 20, "{proved_count}");
}

#[test]
fn pairs_without_a_cost_are_never_left_out_silently() {
    let open = Settings {
        only_candidates: false,
        ..priced(0.5, &[(0, 2, 1.0)], None)
    };
    let says_so = |text: &str| text.contains("2 pairs of vertices have no cost");
    let problem = Problem::new(&path(3), &open).unwrap();
    assert!(says_so(
        &meet_target(&problem, 0.4, &quick(), &mut |_| {})
            .unwrap_err()
            .to_string()
    ));
    assert!(
        meet_target(&problem, 0.3, &quick(), &mut |_| {})
            .unwrap()
            .notes
            .iter()
            .any(|note| says_so(note))
    );

    let with_sum = |settings: &Settings, sum| {
        Problem::new(
            &path(3),
            &Settings {
                spend: Some(sum),
                ..settings.clone()
            },
        )
        .unwrap()
    };
    for algorithm in ["best", "optimal", "gain-per-cost"] {
        let outcome = run(
            &with_sum(&open, 5.0),
            &options(algorithm, Effort::Quick, Method::Auto),
        );
        assert!(
            outcome.notes.iter().any(|note| says_so(note)),
            "{algorithm}"
        );
        assert!(outcome.ceiling.leaves_out_pairs, "{algorithm}");
    }
    assert!(says_so(
        &improve(&with_sum(&open, 0.5), &quick(), &mut |_| {})
            .unwrap_err()
            .to_string()
    ));

    // Nothing is left out if the user asks for the listed pairs only, or only counts edges.
    let only_listed = Settings {
        only_candidates: true,
        ..open.clone()
    };
    assert_eq!(run(&with_sum(&only_listed, 5.0), &quick()).notes, [""; 0]);
    assert_eq!(run(&problem.with_max_edges(1), &quick()).notes, [""; 0]);
}

#[test]
fn a_vertex_without_a_position_is_not_left_out_silently() {
    let mut network = path(4);
    for (index, vertex) in network.vertices.iter_mut().enumerate().take(4) {
        vertex.coordinates = Some(Coordinates::Globe {
            latitude: 0.0,
            longitude: index as f64,
        });
    }
    let by_sum = Settings {
        spend: Some(1000.0),
        budget: OPEN_BUDGET,
        ..Settings::default()
    };
    let by_length = Settings {
        max_length: Some(1000.0),
        budget: 1,
        ..Settings::default()
    };
    for (settings, missing) in [(by_sum, "cost"), (by_length, "length")] {
        let outcome = run(&Problem::new(&network, &settings).unwrap(), &quick());
        assert!(
            outcome.notes[0].starts_with(&format!("3 pairs of vertices have no {missing}")),
            "{:?}",
            outcome.notes
        );
    }
}
