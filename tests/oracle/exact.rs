//! The exact solver.

use rand::Rng;
use reachlab::internal::graph::{Graph, GraphData, Sources};
use reachlab::internal::oracle::{
    self, Method, OracleError, SearchOracle, Seed, Subgraph, cut_distances, route_distances,
};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::common::*;

fn rows(graph: &Graph) -> Vec<Vec<f64>> {
    let row = |u| {
        oracle::proximities(graph, u, &by(Method::Exact))
            .unwrap()
            .iter()
            .map(|entry| entry.value())
            .collect()
    };
    graph.vertex_ids().map(row).collect()
}

#[test]
fn pairs_rows_and_reach_equal_enumeration() {
    let mut random = Seed::new(1).rng();
    for _ in 0..250 {
        let graph = Graph::new(&random_network(&mut random, 8, 7, false), None).unwrap();
        let truth = enumerate(&graph);
        let rows = rows(&graph);
        let search_oracle = SearchOracle::new(&graph, &by(Method::Auto));
        for (u, v) in graph
            .vertex_ids()
            .flat_map(|u| graph.vertex_ids().map(move |v| (u, v)))
        {
            let pair = oracle::proximity(&graph, u, v, &by(Method::Auto)).unwrap();
            let truth = truth[u.index()][v.index()];
            assert!(pair.is_exact());
            assert_close(pair.value(), truth, 1e-11);
            assert_close(rows[u.index()][v.index()], truth, 1e-11);
            assert_close((-search_oracle.row(u)[v.index()]).exp(), truth, 1e-11);
        }
        let sources =
            Sources::new(&graph, &random_sources(&mut random, graph.vertex_count())).unwrap();
        let measured = oracle::measure(&graph, &sources, &by(Method::Auto)).unwrap();
        let reach = enumerated_reach(&graph, &sources);
        let (source, target) = measured.reach.worst_pair;
        assert!(measured.reach.estimate.is_exact() && sources.contains(source));
        assert_close(measured.reach.estimate.value(), reach, 1e-10);
        assert_close(truth[source.index()][target.index()], reach, 1e-10);
        assert_close(
            (-search_oracle.worst_pair(&sources).distance).exp(),
            reach,
            1e-10,
        );
        for (vertex, figure) in measured.vertices.iter().enumerate() {
            let least = sources
                .list(&graph)
                .iter()
                .map(|source| truth[source.index()][vertex])
                .fold(1.0, f64::min);
            assert_close(figure.value(), least, 1e-10);
        }
    }
}

#[test]
fn the_worst_pair_and_the_hub_equal_those_of_a_full_table() {
    let mut random = Seed::new(2).rng();
    for _ in 0..40 {
        let graph = Graph::new(&random_network(&mut random, 60, 12, true), None).unwrap();
        let sources =
            Sources::new(&graph, &random_sources(&mut random, graph.vertex_count())).unwrap();
        let worst: Vec<f64> = rows(&graph)
            .into_iter()
            .map(|row| row.into_iter().fold(1.0, f64::min))
            .collect();
        let of_sources = || {
            sources
                .list(&graph)
                .into_iter()
                .map(|source| worst[source.index()])
        };
        let reach = oracle::reach(&graph, &sources, &by(Method::Exact)).unwrap();
        assert_close(
            reach.estimate.value(),
            of_sources().fold(1.0, f64::min),
            1e-10,
        );
        let hub = SearchOracle::new(&graph, &by(Method::Exact)).hub(&sources);
        assert_close(worst[hub.index()], of_sources().fold(0.0, f64::max), 1e-10);
    }
}

#[test]
fn proximity_obeys_the_triangle_inequality_and_the_sure_bounds() {
    let mut random = Seed::new(3).rng();
    for _ in 0..80 {
        let graph = Graph::new(&random_network(&mut random, 14, 16, true), None).unwrap();
        let rows = rows(&graph);
        let subgraph = Subgraph::of(&graph);
        for (u, row) in rows.iter().enumerate() {
            let routes = route_distances(&subgraph, &[(u, 0.0)]);
            let cuts = cut_distances(&subgraph, u);
            for (v, &proximity) in row.iter().enumerate() {
                assert!(
                    (-routes[v]).exp() <= proximity + 1e-12
                        && proximity <= (-cuts[v]).exp() + 1e-12
                );
                assert!(
                    row.iter()
                        .zip(&rows)
                        .all(|(first, then)| first * then[v] <= proximity + 1e-12)
                );
            }
        }
    }
}

#[test]
fn no_proximity_rises_when_an_edge_weakens_or_goes() {
    let mut random = Seed::new(4).rng();
    for _ in 0..80 {
        let mut network = random_network(&mut random, 12, 12, true);
        let index = random.random_range(0..network.links.len() as u32) as usize;
        let table = |network: &GraphData| rows(&Graph::new(network, None).unwrap()).concat();
        let whole = table(&network);
        network.links[index].probability = network.links[index]
            .probability
            .map(|old| p(old.get() / 2.0));
        let weakened = table(&network);
        network.links.remove(index);
        for ((whole, weakened), removed) in whole.into_iter().zip(weakened).zip(table(&network)) {
            assert!(removed <= whole + 1e-12);
            // Proximity is linear in each edge's probability.
            assert_close(weakened, (whole + removed) / 2.0, 1e-10);
        }
    }
}

#[test]
fn edges_that_always_work_give_a_reach_of_one() {
    for (network, method) in [
        (grid(5, 5), Method::Exact),
        (complete(30), Method::Auto),
        (grid(20, 20), Method::Sampled),
    ] {
        assert_eq!(
            oracle::reach(&at(&network, 1.0), &Sources::All, &by(method))
                .unwrap()
                .estimate
                .value(),
            1.0
        );
    }
}

fn exact_log10(network: &GraphData, alpha: f64) -> f64 {
    let reach = oracle::reach(&at(network, alpha), &Sources::All, &by(Method::Auto))
        .unwrap()
        .estimate;
    assert!(reach.is_exact());
    reach.log10()
}

#[test]
fn long_paths_trees_and_cycles_meet_their_closed_forms() {
    assert_close(exact_log10(&path(2000), 0.5), -602.059_991_327_962_4, 1e-12);
    let binary_tree = GraphData::numbered(1023, (1..1023).map(|v| ((v - 1) / 2, v)));
    assert_close(exact_log10(&binary_tree, 0.3), 18.0 * 0.3f64.log10(), 1e-12);
    let half = 0.999f64.powi(500);
    assert_close(
        exact_log10(&cycle(1000), 0.999),
        (2.0 * half - half * half).log10(),
        1e-9,
    );
    assert_close(exact_log10(&cycle(400), 0.01), 2f64.log10() - 400.0, 1e-12);
}

#[test]
fn a_ladder_of_a_thousand_vertices_meets_its_transfer_matrix() {
    // The chances that the source's component holds only the top of the newest rung, only its
    // bottom, or both.
    let works = 0.2f64;
    let fails = 0.8;
    let mut top = fails;
    let mut bottom = 0.0;
    let mut both = works;
    let mut log10 = 0.0;
    for _ in 1..500 {
        let one_rail = |alone: f64| works * fails * (alone + both * fails);
        (top, bottom, both) = (
            one_rail(top),
            one_rail(bottom),
            works * works * (top + bottom + both * (1.0 + 2.0 * fails)),
        );
        log10 += both.log10();
        top /= both;
        bottom /= both;
        both = 1.0;
    }
    assert_close(
        exact_log10(&grid(500, 2), works),
        log10 + (top.min(bottom) + both).log10(),
        1e-11,
    );
}

#[test]
fn a_wide_graph_is_refused_and_its_thin_parts_stay_exact() {
    let mut network = complete(25);
    network
        .vertices
        .push(reachlab::internal::graph::Vertex::new("tail"));
    network
        .links
        .push(reachlab::internal::graph::Link::new(id(0), id(25)));
    let graph = at(&network, 0.1);
    let refusal = oracle::reach(&graph, &Sources::All, &by(Method::Exact));
    assert_eq!(
        refusal,
        Err(OracleError::TooWide {
            vertices: 25,
            edges: 300
        })
    );
    let row = oracle::proximities(&graph, id(25), &by(Method::Auto)).unwrap();
    assert!(row[0].is_exact() && !row[1].is_exact());
    assert_close(row[0].value(), 0.1, 1e-14);
}
