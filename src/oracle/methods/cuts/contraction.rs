//! The chance of a failure that no listed cut accounts for, by splitting in time.
//!
//! Let every edge start out failed, and be repaired at a random time. Its rate of repair is such
//! that it is still failed at time 1 with its own chance of failure. This is the graph evolution
//! model of Elperin, Gertsbakh and Lomonosov. A repair contracts the edge, so the graph soon gets
//! small.
//!
//! A *particle* is one such history, advanced in equal steps of time. It never repairs an edge that
//! would join the pair, and its weight is multiplied by the chance that this did not happen. After
//! each step the particles are resampled. At the end, a particle counts only if the failed cut that
//! lies nearest to the target is not on the list.
//!
//! The estimate is unbiased and needs no guide. It copes with any number of cuts that tie. But
//! early repairs can rule out the likeliest cuts in nearly every particle, and then all the runs
//! agree on too low a value. The caller must allow for that.

use rand::Rng;

use super::failure_interval::FailureInterval;
use super::min_cut::{Weight, chance_of, edge_weight};
use crate::graph::{Adjacency, UnionFind};
use crate::oracle::methods::Accuracy;
use crate::oracle::methods::runs::{RUNS_PER_BATCH, mean_and_margin, resampled};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;
use crate::parallel;

/// Limits on the number of steps in time.
const MIN_STEPS: usize = 4;
const MAX_STEPS: usize = 60;
/// Limits on the number of particles in a run.
const MIN_PARTICLES: u64 = 24;
const MAX_PARTICLES: u64 = 512;
/// A particle visits each edge about this many times before its graph is small.
const VISITS_PER_EDGE: u64 = 6;
/// One visit costs about as much as looking at this many arcs.
const WORK_PER_VISIT: u64 = 4;

/// Parallel edges that are all still failed.
#[derive(Clone, Copy)]
struct Bundle {
    ends: [u32; 2],
    /// The chance that one step repairs none of them.
    stays_failed: f64,
    /// The sum of their weights, as the listing counts them.
    cut_weight: Weight,
}

/// A contracted graph, in which the pair is vertices 0 and 1.
#[derive(Clone)]
struct Particle {
    vertex_count: usize,
    bundles: Vec<Bundle>,
    /// Its importance weight.
    weight: f64,
}

pub struct Contraction {
    start: Particle,
    steps: usize,
    /// All cuts up to this weight are listed, and so are not counted here.
    listed_up_to: Weight,
}

impl Contraction {
    /// For vertices 0 and 1 of `graph`, whose likeliest cut has the weight `lightest`.
    pub fn new(graph: &Subgraph, lightest: Weight, listed_up_to: Weight) -> Self {
        // With this many steps, the pair stays apart through each with a chance of about one half.
        let steps = (-libm::log2(chance_of(lightest)) as usize).clamp(MIN_STEPS, MAX_STEPS);
        let bundles = graph.edges.iter().map(|edge| Bundle {
            ends: [edge.u as u32, edge.v as u32],
            stays_failed: libm::pow(edge.failure(), 1.0 / steps as f64),
            cut_weight: edge_weight(edge),
        });
        let start = Particle {
            vertex_count: graph.vertex_count(),
            bundles: bundles.collect(),
            weight: 1.0,
        };
        Self {
            start,
            steps,
            listed_up_to,
        }
    }

    /// The chance of an unlisted failure, to a share `accuracy.tolerance` of its sum with the
    /// failure that is already `known`.
    pub fn estimate(&self, known: f64, accuracy: Accuracy, seed: Seed) -> FailureInterval {
        let Accuracy { tolerance, work } = accuracy;
        // Size the runs so that the work lasts for about 32 batches.
        let work_per_particle = VISITS_PER_EDGE * WORK_PER_VISIT * self.start.bundles.len() as u64;
        let affordable = work / (32 * RUNS_PER_BATCH as u64 * work_per_particle).max(1);
        let particle_count = affordable.clamp(MIN_PARTICLES, MAX_PARTICLES) as usize;

        let mut runs: Vec<f64> = Vec::new();
        let mut spent: u64 = 0;
        loop {
            let first_run = runs.len();
            let batch = parallel::map(RUNS_PER_BATCH, |run| {
                self.run(particle_count, seed.at((first_run + run) as u64))
            });
            for (chance, run_work) in batch {
                runs.push(chance);
                spent += run_work;
            }
            let (mean, relative_margin) = mean_and_margin(&runs);
            // A margin from a few runs is noisy, which matters only if the mean does.
            let has_enough_runs = mean <= tolerance * known || runs.len() >= 3 * RUNS_PER_BATCH;
            let is_precise = mean * relative_margin <= tolerance * (known + mean);
            if (has_enough_runs && is_precise) || spent >= 2 * work {
                // The lower side is taken in logarithms, so that it cannot pass 0.
                return FailureInterval {
                    value: mean,
                    below: mean * -libm::expm1(-relative_margin),
                    above: mean * relative_margin,
                    allowance: 0.0,
                };
            }
        }
    }

    /// One unbiased estimate, and the work that it took.
    fn run(&self, particle_count: usize, seed: Seed) -> (f64, u64) {
        let mut random = seed.rng();
        let mut total = 0.0;
        let mut work = 0;
        let mut particles = vec![self.start.clone(); particle_count];
        for steps_left in (0..self.steps).rev() {
            particles.retain_mut(|particle| {
                work += WORK_PER_VISIT * (particle.bundles.len() as u64 + 10);
                particle.step(&mut random);
                if particle.vertex_count > 2 && steps_left > 0 {
                    return particle.weight > 0.0;
                }
                // Either time is up, or only the pair is left. In that case every remaining edge
                // must stay failed to the end, and that chance is a product.
                if particle.nearest_cut_weight() > self.listed_up_to {
                    let per_step: f64 = particle
                        .bundles
                        .iter()
                        .map(|bundle| bundle.stays_failed)
                        .product();
                    total += particle.weight * libm::pow(per_step, steps_left as f64);
                }
                false
            });
            let weights: Vec<f64> = particles.iter().map(|particle| particle.weight).collect();
            let survivors = particles.len();
            particles = resampled(
                particles,
                &weights,
                survivors,
                random.random(),
                |particle, factor| particle.weight *= factor,
            );
        }
        (total / particle_count as f64, work)
    }
}

impl Particle {
    /// Advances by one step of time.
    fn step(&mut self, random: &mut impl Rng) {
        // A group's leader is its lowest vertex, so the pair's groups are always led by 0 and 1.
        let mut groups = UnionFind::new(self.vertex_count);
        for bundle in &self.bundles {
            let [a, b] = bundle.ends.map(|end| groups.find(end as usize));
            let would_join_pair = a + b == 1;
            if would_join_pair {
                self.weight *= bundle.stays_failed;
            } else if a != b && random.random::<f64>() >= bundle.stays_failed {
                groups.union(a, b);
            }
        }
        self.contract(&mut groups);
    }

    /// Makes each group one vertex, and drops the edges inside the groups.
    fn contract(&mut self, groups: &mut UnionFind) {
        let mut new_numbers = vec![0; self.vertex_count];
        let mut group_count = 0;
        for vertex in 0..self.vertex_count {
            let leader = groups.find(vertex);
            if leader == vertex {
                new_numbers[vertex] = group_count;
                group_count += 1;
            } else {
                new_numbers[vertex] = new_numbers[leader];
            }
        }
        self.vertex_count = group_count as usize;
        self.bundles.retain_mut(|bundle| {
            let [a, b]: [u32; 2] = bundle.ends.map(|end| new_numbers[end as usize]);
            bundle.ends = [a.min(b), a.max(b)];
            a != b
        });

        // Merging parallel bundles takes a sort, which pays only once there are many.
        if self.bundles.len() > 2 * self.vertex_count {
            self.bundles.sort_by_key(|bundle| bundle.ends);
            self.bundles.dedup_by(|later, kept| {
                let is_parallel = later.ends == kept.ends;
                if is_parallel {
                    kept.stays_failed *= later.stays_failed;
                    kept.cut_weight += later.cut_weight;
                }
                is_parallel
            });
        }
    }

    /// The weight of the failed minimal cut that lies nearest to vertex 1. It is made of that
    /// vertex's edges to everything that vertex 0 has a path to without passing through it.
    fn nearest_cut_weight(&self) -> Weight {
        let ends = self
            .bundles
            .iter()
            .map(|bundle| (bundle.ends[0] as usize, bundle.ends[1] as usize));
        let adjacency = Adjacency::new(self.vertex_count, ends);
        let mut seen = vec![false; self.vertex_count];
        seen[1] = true;
        adjacency.breadth_first(0, &mut seen);
        adjacency
            .arcs(1)
            .filter(|&(other, _)| seen[other])
            .map(|(_, bundle)| self.bundles[bundle].cut_weight)
            .sum()
    }
}
