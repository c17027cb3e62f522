//! Single worlds, for watching a message spread and a tally converge.

use std::collections::VecDeque;
use std::ops::Range;

use rand::Rng;
use serde::{Deserialize, Serialize};

use crate::graph::{Graph, GraphError, VertexId};
use crate::oracle::Seed;

/// One draw of every edge, and how a message spreads in it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct World {
    /// Whether each edge works: the graph's own, then the added ones.
    #[serde(with = "crate::packed")]
    pub active: Vec<bool>,
    /// How many edges the message crosses to get to each vertex, if it gets there.
    #[serde(with = "crate::packed")]
    pub hops: Vec<Option<u32>>,
}

/// What happened in a run of worlds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Flips {
    /// For each world, whether the message got to the target.
    #[serde(with = "crate::packed")]
    pub arrived: Vec<bool>,
    /// For each vertex, in how many of the worlds the message got to it.
    #[serde(with = "crate::packed")]
    pub counts: Vec<u32>,
    pub last: World,
}

/// Sends a message from `source` in each of the worlds with these `numbers`. A seed and a number
/// together fix a world.
pub fn flip(
    graph: &Graph,
    (source, target): (VertexId, VertexId),
    seed: u64,
    numbers: Range<u32>,
) -> Result<Flips, GraphError> {
    graph.check_vertex(source.max(target))?;
    let mut flips = Flips {
        counts: vec![0; graph.vertex_count()],
        ..Flips::default()
    };
    for number in numbers {
        let world_seed = Seed::new(seed).named("shown worlds").at(number.into());
        let mut rng = world_seed.rng();
        let active: Vec<bool> = graph
            .edges()
            .iter()
            .map(|edge| rng.random_bool(edge.probability.get()))
            .collect();
        let hops = hops_from(source, graph, &active);
        for (count, hops) in flips.counts.iter_mut().zip(&hops) {
            *count += u32::from(hops.is_some());
        }
        flips.arrived.push(hops[target.index()].is_some());
        flips.last = World { active, hops };
    }
    Ok(flips)
}

/// Breadth-first search over the `active` edges. A vertex that is not reached has `None`.
fn hops_from(source: VertexId, graph: &Graph, active: &[bool]) -> Vec<Option<u32>> {
    let mut hops = vec![None; graph.vertex_count()];
    hops[source.index()] = Some(0);
    let mut queue = VecDeque::from([(source.index(), 0)]);
    while let Some((vertex, depth)) = queue.pop_front() {
        for (neighbour, edge) in graph.adjacency().arcs(vertex) {
            if active[edge] && hops[neighbour].is_none() {
                hops[neighbour] = Some(depth + 1);
                queue.push_back((neighbour, depth + 1));
            }
        }
    }
    hops
}
