//! What new edges could do for one region, and at what cost: d(r, j) and c(r, j) in the proof in
//! `mod.rs`.
//!
//! Every simplification here favours the plan, by lowering d or c, so the bound stays true. The j
//! likeliest candidates and the j cheapest are taken to be the same edges, and a candidate with
//! both endpoints in the region may be counted twice.

use crate::augment::candidates_by_vertex::{CandidatesByVertex, NEAREST};
use crate::augment::ceiling::inputs::Inputs;
use crate::augment::ceiling::regions::{Packing, Region};
use crate::graph::{Offer, Problem, VertexId};
use crate::oracle::in_parallel;

/// The most new edges that are counted at one region. With more, its centre is taken to escape
/// for certain.
const MAX_COUNTED_EDGES: usize = 24;

pub struct RegionProfile {
    pub centre: VertexId,
    /// Entry j is d(r, j): a lower bound on −ln of the probability that the centre escapes when j
    /// new edges touch the region. The entries fall.
    pub distances: Vec<f64>,
    /// Entry j is c(r, j): a lower bound on the cost of those edges, or 0 with no sum to spend.
    /// There is one for each distance, and at least one more if `can_take_more_edges`.
    pub costs: Vec<f64>,
    /// Whether a plan could touch the region with more edges than `distances` covers.
    pub can_take_more_edges: bool,
    /// In rising order, the numbers of the regions that an old edge joins this one to. Its own
    /// number may be among them.
    pub adjacent_regions: Vec<usize>,
}

impl RegionProfile {
    pub fn new(
        region: Region<'_>,
        packing: &Packing<'_>,
        inputs: &Inputs<'_>,
        candidates: &CandidatesByVertex<'_>,
    ) -> Self {
        let problem = inputs.problem;
        let mut touching = TouchingCandidates::of(region, problem, candidates);
        touching.distances.sort_by(f64::total_cmp);
        touching.costs.sort_by(f64::total_cmp);

        // Add up the cheapest candidates for as long as the budget affords them.
        let mut costs = vec![0.0];
        let mut total_cost = 0.0;
        for cost in touching.costs {
            total_cost += cost;
            if !problem.affords(total_cost) {
                break;
            }
            costs.push(total_cost);
        }
        let max_touching = problem.max_edges().min(costs.len() - 1);

        // Each new edge is at best one more independent way out.
        let mut distance = region.escape_distance();
        let mut distances = vec![distance];
        for &edge_distance in &touching.distances[..max_touching.min(MAX_COUNTED_EDGES)] {
            distance = in_parallel(distance, edge_distance);
            distances.push(distance);
        }

        let mut adjacent_regions: Vec<usize> = region
            .members()
            .iter()
            .flat_map(|&member| inputs.graph.adjacency.arcs(member))
            .filter_map(|(neighbour, _)| packing.region_of(neighbour))
            .collect();
        adjacent_regions.sort_unstable();
        adjacent_regions.dedup();

        Self {
            centre: region.centre(),
            distances,
            costs,
            can_take_more_edges: max_touching > MAX_COUNTED_EDGES,
            adjacent_regions,
        }
    }

    /// The fewest new edges that could bring the escape distance down to `goal`, if any could.
    pub fn edges_needed(&self, goal: f64) -> Option<usize> {
        let too_far = self.distances.iter().take_while(|&&it| it > goal);
        let count = too_far.count();
        (count < self.distances.len() || self.can_take_more_edges).then_some(count)
    }
}

/// The candidates that touch a region. Where there are too many to list, the best of the unlisted
/// ones stands in for them all.
#[derive(Default)]
struct TouchingCandidates {
    /// −ln of the probability of each.
    distances: Vec<f64>,
    /// What each takes from the sum to spend.
    costs: Vec<f64>,
}

impl TouchingCandidates {
    /// A stand-in is repeated this often, which is enough to exceed [`MAX_COUNTED_EDGES`].
    const STAND_IN_COPIES: usize = MAX_COUNTED_EDGES + 1;

    fn of(region: Region<'_>, problem: &Problem, by_vertex: &CandidatesByVertex<'_>) -> Self {
        let candidates = problem.candidates();
        let mut touching = Self::default();
        for &member in region.members() {
            // These are the pairs from the user's table and, where length matters, the nearest
            // other pairs in order of length.
            let offers = by_vertex.at(VertexId::new(member));
            for offer in offers {
                touching.add_offer(offer, problem, 1);
            }
            // A pair beyond the nearest is no likelier and no cheaper than the last of them.
            let mut nearest = offers
                .iter()
                .filter(|offer| !candidates.is_listed(offer.edge.u, offer.edge.v));
            if let Some(last) = nearest.nth(NEAREST - 1) {
                touching.add_offer(last, problem, Self::STAND_IN_COPIES);
            }
        }
        // Where length does not matter, all pairs that are not in the table are alike.
        let length_matters = candidates.depend_on_length() || problem.max_cost().is_some();
        if let Some(probability) = candidates.best_unlisted().filter(|_| !length_matters) {
            touching.add(probability.distance(), 0.0, Self::STAND_IN_COPIES);
        }
        touching
    }

    fn add_offer(&mut self, offer: &Offer, problem: &Problem, copies: usize) {
        let cost = problem.cost_against_budget(&[offer.edge]);
        self.add(offer.edge.probability.distance(), cost, copies);
    }

    fn add(&mut self, distance: f64, cost: f64, copies: usize) {
        self.distances.extend(std::iter::repeat_n(distance, copies));
        self.costs.extend(std::iter::repeat_n(cost, copies));
    }
}
