//! The bound from prices on endpoints. It is the close one on a well-knit graph with many leaves.
//!
//! Counting endpoints lets both ends of an edge serve weak spots, and yet assumes that the edge
//! leads each of them straight to the well-connected part of the graph. An edge between two weak
//! spots does less. This bound accounts for what lies at the other end of each edge.
//!
//! # Assumptions and notation
//!
//! The *reach* is the least probability with which a source is connected to a vertex.
//!
//! Edges fail independently. A plan adds at most k edges, each with probability at most A.
//!
//! Take disjoint *regions* (sets of vertices) such that no old edge joins two of them, and call all
//! other vertices *the rest*. If every vertex is a source, there must be at least k + 2 regions.
//! Otherwise there must be at least one, and one source must be in the rest.
//! Each region has a *centre* c.
//!
//! - ψ(v) is the probability that v *escapes*: that working old edges connect it to a vertex
//!   outside its region.
//! - h(v) = min(1, odds(ψ(c)) / odds(ψ(v))), where odds(p) = p / (1 − p). It is 1 if ψ(v) ≤ ψ(c).
//! - An endpoint of a new edge *offers* the probability that its vertex reaches the rest when the
//!   plan is built without that edge. It *receives* what the edge's other endpoint offers. m(t) is
//!   what the endpoint t receives.
//! - A *distance* is −ln of a probability. A region is *within* x if its centre, with the plan, has
//!   a distance of at most x to the rest.
//!
//! # Claim
//!
//! Steps 3 and 4 give each region a *charge* q(r, x) for coming within x. Say that (x, y) is
//! *ruled out* if, for every non-empty set Γ of regions,
//!
//! max(Σ q(r, x) over Γ, 2(|Γ| − 1)) + Σ q(r, y) over the other regions > 2k.
//!
//! With a source in the rest, every plan has a reach below exp(−G) if (G, G) is ruled out. With
//! every vertex a source, the same holds if each x ≥ y with x + y ≤ G has x ≤ x′ and y ≤ y′ for
//! some (x′, y′) that is ruled out.
//!
//! # Proof
//!
//! 1. **What a centre gets.** It fails to reach the rest with probability at least
//!    (1 − ψ(c)) · Π (1 − A · h(t) · m(t)), over the endpoints t in its region.
//!
//!    a. Let N be the event that c does not escape, and K the cluster of c under the old edges.
//!    Given N and K, the centre reaches the rest only if, for some endpoint t in K, the new edge
//!    at t works and its other endpoint reaches the rest while avoiding K. That does not depend on
//!    the old edges at K, and has probability at most A · m(t). By Harris's inequality, all of
//!    these fail with probability at least Π (1 − A · m(t)), over the t in K.
//!
//!    b. That product falls as K grows. Given N, decreasing functions of K are positively
//!    correlated (van den Berg, Häggström and Kahn, "Some conditional correlation inequalities for
//!    percolation and related processes", 2006). So the product's mean given N is at least
//!    Π (1 − A · m(t) · P(t in K | N)), over all t in the region.
//!
//!    c. Let I be the event that c reaches t inside the region. By Harris, ψ(c) ≥ P(I) · ψ(t). The
//!    event "N, and t is in K" is the same as "I, and t does not escape", which by Harris has
//!    probability at most P(I) · (1 − ψ(t)). Dividing by P(N) gives P(t in K | N) ≤ h(t).
//! 2. **What an endpoint offers.** Apply step 1a to the vertex of t, in the plan without t's edge.
//!    So t offers at most 1 − (1 − ψ(t)) · Π (1 − A · m(s)), over the region's other endpoints s.
//!    Their m(s) may be taken in the whole plan, since removing an edge only lowers offers.
//! 3. **Prices.** Choose some *thresholds* for offers, and give them prices that are at least 0 and
//!    add up to at most 1. Charge each endpoint 1, plus the price of each threshold that what it
//!    receives is above, less the price of each that its own offer is above. No charge is negative,
//!    and the two charges of one edge add up to 2. So the charges in any set of regions add up to
//!    at most twice the number of new edges that touch the set.
//! 4. **A region's least charge.** Let q(r, x) be a lower bound on the total charge of any
//!    endpoints that bring r within x, where they may receive anything and are limited only by
//!    steps 1 and 2. All regions use the same prices for one x. This is Lagrangian relaxation of
//!    the constraint that each offer that is received must also be made.
//! 5. **Groups.** The new edges between regions join them into connected *groups*. Suppose that a
//!    group Γ is within x and all other regions are within y. No edge touches both Γ and another
//!    region. So step 3 applies to each side with its own prices, and the two numbers of edges add
//!    up to at most k. Being connected, Γ also has at least |Γ| − 1 edges. So (x, y) is not ruled
//!    out. Neither is any greater pair, since a region within x is within every greater distance
//!    too, and the same argument applies there.
//! 6. **With a source in the rest,** a plan with a reach of exp(−G) brings every region within G.
//!    By step 5, (G, G) is then not ruled out.
//! 7. **With every vertex a source,** k edges leave the k + 2 regions in at least two groups. Let
//!    the worst centre be at distance x from the rest, and the worst outside its group at y ≤ x.
//!    These two connect only if both reach the rest. Each of those events depends only on the edges
//!    that touch its own group, so they are independent. A reach of exp(−G) therefore needs
//!    x + y ≤ G, and by step 5 no pair that is at least (x, y) is ruled out. ∎
//!
//! # The code
//!
//! `configurations.rs` lists what steps 1 and 2 allow in one region, `subgradient.rs` chooses the
//! prices and computes q, and `groups.rs` tests the claim's conditions. Any packing of regions
//! gives a true bound, so this file only searches for a good one.

mod configurations;
mod groups;
mod subgradient;

use std::ops::Range;

use super::inputs::Inputs;
use super::regions::{Packing, Region, WeakSpots};
use super::table::Proved;
use crate::effort;
use crate::graph::VertexId;
use crate::oracle::Subgraph;
use configurations::RegionSites;
use groups::{GroupTest, last_holding};

/// Distances lie on a grid, which has this many steps up to the distance to beat.
const STEPS_TO_BEAT: usize = 400;
/// The search for G goes no further than this many steps.
const MAX_STEPS: usize = 3 * STEPS_TO_BEAT;
/// The distances to beat for which the bound is tried. Within this range, the probabilities and
/// failures on the grid are far from underflow.
const USABLE_DISTANCES: Range<f64> = 1e-100..100.0;

/// The most packings that are tried, however small the graph is.
const MAX_PACKINGS: usize = 60;
/// A packing starts with regions whose escape distance is from 1 to this many times what the
/// distance to beat allows to one region.
const MAX_ESCAPE_MULTIPLE: f64 = 4.5;
/// It then fills the gaps, in this many rounds in all. Each asks for [`FILL_DECAY`] times the
/// escape distance of the round before.
const FILL_ROUNDS: usize = 12;
const FILL_DECAY: f64 = 0.8;

/// Tries to rule out distances greater than −`ln_to_beat`, which must be positive.
pub fn prove(inputs: &Inputs<'_>, ln_to_beat: f64) -> Option<Proved> {
    let distance_to_beat = -ln_to_beat;
    if inputs.max_new_edges == 0 || !USABLE_DISTANCES.contains(&distance_to_beat) {
        return None;
    }
    let weak_spots = inputs.weak_spots()?;
    let new_edge_distance = -libm::log(inputs.max_new_probability()?);
    let graph = &inputs.graph;
    let effort = inputs.options.effort;
    let has_source = weak_spots.source.is_some();
    // The worst pair's distance is borne by one centre (step 6) or shared by two (step 7).
    let centres_per_pair = if has_source { 1.0 } else { 2.0 };
    let min_region_count = if has_source {
        1
    } else {
        inputs.max_new_edges.saturating_add(2)
    };

    // G is kept at an even number of steps, so that G/2 is on the grid too.
    let step = distance_to_beat / STEPS_TO_BEAT as f64;
    let mut best_half_steps = STEPS_TO_BEAT / 2;
    let mut best_regions = None;
    // A graph with more vertices than this table allows gets no packing, and so no bound.
    let packing_count =
        (effort::PACKED_VERTICES.at(effort) / graph.vertex_count()).min(MAX_PACKINGS);
    for attempt in 0..packing_count {
        let exponent = (attempt as f64 + 0.5) / packing_count as f64;
        let escape_distance =
            libm::pow(MAX_ESCAPE_MULTIPLE, exponent) * distance_to_beat / centres_per_pair;
        let order: RegionOrder = if attempt % 2 == 0 {
            WeakSpots::smallest_regions
        } else {
            WeakSpots::shuffled_regions
        };
        let regions = pack(graph, weak_spots, escape_distance, order);
        if regions.len() < min_region_count {
            continue;
        }

        // See how far beyond the best G so far these regions can go.
        let sites = regions
            .iter()
            .map(|&region| RegionSites::of(graph, region, effort::REGION_STATES.at(effort)))
            .collect();
        let mut test = GroupTest::new(sites, inputs.max_new_edges, new_edge_distance, step);
        let half_steps = last_holding(best_half_steps, MAX_STEPS / 2, |half_steps| {
            if has_source {
                test.rules_out(2 * half_steps, 2 * half_steps)
            } else {
                test.rules_out_every_split(half_steps)
            }
        });
        if half_steps > best_half_steps {
            best_half_steps = half_steps;
            best_regions = Some(regions);
        }
    }

    let distance = step * 2.0 * best_half_steps as f64;
    Some(Proved {
        ln: -distance,
        weak: weakest_centres(best_regions?, distance / centres_per_pair),
    })
}

/// A way to list the regions that have some escape distance, in the order in which to pack them.
type RegionOrder = fn(&WeakSpots, f64) -> Vec<Region<'_>>;

/// Regions that no old edge joins and that leave the source out: first those with this
/// `escape_distance`, then ever less weak ones in the gaps, and last single vertices.
fn pack<'a>(
    graph: &'a Subgraph,
    weak_spots: &'a WeakSpots,
    mut escape_distance: f64,
    order: RegionOrder,
) -> Vec<Region<'a>> {
    let mut packing = Packing::separated(graph, weak_spots.source);
    for _ in 0..FILL_ROUNDS {
        packing.add_all_that_fit(&order(weak_spots, escape_distance));
        escape_distance *= FILL_DECAY;
    }
    packing.enlarge_regions();
    packing.add_all_that_fit(&weak_spots.smallest_regions(0.0));
    packing.regions().to_vec()
}

/// The centres to mark for the user, weakest first: those that need a new edge to come within
/// `goal`, and in any case two.
fn weakest_centres(mut regions: Vec<Region<'_>>, goal: f64) -> Vec<VertexId> {
    regions.sort_by(|a, b| b.escape_distance().total_cmp(&a.escape_distance()));
    let beyond_goal = regions.partition_point(|region| region.escape_distance() > goal);
    regions.truncate(beyond_goal.max(2));
    regions.into_iter().map(Region::centre).collect()
}
