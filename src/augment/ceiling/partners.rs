//! The bound from what is at an edge's other end. Counting ends lets both ends of an edge serve weak spots, and yet takes
//! the edge to lead to safety. An edge between two weak spots does less.
//!
//! Take at least k + 2 regions that no old edge joins, and call all other vertices *the rest*. An end of a new edge
//! *offers* the chance m that its vertex reaches the rest without that edge, and *receives* what the other end offers.
//! Write A for the best probability on offer, ψ(t) for the chance that t gets out of its region today, and e for ψ of the centre.
//!
//! **A region's centre** fails to reach the rest with chance at least (1 − e) · Π (1 − A · h(t) · m(t)), over the ends t in
//! the region, where m(t) is what t receives, and h(t) = min(1, odds(e) / odds(ψ(t))). For suppose that its old component
//! does not get out. Each end in that component must then fail, which it does with chance at least 1 − A · m(t), and
//! these failures are positively correlated (Harris). So are the events that each t is in the component, even under that
//! supposition (van den Berg, Häggström and Kahn, 2006). Each has chance at most h(t): inside the region, the centre
//! reaches t with chance at most e / ψ(t), and that is negatively correlated with t's not getting out. In the same way
//! an end t offers at most 1 − (1 − ψ(t)) · Π (1 − A · m(s)), over the region's other ends s.
//!
//! **Prices.** Give some thresholds prices whose sum is at most 1. Charge each end 1, plus the prices of the thresholds
//! that what it receives is above, less those that its own offer is above. The charges add up to the number of ends, and
//! none is below 0. So to bring some regions within a distance of the rest takes at least the sum of the least charges
//! at which each could get there, whatever the thresholds and prices. See `needs` and `prices`.
//!
//! **Pairs.** The new edges join the regions into groups, at least two. Let the worst centre be at distance x from the
//! rest, and the worst outside its group at y. These two connect only if both reach the rest, by different edges, so
//! they are x + y apart. A pair (x, y) is ruled out if it takes more than 2k ends, where a group of j regions also has
//! at least 2(j − 1). Where not every vertex is a source, one source is left in the rest, and x alone counts.

use rustc_hash::FxHashMap;

use super::at_best;
use super::needs::{Goal, Spot};
use super::packing::Packing;
use super::prices::least_charges;
use super::regions::WeakSpots;
use crate::augment::Ceiling;
use crate::effort;
use crate::graph::{Problem, VertexId};
use crate::oracle::{OracleOptions, Subgraph};
use crate::text::counted;

/// Distances go in this many steps to the one to beat, and up to that many.
const STEPS: usize = 400;
const MOST_STEPS: usize = 3 * STEPS;
/// Below the first distance safeties are too near their limit, and above the second too near 0.
const DISTANCES: std::ops::Range<f64> = 1e-100..100.0;
/// The most packings that are tried, however small the graph.
const MOST_PACKINGS: usize = 60;
/// A packing starts with regions that are up to this many times as hard to leave as they must be.
const HARDEST: f64 = 4.5;
/// It fills up with those at so many levels, each this share of the last.
const FILLINGS: usize = 12;
const EASIER: f64 = 0.8;
/// The shares of a group's charge that are put down to its 2(j − 1) ends.
const BLENDS: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
/// This much is allowed beyond the ends that there are, for rounding.
const SLACK: f64 = 1e-6;

/// A ceiling, if it is below the one with logarithm `known`.
pub fn bound(
    problem: &Problem,
    whole: &Subgraph,
    spots: &WeakSpots,
    options: &OracleOptions,
    known: f64,
) -> Option<Ceiling> {
    let budget = problem.most_affordable_edges();
    let centres = if spots.source.is_some() { 1 } else { 2 };
    let length = -libm::log(problem.candidates().range()?.1);
    let step = -known / STEPS as f64;
    if budget == 0 || !DISTANCES.contains(&-known) {
        return None;
    }
    let packings =
        (effort::PACKED_VERTICES.at(options.effort) / whole.vertex_count()).min(MOST_PACKINGS);
    let mut best = None;
    let mut half = STEPS / 2;
    let states = effort::REGION_STATES.at(options.effort);
    for attempt in 0..packings {
        let level =
            libm::pow(HARDEST, (attempt as f64 + 0.5) / packings as f64) * -known / centres as f64;
        let packing = pack(whole, spots, level, attempt % 2 == 1);
        if packing.regions.len() < if centres == 2 { budget + 2 } else { 1 } {
            continue;
        }
        let spots = packing
            .regions
            .iter()
            .map(|&(nested, ring)| Spot::of(whole, nested, ring, states))
            .collect();
        let mut groups = Groups {
            spots,
            length,
            step,
            ends: 2.0 * budget as f64,
            charges: FxHashMap::default(),
        };
        let further = last_holding(half, MOST_STEPS / 2, &mut |half| {
            if centres == 1 {
                groups.rules_out(2 * half, 2 * half)
            } else {
                groups.keep_apart(half)
            }
        });
        if further > half {
            best = Some(packing);
            half = further;
        }
    }
    let mut packing = best?;
    let ln = -step * 2.0 * half as f64;
    packing
        .regions
        .sort_by(|a, b| b.1.distance.total_cmp(&a.1.distance));
    let needy = packing
        .regions
        .iter()
        .take_while(|region| region.1.distance > -ln / centres as f64)
        .count()
        .max(2);
    let weak: Vec<VertexId> = packing
        .regions
        .iter()
        .take(needy)
        .map(|it| VertexId::new(it.0.members[0]))
        .collect();
    let reason = format!(
        "An edge from one weak spot to another helps each only so much. However {} ends are shared among {}, \
         some pair {}.",
        2 * budget,
        counted(weak.len(), "separate weak spot"),
        at_best(ln)
    );
    Some(Ceiling {
        kind: super::BoundKind::Partners,
        ln,
        reason,
        weak,
    })
}

/// Regions that no edge joins: small ones that are `level` hard to leave, then ever easier ones in the gaps.
fn pack<'a>(
    whole: &'a Subgraph,
    spots: &'a WeakSpots,
    mut level: f64,
    shuffled: bool,
) -> Packing<'a> {
    let mut packing = Packing::apart(whole, spots.source);
    for _ in 0..FILLINGS {
        packing.extend(&if shuffled {
            spots.shuffled_at(level)
        } else {
            spots.smallest_at(level)
        });
        level *= EASIER;
    }
    packing.grow();
    packing.extend(&spots.smallest_at(0.0));
    packing
}

/// About the last number after `low` and up to `high` that `holds`, or else `low`. It looks near `low` first.
fn last_holding(mut low: usize, high: usize, holds: &mut dyn FnMut(usize) -> bool) -> usize {
    let mut stride = 1;
    while low + stride <= high && holds(low + stride) {
        low = low + stride;
        stride = 4 * stride;
    }
    while stride > 1 {
        stride /= 2;
        low += if low + stride <= high && holds(low + stride) {
            stride
        } else {
            0
        };
    }
    low
}

/// The ways for new edges to join regions into groups. Distances are counted in steps.
struct Groups {
    spots: Vec<Spot>,
    /// Of the best new edge.
    length: f64,
    step: f64,
    ends: f64,
    /// For each distance so far, each region's least charge to come within it.
    charges: FxHashMap<usize, Vec<f64>>,
}

impl Groups {
    /// Whether no plan has one group within `x` of the rest, and all others within `y`.
    fn rules_out(&mut self, x: usize, y: usize) -> bool {
        for level in [x, y] {
            let distance = self.step * level as f64;
            self.charges
                .entry(level)
                .or_insert_with(|| least_charges(&self.spots, Goal::new(distance, self.length)));
        }
        let inside = &self.charges[&x];
        let outside = &self.charges[&y];
        // For each size of the group, the most ends that any blend shows it to take.
        let mut ends = vec![0.0f64; inside.len()];
        for blend in BLENDS {
            let mut changes: Vec<f64> = inside
                .iter()
                .zip(outside)
                .map(|(x, y)| (1.0 - blend) * x - y)
                .collect();
            changes.sort_by(f64::total_cmp);
            let mut total: f64 = outside.iter().sum();
            for (others, (ends, change)) in ends.iter_mut().zip(changes).enumerate() {
                total += change;
                *ends = ends.max(total + blend * 2.0 * others as f64);
            }
        }
        ends.iter().all(|&ends| ends > self.ends + SLACK)
    }

    /// Whether x + y is sure to exceed twice `half`.
    fn keep_apart(&mut self, half: usize) -> bool {
        let mut x = half;
        let sum = 2 * half;
        if !self.rules_out(x, x) {
            return false;
        }
        while x < sum && !self.rules_out(sum, sum - x) {
            let passed = x;
            let y = sum - x;
            x = last_holding(x, sum, &mut |x| self.rules_out(x, y));
            if x == passed {
                return false;
            }
        }
        true
    }
}
