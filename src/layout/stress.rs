//! Positions whose distances match given ones, by stochastic gradient descent on the stress.
//!
//! After Zheng, Pawar and Goodman, *Graph Drawing by Stochastic Gradient Descent*. A small graph heeds every pair. In a
//! large one, a few far-apart pivots each stand for the vertices around them.

use rand::Rng;

use super::{Point, between, shift};
use crate::random::below;

/// The rounds times the terms, so that a large graph takes fewer rounds.
const WORK: usize = 12_000_000;
/// A longer list of terms is slow to shuffle at each round, and gains little from it.
const MOST_SHUFFLED: usize = 100_000;

/// Two vertices that should be `distance` apart, and how strongly each is moved towards that.
#[derive(Clone, Copy)]
pub struct Term {
    ends: [u32; 2],
    distance: f32,
    weights: [f32; 2],
}

impl Term {
    /// A term that moves both ends.
    pub fn new(u: usize, v: usize, distance: f32) -> Self {
        Self {
            ends: [u as u32, v as u32],
            distance,
            weights: [1.0 / (distance * distance); 2],
        }
    }
}

/// The terms for `count` vertices, from at most `rows` calls of `row`, which gives a vertex's distance to each other.
///
/// Distances must be positive; infinite ones are left out. `edges` is used only where there are too few rows for all.
pub fn terms(
    count: usize,
    rows: usize,
    mut row: impl FnMut(usize) -> Vec<f32>,
    edges: Vec<Term>,
) -> Vec<Term> {
    if count <= rows {
        let later = |u: usize| {
            row(u)
                .into_iter()
                .enumerate()
                .skip(u + 1)
                .map(move |(v, far)| Term::new(u, v, far))
        };
        return (0..count)
            .flat_map(later)
            .filter(|term| term.distance.is_finite())
            .collect();
    }
    let mut nearest = vec![(f32::INFINITY, 0); count];
    let mut pivots: Vec<(usize, Vec<f32>)> = Vec::new();
    for index in 0..rows {
        // Far vertices outline the graph; evenly numbered ones stand for its bulk.
        let farthest = (0..count)
            .max_by(|&a, &b| nearest[a].0.total_cmp(&nearest[b].0))
            .unwrap_or(0);
        let pivot = if index % 2 == 0 {
            farthest
        } else {
            index * (count / rows)
        };
        let mut distances = row(pivot);
        distances[pivot] = 0.0;
        for (best, &distance) in nearest.iter_mut().zip(&distances) {
            if distance < best.0 {
                *best = (distance, index);
            }
        }
        pivots.push((pivot, distances));
    }
    let mut terms = edges;
    for (index, (pivot, distances)) in pivots.into_iter().enumerate() {
        let mut region: Vec<f32> = nearest
            .iter()
            .filter(|near| near.1 == index)
            .map(|near| near.0)
            .collect();
        region.sort_by(f32::total_cmp);
        for (vertex, distance) in distances
            .into_iter()
            .enumerate()
            .filter(|(_, far)| *far > 0.0 && far.is_finite())
        {
            let stands_for = region
                .partition_point(|&near| near <= distance / 2.0)
                .max(1) as f32;
            let weights = [stands_for / (distance * distance), 0.0];
            terms.push(Term {
                weights,
                ..Term::new(vertex, pivot, distance)
            });
        }
    }
    terms
}

/// Lowers the stress of `points`. A `heat` of 1 forgets where they were; a small one keeps their bearings.
pub fn relax(points: &mut [Point], terms: &mut [Term], heat: f64, rng: &mut impl Rng) {
    if terms.is_empty() {
        return;
    }
    let rounds = (WORK / terms.len()).clamp(12, 60);
    let (shortest, longest) = terms
        .iter()
        .fold((f32::INFINITY, 0f32), |(least, most), term| {
            (least.min(term.distance), most.max(term.distance))
        });
    let first = f64::from(longest * longest) * heat;
    let last = f64::from(shortest * shortest) * 0.02;
    for round in 0..rounds {
        if round == 0 || terms.len() < MOST_SHUFFLED {
            for index in 1..terms.len() {
                terms.swap(index, below(rng, index + 1));
            }
        }
        let rate = (first * libm::pow(last / first, round as f64 / (rounds - 1) as f64)) as f32;
        for term in &*terms {
            let [u, v] = term.ends.map(|end| end as usize);
            let (step, length) = between(points[u], points[v]);
            let (step, length) = if length > 1e-6 {
                (step, length)
            } else {
                ([1e-3, 0.0], 1e-3)
            };
            let excess = (length - term.distance) / (2.0 * length);
            shift(
                &mut points[u],
                step,
                excess * (rate * term.weights[0]).min(1.0),
            );
            shift(
                &mut points[v],
                step,
                -excess * (rate * term.weights[1]).min(1.0),
            );
        }
    }
}

/// How far `points` are from what `terms` ask.
pub fn stress(points: &[Point], terms: &[Term]) -> f32 {
    let of = |term: &Term| {
        let error =
            between(points[term.ends[0] as usize], points[term.ends[1] as usize]).1 - term.distance;
        term.weights[0] * error * error
    };
    terms.iter().map(of).sum()
}
