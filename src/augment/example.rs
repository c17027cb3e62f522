//! What the examples in the algorithms' documentation call.

use super::AugmentOptions;
use super::improve::improve;
use crate::graph::{GraphData, Problem, Settings};

/// The edges that `algorithm` adds, as `"0-4 2-7"` in rising order, where every edge works half of
/// the time. The graph is drawn as walks through numbered vertices: `"0-1-2-0 2-3"` is a triangle
/// with a tail.
///
/// # Panics
///
/// If the drawing is not a graph, or the algorithm refuses it.
pub fn example(algorithm: &str, drawing: &str, budget: usize) -> String {
    let settings = Settings {
        budget,
        ..Settings::default()
    };
    let problem = Problem::new(&parse_drawing(drawing), &settings).expect("a graph");
    let options = AugmentOptions {
        algorithm: algorithm.to_owned(),
        ..AugmentOptions::default()
    };
    let outcome = improve(&problem, &options, &mut |_| {}).expect("a plan");
    let mut pairs: Vec<_> = outcome.added.iter().map(|edge| edge.pair()).collect();
    pairs.sort();
    let names: Vec<String> = pairs
        .iter()
        .map(|(u, v)| format!("{}-{}", u.index(), v.index()))
        .collect();
    names.join(" ")
}

fn parse_drawing(drawing: &str) -> GraphData {
    let mut vertex_count = 0;
    let mut edges = Vec::new();
    for walk in drawing.split_whitespace() {
        let mut previous = None;
        for name in walk.split('-') {
            let vertex: usize = name.parse().expect("a number");
            vertex_count = vertex_count.max(vertex + 1);
            edges.extend(previous.map(|previous| (previous, vertex)));
            previous = Some(vertex);
        }
    }
    GraphData::numbered(vertex_count, edges)
}
