//! The bound from counting edge ends.
//!
//! Take disjoint regions, each around a weak vertex. With j new edges touching a region, its vertex gets out with
//! chance at most 1 − (1 − e)(1 − A)^j, where e is that chance today. Two such vertices connect only if both get out,
//! and those events are independent unless an edge, old or new, joins the two regions. k edges have 2k ends to share
//! out, so the ceiling is the best that any sharing could give.

use super::packing::Packing;
use super::regions::{NestedRegions, Ring, WeakSpots};
use super::sharing::{Region, Sharing};
use crate::augment::Ceiling;
use crate::augment::candidates_by_vertex::{CandidatesByVertex, NEAREST};
use crate::effort;
use crate::graph::{Offer, Problem, VertexId};
use crate::oracle::{OracleOptions, Subgraph, in_parallel};
use crate::text::{Notation, amount, counted};

/// The most new edges that are counted at one region. Beyond that it is taken to get out surely.
const MOST_ENDS: usize = 24;
/// The precision that packings are compared at, and that the best is taken to, so that a plan can be seen to meet it.
const ROUGHLY: f64 = 1e-5;
const FINELY: f64 = 1e-12;

pub fn bound(
    problem: &Problem,
    whole: &Subgraph,
    spots: &WeakSpots,
    options: &OracleOptions,
) -> Option<Ceiling> {
    let &WeakSpots {
        source,
        ref levels,
        likely_edges,
        ..
    } = spots;
    let budget = problem.most_affordable_edges().min(1 << 20);
    let packer = RegionPacker {
        problem,
        whole,
        spots,
        listed: CandidatesByVertex::of(problem),
    };
    let beyond = |regions: &[Region], known: f64, precision: f64| {
        let ends = 2 * budget as u64;
        let spend = problem.max_cost();
        let from_first = source.is_some();
        Sharing {
            regions,
            ends,
            spend,
            from_first,
        }
        .least_distance(known, precision)
    };
    // A level is the distance at which a region is large enough. The best one is near that of the (2k+2)th set of nested regions.
    let mut best: Option<(f64, Vec<Region>)> = None;
    let mut improves = |level: f64| {
        let regions = packer.pack(level);
        let distance = beyond(&regions, best.as_ref().map_or(0.0, |best| best.0), ROUGHLY);
        distance
            .map(|distance| best = Some((distance, regions)))
            .is_some()
    };
    // Half of the tries are spread over all levels, and half go between the neighbours of the best of those.
    let tries = effort::REGION_LEVELS.at(options.effort) / 2;
    let step = levels.len().div_ceil(tries).max(1);
    let mut centre = 0;
    for rank in (0..levels.len()).step_by(step) {
        centre = if improves(levels[rank]) { rank } else { centre };
    }
    let near = (centre.saturating_sub(step)..levels.len().min(centre + step))
        .step_by((2 * step).div_ceil(tries));
    for level in near
        .filter(|rank| rank % step != 0)
        .map(|rank| levels[rank])
        .chain([0.0])
    {
        improves(level);
    }
    let (distance, regions) = best?;
    let distance = beyond(&regions, distance, FINELY).unwrap_or(distance);
    let cut = if source.is_some() {
        distance
    } else {
        distance / 2.0
    };
    let mut weak: Vec<&Region> = regions.iter().collect();
    weak.sort_by(|a, b| b.distances[0].total_cmp(&a.distances[0]));
    weak.truncate(
        weak.partition_point(|region| region.distances[0] >= cut * (1.0 - 1e-6))
            .max(2 * likely_edges + 1)
            .max(2),
    );
    let spots = weak.len();
    let passage = match Notation::for_reaches([-distance]) {
        Notation::Failure => format!(
            "fails to get out of one spot and into another with chance {} at least",
            Notation::Failure.write_at_most(-distance)
        ),
        notation => {
            format!(
                "gets out of one spot and into another with chance {} at most",
                notation.write_at_most(-distance)
            )
        }
    };
    let means = match problem.max_cost() {
        Some(spend) => format!("A sum of {} buys only so many edges", amount(spend)),
        None if budget == 1 => "1 edge has only 2 ends".to_owned(),
        None => format!("{} have only {} ends", counted(budget, "edge"), 2 * budget),
    };
    let reason = match budget {
        0 => format!("With no new edge, some message between weak spots {passage}."),
        _ => format!(
            "{means} to share among {spots} separate weak spots, and however they are shared, some message {passage}."
        ),
    };
    Some(Ceiling {
        kind: super::BoundKind::Counting,
        ln: -distance,
        reason,
        weak: weak
            .iter()
            .map(|region| VertexId::new(region.seed))
            .collect(),
    })
}

struct RegionPacker<'a> {
    problem: &'a Problem,
    whole: &'a Subgraph,
    spots: &'a WeakSpots,
    listed: CandidatesByVertex<'a>,
}

impl RegionPacker<'_> {
    /// Disjoint regions: a source first, then as many as fit that are at least `level` hard to leave, then lone vertices in the gaps.
    fn pack(&self, level: f64) -> Vec<Region> {
        let mut packing = Packing::touching(self.whole);
        let nested = &self.spots.nested_regions;
        packing.extend(
            self.spots
                .source
                .map(|_| (&nested[0], nested[0].rings[0]))
                .as_slice(),
        );
        packing.extend(&self.spots.smallest_at(level));
        packing.extend(&self.spots.smallest_at(0.0));
        packing.grow();
        let region = |&(nested, ring): &(&NestedRegions, Ring)| {
            self.region(&nested.members[..ring.size], ring.distance, &packing)
        };
        packing.regions.iter().map(region).collect()
    }

    fn region(&self, members: &[usize], distance: f64, packing: &Packing<'_>) -> Region {
        let (mut lengths, mut costs) = self.edges_at(members);
        for amounts in [&mut lengths, &mut costs] {
            amounts.sort_by(f64::total_cmp);
        }
        // The cheapest edges and the likeliest are taken to be the same ones, which can only flatter a plan.
        let spent = costs.iter().scan(0.0, |sum, cost| {
            *sum += cost;
            Some(*sum)
        });
        let prices: Vec<f64> = [0.0]
            .into_iter()
            .chain(spent.take_while(|&sum| self.problem.affords(sum)))
            .collect();
        // An edge with both ends in the region helps it only once.
        lengths.truncate(self.problem.max_edges().min(prices.len() - 1));
        let mut distances = vec![distance];
        for &length in lengths.iter().take(MOST_ENDS) {
            distances.push(in_parallel(distances[distances.len() - 1], length));
        }
        let neighbours = members
            .iter()
            .flat_map(|&member| self.whole.adjacency.arcs(member));
        let mut beside: Vec<usize> = neighbours
            .filter_map(|(neighbour, _)| packing.owner(neighbour))
            .collect();
        beside.sort_unstable();
        beside.dedup();
        Region {
            seed: members[0],
            distances,
            prices,
            open_ended: lengths.len() > MOST_ENDS,
            beside,
        }
    }

    /// The lengths and the charges of the new edges that could touch a region, or at least the best of them.
    fn edges_at(&self, members: &[usize]) -> (Vec<f64>, Vec<f64>) {
        let candidates = self.problem.candidates();
        let terms = |offer: &Offer| {
            (
                offer.edge.probability.length(),
                self.problem.charge(&[offer.edge]),
            )
        };
        let mut ways = Vec::new();
        for offers in members
            .iter()
            .map(|&member| self.listed.at(VertexId::new(member)))
        {
            ways.extend(offers.iter().map(terms));
            // The pairs beyond the nearest are no better than the last of those.
            let mut unlisted = offers
                .iter()
                .filter(|offer| !candidates.is_listed(offer.edge.u, offer.edge.v));
            ways.extend(
                unlisted
                    .nth(NEAREST - 1)
                    .map(|last| [terms(last); MOST_ENDS + 1])
                    .into_iter()
                    .flatten(),
            );
        }
        if !candidates.depend_on_length() && self.problem.max_cost().is_none() {
            ways.extend(
                candidates
                    .best_unlisted()
                    .map(|best| [(best.length(), 0.0); MOST_ENDS + 1])
                    .into_iter()
                    .flatten(),
            );
        }
        ways.into_iter().unzip()
    }
}
