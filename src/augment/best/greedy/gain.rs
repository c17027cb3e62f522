//! What one more edge would gain, for the greedy choice of edges by their value for money.
//!
//! A greedy step needs credit for partial progress: an edge that mends one of several weak spots
//! leaves the worst pair as it was. So its gain is the fall in a sum of penalties over the weak pairs.
//! Pairs are compared by their failure log-odds, ln((1 − R) / R) for the proximity R. That is the
//! logarithm of the failure near 1 and the distance near 0, so one rule serves both ranges.

use rustc_hash::FxHashMap;

use crate::augment::best::scorers::{PreparedPlan, WatchList, WatchedPair};
use crate::graph::{Edge, Problem, VertexId};
use crate::oracle::{ln_at_odds, ln_odds};

/// Stands in for the infinite distance of a pair that is never connected.
const MAX_DISTANCE: f64 = 1e4;
/// Of two edges that both lift a pair above the cutoff, this favours the one that lifts it farther.
const TIE_BREAK_WEIGHT: f64 = 1e-6;
/// A distance that falls by less than this fraction counts as unchanged, which saves the logarithms.
const MIN_RELATIVE_CHANGE: f64 = 1e-3;
/// Below this distance, one new edge can divide a pair's failure many times over.
const RELIABLE_MAX_DISTANCE: f64 = 0.1;

fn failure_log_odds(distance: f64) -> f64 {
    -ln_odds(-distance.clamp(f64::MIN_POSITIVE, MAX_DISTANCE))
}

/// The distance beyond which a pair is worth helping, while the worst pair is `worst_distance` apart.
pub fn greedy_cutoff(worst_distance: f64) -> f64 {
    let worst = failure_log_odds(worst_distance);
    let depth = if worst_distance < RELIABLE_MAX_DISTANCE {
        // Pairs that fail half as often as the worst still count.
        0.7
    } else {
        // The longer a distance is, the more one edge changes it.
        0.3 * libm::pow(worst.max(1.0), 0.6)
    };
    -ln_at_odds(depth - worst)
}

/// What `edge` costs, kept above 0 so that a gain can be divided by it. It is 1 where only edges are counted.
pub fn cost_above_zero(problem: &Problem, edge: &Edge) -> f64 {
    match problem.max_cost() {
        Some(max_cost) => problem
            .cost_against_budget(&[*edge])
            .max(1e-9 * max_cost)
            .max(f64::MIN_POSITIVE),
        None => 1.0,
    }
}

/// Measures the gain of edges that are added, one at a time, to a prepared plan.
pub struct GainMeter<'a> {
    prepared: Box<dyn PreparedPlan + 'a>,
    watch: &'a WatchList,
    /// The failure log-odds at the cutoff that the plan was prepared with.
    cutoff_log_odds: f64,
    weak_pairs: Vec<WatchedPair>,
    /// The penalty of each weak pair.
    penalties: Vec<f64>,
    own_work: usize,
}

/// The squared excess of the pair's failure log-odds over the cutoff's, so the worst pairs count most.
fn pair_penalty(distance: f64, cutoff_log_odds: f64) -> f64 {
    let excess = failure_log_odds(distance) - cutoff_log_odds;
    excess.max(0.0).powi(2) + TIE_BREAK_WEIGHT * excess
}

impl<'a> GainMeter<'a> {
    pub fn new(prepared: Box<dyn PreparedPlan + 'a>, watch: &'a WatchList, cutoff: f64) -> Self {
        let cutoff_log_odds = failure_log_odds(cutoff);
        let weak_pairs = prepared.weak_pairs();
        let penalties = weak_pairs
            .iter()
            .map(|pair| pair_penalty(pair.distance, cutoff_log_odds))
            .collect();
        Self {
            prepared,
            watch,
            cutoff_log_odds,
            own_work: 8 * weak_pairs.len(),
            weak_pairs,
            penalties,
        }
    }

    pub fn weak_pairs(&self) -> &[WatchedPair] {
        &self.weak_pairs
    }

    /// The vertices of the weak pairs, by the sum of their pairs' penalties, the highest first.
    pub fn vertices_by_penalty(&self) -> Vec<VertexId> {
        let mut by_position: FxHashMap<usize, f64> = FxHashMap::default();
        for (pair, penalty) in self.weak_pairs.iter().zip(&self.penalties) {
            for position in pair.positions {
                *by_position.entry(position).or_default() += penalty;
            }
        }
        let mut ranked: Vec<(usize, f64)> = by_position.into_iter().collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        ranked
            .into_iter()
            .map(|(position, _)| self.watch.vertices()[position])
            .collect()
    }

    /// By how much `edge` lowers the sum of the penalties. `on_helped` is called with the index of
    /// each weak pair that loses more than a third of its penalty.
    pub fn gain(&mut self, edge: &Edge, mut on_helped: impl FnMut(usize)) -> f64 {
        let mut gain = 0.0;
        self.prepared.try_edge(edge, &mut |index, distance| {
            if distance < self.weak_pairs[index].distance - MIN_RELATIVE_CHANGE * distance.min(1.0)
            {
                let pair_gain =
                    self.penalties[index] - pair_penalty(distance, self.cutoff_log_odds);
                gain += pair_gain;
                self.own_work += 3;
                if 3.0 * pair_gain > self.penalties[index] {
                    on_helped(index);
                }
            }
            true
        });
        gain
    }

    pub fn work(&self) -> u64 {
        (self.prepared.work() + self.own_work) as u64
    }
}
