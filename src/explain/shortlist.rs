//! A quick guess, from worlds and from routes, at which edges matter most to a pair.

use crate::graph::VertexId;
use crate::oracle::simd::LANES;
use crate::oracle::{
    LengthEdge, Reach, Sampler, Seed, Subgraph, Worlds, ln_at_odds, ln_odds, route_distances,
};

/// The worlds are tilted until the pair's proximity is in this range, where both outcomes are seen often.
const TELLING: [f64; 2] = [0.03, 0.92];
/// The tilt is found in this many halvings, with this many worlds for each.
const TILT_HALVINGS: usize = 12;
const TILT_WORLDS: usize = 1024;
/// No odds that a double can hold near 1 need a greater tilt than e to this power.
const MOST_TILT: f64 = 40.0;
/// The blocks of worlds times the edges of each, and the range that the blocks are kept in.
const WORK: usize = 400_000;
const FEWEST_BLOCKS: usize = 4;
const MOST_BLOCKS: usize = 128;

/// Puts first those of the edges `numbers` that seem to matter most to the worst pair of `reach`.
pub fn order_by_promise(
    numbers: &mut [usize],
    whole: &Subgraph,
    bridges: &[usize],
    reach: Reach,
    seed: Seed,
) {
    let (u, v) = reach.worst_pair;
    let mut rankings: Vec<Vec<f64>> = vec![
        pivotal_counts(whole, bridges, (u, v), seed)
            .into_iter()
            .map(f64::from)
            .collect(),
    ];
    // Tilted worlds spread a rare connection over more routes than it really takes.
    rankings.extend(
        (reach.estimate.value() < TELLING[0]).then(|| route_weights(whole, u.index(), v.index())),
    );
    let mut best_rank = vec![usize::MAX; whole.edges.len()];
    for scores in rankings {
        numbers.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
        numbers
            .iter()
            .enumerate()
            .for_each(|(rank, &number)| best_rank[number] = best_rank[number].min(rank));
    }
    numbers.sort_by_key(|&number| best_rank[number]);
}

/// For each edge, the logarithm of the summed chances of the paths through it that lead ever farther from `source`.
/// Where connections are rare, that is close to what is lost without the edge.
fn route_weights(whole: &Subgraph, source: usize, target: usize) -> Vec<f64> {
    let distances = route_distances(whole, &[(source, 0.0)]);
    let mut order: Vec<usize> = (0..distances.len()).collect();
    order.sort_by(|&a, &b| {
        distances[a]
            .total_cmp(&distances[b])
            .then((b == source).cmp(&(a == source)))
    });
    let sums = |start: usize, order: &mut dyn Iterator<Item = &usize>| {
        let mut sums = vec![f64::NEG_INFINITY; distances.len()];
        for &vertex in order {
            let ways = whole
                .adjacency
                .arcs(vertex)
                .map(|(other, edge)| sums[other] - whole.edges[edge].length);
            let top = ways.clone().fold(f64::NEG_INFINITY, f64::max);
            let sum = if top.is_finite() {
                top + libm::log(ways.map(|way| libm::exp(way - top)).sum())
            } else {
                top
            };
            sums[vertex] = if vertex == start { 0.0 } else { sum };
        }
        sums
    };
    let from = sums(source, &mut order.iter());
    let to = sums(target, &mut order.iter().rev());
    let weight = |&LengthEdge { u, v, length }: &LengthEdge| {
        (if distances[u] <= distances[v] {
            from[u] + to[v]
        } else {
            from[v] + to[u]
        }) - length
    };
    whole.edges.iter().map(weight).collect()
}

/// For each edge, in how many worlds the pair is apart and that edge alone would join it.
fn pivotal_counts(
    whole: &Subgraph,
    bridges: &[usize],
    (u, v): (VertexId, VertexId),
    seed: Seed,
) -> Vec<u32> {
    let tilted = |tilt: f64| {
        let tilt = |edge: &LengthEdge| LengthEdge {
            length: 0.0 - ln_at_odds(ln_odds(-edge.length) + tilt),
            ..*edge
        };
        let mut edges: Vec<LengthEdge> = whole.edges.iter().map(tilt).collect();
        bridges
            .iter()
            .for_each(|&bridge| edges[bridge].length = 0.0);
        Subgraph::new(whole.vertex_count(), edges)
    };
    let proximity = |tilt: f64| {
        let counts =
            Sampler::new(&tilted(tilt)).count(&[u.index()], TILT_WORLDS, seed.named("tilt"));
        f64::from(counts[0][v.index()]) / TILT_WORLDS as f64
    };
    let plain = proximity(0.0);
    let aim = plain.clamp(TELLING[0], TELLING[1]);
    let mut low = if aim < plain { -MOST_TILT } else { 0.0 };
    let mut high = if aim > plain { MOST_TILT } else { 0.0 };
    for _ in 0..if aim == plain { 0 } else { TILT_HALVINGS } {
        let middle = (low + high) / 2.0;
        if proximity(middle) < aim {
            low = middle
        } else {
            high = middle
        }
    }
    let blocks = (WORK / whole.edges.len()).clamp(FEWEST_BLOCKS, MOST_BLOCKS);
    let worlds = Worlds::draw(&tilted((low + high) / 2.0), blocks, seed);
    let near = worlds.reached(u);
    let far = worlds.reached(v);
    let count = |edge: &LengthEdge| {
        let [a, b] = [edge.u, edge.v].map(VertexId::new);
        let rows = [near.of(v), near.of(a), far.of(b), near.of(b), far.of(a)];
        let words = (0..blocks)
            .flat_map(|block| (0..LANES / 64).map(move |word| rows.map(|row| row[block].0[word])));
        words
            .map(|[joined, a_near, b_far, b_near, a_far]| {
                (!joined & (a_near & b_far | b_near & a_far)).count_ones()
            })
            .sum()
    };
    whole.edges.iter().map(count).collect()
}
