//! Chooses centres, and grows nested regions around them. These are heuristics that no proof
//! depends on. An edge's *length* is −ln of its probability.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::escape::{Positions, escape_distance_lower_bound};
use super::{NestedRegions, Prefix};
use crate::graph::sort_highest_first;
use crate::oracle::{Subgraph, route_distances};
use crate::parallel;

/// An enlargement has stalled if it adds less than this to the escape distance, and also less than
/// [`STALL_RELATIVE_GAIN`] of that distance.
const STALL_ABSOLUTE_GAIN: f64 = 0.002;
const STALL_RELATIVE_GAIN: f64 = 0.1;
/// Growth stops after more stalls in a row than this, once the size is above [`MIN_STALLED_SIZE`].
const MAX_STALLS: usize = 2;
const MIN_STALLED_SIZE: usize = 6;

/// Growth also stops where the graph becomes dense, since escape is easy there and slow to compute:
/// when the members' degrees add up to more than this for each member, plus [`SPARE_DEGREE`].
const MAX_MEAN_DEGREE: usize = 6;
const SPARE_DEGREE: usize = 40;

/// A step to a vertex counts as longer by this fraction for each edge that the vertex has.
const DEGREE_PENALTY: f64 = 0.05;
/// Around an outlying centre, a step counts as longer by this fraction of how much nearer it comes
/// to the middle of the graph, where regions would get in each other's way.
const OUTWARD_BIAS: f64 = 0.5;

#[derive(Clone, Copy)]
pub struct GrowthLimits {
    pub max_centres: usize,
    /// The most vertices in a region.
    pub max_size: usize,
    /// The most states that the exact solver may use on one region.
    pub max_solver_states: usize,
}

#[derive(Clone, Copy)]
struct Centre {
    vertex: usize,
    /// [`OUTWARD_BIAS`], or 0 for round regions, which pack well in the interior of a graph.
    outward_bias: f64,
}

/// The nested regions around each chosen centre. Those around `source` come first.
pub fn grow_all(
    graph: &Subgraph,
    source: Option<usize>,
    limits: GrowthLimits,
) -> Vec<NestedRegions> {
    // A vertex's remoteness is the length of its shortest path from a well-connected vertex.
    let remoteness = route_distances(graph, &[(graph.likely_hub(), 0.0)]);
    let centres = choose_centres(graph, source, &remoteness, limits.max_centres);
    parallel::map(centres.len(), |index| {
        grow(graph, centres[index], &remoteness, limits)
    })
}

/// Up to `count` different centres. After the source, up to half are local maxima of remoteness, up
/// to a quarter are spread evenly, and the others are those likeliest to lose all their edges.
fn choose_centres(
    graph: &Subgraph,
    source: Option<usize>,
    remoteness: &[f64],
    count: usize,
) -> Vec<Centre> {
    let outlying = |vertex: usize| Centre {
        vertex,
        outward_bias: OUTWARD_BIAS,
    };
    let interior = |vertex: usize| Centre {
        vertex,
        outward_bias: 0.0,
    };
    let is_local_maximum = |&vertex: &usize| {
        let mut arcs = graph.adjacency.arcs(vertex);
        arcs.all(|(neighbour, _)| remoteness[neighbour] <= remoteness[vertex])
    };

    let by_remoteness = indices_by_falling_value(remoteness);
    let local_maxima = by_remoteness.iter().copied().filter(is_local_maximum);
    let stride = (4 * by_remoteness.len() / count).max(1);
    let spread = by_remoteness.iter().copied().step_by(stride);
    let by_isolation = indices_by_falling_value(&graph.isolation_chances());

    let mut centres: Vec<Centre> = source.into_iter().map(outlying).collect();
    centres.extend(local_maxima.take(count / 2).map(outlying));
    centres.extend(spread.take(count / 4).map(interior));
    centres.extend(by_isolation.into_iter().map(outlying));

    // A vertex that is on several of these lists keeps its first place.
    let mut is_taken = vec![false; graph.vertex_count()];
    centres.retain(|centre| !std::mem::replace(&mut is_taken[centre.vertex], true));
    centres.truncate(count);
    centres
}

fn indices_by_falling_value(values: &[f64]) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..values.len()).collect();
    sort_highest_first(&mut indices, values);
    indices
}

/// Grows a ball around `centre` in the order of Dijkstra's algorithm, and keeps each size at which
/// the escape distance is found to have risen.
fn grow(
    graph: &Subgraph,
    centre: Centre,
    remoteness: &[f64],
    limits: GrowthLimits,
) -> NestedRegions {
    let mut members = Vec::new();
    let mut positions = Positions::default();
    let mut prefixes: Vec<Prefix> = Vec::new();
    // The keys are the bits of distances, which sort as the distances do since none is negative.
    let mut queue = BinaryHeap::from([Reverse((0u64, centre.vertex))]);
    let mut degree_sum = 0;
    let mut next_size_to_solve = 1;
    let mut stalls = 0;

    while let Some(Reverse((key, vertex))) = queue.pop() {
        if positions.contains_key(&vertex) {
            continue;
        }
        degree_sum += graph.adjacency.degree(vertex);
        if !members.is_empty() && degree_sum > MAX_MEAN_DEGREE * members.len() + SPARE_DEGREE {
            break;
        }

        // Take the vertex in, and queue its neighbours.
        positions.insert(vertex, members.len());
        members.push(vertex);
        for (neighbour, edge) in graph.adjacency.arcs(vertex) {
            let inward_progress = if remoteness[vertex].is_finite() {
                remoteness[vertex] - remoteness[neighbour]
            } else {
                0.0
            };
            let biased_length = graph.edges[edge].distance + centre.outward_bias * inward_progress;
            let degree_factor = 1.0 + DEGREE_PENALTY * graph.adjacency.degree(neighbour) as f64;
            let distance = f64::from_bits(key) + biased_length.max(0.0) * degree_factor;
            queue.push(Reverse((distance.abs().to_bits(), neighbour)));
        }

        // Solving is the slow part, so it is done only when the region has grown by a fifth.
        let size = members.len();
        if size < next_size_to_solve && size < limits.max_size {
            continue;
        }
        next_size_to_solve = size + 1 + size / 5;
        let escape_distance =
            escape_distance_lower_bound(graph, &members, &positions, limits.max_solver_states);
        let previous = prefixes.last().map(|prefix| prefix.escape_distance);
        if previous.is_none_or(|previous| escape_distance > previous) {
            prefixes.push(Prefix {
                size,
                escape_distance,
            });
        }

        let has_stalled = previous.is_some_and(|previous| {
            escape_distance < previous + STALL_ABSOLUTE_GAIN.min(STALL_RELATIVE_GAIN * previous)
        });
        stalls = if has_stalled { stalls + 1 } else { 0 };
        if size >= limits.max_size || (stalls > MAX_STALLS && size > MIN_STALLED_SIZE) {
            break;
        }
    }
    NestedRegions { members, prefixes }
}
