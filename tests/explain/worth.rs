//! The sentence for each added edge.

use rand::Rng;
use reachlab::internal::explain::{Question, Standing, Worth};
use reachlab::internal::graph::{Edge, GraphData, Problem, Settings};
use reachlab::internal::oracle::Seed;
use reachlab::internal::text::Notation;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::{
    assert_close, enumerate, enumerated_reach, path, random_network, random_sources,
};
use crate::support::{explained, number, plan, problem};

fn worths(problem: &Problem, added: &[Edge]) -> Vec<Worth> {
    explained(problem, added, |whole| Question {
        worths: whole.worths,
        ..Question::default()
    })
    .worths
}

fn sentences(
    network: &GraphData,
    alpha: f64,
    sources: &[usize],
    pairs: &[(usize, usize)],
    notation: Notation,
) -> Vec<String> {
    let problem = problem(network, alpha, sources);
    worths(&problem, &plan(&problem, pairs))
        .iter()
        .map(|worth| worth.sentence(&number, notation))
        .collect()
}

#[test]
fn every_claim_holds_by_enumeration() {
    let mut random = Seed::new(17).rng();
    let mut standings = Vec::new();
    for _ in 0..400 {
        let network = random_network(&mut random, 7, 2, false);
        let sources = random_sources(&mut random, network.vertices.len());
        let problem = Problem::new(
            &network,
            &Settings {
                sources,
                ..Settings::default()
            },
        )
        .unwrap();
        let added: Vec<Edge> = problem
            .all_candidates()
            .filter(|_| random.random_bool(0.3))
            .take(3)
            .collect();
        let whole = problem.graph().with_edges(&added);
        let with = enumerate(&whole);
        let reach = enumerated_reach(&whole, problem.sources());
        for (index, worth) in worths(&problem, &added).iter().enumerate() {
            let lacking = problem
                .graph()
                .with_edges(&[&added[..index], &added[index + 1..]].concat());
            let without = enumerate(&lacking);
            let reach_without = enumerated_reach(&lacking, problem.sources());
            let u = worth.pair.0.index();
            let v = worth.pair.1.index();
            let hub = worth.hub.index();
            assert_close(worth.without.value(), without[u][v], 1e-9);
            assert_close(worth.with.value(), with[u][v], 1e-9);
            if worth.standing == Standing::Worst {
                assert_close(without[u][v], reach_without, 1e-9);
            }
            let odds = |chance: f64| chance / (1.0 - chance).max(0.0);
            let rises = |from: f64, to: f64, by: f64| {
                to > from + 1e-12 && odds(to) >= by.exp() * odds(from)
            };
            let helped: Vec<usize> = (0..with.len())
                .filter(|&w| rises(without[hub][w], with[hub][w], 0.095))
                .collect();
            assert_eq!(worth.helped_count, helped.len());
            assert!(
                worth
                    .helped
                    .iter()
                    .all(|named| helped.contains(&named.index()))
            );
            assert_eq!(worth.helped.is_empty(), helped.is_empty());
            assert_eq!(worth.raises_reach, rises(reach_without, reach, 0.01));
            assert!(problem.sources().contains(worth.hub));
            standings.push(worth.standing);
        }
    }
    for standing in [Standing::Worst, Standing::MostHelped] {
        assert!(standings.iter().filter(|&&seen| seen == standing).count() > 20);
    }
}

#[test]
fn closing_a_path_is_told_in_each_notation() {
    // The ends of a path of three edges have α³, and in the ring 1 − (1 − α)(1 − α³).
    let told = |alpha, notation| sentences(&path(3), alpha, &[0], &[(0, 3)], notation).remove(0);
    let start = "Helps 3 and 2 others: without it, 0 and 3 would be the worst pair,";
    assert_eq!(
        told(0.6, Notation::Percent),
        format!("{start} connected with chance 21.6% in place of 68.6%.")
    );
    assert_eq!(
        told(0.9999, Notation::Failure),
        format!("{start} cut off with chance 3×10⁻⁴ in place of 3×10⁻⁸.")
    );
    assert_eq!(
        told(0.0001, Notation::Power),
        "Helps 3 and 1 other: without it, 0 and 3 would be the worst pair, connected with chance 1×10⁻¹² in place of 1×10⁻⁴."
    );
}

#[test]
fn an_edge_that_the_reach_does_not_need_says_so() {
    // Two leaves and a long tail on the source. Joining the leaves gives each 1 − 0.5 · 0.75.
    let network = GraphData::numbered(6, [(0, 1), (0, 2), (0, 3), (3, 4), (4, 5)]);
    assert_eq!(
        sentences(&network, 0.5, &[0], &[(1, 2)], Notation::Percent),
        [
            "Helps 1 and 2: without it, 0 and 1 would be connected with chance 50% in place of 62.5%; the reach would be about the same."
        ]
    );
}

#[test]
fn an_edge_that_joins_two_pieces_says_so() {
    let network = GraphData::numbered(4, [(0, 1), (2, 3)]);
    assert_eq!(
        sentences(&network, 0.5, &[0], &[(1, 2)], Notation::Percent),
        [
            "Helps 2 and 1 other: without it, 0 and 2 would have no path between them, and with it they are connected with chance 25%."
        ]
    );
}
