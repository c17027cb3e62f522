//! Weights on vertices under which no edge end serves much: a dual solution for covering them, in the terms of `covering`.

use crate::stop;

/// How many steps the weights take at each sharpness.
const STEPS_AT_EACH: usize = 20;
/// A step of 1 never overshoots, and this one seldom does.
const STRIDE: f64 = 1.5;
/// Each step repeats this share of the last, which about halves the steps that it takes.
const MOMENTUM: f64 = 0.8;
/// An end that presses this much less than the most loaded one is left out, and no vertex is pressed less.
const NEGLIGIBLE: f64 = 1e-4;

/// The vertices that must be served, each with its weight.
pub struct Weights<'a> {
    /// Each one's proximity to every vertex that an end could be at.
    rows: Vec<&'a [f64]>,
    weights: Vec<f64>,
}

/// The share of its need that a vertex gets at this `proximity` and `strength`, in a form that compiles to vectors.
#[inline]
fn served(proximity: f64, strength: f64) -> f64 {
    if proximity * strength < 1.0 {
        proximity * strength
    } else {
        1.0
    }
}

impl<'a> Weights<'a> {
    pub fn new(rows: Vec<&'a [f64]>) -> Self {
        Self {
            weights: vec![1.0 / rows.len() as f64; rows.len()],
            rows,
        }
    }

    /// The load of an end at each vertex, and the highest.
    pub fn loads(&self, strength: f64) -> (Vec<f64>, f64) {
        stop::check();
        let mut loads = vec![0.0; self.rows[0].len()];
        for (row, weight) in self.rows.iter().zip(&self.weights) {
            loads
                .iter_mut()
                .zip(*row)
                .for_each(|(load, &proximity)| *load += weight * served(proximity, strength));
        }
        let highest = loads.iter().copied().fold(0.0, f64::max);
        (loads, highest)
    }

    /// Moves weight away from the vertices that the most loaded ends serve at each of `strengths`.
    pub fn balance(&mut self, strengths: &[f64], sharpness: u32) {
        let mut steps = vec![0.0; self.rows.len()];
        for _ in 0..STEPS_AT_EACH {
            let mut pressures = vec![0.0; self.rows.len()];
            for &strength in strengths {
                let (loads, highest) = self.loads(strength);
                let powers = loads
                    .iter()
                    .map(|load| (0..sharpness).fold(load / highest, |power, _| power * power));
                let pressing: Vec<(usize, f64)> = powers
                    .enumerate()
                    .filter(|(_, power)| *power > NEGLIGIBLE)
                    .collect();
                let all: f64 = pressing.iter().map(|end| end.1).sum();
                for (row, pressure) in self.rows.iter().zip(&mut pressures) {
                    *pressure += pressing
                        .iter()
                        .map(|&(end, power)| power * served(row[end], strength))
                        .sum::<f64>()
                        / all;
                }
            }
            for ((weight, pressure), step) in self.weights.iter_mut().zip(pressures).zip(&mut steps)
            {
                *step = MOMENTUM * *step
                    - STRIDE / f64::from(1 << sharpness) * libm::log(pressure + NEGLIGIBLE);
                *weight *= libm::exp(*step);
            }
            let sum: f64 = self.weights.iter().sum();
            self.weights.iter_mut().for_each(|weight| *weight /= sum);
        }
    }

    /// For each of `slopes`, the least a such that no load at a strength y up to `most` is above a + slope · y; and that slope.
    pub fn tangents<const N: usize>(&self, slopes: [f64; N], most: f64) -> [(f64, f64); N] {
        let mut tangents = slopes.map(|slope| (0.0, slope));
        for end in 0..self.rows[0].len() {
            let mut farthest_first: Vec<(f64, f64)> = self
                .rows
                .iter()
                .zip(&self.weights)
                .map(|(row, &weight)| (row[end], weight))
                .collect();
            farthest_first.sort_by(|a, b| a.0.total_cmp(&b.0));
            // A load is concave in y, and bends just where a further vertex is served in full.
            let mut in_full = 1.0;
            let mut in_part = 0.0;
            let (far, near) =
                farthest_first.split_at(farthest_first.partition_point(|it| it.0 * most < 1.0));
            for (place, &(proximity, weight)) in far
                .iter()
                .chain(&[(1.0 / most, 0.0)])
                .chain(near)
                .enumerate()
            {
                for (at_zero, slope) in tangents.iter_mut().filter(|_| place >= far.len()) {
                    *at_zero = f64::max(*at_zero, in_full + (in_part - *slope) / proximity);
                }
                in_full = in_full - weight;
                in_part = in_part + weight * proximity;
            }
        }
        tangents
    }

    /// The weighted share of `reach` that the vertices lack from `pivot` as the graph is.
    pub fn demand(&self, pivot: usize, reach: f64) -> f64 {
        self.rows
            .iter()
            .zip(&self.weights)
            .map(|(row, weight)| weight * (1.0 - served(row[pivot], 1.0 / reach)))
            .sum()
    }

    /// The places of the `count` heaviest vertices.
    pub fn heaviest(&self, count: usize) -> Vec<usize> {
        let mut places: Vec<usize> = (0..self.weights.len()).collect();
        places.sort_by(|&a, &b| self.weights[b].total_cmp(&self.weights[a]));
        places.truncate(count);
        places
    }
}
