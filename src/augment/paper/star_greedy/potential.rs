//! The potential Ψ: how far the active pairs fall short of the target, by way of the hub.

use crate::augment::paper::active::{MOST_DRAWN, below_target};
use crate::augment::paper::just_above;
use crate::graph::{Sources, VertexId};
use crate::oracle::Pair;

/// Ψ at one set of distances from the hub. Like the paper, it counts a pair of two sources in both orders.
pub struct Potential<'a> {
    sources: &'a Sources,
    target: f64,
    distances: Vec<f64>,
    pairs: ActivePairSet<'a>,
    pub value: f64,
}

enum ActivePairSet<'a> {
    Listed(&'a [Pair]),
    /// Every pair counts as active, so that Ψ needs only sorted distances, of the sources and of all vertices.
    All(SortedDistances, SortedDistances),
}

/// Distances in falling order, with their running sums.
struct SortedDistances(Vec<(f64, f64)>);

impl SortedDistances {
    fn new(distances: impl Iterator<Item = f64>) -> Self {
        let mut sorted: Vec<f64> = distances.collect();
        sorted.sort_unstable_by(|a, b| b.total_cmp(a));
        let with_sum = |sum: &mut f64, distance: f64| {
            *sum += distance;
            Some((distance, *sum))
        };
        Self(sorted.into_iter().scan(0.0, with_sum).collect())
    }

    /// The sum of the amounts by which distances exceed `level`.
    fn excess(&self, level: f64) -> f64 {
        let count = self.0.partition_point(|&(distance, _)| distance > level);
        count
            .checked_sub(1)
            .map_or(0.0, |last| self.0[last].1 - count as f64 * level)
    }
}

impl<'a> Potential<'a> {
    /// `active` lists the pairs that were below some target no farther than this one; without it, all pairs count.
    pub fn new(
        sources: &'a Sources,
        active: Option<&'a [Pair]>,
        target: f64,
        distances: &[f64],
    ) -> Self {
        let least = target - distances.iter().copied().fold(0.0, f64::max);
        let of_sources = || {
            (0..distances.len())
                .filter(|&v| sources.contains(VertexId::new(v)))
                .map(|v| distances[v])
        };
        let pairs = match active {
            Some(active) => ActivePairSet::Listed(below_target(active, target)),
            None => ActivePairSet::All(
                SortedDistances::new(of_sources()),
                SortedDistances::new(distances.iter().copied()),
            ),
        };
        let mut potential = Self {
            sources,
            target,
            distances: distances.to_vec(),
            pairs,
            value: 0.0,
        };
        potential.value = match &potential.pairs {
            ActivePairSet::Listed(pairs) => potential.listed_sum(pairs, distances),
            ActivePairSet::All(_, all) => of_sources()
                .filter(|&d| d > least)
                .map(|d| potential.share(all, d))
                .sum(),
        };
        potential
    }

    fn shortfall(&self, pair: &Pair, distances: &[f64]) -> f64 {
        (distances[pair.source.index()] + distances[pair.target.index()] - self.target).max(0.0)
    }

    fn listed_sum(&self, pairs: &[Pair], distances: &[f64]) -> f64 {
        let orders = |pair: &Pair| {
            if self.sources.contains(pair.target) {
                2.0
            } else {
                1.0
            }
        };
        pairs
            .iter()
            .map(|pair| orders(pair) * self.shortfall(pair, distances))
            .sum()
    }

    /// What a source at `distance` adds up to with the vertices of `all`, less its pair with itself.
    fn share(&self, all: &SortedDistances, distance: f64) -> f64 {
        all.excess(self.target - distance) - (2.0 * distance - self.target).max(0.0)
    }

    /// How much Ψ falls when vertices take the new distances of `lift`.
    pub fn drop_by(&self, lift: &[(usize, f64)]) -> f64 {
        let (of_sources, all) = match &self.pairs {
            ActivePairSet::All(of_sources, all) => (of_sources, all),
            ActivePairSet::Listed(pairs) => {
                let mut after = self.distances.clone();
                lift.iter()
                    .for_each(|&(vertex, distance)| after[vertex] = distance);
                return self.value - self.listed_sum(pairs, &after);
            }
        };
        // Ψ is linear in the sources and in the vertices, so the change is one term for each and one for both.
        let least = self.target - all.0[0].0;
        let moved = || {
            lift.iter()
                .map(|&(v, new)| (v, self.distances[v], new))
                .filter(|&(_, old, _)| old > least)
        };
        let olds = SortedDistances::new(moved().map(|(_, old, _)| old));
        let news = SortedDistances::new(moved().map(|(.., new)| new));
        let part = |vertex: usize, distance: f64| {
            let level = self.target - distance;
            let as_source = || self.share(all, distance) + news.excess(level) - olds.excess(level);
            of_sources.excess(level)
                + if self.sources.contains(VertexId::new(vertex)) {
                    as_source()
                } else {
                    0.0
                }
        };
        moved()
            .map(|(vertex, old, new)| part(vertex, old) - part(vertex, new))
            .sum()
    }

    /// Some of the pairs that fall shortest, to draw.
    pub fn worst_pairs(&self) -> Vec<(VertexId, VertexId)> {
        let mut pairs: Vec<Pair> = match &self.pairs {
            ActivePairSet::Listed(pairs) => pairs.to_vec(),
            ActivePairSet::All(..) => {
                let mut far: Vec<VertexId> = (0..self.distances.len()).map(VertexId::new).collect();
                far.sort_by(|a, b| self.distances[b.index()].total_cmp(&self.distances[a.index()]));
                let sources = far
                    .iter()
                    .filter(|&&source| self.sources.contains(source))
                    .take(MOST_DRAWN);
                let pairs = sources.flat_map(|&source| {
                    far.iter()
                        .take(MOST_DRAWN)
                        .map(move |&target| (source, target))
                });
                let once = pairs
                    .filter(|&(source, target)| source < target || !self.sources.contains(target));
                once.map(|(source, target)| Pair {
                    source,
                    target,
                    distance: 0.0,
                })
                .collect()
            }
        };
        let shortfall = |pair: &Pair| self.shortfall(pair, &self.distances);
        pairs.retain(|pair| shortfall(pair) > just_above(self.target) - self.target);
        pairs.sort_by(|a, b| shortfall(b).total_cmp(&shortfall(a)));
        pairs
            .iter()
            .take(MOST_DRAWN)
            .map(|pair| (pair.source, pair.target))
            .collect()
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
            lift.iter()
                .for_each(|&(vertex, distance)| after[vertex] = distance);
            let sources = if case % 2 == 0 {
                Sources::All
            } else {
                Sources::Only([1, 4, 5].map(VertexId::new).to_vec())
            };
            let target = 2.0 * random.random::<f64>();
            let plain = |distances: &[f64]| -> f64 {
                let pairs = (0..12).flat_map(|u| (0..12).map(move |v| (u, v)));
                let counted = pairs.filter(|&(u, v)| u != v && sources.contains(VertexId::new(u)));
                counted
                    .map(|(u, v)| (distances[u] + distances[v] - target).max(0.0))
                    .sum()
            };
            let potential = Potential::new(&sources, None, target, &before);
            assert!((potential.value - plain(&before)).abs() < 1e-9);
            assert!((potential.drop_by(&lift) - (plain(&before) - plain(&after))).abs() < 1e-9);
        }
    }
}
