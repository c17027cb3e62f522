//! One problem, and every question that can be asked about it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::error::JobError;
use super::problem_data::ProblemData;
use super::worlds::{self, Flips};
use crate::augment::{
    self, AugmentOptions, Ceiling, CurvePoint, FinishedPart, Outcome, Progress, Replayed,
};
use crate::explain::{self, Explanation, Question};
use crate::graph::settings::check_ranges;
use crate::graph::{Edge, Graph, GraphData, GraphError, Probability, Problem, Settings, VertexId};
use crate::layout::{self, Layout, Point};
use crate::oracle::{self, Estimate, Measurement, OracleOptions, Reach};

/// The result of checking a problem, worked out on first use and shared between clones.
type CheckedOnce = Arc<OnceLock<Result<Problem, GraphError>>>;

/// Answers questions about a network with its settings.
///
/// The problem is checked when the first question needs it, and not again. A clone shares the
/// network and that check. Wherever a question takes `added`, that is a plan to build first.
#[derive(Clone, Debug)]
pub struct Solver {
    network: Arc<GraphData>,
    settings: Arc<Settings>,
    checked: CheckedOnce,
    /// The same problem without merged sources. It is used only if the settings merge them.
    checked_unmerged: CheckedOnce,
}

impl From<ProblemData> for Solver {
    fn from(ProblemData { network, settings }: ProblemData) -> Self {
        Self::new(Arc::new(network), settings)
    }
}

impl Solver {
    pub fn new(network: Arc<GraphData>, settings: Settings) -> Self {
        Self {
            network,
            settings: Arc::new(settings),
            checked: Arc::default(),
            checked_unmerged: Arc::default(),
        }
    }

    pub fn network(&self) -> &GraphData {
        &self.network
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The checked problem.
    pub fn problem(&self) -> Result<&Problem, GraphError> {
        let check = || Problem::new(&self.network, &self.settings);
        let result = self.checked.get_or_init(check);
        result.as_ref().map_err(Clone::clone)
    }

    /// The checked problem with only the graph's own edges, for questions that ignore the sources.
    fn unmerged_problem(&self) -> Result<&Problem, GraphError> {
        if !self.settings.any_source {
            return self.problem();
        }
        let check = || Problem::new(&self.network, &self.settings().clone().unmerged());
        let result = self.checked_unmerged.get_or_init(check);
        result.as_ref().map_err(Clone::clone)
    }

    /// The same problem with another budget.
    pub fn with_budget(&self, max_edges: usize, spend: Option<f64>) -> Self {
        let settings = Settings {
            budget: max_edges,
            spend,
            ..self.settings().clone()
        };
        let mut solver = Self::new(self.network.clone(), settings);
        // Whether there is a sum at all decides which pairs are candidates. The size of a budget
        // changes nothing else, so the checked graph and candidates can then be kept.
        let has_same_candidates = spend.is_some() == self.settings.spend.is_some();
        if has_same_candidates
            && check_ranges(&solver.settings).is_ok()
            && let Ok(problem) = self.problem()
        {
            let mut problem = problem.with_max_edges(max_edges);
            if let Some(sum) = spend {
                problem = problem.with_max_cost(sum);
            }
            solver.checked = Arc::new(OnceLock::from(Ok(problem)));
            solver.checked_unmerged = self.checked_unmerged.clone();
        }
        solver
    }

    /// The chance that `u` and `v` are connected.
    pub fn proximity(
        &self,
        added: &[Edge],
        (u, v): (VertexId, VertexId),
        options: &OracleOptions,
    ) -> Result<Estimate, JobError> {
        let graph = graph_with(self.unmerged_problem()?, added)?;
        Ok(oracle::proximity(&graph, u, v, options)?)
    }

    /// The proximity of `source` to each vertex.
    pub fn proximities(
        &self,
        added: &[Edge],
        source: VertexId,
        options: &OracleOptions,
    ) -> Result<Vec<Estimate>, JobError> {
        let graph = graph_with(self.unmerged_problem()?, added)?;
        Ok(oracle::proximities(&graph, source, options)?)
    }

    /// The reach without any plan.
    pub fn reach(&self, options: &OracleOptions) -> Result<Reach, JobError> {
        let problem = self.problem()?;
        Ok(oracle::reach_of(problem, &[], options)?)
    }

    /// The reach, and how well each vertex is reached.
    pub fn measure(
        &self,
        added: &[Edge],
        options: &OracleOptions,
    ) -> Result<Measurement, JobError> {
        let problem = self.problem()?;
        problem.graph().check_new(added)?;
        Ok(oracle::measurement_of(problem, added, options)?)
    }

    /// The reach with each of `plans`. Each is measured as by [`Self::measure`], so that a teacher
    /// sees the figure that the student saw.
    pub fn reaches(
        &self,
        plans: &[Vec<Edge>],
        options: &OracleOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Vec<Estimate>, JobError> {
        let mut reaches: Vec<Estimate> = Vec::new();
        for (position, plan) in plans.iter().enumerate() {
            let fraction = position as f64 / plans.len() as f64;
            progress(Progress::at("Measuring the plans", fraction));
            let reach = match plans[..position].iter().position(|earlier| earlier == plan) {
                Some(duplicate) => reaches[duplicate],
                None => self.measure(plan, options)?.reach.estimate,
            };
            reaches.push(reach);
        }
        Ok(reaches)
    }

    /// A plan within the budget.
    pub fn improve(
        &self,
        options: &AugmentOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, JobError> {
        Ok(augment::improve(self.problem()?, options, progress)?)
    }

    /// One step of [`Self::improve`] where the run is spread over workers: the part that is
    /// `asked` for, or else what is needed after the `finished` parts.
    pub fn improve_in_parts(
        &self,
        options: &AugmentOptions,
        finished: &[FinishedPart],
        asked: Option<&str>,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Replayed, JobError> {
        let problem = self.problem()?;
        let replayed = augment::improve_in_parts(problem, options, finished, asked, progress)?;
        Ok(replayed)
    }

    /// The smallest plan found that gives a reach of `target`, whatever the budget of edges.
    pub fn meet_target(
        &self,
        target: f64,
        options: &AugmentOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, JobError> {
        let problem = self.problem()?;
        Ok(augment::meet_target(problem, target, options, progress)?)
    }

    /// Why [`Self::improve`] would give no plan, if that is known without searching.
    pub fn refusal(&self, options: &AugmentOptions) -> Result<Option<String>, JobError> {
        let algorithm = augment::algorithm(&options.algorithm)?;
        let refusal = augment::refusal(algorithm, self.problem()?, options);
        Ok(refusal.map(|error| error.to_string()))
    }

    /// The reach and the ceiling at each budget up to the problem's.
    pub fn curve(
        &self,
        options: &AugmentOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Vec<CurvePoint>, JobError> {
        Ok(augment::curve(self.problem()?, options, progress)?)
    }

    /// For each edge of `added`, the reach of the plan without it.
    pub fn losses(
        &self,
        added: &[Edge],
        options: &OracleOptions,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Vec<Estimate>, JobError> {
        let options = AugmentOptions {
            oracle: *options,
            ..AugmentOptions::default()
        };
        Ok(augment::losses(self.problem()?, added, &options, progress)?)
    }

    /// A reach that no plan within the budget can beat.
    pub fn ceiling(&self, options: &OracleOptions) -> Result<Ceiling, JobError> {
        Ok(augment::ceiling(self.problem()?, options))
    }

    /// The parts of the explanation of `added` that `question` asks for.
    pub fn explain(
        &self,
        added: &[Edge],
        options: &AugmentOptions,
        question: &Question,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Explanation, JobError> {
        let problem = self.problem()?;
        let explanation = explain::explain(problem, added, options, question, progress)?;
        Ok(explanation)
    }

    /// The probability for every edge at which a message gets to `share` of the vertices on
    /// average.
    pub fn alpha_for_spread(&self, share: Probability, seed: u64) -> Result<Probability, JobError> {
        // The estimate works on the plain data, which must first be known to be sound.
        self.problem()?;
        explain::alpha_for_spread(&self.network, &self.settings, share, seed)
            .map_err(|error| JobError::Input(error.to_string()))
    }

    /// A position for each vertex.
    pub fn arrange(
        &self,
        added: &[Edge],
        layout: Layout,
        seed: u64,
    ) -> Result<Vec<Point>, JobError> {
        let graph = match self.unmerged_problem() {
            // Only the metric layout needs the probabilities, so a graph with a bad length can
            // still be drawn in the others.
            Err(GraphError::BadAmount(_)) if layout != Layout::Metric => {
                Graph::new(&self.network, self.settings.alpha)?
            }
            problem => problem?.graph().clone(),
        };
        graph.check_new(added)?;
        Ok(layout::arrange(&graph, added, layout, seed))
    }

    /// Sends a message between `pair` in each of the worlds with these `numbers`.
    pub fn flip(
        &self,
        added: &[Edge],
        pair: (VertexId, VertexId),
        seed: u64,
        numbers: Range<u32>,
    ) -> Result<Flips, JobError> {
        let graph = graph_with(self.unmerged_problem()?, added)?;
        Ok(worlds::flip(&graph, pair, seed, numbers)?)
    }

    /// The vertices of the largest component, in rising order.
    pub fn largest_component(&self) -> Result<Vec<VertexId>, JobError> {
        let mut largest_first = self.unmerged_problem()?.graph().components();
        Ok(largest_first.swap_remove(0))
    }
}

/// The problem's graph with the plan `added`, whose edges must be new.
fn graph_with(problem: &Problem, added: &[Edge]) -> Result<Graph, GraphError> {
    problem.graph().check_new(added)?;
    Ok(problem.graph().with_edges(added))
}
