//! Lengths, costs and a sum to spend.

use rand::Rng;
use reachlab::internal::augment::{
    AugmentError, AugmentOptions, ceiling, curve, improve, meet_target,
};
use reachlab::internal::graph::{
    Attribute, Coordinates, Faults, GraphData, Link, OPEN_BUDGET, Problem, Settings,
};
use reachlab::internal::oracle::{Effort, Method, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::support::*;

fn placed(mut network: GraphData, mut place: impl FnMut(usize) -> (f64, f64)) -> GraphData {
    for (index, vertex) in network.vertices.iter_mut().enumerate() {
        let (latitude, longitude) = place(index);
        vertex.coordinates = Some(Coordinates::Globe {
            latitude,
            longitude,
        });
    }
    network
}

fn spending(sum: f64) -> Settings {
    Settings {
        spend: Some(sum),
        budget: OPEN_BUDGET,
        ..Settings::default()
    }
}

/// Costs come from a table in half of the cases and from the globe in the rest; a third are near 1.
fn priced_problem(random: &mut impl Rng) -> Problem {
    let network = random_network(random, 7, 3, false);
    let network = placed(network, |_| {
        (
            random.random_range(40.0..50.0),
            random.random_range(-185.0..-175.0),
        )
    });
    let count = network.vertices.len();
    let mut settings = Settings {
        sources: random_sources(random, count),
        ..spending(random.random_range(0.0..1100.0))
    };
    settings.budget = [2, 3, OPEN_BUDGET][random.random_range(0..3u32) as usize];
    settings.faults = random.random_bool(0.33).then_some(Faults::LONG_HAUL_FIBRE);
    settings.max_length = random.random_bool(0.2).then_some(500.0);
    if random.random_bool(0.5) {
        settings.candidates = complete(count)
            .links
            .into_iter()
            .filter(|_| random.random_bool(0.6))
            .collect();
        let costs: Vec<String> = settings
            .candidates
            .iter()
            .map(|_| random.random_range(150..700u32).to_string())
            .collect();
        settings.candidate_attributes =
            vec![Attribute::new("cost", costs.iter().map(String::as_str))];
        settings.only_candidates = random.random_bool(0.5);
    }
    Problem::new(&network, &settings).unwrap()
}

/// The least distance, by trying every plan that can be paid for.
fn least_distance(problem: &Problem) -> f64 {
    -best_of(problem, affordable_plans(problem)).ln()
}

#[test]
fn optimal_and_the_ceiling_hold_against_enumeration() {
    let mut random = Seed::new(41).rng();
    let mut compared = 0;
    for case in 0..200 {
        let problem = priced_problem(&mut random);
        let least = least_distance(&problem);
        assert!(
            -ceiling(&problem, &by(Method::Auto)).ln <= least,
            "case {case}"
        );
        match improve(
            &problem,
            &options("optimal", Effort::Standard, Method::Auto),
            &mut |_| {},
        ) {
            Err(AugmentError::BadOption(reason)) => {
                assert!(
                    reason.contains("buys nothing") && least == -exact_estimate(&problem, &[]).ln()
                )
            }
            Ok(outcome) if least.is_finite() => {
                assert!(
                    outcome.optimal && outcome.spent.unwrap() <= problem.max_cost().unwrap(),
                    "case {case}"
                );
                assert_close(-exact_estimate(&problem, &outcome.added).ln(), least, 1e-8);
                compared += 1;
            }
            outcome => assert_eq!(outcome.unwrap().after.estimate.value(), 0.0),
        }
    }
    assert!(compared > 120, "{compared}");
}

#[test]
fn the_search_by_cost_comes_close_to_the_optimum() {
    let mut random = Seed::new(42).rng();
    let mut ratios = Vec::new();
    while ratios.len() < 25 {
        let problem = priced_problem(&mut random);
        // Without the exact solver there is no exhaustive search.
        let outcome = improve(
            &problem,
            &options("best", Effort::Quick, Method::Sampled),
            &mut |_| {},
        );
        if let (Ok(outcome), least @ 1e-300..1e3) = (outcome, least_distance(&problem)) {
            assert!(problem.fits(&outcome.added) && outcome.guarantee.is_none());
            ratios.push(-exact_estimate(&problem, &outcome.added).ln() / least);
        }
    }
    assert!(
        ratios.iter().filter(|&&ratio| ratio > 1.1).count() <= 1,
        "{ratios:?}"
    );
}

#[test]
fn any_source_is_the_sources_merged() {
    let mut random = Seed::new(43).rng();
    for _ in 0..60 {
        let network = random_network(&mut random, 8, 5, false);
        let sources = [1, 2, 3]
            .map(|_| id(random.random_range(0..network.vertices.len() as u32) as usize))
            .to_vec();
        let plain = Problem::new(&network, &Settings::default()).unwrap();
        let mut reached = vec![0.0; network.vertices.len()];
        for (world, chance) in worlds(plain.graph()) {
            let mut has: Vec<bool> = (0..reached.len())
                .map(|vertex| sources.contains(&id(vertex)))
                .collect();
            for (bit, edge) in
                (0..reached.len()).flat_map(|_| plain.graph().edges().iter().enumerate())
            {
                if world >> bit & 1 == 1 && has[edge.u.index()] != has[edge.v.index()] {
                    (has[edge.u.index()], has[edge.v.index()]) = (true, true);
                }
            }
            reached
                .iter_mut()
                .zip(has)
                .for_each(|(sum, has)| *sum += if has { chance } else { 0.0 });
        }
        let any = Problem::new(
            &network,
            &Settings {
                sources,
                any_source: true,
                ..Settings::default()
            },
        )
        .unwrap();
        assert_close(
            exact_reach(&any, &[]),
            reached.into_iter().fold(1.0, f64::min),
            1e-9,
        );
    }
}

/// Five towns along the equator, a degree apart across the date line.
fn coast() -> GraphData {
    placed(path(4), |index| {
        (0.0, (178.0 + index as f64 + 180.0) % 360.0 - 180.0)
    })
}

const DEGREE_KM: f64 = 6371.0 * std::f64::consts::PI / 180.0;

#[test]
fn a_length_gives_a_probability() {
    let faults = Settings {
        faults: Some(Faults {
            per_1000km: 3.0,
            repair_hours: 8.0,
        }),
        ..Settings::default()
    };
    let works = |km: f64| 1.0 / (1.0 + 3.0 * km / 1000.0 * 8.0 / 8760.0);
    let problem = Problem::new(&coast(), &faults).unwrap();
    assert_close(
        problem.graph().edges()[1].probability.get(),
        works(DEGREE_KM),
        1e-12,
    );
    let offer = problem.offer(id(0), id(4)).unwrap();
    assert_close(offer.cost.unwrap(), 4.0 * DEGREE_KM, 1e-9);
    assert_close(offer.edge.probability.get(), works(4.0 * DEGREE_KM), 1e-12);
    for (name, value, km) in [
        ("km", "120", 120.0),
        ("Length (m)", "120000", 120.0),
        ("distance_miles", "100", 160.9344),
        ("length", "130000", 130.0),
        ("cost_per_km", "7", DEGREE_KM),
    ] {
        let network = GraphData {
            link_attributes: vec![Attribute::new(name, [value; 4])],
            ..coast()
        };
        assert_close(
            Problem::new(&network, &faults).unwrap().graph().edges()[0]
                .probability
                .get(),
            works(km),
            1e-12,
        );
    }
}

#[test]
fn bad_input_names_its_cause() {
    let fault = |network: &GraphData, settings: Settings| {
        let problem = Problem::new(network, &settings).map_err(|error| error.to_string());
        problem
            .and_then(|problem| {
                improve(&problem, &quick(), &mut |_| {})
                    .map(drop)
                    .map_err(|error| error.to_string())
            })
            .unwrap_err()
    };
    let faults = || Settings {
        faults: Some(Faults::LONG_HAUL_FIBRE),
        budget: 1,
        ..Settings::default()
    };
    let table = |cost| Settings {
        candidates: vec![Link::new(id(0), id(2))],
        candidate_attributes: vec![Attribute::new("cost", [cost])],
        ..spending(9.0)
    };
    let worded = GraphData {
        link_attributes: vec![Attribute::new("km", ["5", "far"])],
        ..coast()
    };
    assert_eq!(
        fault(&worded, faults()),
        r#"the length of 1–2 is not a plain number: "far" in the column "km""#
    );
    assert_eq!(
        fault(&coast(), table("-3")),
        r#"the cost of 0–2 is negative: "-3" in the column "cost""#
    );
    assert!(fault(&coast(), spending(200.0)).contains("buys nothing: the cheapest new edge"));
    assert!(fault(&path(4), faults()).contains("need lengths, and this graph has none"));
    assert!(fault(&path(4), spending(200.0)).contains("no lengths or costs"));
    let unpriced = Problem::new(&path(4), &spending(200.0)).unwrap();
    assert_eq!(ceiling(&unpriced, &quick().oracle).ln, 0.0);
    assert!(fault(&path(4), table("")).contains("the candidate 0–2 has no cost"));
    assert!(
        fault(
            &worded,
            Settings {
                length_column: Some("miles".to_owned()),
                ..faults()
            }
        )
        .contains(r#"the edges have "km""#)
    );
    let problem = Problem::new(&coast(), &spending(300.0)).unwrap();
    let refusal = improve(
        &problem,
        &options("ball-packing", Effort::Quick, Method::Auto),
        &mut |_| {},
    )
    .unwrap_err();
    assert!(
        matches!(refusal, AugmentError::Refused { reason, .. } if reason.contains("cannot take costs"))
    );
    let pinned = AugmentOptions {
        pinned: vec![(id(0), id(4))],
        ..quick()
    };
    assert!(
        improve(&problem, &pinned, &mut |_| {})
            .unwrap_err()
            .to_string()
            .contains("the pinned edges cost 445")
    );
}

#[test]
fn no_algorithm_adds_an_edge_that_is_too_long() {
    let settings = Settings {
        max_length: Some(2.5 * DEGREE_KM),
        budget: 2,
        ..Settings::default()
    };
    let problem = Problem::new(&coast(), &settings).unwrap();
    for algorithm in reachlab::algorithms() {
        let outcome = run(&problem, &options(algorithm, Effort::Quick, Method::Auto));
        assert!(
            outcome
                .added
                .iter()
                .all(|edge| edge.u.index().abs_diff(edge.v.index()) == 2),
            "{algorithm}"
        );
        assert!(
            !outcome.added.is_empty() && outcome.guarantee.is_none(),
            "{algorithm}"
        );
    }
}

#[test]
fn a_target_gets_the_least_cost_and_the_curve_goes_by_cost() {
    let settings = Settings {
        faults: Some(Faults::LONG_HAUL_FIBRE),
        ..Settings::default()
    };
    let outcome = meet_target(
        &Problem::new(&coast(), &settings).unwrap(),
        0.99999,
        &quick(),
        &mut |_| {},
    )
    .unwrap();
    // Every link must have a way round, and ways round cannot be shorter than the coast.
    assert_close(outcome.spent.unwrap(), 4.0 * DEGREE_KM, 1e-9);
    assert!(outcome.target_met == Some(true) && outcome.notes[0].contains("a cost of 445"));
    let problem = Problem::new(
        &coast(),
        &Settings {
            faults: settings.faults,
            ..spending(500.0)
        },
    )
    .unwrap();
    for point in curve(&problem, &quick(), &mut |_| {}).unwrap() {
        let limited = problem.with_max_cost(point.spend.unwrap());
        assert!(point.spent <= point.spend);
        assert!(-ceiling(&limited, &by(Method::Auto)).ln <= least_distance(&limited));
        assert_close(-point.reach.ln(), least_distance(&limited), 1e-8);
    }
}
