//! A quick guess at which edges matter most to a pair, so that only those need to be measured.
//!
//! An edge is *pivotal* in a world if the pair is connected with it and not without it. The guess
//! counts pivotal edges in sampled worlds. Where connections are rare it also weighs the routes.

use crate::graph::{VertexId, sort_highest_first};
use crate::oracle::simd::LANES;
use crate::oracle::{
    Reach, Sampler, Seed, Subgraph, SubgraphEdge, Worlds, ln_at_odds, ln_odds, route_distances,
};

/// All edges' odds are scaled by one factor (an exponential tilt) until the pair's proximity lies
/// between these two, where both outcomes are seen often.
const MIN_TILTED_PROXIMITY: f64 = 0.03;
const MAX_TILTED_PROXIMITY: f64 = 0.92;
/// The tilt is found in this many steps of bisection, with this many worlds for each.
const TILT_BISECTIONS: usize = 12;
const TILT_WORLDS: usize = 1024;
/// No odds that a double can hold near 1 need a greater tilt than e to this power.
const MAX_LN_TILT: f64 = 40.0;
/// The work for counting pivotal edges, in blocks of worlds times edges.
const COUNTING_WORK: usize = 400_000;
const MIN_BLOCKS: usize = 4;
const MAX_BLOCKS: usize = 128;

/// Sorts `edge_numbers` so that the edges that seem to matter most to the worst pair come first.
pub fn sort_by_likely_importance(
    edge_numbers: &mut [usize],
    graph: &Subgraph,
    bridges: &[usize],
    reach: Reach,
    seed: Seed,
) {
    let (u, v) = reach.worst_pair;
    let counts = pivotal_counts(graph, bridges, (u, v), seed);
    let mut scorings: Vec<Vec<f64>> = vec![counts.into_iter().map(f64::from).collect()];
    // Tilted worlds spread a rare connection over more routes than it really takes.
    if reach.estimate.value() < MIN_TILTED_PROXIMITY {
        scorings.push(route_weights(graph, u.index(), v.index()));
    }
    let mut best_rank = vec![usize::MAX; graph.edges.len()];
    for scores in scorings {
        sort_highest_first(edge_numbers, &scores);
        for (rank, &number) in edge_numbers.iter().enumerate() {
            best_rank[number] = best_rank[number].min(rank);
        }
    }
    edge_numbers.sort_by_key(|&number| best_rank[number]);
}

/// For each edge, the logarithm of the summed probabilities of the paths through it that lead ever
/// farther from `source`. Where connections are rare, that is close to what is lost without it.
fn route_weights(graph: &Subgraph, source: usize, target: usize) -> Vec<f64> {
    let distances = route_distances(graph, &[(source, 0.0)]);
    let mut order: Vec<usize> = (0..distances.len()).collect();
    order.sort_by(|&a, &b| {
        let source_first = (b == source).cmp(&(a == source));
        distances[a].total_cmp(&distances[b]).then(source_first)
    });
    let from_source = ln_path_sums(graph, source, order.iter().copied());
    let to_target = ln_path_sums(graph, target, order.iter().rev().copied());
    let weight = |&SubgraphEdge {
                      u,
                      v,
                      distance: length,
                  }: &SubgraphEdge| {
        let (near, far) = if distances[u] <= distances[v] {
            (u, v)
        } else {
            (v, u)
        };
        from_source[near] + to_target[far] - length
    };
    graph.edges.iter().map(weight).collect()
}

/// For each vertex, the logarithm of the summed probabilities of the paths from `start` that visit
/// their vertices in this `order`.
fn ln_path_sums(graph: &Subgraph, start: usize, order: impl Iterator<Item = usize>) -> Vec<f64> {
    let mut sums = vec![f64::NEG_INFINITY; graph.vertex_count()];
    for vertex in order {
        let terms = graph
            .adjacency
            .arcs(vertex)
            .map(|(neighbour, edge)| sums[neighbour] - graph.edges[edge].distance);
        let largest = terms.clone().fold(f64::NEG_INFINITY, f64::max);
        sums[vertex] = if vertex == start {
            0.0
        } else if largest.is_finite() {
            largest + libm::log(terms.map(|term| libm::exp(term - largest)).sum())
        } else {
            largest
        };
    }
    sums
}

/// `graph` with every edge's odds multiplied by e^`ln_tilt`, and with `bridges` that never fail.
fn tilted(graph: &Subgraph, bridges: &[usize], ln_tilt: f64) -> Subgraph {
    let mut edges = graph.edges.clone();
    for edge in &mut edges {
        edge.distance = 0.0 - ln_at_odds(ln_odds(-edge.distance) + ln_tilt);
    }
    for &bridge in bridges {
        edges[bridge].distance = 0.0;
    }
    Subgraph::new(graph.vertex_count(), edges)
}

/// The logarithm of the least tilt that brings `proximity_at` into the range that can be sampled.
fn find_ln_tilt(proximity_at: impl Fn(f64) -> f64) -> f64 {
    let untilted = proximity_at(0.0);
    let wanted = untilted.clamp(MIN_TILTED_PROXIMITY, MAX_TILTED_PROXIMITY);
    if wanted == untilted {
        return 0.0;
    }
    let (mut low, mut high) = if wanted < untilted {
        (-MAX_LN_TILT, 0.0)
    } else {
        (0.0, MAX_LN_TILT)
    };
    for _ in 0..TILT_BISECTIONS {
        let middle = (low + high) / 2.0;
        if proximity_at(middle) < wanted {
            low = middle;
        } else {
            high = middle;
        }
    }
    (low + high) / 2.0
}

/// For each edge, in how many tilted worlds the pair is apart and that edge alone would join it.
fn pivotal_counts(
    graph: &Subgraph,
    bridges: &[usize],
    (u, v): (VertexId, VertexId),
    seed: Seed,
) -> Vec<u32> {
    let ln_tilt = find_ln_tilt(|ln_tilt| {
        let sampler = Sampler::new(&tilted(graph, bridges, ln_tilt));
        let counts = sampler.count(&[u.index()], TILT_WORLDS, seed.named("tilt"));
        f64::from(counts[0][v.index()]) / TILT_WORLDS as f64
    });
    let blocks = (COUNTING_WORK / graph.edges.len()).clamp(MIN_BLOCKS, MAX_BLOCKS);
    let worlds = Worlds::draw(&tilted(graph, bridges, ln_tilt), blocks, seed);
    let from_u = worlds.reached(u);
    let from_v = worlds.reached(v);
    let pivotal_count = |edge: &SubgraphEdge| {
        let [a, b] = [edge.u, edge.v].map(VertexId::new);
        let rows = [
            from_u.of(v),
            from_u.of(a),
            from_v.of(b),
            from_u.of(b),
            from_v.of(a),
        ];
        let mut count = 0;
        for block in 0..blocks {
            for word in 0..LANES / 64 {
                // Each bit is a world, and is set if the two named vertices are connected in it.
                let [u_v, u_a, v_b, u_b, v_a] = rows.map(|row| row[block].0[word]);
                count += (!u_v & (u_a & v_b | u_b & v_a)).count_ones();
            }
        }
        count
    };
    graph.edges.iter().map(pivotal_count).collect()
}
