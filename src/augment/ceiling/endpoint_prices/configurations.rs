//! The ways for new edges to bring one region within some distance of the rest of the graph. The
//! terms and the symbols are those of the proof in `mod.rs`.
//!
//! Write σ(p) = −ln(1 − p) for the *negative log failure* of a probability p. It turns the products
//! of steps 1 and 2 into sums over the endpoints in the region:
//!
//! - (1) σ(the centre reaches the rest) ≤ σ(ψ(c)) + Σ σ(A · h(t) · m(t)).
//! - (2) σ(the offer of t) ≤ σ(ψ(t)) + Σ σ(A · m(s)), over the endpoints s other than t.
//!
//! The term of an endpoint in (1) is its *gain*. There is a trade-off. An endpoint at a vertex that
//! escapes easily makes a better offer, by (2), but has a lower h and so a lower gain.
//!
//! # Claim
//!
//! For any endpoints that meet the goal, and any valid prices, one of the region's
//! [configurations](RegionSites::configurations) has a charge that is no higher than theirs.
//!
//! # Proof
//!
//! Let there be n endpoints. A threshold's *net demand* is the number of them that receive an offer
//! above it, less the number that make one. Their charge is n + Σ price · net demand, so a lower
//! bound on each net demand gives a lower bound on the charge.
//!
//! 1. No gain is above σ(A), which gives a least n ([`RegionSites::endpoints_needed`]).
//! 2. A vertex with ψ ≤ ψ(c) has the centre's h and offers no more, so we may move an endpoint
//!    there to the centre. That leaves the centre and the vertices with a higher ψ ([`Site`]).
//! 3. For n = 1, try each site. (1) gives the least offer that the endpoint must receive, and by
//!    (2) it offers at most ψ ([`RegionSites::single_endpoint`]).
//! 4. For a small n ≥ 2, take each threshold alone, and try each number of endpoints that receive
//!    an offer above it. Raise those offers to 1 and the others to the threshold, which only helps.
//!    An endpoint whose own offer is above the threshold has at most the gain of the first site
//!    where (2) allows that. Any other has at most the gain of the centre. Try each number of such
//!    endpoints, and keep the least net demand that meets (1) ([`RegionSites::least_net_demand`]).
//! 5. For any n from some N on, each net demand is at least −n. The charge is then at least
//!    n · (1 − Σ price), which is least at n = N since the prices add up to at most 1. ∎

use crate::augment::ceiling::regions::{Region, exact_escape_distances};
use crate::oracle::{Subgraph, distance_at, failure_at, ln_odds};

/// The N of step 5 is [`MAX_SPARE_ENDPOINTS`] above the least n, but no more than this unless the
/// least n itself is.
const MAX_ENDPOINTS: usize = 9;
const MAX_SPARE_ENDPOINTS: usize = 5;
/// Comparisons favour the plan by this factor, so that floating-point error never rules one out.
const ROUNDING_MARGIN: f64 = 1.0 + 1e-7;
/// σ of an event that cannot fail. No goal or threshold is higher, so it acts as infinity.
const CERTAIN: f64 = 700.0;

/// σ(p) for the probability p at this distance, −ln p.
fn neg_log_failure(distance: f64) -> f64 {
    // The two forms are equal. Each keeps its digits on its own side of 1.
    if distance < 1.0 {
        (-libm::log(failure_at(distance))).min(CERTAIN)
    } else {
        distance_at(libm::exp(-distance))
    }
}

/// The distance at this value of σ. The function x ↦ −ln(1 − exp(−x)) is its own inverse.
fn distance_from_neg_log_failure(neg_log_failure_value: f64) -> f64 {
    neg_log_failure(neg_log_failure_value)
}

/// How near the rest a centre must come, and what the new edges are like.
#[derive(Clone, Copy)]
pub struct Goal {
    /// The value that the right side of (1) must reach.
    neg_log_failure: f64,
    /// −ln A.
    new_edge_distance: f64,
    /// σ(A), the most that one endpoint can gain.
    max_gain: f64,
}

impl Goal {
    /// The goal of coming within `distance` of the rest.
    pub fn new(distance: f64, new_edge_distance: f64) -> Self {
        Self {
            neg_log_failure: neg_log_failure(distance) / ROUNDING_MARGIN,
            new_edge_distance,
            max_gain: neg_log_failure(new_edge_distance),
        }
    }

    /// The weakest offer, as a distance, that gives an endpoint at the centre this `gain`. It is
    /// negative if even an offer of 1 is too weak.
    fn offer_needed(self, gain: f64) -> f64 {
        distance_from_neg_log_failure(gain / ROUNDING_MARGIN) - self.new_edge_distance
    }
}

/// A number of endpoints in one region, with lower bounds on their net demands.
pub struct Configuration {
    endpoint_count: usize,
    /// One for each threshold.
    pub net_demands: Vec<f64>,
}

impl Configuration {
    /// The total charge of the endpoints, given a price for each threshold.
    pub fn charge(&self, prices: &[f64]) -> f64 {
        let demands = self.net_demands.iter().zip(prices);
        let priced: f64 = demands.map(|(demand, price)| demand * price).sum();
        self.endpoint_count as f64 + priced
    }
}

/// A vertex v at which an endpoint could be.
struct Site {
    /// σ(ψ(v)).
    neg_log_failure: f64,
    /// −ln h(v). It adds to the distance of whatever an endpoint here receives.
    discount: f64,
}

/// The sites of one region: the centre, and then the vertices that escape more easily than it does.
/// Both of a site's values rise along the list.
pub struct RegionSites {
    sites: Vec<Site>,
}

/// In step 4, the endpoints that receive an offer above the threshold, or those that do not.
#[derive(Clone, Copy)]
struct EndpointClass {
    count: usize,
    /// −ln(A · m), for the best offer m that they can receive.
    distance: f64,
    /// σ(A · m), the gain of one of them at the centre.
    gain_at_centre: f64,
}

impl RegionSites {
    /// The exact solver may use `max_states` states on the region.
    pub fn of(graph: &Subgraph, region: Region<'_>, max_states: usize) -> Self {
        let Some(mut distances) = exact_escape_distances(graph, region.members(), max_states)
        else {
            return Self::most_favourable(region);
        };
        let centre_distance = distances[0];
        distances.retain(|&distance| distance < centre_distance);
        distances.sort_by(|a, b| b.total_cmp(a));

        let mut sites = vec![Site {
            neg_log_failure: neg_log_failure(centre_distance),
            discount: 0.0,
        }];
        sites.extend(distances.into_iter().map(|distance| Site {
            neg_log_failure: neg_log_failure(distance),
            discount: ln_odds(-distance) - ln_odds(-centre_distance),
        }));
        Self { sites }
    }

    /// For a region that is too wide to solve. One site with ψ = 1 and h = 1 is at least as good as
    /// any real vertex.
    fn most_favourable(region: Region<'_>) -> Self {
        let centre = Site {
            neg_log_failure: neg_log_failure(region.escape_distance()),
            discount: 0.0,
        };
        let ideal = Site {
            neg_log_failure: CERTAIN,
            discount: 0.0,
        };
        Self {
            sites: vec![centre, ideal],
        }
    }

    /// What the endpoints must gain in all. It is 0 or less if the centre is at the goal already.
    fn shortfall(&self, goal: Goal) -> f64 {
        goal.neg_log_failure - self.sites[0].neg_log_failure
    }

    /// The fewest endpoints that could meet `goal` (step 1). The count is capped so that it fits a
    /// 32-bit `usize` with room to spare.
    pub fn endpoints_needed(&self, goal: Goal) -> usize {
        (self.shortfall(goal) / goal.max_gain).ceil().min(1e9) as usize
    }

    /// Offers, as distances, that are only just too weak for the fewest endpoints to meet `goal`.
    /// They make good thresholds, since the region must then pay their price or use more endpoints.
    pub fn critical_offers(&self, goal: Goal) -> impl Iterator<Item = f64> {
        let shortfall = self.shortfall(goal);
        let count = self.endpoints_needed(goal) as f64;
        let just_too_weak = |gain: f64| goal.offer_needed(gain / ROUNDING_MARGIN);

        let if_all_are_equal = just_too_weak(shortfall / count);
        let if_others_are_perfect = just_too_weak(shortfall - (count - 1.0) * goal.max_gain);
        let at_second_site = self
            .sites
            .get(1)
            .map(|site| if_others_are_perfect - site.discount)
            .filter(|&offer| offer > 0.0);
        [if_all_are_equal, if_others_are_perfect]
            .into_iter()
            .chain(at_second_site)
            .map(|offer| offer.max(0.0))
    }

    /// The configurations of the claim, for a region that is not yet at `goal`. The `thresholds`
    /// are distances, so an offer is above a threshold if its distance is less.
    pub fn configurations(&self, goal: Goal, thresholds: &[f64]) -> Vec<Configuration> {
        let least_count = self.endpoints_needed(goal);
        let large_count = (least_count + MAX_SPARE_ENDPOINTS)
            .min(MAX_ENDPOINTS)
            .max(least_count);

        // Step 3: one endpoint.
        let mut configurations = Vec::new();
        if least_count == 1 {
            configurations = self.single_endpoint(goal, thresholds);
        }
        // Step 4: a few endpoints.
        for endpoint_count in least_count.max(2)..large_count {
            let net_demands = thresholds
                .iter()
                .map(|&threshold| self.least_net_demand(goal, endpoint_count, threshold))
                .collect();
            configurations.push(Configuration {
                endpoint_count,
                net_demands,
            });
        }
        // Step 5: many endpoints.
        configurations.push(Configuration {
            endpoint_count: large_count,
            net_demands: vec![-(large_count as f64); thresholds.len()],
        });
        configurations
    }

    /// A configuration for each site at which one endpoint could meet `goal` (step 3).
    fn single_endpoint(&self, goal: Goal, thresholds: &[f64]) -> Vec<Configuration> {
        let needed_at_centre = goal.offer_needed(self.shortfall(goal));
        let threshold_levels: Vec<f64> = thresholds.iter().copied().map(neg_log_failure).collect();
        let mut configurations = Vec::new();
        for site in &self.sites {
            if site.discount > needed_at_centre {
                break;
            }
            let net_demand = |(&threshold, &threshold_level): (&f64, &f64)| {
                let must_receive_above = needed_at_centre - site.discount < threshold;
                let may_offer_above = site.neg_log_failure * ROUNDING_MARGIN > threshold_level;
                f64::from(must_receive_above) - f64::from(may_offer_above)
            };
            configurations.push(Configuration {
                endpoint_count: 1,
                net_demands: thresholds
                    .iter()
                    .zip(&threshold_levels)
                    .map(net_demand)
                    .collect(),
            });
        }
        configurations
    }

    /// A lower bound on the net demand at `threshold` of this many endpoints that meet `goal`
    /// (step 4).
    fn least_net_demand(&self, goal: Goal, endpoint_count: usize, threshold: f64) -> f64 {
        let shortfall = self.shortfall(goal);
        let threshold_level = neg_log_failure(threshold);
        let low_distance = goal.new_edge_distance + threshold;
        let low_gain = neg_log_failure(low_distance);

        let mut least = endpoint_count as f64;
        for received_above in 0..=endpoint_count {
            let low = EndpointClass {
                count: endpoint_count - received_above,
                distance: low_distance,
                gain_at_centre: low_gain,
            };
            let high = EndpointClass {
                count: received_above,
                distance: goal.new_edge_distance,
                gain_at_centre: goal.max_gain,
            };
            // For each number of offers above the threshold that the low class makes, find the most
            // that the high class can make while the two together still gain enough.
            let high_gains = self.total_gains(high, low, threshold_level);
            for (made_by_low, low_total) in self.total_gains(low, high, threshold_level).enumerate()
            {
                let feasible = high_gains
                    .clone()
                    .take_while(|high_total| low_total + high_total >= shortfall);
                if let Some(made_by_high) = feasible.count().checked_sub(1) {
                    least = least.min(received_above as f64 - (made_by_low + made_by_high) as f64);
                }
            }
            // Later rounds receive at least one more, and cannot make more than one offer each.
            if least <= (received_above + 1) as f64 - endpoint_count as f64 {
                break;
            }
        }
        least
    }

    /// The most that the endpoints of `class` gain in all if 0, 1, 2, … of them make an offer whose
    /// σ is above `threshold_level`. The values fall, and end at the most that can make one.
    fn total_gains(
        &self,
        class: EndpointClass,
        other_class: EndpointClass,
        threshold_level: f64,
    ) -> impl Iterator<Item = f64> + Clone {
        // The sum in (2), for one endpoint of this class.
        let from_other_endpoints = other_class.count as f64 * other_class.gain_at_centre
            + (class.count as f64 - 1.0) * class.gain_at_centre;
        let can_offer_above = |site: &&Site| {
            class.count > 0
                && (site.neg_log_failure + from_other_endpoints) * ROUNDING_MARGIN > threshold_level
        };
        let (max_offering, gain_if_offering) = match self.sites.iter().find(can_offer_above) {
            Some(site) => (class.count, neg_log_failure(class.distance + site.discount)),
            None => (0, 0.0),
        };
        (0..=max_offering).map(move |offering| {
            (class.count - offering) as f64 * class.gain_at_centre
                + offering as f64 * gain_if_offering
        })
    }
}
