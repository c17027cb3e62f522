//! Multilevel splitting on the growing cluster, with importance sampling.
//!
//! A particle grows the source's cluster, always trying the vertex that is nearest to the target. Each try is tilted
//! towards the outcome that helps, and the particle's weight corrects for that. Each time the particles have come a
//! level nearer, the promising ones are copied and the others dropped. The mean weight at the target is an unbiased
//! estimate of the proximity, however good or bad the guide is, and independent runs give its interval.

use rand::Rng;

use crate::oracle::methods::bounds::{cut_distances, route_distances};
use crate::oracle::methods::runs::{BATCH, mean_and_margin, resampled};
use crate::oracle::methods::wide_float::{Number, SAFE_DISTANCE, WideFloat};
use crate::oracle::structure::subgraph::Subgraph;
use crate::oracle::{Basis, Estimate, Seed};
use crate::parallel;

/// How much nearer, in −ln proximity, each level is.
const LEVEL: f64 = 1.0;
/// The share of tries that ignore the guide. It bounds the weight of an outcome that the guide underrates.
const CAUTION: f64 = 0.15;
/// How many of a frontier's best vertices count towards its promise.
const HORIZON: usize = 8;
/// Nor do those behind edges that all fail less often than this.
const NEGLIGIBLE: f64 = 0.02;
/// An estimate that is wanted no closer than this may rest on one batch of runs.
const ROUGH: f64 = 0.15;
/// A run has this many particles for each hop between the pair, within these limits, where the work allows.
const PARTICLES_PER_HOP: u64 = 8;
const PARTICLES: (u64, u64) = (128, 1024);
const FEWEST_PARTICLES: u64 = 32;

/// Estimates the proximity of two connected vertices to within `tolerance` of its value, or until about `work` tries
/// are spent. `distances` guesses how far each vertex is from the target. Also gives the tries spent.
pub fn split(
    subgraph: &Subgraph,
    ends: [usize; 2],
    distances: &[f64],
    tolerance: f64,
    work: u64,
    seed: Seed,
) -> (Estimate, u64) {
    // A weight times a promise can be as small as the square of the least proximity.
    if distances
        .iter()
        .all(|&distance| 2.0 * distance < SAFE_DISTANCE)
    {
        split_in::<f64>(subgraph, ends, distances, tolerance, work, seed)
    } else {
        split_in::<WideFloat>(subgraph, ends, distances, tolerance, work, seed)
    }
}

fn split_in<N: Number>(
    subgraph: &Subgraph,
    [source, target]: [usize; 2],
    distances: &[f64],
    tolerance: f64,
    work: u64,
    seed: Seed,
) -> (Estimate, u64) {
    let guide = SplittingGuide::<N>::new(subgraph, source, target, distances);
    let sure_low = -route_distances(subgraph, &[(target, 0.0)])[source];
    let sure_high = -cut_distances(subgraph, source)[target];
    let hops = u64::from(subgraph.adjacency.hops(source)[target]);
    let affordable = work / (16 * BATCH as u64 * hops);
    let particles = (PARTICLES_PER_HOP * hops)
        .clamp(PARTICLES.0, PARTICLES.1)
        .min(affordable)
        .max(FEWEST_PARTICLES);
    // Setting up costs about as much as four tries for each edge.
    let mut runs: Vec<N> = Vec::new();
    let mut spent: u64 = 4 * subgraph.edges.len() as u64;
    loop {
        let first = runs.len();
        for (weight, tries) in parallel::map(BATCH, |run| {
            guide.run(particles as usize, seed.at((first + run) as u64))
        }) {
            runs.push(weight);
            spent += tries;
        }
        let (mean, margin) = mean_and_margin(&runs);
        if mean.is_zero() && spent >= work {
            return (
                Estimate::within(sure_low, sure_low, sure_high, Basis::Bounds),
                spent,
            );
        }
        if !mean.is_zero()
            && ((margin <= tolerance && runs.len() >= 3 * BATCH)
                || (spent >= work && (runs.len() > BATCH || tolerance > ROUGH)))
        {
            let ln = mean.ln();
            return (
                Estimate::within(ln, ln - margin, ln + margin, Basis::Rare)
                    .clamped(sure_low, sure_high),
                spent,
            );
        }
    }
}

/// An untried way into a vertex: all the undecided edges to it from the cluster, as one.
#[derive(Clone, Copy)]
struct FrontierEdge<N> {
    vertex: u32,
    works: N,
    fails: f64,
}

/// The graph with its vertices numbered by distance from the target, which is vertex 0.
struct SplittingGuide<N> {
    source: usize,
    distances: Vec<f64>,
    /// Each vertex's guessed proximity to the target.
    promise: Vec<N>,
    /// Each vertex's edges, nearest neighbour first.
    edges_in: Vec<Vec<FrontierEdge<N>>>,
}

#[derive(Clone)]
struct Particle<N> {
    cluster: Vec<u64>,
    /// Nearest last.
    frontier: Vec<FrontierEdge<N>>,
    nearest: usize,
    weight: N,
}

impl<N> Particle<N> {
    fn holds(&self, vertex: u32) -> bool {
        self.cluster[vertex as usize / 64] >> (vertex % 64) & 1 == 1
    }
}

impl<N: Number> SplittingGuide<N> {
    fn new(subgraph: &Subgraph, source: usize, target: usize, distances: &[f64]) -> Self {
        let hops = subgraph.adjacency.hops(target);
        let mut order: Vec<usize> = (0..subgraph.vertex_count()).collect();
        order.sort_by(|&a, &b| {
            distances[a]
                .total_cmp(&distances[b])
                .then(hops[a].cmp(&hops[b]))
        });
        let mut ranks = vec![0; order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(rank, &vertex)| ranks[vertex] = rank as u32);
        let edges_of = |&vertex: &usize| {
            let edge_in = |(neighbour, edge): (usize, usize)| {
                let edge = subgraph.edges[edge];
                FrontierEdge {
                    vertex: ranks[neighbour],
                    works: N::from_ln(-edge.length),
                    fails: edge.failure(),
                }
            };
            let mut edges_in: Vec<FrontierEdge<N>> =
                subgraph.adjacency.arcs(vertex).map(edge_in).collect();
            edges_in.sort_by_key(|edge_in| edge_in.vertex);
            edges_in
        };
        Self {
            source: ranks[source] as usize,
            distances: order.iter().map(|&vertex| distances[vertex]).collect(),
            promise: order
                .iter()
                .map(|&vertex| N::from_ln(-distances[vertex]))
                .collect(),
            edges_in: order.iter().map(edges_of).collect(),
        }
    }

    /// One unbiased estimate, and the tries that it took.
    fn run(&self, count: usize, seed: Seed) -> (N, u64) {
        let mut random = seed.rng();
        let mut tries = 0;
        let cluster = vec![0; self.edges_in.len().div_ceil(64)];
        let mut first = Particle {
            cluster,
            frontier: Vec::new(),
            nearest: self.source,
            weight: N::ONE,
        };
        self.enter(&mut first, self.source);
        let mut particles = vec![first; count];
        while let Some(last) = particles
            .iter()
            .map(|particle| particle.nearest)
            .max()
            .filter(|&last| last > 0)
        {
            let goal = self
                .distances
                .partition_point(|&distance| distance <= self.distances[last] - LEVEL)
                .max(1);
            particles.retain_mut(|particle| {
                while particle.nearest >= goal {
                    let Some(edge_in) = particle.frontier.pop() else {
                        return false;
                    };
                    tries += self.try_edge(particle, edge_in, random.random());
                }
                true
            });
            particles = self.resample(particles, count, random.random());
        }
        let total = particles
            .iter()
            .fold(N::ZERO, |sum, particle| sum + particle.weight);
        (total.times(1.0 / count as f64), tries)
    }

    /// Decides one frontier edge by the uniform number `draw`. Returns the work done.
    fn try_edge(&self, particle: &mut Particle<N>, edge_in: FrontierEdge<N>, draw: f64) -> u64 {
        let vertex = edge_in.vertex as usize;
        let if_fails = self.outlook(particle, &[]);
        let if_works = if vertex == 0 {
            N::ONE
        } else {
            self.outlook(particle, &self.edges_in[vertex])
        };
        let open = edge_in.works * if_works;
        let shut = if_fails.times(edge_in.fails);
        let (tilted, plain) = if (open + shut).is_zero() {
            (1.0, 1.0)
        } else {
            ((open / (open + shut)).get(), edge_in.works.get())
        };
        let chance = if shut.is_zero() {
            1.0
        } else {
            (1.0 - CAUTION) * tilted + CAUTION * plain
        };
        if draw >= chance {
            particle.weight = particle.weight.times(edge_in.fails / (1.0 - chance));
            return 1;
        }
        particle.weight = (particle.weight * edge_in.works).times(1.0 / chance);
        self.enter(particle, vertex);
        1 + self.edges_in[vertex].len() as u64 / 4
    }

    fn enter(&self, particle: &mut Particle<N>, vertex: usize) {
        particle.cluster[vertex / 64] |= 1 << (vertex % 64);
        particle.nearest = particle.nearest.min(vertex);
        for &edge_in in self.edges_in[vertex].iter().rev() {
            if particle.holds(edge_in.vertex) {
                continue;
            }
            match particle
                .frontier
                .binary_search_by(|other| edge_in.vertex.cmp(&other.vertex))
            {
                Ok(index) => {
                    let old = &mut particle.frontier[index];
                    old.works = old.works + edge_in.works.times(old.fails);
                    old.fails *= edge_in.fails;
                }
                Err(index) => particle.frontier.insert(index, edge_in),
            }
        }
    }

    /// The expected promise of the best frontier edge that opens, among the frontier and `more`. It is 0 only if there is none.
    fn outlook(&self, particle: &Particle<N>, more: &[FrontierEdge<N>]) -> N {
        let mut old = &particle.frontier[..];
        let mut new = more;
        let mut sum = N::ZERO;
        let mut all_fail = 1.0;
        for _ in 0..HORIZON {
            while new
                .first()
                .is_some_and(|edge_in| particle.holds(edge_in.vertex))
            {
                new = &new[1..];
            }
            let is_nearer = new
                .first()
                .is_some_and(|new| old.last().is_none_or(|old| new.vertex < old.vertex));
            let Some(edge_in) = (if is_nearer {
                new.split_off_first()
            } else {
                old.split_off_last()
            }) else {
                break;
            };
            sum = sum + (edge_in.works * self.promise[edge_in.vertex as usize]).times(all_fail);
            all_fail *= edge_in.fails;
            if all_fail < NEGLIGIBLE {
                break;
            }
        }
        sum
    }

    /// Resamples in proportion to weight times outlook.
    fn resample(&self, particles: Vec<Particle<N>>, count: usize, draw: f64) -> Vec<Particle<N>> {
        let outlook = |particle: &Particle<N>| {
            if particle.nearest == 0 {
                N::ONE
            } else {
                self.outlook(particle, &[])
            }
        };
        let worths: Vec<N> = particles
            .iter()
            .map(|particle| particle.weight * outlook(particle))
            .collect();
        resampled(particles, &worths, count, draw, |particle, by| {
            particle.weight = particle.weight.times(by)
        })
    }
}
