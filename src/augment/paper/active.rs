//! The active pairs: those below a target, which star greedy and the witnesses must lift.

use super::with_rounding_margin;
use crate::augment::recorder::{measured_proximity, written_proximity};
use crate::graph::{Sources, VertexId};
use crate::oracle::{Pair, SearchOracle};

/// The pairs of a source and a vertex that are farther apart than `target`, each once, the farthest
/// first. It gives `None` as soon as there are more than `limit`.
pub fn active_pairs(
    search_oracle: &SearchOracle,
    sources: &Sources,
    target: f64,
    limit: usize,
) -> Option<Vec<Pair>> {
    let mut pairs = Vec::new();
    let threshold = with_rounding_margin(target);
    if search_oracle.worst_pair(sources).distance <= threshold {
        return Some(pairs);
    }
    // By the triangle inequality, only a source that is far from the hub can be in an active pair.
    let hub_row = search_oracle.row(search_oracle.hub(sources));
    let eccentricity = hub_row.iter().copied().fold(0.0, f64::max);
    let is_outlying_source = |vertex: VertexId| {
        sources.contains(vertex) && hub_row[vertex.index()] + eccentricity > target
    };
    let vertices = || search_oracle.graph().vertex_ids();
    for source in vertices().filter(|&vertex| is_outlying_source(vertex)) {
        let row = search_oracle.row(source);
        for other in vertices() {
            let distance = row[other.index()];
            // A pair of two outlying sources is listed from its lower end only.
            if distance > threshold && (other > source || !is_outlying_source(other)) {
                pairs.push(Pair {
                    source,
                    target: other,
                    distance,
                });
            }
        }
        if pairs.len() > limit {
            return None;
        }
    }
    pairs.sort_by(|a, b| b.distance.total_cmp(&a.distance));
    Some(pairs)
}

/// Those of `pairs` whose proximity is below `target`. The farthest must come first.
pub fn below_target(pairs: &[Pair], target: f64) -> &[Pair] {
    &pairs[..pairs.partition_point(|pair| pair.distance > with_rounding_margin(target))]
}

/// Why a run as proved adds nothing, where the graph's own `reach` meets its `target`. Both are
/// distances.
pub fn no_active_pair_note(search_oracle: &SearchOracle, target: f64, reach: f64) -> String {
    format!(
        "As proved, nothing is added: the best guess sets a target of only {}, and the reach is \
         {} already, so no pair is active. Full budget aims higher.",
        written_proximity(target),
        measured_proximity(search_oracle, reach)
    )
}
