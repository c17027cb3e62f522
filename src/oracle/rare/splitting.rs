//! Multilevel splitting on the growing cluster, with importance sampling.
//!
//! A particle grows the source's cluster, always trying the vertex that is nearest to the target. Each try is tilted
//! towards the outcome that helps, and the particle's weight corrects for that. Each time the particles have come a
//! level nearer, the promising ones are copied and the others dropped. The mean weight at the target is an unbiased
//! estimate of the proximity, however good or bad the guide is, and independent runs give its interval.

use rand::Rng;

use crate::oracle::bounds::{cut_distances, route_distances};
use crate::oracle::estimate::Z;
use crate::oracle::number::{Number, SAFE_DISTANCE, Tiny};
use crate::oracle::piece::Piece;
use crate::oracle::{Basis, Estimate, Seed};
use crate::parallel;

/// How much nearer, in −ln proximity, each level is.
const LEVEL: f64 = 1.0;
/// The share of tries that ignore the guide. It bounds the weight of an outcome that the guide underrates.
const CAUTION: f64 = 0.15;
/// How many of a frontier's best vertices count towards its promise.
const HORIZON: usize = 8;
/// Runs are added this many at a time.
const BATCH: usize = 8;

/// Estimates the proximity of two connected vertices to within `tolerance` of its value, or until about `work` tries
/// are spent.
pub fn split(piece: &Piece, source: usize, target: usize, tolerance: f64, work: u64, seed: Seed) -> Estimate {
    let distances = route_distances(piece, &[(target, 0.0)]);
    // A weight times a promise can be as small as the square of the least proximity.
    if distances.iter().all(|&distance| 2.0 * distance < SAFE_DISTANCE) {
        estimate(&Guide::<f64>::new(piece, source, target, &distances), piece, [source, target], tolerance, work, seed)
    } else {
        estimate(&Guide::<Tiny>::new(piece, source, target, &distances), piece, [source, target], tolerance, work, seed)
    }
}

fn estimate<N: Number>(
    guide: &Guide<N>,
    piece: &Piece,
    [source, target]: [usize; 2],
    tolerance: f64,
    work: u64,
    seed: Seed,
) -> Estimate {
    let (sure_low, sure_high) = (-guide.distances[guide.source], -cut_distances(piece, source)[target]);
    let hops = u64::from(piece.adjacency.hops(source)[target]);
    let particles = (8 * hops).clamp(128, 1024).min(work / (16 * BATCH as u64 * hops)).max(32) as usize;
    let (mut runs, mut spent): (Vec<N>, u64) = (Vec::new(), 0);
    loop {
        let first = runs.len();
        for (weight, tries) in parallel::map(BATCH, |run| guide.run(particles, seed.at((first + run) as u64))) {
            runs.push(weight);
            spent += tries;
        }
        let count = runs.len() as f64;
        let mean = runs.iter().fold(N::ZERO, |sum, &run| sum + run).times(1.0 / count);
        if mean.is_zero() {
            if spent < work {
                continue;
            }
            return Estimate::within(sure_low, sure_low, sure_high, Basis::Bounds);
        }
        let squares: f64 = runs.iter().map(|&run| (run / mean).get() - 1.0).map(|gap| gap * gap).sum();
        // The runs are skewed and their spread is itself estimated, so few runs get a wider margin than Student's.
        let margin = (Z + 8.0 / count) * libm::sqrt(squares / (count - 1.0) / count) + 1e-9;
        if (margin <= tolerance && runs.len() >= 3 * BATCH) || spent >= work {
            let ln = mean.ln();
            let estimate = Estimate::within(ln, ln - margin, ln + margin, Basis::Rare);
            return estimate.clamped(sure_low, sure_high);
        }
    }
}

/// An untried way into a vertex: all the undecided edges to it from the cluster, as one.
#[derive(Clone, Copy)]
struct Door<N> {
    vertex: u32,
    opens: N,
    stays_shut: f64,
}

/// The graph with its vertices numbered by distance from the target, which is vertex 0.
struct Guide<N> {
    source: usize,
    distances: Vec<f64>,
    /// Each vertex's guessed proximity to the target.
    promise: Vec<N>,
    /// Each vertex's edges, nearest neighbour first.
    doors: Vec<Vec<Door<N>>>,
}

#[derive(Clone)]
struct Particle<N> {
    cluster: Vec<u64>,
    /// Nearest last.
    frontier: Vec<Door<N>>,
    nearest: usize,
    weight: N,
}

impl<N> Particle<N> {
    fn holds(&self, vertex: u32) -> bool {
        self.cluster[vertex as usize / 64] >> (vertex % 64) & 1 == 1
    }
}

impl<N: Number> Guide<N> {
    fn new(piece: &Piece, source: usize, target: usize, distances: &[f64]) -> Self {
        let hops = piece.adjacency.hops(target);
        let mut order: Vec<usize> = (0..piece.vertex_count()).collect();
        order.sort_by(|&a, &b| distances[a].total_cmp(&distances[b]).then(hops[a].cmp(&hops[b])));
        let mut ranks = vec![0; order.len()];
        order.iter().enumerate().for_each(|(rank, &vertex)| ranks[vertex] = rank as u32);
        let doors_of = |&vertex: &usize| {
            let door = |(neighbour, edge): (usize, usize)| {
                let span = piece.spans[edge];
                Door { vertex: ranks[neighbour], opens: N::from_ln(-span.length), stays_shut: span.failure() }
            };
            let mut doors: Vec<Door<N>> = piece.adjacency.arcs(vertex).map(door).collect();
            doors.sort_by_key(|door| door.vertex);
            doors
        };
        Self {
            source: ranks[source] as usize,
            distances: order.iter().map(|&vertex| distances[vertex]).collect(),
            promise: order.iter().map(|&vertex| N::from_ln(-distances[vertex])).collect(),
            doors: order.iter().map(doors_of).collect(),
        }
    }

    /// One unbiased estimate, and the tries that it took.
    fn run(&self, count: usize, seed: Seed) -> (N, u64) {
        let (mut random, mut tries) = (seed.rng(), 0);
        let cluster = vec![0; self.doors.len().div_ceil(64)];
        let mut first = Particle { cluster, frontier: Vec::new(), nearest: self.source, weight: N::ONE };
        self.enter(&mut first, self.source);
        let mut particles = vec![first; count];
        while let Some(last) = particles.iter().map(|particle| particle.nearest).max().filter(|&last| last > 0) {
            let goal = self.distances.partition_point(|&distance| distance <= self.distances[last] - LEVEL).max(1);
            particles.retain_mut(|particle| {
                while particle.nearest >= goal {
                    let Some(door) = particle.frontier.pop() else { return false };
                    tries += self.try_door(particle, door, random.random());
                }
                true
            });
            particles = self.resample(particles, count, random.random());
        }
        let total = particles.iter().fold(N::ZERO, |sum, particle| sum + particle.weight);
        (total.times(1.0 / count as f64), tries)
    }

    /// Decides one door by the uniform number `draw`. Returns the work done.
    fn try_door(&self, particle: &mut Particle<N>, door: Door<N>, draw: f64) -> u64 {
        let vertex = door.vertex as usize;
        let if_shut = self.outlook(particle, &[]);
        let if_open = if vertex == 0 { N::ONE } else { self.outlook(particle, &self.doors[vertex]) };
        let (open, shut) = (door.opens * if_open, if_shut.times(door.stays_shut));
        let (tilted, plain) =
            if (open + shut).is_zero() { (1.0, 1.0) } else { ((open / (open + shut)).get(), door.opens.get()) };
        let chance = if shut.is_zero() { 1.0 } else { (1.0 - CAUTION) * tilted + CAUTION * plain };
        if draw >= chance {
            particle.weight = particle.weight.times(door.stays_shut / (1.0 - chance));
            return 1;
        }
        particle.weight = (particle.weight * door.opens).times(1.0 / chance);
        self.enter(particle, vertex);
        1 + self.doors[vertex].len() as u64 / 4
    }

    fn enter(&self, particle: &mut Particle<N>, vertex: usize) {
        particle.cluster[vertex / 64] |= 1 << (vertex % 64);
        particle.nearest = particle.nearest.min(vertex);
        for &door in self.doors[vertex].iter().rev() {
            if particle.holds(door.vertex) {
                continue;
            }
            match particle.frontier.binary_search_by(|other| door.vertex.cmp(&other.vertex)) {
                Ok(index) => {
                    let old = &mut particle.frontier[index];
                    old.opens = old.opens + door.opens.times(old.stays_shut);
                    old.stays_shut *= door.stays_shut;
                }
                Err(index) => particle.frontier.insert(index, door),
            }
        }
    }

    /// The expected promise of the best door that opens, among the frontier and `more`. It is 0 only if there is none.
    fn outlook(&self, particle: &Particle<N>, more: &[Door<N>]) -> N {
        let mut old = particle.frontier.iter().rev().peekable();
        let mut new = more.iter().filter(|door| !particle.holds(door.vertex)).peekable();
        let (mut sum, mut all_shut) = (N::ZERO, 1.0);
        for _ in 0..HORIZON {
            let nearer = new.next_if(|door| old.peek().is_none_or(|other| door.vertex < other.vertex));
            let Some(door) = nearer.or_else(|| old.next()) else { break };
            sum = sum + (door.opens * self.promise[door.vertex as usize]).times(all_shut);
            all_shut *= door.stays_shut;
            if all_shut < 1e-3 {
                break;
            }
        }
        sum
    }

    /// Systematic resampling in proportion to weight times outlook, when those have grown uneven.
    fn resample(&self, particles: Vec<Particle<N>>, count: usize, draw: f64) -> Vec<Particle<N>> {
        let outlook = |particle: &Particle<N>| if particle.nearest == 0 { N::ONE } else { self.outlook(particle, &[]) };
        let worths: Vec<N> = particles.iter().map(|particle| particle.weight * outlook(particle)).collect();
        let total = worths.iter().fold(N::ZERO, |sum, &worth| sum + worth);
        if total.is_zero() {
            return Vec::new();
        }
        let shares: Vec<f64> = worths.iter().map(|&worth| (worth / total).get() * count as f64).collect();
        if shares.iter().map(|share| share * share).sum::<f64>() < 1.3 * count as f64 {
            return particles;
        }
        let (mut next, mut position) = (Vec::with_capacity(count + 1), draw);
        for (mut particle, share) in particles.into_iter().zip(shares) {
            let copies = (position + share) as usize - position as usize;
            position += share;
            if copies > 0 {
                particle.weight = particle.weight.times(1.0 / share);
                next.extend(std::iter::repeat_n(particle, copies));
            }
        }
        next
    }
}
