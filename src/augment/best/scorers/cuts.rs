//! Scores a plan by its likely cuts, where the graph fails too seldom to sample.
//!
//! A pair's failure is then close to the sum, over the cuts that separate it, of the chance that all
//! of the cut's edges fail. A new edge shrinks the terms of the cuts that it crosses.

use super::{PreparedPlan, Scorer, ScoringRequest, WatchedPair};
use crate::graph::{Edge, VertexId};
use crate::oracle::{CutTrials, Subgraph};

/// About what it costs to find out that a graph has too many cuts to list.
const FAILED_LISTING_WORK: usize = 1_000_000;

pub struct CutScorer {
    /// The graph without any plan.
    pub graph: Subgraph,
    /// A well-connected vertex, from which the cuts are listed.
    pub hub: VertexId,
}

struct PreparedCuts {
    /// `None` if the cuts are too many to list. Every pair then gets a large distance, which keeps
    /// the search away from such plans.
    trials: Option<CutTrials>,
    weak_pairs: Vec<WatchedPair>,
}

impl CutScorer {
    /// Lists the cuts of the graph with `plan` that matter beside a failure of `cutoff`, unless they
    /// are too many.
    pub fn list_cuts(&self, plan: &[Edge], watched: &[VertexId], cutoff: f64) -> Option<CutTrials> {
        CutTrials::new(&self.graph.with_edges(plan), self.hub, watched, cutoff)
    }
}

impl Scorer for CutScorer {
    fn prepare<'a>(&'a self, request: ScoringRequest<'_, 'a>) -> Box<dyn PreparedPlan + 'a> {
        let watch = request.watch;
        let watched = watch.vertices();
        let mut trials = self.list_cuts(&request.edges(), watched, request.cutoff);
        let weak_pairs = watch.pairs_beyond(request.cutoff, |[u, v]| match &mut trials {
            Some(trials) => trials.distance(watched[u], watched[v]),
            None => 1.0,
        });
        if let Some(trials) = &mut trials {
            for pair in &weak_pairs {
                let [u, v] = watch.ends(pair);
                trials.keep(u, v);
            }
        }
        Box::new(PreparedCuts { trials, weak_pairs })
    }
}

impl PreparedPlan for PreparedCuts {
    fn weak_pairs(&self) -> Vec<WatchedPair> {
        self.weak_pairs.clone()
    }

    fn try_edge(&mut self, edge: &Edge, visit: &mut dyn FnMut(usize, f64) -> bool) {
        if let Some(trials) = &mut self.trials {
            trials.try_edge(edge, visit);
            return;
        }
        for (index, pair) in self.weak_pairs.iter().enumerate() {
            if !visit(index, pair.distance) {
                break;
            }
        }
    }

    fn work(&self) -> usize {
        self.trials
            .as_ref()
            .map_or(FAILED_LISTING_WORK, |trials| trials.work)
    }
}
