//! A problem in the form in which the page sends it to a worker.

use serde::{Deserialize, Serialize};

use crate::graph::{GraphData, GraphError, Problem, Settings};

/// A problem as plain, unchecked data.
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
}
