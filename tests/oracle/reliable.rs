//! Failures that plain sampling would call 0.

use rand::Rng;
use reachlab::internal::graph::{Graph, GraphData, Sources};
use reachlab::internal::oracle::{self, Estimate, Method, SearchOracle, Seed};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;
use crate::families::*;

const NINES: [f64; 3] = [0.99, 0.9999, 0.999_999];

/// The interval is within ±5%, and the truth is in it or within 1% of it.
#[track_caller]
fn assert_known(estimate: Estimate, truth: f64) {
    let low = estimate.failure_low();
    let high = estimate.failure_high();
    assert!(
        0.95 * estimate.failure() <= low && high <= 1.05 * estimate.failure(),
        "{low:e} to {high:e} is too wide"
    );
    assert!(
        low <= 1.01 * truth && truth <= 1.01 * high,
        "{low:e} to {high:e} misses {truth:e}"
    );
}

#[test]
fn the_exact_solver_keeps_the_digits_of_a_failure() {
    let mut random = Seed::new(21).rng();
    for _ in 0..60 {
        let mut network = random_network(&mut random, 7, 8, true);
        let most_nines = random.random_range(1.0..15.0);
        for link in &mut network.links {
            link.probability = Some(p(1.0 - 10f64.powf(-random.random_range(0.1..most_nines))));
        }
        let graph = Graph::new(&network, None).unwrap();
        let truth = enumerate_failures(&graph);
        let last = graph.vertex_count() - 1;
        for u in 0..graph.vertex_count() {
            let row = oracle::proximities(&graph, id(u), &by(Method::Exact)).unwrap();
            for (found, &truth) in row.iter().zip(&truth[u]) {
                assert_close(found.failure(), truth, 1e-10);
            }
            assert_close(
                oracle::proximity(&graph, id(u), id(last), &by(Method::Exact))
                    .unwrap()
                    .failure(),
                truth[u][last],
                1e-10,
            );
        }
        let reach = oracle::reach(&graph, &Sources::All, &by(Method::Exact))
            .unwrap()
            .estimate;
        assert_close(
            reach.failure(),
            truth.concat().into_iter().fold(0.0, f64::max),
            1e-9,
        );
    }
}

#[test]
fn cuts_agree_with_the_exact_solver() {
    let sparse = |seed| random_network(&mut Seed::new(seed).rng(), 90, 24, true);
    for network in [
        grid(7, 6),
        grid(40, 3),
        cycle(120),
        ring_of_cliques(8, 5),
        sparse(1),
        sparse(2),
        sparse(3),
    ] {
        for alpha in NINES {
            let graph = at(&network, alpha);
            let last = network.vertices.len() - 1;
            let row = |method| oracle::proximities(&graph, id(last / 2), &by(method)).unwrap();
            let truths = row(Method::Exact);
            for (found, truth) in row(Method::Sampled).into_iter().zip(&truths) {
                assert_known(found, truth.failure());
            }
            assert_known(
                oracle::proximity(&graph, id(last / 2), id(last), &by(Method::Sampled)).unwrap(),
                truths[last].failure(),
            );
            for sources in [vec![], vec![id(last)], vec![id(0), id(last / 2)]] {
                let sources = Sources::new(&graph, &sources).unwrap();
                let [found, truth] = [Method::Sampled, Method::Exact]
                    .map(|method| oracle::reach(&graph, &sources, &by(method)).unwrap());
                assert_known(found.estimate, truth.estimate.failure());
                let named = oracle::proximity(
                    &graph,
                    found.worst_pair.0,
                    found.worst_pair.1,
                    &by(Method::Exact),
                )
                .unwrap();
                assert_close(named.failure(), truth.estimate.failure(), 0.05);
            }
        }
    }
}

#[test]
fn graphs_too_wide_to_solve_meet_their_closed_forms() {
    for alpha in NINES {
        let failure = 1.0 - alpha;
        let half_ring_failure = 4.0 * clique_failure(18, alpha);
        // On a torus, the next likeliest cuts have six edges.
        for (network, far, pair, reach) in [
            (
                complete(30),
                29,
                clique_failure(30, alpha),
                clique_failure(30, alpha),
            ),
            (
                ring_of_cliques(8, 18),
                4 * 17,
                half_ring_failure * half_ring_failure,
                clique_failure(18, alpha),
            ),
            (torus(20), 210, 2.0 * failure.powi(4), 2.0 * failure.powi(4)),
        ] {
            let graph = at(&network, alpha);
            let found = oracle::reach(&graph, &Sources::All, &by(Method::Auto))
                .unwrap()
                .estimate;
            assert!(!found.is_exact());
            assert_known(found, reach);

            assert_known(
                oracle::proximity(&graph, id(0), id(far), &by(Method::Auto)).unwrap(),
                pair,
            );
            assert_known(
                oracle::proximities(&graph, id(0), &by(Method::Auto)).unwrap()[far],
                pair,
            );
        }
    }
}

#[test]
fn more_cuts_than_could_be_listed_are_still_counted() {
    // Four ladders side by side have millions of smallest cuts between their common ends.
    let graph = at(&parallel_ladders(4, 40), 0.999);
    let [found, truth] = [Method::Sampled, Method::Exact]
        .map(|method| oracle::proximity(&graph, id(0), id(1), &by(method)).unwrap());
    assert!(
        found.failure_low() < 1.05 * truth.failure()
            && truth.failure() < 1.05 * found.failure_high(),
        "{found} against {truth}"
    );
    assert!(found.failure_high() < 2.0 * found.failure_low(), "{found}");
}

#[test]
fn only_what_cannot_fail_is_certain() {
    let sure = oracle::reach(&at(&complete(20), 1.0), &Sources::All, &by(Method::Auto))
        .unwrap()
        .estimate;
    assert!(sure.is_exact() && sure.failure() == 0.0);
    let theta = GraphData::numbered(102, (2..102).flat_map(|middle| [(0, middle), (1, middle)]));
    for network in [complete(100), theta] {
        let nearly =
            oracle::proximity(&at(&network, 0.9999), id(0), id(1), &by(Method::Auto)).unwrap();
        assert!(
            !nearly.is_exact() && nearly.failure_high() > 0.0 && nearly.failure_high() < 1e-290,
            "{nearly:?}"
        );
    }
}

#[test]
fn the_search_sees_the_truly_worst_pair() {
    for seed in 0..20 {
        let mut network = random_network(&mut Seed::new(seed).rng(), 60, 20, true);
        let count = network.vertices.len();
        let ring = cycle(count.max(3)).links.into_iter().filter(|_| count > 2);
        let missing: Vec<_> = ring
            .filter(|new| {
                at(&network, 0.5)
                    .check_new(&[edge(new.u, new.v, 0.5)])
                    .is_ok()
            })
            .collect();
        network.links.extend(missing.into_iter().take(12));
        let graph = at(&network, 0.9999);
        let pair = SearchOracle::new(&graph, &by(Method::Sampled)).worst_pair(&Sources::All);
        let truth = oracle::reach(&graph, &Sources::All, &by(Method::Exact))
            .unwrap()
            .estimate;
        assert_close(pair.distance, truth.failure(), 0.02);
    }
}
