//! What these tests share.

use reachlab::internal::augment::AugmentOptions;
use reachlab::internal::explain::{Explanation, Question, explain};
use reachlab::internal::graph::{Edge, Graph, GraphData, Link, Problem, Settings, VertexId};
use reachlab::internal::oracle::{self, OracleOptions};

use crate::common::{id, p};

pub fn problem(network: &GraphData, alpha: f64, sources: &[usize]) -> Problem {
    let sources = sources.iter().copied().map(id).collect();
    Problem::new(
        network,
        &Settings {
            alpha: Some(p(alpha)),
            sources,
            ..Settings::default()
        },
    )
    .unwrap()
}

/// The hub 0 with this many leaves.
pub fn star(leaves: usize) -> GraphData {
    GraphData::numbered(leaves + 1, (1..=leaves).map(|leaf| (0, leaf)))
}

pub fn plan(problem: &Problem, pairs: &[(usize, usize)]) -> Vec<Edge> {
    pairs
        .iter()
        .map(|&(u, v)| problem.candidate(id(u), id(v)).unwrap())
        .collect()
}

/// The parts of the explanation of `added` that `keep` leaves in the whole question.
pub fn explained(problem: &Problem, added: &[Edge], keep: fn(Question) -> Question) -> Explanation {
    let reach = |added| {
        oracle::reach(
            &problem.graph().with_edges(added),
            problem.sources(),
            &OracleOptions::default(),
        )
    };
    let question = keep(Question::whole(
        [reach(&[]).unwrap(), reach(added).unwrap()],
        true,
    ));
    explain(
        problem,
        added,
        &AugmentOptions::default(),
        &question,
        &mut |_| {},
    )
    .unwrap()
}

/// Names a vertex by its number.
pub fn number(vertex: VertexId) -> String {
    vertex.index().to_string()
}

/// `graph` with the edge at `position` given another probability, or taken out.
pub fn with_edge_changed(graph: &Graph, position: usize, probability: Option<f64>) -> Graph {
    let link = |(at, edge): (usize, &Edge)| {
        let probability = if at == position {
            p(probability?)
        } else {
            edge.probability
        };
        Some(Link {
            probability: Some(probability),
            ..Link::new(edge.u, edge.v)
        })
    };
    let links = graph.edges().iter().enumerate().filter_map(link).collect();
    Graph::new(
        &GraphData {
            links,
            ..GraphData::numbered(graph.vertex_count(), [])
        },
        None,
    )
    .unwrap()
}
