//! What a few new edges would gain, for algorithms that must weigh thousands of choices.

mod exact_rows;
mod star;
mod triangle;

pub use exact_rows::ExactRows;
pub use star::{Lift, Star};
pub use triangle::{Triangle, lifted_distances};

use super::search_oracle::SearchOracle;

/// Gains are counted in at most this many blocks of a search oracle's worlds.
const MAX_WORLD_BLOCKS: usize = 32;
/// A gain that is seen in fewer worlds than this is estimated by the triangle inequality instead.
const MIN_COUNT: u32 = 10;
/// A pair at less than this distance fails in too few of the worlds for a gain to be counted.
const RELIABLE_DISTANCE: f64 = 0.003;

/// Whether the search oracle is exact and has so few cycles that each choice can be solved afresh.
pub fn is_cheap_to_solve(search_oracle: &SearchOracle) -> bool {
    search_oracle.graph().edges().len() <= search_oracle.graph().vertex_count() + 12
        && search_oracle.is_exact()
}

/// Whether most pairs fail too seldom for the worlds to show a gain. Gains then come from the
/// distances alone.
fn is_reliable(search_oracle: &SearchOracle) -> bool {
    let row = search_oracle.row(search_oracle.likely_hub());
    2 * row
        .iter()
        .filter(|&&distance| distance < RELIABLE_DISTANCE)
        .count()
        > row.len() + 1
}

/// What is left of the chance `crossed` that some cut parts a pair, once a new edge that fails with
/// chance `edge_failure` crosses those cuts. `ends_apart` is the chance that the edge's ends are
/// apart without it.
///
/// The way round fails if the edge does, or if another cut parts one of its ends from its side of
/// the pair.
pub(super) fn failure_after_bypass(crossed: f64, ends_apart: f64, edge_failure: f64) -> f64 {
    crossed * (edge_failure + (ends_apart - crossed).max(0.0)).min(1.0)
}

/// The failure of u and v with a new edge ab, from the failures among the four. Where failures are
/// sums over cuts, the cuts that part both pairs make up half the difference between the two ways
/// of matching them.
fn failure_with_edge(
    failure: impl Fn(usize, usize) -> f64,
    [u, v]: [usize; 2],
    [a, b]: [usize; 2],
    edge_failure: f64,
) -> f64 {
    let before = failure(u, v);
    let ends_apart = failure(a, b);
    let crossed = ((failure(u, a) + failure(v, b)) - (failure(u, b) + failure(v, a))).abs() / 2.0;
    let crossed = crossed.min(before).min(ends_apart);
    before - crossed + failure_after_bypass(crossed, ends_apart, edge_failure)
}

/// Beyond this distance, `worlds` worlds are too few to count on.
fn max_resolved_distance(worlds: usize) -> f64 {
    libm::log(worlds as f64 / f64::from(4 * MIN_COUNT))
}

/// The distance whose proximity is the sum of those at two distances.
fn add_proximities(first: f64, second: f64) -> f64 {
    let short = first.min(second);
    let long = first.max(second);
    (short - libm::log1p(libm::exp(short - long))).max(0.0)
}
