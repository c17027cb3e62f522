//! What one more edge would do for some pairs of a graph that seldom fails, from one list of its
//! cuts.

use super::gain::failure_after_bypass;
use crate::graph::{Edge, VertexId};
use crate::oracle::distance::distance_at;
use crate::oracle::methods::cuts::CutSums;
use crate::oracle::structure::subgraph::Subgraph;

/// Cuts are listed down to this share of the least failure that matters.
const LISTING_DEPTH: f64 = 0.005;
/// The most arcs that listing may look at, for each edge.
const WORK_PER_EDGE: u64 = 4000;
/// An edge that crosses less than this share of a pair's failure is taken not to change it.
const NEGLIGIBLE_SHARE: f64 = 1e-4;

struct KeptPair {
    failure: f64,
    distance: f64,
    /// The part of the failure from cuts that the edge on trial crosses; 0 between trials.
    crossed: f64,
}

pub struct CutTrials {
    sums: CutSums,
    kept: Vec<KeptPair>,
    /// For each cut, the kept pairs that it parts.
    pairs_by_cut: Vec<Vec<u32>>,
    /// In units of a few nanoseconds.
    pub work: usize,
}

impl CutTrials {
    /// Lists the cuts that matter beside a failure of `cutoff`, unless they are too many. `hub` is
    /// well connected, and pairs will be of the vertices `watched`.
    pub fn new(graph: &Subgraph, hub: VertexId, watched: &[VertexId], cutoff: f64) -> Option<Self> {
        let kept = [hub]
            .into_iter()
            .chain(watched.iter().copied())
            .map(VertexId::index);
        let edges = graph.edges.len();
        let sums = CutSums::new(
            graph,
            kept,
            LISTING_DEPTH * cutoff,
            WORK_PER_EDGE * (edges as u64 + 50),
        )?;
        let work = sums.work() as usize / 2 + 4 * edges + sums.row_work() / 4;
        Some(Self {
            pairs_by_cut: vec![Vec::new(); sums.cut_count()],
            sums,
            kept: Vec::new(),
            work,
        })
    }

    /// The distance of two watched vertices.
    pub fn distance(&mut self, u: VertexId, v: VertexId) -> f64 {
        let (failure, cuts) = self.sums.failure_between_junctions(u.index(), v.index());
        self.work += 2 + cuts / 4;
        distance_of_sum(failure)
    }

    /// Keeps a pair for the trials.
    pub fn keep(&mut self, u: VertexId, v: VertexId) {
        let cuts = self.sums.parting(u.index(), v.index());
        for &(cut, _) in &cuts {
            self.pairs_by_cut[cut].push(self.kept.len() as u32);
        }
        let failure = self.sums.failure_between_junctions(u.index(), v.index()).0;
        self.kept.push(KeptPair {
            failure,
            distance: distance_of_sum(failure),
            crossed: 0.0,
        });
        self.work += 10 + cuts.len();
    }

    /// Gives `each` the number and distance of each kept pair in turn, with `edge` put in, until it
    /// answers `false`.
    pub fn try_edge(&mut self, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool) {
        let (a, b) = edge.ends();
        let edge_failure = 1.0 - edge.probability.get();
        // The edge crosses each cut that parts its ends. Credit those cuts to the pairs they part.
        let mut ends_apart = self.sums.within_chains(a, b);
        for (cut, share) in self.sums.parting(a, b) {
            let chance = share * self.sums.chance(cut);
            ends_apart += chance;
            for &pair in &self.pairs_by_cut[cut] {
                self.kept[pair as usize].crossed += chance;
            }
            self.work += 2 + self.pairs_by_cut[cut].len() / 12;
        }
        self.work += 20 + self.kept.len() / 5;
        // The loop goes on after `each` has declined, because it also resets `crossed`.
        let mut is_wanted = true;
        for (number, pair) in self.kept.iter_mut().enumerate() {
            let crossed = std::mem::take(&mut pair.crossed);

            let is_changed = is_wanted && crossed > NEGLIGIBLE_SHARE * pair.failure;
            let after = || {
                distance_of_sum(
                    (pair.failure - crossed).max(0.0)
                        + failure_after_bypass(crossed, ends_apart, edge_failure),
                )
            };
            is_wanted = is_wanted && each(number, if is_changed { after() } else { pair.distance });
            self.work += usize::from(is_changed);
        }
    }
}

/// The distance for a sum of cuts' chances. Such a sum may pass 1, so beyond one half the distance
/// is continued along its tangent, which keeps the order.
fn distance_of_sum(failure: f64) -> f64 {
    if failure < 0.5 {
        distance_at(failure)
    } else {
        distance_at(0.5) + 2.0 * (failure - 0.5)
    }
}
