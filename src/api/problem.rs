//! A network with the options applied to it. Its methods turn names into vertices, ask the
//! [`Solver`], and turn the answers into public types.

use std::mem;

use super::budget::Budget;
use super::error::Error;
use super::network::{Network, warnings};
use super::options::Options;
use super::overriding::Setup;
use super::progress::Hooks;
use super::results::{CurvePoint, Edge, Estimate, Plan, Reach};
use crate::augment::{self, AugmentOptions, Outcome};
use crate::explain::stand_in;
use crate::formats::{Choice, Note, Project};
use crate::graph::{self, GraphData, VertexId};
use crate::job::{JobError, Solver};
use crate::oracle::Measurement;

/// A network with the options applied to it, as the command line has them: a saved project brings
/// its own settings and its plan, and the options override the settings. It keeps its latest plan,
/// to explain it or to write it out.
///
/// It shares the network's graph and checks it once, so it is the cheaper way to ask several
/// questions.
///
/// ```
/// use reachlab::{Network, Options, Problem};
///
/// let network = Network::from_edges([("a", "b"), ("b", "c"), ("x", "y")])?;
/// let mut problem = Problem::new(&network, &Options::new().alpha(0.5).largest_component(true))?;
/// assert_eq!(problem.improve(1)?.added()[0].ends(), ("a", "c"));
/// assert!(problem.export("svg")?.contains("with 1 added edge"));
/// # Ok::<(), reachlab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) solver: Solver,
    pub(super) options: AugmentOptions,
    /// The title, the layout, the plan and the challenge. Its network, settings and search are
    /// left empty, since `solver` and `options` hold them.
    pub(crate) saved: Project,
    /// The run that chose the plan, unless the plan came from a project.
    pub(super) outcome: Option<Outcome>,
    /// How the file was read, and what the options did to it.
    pub(crate) notes: Vec<Note>,
    /// The notes that an option takes the place of the edges' own probabilities.
    pub(super) overriding_notes: Vec<String>,
    pub(crate) hooks: Hooks,
    /// Whether there is a budget for [`Budget::saved`] to use.
    has_budget: bool,
    is_largest_component_only: bool,
}

impl Problem {
    /// Applies `options` to `network`.
    ///
    /// # Errors
    ///
    /// If a vertex is unknown, an option makes no sense, or the table of candidates cannot be read.
    pub fn new(network: &Network, options: &Options) -> Result<Self, Error> {
        Self::from_project(network, network.project.as_deref(), options)
    }

    /// The same, where only the options count and not what a project has saved.
    pub(super) fn ignoring_project(network: &Network, options: &Options) -> Result<Self, Error> {
        Self::from_project(network, None, options)
    }

    fn from_project(
        network: &Network,
        project: Option<&Project>,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut setup = Setup::new(network, project);
        setup.apply(options)?;
        let mut saved = setup.project;
        Ok(Self {
            solver: Solver::new(setup.network, mem::take(&mut saved.settings)),
            options: mem::take(&mut saved.search).into(),
            saved,
            outcome: None,
            notes: setup.notes,
            overriding_notes: setup.overriding_notes,
            hooks: options.hooks.clone(),
            has_budget: project.is_some(),
            is_largest_component_only: setup.is_largest_component_only,
        })
    }

    /// The network's notes that still hold, and what the options did to it; a sentence each.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(|note| note.text.as_str())
    }

    /// The notes that the user should not miss: those of [`Network::warnings`], that a probability
    /// was assumed, and that an option is not used.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        let is_about_default = |note: &Note| note.choice == Some(Choice::Alpha);
        // If a probability was assumed, the notes on the weights say why those were not used.
        let topics: &[Choice] = if self.notes.iter().any(is_about_default) {
            &[Choice::Alpha, Choice::Weight, Choice::Mapping]
        } else {
            &[]
        };
        warnings(&self.notes, topics)
    }

    /// The ids of the vertices that are kept, in order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = &str> {
        let vertices = self.network().vertices.iter();
        vertices.map(|vertex| vertex.id.as_str())
    }

    /// As [`proximity`](crate::proximity), without any plan.
    ///
    /// # Errors
    ///
    /// The same as there.
    pub fn proximity(&self, u: &str, v: &str) -> Result<Estimate, Error> {
        let pair = (self.find(u)?, self.find(v)?);
        let estimate = self.run(|_| self.solver.proximity(&[], pair, &self.options.oracle))?;
        Ok(Estimate(estimate))
    }

    /// As [`proximities`](crate::proximities), in the order of [`Problem::vertices`] and without
    /// any plan.
    ///
    /// # Errors
    ///
    /// The same as there.
    pub fn proximities(&self, source: &str) -> Result<Vec<Estimate>, Error> {
        let source = self.find(source)?;
        let row = self.run(|_| self.solver.proximities(&[], source, &self.options.oracle))?;
        Ok(row.into_iter().map(Estimate).collect())
    }

    /// As [`reach`](crate::reach), without any plan.
    ///
    /// # Errors
    ///
    /// The same as there.
    pub fn reach(&self) -> Result<Reach, Error> {
        let reach = self.run(|_| self.solver.reach(&self.options.oracle))?;
        Ok(Reach::new(reach, self.network()))
    }

    /// As [`improve`](crate::improve). The plan and its budget take the place of any earlier ones,
    /// but a limit that `budget` does not set stays as it was.
    ///
    /// # Errors
    ///
    /// The same as there; and for [`Budget::saved`], if there is none.
    pub fn improve(&mut self, budget: impl Into<Budget>) -> Result<Plan, Error> {
        let budget = budget.into();
        if budget == Budget::saved() && !self.has_budget {
            return Err(Error::input(
                "say how many edges may be added, with `k`, or what they may cost, with `spend`",
            ));
        }
        let solver = budget.applied_to(&self.solver);
        let checked = solver.problem()?;

        let mut report = |mut progress: augment::Progress| {
            let plan = progress
                .plan
                .take()
                .filter(|_| self.hooks.listener.is_some());
            let plan = plan.map(|plan| Edge::list(&plan, self.network(), checked));
            self.hooks.report(progress, plan);
        };
        let outcome = self.hooks.run(|| match budget.target {
            Some(target) => Ok(solver.meet_target(target, &self.options, &mut report)?),
            None => Ok(solver.improve(&self.options, &mut report)?),
        })?;
        let plan = Plan::new(outcome.clone(), self.network(), checked);

        // After a search for a target, the budget becomes what the plan takes.
        self.solver = if budget.target.is_some() {
            let mut settings = solver.settings().clone();
            outcome.set_budget_in(&mut settings, checked);
            solver.with_budget(settings.budget, settings.spend)
        } else {
            solver
        };
        self.has_budget = true;
        self.saved.plan = outcome.added.clone();
        self.outcome = Some(outcome);
        Ok(plan)
    }

    /// The same problem for this algorithm, as one of [all](crate::algorithms) that run side by
    /// side. A long proof is left out.
    #[must_use]
    pub fn for_comparing(&self, algorithm: &str) -> Self {
        Self {
            options: self.options.for_comparing(algorithm),
            ..self.clone()
        }
    }

    /// For each edge of the plan, the reach that the plan would have without it.
    ///
    /// # Errors
    ///
    /// As for [`Problem::reach`].
    pub fn losses(&self) -> Result<Vec<Estimate>, Error> {
        let plan = self.plan()?;
        let oracle = &self.options.oracle;
        let losses = self.run(|progress| self.solver.losses(&plan, oracle, progress))?;
        Ok(losses.into_iter().map(Estimate).collect())
    }

    /// The reach and the ceiling at each budget up to that of the plan. The first budget is 0, or
    /// with pins the least that affords them.
    ///
    /// # Errors
    ///
    /// As for [`Problem::improve`].
    pub fn curve(&self) -> Result<Vec<CurvePoint>, Error> {
        let checked = self.solver.problem()?;
        let points = self.run(|progress| self.solver.curve(&self.options, progress))?;
        let public = |point| CurvePoint::new(point, self.network(), checked);
        Ok(points.into_iter().map(public).collect())
    }

    /// The plan's edges. Those of a saved plan get the probabilities that the options now give.
    pub(super) fn plan(&self) -> Result<Vec<graph::Edge>, Error> {
        let plan = &self.saved.plan;
        if self.outcome.is_some() || plan.is_empty() {
            return Ok(plan.clone());
        }
        let checked = self.solver.problem()?;
        let current = |edge: &graph::Edge| checked.candidate(edge.u, edge.v).unwrap_or(*edge);
        Ok(plan.iter().map(current).collect())
    }

    /// Measures the graph without `plan`, and then with it unless it is empty.
    pub(super) fn measure(
        &self,
        plan: &[graph::Edge],
    ) -> Result<(Measurement, Option<Measurement>), Error> {
        let measure = |added| self.run(|_| self.solver.measure(added, &self.options.oracle));
        let before = measure(&[])?;
        let after = (!plan.is_empty()).then(|| measure(plan)).transpose()?;
        Ok((before, after))
    }

    /// Does `work` so that it can be followed and stopped. Plans that it tries along the way are
    /// not its answer, so the listener does not get them.
    pub(super) fn run<T>(
        &self,
        work: impl FnOnce(&mut dyn FnMut(augment::Progress)) -> Result<T, JobError>,
    ) -> Result<T, Error> {
        let mut report = |progress| self.hooks.report(progress, None);
        self.hooks.run(|| Ok(work(&mut report)?))
    }

    pub(crate) fn network(&self) -> &GraphData {
        self.solver.network()
    }

    /// The vertex with this id or label.
    pub(crate) fn find(&self, name: &str) -> Result<VertexId, Error> {
        self.network().find(name).map_err(|error| {
            if self.is_largest_component_only {
                Error::input(format!("{error} in the largest component"))
            } else {
                error.into()
            }
        })
    }

    /// The vertex's id in the file, which is what JSON gives.
    pub(crate) fn id(&self, vertex: VertexId) -> &str {
        &self.network().vertices[vertex.index()].id
    }

    /// The vertex on one line of text: its label, with the id where that differs.
    pub(crate) fn name(&self, vertex: VertexId) -> String {
        let vertex = &self.network().vertices[vertex.index()];
        let name = if vertex.name() == vertex.id {
            vertex.id.clone()
        } else {
            format!("{} ({})", vertex.name(), vertex.id)
        };
        name.replace(['\n', '\t'], " ")
    }

    /// The vertex's name in a sentence about pairs, where one source may stand for them all.
    pub(crate) fn name_in_pair(&self, vertex: VertexId) -> String {
        stand_in(self.solver.settings(), vertex).unwrap_or_else(|| self.name(vertex))
    }
}
