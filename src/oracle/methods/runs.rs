//! What the two sequential Monte Carlo methods share: resampling the particles within a run, and
//! making an interval from independent runs.

use super::wide_float::Number;
use crate::oracle::estimate::Z_SCORE;

/// Runs are added this many at a time, so that the result does not depend on the thread count.
pub const RUNS_PER_BATCH: usize = 8;
/// Particles are resampled once the mean square of their scores is this many times the square of
/// the mean. That is when the effective sample size falls to about 77%.
const RESAMPLING_THRESHOLD: f64 = 1.3;
/// Runs that agree exactly still differ from the truth by rounding, which this margin covers.
const ROUNDING_MARGIN: f64 = 1e-9;

/// The mean of `runs`, and the half-width of its 95% interval as a share of that mean.
pub fn mean_and_margin<N: Number>(runs: &[N]) -> (N, f64) {
    let count = runs.len() as f64;
    let mean = sum(runs).times(1.0 / count);
    if mean.is_zero() {
        return (mean, 0.0);
    }
    let squared_deviations: f64 = runs
        .iter()
        .map(|&run| (run / mean).get() - 1.0)
        .map(|deviation| deviation * deviation)
        .sum();
    let standard_error = libm::sqrt(squared_deviations / (count - 1.0) / count);
    // The runs are skewed, and their variance is itself estimated. So a small number of runs gets
    // a wider margin than Student's t would give.
    let z_score = Z_SCORE + 8.0 / count;
    (mean, z_score * standard_error + ROUNDING_MARGIN)
}

/// Systematic resampling to `count` particles, in proportion to their `scores`. If the scores are
/// still nearly even, the particles are returned as they are.
///
/// `uniform` is a random number in [0, 1). `scale_weight` must multiply a particle's weight by the
/// factor given, which keeps the total weight unbiased.
pub fn resampled<P: Clone, N: Number>(
    particles: Vec<P>,
    scores: &[N],
    count: usize,
    uniform: f64,
    scale_weight: impl Fn(&mut P, f64),
) -> Vec<P> {
    let total = sum(scores);
    if total.is_zero() {
        return Vec::new();
    }
    let expected_copies: Vec<f64> = scores
        .iter()
        .map(|&score| (score / total).get() * count as f64)
        .collect();
    let sum_of_squares: f64 = expected_copies.iter().map(|copies| copies * copies).sum();
    if sum_of_squares < RESAMPLING_THRESHOLD * count as f64 {
        return particles;
    }
    // Lay the expected copies end to end from `uniform`, and make one copy at each whole number.
    let mut survivors = Vec::with_capacity(count + 1);
    let mut position = uniform;
    for (mut particle, expected) in particles.into_iter().zip(expected_copies) {
        let copies = (position + expected) as usize - position as usize;
        position += expected;
        if copies > 0 {
            scale_weight(&mut particle, 1.0 / expected);
            survivors.extend(std::iter::repeat_n(particle, copies));
        }
    }
    survivors
}

fn sum<N: Number>(values: &[N]) -> N {
    values.iter().fold(N::ZERO, |sum, &value| sum + value)
}
