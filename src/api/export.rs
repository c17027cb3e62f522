//! A problem and its plan as files, laid out, measured and explained as far as each kind needs.

use super::error::Error;
use super::explanation::ExplainedPlan;
use super::output_file::OutputFile;
use super::problem::Problem;
use super::reading::find_by_id;
use crate::formats::Project;
use crate::job::{Export, Measured};
use crate::layout::{Layout, Point};

impl Problem {
    /// The network with the plan, as the text of a file. `kind` is what the command line's `--to`
    /// takes: a format such as `graphml` or `project`, or `plan`, `vertices`, `svg`, `tikz` or
    /// `report`.
    ///
    /// # Errors
    ///
    /// If there is no such kind, or it cannot hold this network; and as for [`Problem::reach`].
    pub fn export(&self, kind: &str) -> Result<String, Error> {
        let kind = find_by_id("kind of file", kind, Export::all(), Export::id)?;
        self.exported_text(kind)
    }

    /// Writes the same to a file. A failure leaves what was there before.
    ///
    /// # Errors
    ///
    /// As for [`Problem::export`], and if the file cannot be written.
    pub fn write(&self, file: &OutputFile) -> Result<(), Error> {
        file.write(self.exported_text(file.kind)?)
    }

    fn exported_text(&self, kind: Export) -> Result<String, Error> {
        let measure_for_report = || {
            let command = ["reachlab", "convert", "plan.reachlab", "report.html"];
            let command = command.map(str::to_owned).to_vec();
            let needs =
                "plan.reachlab is this plan saved as a project, with the graph and every setting.";
            Ok(ExplainedPlan::new(self)?.for_report(command, needs))
        };
        Exporter::new(self, &[kind], measure_for_report)?.text(kind)
    }
}

/// The work that several files of one problem share.
pub(crate) struct Exporter {
    project: Project,
    measured: Measured,
    /// A layout that was made for the pictures, because the project has none. Other files do not
    /// get it.
    positions: Option<Vec<Point>>,
}

impl Exporter {
    /// Does the work for these kinds of file. `measure_for_report` is called only if a report is
    /// among them.
    pub(crate) fn new(
        problem: &Problem,
        kinds: &[Export],
        measure_for_report: impl FnOnce() -> Result<Measured, Error>,
    ) -> Result<Self, Error> {
        let project = Project {
            network: problem.network().clone(),
            settings: problem.solver.settings().clone(),
            search: problem.options.clone().into(),
            plan: problem.plan()?,
            ..problem.saved.clone()
        };
        let measured = if kinds.contains(&Export::Report) {
            measure_for_report()?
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
            let layout = Layout::default_for(&project.network);
            let seed = problem.options.oracle.seed;
            positions = Some(problem.run(|_| problem.solver.arrange(&[], layout, seed))?);
        }
        Ok(Self {
            project,
            measured,
            positions,
        })
    }

    pub(crate) fn text(&self, kind: Export) -> Result<String, Error> {
        let Some(positions) = self.positions.as_ref().filter(|_| kind.needs_layout()) else {
            return Ok(kind.write(&self.project, &self.measured)?);
        };
        let laid_out = Project {
            positions: positions.clone(),
            ..self.project.clone()
        };
        Ok(kind.write(&laid_out, &self.measured)?)
    }
}
