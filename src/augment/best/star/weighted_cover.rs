//! A local search for k-centre by constraint weighting, as is usual for set cover and satisfiability.
//!
//! Centres stand on numbered *sites*, and serve numbered *clients*. A client's service is the sum of
//! its proximities to the hub by way of each centre. The search sets a goal just above the least
//! service that any choice has given so far. Each step swaps one centre to the site that leaves the
//! least weighted shortfall from the goal, and raises the weight of every client that still falls
//! short. A client that is neglected for long so comes to outweigh the others, which drives the
//! search out of local optima.

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::augment::best::scorers::fast_min;
use crate::random::random_index;
use crate::stop;

/// How many sites are tried for one swap.
const SITES_PER_SWAP: usize = 24;
/// The chance that a step first makes another centre the hub.
const NEW_HUB_CHANCE: f64 = 0.01;
/// The goal is this many times the best service so far.
const GOAL_FACTOR: f32 = 1.04;
/// One centre counts for at most this many goals, so that taking it away again loses no digits.
const MAX_CONTRIBUTION_IN_GOALS: f32 = 4.0;
/// The limit on the logarithm of a scaled proximity, which keeps it within an `f32`.
const MAX_LN_PROXIMITY: f64 = 60.0;

pub struct WeightedCover {
    /// For each site, its distance to each client.
    distances: Vec<Vec<f32>>,
    /// The same as proximities. They can be far below the range of an `f32`, so each is divided by
    /// the proximity at `unit_distance`.
    proximities: Vec<Vec<f32>>,
    unit_distance: f64,
    client_weights: Vec<f32>,
    /// The site of each centre. Centre 0 is the hub.
    centres: Vec<usize>,
    /// Whether the hub is the problem's one source, and so may not move.
    is_hub_fixed: bool,
    /// The probability of the new edge from a centre to the hub.
    edge_probability: f32,
    random: Xoshiro256PlusPlus,
}

impl WeightedCover {
    /// A search whose centres stand on the first `centre_count` sites.
    pub fn new(
        site_count: usize,
        centre_count: usize,
        is_hub_fixed: bool,
        edge_probability: f32,
        random: Xoshiro256PlusPlus,
    ) -> Self {
        Self {
            distances: vec![Vec::new(); site_count],
            proximities: vec![Vec::new(); site_count],
            unit_distance: f64::INFINITY,
            client_weights: Vec::new(),
            centres: (0..centre_count).collect(),
            is_hub_fixed,
            edge_probability,
            random,
        }
    }

    /// Adds a client, given its distance to each site. It starts with the mean weight.
    pub fn add_client(&mut self, distances: impl Iterator<Item = f32>) {
        for (site_distances, distance) in self.distances.iter_mut().zip(distances) {
            site_distances.push(distance);
        }
        let mean_weight =
            self.client_weights.iter().sum::<f32>() / self.client_weights.len().max(1) as f32;
        self.client_weights.push(mean_weight.max(1.0));
    }

    /// Swaps centres for about `work` units, aiming to bring every client nearer to the hub than
    /// `radius`. Gives the sites of the centres under which the least service was highest.
    pub fn improve(&mut self, radius: f64, work: usize) -> Vec<usize> {
        self.update_proximities(radius);
        let client_count = self.client_weights.len();
        let step_work = client_count * (self.centres.len() + 2 * SITES_PER_SWAP) / 8
            + self.distances.len() / 6
            + 100;
        let mut goal = GOAL_FACTOR * libm::exp(self.unit_distance - radius) as f32;
        let mut best_service = 0.0;
        let mut best_centres = self.centres.clone();
        let mut last_moved = None;
        let mut service = vec![0.0; client_count];
        for _ in 0..work / step_work + 2 {
            stop::check();
            if !self.is_hub_fixed && self.random.random_bool(NEW_HUB_CHANCE) {
                let new_hub = random_index(&mut self.random, self.centres.len());
                self.centres.swap(0, new_hub);
            }

            service.fill(0.0);
            for centre in 0..self.centres.len() {
                for (sum, contribution) in service.iter_mut().zip(self.contributions(centre, goal))
                {
                    *sum += contribution;
                }
            }
            let least_service = service.iter().copied().fold(f32::INFINITY, fast_min);
            if least_service > best_service {
                best_service = least_service;
                best_centres.clone_from(&self.centres);
            }

            let underserved: Vec<usize> = (0..client_count)
                .filter(|&client| service[client] < goal)
                .collect();
            for &client in &underserved {
                self.client_weights[client] += 1.0;
            }
            match underserved.choose(&mut self.random) {
                Some(&client) => {
                    last_moved = self
                        .swap_centre(client, &service, goal, last_moved)
                        .or(last_moved)
                }
                None => {
                    goal = fast_min(
                        GOAL_FACTOR * least_service,
                        libm::exp(MAX_LN_PROXIMITY) as f32,
                    )
                }
            }
        }
        best_centres
    }

    /// Computes the proximities of new clients, and of all clients if the scale no longer suits `radius`.
    fn update_proximities(&mut self, radius: f64) {
        if self.unit_distance - radius > MAX_LN_PROXIMITY / 4.0 {
            self.unit_distance = radius;
            self.proximities.iter_mut().for_each(Vec::clear);
        }
        let scaled = |&distance: &f32| {
            libm::expf((self.unit_distance - f64::from(distance)).min(MAX_LN_PROXIMITY) as f32)
        };
        for (proximities, distances) in self.proximities.iter_mut().zip(&self.distances) {
            proximities.extend(distances[proximities.len()..].iter().map(scaled));
        }
    }

    /// The chance that a message gets from `centre` to the hub.
    fn proximity_to_hub(&self, centre: usize) -> f32 {
        if centre == 0 {
            1.0
        } else {
            self.edge_probability
        }
    }

    /// What `centre` adds to the service of each client.
    fn contributions(&self, centre: usize, goal: f32) -> impl Iterator<Item = f32> + '_ {
        let to_hub = self.proximity_to_hub(centre);
        let to_clients = self.proximities[self.centres[centre]].iter();
        to_clients
            .map(move |proximity| fast_min(to_hub * proximity, MAX_CONTRIBUTION_IN_GOALS * goal))
    }

    /// Moves one centre to a site that helps `client`, so that the least weighted shortfall is left.
    /// The centre that moved last is tabu, so that it does not move straight back. Gives the centre.
    fn swap_centre(
        &mut self,
        client: usize,
        service: &[f32],
        goal: f32,
        tabu: Option<usize>,
    ) -> Option<usize> {
        let sites = self.sites_that_help(client, service[client], goal);
        let movable = usize::from(self.is_hub_fixed)..self.centres.len();
        let tabu = tabu.filter(|_| movable.len() > 1);
        let mut least_shortfall = f32::INFINITY;
        let mut best_swap = None;
        for centre in movable.filter(|&centre| Some(centre) != tabu) {
            // The clients that would fall short without this centre, and by how much.
            let without_centre = service
                .iter()
                .zip(self.contributions(centre, goal))
                .map(|(sum, own)| sum - own);
            let shortfalls: Vec<(usize, f32)> = without_centre
                .map(|service| goal - service)
                .enumerate()
                .filter(|&(_, shortfall)| shortfall > 0.0)
                .collect();
            let to_hub = self.proximity_to_hub(centre);
            for &site in &sites {
                let weighted_rest = |&(client, shortfall): &(usize, f32)| {
                    let made_up = fast_min(shortfall, to_hub * self.proximities[site][client]);
                    self.client_weights[client] * (shortfall - made_up)
                };
                let shortfall: f32 = shortfalls.iter().map(weighted_rest).sum();
                if shortfall < least_shortfall {
                    least_shortfall = shortfall;
                    best_swap = Some((centre, site));
                }
            }
        }
        let (centre, site) = best_swap?;
        self.centres[centre] = site;
        Some(centre)
    }

    /// A random choice of the free sites that are near enough to make up the shortfall of `client`,
    /// or else its nearest site.
    fn sites_that_help(&mut self, client: usize, service: f32, goal: f32) -> Vec<usize> {
        let least_proximity = goal - service.min(0.7 * goal);
        let all_sites = 0..self.distances.len();
        let is_free = |site: &usize| !self.centres.contains(site);
        let mut sites: Vec<usize> = all_sites
            .clone()
            .filter(|&site| self.proximities[site][client] > least_proximity)
            .filter(is_free)
            .collect();
        if sites.is_empty() {
            let nearest = all_sites
                .min_by(|&a, &b| self.distances[a][client].total_cmp(&self.distances[b][client]));
            sites.extend(nearest.filter(is_free));
        }
        let sample_size = SITES_PER_SWAP.min(sites.len());
        (0..sample_size)
            .map(|_| sites.swap_remove(random_index(&mut self.random, sites.len())))
            .collect()
    }
}
