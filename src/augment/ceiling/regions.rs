//! Weak spots: a vertex, a region around it, and the chance that a message from it gets out of the region.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::effort;
use crate::graph::{Problem, Sources};
use crate::oracle::{
    BlockSolvers, LengthEdge, OracleOptions, Seed, Subgraph, distance_at_least, route_distances,
};
use crate::parallel;

/// A region stops growing after this many enlargements that each gain less than [`SLIGHT`] in distance, and
/// less than [`SLIGHT_SHARE`] of it.
const PATIENCE: usize = 2;
const SLIGHT: f64 = 0.002;
const SLIGHT_SHARE: f64 = 0.1;

/// The ball around an outlying vertex leans this much away from the middle of the graph, where regions would get in each
/// other's way. The others are round, so that they pack well.
const LEAN: f64 = 0.5;

/// Ever larger regions around one vertex.
pub struct NestedRegions {
    /// The vertex, then the others in the order in which they join.
    pub members: Vec<usize>,
    /// Their sizes and distances both rise.
    pub rings: Vec<Ring>,
}

/// One of some nested regions.
#[derive(Clone, Copy)]
pub struct Ring {
    pub size: usize,
    /// A sure lower bound on −ln of the chance to get out.
    pub distance: f64,
}

impl NestedRegions {
    /// The smallest ring that is at least `level` hard to leave.
    pub fn enough(&self, level: f64) -> Option<Ring> {
        self.rings
            .iter()
            .copied()
            .find(|ring| ring.distance >= level)
    }
}

/// The most vertices that are tried as weak spots.
const MOST_SEEDS: usize = 3000;

/// What the bounds by regions choose from.
pub struct WeakSpots {
    /// A source's come first, unless every vertex is one.
    pub nested_regions: Vec<NestedRegions>,
    pub source: Option<usize>,
    /// The distances of all their rings, rising.
    pub levels: Vec<f64>,
    /// About how many edges a plan has.
    pub likely_edges: usize,
}

impl WeakSpots {
    pub fn of(problem: &Problem, whole: &Subgraph, options: &OracleOptions) -> Option<Self> {
        let count = whole.vertex_count();
        let budget = problem.most_affordable_edges().min(1 << 20);
        let effort = options.effort;
        // A sum to spend seldom goes on the very cheapest edges, so the regions are sized for fewer.
        let likely_edges = if problem.max_cost().is_some() {
            budget.min(count / 8 + 1)
        } else {
            budget
        };
        let source = match problem.sources() {
            Sources::All => None,
            Sources::Only(listed) => listed
                .iter()
                .map(|source| source.index())
                .min_by_key(|&source| whole.adjacency.degree(source)),
        };
        let seeds = (effort::WEAK_SPOTS_PER_EDGE.at(effort) * likely_edges
            + effort::WEAK_SPOTS.at(effort))
        .min(MOST_SEEDS);
        let largest = (3 * count / (2 * likely_edges + 2))
            .clamp(2, 2000)
            .min(count.checked_sub(1).filter(|&most| most > 0)?);
        let nested_regions = nested_regions(
            whole,
            source,
            seeds,
            largest,
            effort::REGION_STATES.at(effort),
        );
        let rings = nested_regions.iter().flat_map(|nested| &nested.rings);
        let mut levels: Vec<f64> = rings
            .map(|ring| ring.distance)
            .filter(|level| level.is_finite())
            .collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup();
        Some(Self {
            nested_regions,
            source,
            levels,
            likely_edges,
        })
    }

    /// Around each vertex, the smallest region that is at least `level` hard to leave; the smallest and hardest first.
    pub fn smallest_at(&self, level: f64) -> Vec<(&NestedRegions, Ring)> {
        let mut choices: Vec<(&NestedRegions, Ring)> = self
            .nested_regions
            .iter()
            .filter_map(|nested| Some((nested, nested.enough(level)?)))
            .collect();
        choices.sort_by(|a, b| {
            a.1.size
                .cmp(&b.1.size)
                .then(b.1.distance.total_cmp(&a.1.distance))
        });
        choices
    }

    /// The same, where each level shuffles them a little in its own way.
    pub fn shuffled_at(&self, level: f64) -> Vec<(&NestedRegions, Ring)> {
        let seed = Seed::new(level.to_bits());
        let mut choices = self.smallest_at(level);
        choices.sort_by_key(|(nested, ring)| {
            ring.size as u64 * (100 + seed.at(nested.members[0] as u64).bits() % 200)
        });
        choices
    }
}

/// Nested regions around up to `count` vertices, with `forced` first: the most remote ones, and others spread evenly.
fn nested_regions(
    whole: &Subgraph,
    forced: Option<usize>,
    count: usize,
    largest: usize,
    states: usize,
) -> Vec<NestedRegions> {
    let remoteness = route_distances(whole, &[(whole.busiest(), 0.0)]);
    let alone = whole.isolation();
    let ranked = |key: &[f64]| {
        let mut order: Vec<usize> = (0..key.len()).collect();
        order.sort_by(|&a, &b| key[b].total_cmp(&key[a]));
        order
    };
    let remote = ranked(&remoteness);
    let lonely = ranked(&alone);
    let is_peak = |&vertex: &usize| {
        whole
            .adjacency
            .arcs(vertex)
            .all(|(other, _)| remoteness[other] <= remoteness[vertex])
    };
    let peaks = remote.iter().copied().filter(is_peak).take(count / 2);
    let spread = remote
        .iter()
        .copied()
        .step_by((4 * remote.len() / count).max(1))
        .take(count / 4);
    let mut taken = vec![false; whole.vertex_count()];
    let outlying = |seed: usize| (seed, LEAN);
    let seeds = forced
        .into_iter()
        .chain(peaks)
        .map(outlying)
        .chain(spread.map(|seed| (seed, 0.0)));
    let seeds = seeds.chain(lonely.into_iter().map(outlying));
    let seeds: Vec<_> = seeds
        .filter(|seed| !std::mem::replace(&mut taken[seed.0], true))
        .take(count)
        .collect();
    parallel::map(seeds.len(), |index| {
        grow(whole, seeds[index], &remoteness, largest, states)
    })
}

/// Grows a ball around `seed`, with this `lean`.
fn grow(
    whole: &Subgraph,
    (seed, lean): (usize, f64),
    remoteness: &[f64],
    largest: usize,
    states: usize,
) -> NestedRegions {
    let mut nested = NestedRegions {
        members: Vec::new(),
        rings: Vec::new(),
    };
    let mut places: FxHashMap<usize, usize> = FxHashMap::default();
    let mut queue = BinaryHeap::from([Reverse((0u64, seed))]);
    let mut next_size = 1;
    let mut idle = 0;
    let mut arcs = 0;
    while let Some(Reverse((key, vertex))) = queue.pop() {
        if places.contains_key(&vertex) {
            continue;
        }
        arcs += whole.adjacency.degree(vertex);
        if !nested.members.is_empty() && arcs > 6 * nested.members.len() + 40 {
            break;
        }
        places.insert(vertex, nested.members.len());
        nested.members.push(vertex);
        for (neighbour, edge) in whole.adjacency.arcs(vertex) {
            let inwards = if remoteness[vertex].is_finite() {
                remoteness[vertex] - remoteness[neighbour]
            } else {
                0.0
            };
            let step = (whole.edges[edge].length + lean * inwards).max(0.0)
                * (1.0 + 0.05 * whole.adjacency.degree(neighbour) as f64);
            queue.push(Reverse((
                (f64::from_bits(key) + step).abs().to_bits(),
                neighbour,
            )));
        }
        let size = nested.members.len();
        if size < next_size && size < largest {
            continue;
        }
        next_size = size + 1 + size / 5;
        let distance = distance_at_least(
            &with_outside(whole, &nested.members, &places),
            0,
            size,
            states,
        );
        let best = nested.rings.last().map(|ring| ring.distance);
        if best.is_none_or(|best| distance > best) {
            nested.rings.push(Ring { size, distance });
        }
        idle = if best.is_some_and(|best| distance < best + SLIGHT.min(SLIGHT_SHARE * best)) {
            idle + 1
        } else {
            0
        };
        if size >= largest || (idle > PATIENCE && size > 6) {
            break;
        }
    }
    nested
}

/// For each of `members`, −ln of the chance that it reaches a vertex outside them, if `states` are enough to solve that.
pub fn escapes(whole: &Subgraph, members: &[usize], states: usize) -> Option<Vec<f64>> {
    let places = members
        .iter()
        .enumerate()
        .map(|(place, &member)| (member, place))
        .collect();
    let solvers = BlockSolvers::new(&with_outside(whole, members, &places), Some(states));
    let mut row = solvers
        .is_exact()
        .then(|| solvers.exact_row(members.len()))?;
    row.pop();
    Some(row)
}

/// The graph on `members`, which have these `places`, and on one more vertex that stands for all others.
fn with_outside(whole: &Subgraph, members: &[usize], places: &FxHashMap<usize, usize>) -> Subgraph {
    let outside = members.len();
    let mut edges = Vec::new();
    for (u, &member) in members.iter().enumerate() {
        for (neighbour, edge) in whole.adjacency.arcs(member) {
            let v = places.get(&neighbour).copied().unwrap_or(outside);
            if u < v {
                edges.push(LengthEdge {
                    u,
                    v,
                    length: whole.edges[edge].length,
                });
            }
        }
    }
    Subgraph::new(outside + 1, edges)
}
