//! How the graph stands with a plan, and so which scorer can judge moves from it.

use std::sync::Arc;

use super::SearchInput;
use super::scorer::{CutScorer, solving_work};
use crate::effort;
use crate::graph::{Edge, Sources, VertexId};
use crate::oracle::simd::LANES;
use crate::oracle::{Labels, Seed, Subgraph};

/// Graphs of up to this many vertices get twice the worlds, and more searches.
pub const SMALL: usize = 200;
/// The labels take at most this many bytes.
const LABEL_BYTES: usize = 128 << 20;
/// Worlds resolve a proximity that comes up this many times in them.
const RESOLVED: f64 = 100.0;
/// Below this distance the worst pair fails in too few worlds to score moves on, and cuts overlap little.
const SELDOM: f64 = 0.03;

pub struct PlanStatus {
    pub hub: VertexId,
    pub worst: f64,
    /// The hub's row.
    pub row: Arc<[f64]>,
    /// The worst pair's distances to the hub.
    legs: [f64; 2],
    /// What one exact trial costs, if the search oracle is exact.
    pub exact_work: Option<usize>,
}

/// How many blocks of worlds the labels have.
fn blocks(input: SearchInput<'_>) -> usize {
    let options = input.options.oracle;
    let is_small = input.problem.graph().vertex_count() <= SMALL;
    let wanted = effort::LABEL_WORLDS.at(options.effort) * if is_small { 2 } else { 1 };
    options
        .worlds
        .map_or(wanted, |worlds| (worlds as usize).min(1 << 18))
        .div_ceil(LANES)
}

impl PlanStatus {
    pub fn of(input: SearchInput<'_>, plan: &[Edge]) -> Self {
        let search_oracle = input.search_oracle.with_edges(plan);
        let sources = input.problem.sources();
        let hub = sources
            .single()
            .unwrap_or_else(|| search_oracle.best_connected());
        let pair = search_oracle.worst_pair(sources);
        let row = search_oracle.row(hub);
        let legs = [row[pair.source.index()], row[pair.target.index()]];
        let exact_work = search_oracle
            .is_exact()
            .then(|| solving_work(&search_oracle, 4));
        Self {
            hub,
            worst: pair.distance,
            row,
            legs,
            exact_work,
        }
    }

    /// Whether the labels' worlds see the worst pair, or else its two legs where those make up most of it.
    pub fn is_resolved(&self, input: SearchInput<'_>) -> bool {
        let horizon = libm::log((blocks(input) * LANES) as f64 / RESOLVED);
        let [first, second] = self.legs;
        self.worst <= horizon
            || (first.max(second) <= horizon && first + second <= self.worst + 0.5)
    }

    /// The scorer by cuts, if the graph seldom fails with `plan` and its cuts can be listed.
    pub fn cut_scorer(&self, input: SearchInput<'_>, plan: &[Edge]) -> Option<CutScorer> {
        let scorer = (self.worst < SELDOM).then(|| CutScorer {
            graph: Subgraph::of(input.problem.graph()),
            hub: self.hub,
        })?;
        scorer
            .trials(plan, &[], self.worst)
            .is_some()
            .then_some(scorer)
    }

    /// Labels for as many vertices as fit: those that are `named` and that the user names, then the most remote.
    pub fn labels(&self, input: SearchInput<'_>, named: &[VertexId], seed: Seed) -> Labels {
        let problem = input.problem;
        let row = input.search_oracle.row(self.hub);
        let blocks = blocks(input);
        let mut urgency = row.to_vec();
        for end in problem
            .candidates()
            .listed()
            .flat_map(|edge| [edge.u, edge.v])
        {
            urgency[end.index()] = row[end.index()] + 1.0;
        }
        if let Sources::Only(sources) = problem.sources() {
            sources
                .iter()
                .for_each(|source| urgency[source.index()] = row[source.index()] + 2.0);
        }
        let mut kept: Vec<VertexId> = problem.graph().vertex_ids().collect();
        let mut is_named = vec![false; kept.len()];
        named
            .iter()
            .chain([&self.hub])
            .for_each(|vertex| is_named[vertex.index()] = true);
        kept.sort_by(|a, b| {
            is_named[b.index()]
                .cmp(&is_named[a.index()])
                .then(urgency[b.index()].total_cmp(&urgency[a.index()]))
        });
        let least = is_named.iter().filter(|&&named| named).count();
        kept.truncate(
            (LABEL_BYTES / (2 * LANES * blocks))
                .max(2 * least)
                .min(Labels::MOST_VERTICES),
        );
        Labels::draw(
            &Subgraph::of(problem.graph()),
            self.hub,
            &kept,
            blocks,
            seed,
        )
    }
}
