//! A problem in the form in which it is sent.

use serde::{Deserialize, Serialize};

use crate::graph::{Edge, GraphData, GraphError, Problem, Settings};

/// A problem as plain data.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ProblemData {
    pub network: GraphData,
    pub settings: Settings,
}

impl ProblemData {
    /// The checked problem.
    pub fn problem(&self) -> Result<Problem, GraphError> {
        Problem::new(&self.network, &self.settings)
    }

    /// See [`Settings::unmerged`].
    pub fn unmerged(self) -> Self {
        Self {
            settings: self.settings.unmerged(),
            ..self
        }
    }

    /// The checked problem, with the plan `added` built.
    pub(super) fn problem_with(&self, added: &[Edge]) -> Result<Problem, GraphError> {
        let problem = self.problem()?;
        problem.graph().check_new(added)?;
        Ok(problem.after(added))
    }
}
