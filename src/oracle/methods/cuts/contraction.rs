//! The chance of a failure that no listed cut accounts for, by splitting in time.
//!
//! Let every edge start out failed, and be repaired at a random time, at such a rate that it is still failed at time 1
//! with its own chance (Elperin, Gertsbakh and Lomonosov). A repair contracts the edge, so the graph soon gets small.
//! A particle never repairs an edge that would join the pair, and its weight pays for that; after each step, heavy
//! particles are copied and light ones dropped. The estimate is unbiased and needs no guide. It can overlook a lone
//! likely cut among many, but such a cut is on the list.

use rand::Rng;

use super::min_cut::{Weight, chance_of, edge_weight};
use crate::graph::{Adjacency, UnionFind};
use crate::oracle::methods::runs::{BATCH, mean_and_margin, resampled};
use crate::oracle::{Seed, Subgraph};
use crate::parallel;

/// The most steps in time. Beyond that the weights within a step do the work.
const MOST_STEPS: usize = 60;
/// The fewest and the most particles in a run.
const PARTICLES: (u64, u64) = (24, 512);
/// A particle looks at each edge about this many times before its graph is small, and a look costs about as much as
/// this many arcs of a search.
const LOOKS: u64 = 6;
const LOOK_WORK: u64 = 4;

/// Parallel edges that are all still failed.
#[derive(Clone, Copy)]
struct Bundle {
    ends: [u32; 2],
    /// The chance that one step repairs none of them.
    stays: f64,
    weight: Weight,
}

/// A contracted graph, in which the pair is vertices 0 and 1.
#[derive(Clone)]
struct Particle {
    count: usize,
    bundles: Vec<Bundle>,
    share: f64,
}

pub struct Contraction {
    start: Particle,
    steps: usize,
    /// Cuts up to this weight are listed.
    listed: Weight,
}

impl Contraction {
    /// For vertices 0 and 1 of `graph`, whose likeliest cut has the weight `lightest`.
    pub fn new(graph: &Subgraph, lightest: Weight, listed: Weight) -> Self {
        // The pair then stays apart through a step with chance about a half.
        let steps = (-libm::log2(chance_of(lightest)) as usize).clamp(4, MOST_STEPS);
        let bundles = graph.edges.iter().map(|edge| Bundle {
            ends: [edge.u as u32, edge.v as u32],
            stays: libm::pow(edge.failure(), 1.0 / steps as f64),
            weight: edge_weight(edge),
        });
        Self {
            start: Particle {
                count: graph.vertex_count(),
                bundles: bundles.collect(),
                share: 1.0,
            },
            steps,
            listed,
        }
    }

    /// The chance and the half-width of its interval, to `tolerance` of its sum with `known`, as far as `work` allows.
    pub fn estimate(&self, known: f64, tolerance: f64, work: u64, seed: Seed) -> (f64, f64) {
        let each = LOOKS * LOOK_WORK * self.start.bundles.len() as u64;
        let particles =
            (work / (32 * BATCH as u64 * each).max(1)).clamp(PARTICLES.0, PARTICLES.1) as usize;
        let mut runs: Vec<f64> = Vec::new();
        let mut spent: u64 = 0;
        loop {
            let first = runs.len();
            for (chance, cost) in parallel::map(BATCH, |run| {
                self.run(particles, seed.at((first + run) as u64))
            }) {
                runs.push(chance);
                spent += cost;
            }
            let (mean, margin) = mean_and_margin(&runs);
            let enough = mean <= tolerance * known || runs.len() >= 3 * BATCH;
            if (enough && mean * margin <= tolerance * (known + mean)) || spent >= 2 * work {
                return (mean, mean * margin);
            }
        }
    }

    /// One unbiased estimate, and its work.
    fn run(&self, count: usize, seed: Seed) -> (f64, u64) {
        let mut random = seed.rng();
        let mut total = 0.0;
        let mut work = 0;
        let mut particles = vec![self.start.clone(); count];
        for left in (0..self.steps).rev() {
            particles.retain_mut(|particle| {
                work += LOOK_WORK * (particle.bundles.len() as u64 + 10);
                particle.step(&mut random);
                if particle.count > 2 && left > 0 {
                    return particle.share > 0.0;
                }
                if particle.nearest_cut() > self.listed {
                    let stays: f64 = particle.bundles.iter().map(|bundle| bundle.stays).product();
                    total += particle.share * libm::pow(stays, left as f64);
                }
                false
            });
            let shares: Vec<f64> = particles.iter().map(|particle| particle.share).collect();
            let living = particles.len();
            particles = resampled(
                particles,
                &shares,
                living,
                random.random(),
                |particle, by| particle.share *= by,
            );
        }
        (total / count as f64, work)
    }
}

impl Particle {
    fn step(&mut self, random: &mut impl Rng) {
        let mut groups = UnionFind::new(self.count);
        for bundle in &self.bundles {
            let [a, b] = bundle.ends.map(|end| groups.find(end as usize));
            if a + b == 1 {
                self.share *= bundle.stays;
            } else if a != b && random.random::<f64>() >= bundle.stays {
                groups.union(a, b);
            }
        }
        let mut numbers = vec![0; self.count];
        let mut count = 0;
        for vertex in 0..self.count {
            let leader = groups.find(vertex);
            numbers[vertex] = if leader == vertex {
                count
            } else {
                numbers[leader]
            };
            count += u32::from(leader == vertex);
        }
        self.count = count as usize;
        self.bundles.retain_mut(|bundle| {
            let [a, b] = bundle.ends.map(|end| numbers[end as usize]);
            bundle.ends = [a.min(b), a.max(b)];
            a != b
        });
        if self.bundles.len() > 2 * self.count {
            self.bundles.sort_by_key(|bundle| bundle.ends);
            self.bundles.dedup_by(|later, kept| {
                let parallel = later.ends == kept.ends;
                if parallel {
                    (kept.stays, kept.weight) =
                        (kept.stays * later.stays, kept.weight + later.weight);
                }
                parallel
            });
        }
    }

    /// The weight of the failed minimal cut nearest to vertex 1: its edges to all that vertex 0 could reach without it.
    fn nearest_cut(&self) -> Weight {
        let ends = self
            .bundles
            .iter()
            .map(|bundle| (bundle.ends[0] as usize, bundle.ends[1] as usize));
        let adjacency = Adjacency::new(self.count, ends);
        let mut seen = vec![false; self.count];
        seen[1] = true;
        adjacency.breadth_first(0, &mut seen);
        adjacency
            .arcs(1)
            .filter(|&(other, _)| seen[other])
            .map(|(_, bundle)| self.bundles[bundle].weight)
            .sum()
    }
}
