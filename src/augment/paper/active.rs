//! The pairs that are below a target, which star greedy and the witnesses must lift.

use super::just_above;
use crate::augment::recorder::proximity;
use crate::graph::{Sources, VertexId};
use crate::oracle::{Pair, SearchOracle};

/// A step draws at most this many pairs. More lines than this are a tangle.
pub const MOST_DRAWN: usize = 16;

/// What to add to a sentence about `count` pairs, if they are too many to draw.
pub fn if_sampled(count: usize) -> String {
    if count > MOST_DRAWN {
        format!(" Only {MOST_DRAWN} of those are drawn.")
    } else {
        String::new()
    }
}

/// The pairs of a source and a vertex farther apart than `target`, each once, the farthest first.
/// `None` as soon as there are more than `limit`.
pub fn active_pairs(
    search_oracle: &SearchOracle,
    sources: &Sources,
    target: f64,
    limit: usize,
) -> Option<Vec<Pair>> {
    let mut pairs = Vec::new();
    if search_oracle.worst_pair(sources).distance <= just_above(target) {
        return Some(pairs);
    }
    // By the triangle inequality, only sources far from a central vertex can be in an active pair.
    let central = search_oracle.row(search_oracle.hub(sources));
    let farthest = central.iter().copied().fold(0.0, f64::max);
    let outlying =
        |source: VertexId| sources.contains(source) && central[source.index()] + farthest > target;
    for source in search_oracle
        .graph()
        .vertex_ids()
        .filter(|&source| outlying(source))
    {
        let row = search_oracle.row(source);
        let others = search_oracle
            .graph()
            .vertex_ids()
            .filter(|&other| other > source || !outlying(other));
        let all = others.map(|other| Pair {
            source,
            target: other,
            distance: row[other.index()],
        });
        pairs.extend(all.filter(|pair| pair.distance > just_above(target)));
        if pairs.len() > limit {
            return None;
        }
    }
    pairs.sort_by(|a, b| b.distance.total_cmp(&a.distance));
    Some(pairs)
}

/// The pairs that are below `target`, out of `pairs`, which come the farthest first.
pub fn below_target(pairs: &[Pair], target: f64) -> &[Pair] {
    &pairs[..pairs.partition_point(|pair| pair.distance > just_above(target))]
}

/// Why a run as proved adds nothing, where its `target` is no closer than the graph's own `reach`. Both are distances.
pub fn nothing_is_active(target: f64, reach: f64) -> String {
    format!(
        "As proved, nothing is added: the best guess sets a target of only {}, and the reach is {} already, so no pair is \
         active. Full budget aims higher.",
        proximity(target),
        proximity(reach)
    )
}
