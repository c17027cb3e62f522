//! What each effort means: every amount of work that depends on it, as quick, standard and thorough.

use serde::{Deserialize, Serialize};

/// How much work to spend. It is counted in operations, never in seconds, so one seed gives one answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Effort {
    /// Intervals of ±5% and a short search.
    Quick,
    /// Intervals of ±2%.
    #[default]
    Standard,
    /// Intervals of ±0.5% and a long search.
    Thorough,
}

/// A value for each effort: quick, standard and thorough.
pub(crate) struct ByEffort<T>(pub [T; 3]);

impl<T: Copy> ByEffort<T> {
    pub(crate) fn at(&self, effort: Effort) -> T {
        self.0[effort as usize]
    }
}

/// How flags and projects spell it.
pub(crate) const NAME: ByEffort<&str> = ByEffort(["quick", "standard", "thorough"]);

// Answers

/// The half-width of an interval to aim for, as a share of its value or of its failure, whichever is smaller.
pub(crate) const TOLERANCE: ByEffort<f64> = ByEffort([0.05, 0.02, 0.005]);
/// The most states that the exact solver may use on one block.
pub(crate) const EXACT_STATES: ByEffort<usize> = ByEffort([30_000, 400_000, 2_000_000]);
/// The same where plain worlds cannot resolve the reach, since the alternative then costs seconds too.
pub(crate) const EXACT_STATES_IF_RARE: ByEffort<usize> = ByEffort([600_000, 5_000_000, 6_000_000]);
/// The most states and vertices that all the exact rows of one reach may visit.
pub(crate) const EXACT_VISITS: ByEffort<usize> = ByEffort([20_000_000, 100_000_000, 1_000_000_000]);
/// The most worlds for one answer, times the edges of each.
pub(crate) const EDGE_WORLDS: ByEffort<u64> =
    ByEffort([2_000_000_000, 8_000_000_000, 80_000_000_000]);
/// The most worlds for one answer, however small the graph.
pub(crate) const MOST_WORLDS: ByEffort<u64> = ByEffort([1 << 19, 1 << 22, 1 << 26]);
/// The most edges that multilevel splitting may try for one pair.
pub(crate) const SPLITTING_TRIES: ByEffort<u64> = ByEffort([1_500_000, 10_000_000, 150_000_000]);
/// The most arcs that may be looked at to list the cuts of one pair or row, and as many again to measure them.
pub(crate) const CUT_WORK: ByEffort<u64> = ByEffort([20_000_000, 150_000_000, 1_500_000_000]);
/// The worlds that find which pairs could be the worst.
pub(crate) const PILOT_WORLDS: ByEffort<usize> = ByEffort([2048, 8192, 32_768]);
/// The rows that are taken on those worlds of a large graph. A small one gets more.
pub(crate) const PILOT_ROWS: ByEffort<usize> = ByEffort([12, 32, 128]);
/// Where worlds cannot tell which pair is worst, how many of the likeliest they pass on for estimates of their own.
pub(crate) const SUSPECTS: ByEffort<usize> = ByEffort([3, 4, 12]);
/// The worlds that bound the other pairs there, each by its two halves.
pub(crate) const MIDPOINT_WORLDS: ByEffort<usize> = ByEffort([8192, 24_576, 131_072]);

// The oracle that algorithms choose with

/// Its one sample of worlds.
pub(crate) const SEARCH_WORLDS: ByEffort<usize> = ByEffort([4096, 8192, 32_768]);
/// The most states that it gives the exact solver for one block.
pub(crate) const SEARCH_STATES: ByEffort<usize> = ByEffort([4_000, 12_000, 50_000]);
/// The most arcs that it may look at to list a block's cuts, for each of the block's edges.
pub(crate) const SEARCH_CUT_WORK: ByEffort<u64> = ByEffort([2000, 4000, 20_000]);
/// The most sampled rows that it takes to find the worst pair.
pub(crate) const SEARCH_ROWS: ByEffort<usize> = ByEffort([6, 12, 32]);

// `best`

/// It tries every plan if that takes at most this much work, in units of about ten nanoseconds.
pub(crate) const EXHAUSTIVE_WORK: ByEffort<u64> = ByEffort([10_000_000, 60_000_000, 600_000_000]);
/// It also starts from the weaker heuristics' plans if the graph's edges × k is at most this.
pub(crate) const ALL_STARTS_UP_TO: ByEffort<usize> = ByEffort([0, 3_000, 100_000]);
/// How many worlds its moves are scored on.
pub(crate) const LABEL_WORLDS: ByEffort<usize> = ByEffort([8192, 16_384, 65_536]);
/// How many worlds its finalists are compared on, times the number of edges in the graph.
pub(crate) const FINER_EDGE_WORLDS: ByEffort<usize> =
    ByEffort([4_000_000, 50_000_000, 500_000_000]);
/// The most states that the exact solver may use on one block, to compare finalists without noise.
pub(crate) const FINALIST_STATES: ByEffort<usize> = ByEffort([4_000, 40_000, 1_000_000]);
/// The work of all its searches on a classroom graph with a number of edges, in nominal seconds.
pub(crate) const SEARCH_WORK: ByEffort<f64> = ByEffort([0.06, 1.35, 8.0]);
/// How many independent searches share that work, on a large graph and on a small one.
pub(crate) const SEARCHES: ByEffort<usize> = ByEffort([1, 2, 4]);
pub(crate) const SEARCHES_IF_SMALL: ByEffort<usize> = ByEffort([1, 4, 8]);
/// The work of all its searches within a sum to spend, and how many searches share it.
pub(crate) const SPENDING_WORK: ByEffort<f64> = ByEffort([0.15, 1.6, 12.0]);
pub(crate) const SPENDING_SEARCHES: ByEffort<usize> = ByEffort([1, 2, 6]);
/// The limit on moves grows by this factor with the number of candidates, up to that many candidates.
pub(crate) const MOVES_PER_CANDIDATE: ByEffort<f64> = ByEffort([1.0, 1.35, 2.0]);
pub(crate) const MAX_COUNTED_CANDIDATES: ByEffort<u64> = ByEffort([100, 1000, 10_000]);
/// How many rounds of moves one search has, over all of its stages.
pub(crate) const ANNEALING_ROUNDS: ByEffort<f64> = ByEffort([3.0, 18.0, 40.0]);
/// The whole graph is evaluated after one round in this many.
pub(crate) const ROUNDS_PER_EVALUATION: ByEffort<usize> = ByEffort([1, 2, 2]);
/// How many relocations are made from one plan at once, for threads to share. Only the best of them
/// is taken straight away, so a large batch wastes work.
pub(crate) const RELOCATION_BATCH: ByEffort<usize> = ByEffort([6, 2, 4]);
/// Into how many slices the worlds are cut in the early rounds, which make more moves on fewer worlds.
pub(crate) const COARSE_WORLD_SLICES: ByEffort<usize> = ByEffort([4, 8, 8]);
/// The work of one local search among plans with the same reach, in units of about ten nanoseconds.
pub(crate) const TIE_BREAK_WORK: ByEffort<u64> = ByEffort([2_000_000, 10_000_000, 100_000_000]);

// `optimal`

/// The most work, in units of about ten nanoseconds.
pub(crate) const OPTIMAL_WORK: ByEffort<u64> =
    ByEffort([500_000_000, 6_000_000_000, 60_000_000_000]);
/// The most work for going through the plans that tie with the optimum, in the same units.
pub(crate) const OPTIMAL_TIE_BREAK_WORK: ByEffort<u64> =
    ByEffort([50_000_000, 300_000_000, 3_000_000_000]);
/// The most plans that it takes on.
pub(crate) const OPTIMAL_PLANS: ByEffort<u64> =
    ByEffort([250_000, 1_000_000_000_000, 100_000_000_000_000]);

// The ceiling

/// How many vertices are tried as weak spots.
pub(crate) const WEAK_SPOTS: ByEffort<usize> = ByEffort([40, 120, 400]);
/// How many more for each edge of the budget.
pub(crate) const WEAK_SPOTS_PER_EDGE: ByEffort<usize> = ByEffort([6, 8, 16]);
/// The most states that the exact solver may use on one region.
pub(crate) const REGION_STATES: ByEffort<usize> = ByEffort([300, 1500, 20_000]);
/// How many sizes of region are tried.
pub(crate) const REGION_LEVELS: ByEffort<usize> = ByEffort([20, 64, 160]);
/// How many packings of regions the bound by endpoint prices tries, times the vertices.
pub(crate) const PACKED_VERTICES: ByEffort<usize> = ByEffort([300, 2400, 40_000]);
/// The most vertices for the bound by endpoint coverage, which keeps a table of all pairs.
pub(crate) const COVERING_VERTICES: ByEffort<usize> = ByEffort([300, 1500, 5000]);
/// The most states that the exact solver may use on one window of that table.
pub(crate) const WINDOW_STATES: ByEffort<usize> = ByEffort([1000, 8000, 60_000]);
