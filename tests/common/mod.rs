//! What the tests of the oracle and the algorithms share: small graphs, and the truth by enumeration.
#![allow(dead_code, reason = "each test binary uses its own part")]

use rand::Rng;
use reachlab::internal::formats::{ImportOptions, SourceFile, read};
use reachlab::internal::graph::{
    Edge, Graph, GraphData, Link, Probability, Problem, Sources, VertexId,
};
use reachlab::internal::oracle::{self, Estimate, Method, OracleOptions};

pub fn p(value: f64) -> Probability {
    Probability::new(value).unwrap()
}

pub fn id(index: usize) -> VertexId {
    VertexId::new(index)
}

pub fn edge(u: VertexId, v: VertexId, probability: f64) -> Edge {
    Edge::new(u, v, p(probability))
}

pub fn by(method: Method) -> OracleOptions {
    OracleOptions {
        method,
        ..OracleOptions::default()
    }
}

pub fn at(network: &GraphData, alpha: f64) -> Graph {
    Graph::new(network, Some(p(alpha))).unwrap()
}

pub fn path(edges: usize) -> GraphData {
    GraphData::numbered(edges + 1, (0..edges).map(|u| (u, u + 1)))
}

pub fn cycle(count: usize) -> GraphData {
    GraphData::numbered(count, (0..count).map(|u| (u, (u + 1) % count)))
}

pub fn grid(rows: usize, columns: usize) -> GraphData {
    let all = 0..rows * columns;
    let across = all
        .clone()
        .filter(|u| (u + 1) % columns != 0)
        .map(|u| (u, u + 1));
    GraphData::numbered(
        rows * columns,
        across.chain(all.skip(columns).map(|u| (u - columns, u))),
    )
}

pub fn complete(count: usize) -> GraphData {
    GraphData::numbered(count, (0..count).flat_map(|v| (0..v).map(move |u| (u, v))))
}

/// Up to `most` vertices and `extra` edges beyond a tree, with unequal probabilities, some of them 1.
/// One in six is disconnected, unless `connected`.
pub fn random_network(random: &mut impl Rng, most: u32, extra: u32, connected: bool) -> GraphData {
    let count = random.random_range(2..=most);
    let apart = !connected && random.random_range(0..6u32) == 0;
    let mut pairs: Vec<(u32, u32)> = (1..count).map(|v| (random.random_range(0..v), v)).collect();
    pairs.retain(|_| !apart || random.random_bool(0.7));
    for _ in 0..random.random_range(0..=extra) {
        let v = random.random_range(1..count);
        let pair = (random.random_range(0..v), v);
        if !pairs.contains(&pair) {
            pairs.push(pair);
        }
    }
    let mut network = GraphData::numbered(
        count as usize,
        pairs.iter().map(|&(u, v)| (u as usize, v as usize)),
    );
    for Link { probability, .. } in &mut network.links {
        *probability = Some(p(if random.random_bool(0.1) {
            1.0
        } else {
            random.random_range(0.05..0.95)
        }));
    }
    network
}

/// No source (which means all), one, or a few.
pub fn random_sources(random: &mut impl Rng, count: usize) -> Vec<VertexId> {
    let how_many = [0, 0, 1, 3][random.random_range(0..4u32) as usize];
    (0..how_many)
        .map(|_| id(random.random_range(0..count as u32) as usize))
        .collect()
}

/// Every world, as a bit for each edge, with its chance.
pub fn worlds(graph: &Graph) -> impl Iterator<Item = (u32, f64)> + '_ {
    let odds = |world: u32, (bit, edge): (usize, &Edge)| match world >> bit & 1 {
        1 => edge.probability.get(),
        _ => 1.0 - edge.probability.get(),
    };
    (0..1 << graph.edges().len()).map(move |world| {
        (
            world,
            graph
                .edges()
                .iter()
                .enumerate()
                .map(|e| odds(world, e))
                .product(),
        )
    })
}

/// Every pair's proximity, by going through all worlds.
pub fn enumerate(graph: &Graph) -> Vec<Vec<f64>> {
    enumerate_where(graph, true)
}

/// Every pair's failure, in the same way.
pub fn enumerate_failures(graph: &Graph) -> Vec<Vec<f64>> {
    enumerate_where(graph, false)
}

fn enumerate_where(graph: &Graph, connected: bool) -> Vec<Vec<f64>> {
    let count = graph.vertex_count();
    let mut table = vec![vec![0.0; count]; count];
    for (world, chance) in worlds(graph) {
        let mut group: Vec<usize> = (0..count).collect();
        for (_, edge) in graph
            .edges()
            .iter()
            .enumerate()
            .filter(|(bit, _)| world >> bit & 1 == 1)
        {
            let from = group[edge.u.index()];
            let into = group[edge.v.index()];
            group
                .iter_mut()
                .filter(|group| **group == from)
                .for_each(|group| *group = into);
        }
        for (u, row) in table.iter_mut().enumerate() {
            row.iter_mut()
                .zip(&group)
                .filter(|(_, other)| (**other == group[u]) == connected)
                .for_each(|(sum, _)| *sum += chance);
        }
    }
    table
}

pub fn enumerated_reach(graph: &Graph, sources: &Sources) -> f64 {
    let table = enumerate(graph);
    sources
        .list(graph)
        .iter()
        .flat_map(|source| table[source.index()].clone())
        .fold(1.0, f64::min)
}

/// The logarithm to base e of each source's proximity to each vertex, with all its digits near 0 and near 1.
pub fn enumerated_ln_proximities(graph: &Graph, sources: &Sources) -> Vec<f64> {
    let proximities = enumerate(graph);
    let failures = enumerate_failures(graph);
    let mut all = Vec::new();
    for source in sources.list(graph) {
        let row = proximities[source.index()]
            .iter()
            .zip(&failures[source.index()]);
        all.extend(row.map(|(&proximity, &failure)| {
            if proximity < 0.5 {
                proximity.ln()
            } else {
                (-failure).ln_1p()
            }
        }));
    }
    all
}

pub fn enumerated_ln_reach(graph: &Graph, sources: &Sources) -> f64 {
    enumerated_ln_proximities(graph, sources)
        .into_iter()
        .fold(0.0, f64::min)
}

/// The reach with `plan`, by the exact oracle.
pub fn exact_estimate(problem: &Problem, plan: &[Edge]) -> Estimate {
    oracle::reach(
        &problem.graph().with_edges(plan),
        problem.sources(),
        &by(Method::Exact),
    )
    .unwrap()
    .estimate
}

pub fn exact_reach(problem: &Problem, plan: &[Edge]) -> f64 {
    exact_estimate(problem, plan).value()
}

pub fn is_close(found: f64, truth: f64, share: f64) -> bool {
    (found - truth).abs() <= share * truth.abs()
}

#[track_caller]
pub fn assert_close(found: f64, truth: f64, share: f64) {
    assert!(
        is_close(found, truth, share),
        "{found:e} is not within {share} of {truth:e}"
    );
}

fn corpus_file(name: &str) -> Vec<u8> {
    let folder = std::env::var("REACHLAB_CORPUS").expect("REACHLAB_CORPUS names the corpus");
    std::fs::read(format!("{folder}/networks/{name}")).unwrap()
}

pub fn corpus_network(name: &str) -> GraphData {
    let name = format!("{name}.edges");
    read(
        &[SourceFile::new(&name, corpus_file(&name))],
        &ImportOptions::default(),
    )
    .unwrap()
    .network
}

/// The rows of one of the corpus's tables, less the header.
pub fn corpus_table(name: &str) -> Vec<Vec<String>> {
    let text = String::from_utf8(corpus_file(name)).unwrap();
    text.lines()
        .skip(1)
        .map(|line| line.split('\t').map(str::to_owned).collect())
        .collect()
}
