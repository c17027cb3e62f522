//! The ways for new edges to bring one region within some distance of the rest, in the terms of `partners`.
//!
//! It works in *safety*, −ln of the chance to fail, which adds up over routes that fail independently.

use super::regions::{NestedRegions, Ring, escapes};
use crate::oracle::{Subgraph, failure_at, length_at, ln_odds};

/// With more ends than this, or this many more than it needs, a region is taken to get all that it could wish for.
const MOST_ENDS: usize = 9;
const MOST_SPARE: usize = 5;
/// Comparisons lean this much to the plan's side, for rounding.
const LEAN: f64 = 1.0 + 1e-7;
/// What cannot fail has this safety, which is more than any distance asks for.
const SURE: f64 = 700.0;

/// The safety at a distance; and also the distance at a safety.
fn safety(distance: f64) -> f64 {
    if distance < 1.0 {
        (-libm::log(failure_at(distance))).min(SURE)
    } else {
        length_at(libm::exp(-distance))
    }
}

/// A safety to reach, with new edges of some length.
#[derive(Clone, Copy)]
pub struct Goal {
    safety: f64,
    length: f64,
    /// The most safety that one end adds.
    most: f64,
}

impl Goal {
    pub fn new(distance: f64, length: f64) -> Self {
        Self {
            safety: safety(distance) / LEAN,
            length,
            most: safety(length),
        }
    }

    /// A distance that the other end must be within, for an end at the centre to add this `safety`.
    fn offer_for(&self, added: f64) -> f64 {
        safety(added / LEAN) - self.length
    }
}

/// One way to serve a region.
pub struct Service {
    pub ends: usize,
    /// For each threshold: at least this many more offers above it are received than made.
    pub demands: Vec<f64>,
}

/// Where an end could be.
struct Place {
    safety: f64,
    /// −ln h.
    remoteness: f64,
}

/// A region, by the places in it: the centre, then the vertices that get out more easily, in that order.
pub struct Spot(Vec<Place>);

impl Spot {
    pub fn of(whole: &Subgraph, nested: &NestedRegions, ring: Ring, states: usize) -> Self {
        let Some(mut distances) = escapes(whole, &nested.members[..ring.size], states) else {
            return Self(
                [safety(ring.distance), SURE]
                    .map(|safety| Place {
                        safety,
                        remoteness: 0.0,
                    })
                    .into(),
            );
        };
        let centre = distances[0];
        distances.retain(|&distance| distance < centre);
        distances.sort_by(|a, b| b.total_cmp(a));
        let other = |&distance: &f64| Place {
            safety: safety(distance),
            remoteness: ln_odds(-distance) - ln_odds(-centre),
        };
        Self(
            [Place {
                safety: safety(centre),
                remoteness: 0.0,
            }]
            .into_iter()
            .chain(distances.iter().map(other))
            .collect(),
        )
    }

    fn lacks(&self, goal: Goal) -> f64 {
        goal.safety - self.0[0].safety
    }

    /// The fewest ends that could reach `goal`.
    pub fn needs(&self, goal: Goal) -> usize {
        (self.lacks(goal) / goal.most).ceil().min(1e9) as usize
    }

    /// The offers, as distances, that are only just too weak for it with the fewest ends. Prices bite there.
    pub fn telling_offers(&self, goal: Goal) -> impl Iterator<Item = f64> {
        let lacks = self.lacks(goal);
        let needs = self.needs(goal) as f64;
        let [even, last] =
            [lacks / needs, lacks - (needs - 1.0) * goal.most].map(|it| goal.offer_for(it / LEAN));
        let off_centre = self
            .0
            .get(1)
            .map(|place| last - place.remoteness)
            .filter(|&offer| offer > 0.0);
        [even, last]
            .into_iter()
            .chain(off_centre)
            .map(|offer| offer.max(0.0))
    }

    /// Ways to reach `goal`, such that any way has the ends and the demands of one of them at least. The `thresholds`
    /// are distances.
    pub fn services(&self, goal: Goal, thresholds: &[f64]) -> Vec<Service> {
        let mut services = Vec::new();
        let needs = self.needs(goal);
        let safeties: Vec<f64> = thresholds
            .iter()
            .map(|&threshold| safety(threshold))
            .collect();
        if needs == 1 {
            let offer = goal.offer_for(self.lacks(goal));
            for place in self.0.iter().take_while(|place| place.remoteness <= offer) {
                let demand = |(&distance, &safety): (&f64, &f64)| {
                    f64::from(offer - place.remoteness < distance)
                        - f64::from(place.safety * LEAN > safety)
                };
                services.push(Service {
                    ends: 1,
                    demands: thresholds.iter().zip(&safeties).map(demand).collect(),
                });
            }
        }
        let last = (needs + MOST_SPARE).min(MOST_ENDS).max(needs);
        for ends in needs.max(2)..last {
            let demands = thresholds
                .iter()
                .map(|&threshold| self.demand(goal, ends, threshold))
                .collect();
            services.push(Service { ends, demands });
        }
        services.push(Service {
            ends: last,
            demands: vec![-(last as f64); thresholds.len()],
        });
        services
    }

    /// The fewest offers above `threshold` that this many `ends` must receive, less those that they make. An offer that
    /// is received counts as the threshold, or else as 1.
    fn demand(&self, goal: Goal, ends: usize, threshold: f64) -> f64 {
        let lengths = [goal.length + threshold, goal.length];
        let added = lengths.map(safety);
        let threshold = safety(threshold);
        let mut least = ends as f64;
        for counts in (0..=ends).map(|above| [ends - above, above]) {
            // For each number of the ends of one kind that make an offer above the threshold, what they all add at most.
            let sums = |kind: usize| {
                let others = counts[1 - kind] as f64 * added[1 - kind]
                    + (counts[kind] as f64 - 1.0) * added[kind];
                let place = self
                    .0
                    .iter()
                    .find(|place| counts[kind] > 0 && (place.safety + others) * LEAN > threshold);
                let (most, moved) = place.map_or((0, 0.0), |it| {
                    (counts[kind], safety(lengths[kind] + it.remoteness))
                });
                (0..=most).map(move |above| {
                    (counts[kind] - above) as f64 * added[kind] + above as f64 * moved
                })
            };
            let seconds = sums(1);
            for (made, first) in sums(0).enumerate() {
                let enough = seconds
                    .clone()
                    .take_while(|second| first + second >= self.lacks(goal))
                    .count();
                if enough > 0 {
                    least = least.min((counts[1] + 1) as f64 - (made + enough) as f64);
                }
            }
            if least <= counts[1] as f64 + 1.0 - ends as f64 {
                break;
            }
        }
        least
    }
}
