//! The weights w of the proof in `mod.rs`, which are a dual solution of its covering problem.
//!
//! The *load* of a vertex t at the *strength* y is f(t, y) = Σ w(u) · min(1, y · p(t, u)). It is
//! the weighted share of the vertices that an endpoint at t serves. Good weights keep loads low.

use crate::graph::sort_highest_first;
use crate::stop;

/// How many multiplicative updates one call of [`Weights::balance`] makes.
const UPDATES_PER_ROUND: usize = 20;
/// The step size, times the exponent of the soft maximum. A step of 1 never overshoots, and this
/// one seldom does.
const STEP_SIZE: f64 = 1.5;
/// Each update repeats this fraction of the last, which about halves the number needed.
const MOMENTUM: f64 = 0.8;
/// A vertex whose term in the soft maximum is below this fraction of the largest is left out. It is
/// also added to each gradient, so that its logarithm is finite.
const NEGLIGIBLE: f64 = 1e-4;

/// Some vertices with weights that add up to 1.
pub struct Weights<'a> {
    /// For each weighted vertex, upper bounds on its proximity to every vertex of the graph.
    rows: Vec<&'a [f64]>,
    /// One for each row.
    weights: Vec<f64>,
}

/// The function a + λy of the strength y.
#[derive(Clone, Copy)]
pub struct Line {
    pub intercept: f64,
    pub slope: f64,
}

/// One weighted vertex, as seen from an endpoint.
#[derive(Clone, Copy)]
struct Term {
    proximity: f64,
    weight: f64,
}

/// min(1, y · p), written with a comparison so that loops over it compile to vector instructions.
#[inline]
fn coverage(proximity: f64, strength: f64) -> f64 {
    if proximity * strength < 1.0 {
        proximity * strength
    } else {
        1.0
    }
}

fn maximum(loads: &[f64]) -> f64 {
    loads.iter().copied().fold(0.0, f64::max)
}

impl<'a> Weights<'a> {
    /// Equal weights on the vertices that have these `rows`. There must be at least one.
    pub fn uniform(rows: Vec<&'a [f64]>) -> Self {
        Self {
            weights: vec![1.0 / rows.len() as f64; rows.len()],
            rows,
        }
    }

    /// The greatest f(t, y) over all vertices t, for y = `strength`.
    pub fn highest_load(&self, strength: f64) -> f64 {
        maximum(&self.loads(strength))
    }

    /// The demand of the vertex z at the reach β: Σ w(u) · max(0, 1 − p(z, u)/β).
    pub fn demand(&self, z: usize, reach: f64) -> f64 {
        self.rows
            .iter()
            .zip(&self.weights)
            .map(|(row, weight)| weight * (1.0 - coverage(row[z], 1.0 / reach)))
            .sum()
    }

    /// For each of `slopes`, the lowest line with that slope that lies above the load of every
    /// vertex at every strength from 0 to `max_strength`.
    ///
    /// A load is piecewise linear in y, with a corner at y = 1/p(t, u) for each weighted u. So
    /// f(t, y) − λy is greatest at a corner, at `max_strength`, or at y = 0, where it is 0.
    pub fn lines_above_loads<const N: usize>(
        &self,
        slopes: [f64; N],
        max_strength: f64,
    ) -> [Line; N] {
        let mut lines = slopes.map(|slope| Line {
            intercept: 0.0,
            slope,
        });
        // A term with no weight makes `max_strength` one more corner.
        let end_of_range = Term {
            proximity: 1.0 / max_strength,
            weight: 0.0,
        };
        for endpoint in 0..self.vertex_count() {
            let terms = self.terms_by_rising_proximity(endpoint);
            let first_in_range = terms.partition_point(|term| term.proximity * max_strength < 1.0);
            let (never_saturated, corners) = terms.split_at(first_in_range);

            // Go through the corners from the highest strength down. At each, the load is
            // `saturated_weight + load_per_strength * y`.
            let mut saturated_weight = 1.0;
            let mut load_per_strength = 0.0;
            for term in never_saturated {
                saturated_weight -= term.weight;
                load_per_strength += term.weight * term.proximity;
            }
            for term in std::iter::once(&end_of_range).chain(corners) {
                for line in &mut lines {
                    let excess =
                        saturated_weight + (load_per_strength - line.slope) / term.proximity;
                    line.intercept = line.intercept.max(excess);
                }
                saturated_weight -= term.weight;
                load_per_strength += term.weight * term.proximity;
            }
        }
        lines
    }

    /// Lowers the highest loads at each of `strengths`, by multiplicative weight updates with
    /// momentum: a vertex loses weight if the most loaded endpoints serve it well.
    ///
    /// The highest load is smoothed into the sum of all loads to the power 2^`sharpness`. A greater
    /// sharpness is closer to the maximum, and takes smaller steps.
    pub fn balance(&mut self, strengths: &[f64], sharpness: u32) {
        let step_size = STEP_SIZE / f64::from(1 << sharpness);
        let mut ln_steps = vec![0.0; self.rows.len()];
        for _ in 0..UPDATES_PER_ROUND {
            let mut gradients = vec![0.0; self.rows.len()];
            for &strength in strengths {
                self.add_gradients(strength, sharpness, &mut gradients);
            }
            for (row, gradient) in gradients.into_iter().enumerate() {
                ln_steps[row] =
                    MOMENTUM * ln_steps[row] - step_size * libm::log(gradient + NEGLIGIBLE);
                self.weights[row] *= libm::exp(ln_steps[row]);
            }
            let total: f64 = self.weights.iter().sum();
            for weight in &mut self.weights {
                *weight /= total;
            }
        }
    }

    /// The rows of the `count` heaviest vertices.
    pub fn heaviest(&self, count: usize) -> Vec<usize> {
        let mut rows: Vec<usize> = (0..self.weights.len()).collect();
        sort_highest_first(&mut rows, &self.weights);
        rows.truncate(count);
        rows
    }

    fn vertex_count(&self) -> usize {
        self.rows[0].len()
    }

    /// f(t, y) for every vertex t, at y = `strength`.
    fn loads(&self, strength: f64) -> Vec<f64> {
        stop::check();
        let mut loads = vec![0.0; self.vertex_count()];
        for (row, weight) in self.rows.iter().zip(&self.weights) {
            for (load, &proximity) in loads.iter_mut().zip(*row) {
                *load += weight * coverage(proximity, strength);
            }
        }
        loads
    }

    /// Adds to each weighted vertex's gradient its mean coverage by the endpoints, where each
    /// endpoint counts by its term in the soft maximum of the loads.
    fn add_gradients(&self, strength: f64, sharpness: u32, gradients: &mut [f64]) {
        let loads = self.loads(strength);
        let highest = maximum(&loads);
        let mut powers: Vec<(usize, f64)> = Vec::new();
        for (endpoint, load) in loads.into_iter().enumerate() {
            let power = (0..sharpness).fold(load / highest, |power, _| power * power);
            if power > NEGLIGIBLE {
                powers.push((endpoint, power));
            }
        }
        let total_power: f64 = powers.iter().map(|&(_, power)| power).sum();
        for (row, gradient) in self.rows.iter().zip(gradients) {
            let coverages = powers
                .iter()
                .map(|&(endpoint, power)| power * coverage(row[endpoint], strength));
            *gradient += coverages.sum::<f64>() / total_power;
        }
    }

    fn terms_by_rising_proximity(&self, endpoint: usize) -> Vec<Term> {
        let mut terms: Vec<Term> = self
            .rows
            .iter()
            .zip(&self.weights)
            .map(|(row, &weight)| Term {
                proximity: row[endpoint],
                weight,
            })
            .collect();
        terms.sort_by(|a, b| a.proximity.total_cmp(&b.proximity));
        terms
    }
}
