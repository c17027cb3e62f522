//! Positions whose distances match given ones, by stochastic gradient descent on the stress.
//!
//! The stress is a weighted sum of squared errors, with one term for each pair of vertices. For a
//! large graph it is approximated: a few pivots each stand for the vertices around them. See Zheng,
//! Pawar and Goodman, *Graph Drawing by Stochastic Gradient Descent*.

use rand::Rng;

use super::geometry::{COINCIDENT_DISTANCE, Point, add_scaled, distance, norm, offset};
use crate::random::random_index;

/// The rounds times the terms, so that a large graph takes fewer rounds.
const DESCENT_WORK: usize = 12_000_000;
const MIN_ROUNDS: usize = 12;
const MAX_ROUNDS: usize = 60;
/// The step size of the last round, as a share of the step that fully corrects the shortest term.
const LAST_STEP_SIZE: f64 = 0.02;
/// A longer list of terms is shuffled only once, since shuffling is slow and gains it little.
const MAX_TERMS_TO_RESHUFFLE: usize = 100_000;

/// Two vertices that should be `distance` apart.
#[derive(Clone, Copy)]
pub struct Term {
    ends: [u32; 2],
    distance: f32,
    /// How strongly each end is moved.
    weights: [f32; 2],
}

impl Term {
    /// A term that moves both ends, with the usual weight of 1 / distance².
    pub fn new(u: usize, v: usize, distance: f32) -> Self {
        Self {
            ends: [u as u32, v as u32],
            distance,
            weights: [1.0 / (distance * distance); 2],
        }
    }
}

/// A term for each pair of vertices whose distance is finite. Distances must be positive.
pub fn all_pair_terms(
    vertex_count: usize,
    distances_from: impl Fn(usize) -> Vec<f32>,
) -> Vec<Term> {
    let mut terms = Vec::new();
    for u in 0..vertex_count {
        for (v, distance) in distances_from(u).into_iter().enumerate().skip(u + 1) {
            if distance.is_finite() {
                terms.push(Term::new(u, v, distance));
            }
        }
    }
    terms
}

struct Pivot {
    vertex: usize,
    /// The distance to each vertex.
    distances: Vec<f32>,
}

/// The terms between each vertex and each of `pivot_count` pivots. They move only the vertex.
pub fn pivot_terms(
    vertex_count: usize,
    pivot_count: usize,
    distances_from: impl Fn(usize) -> Vec<f32>,
) -> Vec<Term> {
    // Choose the pivots, and keep track of the one that is nearest to each vertex.
    let mut pivots: Vec<Pivot> = Vec::new();
    let mut nearest_pivot = vec![0; vertex_count];
    let mut nearest_distance = vec![f32::INFINITY; vertex_count];
    for index in 0..pivot_count {
        // Half are chosen farthest first, which outlines the graph. The others are evenly
        // numbered, and so stand for its bulk.
        let vertex = if index % 2 == 0 {
            (0..vertex_count)
                .max_by(|&a, &b| nearest_distance[a].total_cmp(&nearest_distance[b]))
                .unwrap_or(0)
        } else {
            index * (vertex_count / pivot_count)
        };
        let mut distances = distances_from(vertex);
        distances[vertex] = 0.0;
        for (other, &distance) in distances.iter().enumerate() {
            if distance < nearest_distance[other] {
                nearest_distance[other] = distance;
                nearest_pivot[other] = index;
            }
        }
        pivots.push(Pivot { vertex, distances });
    }

    // A pivot's region is the vertices to which it is the nearest. In a term, the pivot stands for
    // those of them that are at most half as far from it as the term's other end.
    let mut terms = Vec::new();
    for (index, pivot) in pivots.into_iter().enumerate() {
        let mut region_distances: Vec<f32> = (0..vertex_count)
            .filter(|&vertex| nearest_pivot[vertex] == index)
            .map(|vertex| nearest_distance[vertex])
            .collect();
        region_distances.sort_by(f32::total_cmp);
        for (vertex, distance) in pivot.distances.into_iter().enumerate() {
            if distance > 0.0 && distance.is_finite() {
                let represented = region_distances.partition_point(|&it| it <= distance / 2.0);
                terms.push(Term {
                    weights: [represented.max(1) as f32 / (distance * distance), 0.0],
                    ..Term::new(vertex, pivot.vertex, distance)
                });
            }
        }
    }
    terms
}

/// Lowers the stress of `points`.
///
/// `first_step_size` is a share of the step that fully corrects the longest term. At 1 the points
/// forget where they were, and at a small value the drawing keeps its overall shape.
pub fn minimise(
    points: &mut [Point],
    terms: &mut [Term],
    first_step_size: f64,
    rng: &mut impl Rng,
) {
    if terms.is_empty() {
        return;
    }
    let rounds = (DESCENT_WORK / terms.len()).clamp(MIN_ROUNDS, MAX_ROUNDS);
    let distances = terms.iter().map(|term| term.distance);
    let shortest = distances.clone().fold(f32::INFINITY, f32::min);
    let longest = distances.fold(0.0, f32::max);
    let first_rate = f64::from(longest * longest) * first_step_size;
    let last_rate = f64::from(shortest * shortest) * LAST_STEP_SIZE;
    for round in 0..rounds {
        if round == 0 || terms.len() < MAX_TERMS_TO_RESHUFFLE {
            // This is the Fisher–Yates shuffle, with draws that are the same on every platform.
            for index in 1..terms.len() {
                terms.swap(index, random_index(rng, index + 1));
            }
        }
        // The learning rate falls geometrically.
        let progress = round as f64 / (rounds - 1) as f64;
        let rate = (first_rate * libm::pow(last_rate / first_rate, progress)) as f32;
        for term in &*terms {
            descend(points, term, rate);
        }
    }
}

/// Moves the ends of `term` towards their wanted distance, and never past it.
fn descend(points: &mut [Point], term: &Term, rate: f32) {
    let [u, v] = term.ends.map(|end| end as usize);
    let mut u_to_v = offset(points[u], points[v]);
    let mut length = norm(u_to_v);
    if length <= COINCIDENT_DISTANCE {
        // Coinciding ends are parted sideways.
        length = 1e-3;
        u_to_v = [length, 0.0];
    }
    let full_correction = (length - term.distance) / (2.0 * length);
    let [share_of_u, share_of_v] = term.weights.map(|weight| (rate * weight).min(1.0));
    add_scaled(&mut points[u], u_to_v, full_correction * share_of_u);
    add_scaled(&mut points[v], u_to_v, -full_correction * share_of_v);
}

/// The stress of `points`.
pub fn total(points: &[Point], terms: &[Term]) -> f32 {
    let stress_of = |term: &Term| {
        let [u, v] = term.ends.map(|end| points[end as usize]);
        let error = distance(u, v) - term.distance;
        term.weights[0] * error * error
    };
    terms.iter().map(stress_of).sum()
}
