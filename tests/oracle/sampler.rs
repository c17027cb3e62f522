//! The bit-parallel sampler against a plain search of each world.

use reachlab::internal::graph::{Graph, Sources};
use reachlab::internal::oracle::simd::{LANES, Lanes, Vector};
use reachlab::internal::oracle::{
    self, Coin, Method, OracleOptions, Seed, Subgraph, Worlds, toss, toss_stratified,
};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;

fn bit(lanes: Lanes, world: usize) -> bool {
    lanes.0[world / 64] >> (world % 64) & 1 == 1
}

#[test]
fn floods_equal_a_search_of_each_world() {
    let mut random = Seed::new(5).rng();
    let random_graphs =
        (0..30).map(|_| Graph::new(&random_network(&mut random, 80, 60, false), None).unwrap());
    for (case, graph) in random_graphs
        .chain([at(&grid(25, 25), 0.52), at(&cycle(300), 0.997)])
        .enumerate()
    {
        let worlds = Worlds::draw(&Subgraph::of(&graph), 2, Seed::new(case as u64));
        let source = case * 7 % graph.vertex_count();
        let reached = worlds.reached(id(source));
        let mut counts = vec![0; graph.vertex_count()];
        for (block, world) in (0..2).flat_map(|block| (0..LANES).map(move |world| (block, world))) {
            let mut seen = vec![false; graph.vertex_count()];
            let mut stack = vec![source];
            while let Some(vertex) = stack.pop() {
                if !std::mem::replace(&mut seen[vertex], true) {
                    let working = graph
                        .adjacency()
                        .arcs(vertex)
                        .filter(|&(_, edge)| bit(worlds.mask(block, edge), world));
                    stack.extend(working.map(|(neighbour, _)| neighbour));
                }
            }
            for (vertex, seen) in seen.into_iter().enumerate() {
                assert_eq!(bit(reached.of(id(vertex))[block], world), seen);
                counts[vertex] += u32::from(seen);
            }
        }
        assert_eq!(worlds.counts(source), counts);
    }
}

#[test]
fn coins_come_up_at_their_probability_and_independently() {
    // Under 1/128, a coin comes up only by the random words that it shares with the coins beside
    // it.
    let same = [0.5, 0.25, 0.9, 0.37, 0.004, 0.001, 0.0001, 0.9999].map(|chance| [chance; 2]);
    for chances in same
        .into_iter()
        .chain([[0.004, 0.006], [0.5, 0.003], [0.9, 0.1f64]])
    {
        let mut masks = vec![Lanes::NONE; 80_000];
        toss(
            &chances
                .map(|chance| Coin::of_distance(-chance.ln()))
                .repeat(masks.len() / 2),
            Seed::new(6),
            &mut masks,
        );
        let check = |hits: u32, tosses: usize, chance: f64| {
            let error = (f64::from(hits) - tosses as f64 * chance)
                / (tosses as f64 * chance * (1.0 - chance)).sqrt();
            assert!(error.abs() < 4.0, "{error} standard errors off at {chance}");
        };
        let fours = masks.len() / 4;
        for place in 0..4 {
            let chance = chances[place % 2];
            check(
                masks.chunks(4).map(|four| four[place].count()).sum(),
                fours * LANES,
                chance,
            );
            check(
                masks
                    .chunks(4)
                    .map(|four| u32::from(bit(four[place], 0)))
                    .sum(),
                fours,
                chance,
            );
            for other in 0..place {
                let both = |four: &[Lanes]| four[place].and(four[other]).count();
                check(
                    masks.chunks(4).map(both).sum(),
                    fours * LANES,
                    chance * chances[other % 2],
                );
            }
        }
    }
}

#[test]
fn a_given_number_of_worlds_is_drawn_exactly() {
    let graph = at(&grid(4, 4), 0.6);
    let options = OracleOptions {
        worlds: Some(997),
        ..by(Method::Sampled)
    };
    let mut estimates = oracle::proximities(&graph, id(0), &options).unwrap();
    estimates.push(oracle::proximity(&graph, id(0), id(15), &options).unwrap());
    estimates.push(
        oracle::reach(&graph, &Sources::All, &options)
            .unwrap()
            .estimate,
    );
    for hits in estimates.iter().map(|estimate| estimate.value() * 997.0) {
        assert_close(hits, hits.round(), 1e-12);
    }
}

#[test]
fn sampling_stops_at_two_percent() {
    let reach = oracle::reach(&at(&grid(12, 12), 0.6), &Sources::All, &by(Method::Sampled))
        .unwrap()
        .estimate;
    assert!(
        reach.low() > 0.97 * reach.value() && reach.high() < 1.02 * reach.value(),
        "{reach}"
    );
}

#[test]
fn a_stratified_coin_comes_up_in_its_share_of_each_block() {
    for chance in [0.5, 0.9, 0.37, 0.001, 0.9999f64, 1.0] {
        let mut masks = vec![Lanes::NONE; 40_000];
        toss_stratified(
            &vec![Coin::of_distance(-chance.ln()); masks.len()],
            Seed::new(7),
            &mut masks,
        );
        assert!(
            masks
                .iter()
                .all(|mask| (f64::from(mask.count()) - chance * LANES as f64).abs() < 1.0)
        );
        // The share is rounded at random, so that it is right on average.
        let mean = f64::from(masks.iter().map(Lanes::count).sum::<u32>()) / masks.len() as f64;
        assert!(
            (mean - chance * LANES as f64).abs() < 0.01,
            "{mean} at {chance}"
        );
        // Within any one world, two coins are still independent.
        for world in [0, 100, LANES - 1] {
            let hits = masks
                .chunks(2)
                .filter(|pair| bit(pair[0], world) && bit(pair[1], world));
            let both = chance * chance;
            let error = hits.count() as f64 - 20_000.0 * both;
            assert!(
                error.abs() <= 1.0 + 4.0 * (20_000.0 * both * (1.0 - both)).sqrt(),
                "{error} off at {chance}"
            );
        }
    }
}

#[test]
fn windows_bound_the_proximities_of_a_graph_that_none_of_them_holds() {
    for (alpha, slack) in [(0.15, 2.0), (0.5, f64::INFINITY)] {
        let graph = at(&grid(10, 7), alpha);
        let bounds = oracle::proximity_upper_bounds(&Subgraph::of(&graph), 0);
        let mut ratios = Vec::new();
        for source in [0, 31] {
            let exact = oracle::proximities(&graph, id(source), &by(Method::Exact)).unwrap();
            ratios.extend(
                bounds[source]
                    .iter()
                    .zip(exact)
                    .map(|(bound, exact)| bound / exact.value()),
            );
        }
        assert!(
            ratios
                .iter()
                .all(|&ratio| ratio >= 1.0 - 1e-12 && ratio <= slack),
            "{ratios:?}"
        );
        assert!(
            ratios.iter().any(|&ratio| ratio > 1.001),
            "one window held it all"
        );
    }
}
