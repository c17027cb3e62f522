//! The bound from counting endpoints: k new edges have only 2k endpoints to share among the weak
//! spots of the graph. It is the only bound that uses the cost and probability of each candidate.
//!
//! # Assumptions and notation
//!
//! The *reach* is the least probability with which a source is connected to a vertex.
//!
//! Edges fail independently. A plan adds at most k edges, and may have to cost at most S.
//!
//! Take two or more disjoint *regions* (sets of vertices), each with a *centre*. Unless every
//! vertex is a source, the first region's centre must be a source. A centre *escapes* if working edges connect
//! it to a vertex outside its region. An edge *touches* a region if it has an endpoint there. A
//! *distance* is −ln of a probability. For region r:
//!
//! - e(r) is at least the probability that the centre escapes by the old edges alone.
//! - a(r, 1) ≥ a(r, 2) ≥ … are the probabilities of the candidates that touch r, and
//!   d(r, j) = −ln(1 − (1 − e(r)) · (1 − a(r, 1)) ⋯ (1 − a(r, j))).
//! - c(r, j) is the total cost of the j cheapest candidates that touch r.
//!
//! An *allocation* gives each region r a number j(r), with Σ j(r) ≤ 2k and Σ c(r, j(r)) ≤ 2S. Write
//! D(r) for d(r, j(r)).
//!
//! # Claim
//!
//! No plan brings every pair that counts within the distance G, unless there is an allocation and a
//! region p, the *pivot*, such that:
//!
//! - (a) D(r) ≤ L for every r. With a source, the pivot is the first region and L = G. Otherwise
//!   L = D(p) ≤ G.
//! - (b) D(p) + D(r) ≤ G for every other region r, except those that an old edge joins to p, and
//!   except up to j(p) more that each have j(r) ≥ 1.
//!
//! So if there is none, every plan has a reach below exp(−G).
//!
//! # Proof
//!
//! Take a plan that brings every pair within G, and let j(r) count its edges that touch r.
//!
//! 1. **This is an allocation.** The regions are disjoint, so an edge touches at most two of them.
//!    Summing over the regions therefore counts each edge, and its cost, at most twice.
//! 2. **One region.** If the centre does not escape by the old edges, and all j(r) new edges fail,
//!    then it does not escape. These events are independent. So with the plan, the centre escapes
//!    with probability at most exp(−D(r)).
//! 3. **Two regions.** Two centres connect only if both escape, so their distance is at least the
//!    greater of their D. Escape from a region depends only on the edges that touch it. If no edge,
//!    old or new, joins the two regions, the two escapes are independent, and the distance is at
//!    least the sum of their D.
//! 4. **The pivot.** With a source, let p be its region. Otherwise let p be a region with the
//!    greatest D. Either way, the pair of p's centre and any other centre counts. Step 3 gives (a).
//!    It also gives (b), since each of the j(p) new edges at p joins it to at most one region. ∎
//!
//! # The code
//!
//! `profile.rs` computes d and c for one region. `allocation.rs` decides whether (a) and (b) can be
//! met, and bisects on G. Any packing of regions gives a true bound, so this file only searches for
//! a good one.

mod allocation;
mod profile;

use super::inputs::Inputs;
use super::regions::{Packing, WeakSpots};
use super::table::Proved;
use crate::augment::candidates_by_vertex::CandidatesByVertex;
use crate::effort;
use crate::graph::VertexId;
use allocation::EndpointAllocation;
use profile::RegionProfile;

/// The relative precision of G at which packings are compared.
const SEARCH_TOLERANCE: f64 = 1e-5;
/// The same for the best packing. It is fine enough that a plan can be seen to meet the bound.
const FINAL_TOLERANCE: f64 = 1e-12;

pub fn prove(inputs: &Inputs<'_>, _ln_to_beat: f64) -> Option<Proved> {
    let weak_spots = inputs.weak_spots()?;
    let mut search = PackingSearch {
        inputs,
        weak_spots,
        candidates: CandidatesByVertex::of(inputs.problem),
        best_distance: 0.0,
        best_regions: None,
    };

    // A packing is made for an escape distance that its regions should have. Half of the attempts
    // are spread evenly over the escape distances that occur.
    let distances = &weak_spots.escape_distances;
    let attempts_per_phase = effort::REGION_LEVELS.at(inputs.options.effort) / 2;
    let coarse_stride = distances.len().div_ceil(attempts_per_phase).max(1);
    let mut best_rank = 0;
    for rank in (0..distances.len()).step_by(coarse_stride) {
        if search.try_packing(distances[rank]) {
            best_rank = rank;
        }
    }

    // The other half lie between the two neighbours of the best of those.
    let first_rank = best_rank.saturating_sub(coarse_stride);
    let end_rank = distances.len().min(best_rank + coarse_stride);
    let fine_stride = (2 * coarse_stride).div_ceil(attempts_per_phase);
    for rank in (first_rank..end_rank).step_by(fine_stride) {
        if rank % coarse_stride != 0 {
            search.try_packing(distances[rank]);
        }
    }
    // A last attempt starts from single vertices.
    search.try_packing(0.0);

    let regions = search.best_regions.take()?;
    let distance = search
        .allocation(&regions)
        .unreachable_distance(search.best_distance, FINAL_TOLERANCE)
        .unwrap_or(search.best_distance);
    Some(Proved {
        ln: -distance,
        weak: weakest_centres(&regions, weak_spots, distance),
    })
}

/// The search for the packing of regions that proves the greatest distance.
struct PackingSearch<'a> {
    inputs: &'a Inputs<'a>,
    weak_spots: &'a WeakSpots,
    candidates: CandidatesByVertex<'a>,
    /// The greatest G that has been ruled out, and the regions that ruled it out.
    best_distance: f64,
    best_regions: Option<Vec<RegionProfile>>,
}

impl PackingSearch<'_> {
    /// Packs regions of about this escape distance, and returns whether they are the best so far.
    fn try_packing(&mut self, min_escape_distance: f64) -> bool {
        let regions = self.pack(min_escape_distance);
        let allocation = self.allocation(&regions);
        let Some(distance) = allocation.unreachable_distance(self.best_distance, SEARCH_TOLERANCE)
        else {
            return false;
        };
        self.best_distance = distance;
        self.best_regions = Some(regions);
        true
    }

    /// Disjoint regions: the source's first, then as many as fit that have the escape distance,
    /// and then single vertices in the gaps.
    fn pack(&self, min_escape_distance: f64) -> Vec<RegionProfile> {
        let mut packing = Packing::disjoint(&self.inputs.graph);
        packing.add_all_that_fit(self.weak_spots.source_region().as_slice());
        packing.add_all_that_fit(&self.weak_spots.smallest_regions(min_escape_distance));
        packing.add_all_that_fit(&self.weak_spots.smallest_regions(0.0));
        packing.enlarge_regions();
        packing
            .regions()
            .iter()
            .map(|&region| RegionProfile::new(region, &packing, self.inputs, &self.candidates))
            .collect()
    }

    fn allocation<'r>(&self, regions: &'r [RegionProfile]) -> EndpointAllocation<'r> {
        EndpointAllocation {
            regions,
            endpoint_count: (self.inputs.max_new_edges as u64).saturating_mul(2),
            max_cost: self.inputs.problem.max_cost(),
            first_region_is_source: self.weak_spots.source.is_some(),
        }
    }
}

/// The centres to mark for the user, weakest first: those that need a new edge if pairs are to come
/// within `pair_distance`, and in any case more than a typical plan has endpoints.
fn weakest_centres(
    regions: &[RegionProfile],
    weak_spots: &WeakSpots,
    pair_distance: f64,
) -> Vec<VertexId> {
    let share_of_one_region = match weak_spots.source {
        Some(_) => pair_distance,
        None => pair_distance / 2.0,
    };
    // A region that ties with the threshold is marked too, whatever the rounding.
    let threshold = share_of_one_region * (1.0 - 1e-6);
    let mut ranked: Vec<&RegionProfile> = regions.iter().collect();
    ranked.sort_by(|a, b| b.distances[0].total_cmp(&a.distances[0]));
    let above_threshold = ranked.partition_point(|region| region.distances[0] >= threshold);
    let least_count = (2 * weak_spots.typical_edge_count + 1).max(2);
    ranked.truncate(above_threshold.max(least_count));
    ranked.iter().map(|region| region.centre).collect()
}
