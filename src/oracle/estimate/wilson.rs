//! Wilson's score interval for a binomial proportion.

/// How many standard errors make a 95% interval. It is a little over the usual 1.96, because
/// sampling stops when the interval looks tight, which favours intervals that are too short.
pub const Z_SCORE: f64 = 2.1;

/// The lower and upper ends of Wilson's interval for a share of `hits` among `trials`.
///
/// `hits` may be a sum of weights between 0 and 1. Such weights vary less than coin tosses with
/// the same mean do, so the interval is then on the safe side.
pub fn wilson(hits: f64, trials: f64) -> (f64, f64) {
    let z_squared = Z_SCORE * Z_SCORE;
    let misses = trials - hits;
    let centre = hits + z_squared / 2.0;
    let margin = Z_SCORE * libm::sqrt(hits * misses / trials + z_squared / 4.0);
    let as_share = |count: f64| (count / (trials + z_squared)).clamp(0.0, 1.0);

    let low = as_share(centre - small_count_stretch(hits) * margin);
    let high = if hits < trials {
        as_share(centre + small_count_stretch(misses) * margin)
    } else {
        1.0
    };
    (low, high)
}

/// With one to three hits, Wilson's lower end is known to be too high, and likewise the upper end
/// with one to three misses. That side's margin is multiplied by this factor.
fn small_count_stretch(count: f64) -> f64 {
    if (1.0..4.0).contains(&count) {
        1.0 + 0.5 / (count + 3.0)
    } else {
        1.0
    }
}
