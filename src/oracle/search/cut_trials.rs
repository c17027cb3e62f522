//! What one more edge would do for some pairs of a graph that seldom fails, from one list of its cuts.

use super::gain::bypassed;
use crate::graph::{Edge, VertexId};
use crate::oracle::methods::cuts::CutSums;
use crate::oracle::{Subgraph, length_at};

/// Cuts are listed down to this share of the least failure that matters.
const WINDOW: f64 = 0.005;
/// The most arcs that listing may look at, for each edge.
const WORK_PER_EDGE: u64 = 4000;
/// Less than this share of a failure is nothing.
const TRACE: f64 = 1e-4;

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
    parted: Vec<Vec<u32>>,
    /// In units of a few nanoseconds.
    pub work: usize,
}

impl CutTrials {
    /// Lists the cuts that matter beside a failure of `cutoff`, unless they are too many. `hub` is well connected, and
    /// pairs will be of the vertices `watched`.
    pub fn new(graph: &Subgraph, hub: VertexId, watched: &[VertexId], cutoff: f64) -> Option<Self> {
        let kept = [hub]
            .into_iter()
            .chain(watched.iter().copied())
            .map(VertexId::index);
        let edges = graph.edges.len();
        let sums = CutSums::new(
            graph,
            kept,
            WINDOW * cutoff,
            WORK_PER_EDGE * (edges as u64 + 50),
        )?;
        let work = sums.work() as usize / 2 + 4 * edges + sums.row_work() / 4;
        Some(Self {
            parted: vec![Vec::new(); sums.cut_count()],
            sums,
            kept: Vec::new(),
            work,
        })
    }

    /// The distance of two watched vertices.
    pub fn distance(&mut self, u: VertexId, v: VertexId) -> f64 {
        let (failure, cuts) = self.sums.between_junctions(u.index(), v.index());
        self.work += 2 + cuts / 4;
        distance_at(failure)
    }

    /// Keeps a pair for the trials.
    pub fn keep(&mut self, u: VertexId, v: VertexId) {
        let cuts = self.sums.parting(u.index(), v.index());
        cuts.iter()
            .for_each(|&(cut, _)| self.parted[cut].push(self.kept.len() as u32));
        let failure = self.sums.between_junctions(u.index(), v.index()).0;
        self.kept.push(KeptPair {
            failure,
            distance: distance_at(failure),
            crossed: 0.0,
        });
        self.work += 10 + cuts.len();
    }

    /// Gives `each` the number and distance of each kept pair in turn, with `edge` put in, until it answers `false`.
    pub fn try_edge(&mut self, edge: &Edge, each: &mut dyn FnMut(usize, f64) -> bool) {
        let (a, b) = edge.ends();
        let own = 1.0 - edge.probability.get();
        let mut ends_apart = self.sums.within_chains(a, b);
        for (cut, share) in self.sums.parting(a, b) {
            let chance = share * self.sums.chance(cut);
            ends_apart += chance;
            self.parted[cut]
                .iter()
                .for_each(|&pair| self.kept[pair as usize].crossed += chance);
            self.work += 2 + self.parted[cut].len() / 12;
        }
        self.work += 20 + self.kept.len() / 5;
        let mut is_wanted = true;
        for (number, pair) in self.kept.iter_mut().enumerate() {
            let crossed = std::mem::take(&mut pair.crossed);
            // A cut that is a mere trace of the failure does not change it.
            let is_changed = is_wanted && crossed > TRACE * pair.failure;
            let after = || {
                distance_at((pair.failure - crossed).max(0.0) + bypassed(crossed, ends_apart, own))
            };
            is_wanted = is_wanted && each(number, if is_changed { after() } else { pair.distance });
            self.work += usize::from(is_changed);
        }
    }
}

/// A sum of chances may pass 1. Beyond a half it only has to keep rising.
fn distance_at(failure: f64) -> f64 {
    if failure < 0.5 {
        length_at(failure)
    } else {
        length_at(0.5) + 2.0 * (failure - 0.5)
    }
}
