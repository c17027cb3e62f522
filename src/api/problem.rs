//! A network with the options applied to it, and the questions that can be asked of it.

use super::following::Hooks;
use super::network::warnings;
use super::{Budget, CurvePoint, Error, Estimate, Network, Options, Plan, Reach};
use crate::augment::{self, AugmentOptions, Outcome};
use crate::formats::{Choice, Medium, Note, Project};
use crate::graph::{GraphData, Problem as CheckedProblem, VertexId};
use crate::job::{ProblemData, Request};
use crate::oracle;

/// Runs a job for a [`Problem`], and unwraps the response of the given kind.
macro_rules! answer {
    ($problem:expr, $kind:ident, $request:expr) => {
        match $problem.ask($request)? {
            $crate::job::Response::$kind(answer) => answer,
            _ => unreachable!("each request has one kind of response"),
        }
    };
}
pub(super) use answer;

/// A network with the options applied to it, as the command line has them: a saved project brings its own settings and
/// its plan, and the options override the settings. It keeps its latest plan, to explain it or to write it out.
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
    pub(crate) problem_data: ProblemData,
    pub(crate) options: AugmentOptions,
    /// The title, the plan, and what else a project has besides its checked and options.
    pub(crate) saved: Project,
    /// The run that chose the plan, unless the plan was saved.
    pub(crate) outcome: Option<Outcome>,
    /// How the file was read, and what the options did to it.
    pub(crate) notes: Vec<Note>,
    /// Those of the notes that say that an option takes the place of the edges' own probabilities.
    pub(super) overriding: Vec<String>,
    pub(super) medium: Medium,
    pub(crate) hooks: Hooks,
    pub(super) has_budget: bool,
    /// Whether only the largest component was kept.
    pub(super) is_cut: bool,
}

impl Problem {
    /// Applies `options` to `network`.
    ///
    /// # Errors
    ///
    /// If a vertex is unknown, an option makes no sense, or the table of candidates cannot be read.
    pub fn new(network: &Network, options: &Options) -> Result<Self, Error> {
        let mut problem = Self::of(network, network.project.as_deref());
        problem.apply(options)?;
        if options.any_source == Some(true) && problem.problem_data.settings.sources.is_empty() {
            return Err(Error::input(
                "`any_source` needs the sources; name each with `source`",
            ));
        }
        Ok(problem)
    }

    /// The same, where only the options count and not what a project has saved.
    pub(super) fn unsaved(network: &Network, options: &Options) -> Result<Self, Error> {
        let mut problem = Self::of(network, None);
        problem.apply(options).map(|()| problem)
    }

    pub(crate) fn of(network: &Network, project: Option<&Project>) -> Self {
        let saved = project.cloned().unwrap_or_else(|| Project {
            title: network.title.clone(),
            ..Project::default()
        });
        Self {
            problem_data: ProblemData {
                network: network.data.clone(),
                settings: saved.settings.clone(),
            },
            options: project.map_or_else(AugmentOptions::default, |project| {
                project.search.clone().into()
            }),
            saved,
            outcome: None,
            notes: network.report.clone(),
            overriding: Vec::new(),
            medium: network.medium,
            hooks: Hooks::default(),
            has_budget: project.is_some(),
            is_cut: false,
        }
    }

    /// The network's notes that still hold, and what the options did to it; a sentence each.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(|note| note.text.as_str())
    }

    /// Those of the notes that the user should not miss: as in [`Network::warnings`], and that a probability was assumed.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        let is_assumed = self
            .notes
            .iter()
            .any(|note| note.choice == Some(Choice::Alpha));
        // The notes on the weights say why they were not used.
        warnings(
            &self.notes,
            if is_assumed {
                &[Choice::Alpha, Choice::Weight, Choice::Mapping]
            } else {
                &[]
            },
        )
    }

    /// The ids of the vertices that are kept, in order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = &str> {
        self.network()
            .vertices
            .iter()
            .map(|vertex| vertex.id.as_str())
    }

    /// As [`proximity`](crate::proximity), without any plan.
    ///
    /// # Errors
    ///
    /// The same as there.
    pub fn proximity(&self, u: &str, v: &str) -> Result<Estimate, Error> {
        let checked = self.between_vertices()?;
        let u = self.find(u)?;
        let v = self.find(v)?;
        self.hooks.run(|| {
            Ok(Estimate(oracle::proximity(
                checked.graph(),
                u,
                v,
                &self.options.oracle,
            )?))
        })
    }

    /// As [`proximities`](crate::proximities), in the order of [`Problem::vertices`] and without any plan.
    ///
    /// # Errors
    ///
    /// The same as there.
    pub fn proximities(&self, source: &str) -> Result<Vec<Estimate>, Error> {
        let checked = self.between_vertices()?;
        let source = self.find(source)?;
        let row = self.hooks.run(|| {
            Ok(oracle::proximities(
                checked.graph(),
                source,
                &self.options.oracle,
            )?)
        })?;
        Ok(row.into_iter().map(Estimate).collect())
    }

    /// The checked in which the sources play no part.
    fn between_vertices(&self) -> Result<CheckedProblem, Error> {
        Ok(CheckedProblem::new(
            self.network(),
            &self.problem_data.settings.clone().unmerged(),
        )?)
    }

    /// As [`reach`](crate::reach), without any plan.
    ///
    /// # Errors
    ///
    /// The same as there.
    pub fn reach(&self) -> Result<Reach, Error> {
        let checked = self.problem_data.problem()?;
        let reach = self.hooks.run(|| {
            Ok(oracle::reach(
                checked.graph(),
                checked.sources(),
                &self.options.oracle,
            )?)
        })?;
        Ok(Reach::new(reach, self.network()))
    }

    /// As [`improve`](crate::improve). The plan and its budget take the place of any earlier ones, but a limit that
    /// `budget` does not set stays as it was.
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
        let mut settings = budget.applied_to(self.problem_data.settings.clone());
        let checked = CheckedProblem::new(self.network(), &settings)?;
        let mut tell = |news| self.hooks.tell(news, self.network(), &checked);
        let outcome = self.hooks.run(|| {
            Ok(match budget.target {
                Some(target) => augment::meet_target(&checked, target, &self.options, &mut tell)?,
                None => augment::improve(&checked, &self.options, &mut tell)?,
            })
        })?;
        if budget.target.is_some() {
            outcome.set_budget_in(&mut settings, &checked);
        }
        self.problem_data.settings = settings;
        self.has_budget = true;
        self.saved.plan = outcome.added.clone();
        self.outcome = Some(outcome.clone());
        Ok(Plan::new(outcome, self.network(), &checked))
    }

    /// The same problem for this algorithm, as one of [all](crate::algorithms) that run side by side. A long proof is left out.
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
        let problem_data = self.problem_data.clone();
        let added = self.plan()?;
        let oracle = self.options.oracle;
        Ok(answer!(
            self,
            Losses,
            Request::Losses {
                problem_data,
                added,
                oracle
            }
        )
        .into_iter()
        .map(Estimate)
        .collect())
    }

    /// The reach and the ceiling at each budget, from 0 up to that of the plan.
    ///
    /// # Errors
    ///
    /// As for [`Problem::improve`].
    pub fn curve(&self) -> Result<Vec<CurvePoint>, Error> {
        let problem_data = self.problem_data.clone();
        let options = self.options.clone();
        let checked = problem_data.problem()?;
        let points = answer!(
            self,
            Curve,
            Request::Curve {
                problem_data,
                options
            }
        );
        Ok(points
            .into_iter()
            .map(|point| CurvePoint::new(point, self.network(), &checked))
            .collect())
    }

    /// The plan's edges. An option may have changed what those of a saved plan are worth.
    pub(super) fn plan(&self) -> Result<Vec<crate::graph::Edge>, Error> {
        if self.outcome.is_some() || self.saved.plan.is_empty() {
            return Ok(self.saved.plan.clone());
        }
        let checked = self.problem_data.problem()?;
        Ok(self
            .saved
            .plan
            .iter()
            .map(|edge| checked.candidate(edge.u, edge.v).unwrap_or(*edge))
            .collect())
    }

    pub(super) fn ask(&self, request: Request) -> Result<crate::job::Response, Error> {
        self.hooks.run(|| {
            Ok(crate::job::run(request, &mut |news| {
                self.hooks.tell_stage(news)
            })?)
        })
    }

    pub(crate) fn network(&self) -> &GraphData {
        &self.problem_data.network
    }

    /// The vertex with this id or label.
    pub(crate) fn find(&self, name: &str) -> Result<VertexId, Error> {
        let hint = if self.is_cut {
            " in the largest component"
        } else {
            ""
        };
        self.network()
            .find(name)
            .map_err(|error| Error::input(format!("{error}{hint}")))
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
}
