//! Scores a plan by solving the whole graph again for every trial.
//!
//! It is the slowest scorer and the only one without error, so it gives the last touches on graphs
//! that are small enough for the exact solver.

use std::sync::Arc;

use super::{PreparedPlan, Scorer, ScoringRequest, WatchList, WatchedPair};
use crate::graph::Edge;
use crate::oracle::SearchOracle;

/// Holds the search oracle of the graph without any plan.
pub struct ExactScorer<'s>(pub &'s SearchOracle);

struct PreparedExactly<'a> {
    watch: &'a WatchList,
    with_plan: SearchOracle,
    weak_pairs: Vec<WatchedPair>,
    work: usize,
}

/// About what it costs to solve the graph of `oracle` and take `row_count` rows. New edges can make
/// a block too wide for the exact solver, and it is then sampled, which costs more.
pub fn exact_trial_work(oracle: &SearchOracle, row_count: usize) -> usize {
    let states = oracle.states();
    let edge_count = oracle.graph().edges().len();
    let solving = 200 * edge_count + 40 * states;
    let rows = row_count * (4 * states + 10 * edge_count);
    let sampling = if oracle.is_exact() {
        0
    } else {
        200 * edge_count * (row_count + 4)
    };
    solving + rows + sampling
}

impl Scorer for ExactScorer<'_> {
    fn prepare<'a>(&'a self, request: ScoringRequest<'_, 'a>) -> Box<dyn PreparedPlan + 'a> {
        let watch = request.watch;
        let with_plan = self.0.with_edges(&request.edges());
        let rows: Vec<_> = watch
            .sources()
            .iter()
            .map(|&source| with_plan.row(source))
            .collect();
        let weak_pairs = watch.pairs_beyond(request.cutoff, |[u, v]| {
            rows[u][watch.vertices()[v].index()]
        });
        let work = exact_trial_work(&with_plan, rows.len());
        Box::new(PreparedExactly {
            watch,
            with_plan,
            weak_pairs,
            work,
        })
    }
}

impl PreparedPlan for PreparedExactly<'_> {
    fn weak_pairs(&self) -> Vec<WatchedPair> {
        self.weak_pairs.clone()
    }

    fn try_edge(&mut self, edge: &Edge, visit: &mut dyn FnMut(usize, f64) -> bool) {
        let with_edge = self.with_plan.with_edges(&[*edge]);
        let watched = self.watch.vertices();
        let mut rows: Vec<Option<Arc<[f64]>>> = vec![None; watched.len()];
        for (index, pair) in self.weak_pairs.iter().enumerate() {
            // Distances are symmetric, so the row of either end will do if it is already there.
            let [u, v] = pair.positions;
            let (origin, target) = if rows[v].is_some() { (v, u) } else { (u, v) };
            let row = rows[origin].get_or_insert_with(|| with_edge.row(watched[origin]));
            if !visit(index, row[watched[target].index()]) {
                break;
            }
        }
        self.work += exact_trial_work(&with_edge, rows.iter().flatten().count());
    }

    fn work(&self) -> usize {
        self.work
    }
}
