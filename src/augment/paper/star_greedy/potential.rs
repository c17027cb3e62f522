//! The potential Ψ: how far the active pairs fall short of the target, by way of the hub.

use crate::augment::paper::active::below_target;
use crate::augment::paper::with_rounding_margin;
use crate::augment::paper::wording::MAX_DRAWN_PAIRS;
use crate::graph::{Sources, VertexId, sort_farthest_first};
use crate::oracle::Pair;

/// Ψ = Σ max(0, d(i) + d(j) − target) over the active pairs (i, j), where d is the distance from
/// the hub. Like the paper, it counts a pair of two sources in both orders.
pub struct Potential<'a> {
    sources: &'a Sources,
    target: f64,
    distances: Vec<f64>,
    pairs: ActivePairs<'a>,
    pub value: f64,
}

enum ActivePairs<'a> {
    Listed(&'a [Pair]),
    /// Every pair counts as active. Then Ψ needs only the sorted distances, and no list of pairs.
    All {
        of_sources: SortedDistances,
        of_vertices: SortedDistances,
    },
}

/// Distances in falling order, with their prefix sums.
struct SortedDistances {
    distances: Vec<f64>,
    prefix_sums: Vec<f64>,
}

impl SortedDistances {
    fn new(distances: impl Iterator<Item = f64>) -> Self {
        let mut distances: Vec<f64> = distances.collect();
        distances.sort_unstable_by(|a, b| b.total_cmp(a));
        let mut sum = 0.0;
        let add = |distance: &f64| {
            sum += distance;
            sum
        };
        Self {
            prefix_sums: distances.iter().map(add).collect(),
            distances,
        }
    }

    /// The sum of the amounts by which distances exceed `level`.
    fn excess_over(&self, level: f64) -> f64 {
        match self.distances.partition_point(|&distance| distance > level) {
            0 => 0.0,
            count => self.prefix_sums[count - 1] - count as f64 * level,
        }
    }
}

impl<'a> Potential<'a> {
    /// `active` lists the pairs that are below this target or a higher one. Without it, all pairs
    /// count as active.
    pub fn new(
        sources: &'a Sources,
        active: Option<&'a [Pair]>,
        target: f64,
        distances: &[f64],
    ) -> Self {
        let source_distances = || {
            (0..distances.len())
                .filter(|&vertex| sources.contains(VertexId::new(vertex)))
                .map(|vertex| distances[vertex])
        };
        let pairs = match active {
            Some(active) => ActivePairs::Listed(below_target(active, target)),
            None => ActivePairs::All {
                of_sources: SortedDistances::new(source_distances()),
                of_vertices: SortedDistances::new(distances.iter().copied()),
            },
        };
        let mut potential = Self {
            sources,
            target,
            distances: distances.to_vec(),
            pairs,
            value: 0.0,
        };
        potential.value = match &potential.pairs {
            ActivePairs::Listed(pairs) => potential.sum_over(pairs, distances),
            ActivePairs::All { of_vertices, .. } => {
                // A vertex within this distance of the hub is in no pair that falls short.
                let safe_distance = target - distances.iter().copied().fold(0.0, f64::max);
                source_distances()
                    .filter(|&distance| distance > safe_distance)
                    .map(|distance| potential.sum_for_source(of_vertices, distance))
                    .sum()
            }
        };
        potential
    }

    fn shortfall(&self, (u, v): (VertexId, VertexId), distances: &[f64]) -> f64 {
        (distances[u.index()] + distances[v.index()] - self.target).max(0.0)
    }

    fn sum_over(&self, pairs: &[Pair], distances: &[f64]) -> f64 {
        let term = |pair: &Pair| {
            let has_two_sources = self.sources.contains(pair.target);
            let orders = if has_two_sources { 2.0 } else { 1.0 };
            orders * self.shortfall((pair.source, pair.target), distances)
        };
        pairs.iter().map(term).sum()
    }

    /// The shortfalls of a source at `distance` with all `vertices`, less its pair with itself.
    fn sum_for_source(&self, vertices: &SortedDistances, distance: f64) -> f64 {
        vertices.excess_over(self.target - distance) - (2.0 * distance - self.target).max(0.0)
    }

    /// How much Ψ falls when some vertices take the new distances in `lift`.
    pub fn drop_by(&self, lift: &[(usize, f64)]) -> f64 {
        match &self.pairs {
            ActivePairs::Listed(pairs) => {
                let mut distances = self.distances.clone();
                for &(vertex, distance) in lift {
                    distances[vertex] = distance;
                }
                self.value - self.sum_over(pairs, &distances)
            }
            ActivePairs::All {
                of_sources,
                of_vertices,
            } => self.drop_over_all_pairs(lift, of_sources, of_vertices),
        }
    }

    /// Ψ is a sum over sources times vertices. So its change has one term for the moved vertices
    /// with the old sources, and one for the moved sources with the new vertices.
    fn drop_over_all_pairs(
        &self,
        lift: &[(usize, f64)],
        of_sources: &SortedDistances,
        of_vertices: &SortedDistances,
    ) -> f64 {
        let safe_distance = self.target - of_vertices.distances[0];
        let moved = || {
            let all = lift.iter().copied();
            all.filter(|&(vertex, _)| self.distances[vertex] > safe_distance)
        };
        let moved_from = SortedDistances::new(moved().map(|(vertex, _)| self.distances[vertex]));
        let moved_to = SortedDistances::new(moved().map(|(_, distance)| distance));
        let contribution = |vertex: usize, distance: f64| {
            let level = self.target - distance;
            let as_source = if self.sources.contains(VertexId::new(vertex)) {
                self.sum_for_source(of_vertices, distance) + moved_to.excess_over(level)
                    - moved_from.excess_over(level)
            } else {
                0.0
            };
            of_sources.excess_over(level) + as_source
        };
        let drop = |(vertex, distance): (usize, f64)| {
            contribution(vertex, self.distances[vertex]) - contribution(vertex, distance)
        };
        moved().map(drop).sum()
    }

    /// Some of the pairs with the largest shortfalls, to draw.
    pub fn worst_pairs(&self) -> Vec<(VertexId, VertexId)> {
        let mut pairs = match &self.pairs {
            ActivePairs::Listed(pairs) => pairs.iter().map(|it| (it.source, it.target)).collect(),
            ActivePairs::All { .. } => self.pairs_of_farthest_vertices(),
        };
        let shortfall = |pair| self.shortfall(pair, &self.distances);
        let margin = with_rounding_margin(self.target) - self.target;
        pairs.retain(|&pair| shortfall(pair) > margin);
        pairs.sort_by(|&a, &b| shortfall(b).total_cmp(&shortfall(a)));
        pairs.truncate(MAX_DRAWN_PAIRS);
        pairs
    }

    /// Each pair of one of the farthest sources and one of the farthest vertices, once.
    fn pairs_of_farthest_vertices(&self) -> Vec<(VertexId, VertexId)> {
        let mut vertices: Vec<VertexId> = (0..self.distances.len()).map(VertexId::new).collect();
        sort_farthest_first(&mut vertices, &self.distances);
        let sources = vertices.iter().filter(|&&it| self.sources.contains(it));
        let mut pairs = Vec::new();
        for &source in sources.take(MAX_DRAWN_PAIRS) {
            for &target in vertices.iter().take(MAX_DRAWN_PAIRS) {
                if source < target || !self.sources.contains(target) {
                    pairs.push((source, target));
                }
            }
        }
        pairs
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;
    #[cfg(target_arch = "wasm32")]
    use wasm_bindgen_test::wasm_bindgen_test as test;

    use super::*;
    use crate::oracle::Seed;

    #[test]
    fn sorted_sums_agree_with_a_sum_over_all_pairs() {
        for case in 0..200 {
            let mut random = Seed::new(case).rng();
            let before: Vec<f64> = (0..12).map(|_| random.random()).collect();
            let lift: Vec<(usize, f64)> = (2..8)
                .map(|v| (v, before[v] * random.random::<f64>()))
                .collect();
            let mut after = before.clone();
            for &(vertex, distance) in &lift {
                after[vertex] = distance;
            }
            let sources = if case % 2 == 0 {
                Sources::All
            } else {
                Sources::Only([1, 4, 5].map(VertexId::new).to_vec())
            };
            let target = 2.0 * random.random::<f64>();
            let by_definition = |distances: &[f64]| -> f64 {
                let pairs = (0..12).flat_map(|u| (0..12).map(move |v| (u, v)));
                let counted = pairs.filter(|&(u, v)| u != v && sources.contains(VertexId::new(u)));
                counted
                    .map(|(u, v)| (distances[u] + distances[v] - target).max(0.0))
                    .sum()
            };
            let potential = Potential::new(&sources, None, target, &before);
            assert!((potential.value - by_definition(&before)).abs() < 1e-9);
            assert!(
                (potential.drop_by(&lift) - (by_definition(&before) - by_definition(&after))).abs()
                    < 1e-9
            );
        }
    }
}
