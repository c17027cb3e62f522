//! Multilevel splitting with importance sampling, on the growing cluster of the source.
//!
//! A *particle* is a partly decided world: the set of vertices that the source is known to reach
//! (its *cluster*), and the undecided edges that leave that set (its *frontier*). It grows by
//! deciding the frontier edge that leads nearest to the target, according to the guide.
//!
//! - **Importance sampling.** Each edge is drawn with a chance that is tilted towards the outcome
//!   that helps. The particle's weight is multiplied by the likelihood ratio, which corrects for
//!   it.
//! - **Splitting.** Each time all the particles have come one level nearer to the target, they are
//!   resampled if their scores have become uneven: promising ones are copied and the others are
//!   dropped.
//!
//! In one run, the mean weight that arrives at the target is an unbiased estimate of the proximity.
//! That holds for any guide that is finite everywhere and least at the target; a poor one only
//! raises the variance. Independent runs give the interval, and stop once it is narrow enough.
//!
//! Work is counted in *tries*. One try decides one edge for one particle.

use rand::Rng;

use crate::oracle::estimate::{Basis, Estimate};
use crate::oracle::methods::Accuracy;
use crate::oracle::methods::runs::{RUNS_PER_BATCH, mean_and_margin, resampled};
use crate::oracle::methods::wide_float::{Number, SAFE_DISTANCE, WideFloat};
use crate::oracle::seed::Seed;
use crate::oracle::structure::subgraph::Subgraph;
use crate::parallel;

/// The distance, −ln proximity, from one level to the next.
const LEVEL_SPACING: f64 = 1.0;
/// The share of each draw that uses the edge's true probability and ignores the guide. It bounds
/// the likelihood ratio of an outcome that the guide underrates (defensive importance sampling).
const DEFENSIVE_MIXTURE_WEIGHT: f64 = 0.15;
/// A particle's chance of arriving is guessed from at most this many of its best frontier edges.
const LOOKAHEAD_EDGES: usize = 8;
/// The guess also stops once the chance that all the better edges fail is below this.
const LOOKAHEAD_CUTOFF: f64 = 0.02;
/// With a tolerance above this, one batch of runs is enough once the work is spent.
const SINGLE_BATCH_TOLERANCE: f64 = 0.15;
/// A run has this many particles for each hop between the pair, within the next two limits.
const PARTICLES_PER_HOP: u64 = 8;
const USUAL_MIN_PARTICLES: u64 = 128;
const MAX_PARTICLES: u64 = 1024;
/// Where work is short, a run may have as few particles as this.
const MIN_PARTICLES: u64 = 32;
/// Setting up costs about as much as this many tries for each edge.
const SETUP_TRIES_PER_EDGE: u64 = 4;
/// Vertices are renumbered by their distance from the target, so the target has this number.
const TARGET: usize = 0;

/// Estimates the proximity of two connected vertices. `guide` guesses each vertex's distance from
/// the target. The estimate is `None` if no particle arrived. Also gives the tries spent.
pub fn split(
    subgraph: &Subgraph,
    ends: [usize; 2],
    guide: &[f64],
    accuracy: Accuracy,
    seed: Seed,
) -> (Option<Estimate>, u64) {
    // A weight times a guessed proximity can be as small as the square of the least proximity.
    if guide.iter().all(|&distance| 2.0 * distance < SAFE_DISTANCE) {
        split_in::<f64>(subgraph, ends, guide, accuracy, seed)
    } else {
        split_in::<WideFloat>(subgraph, ends, guide, accuracy, seed)
    }
}

/// [`split`], with weights of type `N`.
fn split_in<N: Number>(
    subgraph: &Subgraph,
    [source, target]: [usize; 2],
    guide: &[f64],
    Accuracy { tolerance, work }: Accuracy,
    seed: Seed,
) -> (Option<Estimate>, u64) {
    let graph = GuidedGraph::<N>::new(subgraph, source, target, guide);
    let hops = u64::from(subgraph.adjacency.hops(source)[target]);
    // A particle takes a few tries for each hop, and the work must last for several batches.
    let affordable_particles = work / (16 * RUNS_PER_BATCH as u64 * hops);
    let particle_count = (PARTICLES_PER_HOP * hops)
        .clamp(USUAL_MIN_PARTICLES, MAX_PARTICLES)
        .min(affordable_particles)
        .max(MIN_PARTICLES) as usize;

    let mut runs: Vec<N> = Vec::new();
    let mut tries = SETUP_TRIES_PER_EDGE * subgraph.edges.len() as u64;
    loop {
        let first_run = runs.len();
        let batch = parallel::map(RUNS_PER_BATCH, |run| {
            graph.run(particle_count, seed.at((first_run + run) as u64))
        });
        for (estimate, run_tries) in batch {
            runs.push(estimate);
            tries += run_tries;
        }

        let (mean, margin) = mean_and_margin(&runs);
        let is_out_of_work = tries >= work;
        if mean.is_zero() {
            if is_out_of_work {
                return (None, tries);
            }
            continue;
        }
        // A margin from only a few runs is too noisy to stop on.
        let is_precise = margin <= tolerance && runs.len() >= 3 * RUNS_PER_BATCH;
        let has_enough_runs = runs.len() > RUNS_PER_BATCH || tolerance > SINGLE_BATCH_TOLERANCE;
        if is_precise || (is_out_of_work && has_enough_runs) {
            let ln = mean.ln();
            return (
                Some(Estimate::within(ln, ln - margin, ln + margin, Basis::Rare)),
                tries,
            );
        }
    }
}

/// All the undecided edges from a cluster to one vertex outside it, merged into one edge.
#[derive(Clone, Copy)]
struct FrontierEdge<N> {
    vertex: u32,
    /// The chance that at least one of them works, and the chance that all fail.
    works: N,
    fails: f64,
}

/// The graph, with its vertices numbered in the order of their guessed distance from the target.
struct GuidedGraph<N> {
    source: usize,
    /// Each vertex's guessed distance from the target, in rising order.
    distances: Vec<f64>,
    /// The same guesses as proximities.
    proximities: Vec<N>,
    /// Each vertex's edges, the one that leads nearest to the target first.
    edges: Vec<Vec<FrontierEdge<N>>>,
}

#[derive(Clone)]
struct Particle<N> {
    /// A bit for each vertex that the source is known to reach.
    cluster: Vec<u64>,
    /// Sorted so that the edge that leads nearest to the target is last.
    frontier: Vec<FrontierEdge<N>>,
    /// The vertex of the cluster that is nearest to the target.
    nearest: usize,
    /// The product of the likelihood ratios of its draws, and of the corrections for resampling.
    weight: N,
}

impl<N> Particle<N> {
    fn has_reached(&self, vertex: u32) -> bool {
        self.cluster[vertex as usize / 64] >> (vertex % 64) & 1 == 1
    }
}

impl<N: Number> GuidedGraph<N> {
    fn new(subgraph: &Subgraph, source: usize, target: usize, guide: &[f64]) -> Self {
        // Hops break ties, so that the target comes first even among vertices at distance 0.
        let hops = subgraph.adjacency.hops(target);
        let mut order: Vec<usize> = (0..subgraph.vertex_count()).collect();
        order.sort_by(|&a, &b| guide[a].total_cmp(&guide[b]).then(hops[a].cmp(&hops[b])));
        let mut new_numbers = vec![0; order.len()];
        for (number, &vertex) in order.iter().enumerate() {
            new_numbers[vertex] = number as u32;
        }

        let mut edges = Vec::with_capacity(order.len());
        for &vertex in &order {
            let mut own_edges: Vec<FrontierEdge<N>> = subgraph
                .adjacency
                .arcs(vertex)
                .map(|(neighbour, edge)| FrontierEdge {
                    vertex: new_numbers[neighbour],
                    works: N::from_ln(-subgraph.edges[edge].distance),
                    fails: subgraph.edges[edge].failure(),
                })
                .collect();
            own_edges.sort_by_key(|edge| edge.vertex);
            edges.push(own_edges);
        }
        let distances: Vec<f64> = order.iter().map(|&vertex| guide[vertex]).collect();
        Self {
            source: new_numbers[source] as usize,
            proximities: distances
                .iter()
                .map(|&distance| N::from_ln(-distance))
                .collect(),
            distances,
            edges,
        }
    }

    /// One unbiased estimate of the proximity, and the tries that it took.
    fn run(&self, particle_count: usize, seed: Seed) -> (N, u64) {
        let mut random = seed.rng();
        let mut tries = 0;
        let mut start = Particle {
            cluster: vec![0; self.edges.len().div_ceil(64)],
            frontier: Vec::new(),
            nearest: self.source,
            weight: N::ONE,
        };
        self.add_to_cluster(&mut start, self.source);
        let mut particles = vec![start; particle_count];

        while let Some(hindmost) = particles.iter().map(|particle| particle.nearest).max()
            && hindmost != TARGET
        {
            // The next level holds the vertices numbered below `level_end`, and always the target.
            let level_distance = self.distances[hindmost] - LEVEL_SPACING;
            let level_end = self
                .distances
                .partition_point(|&distance| distance <= level_distance)
                .max(TARGET + 1);
            // Grow each particle into that level. One whose frontier runs out has failed.
            particles.retain_mut(|particle| {
                while particle.nearest >= level_end {
                    let Some(edge) = particle.frontier.pop() else {
                        return false;
                    };
                    tries += self.decide_edge(particle, edge, random.random());
                }
                true
            });
            particles = self.resample(particles, particle_count, random.random());
        }
        let arrived_weight = particles
            .iter()
            .fold(N::ZERO, |sum, particle| sum + particle.weight);
        (arrived_weight.times(1.0 / particle_count as f64), tries)
    }

    /// Decides whether `edge`, just taken off the frontier, works. `uniform` is a random number in
    /// [0, 1). Returns the work done, in tries.
    fn decide_edge(&self, particle: &mut Particle<N>, edge: FrontierEdge<N>, uniform: f64) -> u64 {
        let vertex = edge.vertex as usize;
        let arrival_if_fails = self.guess_arrival(particle, &[]);
        let arrival_if_works = if vertex == TARGET {
            N::ONE
        } else {
            self.guess_arrival(particle, &self.edges[vertex])
        };

        // The ideal proposal is the chance that the edge works, given that the particle arrives.
        // Bayes's rule gives it from the two guesses.
        let works_and_arrives = edge.works * arrival_if_works;
        let fails_and_arrives = arrival_if_fails.times(edge.fails);
        let proposal = if fails_and_arrives.is_zero() {
            // No world in which the edge fails can count, so none needs to be drawn.
            1.0
        } else {
            let ideal = (works_and_arrives / (works_and_arrives + fails_and_arrives)).get();
            (1.0 - DEFENSIVE_MIXTURE_WEIGHT) * ideal + DEFENSIVE_MIXTURE_WEIGHT * edge.works.get()
        };

        if uniform >= proposal {
            particle.weight = particle.weight.times(edge.fails / (1.0 - proposal));
            return 1;
        }
        particle.weight = (particle.weight * edge.works).times(1.0 / proposal);
        self.add_to_cluster(particle, vertex);
        1 + self.edges[vertex].len() as u64 / 4
    }

    /// Adds `vertex` to the cluster, and its edges that leave the cluster to the frontier.
    fn add_to_cluster(&self, particle: &mut Particle<N>, vertex: usize) {
        particle.cluster[vertex / 64] |= 1 << (vertex % 64);
        particle.nearest = particle.nearest.min(vertex);
        for &edge in self.edges[vertex].iter().rev() {
            if particle.has_reached(edge.vertex) {
                continue;
            }
            match particle
                .frontier
                .binary_search_by(|other| edge.vertex.cmp(&other.vertex))
            {
                Ok(index) => {
                    let parallel_edge = &mut particle.frontier[index];
                    parallel_edge.works =
                        parallel_edge.works + edge.works.times(parallel_edge.fails);
                    parallel_edge.fails *= edge.fails;
                }
                Err(index) => particle.frontier.insert(index, edge),
            }
        }
    }

    /// Guesses the chance that the particle arrives, if `extra_edges` were on its frontier too.
    ///
    /// The guess is the expected proximity of the best vertex that a frontier edge turns out to
    /// reach. It is 0 only if no edge is left.
    fn guess_arrival(&self, particle: &Particle<N>, mut extra_edges: &[FrontierEdge<N>]) -> N {
        let mut frontier = &particle.frontier[..];
        let mut guess = N::ZERO;
        let mut better_edges_fail = 1.0;
        // Merge the two sorted lists, the edge that leads nearest to the target first.
        for _ in 0..LOOKAHEAD_EDGES {
            while extra_edges
                .first()
                .is_some_and(|edge| particle.has_reached(edge.vertex))
            {
                extra_edges = &extra_edges[1..];
            }
            let next = match (extra_edges.first(), frontier.last()) {
                (Some(extra), Some(own)) if extra.vertex < own.vertex => {
                    extra_edges.split_off_first()
                }
                (_, Some(_)) => frontier.split_off_last(),
                (_, None) => extra_edges.split_off_first(),
            };
            let Some(edge) = next else {
                break;
            };
            let by_this_edge = edge.works * self.proximities[edge.vertex as usize];
            guess = guess + by_this_edge.times(better_edges_fail);
            better_edges_fail *= edge.fails;
            if better_edges_fail < LOOKAHEAD_CUTOFF {
                break;
            }
        }
        guess
    }

    /// Resamples in proportion to each particle's weight times its guessed chance of arriving.
    fn resample(
        &self,
        particles: Vec<Particle<N>>,
        count: usize,
        uniform: f64,
    ) -> Vec<Particle<N>> {
        let score = |particle: &Particle<N>| {
            let arrival = if particle.nearest == TARGET {
                N::ONE
            } else {
                self.guess_arrival(particle, &[])
            };
            particle.weight * arrival
        };
        let scores: Vec<N> = particles.iter().map(score).collect();
        resampled(particles, &scores, count, uniform, |particle, factor| {
            particle.weight = particle.weight.times(factor);
        })
    }
}
