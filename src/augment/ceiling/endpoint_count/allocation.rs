//! Decides whether any allocation of endpoints to regions could bring every pair within a distance.
//!
//! This is the test of conditions (a) and (b) of the claim in `mod.rs`. It tries each pivot p and
//! each number j(p) of new edges at it. Those fix the distance that every other region must come
//! within, and so the fewest edges that it needs. The endpoints and the cost are minimised
//! separately, which can only let more allocations pass, and so keeps the bound true.

use super::profile::RegionProfile;

/// A total cost may exceed its limit by this fraction, so that rounding never rules a plan out.
const COST_TOLERANCE: f64 = 1e-9;
/// The same for [`RunningTotals`], whose sums of differences are less accurate.
const RUNNING_COST_TOLERANCE: f64 = 1e-6;

/// Disjoint regions, and the budget that is to be shared among them.
pub struct EndpointAllocation<'a> {
    pub regions: &'a [RegionProfile],
    /// 2k.
    pub endpoint_count: u64,
    /// The sum to spend, S.
    pub max_cost: Option<f64>,
    /// If so, only the pairs with the first region's centre count. Otherwise all pairs do.
    pub first_region_is_source: bool,
}

/// A choice of the pivot and of its new edges, with what that asks of the other regions.
struct Pivot {
    /// The number of its region.
    region: usize,
    /// j(p).
    edge_count: usize,
    /// L. Every region must come within this escape distance, by (a).
    joined_goal: f64,
    /// A region that no edge joins to the pivot must come within this one, by (a) and (b).
    unjoined_goal: f64,
}

/// What an allocation uses up.
#[derive(Clone, Copy)]
enum Resource {
    Endpoints,
    Cost,
}

impl Resource {
    /// How much `region` uses with this many new edges. It is infinite for `None`, which means that
    /// no number of edges is enough.
    fn used_by(self, region: &RegionProfile, edge_count: Option<usize>) -> f64 {
        match (self, edge_count) {
            (_, None) => f64::INFINITY,
            (Self::Endpoints, Some(count)) => count as f64,
            (Self::Cost, Some(count)) => region.costs[count],
        }
    }
}

/// How much of a resource a region uses with a new edge to the pivot, and without one.
struct JoinOption {
    joined: f64,
    unjoined: f64,
}

impl JoinOption {
    fn saving(&self) -> f64 {
        self.unjoined - self.joined
    }
}

impl EndpointAllocation<'_> {
    /// About the greatest distance G that no allocation reaches, found by bisection to a relative
    /// `tolerance`. It is `None` unless it is clearly above `best_so_far`.
    pub fn unreachable_distance(&self, best_so_far: f64, tolerance: f64) -> Option<f64> {
        let totals = RunningTotals::new(self.regions);
        let mut unreachable = best_so_far * (1.0 + 10.0 * tolerance);
        if self.regions.len() < 2 || self.may_reach(unreachable, &totals) {
            return None;
        }
        // The result is always a value that was tested, so the upper end needs no proof.
        let mut upper = 2.0 * totals.greatest_finite_distance();
        // Above a distance of 1 the tolerance is absolute, which makes it relative for the reach.
        // The other two terms end the loop where floating point has no more digits.
        let resolution =
            |upper: f64| tolerance * upper.min(1.0) + 1e-15 * upper + f64::MIN_POSITIVE;
        while upper - unreachable > resolution(upper) {
            let middle = (unreachable + upper) / 2.0;
            if self.may_reach(middle, &totals) {
                upper = middle;
            } else {
                unreachable = middle;
            }
        }
        Some(unreachable)
    }

    /// Whether some allocation may meet (a) and (b) for the distance `goal`.
    fn may_reach(&self, goal: f64, totals: &RunningTotals) -> bool {
        let pivot_count = if self.first_region_is_source {
            1
        } else {
            self.regions.len()
        };
        for (number, region) in self.regions[..pivot_count].iter().enumerate() {
            // One last case, at distance 0, stands for all numbers of edges beyond the table. The
            // two goals are then equal, so it does not matter how many regions those edges join.
            let beyond_table = region.can_take_more_edges.then_some(0.0);
            let distances = region.distances.iter().copied().chain(beyond_table);
            for (edge_count, distance) in distances.enumerate() {
                if distance > goal || edge_count as u64 > self.endpoint_count {
                    continue;
                }
                let joined_goal = if self.first_region_is_source {
                    goal
                } else {
                    distance
                };
                let pivot = Pivot {
                    region: number,
                    edge_count,
                    joined_goal,
                    unjoined_goal: (goal - distance).min(joined_goal),
                };
                if self.passes_quick_test(&pivot, totals) && self.fits_budget(&pivot) {
                    return true;
                }
            }
        }
        false
    }

    /// A necessary condition for [`Self::fits_budget`] that takes only logarithmic time.
    fn passes_quick_test(&self, pivot: &Pivot, totals: &RunningTotals) -> bool {
        // Exempt from (b) are the pivot, and the regions that old or new edges join to it.
        let exempt_count = 1 + self.regions[pivot.region].adjacent_regions.len() + pivot.edge_count;
        totals.may_fit(pivot.joined_goal, 0, self)
            && totals.may_fit(pivot.unjoined_goal, exempt_count, self)
    }

    /// Whether Σ j(r) ≤ 2k and Σ c(r, j(r)) ≤ 2S can each be met with this pivot.
    fn fits_budget(&self, pivot: &Pivot) -> bool {
        let is_affordable = |max_cost: f64| {
            self.least_use(Resource::Cost, pivot) <= 2.0 * max_cost * (1.0 + COST_TOLERANCE)
        };
        self.least_use(Resource::Endpoints, pivot) <= self.endpoint_count as f64
            && self.max_cost.is_none_or(is_affordable)
    }

    /// The least of a `resource` with which all regions together meet (a) and (b).
    fn least_use(&self, resource: Resource, pivot: &Pivot) -> f64 {
        let pivot_region = &self.regions[pivot.region];
        let mut total = resource.used_by(pivot_region, Some(pivot.edge_count));

        // Settle the regions that a new edge to the pivot would not help, and collect the others.
        let mut options = Vec::new();
        for (number, region) in self.regions.iter().enumerate() {
            if number == pivot.region {
                continue;
            }
            let edges_if_joined = region.edges_needed(pivot.joined_goal);
            if pivot_region.adjacent_regions.binary_search(&number).is_ok() {
                total += resource.used_by(region, edges_if_joined);
                continue;
            }
            // The new edge to the pivot touches this region too, so it must be able to take one.
            let edges_with_join = edges_if_joined
                .map(|count| count.max(1))
                .filter(|&count| count < region.costs.len());
            let option = JoinOption {
                joined: resource.used_by(region, edges_with_join),
                unjoined: resource.used_by(region, region.edges_needed(pivot.unjoined_goal)),
            };
            if option.joined < option.unjoined {
                options.push(option);
            } else {
                total += option.unjoined;
            }
        }

        // Each of the pivot's new edges joins it to one region, and they go where they save most.
        options.sort_by(|a, b| b.saving().total_cmp(&a.saving()));
        let (joined, unjoined) = options.split_at(pivot.edge_count.min(options.len()));
        let joined_uses = joined.iter().map(|option| option.joined);
        let unjoined_uses = unjoined.iter().map(|option| option.unjoined);
        total + joined_uses.chain(unjoined_uses).sum::<f64>()
    }
}

/// What it takes to bring all regions within any one escape distance, as prefix sums.
///
/// Each finite d(r, j) that is above the goal forces one more edge on region r. So with all of them
/// in falling order, the forced edges for any goal are a prefix of the list.
struct RunningTotals {
    forced_edges: Vec<ForcedEdge>,
}

struct ForcedEdge {
    /// The edge is forced if the goal is below this distance.
    distance: f64,
    /// The cost of this edge and all before it.
    total_cost: f64,
    /// The most edges, and the highest cost, that any one region has up to here.
    max_region_edges: usize,
    max_region_cost: f64,
}

impl RunningTotals {
    fn new(regions: &[RegionProfile]) -> Self {
        let mut entries: Vec<(f64, usize, &RegionProfile)> = Vec::new();
        for region in regions {
            for (edge_count, &distance) in region.distances.iter().enumerate() {
                if distance.is_finite() {
                    entries.push((distance, edge_count, region));
                }
            }
        }
        entries.sort_by(|(a, ..), (b, ..)| b.total_cmp(a));

        let mut forced_edges = Vec::with_capacity(entries.len());
        let mut total_cost = 0.0;
        let mut max_region_edges = 0;
        let mut max_region_cost = 0.0f64;
        for (distance, edge_count, region) in entries {
            // If the region can take no further edge, calling that edge free understates the need.
            let cost_before = region.costs[edge_count];
            let cost_after = *region.costs.get(edge_count + 1).unwrap_or(&cost_before);
            total_cost = total_cost + cost_after - cost_before;
            max_region_edges = max_region_edges.max(edge_count + 1);
            max_region_cost = max_region_cost.max(cost_after);
            forced_edges.push(ForcedEdge {
                distance,
                total_cost,
                max_region_edges,
                max_region_cost,
            });
        }
        Self { forced_edges }
    }

    fn greatest_finite_distance(&self) -> f64 {
        self.forced_edges.first().map_or(0.0, |edge| edge.distance)
    }

    /// Whether the budget may bring all but `exempt_count` regions within the escape distance
    /// `goal`. Each exempt region is taken to save as much as any one region could.
    fn may_fit(&self, goal: f64, exempt_count: usize, budget: &EndpointAllocation<'_>) -> bool {
        let forced_count = self
            .forced_edges
            .partition_point(|edge| edge.distance > goal);
        let Some(last) = self.forced_edges[..forced_count].last() else {
            return true;
        };
        let endpoints = forced_count.saturating_sub(exempt_count * last.max_region_edges);
        let cost = last.total_cost - exempt_count as f64 * last.max_region_cost;
        let is_affordable = |max_cost: f64| cost <= 2.0 * max_cost * (1.0 + RUNNING_COST_TOLERANCE);
        endpoints as u64 <= budget.endpoint_count && budget.max_cost.is_none_or(is_affordable)
    }
}
