//! The ranking of the existing edges.

use reachlab::internal::explain::{Bottlenecks, Question};
use reachlab::internal::graph::{Edge, Graph, GraphData, Problem, Settings};
use reachlab::internal::oracle::{self, Method, Seed};
use reachlab::internal::text::Notation;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::{assert_close, by, enumerate, grid, p, path, random_network};
use crate::support::{explained, number, problem, with_edge_changed};

fn bottlenecks(problem: &Problem, added: &[Edge]) -> Bottlenecks {
    let keep = |whole: Question| Question {
        bottlenecks: whole.bottlenecks,
        ..Question::default()
    };
    explained(problem, added, keep).bottlenecks.unwrap()
}

fn position(graph: &Graph, edge: &Edge) -> usize {
    graph
        .edges()
        .iter()
        .position(|other| other == edge)
        .unwrap()
}

#[test]
fn edges_are_ranked_by_what_their_failures_cost() {
    let mut random = Seed::new(3).rng();
    let mut ranked = 0;
    for _ in 0..80 {
        let problem = Problem::new(
            &random_network(&mut random, 7, 5, false),
            &Settings::default(),
        )
        .unwrap();
        let added: Vec<Edge> = problem.all_candidates().take(1).collect();
        let graph = problem.graph().with_edges(&added);
        let found = bottlenecks(&problem, &added);
        let (u, v) = found.reach.worst_pair;
        let proximity = |graph: &Graph| enumerate(graph)[u.index()][v.index()];
        let cost = |position: usize| {
            proximity(&with_edge_changed(&graph, position, Some(1.0))) - proximity(&graph)
        };
        let mut costs: Vec<f64> = (0..problem.graph().edges().len())
            .map(cost)
            .filter(|&cost| cost > 1e-12)
            .collect();
        costs.sort_by(|a, b| b.total_cmp(a));
        assert_eq!(found.ranked.len(), costs.len().min(8));
        for (bottleneck, &expected) in found.ranked.iter().zip(&costs) {
            let position = position(problem.graph(), &bottleneck.edge);
            assert_close(cost(position), expected, 1e-6);
            assert_close(
                bottleneck.without.value(),
                proximity(&with_edge_changed(&graph, position, None)),
                1e-9,
            );
        }
        ranked += found.ranked.len();
    }
    assert!(ranked > 150);
}

#[test]
fn the_shortlist_keeps_the_edges_that_matter_at_every_probability() {
    // A strip with holes and diagonals, so that few edges tie. It has three times as many edges as
    // are measured.
    let mut network = grid(14, 4);
    network
        .links
        .extend(GraphData::numbered(56, [(1, 4), (9, 14), (30, 35), (41, 46), (50, 53)]).links);
    network
        .links
        .retain(|link| ![(20, 24), (21, 25), (37, 41)].contains(&(link.u.index(), link.v.index())));
    for alpha in [0.02, 0.3, 0.7, 0.9999] {
        let problem = problem(&network, alpha, &[]);
        let graph = problem.graph();
        let found = bottlenecks(&problem, &[]);
        let (u, v) = found.reach.worst_pair;
        let without = |position| {
            oracle::proximity(
                &with_edge_changed(graph, position, None),
                u,
                v,
                &by(Method::Exact),
            )
            .unwrap()
            .ln()
        };
        let mut truth: Vec<f64> = (0..graph.edges().len()).map(without).collect();
        truth.sort_by(f64::total_cmp);
        assert_eq!(found.ranked.len(), 8);
        for (bottleneck, &expected) in found.ranked.iter().zip(&truth) {
            assert_close(bottleneck.without.ln(), expected, 1e-6);
        }
    }
}

#[test]
fn bridges_come_in_the_order_of_the_path() {
    let found = bottlenecks(&problem(&path(11), 0.9999, &[0]), &[]);
    assert_eq!(
        found
            .ranked
            .iter()
            .map(|it| it.edge.u.index())
            .collect::<Vec<_>>(),
        [0, 1, 2, 3, 4, 5, 6, 7]
    );
    assert_eq!(found.ranked[0].figure(Notation::Failure), "no path");
    assert_eq!(
        found.sentence(&number, Notation::Failure),
        "The worst pair, 0 and 11, is cut off with chance 1.1×10⁻³. These existing edges' \
         failures cost them most. 11 existing edges that can fail are on every path between them."
    );
}

#[test]
fn nothing_is_ranked_where_nothing_matters() {
    let apart = bottlenecks(&problem(&GraphData::numbered(3, [(0, 1)]), 0.5, &[]), &[]);
    assert_eq!(
        apart.sentence(&number, Notation::Percent),
        "No path joins 0 and 2, so no edge matters to them."
    );
    for network in [path(0), path(2)] {
        let sure = bottlenecks(&problem(&network, 1.0, &[]), &[]);
        assert_eq!(
            (
                sure.ranked.len(),
                &*sure.sentence(&number, Notation::Percent)
            ),
            (0, "Every pair is sure to be connected.")
        );
    }
}

#[test]
fn unequal_edges_are_ranked_by_the_gain_that_the_sentence_names() {
    // Both edges are bridges, so the loss is the same. Mending the weaker one gains more.
    let mut network = path(2);
    network.links[0].probability = Some(p(0.9));
    network.links[1].probability = Some(p(0.5));
    let found = bottlenecks(&Problem::new(&network, &Settings::default()).unwrap(), &[]);
    assert_eq!(found.ranked[0].edge.ends(), (1, 2));
    assert_eq!(
        found.sentence(&number, Notation::Percent),
        "The worst pair, 0 and 2, is connected with chance 45%. These existing edges' failures \
         cost them most, in order of what they would gain if the edge never failed. 2 existing \
         edges that can fail are on every path between them."
    );
}
