//! What the examples in the algorithms' documentation call.

use super::AugmentOptions;
use super::improve::improve;
use crate::graph::{GraphData, Problem, Settings};

/// The edges that `algorithm` adds, as `"0-4 2-7"` in rising order, where every edge works half of the time.
/// The graph is drawn as walks through numbered vertices: `"0-1-2-0 2-3"` is a triangle with a tail.
///
/// # Panics
///
/// If the drawing is not a graph, or the algorithm refuses it.
pub fn example(algorithm: &str, drawing: &str, budget: usize) -> String {
    let walk = |text: &str| {
        text.split('-')
            .map(|vertex| vertex.parse().expect("a number"))
            .collect()
    };
    let walks: Vec<Vec<usize>> = drawing.split_whitespace().map(walk).collect();
    let count = walks.iter().flatten().max().map_or(0, |last| last + 1);
    let network = GraphData::numbered(
        count,
        walks
            .iter()
            .flat_map(|walk| walk.windows(2).map(|step| (step[0], step[1]))),
    );
    let problem = Problem::new(
        &network,
        &Settings {
            budget,
            ..Settings::default()
        },
    )
    .expect("a graph");
    let options = AugmentOptions {
        algorithm: algorithm.to_owned(),
        ..AugmentOptions::default()
    };
    let mut added = improve(&problem, &options, &mut |_| {})
        .expect("a plan")
        .added;
    added.sort_by_key(|edge| edge.pair());
    let names = added
        .iter()
        .map(|edge| format!("{}-{}", edge.pair().0.index(), edge.pair().1.index()));
    names.collect::<Vec<_>>().join(" ")
}
