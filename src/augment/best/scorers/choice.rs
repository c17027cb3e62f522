//! Which scorer suits a graph with a plan. That depends on how far apart its worst pair is.

use std::sync::{Arc, OnceLock};

use super::cuts::CutScorer;
use super::exact::exact_trial_work;
use super::routes::RouteScorer;
use super::{Scorer, ends_of};
use crate::augment::best::SearchInput;
use crate::effort;
use crate::graph::{Edge, Sources, VertexId};
use crate::oracle::simd::LANES;
use crate::oracle::{Labels, Seed, Subgraph};

/// The component labels of one search take at most this many bytes.
const MAX_LABEL_BYTES: usize = 128 << 20;
/// Sampling can compare proximities that come up in at least this many of the worlds.
const MIN_HITS_TO_SAMPLE: f64 = 100.0;
/// Below this distance the worst pair fails in too few worlds to sample, and its cuts overlap little.
const CUT_SCORER_MAX_DISTANCE: f64 = 0.03;
/// A pair's route runs by the hub if going by the hub adds no more than this to its distance.
const MAX_DETOUR_BY_HUB: f64 = 0.5;

/// A few facts about the graph with one plan.
pub struct PlanSummary {
    /// The source if there is only one, and otherwise a well-connected vertex.
    pub hub: VertexId,
    /// The distance from the hub to each vertex.
    pub hub_row: Arc<[f64]>,
    pub worst_distance: f64,
    /// The distances from the hub to the two ends of the worst pair.
    worst_pair_to_hub: [f64; 2],
    /// What one trial of the exact scorer would cost, if the graph can be solved exactly.
    pub exact_trial_work: Option<usize>,
}

impl PlanSummary {
    pub fn of(input: SearchInput<'_>, plan: &[Edge]) -> Self {
        let with_plan = input.search_oracle.with_edges(plan);
        let sources = input.problem.sources();
        let hub = sources
            .single()
            .unwrap_or_else(|| with_plan.best_connected());
        let worst = with_plan.worst_pair(sources);
        let hub_row = with_plan.row(hub);
        Self {
            hub,
            worst_distance: worst.distance,
            worst_pair_to_hub: [hub_row[worst.source.index()], hub_row[worst.target.index()]],
            hub_row,
            exact_trial_work: with_plan
                .is_exact()
                .then(|| exact_trial_work(&with_plan, 4)),
        }
    }

    /// Whether the worst pair is connected often enough to be sampled. If its route runs by the hub,
    /// it is enough that each half can be sampled, since the scorer then multiplies the two.
    pub fn can_be_sampled(&self, input: SearchInput<'_>) -> bool {
        let world_count = label_block_count(input) * LANES;
        let max_distance = libm::log(world_count as f64 / MIN_HITS_TO_SAMPLE);
        let [first_half, second_half] = self.worst_pair_to_hub;
        let runs_by_hub = first_half + second_half <= self.worst_distance + MAX_DETOUR_BY_HUB;
        self.worst_distance <= max_distance
            || (runs_by_hub && first_half.max(second_half) <= max_distance)
    }
}

/// How many blocks of worlds the component labels have.
fn label_block_count(input: SearchInput<'_>) -> usize {
    let options = input.options.oracle;
    let default_worlds =
        effort::LABEL_WORLDS.at(options.effort) * if input.is_small_graph() { 2 } else { 1 };
    let worlds = options
        .worlds
        .map_or(default_worlds, |worlds| (worlds as usize).min(1 << 18));
    worlds.div_ceil(LANES)
}

pub enum ChosenScorer<'a> {
    Cuts(CutScorer),
    Labels(&'a Labels),
    Routes(RouteScorer<'a>),
}

impl ChosenScorer<'_> {
    pub fn get(&self) -> &dyn Scorer {
        match self {
            Self::Cuts(scorer) => scorer,
            Self::Labels(labels) => *labels,
            Self::Routes(scorer) => scorer,
        }
    }
}

/// Chooses scorers, and keeps the component labels once they are drawn, since that is costly.
pub struct ScorerChooser<'a> {
    input: SearchInput<'a>,
    labels: OnceLock<Labels>,
}

impl<'a> ScorerChooser<'a> {
    pub fn new(input: SearchInput<'a>) -> Self {
        Self {
            input,
            labels: OnceLock::new(),
        }
    }

    /// The quick scorer for moves from `plan`: cuts if the graph seldom fails, else sampled worlds if
    /// they can see the worst pair, else routes. It knows the plan's ends and the `watched` vertices.
    /// `seed` draws the worlds, the first time that they are needed.
    pub fn choose(
        &self,
        plan: &[Edge],
        summary: &PlanSummary,
        watched: &[VertexId],
        seed: Seed,
    ) -> ChosenScorer<'_> {
        if summary.worst_distance < CUT_SCORER_MAX_DISTANCE {
            let scorer = CutScorer {
                graph: Subgraph::of(self.input.problem.graph()),
                hub: summary.hub,
            };
            if scorer
                .list_cuts(plan, &[], summary.worst_distance)
                .is_some()
            {
                return ChosenScorer::Cuts(scorer);
            }
        }
        if summary.can_be_sampled(self.input) {
            let required: Vec<VertexId> = ends_of(plan)
                .chain(watched.iter().copied())
                .chain([summary.hub])
                .collect();
            let labels = self
                .labels
                .get_or_init(|| self.draw_labels(summary.hub, &required, seed));
            if required.iter().all(|&vertex| labels.knows(vertex)) {
                return ChosenScorer::Labels(labels);
            }
        }
        ChosenScorer::Routes(RouteScorer(self.input.search_oracle))
    }

    /// Labels for as many vertices as fit in memory: the `required` ones, and then the most remote,
    /// with a preference for sources and for the ends of listed candidates.
    fn draw_labels(&self, hub: VertexId, required: &[VertexId], seed: Seed) -> Labels {
        let problem = self.input.problem;
        let hub_row = self.input.search_oracle.row(hub);
        let mut priority = hub_row.to_vec();
        for end in problem
            .candidates()
            .listed()
            .flat_map(|edge| [edge.u, edge.v])
        {
            priority[end.index()] = hub_row[end.index()] + 1.0;
        }
        if let Sources::Only(sources) = problem.sources() {
            for source in sources {
                priority[source.index()] = hub_row[source.index()] + 2.0;
            }
        }
        let mut is_required = vec![false; priority.len()];
        for vertex in required {
            is_required[vertex.index()] = true;
        }
        let mut labelled: Vec<VertexId> = problem.graph().vertex_ids().collect();
        labelled.sort_by(|a, b| {
            let by_need = is_required[b.index()].cmp(&is_required[a.index()]);
            by_need.then(priority[b.index()].total_cmp(&priority[a.index()]))
        });

        // A label takes two bytes in each world.
        let block_count = label_block_count(self.input);
        let affordable = MAX_LABEL_BYTES / (2 * LANES * block_count);
        let required_count = is_required
            .iter()
            .filter(|&&is_required| is_required)
            .count();
        labelled.truncate(
            affordable
                .max(2 * required_count)
                .min(Labels::MOST_VERTICES),
        );
        Labels::draw(
            &Subgraph::of(problem.graph()),
            hub,
            &labelled,
            block_count,
            seed,
        )
    }
}
