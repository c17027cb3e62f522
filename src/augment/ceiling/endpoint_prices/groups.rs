//! Tests the conditions of the claim in `mod.rs` for one packing of regions.
//!
//! Distances here are whole numbers of steps on a grid, so that the charges for each can be kept.

use rustc_hash::FxHashMap;

use super::configurations::{Goal, RegionSites};
use super::subgradient::least_charges;

/// The values of b in max(P, Q) ≥ (1 − b) · P + b · Q. See [`GroupTest::rules_out`].
const BLENDS: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
/// A total must exceed 2k by this much, so that floating-point error never rules a plan out.
const ROUNDING_MARGIN: f64 = 1e-6;

pub struct GroupTest {
    regions: Vec<RegionSites>,
    /// 2k.
    endpoint_count: f64,
    /// −ln A.
    new_edge_distance: f64,
    /// The distance that one step of the grid stands for.
    step: f64,
    /// For each x that has been tested, q(r, x) of every region r.
    charges: FxHashMap<usize, Vec<f64>>,
}

impl GroupTest {
    pub fn new(
        regions: Vec<RegionSites>,
        max_new_edges: usize,
        new_edge_distance: f64,
        step: f64,
    ) -> Self {
        Self {
            regions,
            endpoint_count: 2.0 * max_new_edges as f64,
            new_edge_distance,
            step,
            charges: FxHashMap::default(),
        }
    }

    /// Whether it is certain that no plan brings one group within `x` and all others within `y`.
    ///
    /// The claim asks for a minimum over all sets Γ of an expression with a maximum in it. A blend
    /// of the maximum's two terms is no greater, and is a sum over the regions. For each size of Γ,
    /// that sum is least for the regions that add least to it by being in Γ, which a sort finds.
    pub fn rules_out(&mut self, x: usize, y: usize) -> bool {
        for steps in [x, y] {
            self.charges.entry(steps).or_insert_with(|| {
                let goal = Goal::new(self.step * steps as f64, self.new_edge_distance);
                least_charges(&self.regions, goal)
            });
        }
        let charges_inside = &self.charges[&x];
        let charges_outside = &self.charges[&y];

        // Entry i is a lower bound on the endpoints that a plan needs if Γ has i + 1 regions.
        let mut endpoints_needed = vec![0.0f64; self.regions.len()];
        for blend in BLENDS {
            let mut increases: Vec<f64> = charges_inside
                .iter()
                .zip(charges_outside)
                .map(|(inside, outside)| (1.0 - blend) * inside - outside)
                .collect();
            increases.sort_by(f64::total_cmp);
            let mut total_charge: f64 = charges_outside.iter().sum();
            for (spanning_edges, increase) in increases.into_iter().enumerate() {
                total_charge += increase;
                let blended = total_charge + blend * 2.0 * spanning_edges as f64;
                endpoints_needed[spanning_edges] = endpoints_needed[spanning_edges].max(blended);
            }
        }
        let available = self.endpoint_count + ROUNDING_MARGIN;
        endpoints_needed.iter().all(|&needed| needed > available)
    }

    /// Whether every x ≥ y with x + y ≤ G is ruled out, where G is twice `half_steps`.
    ///
    /// It covers that triangle with a staircase of rectangles. Once all x up to some value are
    /// dealt with, any remaining pair has y below G less that value. The next rectangle has that
    /// height, and is as wide as can be ruled out.
    pub fn rules_out_every_split(&mut self, half_steps: usize) -> bool {
        let total = 2 * half_steps;
        if !self.rules_out(half_steps, half_steps) {
            return false;
        }
        let mut covered_x = half_steps;
        while covered_x < total {
            let max_y = total - covered_x;
            if self.rules_out(total, max_y) {
                break;
            }
            let next_x = last_holding(covered_x, total, |x| self.rules_out(x, max_y));
            if next_x == covered_x {
                return false;
            }
            covered_x = next_x;
        }
        true
    }
}

/// About the greatest number above `low` and up to `high` for which `holds` is true, by galloping
/// search. The result is either `low` or a number that was tested, so it is safe even if `holds` is
/// not monotone.
/// The result is `low` or a value that was tested, so the test need not be monotone.
pub fn last_holding(mut low: usize, high: usize, mut holds: impl FnMut(usize) -> bool) -> usize {
    let mut stride = 1;
    while low + stride <= high && holds(low + stride) {
        low += stride;
        stride *= 4;
    }
    while stride > 1 {
        stride /= 2;
        if low + stride <= high && holds(low + stride) {
            low += stride;
        }
    }
    low
}
