//! How precise the oracle tries to be at each effort, and how much work it may spend on that.

use crate::effort;
use crate::oracle::methods::simd::{LANES, Lanes};
use crate::oracle::{Estimate, Method, OracleOptions};

/// A block gets this many states for each of its edges on top of any limit, so that long thin graphs are always exact.
pub const STATES_PER_EDGE: usize = 12;
/// The kept masks of one sample take at most this many bytes.
const MASK_BYTES: usize = 96 << 20;

/// Above this failure, cuts overlap too much to be worth listing.
pub const SELDOM: f64 = 0.1;
/// Up to this many worlds cost less than listing cuts does.
const CHEAP_WORLDS: usize = 600_000;

/// The half-width of an interval to aim for, as a share of its value.
pub fn tolerance(options: &OracleOptions) -> f64 {
    effort::TOLERANCE.at(options.effort)
}

/// The most states that the exact solver may use on one block.
pub fn exact_states(options: &OracleOptions) -> usize {
    match options.method {
        Method::Exact => 6_000_000,
        _ => effort::EXACT_STATES.at(options.effort),
    }
}

/// The same, for a graph whose reach plain worlds cannot resolve. The alternative then costs seconds too.
pub fn exact_states_if_rare(options: &OracleOptions) -> Option<usize> {
    (options.method == Method::Auto && options.worlds.is_none())
        .then(|| effort::EXACT_STATES_IF_RARE.at(options.effort))
}

/// [`exact_states`], or `None` where there is to be no exact solver.
pub fn state_limit(options: &OracleOptions) -> Option<usize> {
    (options.method != Method::Sampled).then(|| exact_states(options))
}

/// The most states and vertices that all the exact rows of one reach may visit.
pub fn exact_visits(options: &OracleOptions) -> usize {
    match options.method {
        Method::Exact => 1_000_000_000,
        _ => effort::EXACT_VISITS.at(options.effort),
    }
}

/// The most worlds to draw of a graph with `edges` edges, where each is searched from `sources` vertices.
pub fn worlds(options: &OracleOptions, edges: usize, sources: usize) -> usize {
    let edge_worlds: u64 = effort::EDGE_WORLDS.at(options.effort);
    // A further source costs about a third of what drawing and searching a world does.
    let affordable = 3 * edge_worlds / (edges as u64 + 16) / (sources as u64 + 2);
    affordable.clamp(2048, effort::MOST_WORLDS.at(options.effort)) as usize
}

/// How many blocks of worlds of a graph with `edges` edges can be kept, of the `wanted` worlds.
pub fn affordable_blocks(wanted: usize, edges: usize) -> usize {
    wanted
        .div_ceil(LANES)
        .min((MASK_BYTES / size_of::<Lanes>() / edges.max(1)).max(4))
        .max(1)
}

/// The most work for listing and measuring the cuts of one pair or row.
pub fn cut_work(options: &OracleOptions) -> u64 {
    effort::CUT_WORK.at(options.effort)
}

/// Whether a `pilot` estimate from `worlds` worlds fails so seldom that its cuts are the better way to `tolerance`,
/// where `affordable` worlds could be drawn.
pub fn wants_cuts(pilot: &Estimate, worlds: usize, tolerance: f64, affordable: usize) -> bool {
    let needed = pilot.worlds_for(worlds, tolerance);
    pilot.failure() < SELDOM && needed > affordable.min(CHEAP_WORLDS).max(worlds)
}

/// The most tries of the rare-event estimator for one pair.
pub fn tries(options: &OracleOptions) -> u64 {
    effort::SPLITTING_TRIES.at(options.effort)
}
