//! A problem and its plan as files, laid out, measured and explained as far as each kind needs.

use super::explanation::Explained;
use super::problem::answer;
use super::reading::by_id;
use super::{Error, OutputFile, Problem};
use crate::formats::Project;
use crate::graph::Edge;
use crate::job::{Export, Measured, ProblemData, Request};
use crate::layout::{Layout, Point};
use crate::oracle::Measurement;

/// The work that several files of one problem share.
pub(crate) struct Exporter {
    project: Project,
    measured: Measured,
    /// A layout that was made for the pictures. The other files do not get it.
    positions: Option<Vec<Point>>,
}

impl Problem {
    /// The network with the plan, as the text of a file. `kind` is what the command line's `--to` takes: a format such
    /// as `graphml` or `project`, or `plan`, `vertices`, `svg`, `tikz` or `report`.
    ///
    /// # Errors
    ///
    /// If there is no such kind, or it cannot hold this network; and as for [`Problem::reach`].
    pub fn export(&self, kind: &str) -> Result<String, Error> {
        self.text(by_id("kind of file", kind, Export::all(), Export::id)?)
    }

    /// Writes the same to a file. A failure leaves what was there before.
    ///
    /// # Errors
    ///
    /// As for [`Problem::export`], and if the file cannot be written.
    pub fn write(&self, file: &OutputFile) -> Result<(), Error> {
        file.write(self.text(file.kind)?)
    }

    fn text(&self, kind: Export) -> Result<String, Error> {
        let report = || {
            let command = ["reachlab", "convert", "plan.reachlab", "report.html"]
                .map(str::to_owned)
                .to_vec();
            let needs =
                "plan.reachlab is this plan saved as a project, with the graph and every setting.";
            Ok(Explained::new(self)?.for_report(command, needs))
        };
        Exporter::new(self, &[kind], report)?.text(kind)
    }

    /// The graph without `plan`, and with it if it has edges.
    pub(super) fn measure(
        &self,
        plan: &[Edge],
    ) -> Result<(Measurement, Option<Measurement>), Error> {
        let measure = |added: &[Edge]| -> Result<_, Error> {
            let problem_data = self.problem_data.clone();
            let added = added.to_vec();
            let oracle = self.options.oracle;
            Ok(answer!(
                self,
                Measure,
                Request::Measure {
                    problem_data,
                    added,
                    oracle
                }
            ))
        };
        Ok((
            measure(&[])?,
            (!plan.is_empty()).then(|| measure(plan)).transpose()?,
        ))
    }
}

impl Exporter {
    /// Does the work for these kinds of file. `report` is asked only if a report is among them.
    pub(crate) fn new(
        problem: &Problem,
        kinds: &[Export],
        report: impl FnOnce() -> Result<Measured, Error>,
    ) -> Result<Self, Error> {
        let ProblemData { network, settings } = problem.problem_data.clone();
        let search = problem.options.clone().into();
        let plan = problem.plan()?;
        let project = Project {
            network,
            settings,
            search,
            plan,
            ..problem.saved.clone()
        };
        let measured = if kinds.contains(&Export::Report) {
            report()?
        } else if kinds.iter().any(|kind| kind.needs_measuring()) {
            let (before, after) = problem.measure(&project.plan)?;
            Measured {
                before: Some(before),
                after,
                ..Measured::default()
            }
        } else {
            Measured::default()
        };
        let mut positions = None;
        if kinds.iter().any(|kind| kind.needs_layout()) && project.positions.is_empty() {
            let problem_data = problem.problem_data.clone();
            let seed = problem.options.oracle.seed;
            let layout = Layout::suiting(&project.network);
            positions = Some(answer!(
                problem,
                Layout,
                Request::Layout {
                    problem_data,
                    added: Vec::new(),
                    layout,
                    seed
                }
            ));
        }
        Ok(Self {
            project,
            measured,
            positions,
        })
    }

    pub(crate) fn text(&self, kind: Export) -> Result<String, Error> {
        Ok(
            match self.positions.clone().filter(|_| kind.needs_layout()) {
                Some(positions) => kind.write(
                    &Project {
                        positions,
                        ..self.project.clone()
                    },
                    &self.measured,
                )?,
                None => kind.write(&self.project, &self.measured)?,
            },
        )
    }
}
