//! What the particle methods share: resampling within a run, and an interval from independent runs.

use super::wide_float::Number;
use crate::oracle::answers::estimate::Z;

/// Runs are added this many at a time.
pub const BATCH: usize = 8;
/// Particles are resampled once their mean square worth is this many times the square of the mean.
const UNEVEN: f64 = 1.3;

/// The mean of `runs`, and the half-width of its interval as a share of it.
pub fn mean_and_margin<N: Number>(runs: &[N]) -> (N, f64) {
    let count = runs.len() as f64;
    let mean = runs
        .iter()
        .fold(N::ZERO, |sum, &run| sum + run)
        .times(1.0 / count);
    if mean.is_zero() {
        return (mean, 0.0);
    }
    let squares: f64 = runs
        .iter()
        .map(|&run| (run / mean).get() - 1.0)
        .map(|gap| gap * gap)
        .sum();
    // The runs are skewed and their spread is itself estimated, so few runs get a wider margin than Student's.
    (
        mean,
        (Z + 8.0 / count) * libm::sqrt(squares / (count - 1.0) / count) + 1e-9,
    )
}

/// Systematic resampling to `count` particles, in proportion to their `worths`, once those have grown uneven.
/// `reweigh` multiplies a particle's weight, which keeps the total unbiased. `draw` is uniform.
pub fn resampled<P: Clone, N: Number>(
    particles: Vec<P>,
    worths: &[N],
    count: usize,
    draw: f64,
    reweigh: impl Fn(&mut P, f64),
) -> Vec<P> {
    let total = worths.iter().fold(N::ZERO, |sum, &worth| sum + worth);
    if total.is_zero() {
        return Vec::new();
    }
    let shares: Vec<f64> = worths
        .iter()
        .map(|&worth| (worth / total).get() * count as f64)
        .collect();
    if shares.iter().map(|share| share * share).sum::<f64>() < UNEVEN * count as f64 {
        return particles;
    }
    let mut next = Vec::with_capacity(count + 1);
    let mut position = draw;
    for (mut particle, share) in particles.into_iter().zip(shares) {
        let copies = (position + share) as usize - position as usize;
        position += share;
        if copies > 0 {
            reweigh(&mut particle, 1.0 / share);
            next.extend(std::iter::repeat_n(particle, copies));
        }
    }
    next
}
