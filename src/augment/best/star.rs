//! A star for a graph in which proximities fade with every step, so that a new edge serves only the vertices near it.
//!
//! The best plan there is about a solution of k-centre: a hub and k other centres, joined to it, that bring each
//! vertex's *leg* to the hub as near as can be. Moving one edge at a time gets stuck on that problem. What works is
//! vertex weighting: aim just beyond the best leg so far, swap one centre for another to lower
//! the weighted shortfall, and raise the weight of each vertex that still falls short.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::SearchInput;
use super::scorer::lesser;
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::{SearchOracle, Seed};
use crate::random::below;
use crate::stop;

/// Where most vertices are nearer than this to a well-connected one, one end serves them all, and the model says nothing.
const FADING: f64 = 1.0;
/// The most that k² × vertices may be, which is what the first choice of centres costs.
const MOST_SETUP: u64 = 200_000_000;
/// How often the search looks at all vertices, to weigh the worst served ones from then on.
const LOOKS: usize = 24;
/// The most vertices that may be centres. A larger graph has a random choice of them.
const MOST_SITES: usize = 3000;
/// How many sites are tried for one swap.
const TRIES: usize = 24;
/// Before this share of the swaps, another centre becomes the hub.
const NEW_HUBS: f64 = 0.01;
/// The goal is this many times the best leg's proximity.
const AIM: f32 = 1.04;
/// Rows may take this share of the work.
const ROW_SHARE: f64 = 0.6;
/// Proximities are kept as multiples of the best leg's, up to this, so that they fit a float.
const MOST_LN: f64 = 60.0;

/// Whether proximities fade here, the budget is small beside the graph, and any pair may be joined.
pub fn applies(
    SearchInput {
        problem,
        search_oracle,
        ..
    }: SearchInput<'_>,
) -> bool {
    let count = problem.graph().vertex_count();
    let budget = problem.max_edges();
    let is_sparse = budget <= count / 4 && (budget as u64).pow(2) * count as u64 <= MOST_SETUP;
    is_sparse && !problem.is_restricted() && search_oracle.median_distance() >= FADING
}

/// The star, from a first guess at its `hub`, and the vertices that it serves worst; `None` if it may not be built.
pub fn search(
    problem: &Problem,
    search_oracle: &SearchOracle,
    hub: VertexId,
    work: u64,
    seed: Seed,
) -> Option<(Vec<Edge>, Vec<VertexId>)> {
    let graph = problem.graph();
    let mut random = seed.rng();
    let model = LegModel {
        search_oracle,
        length: -libm::log(problem.candidates().range()?.1),
    };
    let mut centres = vec![hub];
    while centres.len() <= problem.max_edges() {
        centres.push(
            model
                .worst_served(&centres)
                .1
                .into_iter()
                .find(|vertex| !centres.contains(vertex))?,
        );
    }
    let mut others: Vec<VertexId> = graph
        .vertex_ids()
        .filter(|vertex| !centres.contains(vertex))
        .collect();
    others.shuffle(&mut random);
    let sites: Vec<VertexId> = centres
        .iter()
        .chain(others.iter().take(MOST_SITES))
        .copied()
        .collect();
    let first_free = usize::from(problem.sources().single().is_some());
    let strength = libm::exp(-model.length) as f32;
    let mut cover = WeightedCover::new(sites.len(), centres.len(), first_free, strength, random);
    let mut demands = Vec::new();
    let mut best = (f64::INFINITY, centres.clone(), Vec::new());
    let mut rows_left = (ROW_SHARE * work as f64) as usize / search_oracle.row_work();
    for look in 0..=LOOKS {
        let (leg, worst) = model.worst_served(&centres);
        let fresh = worst.iter().filter(|vertex| !demands.contains(*vertex));
        let fresh: Vec<VertexId> = fresh
            .take((centres.len() + 4).min(rows_left / 6 + 2))
            .copied()
            .collect();
        rows_left = rows_left.saturating_sub(fresh.len() + centres.len() / 2);
        if leg < best.0 || look == 0 {
            best = (leg, centres, worst);
        }
        if look == LOOKS {
            break;
        }
        for &vertex in &fresh {
            let row = search_oracle.row(vertex);
            cover.weigh(sites.iter().map(|site| row[site.index()] as f32));
        }
        demands.extend(fresh);
        let swaps = ((1.0 - ROW_SHARE) * work as f64) as usize / LOOKS;
        centres = cover
            .improve(best.0.min(1e6), swaps)
            .into_iter()
            .map(|site| sites[site])
            .collect();
    }
    let (_, centres, mut worst) = best;
    worst.truncate(3 * centres.len());
    let mut star: Vec<Edge> = Vec::new();
    for &centre in &centres[1..] {
        // A centre that has an edge to the hub already gives way to a neighbour.
        let mut near = [centre]
            .into_iter()
            .chain(graph.neighbours(centre))
            .chain(worst.iter().copied());
        star.push(near.find_map(|end| {
            problem
                .candidate(centres[0], end)
                .filter(|edge| !star.contains(edge))
        })?);
    }
    Some((star, worst))
}

/// A vertex's proximity to the hub is taken to be its own, plus that by way of each centre and its edge.
struct LegModel<'a> {
    search_oracle: &'a SearchOracle,
    /// Of a new edge.
    length: f64,
}

impl LegModel<'_> {
    /// The longest leg, and the vertices whose legs are no shorter than their neighbours', the longest first.
    fn worst_served(&self, centres: &[VertexId]) -> (f64, Vec<VertexId>) {
        let graph = self.search_oracle.graph();
        let mut legs = self.search_oracle.row(centres[0]).to_vec();
        for &centre in &centres[1..] {
            for (leg, distance) in legs.iter_mut().zip(&*self.search_oracle.row(centre)) {
                let near = leg.min(distance + self.length);
                let far = leg.max(distance + self.length);
                *leg = if far - near < 8.0 {
                    near - libm::log1p(libm::exp(near - far))
                } else {
                    near
                };
            }
        }
        let is_peak = |vertex: &VertexId| {
            graph
                .neighbours(*vertex)
                .all(|it| legs[it.index()] <= legs[vertex.index()])
        };
        let mut peaks: Vec<VertexId> = graph.vertex_ids().filter(is_peak).collect();
        peaks.sort_by(|a, b| legs[b.index()].total_cmp(&legs[a.index()]));
        (legs[peaks[0].index()], peaks)
    }
}

/// Centres among numbered sites, and the *demands*: the vertices that are weighed.
struct WeightedCover {
    /// For each site, its distance to each demand.
    distances: Vec<Vec<f32>>,
    /// The same as proximities, as multiples of the one at the distance `unit`.
    proximities: Vec<Vec<f32>>,
    unit: f64,
    weights: Vec<f32>,
    /// The hub first.
    centres: Vec<usize>,
    /// The centres before this one stay where they are.
    first_free: usize,
    /// A new edge's probability.
    strength: f32,
    random: Xoshiro256PlusPlus,
}

impl WeightedCover {
    fn new(
        sites: usize,
        centres: usize,
        first_free: usize,
        strength: f32,
        random: Xoshiro256PlusPlus,
    ) -> Self {
        let distances = vec![Vec::new(); sites];
        let proximities = vec![Vec::new(); sites];
        let centres = (0..centres).collect();
        let weights = Vec::new();
        Self {
            distances,
            proximities,
            unit: f64::INFINITY,
            weights,
            centres,
            first_free,
            strength,
            random,
        }
    }

    /// Adds a demand, given its distance to each site.
    fn weigh(&mut self, distances: impl Iterator<Item = f32>) {
        self.distances
            .iter_mut()
            .zip(distances)
            .for_each(|(site, distance)| site.push(distance));
        self.weights
            .push((self.weights.iter().sum::<f32>() / self.weights.len() as f32).max(1.0));
    }

    fn strength_of(&self, centre: usize) -> f32 {
        if centre == 0 { 1.0 } else { self.strength }
    }

    /// Swaps centres for about `work`, aiming beyond the distance `leg`. Gives the centres that served the demands best.
    fn improve(&mut self, leg: f64, work: usize) -> Vec<usize> {
        if self.unit - leg > MOST_LN / 4.0 {
            self.unit = leg;
            self.proximities.iter_mut().for_each(Vec::clear);
        }
        for (known, distances) in self.proximities.iter_mut().zip(&self.distances) {
            let proximity =
                |&distance: &f32| libm::expf((self.unit - f64::from(distance)).min(MOST_LN) as f32);
            known.extend(distances[known.len()..].iter().map(proximity));
        }
        let mut goal = AIM * libm::exp(self.unit - leg) as f32;
        let mut best = (0.0, self.centres.clone());
        let mut served = vec![0.0; self.weights.len()];
        let mut last = usize::MAX;
        let cost = self.weights.len() * (self.centres.len() + 2 * TRIES) / 8
            + self.distances.len() / 6
            + 100;
        for _ in 0..work / cost + 2 {
            stop::check();
            if self.first_free == 0 && self.random.random_bool(NEW_HUBS) {
                let other = below(&mut self.random, self.centres.len());
                self.centres.swap(0, other);
            }
            served.fill(0.0);
            for (centre, &site) in self.centres.iter().enumerate() {
                let strength = self.strength_of(centre);
                served
                    .iter_mut()
                    .zip(&self.proximities[site])
                    .for_each(|(sum, it)| *sum += lesser(strength * it, 4.0 * goal));
            }
            let least = served.iter().copied().fold(f32::INFINITY, lesser);
            if least > best.0 {
                best = (least, self.centres.clone());
            }
            let short: Vec<usize> = (0..served.len())
                .filter(|&demand| served[demand] < goal)
                .collect();
            short.iter().for_each(|&demand| self.weights[demand] += 1.0);
            match short.choose(&mut self.random) {
                Some(&demand) => last = self.swap(demand, &served, goal, last),
                None => goal = lesser(AIM * least, libm::exp(MOST_LN) as f32),
            }
        }
        best.1
    }

    /// Moves a centre, but not `last`, to a site that helps `demand`, so that the least weighted shortfall from `goal`
    /// is left. Gives the centre.
    fn swap(&mut self, demand: usize, served: &[f32], goal: f32, last: usize) -> usize {
        let helps =
            |site: &usize| self.proximities[*site][demand] > goal - served[demand].min(0.7 * goal);
        let mut sites: Vec<usize> = (0..self.proximities.len()).filter(helps).collect();
        sites.retain(|site| !self.centres.contains(site));
        if sites.is_empty() {
            let nearer = |a: &usize, b: &usize| {
                self.distances[*a][demand].total_cmp(&self.distances[*b][demand])
            };
            sites.extend(
                (0..self.distances.len())
                    .min_by(nearer)
                    .filter(|site| !self.centres.contains(site)),
            );
        }
        let sites: Vec<usize> = (0..TRIES.min(sites.len()))
            .map(|_| sites.swap_remove(below(&mut self.random, sites.len())))
            .collect();
        let mut best = (f32::INFINITY, last, None);
        let is_alone = self.centres.len() - self.first_free == 1;
        for centre in
            (self.first_free..self.centres.len()).filter(|&centre| centre != last || is_alone)
        {
            let strength = self.strength_of(centre);
            let own = &self.proximities[self.centres[centre]];
            let lacks = served
                .iter()
                .zip(own)
                .map(|(sum, own)| goal - (sum - lesser(strength * own, 4.0 * goal)));
            let lacks: Vec<(usize, f32)> =
                lacks.enumerate().filter(|(_, lack)| *lack > 0.0).collect();
            for &site in &sites {
                let left = |&(demand, lack): &(usize, f32)| {
                    self.weights[demand]
                        * (lack - lesser(lack, strength * self.proximities[site][demand]))
                };
                let shortfall: f32 = lacks.iter().map(left).sum();
                if shortfall < best.0 {
                    best = (shortfall, centre, Some(site));
                }
            }
        }
        best.2
            .into_iter()
            .for_each(|site| self.centres[best.1] = site);
        best.1
    }
}
